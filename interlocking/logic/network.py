"""Runs wired devices on `transitions` machines, looking again only at what a change touches."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple

from transitions import EventData, Machine

from interlocking.logic.guards import Guard
from interlocking.logic.tables import AUTO, Device, Row, Table
from interlocking.vocabulary.fact import Fact, State, Value


class Change(NamedTuple):
    """A fact has gone from one state to another."""

    fact: Fact
    old: Any
    new: Any


def machine_arguments(
    table: Table, callbacks: Callable[[Row], dict[str, object]]
) -> dict[str, Any]:
    """A table as `transitions` takes it, whether to run it or to draw it."""
    rows = [
        {"trigger": row.trigger, "source": row.source, "dest": row.dest, **callbacks(row)}
        for row in table.rows
    ]
    states = list(table.states)
    return {"states": states, "initial": table.rest, "transitions": rows, "auto_transitions": False}


class _Model:
    """What `transitions` drives. Its state lives in the network, where guards read it."""

    def __init__(self, device: Device, network: "Network") -> None:
        self.device = device
        self._network = network

    @property
    def state(self) -> str:
        state: str = self._network.state[self.device.fact]
        return state

    @state.setter
    def state(self, value: str) -> None:
        self._network.values[self.device.fact] = value


class Network:
    """The state of every device and input, and the machines that change it."""

    def __init__(self, devices: Iterable[Device], inputs: Mapping[Fact, str]) -> None:
        self.devices = {device.fact: device for device in devices}
        self.values: dict[Fact, Any] = dict(inputs)
        self.values |= {fact: device.table.rest for fact, device in self.devices.items()}
        self.state: State = self.values  # the same, read with each fact's own type
        self._models = {fact: _Model(device, self) for fact, device in self.devices.items()}
        self._machines: dict[Table, Machine] = {}
        self._readers: defaultdict[Fact, dict[Fact, None]] = defaultdict(dict)
        self.hearers: defaultdict[tuple[Fact, str], list[tuple[Fact, str]]] = defaultdict(list)
        self._automatic: dict[tuple[Fact, str], list[Guard]] = {}
        self._restless: dict[Fact, None] = {}  # ordered, so that every run settles the same way
        self._changes: list[Change] = []
        self._before: State = self.state
        self._taken: list[tuple[Fact, Row]] = []
        for device in self.devices.values():
            self._wire(device)

    def _wire(self, device: Device) -> None:
        for wire in device.wires:
            self.hearers[wire.source, wire.pulse].append((device.fact, wire.trigger))
        for row in device.table.rows:
            if row.trigger == AUTO:
                self._automatic.setdefault((device.fact, row.source), []).append(device.guard(row))
                for fact in (device.fact, *device.guard(row).facts()):
                    self._readers[fact][device.fact] = None

    def warm_up(self) -> Iterator[None]:
        for table in dict.fromkeys(device.table for device in self.devices.values()):
            self._machine(table)
            yield

    def _machine(self, table: Table) -> Machine:
        def callbacks(row: Row) -> dict[str, object]:
            return {"conditions": partial(self._allows, row), "after": partial(self._note, row)}

        if table not in self._machines:
            arguments = machine_arguments(table, callbacks)
            self._machines[table] = Machine(model=None, send_event=True, **arguments)
        return self._machines[table]

    def _allows(self, row: Row, event: EventData) -> bool:
        assert isinstance(event.model, _Model)
        return event.model.device.guard(row).holds(self._before)

    def _note(self, row: Row, event: EventData) -> None:
        assert isinstance(event.model, _Model)
        self._taken.append((event.model.device.fact, row))

    def _trigger(self, fact: Fact, trigger: str) -> bool:
        model = self._models[fact]
        if not model.device.table.rows_from(model.state, trigger):
            return False
        return bool(self._machine(model.device.table).events[trigger].trigger(model))

    def fire(self, fact: Fact, trigger: str) -> bool:
        """Take one row, and with it the rows of the devices that hear its pulses.

        They all move at one instant: each guard reads the state from before the move.
        """
        self._taken = []
        if not self._trigger(fact, trigger):
            return False
        _, row = self._taken[0]
        self._before = earlier = _Earlier(self.state, self._taken)
        for pulse in row.pulses:
            for hearer, heard_as in self.hearers.get((fact, pulse), ()):
                if not earlier.has_moved(hearer):
                    self._trigger(hearer, heard_as)
        self._before = self.state
        for moved, taken in self._taken:
            self._changed(Change(moved, taken.source, taken.dest))
        return True

    def set(self, fact: Fact[Value], value: Value) -> None:
        """Change an input: a fact that no table governs."""
        old = self.values[fact]
        if old != value:
            self.values[fact] = value
            self._changed(Change(fact, old, self.values[fact]))

    def _changed(self, change: Change) -> None:
        self._changes.append(change)
        self._restless.update(self._readers.get(change.fact, {}))

    @property
    def is_settled(self) -> bool:
        return not self._changes

    def settle(self) -> list[Change]:
        """Take automatic rows until none is open. Returns every change since the last call."""
        while self._restless:
            fact = next(iter(self._restless))
            del self._restless[fact]
            # Most of these stay put, and asking the guards first is far cheaper than a trigger.
            for guard in self._automatic.get((fact, self.state[fact]), ()):
                if guard.holds(self.state):
                    self.fire(fact, AUTO)
                    break
        changes, self._changes = self._changes, []
        return changes


class _Earlier(dict[Fact, Any]):
    """The state as it was before some rows were taken."""

    def __init__(self, state: State, taken: list[tuple[Fact, Row]]) -> None:
        self._state = state
        self._taken = taken

    def has_moved(self, fact: Fact) -> bool:
        return any(moved == fact for moved, _ in self._taken)

    def __missing__(self, fact: Fact) -> Any:
        sources = (row.source for moved, row in self._taken if moved == fact)
        return next(sources, self._state[fact])
