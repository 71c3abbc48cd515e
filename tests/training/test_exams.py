from itertools import combinations, islice

import pytest

from app.training.bouts import spar
from app.training.catalogue import shipped_scenarios
from app.training.demonstration import worked
from app.training.exams import LEVELS, make_exam
from app.training.exams.paper import drafts
from app.training.exams.vetting import Flaw, vet
from app.training.marking import finish
from app.training.sparring import Candidate
from app.training.work import to_the_end
from interlocking.vocabulary.commands import Delay, StartFault
from interlocking.vocabulary.faults import FaultKind
from tests.cabin import STATIONS, scenario_with, shipped
from tools.examining import faults_dodged, tamperings

SHIPPED = {1: "roccalta-exam-1", 2: "valmorosa-exam-2", 3: "trevalli-exam-3"}
DRILLS = [name for name in shipped_scenarios() if "-drill-" in name]


def first_drafts(name, level, seeds=range(1, 9)):
    return [scenario_with(name, next(drafts(shipped(name), seed, level))) for seed in seeds]


def faults_of(scenario):
    return [cue.command.fault for cue in scenario.cues if isinstance(cue.command, StartFault)]


def flaw_in(text, level=1):
    return to_the_end(vet(scenario_with("roccalta", text), LEVELS[level]))


@pytest.mark.parametrize(("index", "name"), list(enumerate(STATIONS)))
def test_an_exam_passes_good_work_and_fails_bad(index, name):
    paper = scenario_with(name, make_exam(shipped(name), 40, (index + 1) % 3 + 1).text)
    passed = {it for it in Candidate if finish(worked(paper, candidate=it)).mark.passed}
    assert passed - {Candidate.RITUALIST} == {Candidate.GOOD, Candidate.SLOW}


@pytest.mark.parametrize("level", LEVELS)
def test_a_shipped_exam_passes_the_vetting_of_its_level(level):
    assert to_the_end(vet(shipped(SHIPPED[level]), LEVELS[level])) is None


@pytest.mark.parametrize(
    ("old", "new", "flaw"),
    [
        ("repair_minutes = 24", "repair_minutes = 5", Flaw.BAD_WORK_PASSES),
        ("fault wagons 12", "fault motor 6a", Flaw.FAULT_NOT_MET),
        ("fault detection 10", "fault wagons 21", Flaw.NO_EMERGENCY),
        ("fault wagons 12", "fault circuit 12", Flaw.DIFFICULTY),
    ],
)
def test_a_flawed_paper_is_thrown_away(old, new, flaw):
    source = shipped(SHIPPED[1]).source
    assert old in source
    assert flaw_in(source.replace(old, new)) is flaw


@pytest.mark.parametrize("name", STATIONS)
def test_trains_meet_from_level_2_and_one_is_late_at_level_3(name):
    def has_a_meeting(paper):
        times = [[t for t in (it.arrival, it.departure) if t] for it in paper.services]
        return any(a[0] <= b[-1] and b[0] <= a[-1] for a, b in combinations(times, 2))

    for level in LEVELS:
        for paper in first_drafts(name, level, range(1, 3)):
            assert has_a_meeting(paper) == (level > 1)
            assert any(isinstance(it.command, Delay) for it in paper.cues) == (level == 3)


def test_trains_from_san_felice_have_odd_numbers():
    services = [it for paper in first_drafts("roccalta", 3) for it in paper.services]
    assert {(it.origin, int(it.number) % 2) for it in services} == {("SF", 1), ("MO", 0)}


def test_at_a_crossing_each_train_is_booked_on_the_track_to_its_left():
    """At Roccalta, track II lies to the left of a train from San Felice."""
    meetings = [it for paper in first_drafts("roccalta", 3) for it in paper.meetings]
    trains = [train for it in meetings if it.kind == "crossing" for train in (it.first, it.second)]
    assert {(it.origin, it.track) for it in trains} == {("SF", "II"), ("MO", "I")}


def test_faults_do_not_repeat_in_a_paper_and_are_spread_over_their_kinds():
    seen = set()
    for name in ("serracupa", "valmorosa"):
        for text in (it for seed in (1, 2) for it in islice(drafts(shipped(name), seed, 3), 40)):
            kinds = {it for it in FaultKind if f'"fault {it} ' in text}
            assert len(kinds) == text.count('"fault ') == 3
            seen |= kinds
    assert seen == set(FaultKind) - {
        FaultKind.SUPPLY,
        FaultKind.FLASHER,
    }  # the straight track avoids it


@pytest.mark.parametrize("name", [*DRILLS, SHIPPED[1]])
def test_no_other_track_dodges_a_fault(name):
    assert faults_dodged(shipped(name)) == set()


def test_a_fault_that_another_track_avoids_is_seen_to_be_dodged():
    source = shipped("roccalta-drill-01").source.replace("circuit 12", "motor 5")
    assert [str(it) for it in faults_dodged(scenario_with("roccalta", source))] == ["motor 5"]


# In drill 18 the circuit flickers, and a look is needed only if it is dark as the order is given.
@pytest.mark.parametrize("name", [it for it in (*DRILLS, SHIPPED[1]) if "-18" not in it])
def test_every_safeguard_of_a_model_solution_counts_and_counts_only_in_its_place(name):
    tried = list(tamperings(to_the_end(spar(shipped(name), Candidate.GOOD))))
    # A stalled train, a crossing best left alone and a plain shunt need no safeguard.
    assert tried or name[-2:] in ("12", "21", "27")
    assert [it for it in tried if False in it[1:]] == []


def test_a_seed_always_gives_the_same_exam_and_another_a_different_one():
    first, again, other = (make_exam(shipped("roccalta"), seed, 1).text for seed in (7, 7, 8))
    assert first == again != other.replace("8, l", "7, l")
