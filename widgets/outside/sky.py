"""The sky, its clouds, and the hills all round. They are too far off to move with the viewer."""

import math
import random
from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QLinearGradient, QPainter, QRadialGradient

from widgets.outside.camera import Lens
from widgets.outside.daylight import HAZE, mixed

_STEPS = 720  # of a ridge, once round
# From the farthest: colour, mean height and roughness, as shares of the focal length.
_RANGES = (("#a9bbcf", 0.050, 0.034), ("#8fa9ae", 0.027, 0.020), ("#8ba583", 0.010, 0.009))
_CLOUDS = 22


class Sky:
    """The same for a station every time, and different for each."""

    def __init__(self, seed: str) -> None:
        chance = random.Random(seed)
        self._ridges = [_ridge(chance, height, rough) for _, height, rough in _RANGES]
        self._clouds = [
            (math.tau * (n + chance.random()) / _CLOUDS, chance.uniform(0.075, 0.34), n % 3)
            for n in range(_CLOUDS)
        ]

    def paint(self, painter: QPainter, lens: Lens) -> None:
        if lens.horizon <= 0:
            return
        blue = QLinearGradient(0, lens.horizon, 0, lens.horizon - lens.focal * 0.5)
        for at, shade in ((0, "#f1eedd"), (0.2, "#d3e3ea"), (0.55, "#9cc3e4"), (1, "#6fa3d8")):
            blue.setColorAt(at, QColor(shade))
        painter.fillRect(0, 0, lens.width, math.ceil(lens.horizon) + 1, blue)
        half_view = math.atan2(lens.width / 2, lens.focal)
        for bearing, height, kind in self._clouds:
            off = (lens.camera.yaw - bearing + math.pi) % math.tau - math.pi
            if abs(off) < half_view + 0.25:
                width = lens.focal * (0.08 + height * 0.9)
                x, y = _on_screen(lens, off, height)
                painter.drawImage(
                    QRectF(x - width / 2, y - width / 6, width, width / 3), _cloud(kind)
                )
        step = math.tau / _STEPS
        first = math.floor((lens.camera.yaw - half_view) / step) - 1
        steps = range(first, first + math.ceil(2 * half_view / step) + 4)
        painter.setPen(Qt.PenStyle.NoPen)
        for (colour, _, _), ridge in zip(_RANGES, self._ridges, strict=True):
            tops = [
                QPointF(*_on_screen(lens, lens.camera.yaw - n * step, ridge[n % _STEPS]))
                for n in steps
            ]
            feet = [QPointF(it.x(), lens.horizon + 2) for it in (tops[-1], tops[0])]
            painter.setBrush(mixed(QColor(colour), HAZE, 0.12))
            painter.drawPolygon(tops + feet)


def _on_screen(lens: Lens, off: float, height: float) -> tuple[float, float]:
    return lens.width / 2 + lens.focal * math.tan(off), lens.horizon - lens.focal * height


def _ridge(chance: random.Random, height: float, rough: float) -> list[float]:
    waves = [(it, chance.uniform(0, math.tau)) for it in (3, 5, 8, 13, 21, 34, 55, 89)]
    return [
        max(
            height
            + rough
            * sum(math.sin(it * n * math.tau / _STEPS + by) * it**-0.85 for it, by in waves)
            * 2,
            0.002,
        )
        for n in range(_STEPS)
    ]


@cache
def _cloud(kind: int) -> QImage:
    picture, chance = (
        QImage(384, 128, QImage.Format.Format_ARGB32_Premultiplied),
        random.Random(kind),
    )
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        for _ in range(70):
            off = chance.triangular(-1, 1)
            radius = chance.uniform(12, 30) * (1.15 - abs(off) * 0.7)
            centre = QPointF(
                192 + off * 160, 104 - radius * 0.7 - chance.random() * 44 * (1 - abs(off))
            )
            puff = QRadialGradient(centre, radius)
            for at, alpha in ((0, 135), (0.55, 95), (1, 0)):
                puff.setColorAt(at, QColor(255, 253, 248, alpha))
            painter.fillRect(
                QRectF(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius), puff
            )
    return picture
