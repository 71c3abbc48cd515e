"""The notebook's page on the ground: dark circuits, and what the staff have been sent to."""

from collections.abc import Iterable
from typing import NamedTuple

from interlocking.model import Route
from interlocking.terms import (
    BarrierId,
    CallMaintainer,
    CircuitId,
    CommandDone,
    CrossingId,
    DarkCrossingReported,
    ElementId,
    Equipment,
    EquipmentKind,
    Errand,
    Found,
    Happening,
    Job,
    MaintainerReported,
    PointsmanReported,
    SendPointsman,
)


class Report(NamedTuple):
    """What the pointsman found, and when."""

    found: Found
    t: int


class GroundNotes:
    """What the panel has shown, and what the pointsman and the maintainer have said."""

    def __init__(self) -> None:
        self.dark_since: dict[CircuitId, int] = {}
        self.lit_at: dict[CircuitId, int] = {}  # when each last lit up again
        self.errands: set[Errand] = set()  # that the pointsman has yet to report on
        self.looks: dict[CircuitId, Report] = {}  # good until a train runs over the circuit
        self.lies: dict[ElementId, Report] = {}  # good until the points' lever moves
        self.clamped: set[ElementId] = set()
        self.guarded: set[BarrierId] = set()
        self.with_maintainer: list[Equipment] = []
        self.found_sound: set[Equipment] = set()  # at the maintainer's last visit to it
        self.dark_crossings: set[CrossingId] = set()  # reported by a driver, and not passed on

    def is_found_empty(self, circuit: CircuitId) -> bool:
        return circuit in self.looks and self.looks[circuit].found is Found.EMPTY

    def doubtful_circuits(self, route: Route) -> list[CircuitId]:
        """Those before the standing track on which a train could have left its tail."""
        behind = route.circuits[: route.standing_from]
        return [it for it in behind if it in self.dark_since and not self.is_found_empty(it)]

    def note_panel(self, time: int, circuit: CircuitId, is_dark: bool) -> None:
        if is_dark:
            self.dark_since[circuit] = time
        else:
            self.dark_since.pop(circuit, None)
            self.lit_at[circuit] = time

    def forget_looks(self, circuits: Iterable[CircuitId]) -> None:
        for circuit in circuits:
            self.looks.pop(circuit, None)

    def forget_lies(self, moved: Iterable[ElementId]) -> None:
        for points in moved:
            if points not in self.clamped:
                self.lies.pop(points, None)

    def note(self, time: int, happening: Happening) -> None:
        match happening:
            case CommandDone(SendPointsman(errand)):
                self.errands.add(errand)
            case PointsmanReported(errand, found):
                self.errands.discard(errand)
                self._note_report(errand, Report(found, time))
            case CommandDone(CallMaintainer(equipment)):
                self.with_maintainer.append(equipment)
                self.found_sound.discard(equipment)
                if equipment.kind is EquipmentKind.CROSSING:
                    self.dark_crossings.discard(CrossingId(equipment.name))
            case MaintainerReported(equipment, mended):
                self.with_maintainer.remove(equipment)
                if not mended:
                    self.found_sound.add(equipment)
            case DarkCrossingReported(_, group):
                self.dark_crossings.add(group)

    def _note_report(self, errand: Errand, report: Report) -> None:
        points = ElementId(errand.place)
        if errand.job in (Job.LOOK, Job.CLEAR):
            self.looks[CircuitId(errand.place)] = report
        elif errand.job is Job.GUARD:
            self.guarded.add(BarrierId(errand.place))
        elif errand.job is Job.UNCLAMP:
            self.clamped.discard(points)
        elif report.found.lie or report.found is Found.HALF_OPEN:
            self.lies[points] = report
            if errand.job is Job.CLAMP and report.found.lie:
                self.clamped.add(points)
