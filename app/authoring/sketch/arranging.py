"""Gives places to a plan that was typed without them."""

from collections import defaultdict
from itertools import count

from app.authoring.sketch.geometry import ROW, straightened
from app.authoring.sketch.sketch import NODES, SIDES, Sketch, Thing, TrackEnd, word
from interlocking.inputs import BadValueError
from interlocking.model import Point
from interlocking.wording import Text

_ONWARD = {
    "toe": "normal",
    "normal": "toe",
    "a1": "b1",
    "b1": "a1",
    "a2": "b2",
    "b2": "a2",
    "a": "b",
    "b": "a",
    "": "",
}
_HEEL = ("normal", "reverse", "b1", "b2", "b")
LONG_TRACK = 200  # metres, from which a track is drawn long enough for its signals and its name


def arrange(sketch: Sketch) -> list[Thing]:
    """The plan runs from left to right, and each branch takes the nearest row that is free."""
    _declare_joints(sketch)
    nodes = sketch.things(*NODES)
    if sum(map(bool, map(sketch.place, nodes))) * 2 > len(nodes):
        _fill_in(sketch, nodes)
    else:
        _Arrangement(sketch).write()
    return []


def _declare_joints(sketch: Sketch) -> None:
    ends = [TrackEnd(name, side) for name in sketch.entries("tracks") for side in SIDES]
    names = [word(sketch.track(it.track).get(it.side)) for it in ends]
    for end, name in zip(ends, names, strict=True):
        if sketch.node(end) is None:
            if "." in name or not name or names.count(name) != 2:
                cause = Text("track {track} ends at a place that is not known", track=end.track)
                raise BadValueError(cause)
            sketch.put(Thing("joints", name), [])


def _fill_in(sketch: Sketch, nodes: list[Thing]) -> None:
    """The few that have no place go among their neighbours."""
    for node in (it for it in nodes if not sketch.place(it)):
        near = [at for it in sketch.ends_at(node) if (at := sketch.place(sketch.node(it.other)))]
        x, y = (sum(it) / len(near) for it in zip(*near, strict=True)) if near else (0, 0)
        while sketch.nearest_node((x, y), ROW / 4):
            x, y = x + ROW, y + ROW * (len(near) != 1)
        sketch.set_place(node, (x, y))


class _Arrangement:
    """Works out the places of a whole plan."""

    def __init__(self, sketch: Sketch) -> None:
        self._sketch = sketch
        self._ends = {it: sketch.ends_at(it) for it in sketch.things(*NODES)}
        self._node = {end: node for node, ends in self._ends.items() for end in ends}
        self._left: dict[str, TrackEnd] = {}  # the left end of each track, as they were reached
        for ends in self._ends.values():
            self._orient(ends[:1])
        self._x = self._columns()

    def _orient(self, waiting: list[TrackEnd]) -> None:
        for left in waiting:
            if left.track in self._left:
                continue
            self._left[left.track] = left
            for end, is_left in ((left.other, False), (left, True)):
                port = self._sketch.port(end)
                for it in self._ends[self._node[end]]:
                    is_alongside = bool(port) and (self._sketch.port(it) in _HEEL) == (
                        port in _HEEL
                    )
                    waiting.append(it if is_alongside == is_left else it.other)

    def _span(self, left: TrackEnd) -> float:
        slants = sum(self._sketch.port(it) in ("reverse", "a2", "b2") for it in (left, left.other))
        return ROW * (slants + (4 if self._sketch.metres(left.track) >= LONG_TRACK else 1))

    def _columns(self) -> dict[Thing, float]:
        """Each node lies to the right of all that lead to it. A loop of track is cut somewhere."""
        x: dict[Thing, float] = {}
        before = defaultdict(list)
        for left in self._left.values():
            before[self._node[left.other]].append(left)
        waiting = list(self._ends)
        while waiting:
            ready = (it for it in waiting if all(self._node[end] in x for end in before[it]))
            waiting.remove(node := next(ready, waiting[0]))
            reached = [it for it in before[node] if self._node[it] in x]
            x[node] = max((x[self._node[it]] + self._span(it) for it in reached), default=0)
        from_a_line: set[Thing] = set()
        for node in x:
            if node.section == "ends" or any(self._node[it] in from_a_line for it in before[node]):
                from_a_line.add(node)
        for node in reversed(list(x)):  # a siding that faces left ends near its points
            onward = [it for it in self._ends[node] if self._left[it.track] == it]
            if onward and node not in from_a_line:
                stubs = [it for it in onward if self._node[it.other].section == "buffers"]
                ties = [it for it in onward if it not in stubs] or stubs
                x[node] = min(x[self._node[it.other]] - self._span(it) for it in ties)
                x |= {self._node[it.other]: x[node] + self._span(it) for it in stubs}
        return x

    def _run_through(self, track: str) -> list[TrackEnd]:
        """The left ends of the tracks that run on straight from this one, both ways."""
        run = [self._left[track]]
        for left in run:
            for end in (left, left.other):
                onward = _ONWARD.get(self._sketch.port(end))
                ends = (it for it in self._ends[self._node[end]] if self._sketch.port(it) == onward)
                run += [self._left[it.track] for it in ends if self._left[it.track] not in run]
        return run

    def write(self) -> None:
        rows: dict[str, float | None] = {}  # a crossover has no row of its own
        y: dict[Thing, float] = {}
        taken: list[tuple[float, float, float]] = []
        for track in self._left:
            if track in rows:
                continue
            run = self._run_through(track)
            ends = [end for left in run for end in (left, left.other)]
            xs = [self._x[self._node[it]] for it in ends]
            linked = [it.other for end in ends for it in self._ends[self._node[end]]]
            near = next((y[self._node[it]] for it in (*ends, *linked) if self._node[it] in y), 0)
            free = (
                near + way * n * ROW for n in count() for way in ((1, -1) if near > 0 else (-1, 1))
            )
            row = next(
                it
                for it in free
                if not any(abs(it - at) < 1 and a <= max(xs) and min(xs) <= b for at, a, b in taken)
            )
            own = [self._node[it] for it in ends if self._sketch.port(it) != "reverse"]
            is_a_crossover = not own and self._sketch.metres(track) < LONG_TRACK
            if not is_a_crossover:
                taken.append((row, min(xs), max(xs)))
            y = dict.fromkeys(own, row) | y
            rows |= {it.track: None if is_a_crossover else row for it in run}
        for node, x in self._x.items():
            self._sketch.set_place(node, (x, y.get(node, 0)))
        for track, left in self._left.items():
            nodes = self._node[left], self._node[left.other]
            start, end = ((self._x[it], y.get(it, 0)) for it in nodes)
            line = _course(start, end, rows[track])
            self._sketch.set_bends(track, line if left.side == "from" else line[::-1])


def _course(start: Point, end: Point, row: float | None) -> list[Point]:
    if row is None:
        return [start, end]
    leaves, joins = start[0] + abs(row - start[1]), end[0] - abs(row - end[1])
    if leaves > joins:
        return [start, end]
    return straightened([start, (leaves, row), (joins, row), end])
