"""Lays a plan's track on the ground. The lengths say how far along, the drawing how far across.

Along the line each stretch is a spring of its own length, so lengths that do not add up round a
loop share the error. Across it the track is a beam, held where it is drawn level and free to bend
elsewhere, which turns the panel's corners into turnouts and easy curves.
"""

import math
from collections.abc import Hashable, Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from interlocking.plan.course import Course, Spot, course_through
from interlocking.plan.drawing import Drawing, Point
from interlocking.plan.plan import Plan
from interlocking.plan.springs import Springs
from interlocking.plan.track import Element, Passage, Port, Track

METRES_ACROSS = 2.5  # to a unit of the drawing, which puts the usual tracks 6 m apart
LEAST_SPACING = 5.4  # between tracks drawn side by side: room for a signal
HEEL_GAP = 1.9  # between the two roads of points where they end, just past the frog
EASIEST_SLOPE = 1 / 10  # of a track that is drawn slanting
_METRES_ALONG = 40.0  # to a unit of the drawing: it only places lines that nothing joins
_RIGID, _HELD, _LOOSE = 1e3, 10.0, 1e-6  # stiffnesses


class _Knot(NamedTuple):
    """A place on a passage at which its line is solved for."""

    name: Hashable
    metres: float
    drawn: Point


def courses_of(plan: Plan, drawing: Drawing) -> dict[Passage, Course]:
    """The line of every passage, in both directions."""
    return _Alignment(plan, drawing).courses()


def metres_across(drawing: Drawing) -> float:
    """A plan that is drawn tight is spread until its closest parallel tracks have room."""
    levels = sorted(
        (y, min(x, to_x), max(x, to_x))
        for line in drawing.lines.values()
        for (x, y), (to_x, to_y) in pairwise(line)
        if y == to_y
    )
    closest = LEAST_SPACING / METRES_ACROSS
    for index, (y, west, east) in enumerate(levels):
        for other_y, other_west, other_east in levels[index + 1 :]:
            if other_y - y >= closest:
                break
            if other_y - y > 0.1 and min(east, other_east) > max(west, other_west):
                closest = other_y - y
    return LEAST_SPACING / closest


