"""Point machines, barriers and track circuits, and the faults between them and the frame."""

from functools import partial

from interlocking import figures, truth
from interlocking.field.faults import Fault
from interlocking.field.world import World
from interlocking.frame import facts
from interlocking.logic.guards import Fact
from interlocking.logic.network import Change


class Lineside:
    def __init__(self, world: World) -> None:
        self._world = world
        self._network = world.network
        self.faults: dict[Fault, None] = {}

    def set_fault(self, fault: Fault, present: bool) -> None:
        if present:
            self.faults[fault] = None
        else:
            self.faults.pop(fault, None)
        health = facts.health(fault.kind, *fault.names)
        if health in self._network.state:
            self._network.set(health, "failed" if present else "sound")
        elif fault.kind == "circuit":
            self._indicate_circuit(*fault.names)
        else:
            self._indicate_points(*fault.names)

    def _has(self, kind: str, *names: str) -> bool:
        return Fault(kind, names) in self.faults

    def follow(self, change: Change) -> None:
        """Drive the machines from their levers, and the indications from the truth."""
        name = change.fact.id
        match change.fact.kind:
            case "lever":
                self._obey_lever(name, change.new)
            case "vehicles":
                self._indicate_circuit(name)
            case "blades":
                self._indicate_points(name)
            case "booms":
                self._network.set(facts.barrier(name), change.new.replace("moving", "none"))

    def _obey_lever(self, name: str, position: str) -> None:
        lever = self._world.frame.station.levers.by_id[name]
        if lever.kind == "points" and position.startswith("mid"):
            for points in lever.works:
                self._throw(points, position[-1])
        elif lever.kind == "barriers" and position != "N":
            goal = "open" if position == "R" else "closed"
            self._travel(truth.booms(lever.works[0]), goal, figures.BARRIER_TIME)

    def _throw(self, points: str, lie: str) -> None:
        for consist in list(self._world.standing_on[self._world.plan.track.points[points]]):
            consist.wreck("derailment", points)
        self._travel(truth.blades(points), lie, figures.POINT_THROW_TIME)

    def _travel(self, fact: Fact, goal: str, time: int) -> None:
        self._network.set(fact, "moving")
        self._world.clock.after(time, fact, partial(self._network.set, fact, goal))

    def _indicate_circuit(self, name: str) -> None:
        really = self._network.state[truth.vehicles(name)]
        self._network.set(facts.circuit(name), "occupied" if self._has("circuit", name) else really)

    def _indicate_points(self, name: str) -> None:
        really = self._world.blades(name)
        is_lost = really == "moving" or self._has("detection", name)
        self._network.set(facts.detection(name), "none" if is_lost else really)
