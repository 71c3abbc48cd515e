"""The built-in Dirigente, the referee and the exams serve an ACELI as they do an ACE."""

import pytest

from app.training.bouts import spar
from app.training.demonstration import worked
from app.training.exams import make_exam
from app.training.marking import finish
from app.training.sparring import SHOULD_FAIL, SHOULD_PASS
from app.training.work import to_the_end
from tests.cabin import STATIONS, Cabin, scenario_with, shipped
from tools.random_shifts import random_shift
from tools.shipped import as_aceli

SHIFTS = [f"{it}-{'crossing' if it == 'roccalta' else 'shift'}" for it in STATIONS]
# Drill 7 names a lever of the ACE.
DRILLS = [f"roccalta-drill-{number:02}" for number in range(1, 16) if number != 7]


@pytest.mark.parametrize("name", SHIFTS)
def test_an_ordinary_shift_is_worked_without_a_key(name):
    shift = worked(as_aceli(name))
    assert finish(shift).mark.score == 100
    assert not [it for _, it in shift.journal if str(it).startswith("unseal")]


@pytest.mark.parametrize("name", DRILLS)
def test_a_fault_is_worked_by_the_book(name):
    assert finish(worked(as_aceli(name))).mark.score == 100


@pytest.mark.parametrize(
    "name",
    [
        "roccalta-exam-1",
        "valmorosa-exam-2",
        "trevalli-exam-3",
        "rivalunga-drill-23",
        "rivalunga-drill-24",
    ],
)
def test_the_sparring_candidates_are_told_apart(name):
    candidates = (*SHOULD_PASS, *SHOULD_FAIL)
    passed = [it for it in candidates if to_the_end(spar(as_aceli(name), it)).result.mark.passed]
    assert passed == list(SHOULD_PASS)


@pytest.mark.parametrize("level", [1, 2, 3])
def test_an_exam_is_made_at_each_level(level):
    exam = make_exam(shipped("rivalunga"), 1, level)
    assert finish(worked(scenario_with("rivalunga", exam.text))).mark.score == 100


@pytest.mark.parametrize("seed", [0, 26, 33, 56, 85, 126, 177])
def test_a_shift_that_nobody_designed_is_worked_by_the_book(seed):
    assert finish(worked(random_shift(seed, aceli=True))).mark.score == 100


def test_tbd_without_a_look_at_the_circuit_is_marked():
    cabin = Cabin("rivalunga-drill-23")
    cabin.do("wait 120")
    cabin.use(f"TbD {cabin.station.levers.of_points['2']}")
    assert "key_without_check" in [it.rule for it in finish(cabin.shift).mark.findings]
