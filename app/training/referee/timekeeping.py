"""Judges delay against par: what the built-in Dirigente needed in the same shift."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from app.training.event_log import EventLog
from app.training.marking_rules import RULES, Breach
from app.training.referee.evidence import Evidence
from interlocking.parameters import MINUTE, SECOND
from interlocking.terms import (
    Category,
    Command,
    CommandDone,
    DirigenteCommand,
    PassedSignal,
    Service,
    Status,
    TrainId,
    TrainReported,
    is_one_touch,
)
from interlocking.wording import Text

# The human margin: a minute and a half, and time to find and give each command that par gave.
LEAST_MARGIN = 90 * SECOND
MOST_MARGIN = 6 * MINUTE
TIME_FOR_A_LEVER = 3 * SECOND
TIME_FOR_ANYTHING_ELSE = 12 * SECOND
FAILS_AFTER = 20 * MINUTE  # over par. By then the margin is forgiven no longer
# In points a minute, at the rule's usual weight. Twenty minutes of any train fail a shift.
POINTS_A_MINUTE: dict[Category, float] = {
    "merci": 1.6,
    "accelerato": 2.0,
    "diretto": 2.4,
    "direttissimo": 2.7,
    "rapido": 3.0,
}


@dataclass
class Run:
    """When a train did what the timetable gives times for."""

    offered: int | None = None
    arrived: int | None = None  # at its stopping place
    left: int | None = None  # past the last signal
    is_worked: bool = False


class Runs(NamedTuple):
    """How one working of a shift went."""

    by_train: Mapping[TrainId, Run]
    commands: list[tuple[int, Command]]


def runs_in(log: EventLog, services: Iterable[Service]) -> Runs:
    runs = {it.number: Run(is_worked=not (it.origin or it.destination)) for it in services}
    ends_here = {it.number for it in services if it.destination is None}
    commands: list[tuple[int, Command]] = []
    for time, happening in log:
        match happening:
            case TrainReported(train, status) if train in runs:
                run = runs[train]
                run.offered = time if run.offered is None else run.offered
                if status is Status.READY and run.arrived is None:
                    run.arrived = time
                if status is Status.RUNNING and run.arrived is not None and run.left is not None:
                    run.left = time  # at a halt it passed its last signal before it stopped
                run.is_worked |= status is (Status.READY if train in ends_here else Status.DEPARTED)
            case PassedSignal(train) if train in runs:
                runs[train].left = time
            case CommandDone(DirigenteCommand() as command):
                commands.append((time, command))
    return Runs(runs, commands)


def handling_time(command: Command) -> int:
    return TIME_FOR_A_LEVER if is_one_touch(command) else TIME_FOR_ANYTHING_ELSE


def _over(service: Service, late_by: int, run: Run, par: Run) -> int:
    """The most by which it was behind both its booked time and par, coming or going."""
    behind = [0]
    booked_in = (service.arrival or 0) + late_by
    if service.origin and run.arrived is not None:
        behind.append(run.arrived - max(booked_in, par.arrived or 0))
    if service.destination and run.left is not None:
        behind.append(run.left - max(booked_in, service.departure or 0, par.left or 0))
    return max(behind)


def _margin(par: Run, commands: list[tuple[int, Command]]) -> int:
    until = max(par.left or 0, par.arrived or 0)
    given = (command for time, command in commands if (par.offered or 0) <= time <= until)
    return min(LEAST_MARGIN + sum(map(handling_time, given)), MOST_MARGIN)


def avoidable_minutes(over: int, margin: int) -> float:
    """Nothing up to the margin, which is then taken back by degrees."""
    if over >= FAILS_AFTER:
        return over / MINUTE
    return max(over - margin, 0) * FAILS_AFTER / (FAILS_AFTER - margin) / MINUTE


def delays(evidence: Evidence, runs: Runs, par: Callable[[], Runs]) -> Iterator[Breach]:
    """Par is worked out only if some train is behind its booked time."""
    for service in evidence.scenario.services:
        run, late_by = (
            runs.by_train[service.number],
            evidence.traffic.trains[service.number].lateness,
        )
        if not run.is_worked or _over(service, late_by, run, Run()) <= LEAST_MARGIN:
            continue
        par_run = par().by_train[service.number]
        if not par_run.is_worked:
            continue  # he has done better than par
        over = _over(service, late_by, run, par_run)
        minutes = avoidable_minutes(over, _margin(par_run, par().commands))
        share = minutes * POINTS_A_MINUTE[service.category] / RULES["own_delay"].points
        if evidence.scenario.kind == "lesson":
            share = min(share, 1)  # the pupil has reading to do
        if minutes >= 0.5:
            text = Text(
                "train {train} lost {minutes} minutes more than it need have",
                train=service.number,
                minutes=round(over / MINUTE),
            )
            yield Breach(max(run.left or 0, run.arrived or 0), "own_delay", text, share)
