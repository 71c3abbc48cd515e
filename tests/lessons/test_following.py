"""How a lesson follows its pupil, on lessons that an instructor might write."""

import pytest

from app.training.catalogue import open_target
from app.training.coached_pace import AT_WORK, HELD, RACING, CoachedPace
from app.training.guided_part import moves_up_to_the_task
from app.training.lessons.progress import Phase, SlipKind
from app.training.marking import finish
from app.training.shift import Shift
from app.training.shift_post import ShiftPost
from interlocking import InputError
from tests.cabin import shipped

HEAD = """format = 1
station = "roccalta"
kind = "lesson"
title = "Mine"
start = "07:00"
end = "08:00"
trains = [{ number = 1, from = "SF", track = "II", arrival = "07:06" }]
"""
OLD_FORM = """
[[steps]]
say = "Receive it on II."
until = "lever 1 a"
mark = "lever 5 R, lever 4 i, lever 1 a"
[[steps]]
say = "Wait."
until = "1 arrives"
"""
QUESTION = """
[[steps]]
say = "Which?"
answers = [{ say = "5", right = true }, { say = "1", why = "It comes last." }]
"""


@pytest.fixture
def lesson_of(tmp_path):
    def make(steps):
        (path := tmp_path / "mine.toml").write_text(HEAD + steps, encoding="utf-8")
        return Shift(open_target(str(path)))

    return make


def after(shift, *lines):
    for line in lines:
        shift.do(line)
    return shift.lesson.progress()


def at_step(name, words):
    shift = Shift(shipped(name))
    for command in moves_up_to_the_task(ShiftPost(shift)):
        if words in shift.lesson.progress().words.en:
            break
        shift.run(command)
    return shift


def test_in_a_lesson_of_the_old_form_the_mark_moves_on_and_never_back(lesson_of):
    shift = lesson_of(OLD_FORM)
    lines = ("wait 1", "lever 5 R", "wait 4", "lever 4 i", "lever 4 N")
    assert [after(shift, it).control.id for it in lines] == ["5", "5", "4", "1", "1"]


def test_in_the_old_form_a_trains_progress_passes_steps_over(lesson_of):
    shift = lesson_of(OLD_FORM.replace('"lever 1 a"', '"lever 6 R"'))
    assert after(shift, "lever 3 i", "lever 1 a", "wait 400").phase is Phase.FINISHED


def test_in_the_old_form_a_move_that_locks_the_steps_lever_can_be_taken_back(lesson_of):
    shift = lesson_of(OLD_FORM)
    assert after(shift, "wait 5", "lever 3 i").slip is None
    slip = after(shift, "lever 5 R").slip
    assert (slip.kind, str(slip.command)) == (SlipKind.BLOCKED, "lever 3 i")
    assert shift.taken_back_to(slip.back_to).do("lever 5 R").ok


def test_a_step_is_not_met_by_the_right_signal_over_the_wrong_route(lesson_of):
    shift = lesson_of('[[steps]]\nsay = "II"\ndo = ["lever 5 R", "lever 4 i", "lever 1 a"]')
    lesson = after(shift, "lever 3 i", "lever 1 a", "wait 400")
    assert (lesson.done, str(lesson.slip.command)) == (0, "lever 3 i")


def test_a_lever_put_back_by_hand_ends_the_wrong_move(lesson_of):
    shift = lesson_of('[[steps]]\nsay = "5"\ndo = "lever 5 R"')
    assert after(shift, "lever 10 R", "wait 4").slip.kind is SlipKind.UNASKED
    assert after(shift, "lever 10 N", "wait 4").slip is None


def test_a_precondition_keeps_the_words_back_and_a_move_before_it_is_too_soon(lesson_of):
    shift = lesson_of('[[steps]]\nsay = "Now"\nwhen = "1 approaches"\ndo = "lever 5 R"')
    assert (after(shift).words, after(shift).phase) == (None, Phase.WAITING)
    slip = after(shift, "lever 5 R").slip
    assert slip.kind is SlipKind.EARLY
    assert after(shift.taken_back_to(slip.back_to), "wait 200").words.en == "Now"


