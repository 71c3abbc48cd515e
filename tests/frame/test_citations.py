"""A refusal cites a circular only for what that circular says."""

import pytest

from interlocking.apparatus.rules import ASSUMPTION, JUNE_1947, PRACTICE, RELEASE_1952
from tests.cabin import Cabin

LEAVING = "lever 9 N; wait 11; lever 11 a; lever 13 a"


@pytest.mark.parametrize(
    ("before", "refused", "code", "source"),
    [
        ("wait 1", "lever 4 i", "needs_lever", JUNE_1947),
        ("lever 3 i", "lever 5 R", "held_by_lever", JUNE_1947),
        ("lever 9 N; wait 11; lever 8 a", "lever 11 i", "conflict", JUNE_1947),
        ("lever 3 i; lever 1 a", "lever 1 N", "not_released", RELEASE_1952),
        ("lever 3 i; lever 1 a", "lever 3 N", "held_by_lever", PRACTICE),
        ("wait 1", "lever 7 i", "needs_lever", PRACTICE),
        ("lever 9 N; wait 11; lever 3 i", "lever 11 i", "conflict", ASSUMPTION),
        (LEAVING, "lever 13 N", "not_released", ASSUMPTION),
    ],
)
def test_a_refusal_names_its_true_source(before, refused, code, source):
    cabin = Cabin("roccalta")
    cabin.do(*before.split("; "))
    rules = [cause.rule for cause in cabin.refusal(refused).why]
    assert {rule.source for rule in rules if rule.code == code} == {source}
