"""Which parts of the panel are already drawn on."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainterPath

SQUARE = 120  # scene units


class TakenSpace:
    """Shapes, filed by square. A scene would look at all its items until it is first drawn."""

    def __init__(self) -> None:
        self._squares: defaultdict[tuple[int, int], list[QPainterPath]] = defaultdict(list)

    def add(self, shape: QPainterPath) -> None:
        for square in _squares_under(shape.boundingRect()):
            self._squares[square].append(shape)

    def is_free(self, box: QRectF) -> bool:
        near = (shape for it in _squares_under(box) for shape in self._squares.get(it, ()))
        return not any(shape.intersects(box) for shape in near)


def _squares_under(box: QRectF) -> Iterator[tuple[int, int]]:
    def span(start: float, end: float) -> range:
        return range(math.floor(start / SQUARE), math.floor(end / SQUARE) + 1)

    return product(span(box.left(), box.right()), span(box.top(), box.bottom()))
