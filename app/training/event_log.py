"""Every event of a shift, in twelve bytes each: the same few things happen over and over."""

from array import array
from collections.abc import Iterator

from interlocking.events import Event


class EventLog:
    def __init__(self) -> None:
        self._times, self._kinds = array("q"), array("I")
        self._examples: list[Event] = []
        self._numbers: dict[tuple[object, ...], int] = {}

    def append(self, event: Event) -> None:
        key = (event.kind, event.id, *event.data.items())
        if self._numbers.setdefault(key, len(self._examples)) == len(self._examples):
            self._examples.append(event)
        self._times.append(event.t)
        self._kinds.append(self._numbers[key])

    def __len__(self) -> int:
        return len(self._times)

    def __iter__(self) -> Iterator[Event]:
        return self.since(0)

    def since(self, count: int) -> Iterator[Event]:
        """All but the first so many."""
        for time, number in zip(self._times[count:], self._kinds[count:], strict=True):
            yield Event(time, *self._examples[number][1:])
