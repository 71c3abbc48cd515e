"""Points and lines on the drawing's grid, which has y downwards."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from interlocking.model import Point

STEP = 1.2  # of the grid
ROW = 2 * STEP  # between parallel tracks
TOUCHING = 0.02
FARTHEST = 10_000

Line = list[Point]


class Foot(NamedTuple):
    """The point of a line that is nearest to some other point."""

    gap: float
    at: Point
    along: float  # from the line's start
    segment: int


def tidy(value: float) -> float:
    """As a person would write it: 12, and not 12.000000001."""
    value = round(value, 2)
    return int(value) if value == int(value) else value


def written(point: Point) -> list[float]:
    return [tidy(point[0]), tidy(point[1])]


def snapped(value: float, step: float) -> float:
    return tidy(round(value / step) * step)


def shifted(point: Point, by: Point) -> Point:
    return tidy(point[0] + by[0]), tidy(point[1] + by[1])


def touches(one: Point, other: Point) -> bool:
    return math.dist(one, other) < TOUCHING


def heading(start: Point, end: Point) -> Point:
    span = math.dist(start, end) or 1
    return (end[0] - start[0]) / span, (end[1] - start[1]) / span


def agreement(one: Point, other: Point) -> float:
    """Of two headings: 1 if they are the same, and -1 if they are opposite."""
    return one[0] * other[0] + one[1] * other[1]


def foot_on(line: Sequence[Point], point: Point) -> Foot:
    feet, before = [], 0.0
    for index, (start, end) in enumerate(pairwise(line)):
        way, span = heading(start, end), math.dist(start, end)
        along = min(max(agreement(way, (point[0] - start[0], point[1] - start[1])), 0), span)
        at = (start[0] + way[0] * along, start[1] + way[1] * along)
        feet.append(Foot(math.dist(at, point), at, before + along, index))
        before += span
    return min(feet)


def meetings(one: Sequence[Point], other: Sequence[Point]) -> Iterator[Point]:
    """Where two lines cross, and where a corner or an end of either lies on the other."""
    for corners, line in ((one, other), (other, one)):
        yield from (it for it in corners if foot_on(line, it).gap < TOUCHING)
    for (ax, ay), (bx, by) in pairwise(one):
        for (cx, cy), (dx, dy) in pairwise(other):
            if abs(turn := (bx - ax) * (dy - cy) - (by - ay) * (dx - cx)) > 1e-9:
                here = ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / turn
                there = ((cx - ax) * (by - ay) - (cy - ay) * (bx - ax)) / turn
                if 0 < here < 1 and 0 < there < 1:
                    yield ax + (bx - ax) * here, ay + (by - ay) * here


def straightened(line: Sequence[Point]) -> Line:
    """Without the corners at which it does not turn."""
    kept: Line = []
    for point in line:
        if kept and touches(kept[-1], point):
            continue
        if len(kept) > 1 and foot_on([kept[-2], point], kept[-1]).gap < TOUCHING:
            kept.pop()
        kept.append(point)
    return kept


def cut(line: Sequence[Point], point: Point) -> tuple[Line, Line]:
    after = foot_on(line, point).segment + 1
    return straightened([*line[:after], point]), straightened([point, *line[after:]])
