"""Why no exam can be made at a station."""

from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from app.training.catalogue import shipped_stations
from app.training.exams.journeys import usual_journeys
from app.training.exams.vetting import Flaw
from app.training.scenario import Scenario
from app.training.workability import warnings_of_danger, warnings_of_station
from interlocking.model import Station
from interlocking.wording import Text

if TYPE_CHECKING:
    from interlocking.prove import Verdict

_MOSTLY = {
    Flaw.GOOD_WORK_LOSES: Text("the built-in Dirigente loses marks here himself"),
    Flaw.FAULT_NOT_MET: Text("trains can avoid the faults that are set"),
    Flaw.NO_EMERGENCY: Text("no fault here calls for a check on the ground, and then for a key"),
    Flaw.DIFFICULTY: Text("the faults that it can have do not make a paper of this level"),
    Flaw.BAD_WORK_PASSES: Text("a candidate who is careless, or who only waits, would pass"),
}
# By the text of each station that has been through the prover: why it is unsafe, or None.
_dangers: dict[str, Text | None] = {}


@dataclass(frozen=True)
class NoExam:
    """It is false, so that it can stand where an exam would."""

    cause: Text

    def __bool__(self) -> Literal[False]:
        return False


def needs_proof(practice: Scenario) -> bool:
    """Those that ship are proved by the tests."""
    return (
        practice.station_name not in shipped_stations() and practice.station.source not in _dangers
    )


def note_verdict(station: Station, verdict: "Verdict") -> None:
    """A window proves in another process, and tells the verdict here before it asks for an exam."""
    dangers = warnings_of_danger(station, verdict, station.name)
    _dangers[station.source] = dangers[0].problem.cause if dangers else None


def obstacle_at(practice: Scenario) -> NoExam | None:
    """What rules out every draft."""
    station = practice.station
    grave = [it.problem.cause for it in warnings_of_station(station, station.name) if it.is_grave]
    if grave:
        return _because(grave[0])
    if not any(it.origin for it in usual_journeys(station)):
        return _because(Text("no route brings a train in from any line"))
    if needs_proof(practice):
        from interlocking.prove import prove  # the solver is slow to load

        note_verdict(station, prove(station))
    danger = _dangers.get(station.source)
    return _because(danger) if danger else None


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
