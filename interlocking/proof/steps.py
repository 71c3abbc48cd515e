"""Everything that can happen next, read off the frame's own tables, with a field around them."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.ace.levers import Lever
from interlocking.field import true_facts
from interlocking.grouping import grouped
from interlocking.logic.guards import FALSE, TRUE, Guard, all_of, any_of, is_
from interlocking.logic.tables import AUTO, Device, Row
from interlocking.proof.properties import observers, short_of
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import CircuitId, LeverId
from interlocking.vocabulary.states import LIES

# Keys stay sealed, and no guard of the frame reads the others.
LEFT_OUT = ("key", "call", "bell", "pedal", "road", "TemS", "TemV")


class Step(NamedTuple):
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


def failure(fact: Fact) -> Fact:
    """sound or failed. It may be either at each step, so faults come and go at will."""
    return Fact("failure", f"{fact.kind} {fact.id}")


def indication(fact: Fact, state: str) -> Guard | None:
    """What makes an indication show a state. A failure only ever takes the good news away."""
    sound = is_(failure(fact), "sound")
    match fact.kind:
        case "circuit":
            shows_free = is_(true_facts.vehicles(CircuitId(fact.id)), "free") & sound
            return shows_free if state == "free" else ~shows_free
        case "points" | "barrier":
            really: Fact = Fact("blades" if fact.kind == "points" else "booms", fact.id)
            good = LIES if fact.kind == "points" else ("open", "closed")
            if state == "none":
                return ~(is_(really, *good) & sound)
            return is_(really, state) & sound
        case "key":
            return TRUE if state == "sealed" else FALSE
    return None


class System:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        plan = frame.station.plan
        devices = (*frame.devices, *observers(frame))
        self.devices = {it.fact: it for it in devices if it.fact.kind not in LEFT_OUT}
        # The first state of each is that of rest.
        self.states: dict[Fact, tuple[str, ...]] = {
            **{fact: it.table.states for fact, it in self.devices.items()},
            **{true_facts.blades(name): ("N", "R", "moving") for name in plan.track.points},
            **{true_facts.booms(name): ("open", "closed", "moving") for name in plan.barriers},
        }
        self.inputs = dict(self._inputs())
        self._hearers = grouped(
            ((wire.source, wire.pulse), (device, wire.trigger))
            for device in self.devices.values()
            for wire in device.wires
        )
        self._routes_over = grouped(
            (circuit, route)
            for route in frame.station.train_routes
            for circuit in route.circuits_wanted_free
        )

    def _inputs(self) -> Iterator[tuple[Fact, tuple[str, ...]]]:
        for fact in (
            *self.frame.inputs,
            *(it for it in self.states if it not in self.devices),
        ):
            if fact.kind in ("circuit", "points", "barrier", "blades", "booms"):
                yield failure(fact), ("sound", "failed")
            elif fact.kind == "health":
                yield fact, ("sound", "failed")
            elif fact.kind == "line":
                yield fact, ("free", "occupied")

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
        if device.fact.kind == "lever" and row.trigger != AUTO:
            effects |= _machines_started(self.frame.station.levers.by_id[LeverId(device.fact.id)])
        if device.fact.kind == "vehicles" and row.dest == "occupied":
            enabled &= self._nothing_drops_ahead_of_a_train(CircuitId(device.fact.id))
        return Step(device.fact, row, enabled, effects)

    def _nothing_drops_ahead_of_a_train(self, circuit: CircuitId) -> Guard:
        """What is assumed of vehicles: only a train itself enters the track promised to it."""
        routes = self._routes_over.get(circuit, ())
        return ~any_of(short_of(route, route.circuits.index(circuit) - 1) for route in routes)


def _machines_started(lever: Lever) -> dict[Fact, list[tuple[Guard, str]]]:
    """A machine whose motor has failed stays where it is."""
    machines: list[Fact] = [
        *map(true_facts.blades, lever.points),
        *map(true_facts.booms, lever.barriers),
    ]
    return {it: [(is_(failure(it), "sound"), "moving")] for it in machines}
