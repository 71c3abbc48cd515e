"""Point machines, barriers and track circuits, and the faults between them and the frame."""

from functools import partial

from interlocking import parameters
from interlocking.apparatus import facts
from interlocking.field import true_facts
from interlocking.field.faults import Fault
from interlocking.field.world import World
from interlocking.logic.guards import Fact
from interlocking.logic.network import Change
from interlocking.plan.track import other_lie

_ON_THE_SUPPLY = ("lamp", "block")  # as well as every circuit, detection and motor


class Lineside:
    def __init__(self, world: World) -> None:
        self._world = world
        self._network = world.network
        self.faults: dict[Fault, None] = {}
        self.clamped: set[str] = set()
        self.is_instant = False  # while a scenario's starting state is being set
        self._stuck: set[str] = set()  # circuits that have stayed occupied behind a train
        self._barred: dict[str, str] = {}  # the lie that an obstruction keeps points from

    def has(self, kind: str, *names: str) -> bool:
        return Fault(kind, names) in self.faults

    def set_fault(self, fault: Fault, present: bool) -> None:
        if present == (fault in self.faults):
            return
        if present:
            self.faults[fault] = None
        else:
            del self.faults[fault]
        name = fault.names[0] if fault.names else ""
        if fault.kind == "obstruction" and present:
            lever = self._network.state[self._lever_of(name)]
            self._barred[name] = other_lie(lever[-1])
        elif fault.kind == "obstruction":
            del self._barred[name]
            if self._world.blades(name) == "moving":
                self._run_motor(name, self._network.state[self._lever_of(name)][-1])
        elif fault.kind == "circuit_sticks":
            self._stuck.discard(name)
        elif fault.kind in ("barrier", "supply") and not present:
            self._resume_barriers()
        self._indicate_all()

    def _lever_of(self, points: str) -> Fact:
        return facts.lever(self._world.frame.station.levers.of_points[points])

    def follow(self, change: Change) -> None:
        """Drive the machines from their levers, and the indications from the truth."""
        name = change.fact.id
        match change.fact.kind:
            case "lever":
                self._obey_lever(name, change)
            case "vehicles":
                if change.new == "free" and self.has("circuit_sticks", name):
                    self._stuck.add(name)
                self._indicate_circuit(name)
            case "blades":
                self._indicate_points(name)
            case "booms":
                self._indicate_barrier(name)

    def _obey_lever(self, name: str, change: Change) -> None:
        lever = self._world.frame.station.levers.by_id[name]
        if lever.kind == "points" and change.new.startswith("mid"):
            for points in lever.works:
                self._run_motor(points, change.new[-1])
        elif lever.kind == "barriers" and change.new != "N":
            self._run_barriers(lever.works[0], "open" if change.new == "R" else "closed")

    def _run_motor(self, points: str, lie: str) -> None:
        if not (self.has("motor", points) or self.has("supply")):
            self.move_blades(points, lie, parameters.POINT_THROW_TIME)

    def move_blades(self, points: str, lie: str, time: int) -> None:
        if points in self.clamped or self._world.blades(points) == lie:
            return
        for consist in list(self._world.standing_on[self._world.plan.track.points[points]]):
            consist.wreck("derailment", points)
        self._travel(
            true_facts.blades(points), "moving" if self._barred.get(points) == lie else lie, time
        )

    def _run_barriers(self, name: str, goal: str) -> None:
        is_dead = self.has("supply") or (goal == "closed" and self.has("barrier", name))
        if not is_dead and self._network.state[true_facts.booms(name)] != goal:
            self._travel(true_facts.booms(name), goal, parameters.BARRIER_TIME)

    def _resume_barriers(self) -> None:
        for name, lever in self._world.frame.station.levers.of_barrier.items():
            is_open = self._network.state[facts.lever(lever)] == "R"
            self._run_barriers(name, "open" if is_open else "closed")

    def _travel(self, fact: Fact, goal: str, time: int) -> None:
        self._network.set(fact, "moving")
        time = 0 if self.is_instant else time
        self._world.clock.after(time, fact, partial(self._network.set, fact, goal))

    def _indicate_all(self) -> None:
        for fact in self._world.frame.indications:
            if fact.kind == "health":
                kind, *names = fact.id.split()
                is_dead = self.has(kind, *names) or (kind in _ON_THE_SUPPLY and self.has("supply"))
                self._network.set(fact, "failed" if is_dead else "sound")
            elif fact.kind == "circuit":
                self._indicate_circuit(fact.id)
            elif fact.kind == "points":
                self._indicate_points(fact.id)
            elif fact.kind == "barrier":
                self._indicate_barrier(fact.id)

    def _indicate_circuit(self, name: str) -> None:
        has_failed = self.has("circuit", name) or name in self._stuck or self.has("supply")
        shown = "occupied" if has_failed else self._network.state[true_facts.vehicles(name)]
        self._network.set(facts.circuit(name), shown)
        self._network.set(facts.panel(name), "occupied" if self.has("panel_lamp", name) else shown)

    def _indicate_points(self, name: str) -> None:
        really = self._world.blades(name)
        is_lost = really == "moving" or self.has("detection", name) or self.has("supply")
        self._network.set(facts.detection(name), "none" if is_lost else really)

    def _indicate_barrier(self, name: str) -> None:
        really = self._network.state[true_facts.booms(name)]
        is_lost = really == "moving" or self.has("barrier_detection", name) or self.has("supply")
        self._network.set(facts.barrier(name), "none" if is_lost else really)
