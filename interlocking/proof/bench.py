"""The frame on a bench: its real devices, with a field that answers at once and can be put back."""

from collections.abc import Iterable, Iterator
from typing import Any, Literal

from interlocking.apparatus import block, facts
from interlocking.apparatus.ace.frame import Frame
from interlocking.field import true_facts
from interlocking.logic.network import Change, Network
from interlocking.logic.tables import AUTO
from interlocking.plan.route import Route
from interlocking.proof import lamps
from interlocking.proof.ace import Ace, display_of
from interlocking.proof.hazard import Hazard
from interlocking.proof.movements import Movements, train_on
from interlocking.proof.paths import Path
from interlocking.vocabulary.commands import Command, MoveLever, Occupy, SendPointsman, Vacate
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import CircuitId, ElementId, LeverId, SignalId
from interlocking.vocabulary.states import Position, Side

Snapshot = dict[Fact, Any]


class Bench:
    """It takes lever moves, orders to throw hand points, and vehicles, and has no need to wait."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.station = frame, frame.station
        self.movements = Movements(Ace(frame))
        inputs = frame.inputs | true_facts.at_rest(frame.station.plan)
        self.network = Network([*frame.devices, *true_facts.occupancies(self.station.plan)], inputs)
        self.state = self.network.values
        self.rest = self.snapshot()
        self.has_assistant = True
        self.has_met_hazard = False
        self._feared: Hazard | None = None
        self._signals_read: list[SignalId] = []
        self._followed: list[Path] = []

    def fear(self, hazard: Hazard) -> None:
        """From now on look out for this, and keep up the lamps and the trains that it reads."""
        read = set(hazard.present.facts())
        self._feared = hazard
        self._followed = [path for path in hazard.paths if train_on(path) in read]
        self._signals_read = [name for name in self.frame.masts if lamps.code(name) in read]
        self._signals_read += [path.signal.id for path in self._followed]
        self.restore(self.rest)
        self.state.update({train_on(path): true_facts.NO_TRAIN for path in self._followed})
        self._light_signals()
        self.rest = self.snapshot()

    def snapshot(self) -> Snapshot:
        return self.state.copy()

    def restore(self, snapshot: Snapshot) -> None:
        self.state.update(snapshot)

    def run(self, moves: Iterable[Command]) -> bool:
        """Returns whether every lever went where it was aimed."""
        obeyed = True
        for move in moves:
            if isinstance(move, MoveLever):
                obeyed &= self._move(Side(move.lever, move.position))
            elif isinstance(move, SendPointsman):
                lever = self.station.levers.of_points[ElementId(move.errand.place)]
                self.network.fire(facts.drive(lever), f"throw_{move.errand.lie}")
                self._settle()
            elif isinstance(move, Occupy | Vacate):
                trigger = "enter" if isinstance(move, Occupy) else "leave"
                self.network.fire(true_facts.vehicles(move.circuit), trigger)
                self._settle()
        return obeyed

    def _move(self, side: Side) -> bool:
        """It is its own assistant at the block, and the next station always consents."""
        ends = self.frame.lines_wanted(side, self.state) if self.has_assistant else []
        for end in ends:
            self.network.fire(block.mr(end), "ask")
            self.network.fire(facts.consent(end), "grant")
        obeyed = self._aim(facts.lever(side.lever), side.position)
        for route in self.station.levers.by_id[side.lever].routes:
            if route.to_line:
                self.network.fire(block.mr(route.line), "cancel")  # refused while it is in use
        self._settle()
        return obeyed

    def _aim(self, lever: Fact, position: str) -> bool:
        table = self.network.devices[lever].table
        while self.state[lever] != position:
            row = table.way(self.state[lever], position)[0]
            if row.trigger == AUTO or not self.network.fire(lever, row.trigger):
                return False
            self._settle()
        return True

    def _settle(self) -> None:
        while changes := self.network.settle():
            for change in changes:
                self._answer(change)
        self._light_signals()
        if self._feared and self._feared.at_throw_of is None:
            self.has_met_hazard |= self._feared.present.holds(self.state)

    def _light_signals(self) -> None:
        for name in self._signals_read:
            shown = display_of(self.frame.masts[name].showing(self.state))
            self.state.update(lamps.facts_of(self.movements.apparatus, name, shown))

    def _answer(self, change: Change) -> None:
        name = change.fact.id
        if change.fact.kind == "vehicles":
            circuit = CircuitId(name)
            for path in self._followed:
                place = self.movements.place_after(path, circuit, change.new, self.state)
                self.state[train_on(path)] = place
            self.network.set(facts.circuit(circuit), change.new)
        if change.fact not in self.movements.apparatus.controls:
            return
        lever = self.station.levers.by_id[LeverId(name)]
        if lever.is_individual:  # its drive may start as a low signal closes
            self._light_signals()
        if self._feared and (control := self._feared.at_throw_of):
            if control.fact == change.fact and (change.old, change.new) in control.throws:
                self.has_met_hazard |= self._feared.present.holds(self.state)
        position: Position = change.new
        for points in lever.points:
            self.network.set(true_facts.blades(points), position.lie)
            self.network.set(facts.detection(points), position.lie)
        for barrier in lever.barriers:
            booms: Literal["open", "closed"] = "open" if position is Position.R else "closed"
            self.network.set(true_facts.booms(barrier), booms)
            self.network.set(facts.barrier(barrier), booms)


def train_passing(route: Route) -> Iterator[Command]:
    """A short train runs the length of a route, and is taken away."""
    for behind, ahead in zip((None, *route.circuits), (*route.circuits, None), strict=True):
        if ahead:
            yield Occupy(ahead)
        if behind:
            yield Vacate(behind)
