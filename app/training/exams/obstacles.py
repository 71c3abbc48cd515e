"""Why no exam can be made at a station."""

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from app.training.catalogue import shipped_stations
from app.training.exams.journeys import usual_journeys
from app.training.exams.safety import danger_at
from app.training.exams.vetting import Flaw
from app.training.scenario import Scenario
from app.training.work import Work
from app.training.workability import warnings_of_station
from interlocking.wording import Text

_MOSTLY = {
    Flaw.GOOD_WORK_LOSES: Text("the built-in Dirigente loses marks here himself"),
    Flaw.FAULT_NOT_MET: Text("trains can avoid the faults that are set"),
    Flaw.NO_EMERGENCY: Text("no fault here calls for a check on the ground, and then for a key"),
    Flaw.DIFFICULTY: Text("the faults that it can have do not make a paper of this level"),
    Flaw.BAD_WORK_PASSES: Text("a candidate who is careless, or who only waits, would pass"),
}


@dataclass(frozen=True)
class NoExam:
    """It is false, so that it can stand where an exam would."""

    cause: Text

    def __bool__(self) -> Literal[False]:
        return False


def obstacle_at(practice: Scenario) -> Work[NoExam | None]:
    """What rules out every draft."""
    station = practice.station
    grave = [it.problem.cause for it in warnings_of_station(station, station.name) if it.is_grave]
    if grave:
        return _because(grave[0])
    if not any(it.origin for it in usual_journeys(station)):
        return _because(Text("no route brings a train in from any line"))
    if practice.station_name in shipped_stations() and not station.removed:
        return None  # the tests prove those
    danger = yield from danger_at(station)
    return _because(Text("{name}", name=danger)) if danger else None


def after_every_draft(flaws: list[Flaw]) -> NoExam:
    ((commonest, count),) = Counter(flaws).most_common(1)
    cause = Text(
        "in {count} of {drafts} drafts, {flaw}",
        count=count,
        drafts=len(flaws),
        flaw=_MOSTLY[commonest],
    )
    return _because(cause)


def _because(cause: Text) -> NoExam:
    return NoExam(Text("no exam can be made: {cause}", cause=cause))
