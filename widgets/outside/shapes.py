"""Models, made of flat faces. In a model x is ahead, y is to the left and z is up.

A face keeps its drawing as paths in its own plane, and Qt puts them into perspective. So a wall
with twenty windows costs Python no more than a bare one.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainterPath, QPolygonF, QTransform

from interlocking.model import Point
from interlocking.terms import Light
from widgets import theme
from widgets.outside.camera import Vector

AHEAD: Vector = (1, 0, 0)
BACK: Vector = (-1, 0, 0)
LEFT: Vector = (0, 1, 0)
RIGHT: Vector = (0, -1, 0)
UP: Vector = (0, 0, 1)
Outline = Sequence[Point]


class Layer(NamedTuple):
    """Shapes of one colour on a face. They are left out once `grain` is under a pixel or so."""

    path: QPainterPath
    colour: str
    grain: float  # metres


class Face(NamedTuple):
    """A plane that is seen from one side, and what is drawn on it."""

    origin: Vector
    across: Vector  # the directions of its drawing's x and y
    upward: Vector
    normal: Vector
    layers: tuple[Layer, ...]


class Lamp(NamedTuple):
    """A burning lamp. It is drawn as a glow, so that it shows from much farther than its glass."""

    name: str
    at: Vector
    shines: int  # 1 ahead, -1 back
    radius: float
    light: Light
    carries: float = 2.6  # the least radius in pixels


class Model:
    """Faces in the order in which they are painted, and the box that holds them."""

    def __init__(
        self, faces: Iterable[Face], lamps: Iterable[Lamp] = (), least_shade: int = 0
    ) -> None:
        self.least_shade = least_shade  # a signal's colours must be read against the sun too
        self.faces, self.lamps = tuple(faces), tuple(lamps)
        corners = [it for face in self.faces for it in _corners(face)]
        xs, ys, zs = zip(*corners, strict=True)
        self.low: Vector = (min(xs), min(ys), min(zs))
        self.high: Vector = (max(xs), max(ys), max(zs))
        self.radius = max(math.hypot(*it) for it in corners)


def _corners(face: Face) -> Iterable[Vector]:
    (x, y, z), (ax, ay, az), (ux, uy, uz) = face[:3]
    for box in (layer.path.controlPointRect() for layer in face.layers):
        for u in (box.left(), box.right()):
            for v in (box.top(), box.bottom()):
                yield x + ax * u + ux * v, y + ay * u + uy * v, z + az * u + uz * v


def path_of(outlines: Iterable[Outline]) -> QPainterPath:
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    for outline in outlines:
        path.addPolygon(QPolygonF([QPointF(it[0], it[1]) for it in outline]))
        path.closeSubpath()
    return path


def layer(colour: str, *outlines: Outline, grain: float = 0) -> Layer:
    """Unless it is given, the grain is the size of the first shape."""
    first = path_of(outlines[:1]).controlPointRect()
    return Layer(path_of(outlines), colour, grain or math.sqrt(first.width() * first.height()))


def rectangle(left: float, bottom: float, right: float, top: float) -> Outline:
    return (left, bottom), (right, bottom), (right, top), (left, top)


def disc(x: float, y: float, radius: float, sides: int = 16) -> Outline:
    turns = (math.tau * it / sides for it in range(sides))
    return [(x + radius * math.cos(it), y + radius * math.sin(it)) for it in turns]


def capsule(x: float, low: float, high: float, radius: float) -> Outline:
    """Two half discs, about these two heights, and what lies between."""
    ring = disc(0, 0, radius, 32)
    upper = [(x + dx, high + dy) for dx, dy in ring[:17]]
    return upper + [(x + dx, low + dy) for dx, dy in (*ring[16:], ring[0])]


def bar(start: Point, end: Point, width: float) -> Outline:
    scale = width / 2 / math.dist(start, end)
    dx, dy = (start[1] - end[1]) * scale, (end[0] - start[0]) * scale
    return [
        (x + dx * by, y + dy * by) for (x, y), by in ((start, -1), (end, -1), (end, 1), (start, 1))
    ]


def lettering(colour: str, words: str, middle: Point, height: float, widest: float) -> Layer:
    text = QPainterPath()
    text.addText(0, 0, theme.font(64, bold=True), words)
    box = text.boundingRect()
    scale = min(height / max(box.height(), 1), widest / max(box.width(), 1))
    fit = QTransform().translate(*middle).scale(scale, -scale)
    fit.translate(-box.center().x(), -box.center().y())
    path = QPainterPath()
    for outline in text.toSubpathPolygons():  # curves would be flattened again at every frame
        path.addPolygon(fit.map(outline))
    return Layer(path, colour, height)


def upright(normal: Vector, at: float, *layers: Layer) -> Face:
    """A wall that faces along an axis, `at` metres out. Its drawing's y is the height."""
    x, y, _ = normal
    return Face((x * at, y * at, 0), (-y, x, 0), UP, normal, layers)


def _minus(one: Vector, other: Vector) -> Vector:
    return one[0] - other[0], one[1] - other[1], one[2] - other[2]


def _cross(one: Vector, other: Vector) -> Vector:
    (a, b, c), (d, e, f) = one, other
    return b * f - c * e, c * d - a * f, a * e - b * d


def _unit(vector: Vector) -> Vector:
    size = math.hypot(*vector)
    return vector[0] / size, vector[1] / size, vector[2] / size


def _dot(one: Vector, other: Vector) -> float:
    return one[0] * other[0] + one[1] * other[1] + one[2] * other[2]


def facet(colour: str, *corners: Vector) -> Face:
    """Its corners run anticlockwise, seen from outside. Its drawing's x follows the first edge."""
    offsets = [_minus(it, corners[0]) for it in corners]
    across, normal = _unit(offsets[1]), _unit(_cross(offsets[1], offsets[-1]))
    upward = _cross(normal, across)
    outline = [(_dot(it, across), _dot(it, upward)) for it in offsets]
    return Face(corners[0], across, upward, normal, (layer(colour, outline),))


def decorated(face: Face, *layers: Layer) -> Face:
    return face._replace(layers=face.layers + layers)


def block(colour: str, low: Vector, high: Vector, top: str = "") -> list[Face]:
    (x, y, z), (to_x, to_y, to_z) = low, high
    plan = rectangle(x, y, to_x, to_y)
    return [
        upright(AHEAD, to_x, layer(colour, rectangle(y, z, to_y, to_z))),
        upright(BACK, -x, layer(colour, rectangle(-to_y, z, -y, to_z))),
        upright(LEFT, to_y, layer(colour, rectangle(-to_x, z, -x, to_z))),
        upright(RIGHT, -y, layer(colour, rectangle(x, z, to_x, to_z))),
        Face((0, 0, to_z), AHEAD, LEFT, UP, (layer(top or colour, plan),)),
    ]


def post(colour: str, width: float, bottom: float, top: float, y: float = 0) -> list[Face]:
    return block(colour, (-width / 2, y - width / 2, bottom), (width / 2, y + width / 2, top))


def skin(colour: str, rings: Sequence[Sequence[Vector]]) -> list[Face]:
    """Joins like outlines, from the back forwards. Each runs from the left, over, to the right."""
    return [
        facet(colour, back[index], back[index + 1], front[index + 1], front[index])
        for back, front in pairwise(rings)
        for index in range(len(back) - 1)
    ]