def test_tb_is_not_asked_for_until_the_pointsman_has_reported():
    shift = at_step("roccalta-lesson-13-fault", "Send the pointsman")
    assert after(shift, "pointsman look 11", "wait 59").asked is None
    assert "has not reported" in after(shift, "unseal Tb 1 cdb 11").slip.why.en


def test_a_key_that_has_lapsed_is_asked_for_again():
    shift = at_step("roccalta-lesson-13-fault", "unseal its Tb")
    assert str(after(shift, "lever 3 i", "unseal Tb 1 x", "key Tb 1").asked) == "lever 1 a"
    assert str(after(shift, "wait 11").asked) == "key Tb 1"


def test_a_seal_broken_with_no_reason_is_a_wrong_move():
    shift = at_step("roccalta-lesson-13-fault", "unseal its Tb")
    assert "no reason" in str(after(shift, "lever 3 i", "unseal Tb 1").slip.why)


def test_a_question_holds_the_clock_until_it_is_answered(lesson_of):
    post = ShiftPost(lesson_of(QUESTION + '[[steps]]\nsay = "5"\ndo = "lever 5 R"'))
    pace = CoachedPace(post)
    assert pace.speed() == HELD
    post.go_on_with_lesson()
    assert pace.speed() == AT_WORK
    post.wait_until(5000)
    assert pace.speed() == HELD


def test_only_the_task_is_marked_and_a_finding_in_it_is_told_at_once(lesson_of):
    steps = '[[steps]]\nsay = "x"\ndo = ["maintainer circuit 11", "wait 5"]\n'
    shift = lesson_of(steps + '[[steps]]\nsay = "Receive it."\ntask = true')
    after(shift, "maintainer circuit 11", "wait 6")
    shift.lesson.go_on()
    lesson = after(shift, "lever 3 i", "lever 1 a", "wait 400")
    assert (lesson.slip.kind, lesson.slip.back_to) == (SlipKind.FINDING, (5000, 1))
    assert (lesson.control, lesson.asked) == (None, None)
    assert [it.rule for it in finish(shift).mark.findings] == ["wrong_track"]


def test_a_move_before_the_task_is_begun_does_not_pass_over_a_question(lesson_of):
    shift = lesson_of(QUESTION + '[[steps]]\nsay = "Receive it."\ntask = true')
    lesson = after(shift, "lever 3 i")
    assert (lesson.phase, lesson.slip.kind) == (Phase.QUESTION, SlipKind.UNASKED)


def test_a_drills_clock_runs_through_a_wait_and_drops_back_for_a_dark_circuit():
    post = ShiftPost(Shift(shipped("roccalta-drill-01")))
    pace = CoachedPace(post)
    post.wait_until(119_000)
    assert pace.speed() == RACING
    post.wait_until(120_000)
    assert pace.speed() == AT_WORK


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ('answers = [{ say = "a", why = "b" }]', "a right answer and a wrong one"),
        ('answers = [{ say = "a", right = true }, { say = "b" }]', 'needs its "why"'),
        ('do = "lever 55 R"', 'unknown lever "55"'),
        ('do = "fault circuit 11"', "not a command of the Dirigente"),
        ('do = "until 2 arrives"', 'unknown train "2"'),
        ('without = "3i/6"', 'unknown lock "3i/6"'),
        ('film = "depart 1"', 'unknown train "1"'),
        ('rule = "accident"', '"rule" needs "answers"'),
        ('task = true\ndo = "lever 5 R"', "cannot have both"),
        ('task = true\n[[steps]]\nsay = "y"', "must be the last step"),
    ],
)
def test_a_mistake_in_a_step_is_named_at_its_line(lesson_of, step, cause):
    with pytest.raises(InputError) as caught:
        lesson_of(f'[[steps]]\nsay = "x"\n{step}')
    assert [it.line for it in caught.value.problems if cause in str(it)] == [10]
