"""The story of a shift: its outcome, what was wrong, what was shown, done and left undone."""

from pathlib import Path

import pytest

from app.reports.result import report_of_record
from app.reports.story.deeds import what_was_done, what_was_right
from app.reports.story.outcome import outcome
from app.reports.story.panel import CabinStory
from app.reports.story.praise import done_well
from app.reports.story.stretch import stretch_of
from app.reports.story.truth import what_was_wrong
from app.training.records.grading import grade, grading
from app.training.records.record import read_record
from app.training.records.recorder import Recorder
from app.training.records.right_way import putting_right, working_at_par
from app.training.referee.result import finding_under
from app.training.sparring import Candidate
from app.training.work import to_the_end
from interlocking import parameters
from interlocking.parameters import MINUTE, SECOND
from interlocking.vocabulary.calls import FromDriver
from interlocking.vocabulary.events import DriverSaid
from tests.debrief.shifts import COLLISION, WAGONS, sat, write

RELEASE_1 = Path(__file__).parents[3] / "shared" / "cases" / "release-1"


def told(target, how, rule=None):
    """Of the worst finding, or the first under a rule."""
    shift, report, timeline = sat(target, how)
    finding = next(it for it in report.result.mark.worst_first() if rule in (None, it.rule))
    stretch = stretch_of(report, timeline, finding)
    par = to_the_end(working_at_par(shift))
    way = to_the_end(putting_right(shift, finding, stretch.crux, par))
    parts = (
        CabinStory(report, timeline).told(stretch),
        what_was_done(report, stretch, finding),
        what_was_right(report, finding, stretch, way),
    )
    return finding, way, *(" ".join(it.words for it in part) for part in parts)


def test_a_collision_is_told_first_with_its_wagons_and_the_order_that_caused_it():
    _, report, _ = sat(WAGONS, COLLISION)
    finding, way, shown, done, right = told(WAGONS, COLLISION)
    assert report.result.mark.findings[0].rule != finding.rule == "accident"
    assert outcome(report).startswith("An accident ended the shift")
    (wrong,) = what_was_wrong(report)
    assert (wrong.t, "Wagons" in wrong.words, "circuit 21" in wrong.words) == (
        2 * MINUTE,
        True,
        True,
    )
    assert "Circuit 21 was dark" in shown
    assert "wagons" not in shown  # nobody had looked
    assert "You gave train 2836 an M.40 to pass signal 14" in done
    assert right.startswith("Leave this out: give train 2836 an M.40")
    assert "Send the pointsman to look at circuit 21" in right
    assert (way.shift.accident, way.result.mark.passed, done_well(report)) == (None, True, [])


def test_a_sleeper_is_shown_the_train_that_waited_and_not_the_end_of_the_shift():
    finding, way, shown, done, right = told("roccalta-drill-01", ())
    assert finding.rule == "train_not_worked"
    assert way.since < 10 * MINUTE < finding.t
    assert "2841 is held at" in shown
    assert done.startswith("From then on you gave no command.")
    assert "look at circuit 12" in right
    assert done_well(sat("roccalta-drill-01", ())[1]) == []


def test_a_key_pressed_too_soon_on_an_aceli_is_told_as_too_soon_and_not_as_needless():
    *_, done, right = told("rivalunga-drill-23", Candidate.RECKLESS, "key_without_check")
    assert "You broke the seal of TbD 2, and pressed it." in done
    assert right.startswith("Not yet:")
    assert right.index("look at circuit 12") < right.index("Break the seal of TbD 2, and press it")


@pytest.mark.parametrize(
    ("target", "how"),
    [
        (WAGONS, Candidate.RECKLESS),
        ("roccalta-drill-13", Candidate.WAITER),
        ("roccalta-drill-15", Candidate.SLEEPER),
        ("roccalta-crossing", Candidate.RITUALIST),
    ],
)
def test_the_right_way_from_each_finding_is_one_in_which_the_referee_finds_nothing_more(
    target, how
):
    rules = {it.rule for it in sat(target, how)[1].result.mark.findings}
    assert rules
    for rule in rules:
        finding, way, *_ = told(target, how, rule)
        assert way.since <= finding.t
        assert all(it.t < way.since for it in way.result.mark.findings)
        assert way.shift.journal[
            : len(way.shift.journal) - sum(it.command.acts for it in way.moves)
        ] == [it for it in sat(target, how)[0].journal if it.t < way.since]


