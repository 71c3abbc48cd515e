"""Every shipped lesson, taken by a pupil who dawdles and makes wrong moves at random steps."""

import random

import pytest

from app.reports import lesson_words
from app.reports.story.past_tense import as_done
from app.training.catalogue import lessons
from app.training.lessons.progress import Phase, SlipKind
from app.training.lessons.steps import Act
from app.training.marking import finish
from app.training.shift import Shift
from interlocking.terms import MoveLever
from tests.cabin import shipped
from tools.lesson_pupil import Pupil, Tick

WRONG_MOVES = 6
MOST_DEEDS = 20_000


def any_move(shift, chance):
    station = shift.scenario.station
    lever = chance.choice([it for it in station.levers.by_id.values() if it.kind != "spare"])
    train = chance.choice(shift.scenario.services).number
    end = chance.choice(list(station.home_from))
    points = chance.choice(list(station.plan.track.points))
    return chance.choice(
        [
            *[f"lever {lever.id} {chance.choice(lever.positions)}"] * 6,
            f"unseal {chance.choice(list(shift.railway.frame.keys))} just in case",
            f"block {end} {chance.choice(['consent', 'lock', 'restore'])}",
            f"pointsman clamp {points}",
            "maintainer seals",
            f"driver {train} stay",
            f"depart {train}",
            f"shunt {train} back",
        ]
    )


def make_a_wrong_move(pupil, chance):
    """True if it changed something, and so had to be taken back."""
    shift, before = pupil.shift, pupil.lesson
    events, levers = shift.events.digest(), dict(shift.notebook.levers.handles)
    soon = shift.scenario.steps[before.done : before.done + 4]
    to_come = [str(it.command) for step in soon for it in step.parts if isinstance(it, Act)]
    line = any_move(shift, chance)
    outcome = shift.do(line)
    command = shift.journal[-1].command
    has_effect = (
        levers != shift.notebook.levers.handles if isinstance(command, MoveLever) else outcome.ok
    )
    slip = pupil.lesson.slip
    if not slip:
        # Not told by the lesson: so the frame refused it and said why, or it was no wrong move.
        verb, what, *rest = line.split()
        is_of_use = line in to_come or f"key {what} {rest[:1] and rest[0]}" in to_come
        is_of_use |= rest == ["N"] and any(it.startswith(f"{verb} {what} ") for it in to_come)
        assert is_of_use if has_effect else outcome.ok or outcome.why, line
        return False
    station = shift.scenario.station
    assert slip.command == command
    named = station.names.in_words(str(as_done(command)))
    assert named in lesson_words.slip_headline(slip, station)
    assert "Take it back" in lesson_words.slip_detail(slip, pupil.lesson, station)
    assert slip.kind is not SlipKind.BLOCKED
    for _ in range(chance.randrange(3)):  # he may flounder before he takes it back
        shift.do(any_move(shift, chance))
    if pupil.lesson.slip:
        pupil.take_up(shift.taken_back_to(pupil.lesson.slip.back_to))
        assert pupil.shift.events.digest() == events
        assert (pupil.lesson.done, pupil.lesson.slip) == (before.done, None)
    return True


def spoil_the_task_and_begin_it_again(pupil, chance):
    for _ in range(4):
        pupil.shift.do(any_move(pupil.shift, chance))
        pupil.shift.do("wait 5")
    pupil.take_up(pupil.shift.taken_back_to(pupil.lesson.task_began))
    assert pupil.lesson.phase is Phase.TASK_SET


def dawdle(pupil, chance):
    """For as long as the window's clock would run meanwhile."""
    for _ in range(chance.choice([0, 2, 30])):
        if pupil.lesson.phase is Phase.DOING and pupil.pace.speed():
            pupil.post.wait_until(pupil.post.now + 1000)


@pytest.mark.parametrize("name", lessons())
def test_a_wrong_move_is_named_can_be_taken_back_and_costs_nothing(name):
    pupil, chance = Pupil(Shift(shipped(name))), random.Random(name)
    steps = len(pupil.shift.scenario.steps) - 1
    plan = sorted(chance.randrange(steps) for _ in range(WRONG_MOVES))
    taken_back, has_spoilt_the_task = 0, False
    for _ in range(MOST_DEEDS):
        while plan and pupil.lesson.done >= plan[0] and pupil.lesson.is_guided:
            if make_a_wrong_move(pupil, chance):
                taken_back += 1
                plan.pop(0)
        if pupil.lesson.phase is Phase.TASK and not has_spoilt_the_task:
            has_spoilt_the_task = True
            spoil_the_task_and_begin_it_again(pupil, chance)
        deed = pupil.do_next()  # which raises StuckError if there is no way on
        if deed is None:
            break
        if not isinstance(deed, Tick):
            dawdle(pupil, chance)
    assert deed is None
    assert taken_back == WRONG_MOVES
    mark = finish(pupil.shift).mark
    assert (mark.findings, mark.passed) == ([], True)


def test_he_is_not_told_to_wait_for_the_lever_that_he_must_take_back():
    pupil = Pupil(Shift(shipped("roccalta-lesson-01-points")))
    while not pupil.lesson.asked:
        pupil.do_next()
    pupil.shift.do("lever 6 R")
    words = lesson_words.slip_detail(pupil.lesson.slip, pupil.lesson, pupil.shift.scenario.station)
    assert ("Take it back" in words, "stroke" in words) == (True, False)
