"""Finds a place for each junction of a plan that has no drawing, so that no tracks cross."""

import math
from collections.abc import Iterator, Mapping
from itertools import combinations, pairwise
from random import Random

from app.authoring.equip.geometry import clash, pieces_of, spread
from app.authoring.equip.joints import is_link
from app.authoring.equip.layout import Layout, Run, Stretch, junction_of, port_of
from app.authoring.equip.roles import is_trap
from interlocking.model import Point

GAP = 2.4  # grid units between parallel tracks
_STRAIGHT_ON = {"toe": "normal", "normal": "toe", "a1": "b1", "b1": "a1", "a": "b", "b": "a"}
_CROSSING = 1000  # what one costs, against one lane of slope
_MOST_ORDERS = 4  # in which the roads are laid

Lanes = Mapping[int, float]  # of each road, counted downwards


def drawn_width(layout: Layout, stretch: Stretch, run: Run) -> float:
    """The grid units that a track needs, for its signals and its name."""
    if is_link(layout, stretch):
        return 1.4 / len(stretch.runs)
    if is_trap(layout, stretch):
        return 1.8 / len(stretch.runs)
    if layout.is_end(run.start) or layout.is_end(run.end):
        return 8
    ports = {port_of(run.start), port_of(run.end)} - {""}
    if ports and layout.metres([run]) < 100 and len(stretch.runs) > 1:
        return 1 if ports == {"toe"} else 1.6
    if layout.number(run):
        return 6 if any(layout.track_goes_on(way) for way in stretch.both_ways()) else 11
    return 2.6 if layout.metres([run]) < 500 and layout.is_line(stretch) else 5


def _thing(node: str) -> str:
    """What has one place: a line end, a buffer, or a junction with all its ports."""
    return f"{junction_of(node)}." if junction_of(node) else node


def _is_a_turnout(link: Stretch) -> bool:
    return not {port_of(link.start), port_of(link.end)} <= _STRAIGHT_ON.keys()


