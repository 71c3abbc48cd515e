"""The ground is painted in coats, one over another. The painting can stop between any two."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen, QTransform

# Rough has jagged edges, for a large picture in motion. Fine has textures, for one at rest.
Finish = Literal["rough", "smooth", "fine"]
ON_SCREEN = QTransform()


class Coat(NamedTuple):
    """A shape to fill, or with a pen a line to draw, and the plane that it lies in."""

    plane: QTransform
    path: QPainterPath
    paint: QColor | QBrush | QPen


def prepare(painter: QPainter, finish: Finish) -> None:
    hints = QPainter.RenderHint
    painter.setRenderHints(hints.Antialiasing | hints.SmoothPixmapTransform, finish != "rough")


def apply(painter: QPainter, coats: Iterable[Coat]) -> None:
    last = ON_SCREEN
    for plane, path, paint in coats:
        if plane is not last:
            painter.setTransform(last := plane)
        if isinstance(paint, QPen):
            painter.strokePath(path, paint)
        else:
            painter.fillPath(path, paint)
    painter.resetTransform()
