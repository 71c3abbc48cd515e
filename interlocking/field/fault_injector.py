"""Starts and ends faults, lasting or intermittent, wherever they belong."""

from functools import partial

from interlocking import parameters
from interlocking.apparatus import facts
from interlocking.field.lineside import Lineside
from interlocking.field.traffic import Traffic
from interlocking.field.world import World
from interlocking.vocabulary.events import FaultChanged
from interlocking.vocabulary.faults import Fault, FaultKind
from interlocking.vocabulary.ids import CircuitId, TrainId


class FaultInjector:
    """Knows which faults are on, and switches intermittent ones on and off."""

    def __init__(self, world: World, lineside: Lineside, traffic: Traffic) -> None:
        self._world, self.lineside, self._traffic = world, lineside, traffic
        self.faults: dict[Fault, bool] = {}  # True if intermittent

    def start(self, fault: Fault, intermittent: bool = False) -> None:
        if fault not in self.faults:
            self._world.emit(FaultChanged(fault, is_on=True))
        self.faults[fault] = intermittent
        self._world.clock.cancel(fault)
        self._show(fault, True)

    def end(self, fault: Fault) -> None:
        if fault in self.faults:
            del self.faults[fault]
            self._world.emit(FaultChanged(fault, is_on=False))
            self._world.clock.cancel(fault)
            self._show(fault, False)

    def end_after(self, fault: Fault, time: int) -> None:
        self._world.clock.after(time, (fault, "end"), partial(self.end, fault))

    def _show(self, fault: Fault, present: bool) -> None:
        if self.faults.get(fault):
            spell = self._world.chance(str(fault), *parameters.INTERMITTENT_SPELL)
            self._world.clock.after(spell, fault, partial(self._show, fault, not present))
        if fault.kind is FaultKind.WAGONS:
            self._wagons(CircuitId(fault.place), present)
        elif fault.kind in (FaultKind.TAIL, FaultKind.STALL):
            self._train(fault, present)
        else:
            self.lineside.set_fault(fault, present)

    def _wagons(self, circuit: CircuitId, present: bool) -> None:
        if not present:
            self._traffic.remove_vehicle(circuit)
            return
        self._traffic.place_vehicle(circuit, is_known=False)
        for route in self._world.frame.station.train_routes:
            if (
                route.circuits[0] == circuit
                and self._world.network.state[facts.clearance(route)] == "clear"
            ):
                self._traffic.forget_train_of(route)  # they came from no signal

    def _train(self, fault: Fault, present: bool) -> None:
        if train := self._traffic.trains.get(TrainId(fault.place)):
            if fault.kind is FaultKind.TAIL:
                train.will_part = present
            else:
                train.driver.will_stall = present
                train.drive()
