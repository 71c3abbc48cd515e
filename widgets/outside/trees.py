"""Cypresses, pines, olives, oaks and bushes. Each kind is painted once, and always faces us."""

import math
import random
from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from interlocking.model import Spot
from widgets import paint
from widgets.outside.camera import Lens
from widgets.outside.daylight import HAZE, SHADOW, mixed
from widgets.outside.solids import Figure, Footprint

TreeKind = Literal["cypress", "pine", "olive", "oak", "bush", "broom"]
# The height of each kind's largest picture, in pixels.
_TALLEST: dict[TreeKind, int] = {
    "cypress": 512,
    "pine": 384,
    "oak": 384,
    "olive": 192,
    "bush": 128,
    "broom": 128,
}
_FOOT = 0.965  # how far down its picture a tree meets the ground


class _Habit(NamedTuple):
    """How a kind of tree grows. Sizes are shares of its height."""

    width: float
    dark: str
    light: str
    leaf: float
    crowns: tuple[tuple[float, float, float, float], ...]  # across, up, and the two radii


_HABITS: dict[TreeKind, _Habit] = {
    "cypress": _Habit(
        0.3,
        "#1d3422",
        "#4d6e39",
        0.014,
        (
            (0, 0.84, 0.03, 0.11),
            (0, 0.68, 0.058, 0.18),
            (0, 0.48, 0.08, 0.22),
            (0, 0.27, 0.085, 0.22),
        ),
    ),
    "pine": _Habit(
        1.1,
        "#22402a",
        "#6b8f43",
        0.02,
        (
            (0, 0.83, 0.3, 0.1),
            (-0.27, 0.76, 0.22, 0.075),
            (0.27, 0.77, 0.23, 0.08),
            (0, 0.75, 0.25, 0.06),
        ),
    ),
    "olive": _Habit(
        1.25,
        "#4f6446",
        "#b0be92",
        0.028,
        (
            (0, 0.7, 0.3, 0.22),
            (-0.3, 0.53, 0.26, 0.2),
            (0.3, 0.55, 0.26, 0.2),
            (0.02, 0.48, 0.24, 0.14),
        ),
    ),
    "oak": _Habit(
        1.05,
        "#2c4a26",
        "#86a64c",
        0.025,
        (
            (0.02, 0.73, 0.27, 0.2),
            (-0.24, 0.52, 0.24, 0.2),
            (0.25, 0.5, 0.23, 0.21),
            (0, 0.4, 0.28, 0.17),
        ),
    ),
    "bush": _Habit(
        1.9,
        "#35512a",
        "#8aa650",
        0.04,
        ((0, 0.5, 0.45, 0.38), (-0.45, 0.27, 0.38, 0.24), (0.45, 0.3, 0.4, 0.27)),
    ),
    "broom": _Habit(
        1.6,
        "#48632c",
        "#e6cf45",
        0.035,
        ((0, 0.52, 0.38, 0.38), (-0.36, 0.3, 0.33, 0.27), (0.36, 0.28, 0.33, 0.25)),
    ),
}


class Tree(NamedTuple):
    """One tree of the landscape."""

    kind: TreeKind
    x: float
    y: float
    height: float


class TreeFigure(Figure):
    """A tree's picture, at the size that its distance gives."""

    def __init__(self, tree: Tree, x: float, y: float, scale: float, depth: float) -> None:
        tall = tree.height * scale
        half = tall * _HABITS[tree.kind].width / 2
        self.key, self.depth = tree, depth
        self.box = (x - half, y - tall * _FOOT, x + half, y + tall * (1 - _FOOT))
        self.footprint = Footprint(Spot(tree.x, tree.y), 0.5, 0.5)
        pixels = min(max(1 << int(tall * 0.8).bit_length(), 16), _TALLEST[tree.kind])
        self._picture = _picture(tree.kind, pixels, min(int(depth / 260), 3) if pixels < 128 else 0)

    def paint(self, painter: QPainter) -> None:
        left, top, right, bottom = self.box
        painter.drawImage(QRectF(left, top, right - left, bottom - top), self._picture)


def tree_if_seen(lens: Lens, tree: Tree) -> TreeFigure | None:
    if not (foot := lens.project(tree.x, tree.y, 0)):
        return None
    x, y, scale = foot
    tall = tree.height * scale
    is_inside = -tall < x < lens.width + tall and 0 < y < lens.height + tall
    # One that would fill the picture stands between the viewer and what he came to see.
    if not (is_inside and max(7, lens.focal / 130) < tall < 1.1 * lens.height):
        return None
    return TreeFigure(tree, x, y, scale, lens.focal / scale)


def warm_up() -> Iterator[None]:
    """Paints one kind at a time, ahead of the first picture."""
    for kind, tallest in _TALLEST.items():
        _picture(kind, tallest, 0)
        yield


@cache
def _picture(kind: TreeKind, pixels: int, haze: int) -> QImage:
    if pixels == _TALLEST[kind]:
        return _painted(_HABITS[kind], pixels)
    smooth = Qt.TransformationMode.SmoothTransformation
    picture = _picture(kind, _TALLEST[kind], 0).scaledToHeight(pixels, smooth)
    with QPainter(picture) as painter:
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceAtop)
        painter.fillRect(picture.rect(), paint.faded(HAZE, 8 + 32 * haze))
    return picture


def _painted(habit: _Habit, size: int) -> QImage:
    chance = random.Random(habit.dark)
    picture = QImage(round(size * habit.width), size, QImage.Format.Format_ARGB32_Premultiplied)
    picture.fill(Qt.GlobalColor.transparent)
    dark, light = QColor(habit.dark), QColor(habit.light)
    with QPainter(picture) as painter:
        paint.smooth(painter).translate(picture.width() / 2, size * _FOOT)
        painter.scale(size, -size)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(SHADOW)
        painter.drawEllipse(QPointF(0.02, 0), habit.width * 0.4, 0.03)
        fork = QPointF(0.008, min(up for _, up, _, _ in habit.crowns) * 0.68)
        painter.setPen(paint.pen(QColor("#54412f"), 0.012 + min(habit.width, 1.2) * 0.028))
        painter.drawLine(QPointF(), fork)
        painter.setPen(paint.pen(QColor("#54412f"), 0.018))
        for across, up, _, _ in habit.crowns:
            painter.drawLine(fork, QPointF(across, up))
        painter.setPen(Qt.PenStyle.NoPen)
        for across, up, wide, tall in habit.crowns:
            painter.setBrush(dark)
            painter.drawEllipse(QPointF(across, up), wide * 0.88, tall * 0.88)
            for _ in range(170):
                turn, out = chance.uniform(0, math.tau), math.sqrt(chance.random())
                x, y = out * math.cos(turn), out * math.sin(turn)
                sunlit = 0.42 + 0.3 * y - 0.28 * x + chance.uniform(-0.17, 0.17)
                painter.setBrush(mixed(dark, light, min(max(sunlit, 0), 1)))
                leaf = habit.leaf * chance.uniform(0.6, 1.3)
                centre = QPointF(across + x * wide, up + y * tall)
                painter.drawEllipse(centre, leaf, leaf * (2 if habit.width < 0.5 else 0.75))
    return picture
