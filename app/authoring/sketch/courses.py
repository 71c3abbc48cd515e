"""The line that a stroke of the hand means: plain track, a loop, a siding or a crossover."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from app.authoring.sketch.geometry import (
    ROW,
    STEP,
    TOUCHING,
    Line,
    foot_on,
    snapped,
    straightened,
    tidy,
)
from app.authoring.sketch.sketch import JUNCTIONS, LOOSE_ENDS, Sketch
from interlocking.inputs import BadValueError
from interlocking.model import Point
from interlocking.wording import Text

SIDING = 4 * ROW  # as it is dropped in
APPROACH = 5 * ROW  # left free for the signals, between a line end and a loop that is dropped in
NEAR = 1.5 * ROW  # how far from a track something can be dropped beside it


class Stroke(NamedTuple):
    """A drag, or a click if it ends where it began."""

    start: Point
    end: Point
    farthest: float  # the y at which it strayed most from where it began
    reach: float  # how near counts as on a thing, at the present zoom

    @property
    def is_a_click(self) -> bool:
        return math.dist(self.start, self.end) < max(self.reach, STEP / 2)


class Level(NamedTuple):
    """A stretch of track that runs straight across the sheet."""

    y: float
    left: float
    right: float


def _levels(sketch: Sketch) -> Iterator[Level]:
    for line in sketch.lines().values():
        for (x, y), (to_x, to_y) in pairwise(line):
            if abs(y - to_y) < TOUCHING:
                yield Level(y, min(x, to_x), max(x, to_x))


def row_near(sketch: Sketch, y: float) -> float:
    """A row that the plan has already, or else one of the grid's."""
    rows = [at[1] for it in sketch.things(*LOOSE_ENDS, "joints") if (at := sketch.place(it))]
    nearest = min(rows, key=lambda it: abs(it - y), default=0)
    return tidy(nearest + snapped(y - nearest, ROW))


def snap(sketch: Sketch, at: Point, reach: float) -> Point:
    """To a node, or else to a track, or else to the grid."""
    if place := sketch.place(sketch.nearest_node(at, min(reach, STEP * 0.7))):
        return place
    on_grid = snapped(at[0], STEP), row_near(sketch, at[1])
    if found := sketch.nearest_track(at, max(reach, STEP / 2)):
        x, y = foot_on(sketch.line(found[0]), (on_grid[0], found[1].at[1])).at
        on_grid = tidy(x), tidy(y)
    return sketch.place(sketch.nearest_node(on_grid, STEP / 3)) or on_grid


def _branches_at(sketch: Sketch, at: Point) -> bool:
    node = sketch.nearest_node(at, TOUCHING)
    is_a_loose_end = node is not None and node.section in LOOSE_ENDS
    return not is_a_loose_end and sketch.nearest_track(at, TOUCHING) is not None


def plain_course(sketch: Sketch, stroke: Stroke) -> Line:
    """Level, with a slant where it leaves or joins other track."""
    start, end = (snap(sketch, it, stroke.reach) for it in (stroke.start, stroke.end))
    if stroke.is_a_click or start == end:
        raise BadValueError(Text("drag from where the track begins to where it ends"))
    leaves, joins = _branches_at(sketch, start), _branches_at(sketch, end)
    across, rise = end[0] - start[0], abs(end[1] - start[1])
    if abs(across) < TOUCHING:
        raise BadValueError(Text("track runs across the sheet: drag to the left or the right"))
    if leaves and joins and not rise and (row := row_near(sketch, stroke.farthest)) != start[1]:
        return _loop(start[0], end[0], start[1], row)
    if (leaves and joins) or abs(across) <= rise:
        return [start, end]
    slant = math.copysign(rise, across)
    bend = (start[0] + slant, end[1]) if leaves else (end[0] - slant, start[1])
    return straightened([start, bend, end])


def _loop(one: float, other: float, y: float, row: float) -> Line:
    left, right = sorted((one, other))
    if right - left < 2 * abs(row - y) + ROW - TOUCHING:
        raise BadValueError(Text("there is no room for a loop: drag along the track to place it"))
    return [(left, y), (left + abs(row - y), row), (right - abs(row - y), row), (right, y)]


