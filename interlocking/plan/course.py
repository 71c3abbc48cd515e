"""The centre line of some track on the ground, in metres: x along the line, y up the panel."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

CURVE_STEP = 3.0  # metres between the samples of a curve
MOST_SAMPLES = 48  # of one curve


class Spot(NamedTuple):
    """A place on the ground, and a unit vector of the way that it faces."""

    x: float
    y: float
    dx: float = 1.0
    dy: float = 0.0

    def moved(self, ahead: float = 0.0, left: float = 0.0) -> "Spot":
        x, y, dx, dy = self
        return Spot(x + dx * ahead - dy * left, y + dy * ahead + dx * left, dx, dy)

    def turned_round(self) -> "Spot":
        return Spot(self.x, self.y, -self.dx, -self.dy)

    def leftness(self, other: "Spot") -> float:
        """How far another place lies to the left of someone facing this way."""
        return (other.y - self.y) * self.dx - (other.x - self.x) * self.dy


@dataclass(frozen=True, eq=False)
class Course:
    """A line sampled at the plan's own metres, so that what the railway counts can be found."""

    metres: tuple[float, ...]
    spots: tuple[Spot, ...]

    @property
    def length(self) -> float:
        return self.metres[-1]

    def at(self, metres: float) -> Spot:
        """Beyond either end it runs straight on."""
        if metres <= 0:
            return self.spots[0].moved(metres)
        if metres >= self.length:
            return self.spots[-1].moved(metres - self.length)
        index = bisect_right(self.metres, metres)
        start, end = self.metres[index - 1 : index + 1]
        (x, y, dx, dy), to = self.spots[index - 1 : index + 1]
        share = (metres - start) / (end - start)
        return Spot(
            x + (to.x - x) * share,
            y + (to.y - y) * share,
            dx + (to.dx - dx) * share,
            dy + (to.dy - dy) * share,
        )

    def between(self, start: float, end: float) -> list[Spot]:
        inside = self.spots[bisect_right(self.metres, start) : bisect_left(self.metres, end)]
        return [self.at(start), *inside, self.at(end)]

    def reversed(self) -> "Course":
        return Course(
            tuple(self.length - it for it in self.metres[::-1]),
            tuple(it.turned_round() for it in self.spots[::-1]),
        )


def course_through(knots: list[tuple[float, Spot]]) -> Course:
    """A smooth line through these spots, each reached at its metres and facing its way."""
    samples = knots[:1]
    for start, end in pairwise(knots):
        samples += [*_curve(*start, *end), end]
    return Course(tuple(it for it, _ in samples), tuple(it for _, it in samples))


def _curve(start: float, one: Spot, end: float, other: Spot) -> Iterator[tuple[float, Spot]]:
    """The samples between two knots, on a cubic. A straight needs none."""
    turns_back = one.dx * other.dx < 0
    if not turns_back and max(abs(one.leftness(other)), abs(other.leftness(one))) < 0.02:
        return
    reach = 2 * (end - start) if turns_back else math.dist(one[:2], other[:2])
    count = min(max(round((end - start) / CURVE_STEP), 4), MOST_SAMPLES)
    across = (other.x - one.x, other.y - one.y)
    for t in (index / count for index in range(1, count)):
        weights = (t * t * (3 - 2 * t), reach * t * (1 - t) ** 2, reach * t * t * (t - 1))
        rates = (6 * t * (1 - t), reach * (1 - t) * (1 - 3 * t), reach * t * (3 * t - 2))
        x, y, dx, dy = (
            by[0] * across[axis] + by[1] * one[2 + axis] + by[2] * other[2 + axis]
            for by in (weights, rates)
            for axis in (0, 1)
        )
        speed = math.hypot(dx, dy) or 1
        yield start + (end - start) * t, Spot(one.x + x, one.y + y, dx / speed, dy / speed)
