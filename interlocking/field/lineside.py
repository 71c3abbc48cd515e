"""Point machines, barriers and track circuits, and the faults between them and the frame."""

from functools import partial

from interlocking import parameters
from interlocking.apparatus import facts
from interlocking.apparatus.ace.levers import Lever
from interlocking.field import true_facts
from interlocking.field.consist import Rails
from interlocking.logic.network import Change
from interlocking.vocabulary.events import MishapKind
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.faults import Fault, FaultKind
from interlocking.vocabulary.ids import BarrierId, CircuitId, ElementId, LeverId
from interlocking.vocabulary.states import Booms, Lie, Occupancy, Position, other_lie
from interlocking.vocabulary.stroke import SHARES, Stroke

_ON_THE_SUPPLY = (FaultKind.LAMP, FaultKind.BLOCK)  # and every circuit, detection and motor


class Lineside:
    """Drives the machines, and reports them to the frame as the faults allow."""

    def __init__(self, rails: Rails) -> None:
        self._rails, self._world, self._network = rails, rails.world, rails.world.network
        self.faults: dict[Fault, None] = {}
        self.clamped: set[ElementId] = set()
        self.strokes: dict[Fact, Stroke] = {}  # the latest of each machine, only for drawing
        self.is_instant = False  # while a scenario's starting state is being set
        self._stuck: set[CircuitId] = set()  # circuits that have stayed occupied behind a train
        self.barred: dict[ElementId, Lie] = {}  # the lie that an obstruction keeps points from

    def has(self, kind: FaultKind, place: str = "") -> bool:
        return Fault(kind, place) in self.faults

    def set_fault(self, fault: Fault, present: bool) -> None:
        if present == (fault in self.faults):
            return
        if present:
            self.faults[fault] = None
        else:
            del self.faults[fault]
        if fault.kind is FaultKind.OBSTRUCTION:
            self._obstruct(ElementId(fault.place), present)
        elif fault.kind is FaultKind.CIRCUIT_STICKS:
            self._stuck.discard(CircuitId(fault.place))
        elif fault.kind in (FaultKind.BARRIER, FaultKind.SUPPLY) and not present:
            self._resume_barriers()
        self._indicate_all()

    def _obstruct(self, points: ElementId, present: bool) -> None:
        lie = self._lever_of(points).lie
        if present:
            self.barred[points] = other_lie(lie)
            return
        del self.barred[points]
        if self._world.blades(points) == "moving":
            self._run_motor(points, lie)

    def _lever_of(self, points: ElementId) -> Position:
        levers = self._world.frame.station.levers
        return self._network.state[levers.by_id[levers.of_points[points]].drive]

    def follow(self, change: Change) -> None:
        """Drive the machines from their levers, and the indications from the truth."""
        name = change.fact.id
        match change.fact.kind:
            case "lever" | "drive":
                lever = self._world.frame.station.levers.by_id[LeverId(name)]
                if lever.drive == change.fact and not lever.frees_a_key:
                    self._obey(lever, change.new)
            case "vehicles":
                if change.new == "free" and self.has(FaultKind.CIRCUIT_STICKS, name):
                    self._stuck.add(CircuitId(name))
                self._indicate_circuit(CircuitId(name))
            case "blades":
                self._indicate_points(ElementId(name))
            case "booms":
                self._indicate_barrier(BarrierId(name))

    def _obey(self, lever: Lever, position: Position) -> None:
        if position.is_mid_stroke:
            for points in lever.points:
                self._run_motor(points, position.lie)
        if position is not Position.N:
            for barrier in lever.barriers:
                self._run_barriers(barrier, "open" if position is Position.R else "closed")

    def _run_motor(self, points: ElementId, lie: Lie) -> None:
        if not (self.has(FaultKind.MOTOR, points) or self.has(FaultKind.SUPPLY)):
            self.move_blades(points, lie, parameters.POINT_THROW_TIME)

    def move_blades(self, points: ElementId, lie: Lie, time: int) -> None:
        if points in self.clamped or self._world.blades(points) == lie:
            return
        for consist in list(self._rails.standing_on[self._world.plan.track.points[points]]):
            consist.wreck(MishapKind.DERAILMENT, points)
        self._travel(
            true_facts.blades(points), "moving" if self.barred.get(points) == lie else lie, time
        )

    def _run_barriers(self, name: BarrierId, goal: Booms) -> None:
        is_dead = self.has(FaultKind.SUPPLY) or (
            goal == "closed" and self.has(FaultKind.BARRIER, name)
        )
        if not is_dead and self._network.state[true_facts.booms(name)] != goal:
            self._travel(true_facts.booms(name), goal, parameters.BARRIER_TIME)

    def _resume_barriers(self) -> None:
        levers = self._world.frame.station.levers
        for name, lever in levers.of_barrier.items():
            is_open = self._network.state[levers.by_id[lever].drive] is Position.R
            self._run_barriers(name, "open" if is_open else "closed")

    def _travel(self, fact: Fact, goal: str, time: int) -> None:
        now, time = self._world.clock.now, 0 if self.is_instant else time
        self.strokes[fact] = Stroke(now, now + time, self.share_of(fact), SHARES[goal])
        self._network.set(fact, "moving")
        self._world.clock.after(time, fact, partial(self._network.set, fact, goal))

    def crank(self, points: ElementId, lie: Lie) -> None:
        """By hand, and so at once as far as the railway can tell."""
        fact, now = true_facts.blades(points), self._world.clock.now
        self.strokes[fact] = Stroke(now, now, SHARES[lie], SHARES[lie])
        self._world.clock.cancel(fact)
        self._network.set(fact, lie)

    def share_of(self, fact: Fact) -> float:
        """How far over some blades are, or how far down some barriers."""
        state = self._network.state[fact]
        if state == "moving" and fact in self.strokes:
            return self.strokes[fact].at(self._world.clock.now)
        return SHARES[state]

    @property
    def is_moving(self) -> bool:
        return any(it.end_time > self._world.clock.now for it in self.strokes.values())

    def _indicate_all(self) -> None:
        plan = self._world.plan
        for circuit in plan.track.circuits:
            self._indicate_circuit(circuit)
        for points in plan.track.points:
            self._indicate_points(points)
        for barrier in plan.barriers:
            self._indicate_barrier(barrier)
        is_unfed = self.has(FaultKind.SUPPLY)
        for fault, health in self._world.frame.proved_parts.items():
            is_dead = fault in self.faults or (is_unfed and fault.kind in _ON_THE_SUPPLY)
            self._network.set(health, "failed" if is_dead else "sound")

    def _indicate_circuit(self, name: CircuitId) -> None:
        has_failed = (
            self.has(FaultKind.CIRCUIT, name) or name in self._stuck or self.has(FaultKind.SUPPLY)
        )
        shown: Occupancy = (
            "occupied" if has_failed else self._network.state[true_facts.vehicles(name)]
        )
        self._network.set(facts.circuit(name), shown)
        self._network.set(
            facts.panel(name), "occupied" if self.has(FaultKind.PANEL_LAMP, name) else shown
        )

    def _indicate_points(self, name: ElementId) -> None:
        really = self._world.blades(name)
        is_lost = self.has(FaultKind.DETECTION, name) or self.has(FaultKind.SUPPLY)
        self._network.set(
            facts.detection(name), "none" if is_lost or really == "moving" else really
        )

    def _indicate_barrier(self, name: BarrierId) -> None:
        really = self._network.state[true_facts.booms(name)]
        is_lost = self.has(FaultKind.BARRIER_DETECTION, name) or self.has(FaultKind.SUPPLY)
        self._network.set(facts.barrier(name), "none" if is_lost or really == "moving" else really)
