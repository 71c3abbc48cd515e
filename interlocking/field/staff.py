"""The pointsman and the maintainer. They take their time, and report what is really there."""

from collections import deque
from collections.abc import Callable
from functools import partial

from interlocking import parameters
from interlocking.field import true_facts
from interlocking.field.fault_injector import FaultInjector
from interlocking.field.faults import LOOK_ALIKES, Fault, device_of
from interlocking.field.traffic import Traffic
from interlocking.field.world import World

Job = Callable[[], str]  # does the work, and returns what was found


class Worker:
    """Does one job at a time, in the order asked."""

    def __init__(self, world: World, name: str) -> None:
        self._world, self._name = world, name
        self.jobs: deque[tuple[str, int, Job]] = deque()

    def give(self, order: str, time: int, job: Job) -> None:
        self.jobs.append((order, time, job))
        if len(self.jobs) == 1:
            self._begin()

    def _begin(self) -> None:
        self._world.clock.after(self.jobs[0][1], self, self._finish)

    def _finish(self) -> None:
        order, _, job = self.jobs.popleft()
        self._world.emit(self._name, order, found=job())
        if self.jobs:
            self._begin()


class Staff:
    def __init__(self, world: World, traffic: Traffic, injector: FaultInjector) -> None:
        self._world, self._traffic, self._injector = world, traffic, injector
        self._lineside = injector.lineside
        self.pointsman = Worker(world, "pointsman")
        self.maintainer = Worker(world, "maintainer")
        self.repair_time = parameters.REPAIR_TIME

    def send_pointsman(self, job: str, place: str, *more: str) -> None:
        jobs: dict[str, Callable[..., str]] = {
            "look": self._look,
            "clear": self._clear,
            "inspect": self._inspect,
            "crank": self._crank,
            "clamp": self._clamp,
            "unclamp": self._unclamp,
            "guard": self._guard,
        }
        order = " ".join((job, place, *more))
        self.pointsman.give(
            order, parameters.POINTSMAN_TIMES[job], partial(jobs[job], place, *more)
        )

    def _look(self, circuit: str) -> str:
        elements = self._world.plan.track.circuits[circuit]
        there = [consist.name for it in elements for consist in self._world.standing_on[it]]
        if not there:
            self._world.found_empty.add(circuit)
            return "empty"
        self._world.found_empty.discard(circuit)
        return "train" if any(name in self._traffic.trains for name in there) else "wagons"

    def _clear(self, circuit: str) -> str:
        self._injector.end(Fault("wagons", (circuit,)))
        for element in self._world.plan.track.circuits[circuit]:
            for consist in list(self._world.standing_on[element]):
                self._traffic.remove_wagons(consist.name)
        return self._look(circuit)

    def _inspect(self, points: str) -> str:
        obstruction = Fault("obstruction", (points,))
        if self._lineside.has("obstruction", points):
            self._injector.end(obstruction)
            return "unblocked"
        return self._world.blades(points)

    def _crank(self, points: str, lie: str) -> str:
        if self._world.standing_on[self._world.plan.track.points[points]]:
            return "vehicle_on_them"
        if points in self._lineside.clamped:
            return "still_clamped"
        self._injector.end(Fault("obstruction", (points,)))
        self._world.clock.cancel(true_facts.blades(points))
        self._world.network.set(true_facts.blades(points), lie)
        return lie

    def _clamp(self, points: str) -> str:
        if (lie := self._world.blades(points)) != "moving":
            self._lineside.clamped.add(points)
        return lie

    def _unclamp(self, points: str) -> str:
        self._lineside.clamped.discard(points)
        return "done"

    def _guard(self, barrier: str) -> str:
        self._world.guarded.add(barrier)
        return "done"

    def send_maintainer(self, *device: str) -> None:
        """He mends what he is sent to, and reseals every key while he is there."""
        self.maintainer.give(" ".join(device), self.repair_time, partial(self._mend, device))

    def _mend(self, device: tuple[str, ...]) -> str:
        frame, network = self._world.frame, self._world.network
        found = [
            fault
            for fault in self._injector.faults
            if fault.kind not in LOOK_ALIKES and device_of(frame, fault) == device
        ]
        for fault in found:
            self._injector.end(fault)
        for fact in network.devices:
            if fact.kind == "key":
                network.fire(fact, "reseal")
        return " ".join(fault.kind for fault in found)
