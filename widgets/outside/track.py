"""The outlines of ballast, sleepers and fixed rails, in stretches that are short when near."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF
from PySide6.QtGui import (
    QPainterPath,
    QPolygonF,
    QTransform,
)

from interlocking.model import Course, Passage, Point, Spot, Survey
from widgets.outside.camera import Lens
from widgets.outside.shapes import Outline, path_of

RAIL_TOP = 0.17
RAIL_ASIDE = 0.7525  # of a rail's middle from the track's, at a gauge of 1.435 m
RAIL_WIDTH = 0.085
SLEEPER_PITCH, SLEEPER_HALF = 0.68, 1.3
BLADE_START, BLADE_END = 0.05, 0.42  # as shares of the length of points, from the toe
SHORTEST_STRETCH = 16.0
FARTHEST_TRACK = 2200.0


def edge(spots: Sequence[Spot], left: float) -> list[Point]:
    return [(x - dy * left, y + dx * left) for x, y, dx, dy in spots]


def strip(spots: Sequence[Spot], left: float, width: float) -> Outline:
    """A band that follows the track, with its middle so far to the left."""
    return edge(spots, left - width / 2) + edge(spots, left + width / 2)[::-1]


def other_road(survey: Survey, way: Passage) -> Passage | None:
    """The other way on from the same entry, if blades stand there."""
    return next((it for it in survey.plan.track.entering(way.way_in) if it != way), None)


def blade_side(survey: Survey, way: Passage) -> int:
    """Which rail of a road begins as a blade: 1 the left, -1 the right, 0 neither."""
    if (other := other_road(survey, way)) is None:
        return 0
    own, theirs = (survey.courses[it].at(way.element.length / 2) for it in (way, other))
    return 1 if own.leftness(theirs) > 0 else -1


class _Line(NamedTuple):
    """A course, and what is laid along it."""

    course: Course
    rails: tuple[tuple[float, float, float], ...]  # how far to the left, from where, to where
    timbered_with: Course | None  # the other outer road of a junction, whose long timbers it has
    has_sleepers: bool = True


class Stretch:
    """Part of a line. Its outlines are made when they are first wanted."""

    def __init__(self, line: _Line, start: float, end: float) -> None:
        self._line, self._start, self._end = line, start, end
        self._spots = line.course.between(start, end)
        self.middle = line.course.at((start + end) / 2)
        self.radius = max(math.dist(self.middle[:2], it[:2]) for it in self._spots)

    def _band(self, width: float) -> QPainterPath:
        """A little long, so that no seam shows between one stretch and the next."""
        lap = 0.3 + self.radius / 25
        spots = [self._spots[0].moved(-lap), *self._spots[1:-1], self._spots[-1].moved(lap)]
        return path_of([strip(spots, 0, width)])

    @cached_property
    def verge(self) -> QPainterPath:
        return self._band(19)

    @cached_property
    def shoulder(self) -> QPainterPath:
        return self._band(4.9)

    @cached_property
    def ballast(self) -> QPainterPath:
        return self._band(3.7)

    @cached_property
    def worn(self) -> QPainterPath:
        """What sleepers come to from a distance."""
        return self._band(2 * SLEEPER_HALF - 0.2)

    @cached_property
    def sleepers(self) -> tuple[QTransform, QPainterPath]:
        """With what puts them in their place: all straight track shares a few rows of them."""
        course, _, other, has_sleepers = self._line
        pitch = course.length / max(round(course.length / SLEEPER_PITCH), 1)
        numbers = range(math.ceil(self._start / pitch - 0.5), math.ceil(self._end / pitch - 0.5))
        places = [(it + 0.5) * pitch for it in numbers if has_sleepers]
        if other is None and len(self._spots) == 2 and len(places) > 1:
            (x, y, dx, dy), last = course.at(places[0]), course.at(places[-1])
            by = math.dist((x, y), last[:2]) / (len(places) - 1) / SLEEPER_PITCH
            return QTransform(dx * by, dy * by, -dy, dx, x, y), _row_of_sleepers(len(places))
        spots = [(course.at(it), it) for it in places]
        gaps = ((spot, _gap_to(spot, other, metres) if other else 0) for spot, metres in spots)
        return QTransform(), path_of(_sleeper(*it) for it in gaps)

    def _runs(self) -> Iterator[tuple[list[Spot], float]]:
        for left, start, end in self._line.rails:
            if start < self._end and self._start < end:
                start, end = max(start, self._start) - 0.04, min(end, self._end)
                yield self._line.course.between(start, end), left

    @cached_property
    def rail_heads(self) -> QPainterPath:
        return path_of(strip(*it, RAIL_WIDTH) for it in self._runs())

    @cached_property
    def rail_feet(self) -> QPainterPath:
        return path_of(strip(*it, 0.19) for it in self._runs())

    @cached_property
    def rail_lines(self) -> QPainterPath:
        lines = QPainterPath()
        for run in self._runs():
            lines.addPolygon(QPolygonF([QPointF(*it) for it in edge(*run)]))
        return lines


StretchesSeen = list[tuple[float, Stretch]]  # each with the distance to its nearest part


def _sleeper(spot: Spot, gap: float) -> Outline:
    """Long enough to bear another road too, if that lies `gap` to the left."""
    x, y, dx, dy = spot
    right, left = min(gap, 0) - SLEEPER_HALF, max(gap, 0) + SLEEPER_HALF
    corners = ((-0.13, right), (0.13, right), (0.13, left), (-0.13, left))
    return [(x + dx * on - dy * out, y + dy * on + dx * out) for on, out in corners]


@lru_cache(maxsize=64)
def _row_of_sleepers(count: int) -> QPainterPath:
    return path_of(_sleeper(Spot(it * SLEEPER_PITCH, 0), 0) for it in range(count))


def _gap_to(spot: Spot, other: Course, metres: float) -> float:
    """How far to the left the other road lies, whichever way it is measured."""
    is_alike = spot.dx * other.spots[0].dx > 0
    return spot.leftness(other.at(metres if is_alike else other.length - metres))


def _lines(survey: Survey) -> Iterator[_Line]:
    for course in survey.lines_beyond:
        yield _Line(course, tuple((it * RAIL_ASIDE, 0, course.length) for it in (1, -1)), None)
    for way in survey.ways():
        course, length, (first, second) = (
            survey.courses[way],
            way.element.length,
            way.element.passages[:2],
        )
        near, far = blade_side(survey, way), -blade_side(survey, way.reversed())
        rails = [
            (
                side * RAIL_ASIDE,
                length * BLADE_END * (side == near),
                length * (1 - BLADE_END * (side == far)),
            )
            for side in (1, -1)
        ]
        if way.element.kind == "points":  # a check rail, opposite the frog
            rails.append((-near * (RAIL_ASIDE - 0.15), length * 0.8, length * 0.94))
        is_junction = way.element.kind not in ("track", "derailer")
        timbered_with = survey.courses[second] if is_junction else None
        yield _Line(course, tuple(rails), timbered_with, way == first)


class Trackwork:
    """All the fixed track of a station."""

    def __init__(self, survey: Survey) -> None:
        self._lines = list(_lines(survey))
        self._wholes = [Stretch(it, 0, it.course.length) for it in self._lines]
        self._part = lru_cache(maxsize=400)(self._make_part)

    def _make_part(self, line: int, parts: int, index: int) -> Stretch:
        length = self._lines[line].course.length / parts
        return Stretch(self._lines[line], length * index, length * (index + 1))

    def stretches_seen(self, lens: Lens) -> StretchesSeen:
        """A near line is halved until it is short."""
        found = []
        pending = [(whole, line, 1, 0) for line, whole in enumerate(self._wholes)]
        while pending:
            stretch, line, parts, index = pending.pop()
            x, y, _, _ = stretch.middle
            distance = lens.distance(x, y) - stretch.radius
            if distance > FARTHEST_TRACK or not lens.sees(x, y, 0, stretch.radius + 10):
                continue
            if stretch.radius * 2.2 < distance or stretch.radius * 2 < SHORTEST_STRETCH:
                found.append((max(distance, 1), stretch))
            else:
                for half in (2 * index, 2 * index + 1):
                    pending.append((self._part(line, 2 * parts, half), line, 2 * parts, half))
        return found
