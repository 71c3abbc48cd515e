"""The notebook's page on the ground: dark circuits, and what the staff have been sent to."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from interlocking.model import Route
from interlocking.parameters import SECOND
from interlocking.terms import (
    BarrierId,
    CallMaintainer,
    CircuitId,
    Command,
    CommandDone,
    DarkCrossingReported,
    DriverSaid,
    ElementId,
    Equipment,
    EquipmentKind,
    Errand,
    Found,
    FromDriver,
    Happening,
    Job,
    Lie,
    MaintainerReported,
    PointsmanReported,
    SendPointsman,
    Shunt,
    Status,
    TrainId,
    TrainReported,
    Uncouple,
)

LONGEST_FLICKER = 90 * SECOND  # a circuit that is lit for longer has recovered


class Report(NamedTuple):
    """What the pointsman found, and when."""

    found: Found
    t: int


@dataclass
class Look:
    """A report on a circuit that was dark, or flickering, at the time."""

    found: Found
    t: int
    # The trains that have run into the circuit since, and are not yet known to have left it whole.
    trains: dict[TrainId, Route] = field(default_factory=dict)


class GroundNotes:
    """What the panel has shown, and what the pointsman and the maintainer have said."""

    def __init__(self) -> None:
        self.dark_since: dict[CircuitId, int] = {}
        self.lit_at: dict[CircuitId, int] = {}  # when each last lit up again
        self.errands: list[Errand] = []  # that the pointsman has yet to report on
        self.looks: dict[CircuitId, Look] = {}
        self._sought: set[Errand] = set()  # given while the circuit was dark
        self.lies: dict[ElementId, Report] = {}  # good until their lever moves, or its bell rings
        self.unblocked_at: dict[ElementId, int] = {}  # when a stone was taken out of each
        self.clamped: set[ElementId] = set()
        self.guarded: BarrierId | None = None  # where the pointsman is, until he is sent away
        self.with_maintainer: list[Equipment] = []
        self.found_sound: set[Equipment] = set()  # at the maintainer's last visit to it
        self.to_report: dict[Equipment, None] = {}  # known to be out of order

    def is_found_empty(self, circuit: CircuitId) -> bool:
        look = self.looks.get(circuit)
        return look is not None and look.found is Found.EMPTY and not look.trains

    def doubtful_among(self, circuits: Iterable[CircuitId]) -> list[CircuitId]:
        return [it for it in circuits if it in self.dark_since and not self.is_found_empty(it)]

    def note_panel(self, time: int, circuit: CircuitId, is_dark: bool) -> None:
        if not is_dark:
            self.dark_since.pop(circuit, None)
            self.lit_at[circuit] = time
            return
        self.dark_since[circuit] = time
        is_a_flicker = time - self.lit_at.get(circuit, 0) <= LONGEST_FLICKER
        if not (is_a_flicker and self.is_found_empty(circuit)):
            self.looks.pop(circuit, None)

    def note_train_enters(self, train: TrainId, route: Route) -> None:
        for circuit in route.circuits:
            if circuit in self.looks:
                self.looks[circuit].trains[train] = route

    def note_train_complete(self, train: TrainId, under_it: tuple[CircuitId, ...]) -> None:
        """It has left nothing on the circuits that are behind it."""
        for circuit, look in self.looks.items():
            if route := look.trains.get(train):
                up_to_here = route.circuits[: route.circuits.index(circuit) + 1]
                if set(up_to_here).isdisjoint(under_it):
                    del look.trains[train]

    def _note_train_left(self, train: TrainId) -> None:
        """Its tail lamp is seen as it leaves. That says nothing of the way by which it came in."""
        for circuit, look in self.looks.items():
            route = look.trains.get(train)
            if route and (route.takes_a_train_out or circuit not in route.way_in):
                del look.trains[train]

    def note_clamped_at_start(self, points: ElementId, lie: Lie) -> None:
        self.clamped.add(points)
        self.lies[points] = Report(Found(lie), 0)

    def forget_lies(self, points: Iterable[ElementId]) -> None:
        for name in points:
            if name not in self.clamped:
                self.lies.pop(name, None)

    def note(self, time: int, happening: Happening) -> None:
        match happening:
            case CommandDone(command):
                self._note_order(command)
            case PointsmanReported(errand, found):
                self.errands.remove(errand)
                self._note_report(time, errand, found)
            case MaintainerReported(equipment, mended):
                self.with_maintainer.remove(equipment)
                if not mended:
                    self.found_sound.add(equipment)
            case DarkCrossingReported(_, group):
                self._must_report(Equipment(EquipmentKind.CROSSING, group))
            case TrainReported(_, Status.IN_DOUBT, signal):
                self._must_report(Equipment(EquipmentKind.SIGNAL, signal))
            case TrainReported(train, Status.DEPARTED):
                self._note_train_left(train)
            case DriverSaid(train, FromDriver.COMPLETE, circuits):
                self.note_train_complete(train, circuits)

    def _must_report(self, equipment: Equipment) -> None:
        if equipment not in self.with_maintainer:
            self.to_report[equipment] = None

    def _report_if_dark(self, circuit: CircuitId) -> None:
        if circuit in self.dark_since:
            self._must_report(Equipment(EquipmentKind.CIRCUIT, circuit))

    def _note_order(self, command: Command) -> None:
        match command:
            case SendPointsman(errand):
                self.errands.append(errand)
                if errand.place in self.dark_since:
                    self._sought.add(errand)
                self.guarded = None
            case CallMaintainer(equipment):
                self.with_maintainer.append(equipment)
                self.found_sound.discard(equipment)
                self.to_report.pop(equipment, None)
            case Shunt() | Uncouple():  # wagons may now be anywhere
                self.looks = {
                    it: look for it, look in self.looks.items() if look.found is not Found.EMPTY
                }

    def _note_report(self, time: int, errand: Errand, found: Found) -> None:
        circuit, points = CircuitId(errand.place), ElementId(errand.place)
        if errand.job in (Job.LOOK, Job.CLEAR):
            self.looks.pop(circuit, None)
            if circuit in self.dark_since or (errand in self._sought and found is Found.EMPTY):
                self.looks[circuit] = Look(found, time)
            if errand in self._sought and (errand.job, found) == (Job.LOOK, Found.EMPTY):
                self._report_if_dark(circuit)
            self._sought.discard(errand)
        elif errand.job is Job.GUARD:
            self.guarded = None if self.errands else BarrierId(errand.place)
        elif errand.job is Job.UNCLAMP:
            self.clamped.discard(points)
        elif found is Found.UNBLOCKED:
            self.unblocked_at[points] = time
        elif found.lie or found is Found.HALF_OPEN:
            self.lies[points] = Report(found, time)
            if errand.job is Job.CLAMP and found.lie:
                self.clamped.add(points)
            if errand.job is Job.CRANK:
                self._must_report(Equipment(EquipmentKind.POINTS, points))
