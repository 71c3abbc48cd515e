"""What the camera can be sent to."""

from typing import Literal, NamedTuple

from interlocking.model import Station
from interlocking.terms import ElementId, Errand, Fact, FactKind, Job, LeverId, Position

SubjectKind = Literal[
    "station", "points", "signal", "barrier", "crossing", "circuit", "train", "cab"
]  # fmt: skip
_KINDS: dict[FactKind, SubjectKind] = {
    "points": "points",
    "signal": "signal",
    "barrier": "barrier",
    "road": "crossing",
    "circuit": "circuit",
    "panel": "circuit",
    "train": "train",
}


class Subject(NamedTuple):
    """A device, or a train. Stray wagons count as a train, and a cab is named by its train."""

    kind: SubjectKind
    name: str = ""

    @property
    def moves(self) -> bool:
        return self.kind in ("train", "cab")


STATION = Subject("station")


def subject_of(fact: Fact, station: Station) -> Subject | None:
    """What stands outside for something in the cabin, if anything does."""
    if fact.kind == "lever":
        return worked_by(LeverId(fact.id), Position.N, station)
    return Subject(_KINDS[fact.kind], fact.id) if fact.kind in _KINDS else None


def worked_by(name: LeverId, position: Position, station: Station) -> Subject | None:
    """A route's lever works nothing outside, so it stands for the first points that it locks."""
    lever = station.levers.by_id[name]
    routes = lever.sides.get(position.stop) or lever.routes
    if lever.points:
        return Subject("points", lever.points[0])
    if lever.barriers:
        return Subject("barrier", lever.barriers[0])
    if lever.signals:
        cleared = (it.entry.id for it in routes if it.entry.id in lever.signals)
        return Subject("signal", next(cleared, lever.signals[0]))
    if not routes:
        return None
    first: ElementId | None = next(iter(routes[0].points), None)
    return Subject("points", first) if first else Subject("signal", routes[0].entry.id)


def place_of(errand: Errand) -> Subject:
    if errand.job is Job.GUARD:
        return Subject("barrier", errand.place)
    return Subject("circuit" if errand.job in (Job.LOOK, Job.CLEAR) else "points", errand.place)
