"""Models placed in the world, as one lens sees them."""

import math
from collections.abc import Hashable
from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QRadialGradient, QTransform

from interlocking.model import Point, Spot
from interlocking.terms import Colour
from widgets import paint, theme
from widgets.outside.camera import CUT_AT_NEAR, NEAR, Box, Lens, Vector
from widgets.outside.daylight import SHADOW_FALL, SUN, haze_at, lit, shade_of
from widgets.outside.shapes import Lamp, Model
from widgets.outside.subjects import Subject

FINEST = 1.3  # pixels: a finer detail is left out
GLOW = 3.2  # the reach of a lamp's glow, in its own radii
_BARE = QTransform()


class Stance(NamedTuple):
    """Where a model stands, and how."""

    spot: Spot
    z: float = 0.0
    stretch: float = 1.0  # of its length
    lean: float = 0.0  # radians, to its right


class Placed(NamedTuple):
    """A model in its place, and the device that it is, if it is one."""

    model: Model
    stance: Stance
    subject: Subject | None = None


def shadow_of(model: Model, stance: Stance) -> list[Point]:
    """Of its box, on the ground: the outline of the base, swept away from the sun."""
    (back, right, _), (front, left, top) = model.low, model.high
    back, front, height = back * stance.stretch, front * stance.stretch, top * 0.85
    base = [
        stance.spot.moved(*it)
        for it in ((back, right), (front, right), (front, left), (back, left))
    ]
    dx, dy = SHADOW_FALL[0] * height, SHADOW_FALL[1] * height
    outline = []
    for index, (x, y, _, _) in enumerate(base):
        before, after = base[index - 1], base[(index + 1) % 4]
        for along_x, along_y in ((x - before.x, y - before.y), (after.x - x, after.y - y)):
            is_shaded = along_y * dx - along_x * dy > 0  # this wall faces away from the sun
            outline.append((x + dx, y + dy) if is_shaded else (x, y))
    return outline


class Footprint(NamedTuple):
    """The rectangle of ground that something covers."""

    middle: Spot
    half_length: float
    half_width: float


class Figure:
    """Something upright in the picture. Two with the same key are painted the same."""

    key: Hashable
    box: Box
    footprint: Footprint
    depth: float

    def paint(self, painter: QPainter) -> None:
        raise NotImplementedError


