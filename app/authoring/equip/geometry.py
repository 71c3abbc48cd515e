"""The arithmetic of laying track out on the panel."""

from collections.abc import Iterator
from itertools import pairwise

from interlocking.model import Point


def spread(things: list[str], gaps: list[tuple[str, str, float]]) -> dict[str, float] | None:
    """The least places that keep every gap, or None if no places do."""
    x = dict.fromkeys(things, 0.0)
    for _ in range(len(x) + 1):
        short = [it for it in gaps if x[it[1]] < x[it[0]] + it[2] - 1e-6]
        if not short:
            return x
        for before, after, gap in short:
            x[after] = max(x[after], x[before] + gap)
    return None


def pieces_of(line: list[Point]) -> Iterator[tuple[Point, Point]]:
    return pairwise(line) if len(line) > 1 else iter([(line[0], line[0])])


def clash(one: tuple[Point, Point], other: tuple[Point, Point], may_touch: bool) -> bool:
    """Whether two straight pieces cross, or lie along each other."""
    (a, b), (c, d) = sorted(one), sorted(other)
    overlap = min(b[0], d[0]) - max(a[0], c[0])
    if overlap < (0.05 if may_touch else -0.6):
        return False

    def height(start: Point, end: Point, x: float) -> float:
        share = (x - start[0]) / (end[0] - start[0]) if end[0] > start[0] else 0
        return start[1] + (end[1] - start[1]) * min(max(share, 0), 1)

    left, right = (height(a, b, x) - height(c, d, x) for x in (max(a[0], c[0]), min(b[0], d[0])))
    nearest = max(abs(left), abs(right)) if may_touch else min(abs(left), abs(right))
    return left * right < -1e-6 or nearest < 0.3
