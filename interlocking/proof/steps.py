"""Everything that can happen next: the apparatus's own tables, with a field around them."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from interlocking.field import true_facts
from interlocking.grouping import grouped
from interlocking.logic.guards import FALSE, TRUE, Guard, all_of, any_of, is_
from interlocking.logic.tables import AUTO, Device, Row
from interlocking.proof import assumptions, lamps
from interlocking.proof.movements import Movements
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import CircuitId


class Step(NamedTuple):
    """One row of one device, with all that moves at the same instant."""

    fact: Fact
    row: Row
    enabled: Guard
    # What each fact becomes, and in which case. The cases of one fact exclude each other.
    effects: Mapping[Fact, list[tuple[Guard, str]]]

    @property
    def comes_from_outside(self) -> bool:
        """The frame has settled before any such step."""
        return self.row.trigger != AUTO

    def then_is(self, fact: Fact, states: tuple[str, ...]) -> Guard:
        """Whether a fact will be in one of these states, asked of the state before the step."""
        cases = self.effects[fact]
        stays = is_(fact, *states) & ~any_of(case for case, _ in cases)
        return stays | any_of(case for case, state in cases if state in states)


class System:
    """The states and the steps of an apparatus and its field."""

    def __init__(self, movements: Movements) -> None:
        apparatus, plan, paths = movements.apparatus, movements.plan, movements.paths.for_trains
        self._controls = apparatus.controls
        devices = (
            *apparatus.devices,
            *true_facts.occupancies(plan),
            *map(movements.follower, paths),
        )
        self.devices = {
            device.fact: device
            for device in devices
            if device.fact.kind not in assumptions.LEFT_OUT
        }
        # The first state of each is that of rest.
        self.states: dict[Fact, tuple[str, ...]] = {
            **{fact: device.table.states for fact, device in self.devices.items()},
            **{true_facts.blades(name): ("N", "R", "moving") for name in plan.track.points},
            **{true_facts.booms(name): ("open", "closed", "moving") for name in plan.barriers},
        }
        machines = (fact for fact in self.states if fact not in self.devices)
        self.inputs = dict(assumptions.free_to_change([*apparatus.inputs, *machines]))
        self._displays = {
            fact: states
            for signal in apparatus.signals
            for fact, states in lamps.definitions(apparatus, signal)
        }
        self._hearers = grouped(
            ((wire.source, wire.pulse), (device, wire.trigger))
            for device in self.devices.values()
            for wire in device.wires
        )
        self._promised_to = grouped((name, path) for path in paths for name in path.promised_free)

    def meaning(self, fact: Fact, state: str) -> Guard | None:
        """When a fact that merely follows from others, such as a lamp, is in a state."""
        if fact in self._displays:
            return self._displays[fact].get(state, FALSE)
        return assumptions.indication(fact, state)

    @property
    def at_rest(self) -> dict[Fact, Any]:
        return {fact: states[0] for fact, states in self.states.items()}

    def settled(self, among: Iterable[Fact]) -> Guard:
        """None of these devices has an automatic row open."""
        return all_of(
            ~(is_(device.fact, row.source) & device.guard(row))
            for device in filter(None, map(self.devices.get, among))
            for row in device.table.rows
            if row.trigger == AUTO
        )

    def steps(self) -> Iterator[Step]:
        for device in self.devices.values():
            heard = {wire.trigger for wire in device.wires}
            yield from (
                self.step(device, row) for row in device.table.rows if row.trigger not in heard
            )
        for fact, states in self.states.items():
            if fact.kind in ("blades", "booms"):
                # Either way, since a motor that fails may not answer a swing back.
                for state in states[:2]:
                    row = Row("moving", "arrive", state)
                    yield Step(fact, row, is_(fact, "moving"), {fact: [(TRUE, state)]})

    def step(self, device: Device, row: Row) -> Step:
        enabled = is_(device.fact, row.source) & device.guard(row)
        effects: dict[Fact, list[tuple[Guard, str]]] = {device.fact: [(TRUE, row.dest)]}
        for pulse in row.pulses:
            for hearer, trigger in self._hearers.get((device.fact, pulse), ()):
                effects.setdefault(hearer.fact, []).extend(
                    (is_(hearer.fact, heard.source) & hearer.guard(heard), heard.dest)
                    for heard in hearer.table.rows
                    if heard.trigger == trigger
                )
        control = self._controls.get(device.fact)
        if control and (row.source, row.dest) in control.starts:
            effects |= assumptions.machines_started(control)
        if device.fact.kind == "vehicles" and row.dest == "occupied":
            circuit = CircuitId(device.fact.id)
            enabled &= assumptions.may_be_entered(circuit, self._promised_to.get(circuit, ()))
        return Step(device.fact, row, enabled, effects)
