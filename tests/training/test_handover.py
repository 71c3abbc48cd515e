"""A shift that is handed over starts as form M-55 says (RCT 1936, art. 1.1 to 1.3)."""

import pytest

from app.training.demonstration import worked
from app.training.marking import finish
from app.training.scenario import scenario_from_text
from app.training.shift import Shift
from interlocking.files.problems import InputError
from tests.cabin import shipped

HEADING = """format = 1
station = "roccalta"
title = "A handover"
start = "07:00"
end = "07:20"
"""
TRAIN = """[[trains]]
number = 2841
from = "SF"
to = "MO"
track = "II"
arrival = "07:10"
departure = "07:11"
"""


def handed_over(table, before=""):
    text = f"{HEADING}{before}\n[handover]\n{table}\n"
    return scenario_from_text(text, "handover.toml", shipped("roccalta").station)


def rules_broken(shift):
    return [it.rule for it in finish(shift).mark.findings]


def test_points_start_clamped_as_they_lie():
    shift = Shift(handed_over('clamped = ["5"]', 'levers = { 5 = "R" }'))
    assert shift.scenario.handover.clamped == (("5", "R"),)
    shift.do("lever 5 N")
    shift.do("wait 30")
    assert shift.notebook.levers.positions["5"].is_mid_stroke


@pytest.mark.parametrize("levers", ["", 'levers = { 5 = "R", 6 = "R", 10 = "R" }\n'])
@pytest.mark.parametrize("points", ["5", "6a", "6b", "10"])
def test_the_built_in_dirigente_works_round_clamped_points(points, levers):
    shift = worked(handed_over(f'clamped = ["{points}"]', levers + TRAIN))
    assert (shift.all_trains_worked, rules_broken(shift)) == (True, [])


@pytest.mark.parametrize(("line", "rules"), [("wait 1", ["paperwork"]), ("maintainer seals", [])])
def test_a_seal_handed_over_broken_must_be_renewed(line, rules):
    shift = Shift(handed_over('unsealed = ["Tb 5"]'))
    assert not shift.do("unseal Tb 5 again").ok
    shift.do(line)
    shift.do("wait 1200")
    assert rules_broken(shift) == rules


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ('clamped = ["55"]', 'unknown points "55"'),
        ('clamped = ["5", "5"]', "listed twice"),
        ('unsealed = ["Tb"]', "its kind and its place"),
        ('unsealed = ["Tq 5"]', "unknown emergency key"),
        ('unsealed = ["Tb 77"]', "unknown place for that key"),
        ('unsealed = ["Tb 5", "Tb 5"]', "listed twice"),
    ],
)
def test_a_bad_value_is_told_at_its_line(table, words):
    with pytest.raises(InputError) as error:
        handed_over(table)
    (problem,) = error.value.problems
    assert problem.line == 8
    assert words in str(problem.cause)
