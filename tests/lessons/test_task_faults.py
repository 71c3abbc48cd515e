"""A pupil who works his task at once still meets the fault that it is about."""

from app.training.guided_part import moves_up_to_the_task
from app.training.shift import Shift
from app.training.shift_post import ShiftPost
from interlocking.model import facts
from interlocking.terms import Aspect
from tests.cabin import shipped


def at_the_start_of_the_task(name, *lines):
    shift = Shift(shipped(name))
    for command in moves_up_to_the_task(ShiftPost(shift)):
        shift.run(command)
    for line in lines:
        assert shift.do(line).ok
    return shift.railway


def test_the_stone_is_already_in_the_points():
    railway = at_the_start_of_the_task("roccalta-lesson-18-trapped-lever", "lever 10 N", "wait 20")
    assert railway.state[facts.lever("10")].is_mid_stroke


def test_the_relay_is_already_stuck():
    railway = at_the_start_of_the_task("valmorosa-lesson-26-bi-key", "lever 2 a", "wait 5")
    assert railway.showing["2"].code is Aspect.R
