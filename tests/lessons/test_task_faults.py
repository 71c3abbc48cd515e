"""A pupil who works his task at once still meets the fault that it is about."""

import pytest

from app.training.catalogue import lessons, shipped_heading
from app.training.demonstration import steps_of
from app.training.guided_part import moves_up_to_the_task
from app.training.marking import finish
from app.training.shift import Shift
from app.training.shift_post import ShiftPost
from interlocking.model import facts
from interlocking.terms import (
    Aspect,
    CallMaintainer,
    GiveOrder,
    MoveLever,
    Press,
    SendPointsman,
    Unseal,
)
from tests.cabin import shipped

WITH_FAULTS = [
    name
    for name in lessons()
    if any(it.do.startswith("fault") for it in shipped_heading(name).events)
]
AT_A_FAULT = CallMaintainer | SendPointsman | Unseal | Press | GiveOrder


def at_the_start_of_the_task(name, *lines):
    shift = task_of(name)
    for line in lines:
        assert shift.do(line).ok
    return shift.railway


def test_the_stone_is_already_in_the_points():
    railway = at_the_start_of_the_task("roccalta-lesson-18-trapped-lever", "lever 10 N", "wait 20")
    assert railway.state[facts.lever("10")].is_mid_stroke


def test_the_relay_is_already_stuck():
    railway = at_the_start_of_the_task("valmorosa-lesson-26-bi-key", "lever 2 a", "wait 5")
    assert railway.showing["2"].code is Aspect.R


def task_of(name):
    shift = Shift(shipped(name))
    for command in moves_up_to_the_task(ShiftPost(shift)):
        shift.run(command)
    shift.lesson.go_on()
    return shift


def set_every_route_at_once(shift):
    """As far as the frame allows, before any train is near."""
    station = shift.scenario.station
    for route in station.booked_routes(shift.scenario.services[-1]):
        for side in station.lever_sequence(route):
            shift.run(MoveLever(*side))
            shift.do("wait 11")


@pytest.mark.parametrize("name", WITH_FAULTS)
def test_every_fault_is_met_and_a_task_that_ignores_its_own_is_not_passed(name):
    shift = task_of(name)
    guided = len(shift.journal)
    set_every_route_at_once(shift)
    for command, _ in steps_of(shift):
        shift.run(command)
    faults = finish(shift).faults
    assert len(faults) == len(shift.scenario.cues)
    # Wagons are found, and taken away, before any train can meet them.
    assert [it for it in faults if not it.was_met and it.fault.kind != "wagons"] == []

    ordinary = [it for it in shift.journal[guided:] if not isinstance(it.command, AT_A_FAULT)]
    heedless = Shift(shift.scenario)
    heedless.follow([*shift.journal[:guided], *ordinary], shift.end)
    assert not finish(heedless).mark.passed
