"""Scripts that a referee can get wrong. Each says what it runs on, and what is right."""

import re
from pathlib import Path

import pytest

from app.training.catalogue import open_target
from app.training.demonstration import worked
from app.training.marking import finish
from tests.cabin import Cabin

FOLDER = Path(__file__).with_name("marks")
# Where only "a finding" is asked for, it must still be the right one.
RULE_BROKEN = {
    "barriers-all-shift": "barriers_down_too_long",
    "m40-for-everything": "needless_order",
    "no-giunto": "no_giunto",
    "shunt-against-a-train": "shunt_against_train",
    "tb-despite-wagons": "key_without_check",
    "waits-for-repair": "own_delay",
}


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.txt")), ids=lambda it: it.stem)
def test_a_script_gets_the_mark_that_is_right(path):
    text = path.read_text("utf-8")
    target, right = (re.search(f"^# {key}: (.*)", text, re.M)[1] for key in ("on", "right"))
    cabin = Cabin(open_target(str(FOLDER / target)) if target.endswith(".toml") else target)
    lines = [line for line in text.splitlines() if line and not line.startswith("#")]
    refused = [line for line in lines if not cabin.attempt(line)]
    mark = finish(cabin.shift).mark
    rules = {it.rule for it in mark.findings}
    verb, _, subject = right.partition(" ")
    assert {
        "passes": mark.passed,
        "fails": not mark.passed,
        "dangerous": any(it.severity == "dangerous" for it in mark.findings),
        "finding": RULE_BROKEN.get(path.stem) in rules,
        "no": subject not in rules,
        "refuses": subject in refused,
    }[verb], mark


def test_the_dirigente_and_the_referee_agree_over_tl_after_a_lost_tail():
    shift = worked(open_target(str(FOLDER / "tail-and-release.toml")))
    assert finish(shift).mark == (100, True, [])
