"""Every event of a shift, in twelve bytes each: the same few things happen over and over."""

from array import array
from collections.abc import Iterator
from itertools import chain

from interlocking.events import Event


class EventLog:
    def __init__(self) -> None:
        self._times, self._kinds = array("q"), array("I")
        self._words: list[tuple[str, ...]] = []  # kind, id, and the data's keys and values in turn
        self._numbers: dict[tuple[str, ...], int] = {}

    def append(self, event: Event) -> None:
        words = (event.kind, event.id, *chain.from_iterable(event.data.items()))
        if self._numbers.setdefault(words, len(self._words)) == len(self._words):
            self._words.append(words)
        self._times.append(event.t)
        self._kinds.append(self._numbers[words])

    def __len__(self) -> int:
        return len(self._times)

    def __iter__(self) -> Iterator[Event]:
        return self.since(0)

    def since(self, count: int) -> Iterator[Event]:
        """All but the first so many."""
        for time, number in zip(self._times[count:], self._kinds[count:], strict=True):
            kind, name, *data = self._words[number]
            yield Event(time, kind, name, dict(zip(data[::2], data[1::2], strict=True)))
