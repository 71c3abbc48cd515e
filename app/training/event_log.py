"""Everything that has happened in a shift, in twelve bytes each: the same few things recur."""

import hashlib
import json
from array import array
from collections.abc import Iterator
from typing import TypeVar

from interlocking.terms import Event, Happening

Kind = TypeVar("Kind", bound=Happening)


class EventLog:
    """Happenings in their order, each with its time."""

    def __init__(self) -> None:
        self._times, self._indexes = array("q"), array("I")
        self._distinct: list[Happening] = []
        self._index_of: dict[Happening, int] = {}

    def append(self, time: int, happening: Happening) -> None:
        index = self._index_of.setdefault(happening, len(self._distinct))
        if index == len(self._distinct):
            self._distinct.append(happening)
        self._times.append(time)
        self._indexes.append(index)

    def __len__(self) -> int:
        return len(self._times)

    def __iter__(self) -> Iterator[tuple[int, Happening]]:
        return self.since(0)

    def since(self, count: int) -> Iterator[tuple[int, Happening]]:
        """All but the first so many."""
        happenings = map(self._distinct.__getitem__, self._indexes[count:])
        return zip(self._times[count:], happenings, strict=True)

    def of(self, kind: type[Kind]) -> list[tuple[int, Kind]]:
        return [(time, happening) for time, happening in self if isinstance(happening, kind)]

    def as_events(self) -> list[Event]:
        return [happening.as_event(time) for time, happening in self]

    def digest(self) -> str:
        return hashlib.sha256(json.dumps(self.as_events(), sort_keys=True).encode()).hexdigest()
