"""The notebook's page on the trains: the signals that they have passed, and their orders."""

from typing import NamedTuple

from interlocking.model import Route
from interlocking.terms import (
    Authority,
    CallDriver,
    Command,
    CommandDone,
    Couple,
    Depart,
    DriverSaid,
    FromDriver,
    GiveOrder,
    Happening,
    LineCall,
    Phone,
    Shunt,
    SignalId,
    Status,
    ToDriver,
    TrainId,
    TrainReported,
    Uncouple,
    WagonsChanged,
)


class Passing(NamedTuple):
    """A train has gone past a main signal."""

    route: Route
    t: int
    by: Authority


class TrainNotes:
    """What each train has done, has been told, and has answered."""

    def __init__(self) -> None:
        self.passings: dict[TrainId, list[Passing]] = {}
        self.status_since: dict[TrainId, int] = {}
        self.stood_at: dict[TrainId, int] = {}  # when each was last at a stand, or gone
        self.arrived: set[TrainId] = set()  # at its stopping place
        self.is_complete: dict[TrainId, bool] = {}  # of those whose tail has been checked
        self.asked_where: dict[TrainId, int] = {}
        self.stalled_at: dict[TrainId, int] = {}  # when its driver said so, until it next reports
        self.told_to_stay: set[TrainId] = set()
        self.orders: dict[TrainId, SignalId] = {}  # the signal that its M.40 lets it pass
        self.has_left_wagons: dict[TrainId, str] = {}  # where its far end then stood
        self._where: dict[TrainId, str] = {}
        self.last_shunt: dict[TrainId, Shunt | Uncouple | Couple] = {}
        self.warned: set[TrainId] = set()

    def note_passing(self, train: TrainId, passing: Passing) -> None:
        self.passings.setdefault(train, []).append(passing)
        self.orders.pop(train, None)
        self.told_to_stay.discard(train)

    def last_passing(self, train: TrainId) -> Passing | None:
        passings = self.passings.get(train)
        return passings[-1] if passings else None

    def has_left(self, train: TrainId) -> bool:
        """It has passed the last signal before a line."""
        return any(it.route.to_line for it in self.passings.get(train, ()))

    def has_overrun(self, train: TrainId) -> bool:
        passings = self.passings.get(train)
        return passings[-1].by is Authority.OVERRUN if passings else False

    def note(self, time: int, happening: Happening) -> None:
        match happening:
            case TrainReported(train, status, where):
                self._where[train] = where
                self._note_status(time, train, status)
            case WagonsChanged(train, "uncoupled"):
                self.has_left_wagons[train] = self._where.get(train, "")
            case DriverSaid(train, FromDriver.COMPLETE | FromDriver.INCOMPLETE as says):
                self.is_complete[train] = says is FromDriver.COMPLETE
            case DriverSaid(train, says) if says is not FromDriver.UNDERSTOOD:
                self.asked_where[train] = time
                if says is FromDriver.STALLED:
                    self.stalled_at[train] = time
                elif says is FromDriver.MOVING:
                    self.stalled_at.pop(train, None)
            case CommandDone(command):
                self._note_order(command)

    def _note_status(self, time: int, train: TrainId, status: Status) -> None:
        self.status_since[train] = time
        self.stalled_at.pop(train, None)
        if status is Status.READY:
            self.arrived.add(train)
        stands = status is Status.STANDING and not self.has_overrun(train)
        if stands or status in (Status.READY, Status.HELD, Status.DEPARTED):
            self.stood_at[train] = time

    def _note_order(self, command: Command) -> None:
        match command:
            case Shunt(train) | Uncouple(train):
                self.last_shunt[train] = command
            case Couple(train):
                self.last_shunt[train] = command
                self.has_left_wagons.pop(train, None)
            case CallDriver(train, ToDriver.STAY):
                self.told_to_stay.add(train)
            case CallDriver(train, ToDriver.GO) | Depart(train):
                self.told_to_stay.discard(train)
            case GiveOrder(train, order):
                self.told_to_stay.discard(train)
                if order.signal:
                    self.orders[train] = order.signal
            case Phone(_, LineCall.WARN, warned) if warned:
                self.warned.add(warned)