def test_a_pass_is_praised_for_what_was_done_and_for_nothing_else():
    praise = " ".join(done_well(sat(WAGONS)[1]))
    assert "You had circuit 21 looked at" in praise
    assert "wagons taken off circuit 21" in praise
    assert not any(word in praise for word in ("key", "M.40", "block", "maintainer"))
    assert "key" not in " ".join(done_well(sat(WAGONS, Candidate.RECKLESS)[1]))


def test_wagons_that_are_no_fault_are_told_too():
    assert "Wagons stood on circuit II" in what_was_wrong(sat("roccalta-drill-19")[1])[0].words
    (line,) = what_was_wrong(sat("roccalta", ("wait 5", "occupy I"))[1])
    assert line[:2] == (5 * SECOND, "A wagon was put on circuit I.")


def test_a_stall_is_told_at_the_moment_that_the_train_stopped():
    script = ("fault stall 1", "lever 3 i", "lever 1 a", *["wait 5", "driver 1 where"] * 40)
    shift, report, timeline = sat("roccalta", ("train 1 at SF stop", *script))
    asked = (t for t, it in shift.events.of(DriverSaid) if it.says is FromDriver.STALLED)
    assert 0 <= next(asked) - what_was_wrong(report, timeline)[0].t <= 5 * SECOND


def test_a_tail_that_was_never_lost_is_not_said_to_have_been():
    (line,) = what_was_wrong(sat("roccalta-drill-11", ())[1])
    assert line.words.startswith("It was set for this shift, but never came about")


def test_a_blackout_is_one_line():
    *_, shown, _, _ = told("roccalta-drill-15", Candidate.SLEEPER)
    assert (shown.count("dark"), "The whole panel went dark." in shown) == (1, True)


@pytest.mark.skipif(not RELEASE_1.exists(), reason="the first release's records are not here")
def test_an_old_pass_is_not_praised_for_what_todays_rules_forbid():
    report = report_of_record(grade(read_record(RELEASE_1 / "tb-despite-wagons.banco")))
    assert report.result.mark.passed
    assert "Tb 14" not in " ".join(done_well(report))


def test_a_record_is_marked_alike_in_slices_and_at_one_go(tmp_path):
    script = ("delay 2841 4", "wait 900", "lever 3 i", "lever 1 a")
    for number, how in enumerate((Candidate.SLEEPER, script)):
        record = read_record(write(tmp_path / f"{number}.banco", "", "roccalta-crossing", how))
        sliced = to_the_end(grading(record))
        assert (sliced.is_reproduced, sliced.today.mark.score < 100) == (True, True)


def test_a_long_delay_is_worse_than_a_report_that_was_late():
    findings = sat("roccalta-exam-1", Candidate.SLEEPER)[1].result.mark
    late_report = finding_under("fault_not_reported", 0, 5)
    worst, *_, least = findings._replace(findings=[late_report, *findings.findings]).worst_first()
    assert (worst.rule, least) == ("own_delay", late_report)


def test_what_came_before_a_lessons_task_earns_neither_praise_nor_a_skill(tmp_path):
    shift, report, timeline = sat(WAGONS)
    result = report.result._replace(marked_from=5 * MINUTE)  # after the wagons were sent for
    Recorder(shift, path := tmp_path / "one.banco", print).begin().finish(result, timeline)
    kept = report_of_record(grade(read_record(path)))
    assert "Only the task is marked, from 07:05:00 on." in outcome(kept)
    assert kept.skills == ["routes", "time"]
    assert "circuit 21" not in " ".join(done_well(kept))


@pytest.mark.parametrize(
    "target", ["roccalta-drill-11", "roccalta-drill-13", "roccalta-drill-20", "rivalunga-drill-24"]
)
def test_a_record_tells_the_same_story_when_its_replay_has_become_another(
    tmp_path, monkeypatch, target
):
    def story():
        graded = grade(read_record(path))
        report, timeline = report_of_record(graded), graded.kept_timeline
        whole = stretch_of(report, timeline, None)
        told = (CabinStory(report, timeline).told(whole), what_was_done(report, whole, None))
        return graded.replay_parts_from_it, *told, what_was_wrong(report), done_well(report)

    path = write(tmp_path / "one.banco", "", target)
    _, *before = story()
    monkeypatch.setattr(parameters, "PASSENGER_ACCELERATION", 0.1)
    assert story() == (True, *before)