def _level_near(sketch: Sketch, at: Point) -> Level:
    over = [it for it in _levels(sketch) if it.left <= at[0] <= it.right]
    nearest = min(over, key=lambda it: abs(it.y - at[1]), default=None)
    if nearest is None or abs(nearest.y - at[1]) > NEAR:
        raise BadValueError(Text("point beside a track that runs across the sheet"))
    return nearest


def _row_beside(sketch: Sketch, level: Level, stroke: Stroke) -> float:
    """On the pointer's side; or, if it is on the track itself, on a side that is free."""
    x, offset = stroke.start[0], stroke.end[1] - level.y
    if abs(offset) > ROW:
        return row_near(sketch, stroke.end[1])
    rows = [row_near(sketch, level.y + it) for it in ((ROW, -ROW) if offset > 0 else (-ROW, ROW))]
    free = (it for it in rows if not sketch.nearest_track((x, it), STEP / 2))
    if (row := next(free, None)) is None:
        raise BadValueError(Text("there is track there already"))
    return row


def _stretch(sketch: Sketch, level: Level, way: int) -> tuple[float, bool]:
    """Where plain level track ends, going left (-1) or right, and whether the line leaves there."""
    in_row = [it for it in _levels(sketch) if abs(it.y - level.y) < TOUCHING]
    while True:
        x = level.right if way > 0 else level.left
        node = sketch.nearest_node((x, level.y), TOUCHING)
        onward = [it for it in in_row if abs((it.left if way > 0 else it.right) - x) < TOUCHING]
        if not onward or level in onward or (node and node.section in JUNCTIONS):
            return x, node is not None and node.section == "ends"
        level = onward[0]


def loop_course(sketch: Sketch, stroke: Stroke) -> Line:
    """Dropped in, it is as long as the plain track beside it allows."""
    level = _level_near(sketch, stroke.start)
    row = _row_beside(sketch, level, stroke)
    if abs(stroke.end[0] - stroke.start[0]) >= ROW:
        xs = [snap(sketch, (it[0], level.y), 0)[0] for it in (stroke.start, stroke.end)]
    else:
        (left, leaves_left), (right, leaves_right) = (_stretch(sketch, level, it) for it in (-1, 1))
        approach = max(min(APPROACH, snapped((right - left) / 4, STEP)), STEP)
        margin = ROW if right - left > 9 * ROW else STEP
        xs = [left + (approach if leaves_left else margin)]
        xs.append(max(right - (approach if leaves_right else margin), xs[0]))
    if not all(sketch.nearest_track((x, level.y), TOUCHING) for x in xs):
        raise BadValueError(Text("a loop must begin and end on the track beside it"))
    return _loop(xs[0], xs[1], level.y, row)


def _way(sketch: Sketch, stroke: Stroke) -> int:
    """As dragged, or else away from the middle of the plan."""
    if abs(across := stroke.end[0] - stroke.start[0]) < STEP - TOUCHING:
        xs = [x for line in sketch.lines().values() for x, _ in line]
        across = stroke.start[0] - (min(xs) + max(xs)) / 2
    return 1 if across >= 0 else -1


def siding_course(sketch: Sketch, stroke: Stroke) -> Line:
    level = _level_near(sketch, stroke.start)
    row, way = _row_beside(sketch, level, stroke), _way(sketch, stroke)
    x, y = snap(sketch, (stroke.start[0], level.y), 0)
    dragged, rise = snapped(abs(stroke.end[0] - x), STEP), abs(row - y)
    length = max(dragged, rise + ROW) if dragged > ROW else SIDING
    return [(x, y), (x + way * rise, row), (x + way * length, row)]


def crossover_course(sketch: Sketch, stroke: Stroke) -> Line:
    level = _level_near(sketch, stroke.start)
    x, y = snap(sketch, (stroke.start[0], level.y), 0)
    way, side = _way(sketch, stroke), stroke.end[1] - y
    others = [
        it
        for it in _levels(sketch)
        if TOUCHING < abs(it.y - y) <= 2 * NEAR and it.left <= x + way * abs(it.y - y) <= it.right
    ]
    if not others:
        raise BadValueError(Text("point between two tracks that run side by side"))
    other = min(others, key=lambda it: ((it.y - y) * side < 0, abs(it.y - y)))
    end = (tidy(x + way * abs(other.y - y)), other.y)
    return [(x, y), sketch.place(sketch.nearest_node(end, STEP / 3)) or end]
