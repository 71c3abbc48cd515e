"""Railway time: an integer that steps from one appointment to the next."""

import heapq
from collections.abc import Callable, Hashable
from itertools import count

Action = Callable[[], None]


class Clock:
    """A diary of appointments, with at most one for each owner."""

    def __init__(self) -> None:
        self.now = 0
        self._heap: list[tuple[int, int, Hashable]] = []
        self._due: dict[Hashable, tuple[int, Action]] = {}
        self._tickets = count()

    def at(self, time: int, owner: Hashable, action: Action) -> None:
        """Book an action. It replaces whatever that owner had booked."""
        ticket = next(self._tickets)
        self._due[owner] = (ticket, action)
        heapq.heappush(self._heap, (max(time, self.now), ticket, owner))

    def after(self, delay: int, owner: Hashable, action: Action) -> None:
        self.at(self.now + delay, owner, action)

    def cancel(self, owner: Hashable) -> None:
        self._due.pop(owner, None)

    def next_time(self) -> int | None:
        while self._heap:
            time, ticket, owner = self._heap[0]
            if owner in self._due and self._due[owner][0] == ticket:
                return time
            heapq.heappop(self._heap)
        return None

    def run_next(self, limit: int) -> bool:
        """Keep the next appointment, if it comes no later than `limit`."""
        time = self.next_time()
        if time is None or time > limit:
            return False
        _, _, owner = heapq.heappop(self._heap)
        self.now = time
        self._due.pop(owner)[1]()
        return True
