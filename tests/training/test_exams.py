from collections import Counter

import pytest

from app.training.demonstration import worked
from app.training.exams import faults_in_the_way, make_exam
from interlocking.vocabulary.faults import FAULT_KINDS
from tests.cabin import STATIONS, scenario_with, shipped


def test_the_exams_of_a_hundred_seeds():
    """Stations and levels take turns. `./run bench exams` makes all 600, for docs/figures.md."""
    drafts, kinds = 0, Counter()
    for seed in range(1, 101):
        name, level = STATIONS[seed % len(STATIONS)], seed // len(STATIONS) % 3 + 1
        exam = make_exam(shipped(name), seed, level)
        scenario = scenario_with(name, exam.text)
        drafts += exam.drafts
        kinds.update(str(cue.command).split()[1] for cue in scenario.cues)
        mark = worked(scenario).finish().mark
        assert (mark.score >= 95, mark.passed, len(scenario.cues)) == (True, True, level)
    assert drafts - 100 < drafts / 10
    assert set(kinds) == set(FAULT_KINDS)


@pytest.mark.parametrize("name", ["roccalta-exam-1", "valmorosa-exam-2", "trevalli-exam-3"])
def test_every_fault_of_a_shipped_exam_gets_in_a_trains_way(name):
    scenario = shipped(name)
    assert len(faults_in_the_way(scenario, worked(scenario))) == int(name[-1])


def test_a_fault_that_no_train_meets_does_not_count():
    text = shipped("roccalta-exam-1").source + '\n[[events]]\ndo = "fault motor 6a"\n'
    scenario = scenario_with("roccalta", text)
    assert "fault motor 6a" not in faults_in_the_way(scenario, worked(scenario))


def test_a_seed_always_gives_the_same_exam_and_another_a_different_one():
    first, again, other = (make_exam(shipped("roccalta"), seed, 2).text for seed in (7, 7, 8))
    assert first == again != other.replace("8, l", "7, l")
