"""Measures of a paper that the benchmark reports and the tests hold to."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from app.training.bouts import Bout
from app.training.demonstration import worked
from app.training.exam_pace import exam_speed
from app.training.exams.journeys import journeys_through
from app.training.marking import finish
from app.training.scenario import Scenario
from app.training.shift import Entry, Shift
from app.training.shift_post import ShiftPost
from interlocking import parameters
from interlocking.parameters import SECOND
from interlocking.terms import (
    AnswerMove,
    AskToMove,
    CallDriver,
    CallMaintainer,
    Command,
    Fault,
    GiveMeetingOrder,
    Job,
    Phone,
    ReportDelay,
    SendPointsman,
    ToDriver,
)

MOST_REBOOKINGS = 8
Regulating = AskToMove | AnswerMove | GiveMeetingOrder | ReportDelay


class Tampering(NamedTuple):
    """What the referee made of a model solution with one safeguard taken from its place."""

    safeguard: Entry
    is_caught_when_struck: bool
    is_caught_when_early: bool | None  # None if it follows from no fault


def is_a_safeguard(command: Command) -> bool:
    match command:
        case SendPointsman(errand):
            return errand.job is not Job.UNCLAMP
        case CallDriver(_, call):
            return call in (ToDriver.TAIL, ToDriver.STAY)
    return isinstance(command, Phone | CallMaintainer | Regulating)


def tamperings(model: Bout) -> Iterator[Tampering]:
    journal = model.shift.journal
    for index, entry in enumerate(journal):
        if is_a_safeguard(entry.command):
            rest, early = [*journal[:index], *journal[index + 1 :]], None
            began = [it.t for it in model.result.faults if it.t <= entry.t]
            if began and not isinstance(entry.command, Regulating):
                moved = _done_before(entry.command, max(began))
                early = _has_a_finding(sorted([moved, *rest], key=lambda it: it.t), model)
            yield Tampering(entry, _has_a_finding(rest, model), early)


def _done_before(command: Command, time: int) -> Entry:
    """Early enough for the pointsman to have reported, where the shift leaves time."""
    takes = (
        parameters.POINTSMAN_TIMES[command.errand.job] if isinstance(command, SendPointsman) else 0
    )
    return Entry(max(time - takes - SECOND, 0), command)


def _has_a_finding(journal: list[Entry], model: Bout) -> bool:
    shift = Shift(model.shift.scenario)
    shift.follow(journal, shift.end)
    return bool(finish(shift, model.shift).mark.findings)


def faults_dodged(scenario: Scenario) -> set[Fault]:
    """Those that the built-in Dirigente passes without meeting, with trains on other tracks."""
    journeys, dodged = list(journeys_through(scenario.station)), set[Fault]()
    choices = [
        [
            it.track
            for it in journeys
            if (it.origin, it.destination) == (train.origin, train.destination)
        ]
        or [train.track]
        for train in scenario.services
    ]
    every = list(product(*choices))
    for tracks in every[:: len(every) // MOST_REBOOKINGS + 1] + every[-1:]:
        services = (
            replace(it, track=track) for it, track in zip(scenario.services, tracks, strict=True)
        )
        shift = worked(replace(scenario, services=tuple(services)))
        result = finish(shift, shift)
        dodged |= {it.fault for it in result.faults if result.mark.passed and not it.was_met}
    return dodged


def speeds_in(sitting: Shift) -> Iterator[int]:
    """The speed of the exam's clock in each second of a shift that has been worked."""
    shift, journal = Shift(sitting.scenario, sitting.seed), list(reversed(sitting.journal))
    post, last_command = ShiftPost(shift), 0
    for time in range(0, shift.end, SECOND):
        while journal and journal[-1].t <= time:
            last_command, command = journal.pop()
            shift.advance_to(last_command)
            shift.run(command)
        shift.advance_to(time)
        yield exam_speed(post, last_command)


def real_minutes(sitting: Shift) -> float:
    return sum(1 / speed for speed in speeds_in(sitting)) / 60
