"""The debrief credits a pupil with his own work, and tells him just what to do differently."""

from dataclasses import replace

from app.reports.result import report_of_shift
from app.reports.story.deeds import what_was_done
from app.reports.story.delay import advice_on_delay
from app.reports.story.praise import done_well
from app.reports.story.stretch import stretch_of, trains_named_in
from app.reports.story.truth import what_was_wrong
from app.training.demonstration import worked
from app.training.guided_part import moves_up_to_the_task
from app.training.marking import finish
from app.training.records.right_way import working_at_par
from app.training.records.timeline_capture import timeline_of
from app.training.referee.result import WhatWasWrong
from app.training.shift import Shift
from app.training.shift_post import ShiftPost
from app.training.sparring import Candidate
from app.training.work import to_the_end
from interlocking.parameters import MINUTE
from interlocking.terms import Fault, FaultKind
from tests.cabin import shipped
from tests.debrief.shifts import WAGONS, sat
from tests.debrief.test_story import told

TWICE_CRANKED = (
    *("fault motor 5", "lever 5 R", "wait 20", "pointsman inspect 5", "wait 90"),
    *("pointsman crank 5 R", "wait 400", *["lever 3 i", "lever 4 i", "wait 31", "lever 4 N"] * 6),
    *("lever 5 N", "wait 20", "pointsman crank 5 N", "wait 120"),
)


def words_of(lines):
    return " ".join(it.words for it in lines)


def skipped_to_the_task(name, *lines):
    shift = Shift(shipped(name))
    for command in moves_up_to_the_task(ShiftPost(shift)):
        shift.run(command)
    for line in lines:
        shift.do(line)
    return report_of_shift(shift, finish(shift), ""), timeline_of(shift)


def test_the_steps_of_a_lesson_are_not_told_as_the_pupils_own():
    report, timeline = skipped_to_the_task("roccalta-lesson-21-release")
    for finding in (None, *report.result.mark.findings):
        done = words_of(what_was_done(report, stretch_of(report, timeline, finding), finding))
        assert not any(it in done for it in ("maintainer", "seal", "lever"))
    assert (done_well(report), "keys" in report.skills) == ([], False)


def test_a_call_to_the_wrong_device_is_named_with_the_right_one():
    script = ("fault circuit 11", "wait 30", "pointsman look 11", "wait 400")
    *_, done, _ = told(
        "roccalta", (*script, "maintainer lever 1", "wait 600"), "fault_not_reported"
    )
    assert "wrong device (lever 1): the fault was elsewhere (circuit 11)" in done
    *_, done, _ = told(
        "roccalta", (*script, "wait 300", "maintainer circuit 11"), "fault_not_reported"
    )
    assert "You called the maintainer (circuit 11)" in done


def test_an_inspection_long_before_a_mistake_is_told_with_its_report_and_its_praise():
    finding, _, shown, done, _ = told("roccalta", TWICE_CRANKED, "cause_not_sought")
    assert "not inspected since" in str(finding.text)
    assert "You sent the pointsman to inspect points 5" in done
    assert "Pointsman: points 5 lie at N" in shown
    assert "You had points 5 inspected" in " ".join(done_well(sat("roccalta", TWICE_CRANKED)[1]))


def test_the_right_steps_are_given_in_order_and_never_timed_after_the_mistake():
    *_, right = told("roccalta", TWICE_CRANKED, "cause_not_sought")
    assert "From here, in this order: 1. " in right


def advice_for(shift):
    report, timeline = report_of_shift(shift, finish(shift), ""), timeline_of(shift)
    finding = next(it for it in report.result.mark.findings if it.rule == "own_delay")
    (train,), stretch = trains_named_in(finding, timeline), stretch_of(report, timeline, finding)
    return advice_on_delay(report, train, stretch, to_the_end(working_at_par(shift)).events)


def with_a_pause(target, before):
    """The built-in Dirigente's working, with six minutes lost before one command."""
    lines, now = [], 0
    for time, command in worked(shipped(target)).journal:
        lines += [f"wait {(time - now) / 1000:g}"] * (time > now)
        lines += ["wait 360"] * (str(command) == before) + [str(command)]
        now = time
    return sat(target, tuple(lines))[0]


def test_advice_on_a_delay_names_the_move_that_was_late():
    late_signal = advice_for(with_a_pause(WAGONS, "lever 14 a"))
    assert "before this move: move lever 14 to a. You made it at" in late_signal
    late_order = advice_for(with_a_pause(WAGONS, "depart 2836"))
    assert "2836 its departure order. You made it at" in late_order
    late_look = advice_for(with_a_pause("roccalta-drill-01", "pointsman look 12"))
    assert "look at circuit 12. You made it at" in late_look


def test_one_who_waits_for_the_repair_is_told_the_step_that_he_left_out():
    quickly_mended = replace(shipped("roccalta-drill-03"), repair_time=14 * MINUTE)
    assert "a step that you left out" in advice_for(worked(quickly_mended, 0, Candidate.WAITER))


def test_every_kind_of_fault_is_told_in_the_past_and_in_a_sentence_of_its_own():
    report = sat("roccalta", ())[1]
    for kind in FaultKind:
        fault = Fault(kind, "1")
        result = report.result._replace(faults=[WhatWasWrong(0, fault, True)])
        (line,) = what_was_wrong(report._replace(result=result))
        assert line.words != report.in_words(fault.description)