def _forward(element: Element) -> tuple[Passage, ...]:
    return element.passages[: len(element.passages) // 2]


def _leaving(port: Port, track: Track, drawing: Drawing) -> tuple[Point, ...]:
    """The drawn line of the track that leaves a junction by this port."""
    return drawing.line(track.beyond(port)[0])


def _ends(element: Element, track: Track, drawing: Drawing) -> tuple[tuple[str, ...], ...]:
    """The ports at one end of an element, and those at the other, with roads in the same order."""
    if element.kind == "diamond":  # its two roads need not be named in the same direction
        lines = (_leaving(Port(element.id, it), track, drawing) for it in ("a1", "a2"))
        (x, y), (other_x, other_y) = ((it[1][0] - it[0][0], it[1][1] - it[0][1]) for it in lines)
        if (x * other_x or y * other_y) < 0:
            return ("a1", "b2"), ("b1", "a2")
    ways = _forward(element)
    near, far = (tuple(dict.fromkeys(it)) for it in zip(*(way[1:3] for way in ways), strict=True))
    return near, far


def _facings(track: Track, drawing: Drawing) -> dict[Port, int]:
    """1 for a port by which a movement leaves its element towards greater x, and -1 otherwise."""
    facing: dict[Port, int] = {}
    runs = {name: line[-1][0] - line[0][0] for name, line in drawing.lines.items()}
    for name in sorted(runs, key=lambda it: -abs(runs[it])):
        pending = [(Port(name, "to"), 1 if runs[name] >= 0 else -1)]
        for port, way in pending:  # it grows as it is read
            if port in facing:
                continue
            element = track.elements[port.element]
            near, far = _ends(element, track, drawing)
            for end in (*near, *far):
                here = Port(element.id, end)
                facing[here] = way if (end in near) == (port.name in near) else -way
                if here in track.links:
                    pending.append((track.links[here], -facing[here]))
    # Round a reversing loop two ends that meet face the same way: one track must turn back.
    for port, other in track.links.items():
        if facing[port] == facing[other] and track.elements[port.element].kind == "track":
            facing[port] = -facing[other]
    return facing


class _Alignment:
    """The knots of a plan, and where they come to rest."""

    def __init__(self, plan: Plan, drawing: Drawing) -> None:
        self._plan, self._track, self._drawing = plan, plan.track, drawing
        self._across = metres_across(drawing)
        self._facing = _facings(plan.track, drawing)
        self._knots = {
            passage: self._knots_of(passage)
            for element in plan.track.elements.values()
            for passage in _forward(element)
        }
        self._x = self._solve_along()
        self._y = self._solve_across()

    def _joint(self, port: Port) -> Port:
        return min(port, self._track.links.get(port, port))

    def _turns_back(self, passage: Passage) -> bool:
        return self._facing[passage.way_in] == self._facing[passage.way_out]

    def _knots_of(self, passage: Passage) -> list[_Knot]:
        element, line = passage.element, self._drawing.line(passage)
        first = _Knot(self._joint(passage.way_in), 0.0, line[0])
        last = _Knot(self._joint(passage.way_out), element.length, line[-1])
        if element.kind != "track" or self._turns_back(passage):
            return [first, last]
        inner = list(self._corners(passage))
        for barrier in self._plan.barriers_on.get(element, ()):
            inner.append(
                _knot_at(barrier.over[element], [first, *sorted(inner, key=_metres), last])
            )
        knots = [first]
        for knot in sorted(inner, key=_metres):
            if knots[-1].metres + 2 < knot.metres < element.length - 2:
                knots.append(knot._replace(name=(element.id, knot.metres)))
        return [*knots, last]

    def _corners(self, passage: Passage) -> Iterator[_Knot]:
        """A slant takes its share of the track's length, but no more than an easy curve needs."""
        line, length = list(self._drawing.line(passage)), passage.element.length
        ends = [self._track.beyond(port) for port in (passage.way_in, passage.way_out)]
        at_junction = [any(way.element.kind != "track" for way in ways) for ways in ends]
        rise = abs(line[-1][1] - line[0][1]) * self._across
        is_one_slant = len(line) == 2 and line[0][0] != line[1][0]
        if is_one_slant and sum(at_junction) == 1 and 0 < 2 * rise < length * EASIEST_SLOPE:
            # A long track drawn as one slant leaves its points briskly, and then runs level.
            line.insert(1, ((line[0][0] + line[1][0]) / 2, line[at_junction[0]][1]))
        spans = [math.dist(*it) for it in pairwise(line)]
        rises = [abs(end[1] - start[1]) * self._across for start, end in pairwise(line)]
        shares = [length * it / sum(spans) for it in spans]
        if not all(rises):
            pairs = list(zip(shares, rises, strict=True))
            slants = [min(share, rise / EASIEST_SLOPE) for share, rise in pairs]
            stretch = (length - sum(slants)) / sum(share for share, rise in pairs if not rise)
            shares = [slant or share * stretch for slant, share in zip(slants, shares, strict=True)]
        for metres, corner in zip(accumulate(shares), line[1:-1], strict=False):
            yield _Knot(None, metres, corner)

    def _solve_along(self) -> dict[Hashable, float]:
        springs = Springs()
        for passage, knots in self._knots.items():
            way = 0 if self._turns_back(passage) else self._facing[passage.way_out]
            for start, end in pairwise(knots):
                span = end.metres - start.metres
                stiffness = 1 / span if passage.element.kind == "track" else _HELD
                springs.pull([(end.name, 1), (start.name, -1)], way * span, stiffness)
            for knot in knots:
                springs.pull([(knot.name, 1)], knot.drawn[0] * _METRES_ALONG, _LOOSE / 1000)
        for one, other, _ in self._roads_side_by_side():
            springs.pull([(one, 1), (other, -1)], 0, _HELD)
        for barrier in self._plan.barriers.values():  # a road crosses all its tracks squarely
            crossed = [
                min(self._knots[it.passages[0]], key=lambda knot: abs(knot.metres - metres)).name
                for it, metres in barrier.over.items()
            ]
            for first, second in pairwise(crossed):
                springs.pull([(first, 1), (second, -1)], 0, _HELD)
        return springs.settle()

    def _roads_side_by_side(self) -> Iterator[tuple[Port, Port, float]]:
        """The two joints at a wide end of each junction, and how far up the first lies."""
        for element in self._track.elements.values():
            if element.kind in ("track", "derailer"):
                continue
            near, far = _ends(element, self._track, self._drawing)
            one, other = (Port(element.id, name) for name in far)
            gap = HEEL_GAP if self._climb(one) > self._climb(other) else -HEEL_GAP
            yield self._joint(one), self._joint(other), gap
            if len(near) == 2:
                one, other = (Port(element.id, name) for name in near)
                yield self._joint(one), self._joint(other), -gap

    def _climb(self, port: Port) -> tuple[float, float]:
        """How steeply the track that leaves a junction is drawn upwards, and how high it ends."""
        line = _leaving(port, self._track, self._drawing)
        return round((line[0][1] - line[1][1]) / math.dist(*line[:2]), 6), -line[-1][1]

    def _solve_across(self) -> dict[Hashable, float]:
        springs = Springs()
        for passage, knots in self._knots.items():
            for knot in knots:
                self._hold(springs, knot, _LOOSE)
            for start, end in pairwise(knots):
                if passage.element.kind == "track" and start.drawn[1] == end.drawn[1]:
                    self._hold(springs, start, _HELD)
                    self._hold(springs, end, _HELD)
                elif not self._turns_back(passage):
                    is_straight = passage.element.kind in ("slip", "diamond") and passage.lie != "R"
                    self._bend(springs, start.name, end.name, _RIGID if is_straight else 1)
        for one, other, gap in self._roads_side_by_side():
            springs.pull([(one, 1), (other, -1)], gap, _RIGID)
        return springs.settle()

    def _hold(self, springs: Springs, knot: _Knot, stiffness: float) -> None:
        springs.pull([(knot.name, 1)], -knot.drawn[1] * self._across, stiffness)
        springs.pull([((knot.name, "slope"), 1)], 0, stiffness * 100)

    def _bend(self, springs: Springs, start: Hashable, end: Hashable, stiffness: float) -> None:
        """The bending energy of a cubic is the sum of these two squares."""
        run = self._x[end] - self._x[start]
        run = math.copysign(max(abs(run), 1), run)
        slopes = (start, "slope"), (end, "slope")
        springs.pull([(slopes[0], 1), (slopes[1], -1)], 0, stiffness / abs(run))
        chord = [(end, 1 / run), (start, -1 / run), (slopes[0], -0.5), (slopes[1], -0.5)]
        springs.pull(chord, 0, 12 * stiffness / abs(run))

    def _spot(self, knot: _Knot, way: int) -> Spot:
        slope = self._y[knot.name, "slope"]
        dx = way / math.hypot(1, slope)
        return Spot(self._x[knot.name], self._y[knot.name], dx, dx * slope)

    def courses(self) -> dict[Passage, Course]:
        found = {}
        for passage, (first, *others) in self._knots.items():
            knots = [(0.0, self._spot(first, -self._facing[passage.way_in]))]
            knots += [(it.metres, self._spot(it, self._facing[passage.way_out])) for it in others]
            found[passage] = course_through(knots)
            found[passage.reversed()] = found[passage].reversed()
        return found


def _metres(knot: _Knot) -> float:
    return knot.metres


def _knot_at(metres: float, knots: list[_Knot]) -> _Knot:
    start, end = next(pair for pair in pairwise(knots) if metres <= pair[1].metres)
    share = (metres - start.metres) / (end.metres - start.metres)
    x, y = (one + (other - one) * share for one, other in zip(start.drawn, end.drawn, strict=True))
    return _Knot(None, metres, (x, y))
