"""Which part of the sheet is in sight, and how large."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QSize
from PySide6.QtGui import QPolygonF

from interlocking.model import Point

SMALLEST, LARGEST = 2.0, 90.0  # pixels to a grid unit
NARROWEST = 56  # grid units across a fitted view, so that a small plan has room to grow
MARGIN = 3.2


class View(NamedTuple):
    """The place at the top left corner, and the pixels to a grid unit."""

    left: float = 0
    top: float = 0
    zoom: float = 16

    @classmethod
    def fitting(cls, points: Sequence[Point], size: QSize) -> "View":
        xs, ys = zip(*points or [(0, 0), (60, 0)], strict=True)
        width = max(max(xs) - min(xs) + 2 * MARGIN, NARROWEST)
        zoom = min(size.width() / width, size.height() / (max(ys) - min(ys) + 2 * MARGIN))
        zoom = max(zoom, SMALLEST)
        x, y = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        return cls(x - size.width() / zoom / 2, y - size.height() / zoom / 2, zoom)

    def pixel(self, at: Sequence[float]) -> QPointF:
        return QPointF((at[0] - self.left) * self.zoom, (at[1] - self.top) * self.zoom)

    def polygon(self, line: Sequence[Point]) -> QPolygonF:
        return QPolygonF([self.pixel(it) for it in line])

    def place(self, pixel: QPointF) -> Point:
        return self.left + pixel.x() / self.zoom, self.top + pixel.y() / self.zoom

    def panned(self, by: QPointF) -> "View":
        return View(*self.place(-by), self.zoom)

    def zoomed(self, factor: float, about: QPointF) -> "View":
        zoom, (x, y) = min(max(self.zoom * factor, SMALLEST), LARGEST), self.place(about)
        return View(x - about.x() / zoom, y - about.y() / zoom, zoom)