class Arrangement:
    """The stretches of a plan from left to right, and the level roads that they form."""

    def __init__(self, layout: Layout, lines_may_swerve: bool) -> None:
        """A junction of double lines has no room unless its lines swerve to lanes of their own."""
        self._layout, self._lines_may_swerve = layout, lines_may_swerve
        self.ways: list[Stretch] = []  # each from left to right
        self.turns: list[Stretch] = []  # those that turn back, as one side of a triangle must
        self._goes_right: dict[str, bool] = {}  # of the track that leaves each port
        self._links = {it.key for it in layout.stretches() if is_link(layout, it)}
        self._face_all()
        self._road_of: dict[str, int] = {}  # by the key of a stretch, or by a thing
        self._roads = 0
        for way in sorted((*self.ways, *self.turns), key=self._swerves):
            self._lay_road(way)
        self._widths = {
            it.key: sum(drawn_width(layout, it, run) for run in it.runs) for it in self.ways
        }

    def _face_all(self) -> None:
        layout, seen = self._layout, set[str]()
        for first in (*layout.section("ends"), *(it.start for it in layout.stretches())):
            self._goes_right.setdefault(first, self._first_goes_right(first))
            pending = [first]
            for node in pending:  # it grows as it is read
                stretch, goes_right = layout.stretch_from(node), self._goes_right[node]
                if stretch.key in seen:
                    continue
                seen.add(stretch.key)
                if self._goes_right.setdefault(stretch.end, not goes_right) == goes_right:
                    self.turns.append(stretch)
                    continue
                self.ways.append(stretch if goes_right else stretch.back())
                ahead = [it.start for it in layout.onward(stretch)]
                name = junction_of(stretch.end)
                # The two ways over a diamond may be named from opposite sides.
                is_tied = name and name not in layout.section("diamonds")
                for port in layout.ports(name) if is_tied else ahead:
                    self._goes_right.setdefault(port, goes_right == (port in ahead))
                    pending.append(port)

    def _first_goes_right(self, end: str) -> bool:
        """The second track of a double line may be joined to the first nowhere."""
        ends = self._layout.section("ends")
        if end not in ends:
            return True
        for other, goes_right in self._goes_right.items():
            if other in ends and ends[other].get("name", 0) == ends[end].get("name", 1):
                return goes_right
        return not self._goes_right or self._layout.way(end) == "out"

    def _swerves(self, way: Stretch) -> bool:
        is_at_a_toe = "toe" in (port_of(way.start), port_of(way.end))
        is_plain_line = self._layout.is_line(way) and not self._layout.numbered(way)
        return self._lines_may_swerve and is_plain_line and not is_at_a_toe

    def _lay_road(self, way: Stretch) -> None:
        layout = self._layout
        is_straight = any(port_of(node) in _STRAIGHT_ON for node in (way.start, way.end))
        if way.key in self._road_of or (way.key in self._links and not is_straight):
            return
        pending = [way]
        for stretch in pending:  # it grows as it is read
            self._road_of[stretch.key] = self._roads
            for node in (stretch.start, stretch.end):
                if not junction_of(node) or port_of(node) in _STRAIGHT_ON:
                    self._road_of.setdefault(_thing(node), self._roads)
                if port_of(node) in _STRAIGHT_ON:
                    beyond = layout.stretch_from(_thing(node) + _STRAIGHT_ON[port_of(node)])
                    if beyond.key not in self._road_of and not self._swerves(beyond):
                        pending.append(beyond)
        self._roads += 1

    def best_lines(self) -> dict[Stretch, list[Point]] | None:
        """The corners of each stretch, or None if no way was found to keep them apart."""
        order, dice = list(range(self._roads)), Random(0)
        for _ in range(_MOST_ORDERS):
            lanes: dict[int, float] = {}
            for road in order:
                lanes = min(self._moves(lanes, road), key=self._cost)
            for road in order:  # now that the others are there
                lanes = min([lanes, *self._moves(lanes, road)], key=self._cost)
            lanes = {road: lane - lanes[0] for road, lane in lanes.items()}
            mirrored = {road: -lane for road, lane in lanes.items()}
            lines = min(self._lines(lanes), self._lines(mirrored), key=self._keeps_right)
            if self._cost(lanes) < _CROSSING:
                return lines
            dice.shuffle(order)
        return None

    def _moves(self, lanes: Lanes, road: int) -> Iterator[dict[int, float]]:
        """A road in each lane in turn: beside what is there, or with room made for it."""
        others = {it: lane for it, lane in lanes.items() if it != road}
        top, bottom = (round(pick(others.values(), default=0)) for pick in (min, max))
        own = [it for it in self.ways if self._road_of.get(it.key) == road]
        # A diamond may lie between two lanes, as in a scissors crossover.
        is_only_links = all(it.key in self._links for it in own)
        lines = {self._road_of[it.key] for it in self.ways if self._swerves(it)}
        for lane in range(top - 1, bottom + 2):
            yield others | {road: lane}
            yield {it: at + (at >= lane) for it, at in others.items()} | {road: lane}
            for step in (-1, 1) if road in lines else ():
                pushed = (it for it in lines if it in others and (others[it] - lane) * step >= 0)
                yield others | {it: others[it] + step for it in pushed} | {road: lane}
            if is_only_links:
                yield others | {road: lane + 0.5}

    def _lines(self, lanes: Lanes) -> dict[Stretch, list[Point]]:
        """Of those stretches whose roads have a lane so far."""
        y = {it: lanes[road] * GAP for it, road in self._road_of.items() if road in lanes}
        x = self._x({way: self._span(way, y) for way in self.ways})
        lines = {}
        for way in (*self.ways, *self.turns):
            things = _thing(way.start), _thing(way.end)
            if all(it in y for it in things) and (way.key in self._road_of) == (way.key in y):
                start, end = ((x[it], y[it]) for it in things)
                line = [start, *self._bends(way, start, end, y.get(way.key)), end]
                lines[way] = [start, *(b for a, b in pairwise(line) if math.dist(a, b) > 0.05)]
        return lines

    def _span(self, way: Stretch, y: Mapping[str, float]) -> float:
        things = _thing(way.start), _thing(way.end)
        start, end = (y.get(it, y.get(way.key, 0)) for it in things)
        level = y.get(way.key, start)
        slopes = abs(start - level) + abs(end - level)
        span = max(slopes, 1.4) if way.key in self._links else slopes + self._widths[way.key]
        turning = {_thing(node) for it in self.turns for node in (it.start, it.end)}
        return span if turning.isdisjoint(things) else max(span, 4 * GAP)

    def _bends(self, way: Stretch, start: Point, end: Point, level: float | None) -> list[Point]:
        if way in self.turns:
            side = 1 if self._goes_right[way.start] else -1
            return [(side * (max(side * start[0], side * end[0]) + GAP), (start[1] + end[1]) / 2)]
        if level is None:
            return []
        return [(start[0] + abs(start[1] - level), level), (end[0] - abs(end[1] - level), level)]

    def _x(self, spans: Mapping[Stretch, float]) -> dict[str, float]:
        """Each thing as far left as it may be, except that links and stubs are not stretched."""
        layout = self._layout
        gaps = [(_thing(it.start), _thing(it.end), span) for it, span in spans.items()]
        taut = [
            (_thing(it.end), _thing(it.start), -span)
            for it, span in spans.items()
            if layout.is_buffer(it.start)
            or (it.key in self._links and (layout.is_siding(it) or _is_a_turnout(it)))
        ]
        stubs = [it for it in taut if layout.is_buffer(it[1])]
        things = [_thing(node) for node in self._goes_right]
        x = spread(things, gaps + taut) or spread(things, gaps + stubs)
        x = x or dict.fromkeys(things, 0.0)
        right = max(x.values())
        return x | {it: 0 if self._goes_right[it] else right for it in layout.section("ends")}

    def _cost(self, lanes: Lanes) -> float:
        lines = self._lines(lanes)
        pieces = [(way, it) for way, line in lines.items() for it in pieces_of(line)]
        clashes = sum(
            clash(one, other, _share_a_thing(way, other_way))
            for (way, one), (other_way, other) in combinations(pieces, 2)
            if way is not other_way
        )
        slopes = sum(abs(b[1] - a[1]) for _, (a, b) in pieces) / GAP
        rise = {}  # of the track that leaves each port
        for way, line in lines.items():
            rise[way.start], rise[way.end] = line[1][1] - line[0][1], line[-2][1] - line[-1][1]
        for port, it in rise.items():
            clashes += port_of(port) in ("reverse", "a2", "b2") and it == 0
            clashes += port_of(port) == "a2" and it * rise.get(f"{_thing(port)}b2", 0) > 0
        return _CROSSING * clashes + slopes

    def _keeps_right(self, lines: Mapping[Stretch, list[Point]]) -> int:
        """Trains keep to the left, so those bound for the right of the panel run above."""
        layout, levels = self._layout, dict[bool, list[float]]({True: [], False: []})
        for way, line in lines.items():
            for end, (_, y) in ((way.start, line[0]), (way.end, line[-1])):
                if layout.is_end(end) and layout.way(end) != "both":
                    levels[(layout.way(end) == "in") == self._goes_right[end]].append(y)
        return sum(right >= left for right in levels[True] for left in levels[False])


def _share_a_thing(one: Stretch, other: Stretch) -> bool:
    return bool({_thing(one.start), _thing(one.end)} & {_thing(other.start), _thing(other.end)})
