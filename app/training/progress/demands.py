"""Which abilities a scenario demands. No file says: they are read from the working of it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from app.training.bouts import Bout, spar
from app.training.exams.levels import Level, Traffic
from app.training.progress.abilities import (
    ABILITY_FOR_FAULT,
    ABILITY_FOR_KEY,
    OF_FAULTS,
    OF_KEYS,
    Ability,
)
from app.training.referee.result import WhatWasWrong
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.sparring import Candidate
from app.training.work import Work
from interlocking.model import Station
from interlocking.terms import (
    AnswerMove,
    AskToMove,
    CallMaintainer,
    Command,
    Couple,
    GiveMeetingOrder,
    GiveOrder,
    Job,
    LineCall,
    MoveLever,
    Phone,
    Press,
    ReportDelay,
    SendPointsman,
    Shunt,
    Status,
    TrainReported,
    TurnHandle,
    Uncouple,
)

# An exam demands these only at a station that has such apparatus.
OF_SOME_STATIONS = frozenset({Ability.FAILED_AUTOMATIC_CROSSING, Ability.ACELI})
_OF_TRAFFIC = {
    Traffic.ONE_TRAIN: {Ability.ROUTES, Ability.BARRIERS, Ability.ACELI},
    Traffic.MEETING: {Ability.TWO_TRAINS},
    Traffic.LATE_TRAIN: {Ability.MOVED_CROSSING, Ability.DELAYS, Ability.OTHER_TRACK},
}


def abilities_in_command(command: Command, station: Station) -> Iterator[Ability]:
    match command:
        case MoveLever(lever) if lever in station.levers.of_barrier.values():
            yield Ability.BARRIERS
        case MoveLever():
            yield Ability.ROUTES
            if station.has_aceli:
                yield Ability.ACELI
        case Press(key):
            yield ABILITY_FOR_KEY[key.kind.effect]
        case TurnHandle():
            yield Ability.BLOCK
        case Shunt() | Uncouple() | Couple():
            yield Ability.SHUNTING
        case GiveOrder():
            yield Ability.M40
        case Phone(_, LineCall.ASK | LineCall.GRANT):
            yield Ability.TELEPHONE_BLOCK
        case CallMaintainer():
            yield Ability.BOOKS
        case AskToMove() | AnswerMove() | GiveMeetingOrder():
            yield Ability.MOVED_CROSSING
        case ReportDelay():
            yield Ability.DELAYS


def _abilities_in_faults(faults: Iterable[WhatWasWrong]) -> Iterator[Ability]:
    """A fault that came in nobody's way demands nothing."""
    return (ABILITY_FOR_FAULT[it.fault.kind] for it in faults if it.was_met)


def _abilities_in_traffic(shift: Shift) -> Iterator[Ability]:
    services = {it.number: it for it in shift.scenario.services}
    tracks = shift.scenario.station.track_numbers
    inside = {number for number, it in services.items() if it.destination and not it.origin}
    for _, report in shift.events.of(TrainReported):
        if report.status is Status.DEPARTED:
            inside.discard(report.train)
        elif report.status is Status.APPROACHING and inside - {report.train}:
            yield Ability.TWO_TRAINS
        elif report.status is Status.READY and report.train in services:
            if services[report.train].destination:  # one that ends here waits for nobody
                inside.add(report.train)
            if report.where in tracks and services[report.train].track not in (None, report.where):
                yield Ability.OTHER_TRACK


def abilities_in(bout: Bout) -> frozenset[Ability]:
    shift, station = bout.shift, bout.shift.scenario.station
    used = (it for entry in shift.journal for it in abilities_in_command(entry.command, station))
    found = {*used, *_abilities_in_faults(bout.result.faults), *_abilities_in_traffic(shift)}
    errands = (it.command.errand for it in shift.journal if isinstance(it.command, SendPointsman))
    if any(it.job is Job.CLEAR for it in errands):  # perhaps before any train could meet them
        found.add(Ability.VEHICLES)
    return frozenset(found)


def demands_of(scenario: Scenario) -> Work[frozenset[Ability]]:
    """What the built-in Dirigente needs to work it. He has no use for a lesson's steps."""
    return abilities_in((yield from spar(replace(scenario, steps=()), Candidate.GOOD)))


def demands_at(level: Level) -> frozenset[Ability]:
    """All that some exam of this level may demand. A paper may have any fault but the supply's."""
    of_traffic = (it for turn in (*level.settling, *level.troubled) for it in _OF_TRAFFIC[turn])
    demanded = {*of_traffic, *OF_FAULTS, *OF_KEYS, Ability.BLOCK, Ability.BOOKS}
    demanded |= {Ability.M40, Ability.TELEPHONE_BLOCK}
    if level.has_assistant:
        demanded.remove(Ability.BLOCK)
    return frozenset(demanded - {Ability.FAILED_SUPPLY})
