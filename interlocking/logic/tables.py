"""State tables, and the devices that are wired from them."""

from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from interlocking.grouping import grouped
from interlocking.logic.guards import TRUE, Guard
from interlocking.vocabulary.fact import Fact

AUTO = "auto"  # the trigger of a row that is taken as soon as its guard holds
TIMEOUT = "timeout"  # the trigger that comes when a device has stayed its time in a state


class Row(NamedTuple):
    """One move of a device: from a state, on a trigger, if a guard holds."""

    source: str
    trigger: str
    dest: str
    guard: str = ""  # a name: each device brings its own expression for it
    pulses: tuple[str, ...] = ()  # heard at the same instant by the devices wired to this one


@dataclass(frozen=True, eq=False)
class Table:
    """The behaviour of one kind of device. The first row starts from the state of rest."""

    name: str
    rows: tuple[Row, ...]

    @cached_property
    def states(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for row in self.rows for name in (row.source, row.dest)))

    @property
    def rest(self) -> str:
        return self.rows[0].source

    @cached_property
    def _rows(self) -> dict[tuple[str, str], list[Row]]:
        return grouped(((row.source, row.trigger), row) for row in self.rows)

    def rows_from(self, source: str, trigger: str) -> list[Row]:
        return self._rows.get((source, trigger), [])

    def way(self, source: str, dest: str) -> list[Row]:
        """The fewest rows that lead from one state to another."""
        ways: dict[str, list[Row]] = {source: []}
        pending = deque([source])
        while dest not in ways:
            here = pending.popleft()
            for row in self.rows:
                if row.source == here and row.dest not in ways:
                    ways[row.dest] = [*ways[here], row]
                    pending.append(row.dest)
        return ways[dest]


class Wire(NamedTuple):
    """Makes a pulse of another device a trigger of this one."""

    source: Fact
    pulse: str
    trigger: str


@dataclass(frozen=True, eq=False)
class Device:
    """A state table, with its own guards and its wires to other devices."""

    fact: Fact
    table: Table
    guards: Mapping[str, Guard] = field(default_factory=dict)
    wires: tuple[Wire, ...] = ()
    timers: Mapping[str, int] = field(default_factory=dict)  # state -> milliseconds to TIMEOUT

    def guard(self, row: Row) -> Guard:
        return self.guards[row.guard] if row.guard else TRUE
