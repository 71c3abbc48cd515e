"""What a Dirigente could have noted down so far. It is made only of what reaches the cabin."""

from collections.abc import Iterable

from app.training.notebook.ground import GroundNotes
from app.training.notebook.levers import LeverNotes
from app.training.notebook.lines import LineNotes
from app.training.notebook.meetings import MeetingNotes
from app.training.notebook.orders_in_vain import OrdersInVain
from app.training.notebook.trains import Passing, TrainNotes
from interlocking.model import Station
from interlocking.terms import (
    CircuitId,
    EndId,
    Fact,
    Found,
    Happening,
    LeverId,
    Meeting,
    PassedSignal,
    Position,
    RouteId,
    StateChanged,
    TrainId,
)


class Notebook:
    """A page each for the levers, the trains, the ground, the lines and the meetings."""

    def __init__(self, station: Station, meetings: Iterable[Meeting] = ()) -> None:
        self._levers_by_id = station.levers.by_id
        self.levers = LeverNotes(station)
        self.trains = TrainNotes()
        self.ground = GroundNotes()
        self.lines = LineNotes()
        self.meetings = MeetingNotes(meetings)
        self.in_vain = OrdersInVain()

    def note(self, time: int, happening: Happening) -> None:
        self.in_vain.note(time, happening)
        if isinstance(happening, StateChanged):
            self._note_change(time, happening)
        elif isinstance(happening, PassedSignal):
            self._note_passing(time, happening)
        else:
            for page in (self.levers, self.trains, self.ground, self.lines, self.meetings):
                page.note(time, happening)

    def _note_change(self, time: int, change: StateChanged) -> None:
        match change.fact:
            case Fact("lever" | "drive" as kind, name):
                position, lever = Position(change.state), self._levers_by_id[LeverId(name)]
                if kind == "lever":
                    self.levers.handles[lever.id] = position
                if change.fact == lever.drive:
                    self.levers.note_move(time, lever.id, position)
                if position.is_mid_stroke:
                    self.ground.forget_lies(lever.points)
            case Fact("stage", route):
                self.levers.note_stage(time, RouteId(route), change.state)
            case Fact("bell", name) if change.state == "ringing":
                self.ground.forget_lies(self._levers_by_id[LeverId(name)].points)
            case Fact("bi_lamp", relay):
                self.levers.note_bi(CircuitId(relay), is_down=change.state == "lit")
            case Fact("panel", circuit):
                self.ground.note_panel(time, CircuitId(circuit), change.state == "occupied")
            case Fact("A3", end) if change.state == "green":
                self.lines.released_at[EndId(end)] = time

    def _note_passing(self, time: int, passed: PassedSignal) -> None:
        if route := self.levers.route_set_from(passed.signal):
            self.trains.note_passing(passed.train, Passing(route, time, passed.by))
            self.ground.note_train_enters(passed.train, route)
            if route.to_line:
                self.lines.clear_for.pop(route.line, None)

    def is_tail_missing(self, train: TrainId) -> bool:
        """Its driver has said that it is not complete, and nobody has yet looked behind it."""
        ways_in = (it.route.way_in for it in self.trains.passings.get(train, ()))
        doubtful = self.ground.doubtful_among(circuit for way in ways_in for circuit in way)
        looks = self.ground.looks
        is_unseen = any(it not in looks or looks[it].found is not Found.WAGONS for it in doubtful)
        return self.trains.is_complete.get(train) is False and is_unseen
