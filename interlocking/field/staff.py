"""The pointsman and the maintainer. They take their time, and report what is really there."""

from collections import deque
from collections.abc import Callable

from interlocking import parameters
from interlocking.field.consist import Rails
from interlocking.field.fault_injector import FaultInjector
from interlocking.field.traffic import Traffic
from interlocking.field.world import World
from interlocking.vocabulary.calls import Errand, Found, Job
from interlocking.vocabulary.equipment import Equipment
from interlocking.vocabulary.events import Happening, MaintainerReported, PointsmanReported
from interlocking.vocabulary.faults import LOOK_ALIKES, Fault, FaultKind
from interlocking.vocabulary.ids import BarrierId, CircuitId, ElementId
from interlocking.vocabulary.states import Lie

Task = Callable[[], Happening]  # does the work, and returns the report


class Worker:
    """Does one task at a time, in the order asked."""

    def __init__(self, world: World) -> None:
        self._world = world
        self._tasks: deque[tuple[int, Task]] = deque()

    def give(self, time: int, task: Task) -> None:
        self._tasks.append((time, task))
        if len(self._tasks) == 1:
            self._begin()

    def _begin(self) -> None:
        self._world.clock.after(self._tasks[0][0], self, self._finish)

    def _finish(self) -> None:
        _, task = self._tasks.popleft()
        self._world.emit(task())
        if self._tasks:
            self._begin()


class Pointsman(Worker):
    """Looks at circuits, and works points and crossings by hand."""

    def __init__(self, rails: Rails, traffic: Traffic, injector: FaultInjector) -> None:
        super().__init__(rails.world)
        self._rails, self._traffic, self._injector = rails, traffic, injector
        self._lineside = injector.lineside
        self._errands: deque[Errand] = deque()

    @property
    def errand(self) -> Errand | None:
        """The one that he is on."""
        return self._errands[0] if self._errands else None

    def send(self, errand: Errand) -> None:
        self._errands.append(errand)
        self._world.guarded.clear()  # there is one of him, so he leaves his crossing
        time = parameters.POINTSMAN_TIMES[errand.job]
        self.give(time, lambda: PointsmanReported(errand, self._do(errand)))

    def _do(self, errand: Errand) -> Found:
        self._errands.popleft()
        match errand.job:
            case Job.LOOK:
                return self._look(CircuitId(errand.place))
            case Job.CLEAR:
                return self._clear(CircuitId(errand.place))
            case Job.INSPECT:
                return self._inspect(ElementId(errand.place))
            case Job.CRANK:
                assert errand.lie
                return self._crank(ElementId(errand.place), errand.lie)
            case Job.THROW:
                assert errand.lie
                return self._throw(ElementId(errand.place), errand.lie)
            case Job.CLAMP:
                return self._clamp(ElementId(errand.place))
            case Job.UNCLAMP:
                self._lineside.clamped.discard(ElementId(errand.place))
            case Job.GUARD if not self._tasks:
                self._world.guarded.add(BarrierId(errand.place))
        return Found.DONE

    def _look(self, circuit: CircuitId) -> Found:
        if not (there := self._rails.on_circuit(circuit)):
            self._world.found_empty.add(circuit)
            return Found.EMPTY
        self._world.found_empty.discard(circuit)
        return Found.TRAIN if any(it.is_a_train for it in there) else Found.WAGONS

    def _clear(self, circuit: CircuitId) -> Found:
        self._injector.end(Fault(FaultKind.WAGONS, circuit))
        for consist in self._rails.on_circuit(circuit):
            self._traffic.remove_wagons(consist.name)
        return self._look(circuit)

    def _inspect(self, points: ElementId) -> Found:
        if self._lineside.has(FaultKind.OBSTRUCTION, points):
            self._injector.end(Fault(FaultKind.OBSTRUCTION, points))
            return Found.UNBLOCKED
        return Found(self._world.blades(points))

    def _crank(self, points: ElementId, lie: Lie) -> Found:
        return self._move_by_hand([points], lie)

    def _throw(self, points: ElementId, lie: Lie) -> Found:
        """One key serves all that are coupled. He leaves them if the order has been changed."""
        levers = self._world.frame.station.levers
        lever = levers.by_id[levers.of_points[points]]
        if self._world.network.state[lever.drive].lie != lie:
            return Found(self._world.blades(points))
        return self._move_by_hand(lever.points, lie)

    def _move_by_hand(self, group: list[ElementId], lie: Lie) -> Found:
        if any(self._rails.standing_on[self._world.plan.track.points[it]] for it in group):
            return Found.VEHICLE_ON_THEM
        if not self._lineside.clamped.isdisjoint(group):
            return Found.STILL_CLAMPED
        for points in group:
            self._injector.end(Fault(FaultKind.OBSTRUCTION, points))
            self._lineside.crank(points, lie)
        return Found(lie)

    def _clamp(self, points: ElementId) -> Found:
        if (blades := self._world.blades(points)) != "moving":
            self._lineside.clamped.add(points)
        return Found(blades)


class Maintainer:
    """Mends what he is sent to, and reseals every key while he is there.

    Most of his time goes in coming, so one call does not hold up another.
    """

    def __init__(self, world: World, injector: FaultInjector) -> None:
        self._world, self._injector = world, injector
        self.repair_time = parameters.REPAIR_TIME

    def send(self, equipment: Equipment) -> None:
        def arrive() -> None:
            self._world.emit(self._mend(equipment))

        self._world.clock.after(self.repair_time, arrive, arrive)

    def _mend(self, equipment: Equipment) -> Happening:
        frame, network = self._world.frame, self._world.network
        found = [
            fault
            for fault in self._injector.faults
            if fault.kind not in LOOK_ALIKES and frame.equipment_with(fault) == equipment
        ]
        for fault in found:
            self._injector.end(fault)
        for fact in network.devices:
            if fact.kind == "key":
                network.fire(fact, "reseal")
        return MaintainerReported(equipment, tuple(fault.kind for fault in found))
