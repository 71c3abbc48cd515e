"""Least squares over a sparse set of wishes, each pulling like a spring."""

import heapq
from collections import defaultdict
from collections.abc import Hashable, Sequence


class Springs:
    """Finds the values that strain all the springs least. Every unknown needs some anchor."""

    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}
        self._rows: defaultdict[int, dict[int, float]] = defaultdict(dict)
        self._loads: defaultdict[int, float] = defaultdict(float)

    def pull(self, terms: Sequence[tuple[Hashable, float]], goal: float, stiffness: float) -> None:
        """Wish that the sum of these unknowns, each times its factor, were `goal`."""
        numbered = [(self._numbers.setdefault(it, len(self._numbers)), by) for it, by in terms]
        for one, factor in numbered:
            self._loads[one] += stiffness * factor * goal
            row = self._rows[one]
            for other, other_factor in numbered:
                row[other] = row.get(other, 0) + stiffness * factor * other_factor

    def settle(self) -> dict[Hashable, float]:
        values: dict[int, float] = {}
        for one in reversed(self._eliminate()):
            row = self._rows[one]
            rest = sum(factor * values[other] for other, factor in row.items() if other != one)
            values[one] = (self._loads[one] - rest) / row[one]
        return {name: values[number] for name, number in self._numbers.items()}

    def _eliminate(self) -> list[int]:
        """Gauss's method, shortest row first: track is nearly a chain, so the rows stay short."""
        rows, order = self._rows, dict[int, None]()
        pending = sorted((len(row), one) for one, row in rows.items())
        while pending:
            length, one = heapq.heappop(pending)
            row = rows[one]
            if one in order or length != len(row):
                continue
            order[one] = None
            others = [it for it in row if it != one]
            for other in others:
                share = rows[other].pop(one) / row[one]
                self._loads[other] -= share * self._loads[one]
                for third in others:
                    rows[other][third] = rows[other].get(third, 0) - share * row[third]
                heapq.heappush(pending, (len(rows[other]), other))
        return list(order)