class Solid(Figure):
    """A model in a stance, seen through a lens."""

    def __init__(self, lens: Lens, model: Model, stance: Stance) -> None:
        self.model, self.stance, self.key = model, stance, (model, stance)
        (x, y, dx, dy), z, stretch, lean = stance
        cos, sin = math.cos(lean), math.sin(lean)
        axes = (dx, dy, 0.0), (-dy * cos, dx * cos, sin), (dy * sin, -dx * sin, cos)
        to_eye = lens.eye[0] - x, lens.eye[1] - y, lens.eye[2] - z
        self._eye = [a * to_eye[0] + b * to_eye[1] + c * to_eye[2] for a, b, c in axes]
        self._eye[0] /= stretch
        self._sun = [a * SUN[0] + b * SUN[1] + c * SUN[2] for a, b, c in axes]
        self._matrix = (
            *lens.direction(dx * stretch, dy * stretch, 0),
            *lens.direction(*axes[1]),
            *lens.direction(*axes[2]),
            *lens.place(x, y, z),
        )
        self._focal = lens.focal
        (back, right, bottom), (front, left, top) = model.low, model.high
        corners = [
            self._place(along, aside, up)
            for along in (back, front)
            for aside in (right, left)
            for up in (bottom, top)
        ]
        self.depth = max(min(it[2] for it in corners), NEAR)
        middle = stance.spot.moved((back + front) / 2 * stretch, (right + left) / 2)
        self.footprint = Footprint(middle, (front - back) / 2 * stretch, (left - right) / 2)
        box = lens.box_round(corners)
        self.is_seen = box is not None
        self.glows = [it for lamp in model.lamps if box and (it := self._glow(lamp))]
        reach = max((radius * GLOW for _, _, radius in self.glows), default=0) + 1
        x, y, to_x, to_y = box or (0, 0, 0, 0)
        self.box = (x - reach, y - reach, to_x + reach, to_y + reach)

    def _place(self, x: float, y: float, z: float) -> Vector:
        a, b, c, d, e, f, g, h, i, j, k, m = self._matrix
        return a * x + d * y + g * z + j, b * x + e * y + h * z + k, c * x + f * y + i * z + m

    def _glow(self, lamp: Lamp) -> tuple[Lamp, QPointF, float] | None:
        across, down, depth = self._place(*lamp.at)
        facing = (self._eye[0] - lamp.at[0]) * lamp.shines / math.dist(self._eye, lamp.at)
        if depth < NEAR or facing < 0.12:
            return None
        radius = max(
            lamp.radius * self._focal / depth, lamp.carries * min(self._focal / 3 / depth, 1) ** 0.5
        )
        return lamp, QPointF(across / depth, down / depth), radius * min(0.45 + facing, 1)

    def paint(self, painter: QPainter) -> None:
        # The innermost loop of the view, and so written out flat.
        a, b, c, d, e, f, g, h, i, j, k, m = [it * CUT_AT_NEAR for it in self._matrix]
        (eye_x, eye_y, eye_z), (sun_x, sun_y, sun_z) = self._eye, self._sun
        least, haze = FINEST * self.depth / self._focal, haze_at(self.depth)
        distance = math.hypot(eye_x, eye_y, eye_z)
        for (x, y, z), (ux, uy, uz), (vx, vy, vz), (nx, ny, nz), layers in self.model.faces:
            in_front = (eye_x - x) * nx + (eye_y - y) * ny + (eye_z - z) * nz
            if in_front <= 0.002 or layers[0].grain < least:
                continue
            finest = least * math.sqrt(distance / in_front)  # a face seen aslant shows less
            painter.setTransform(QTransform(
                a * ux + d * uy + g * uz, b * ux + e * uy + h * uz, c * ux + f * uy + i * uz,
                a * vx + d * vy + g * vz, b * vx + e * vy + h * vz, c * vx + f * vy + i * vz,
                a * x + d * y + g * z + j, b * x + e * y + h * z + k, c * x + f * y + i * z + m,
            ))  # fmt: skip
            shade = max(shade_of(nx * sun_x + ny * sun_y + nz * sun_z), self.model.least_shade)
            painter.fillPath(layers[0].path, lit(layers[0].colour, shade, haze))
            for path, colour, grain in layers[1:]:
                if grain >= finest:
                    painter.fillPath(path, lit(colour, shade, haze))
        painter.setTransform(_BARE)
        for lamp, centre, radius in self.glows:
            _paint_glow(painter, lamp, centre, radius)


def solid_if_seen(lens: Lens, model: Model, stance: Stance) -> Solid | None:
    x, y = stance.spot[:2]
    radius = model.radius * max(stance.stretch, 1)
    is_a_speck = not model.lamps and radius * lens.focal < 2.5 * lens.distance(x, y)
    if is_a_speck or not lens.sees(x, y, stance.z, radius):
        return None
    solid = Solid(lens, model, stance)
    return solid if solid.is_seen else None


@cache
def _glow_picture(colour: Colour) -> QImage:
    picture = QImage(160, 160, QImage.Format.Format_ARGB32_Premultiplied)
    picture.fill(Qt.GlobalColor.transparent)
    own, glow = theme.LIGHTS[colour], QRadialGradient(80, 80, 80)
    for radii, shade in (
        (0, own.lighter(150)),
        (0.45, own),
        (0.97, own),
        (1.06, paint.faded(own, 105)),
        (1.7, paint.faded(own, 36)),
        (GLOW, paint.faded(own, 0)),
    ):
        glow.setColorAt(radii / GLOW, shade)
    with QPainter(picture) as painter:
        painter.fillRect(picture.rect(), glow)
    return picture


def _paint_glow(painter: QPainter, lamp: Lamp, centre: QPointF, radius: float) -> None:
    corner = QPointF(radius, radius)
    colour = lamp.light.colour
    painter.drawImage(QRectF(centre - corner * GLOW, centre + corner * GLOW), _glow_picture(colour))
    if theme.look.has_letters and radius >= 4 and colour != "W":
        box = QRectF(centre - corner * 1.3, centre + corner * 1.3)
        paint.text(painter, box, colour, max(round(radius * 1.6), 9), QColor("black"), bold=True)
