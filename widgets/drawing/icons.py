"""A small picture for each tool, made of the drawing's own symbols."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap

from interlocking.model import Point, Pose
from widgets import paint, theme
from widgets.drawing.figure import Mark
from widgets.drawing.painting import PLATFORM, ROUND
from widgets.drawing.symbols import draw_mark
from widgets.drawing.view import View

SIZE = QSize(40, 24)
_SHARPNESS = 3
_LOW: list[Point] = [(-1.7, 0.6), (1.7, 0.6)]
_MIDDLE: list[Point] = [(-1.7, 0), (1.7, 0)]
_LINES: dict[str, list[list[Point]]] = {
    "select": [[(-0.5, -0.95), (-0.5, 0.7), (-0.1, 0.35), (0.2, 0.95),
                (0.45, 0.85), (0.2, 0.25), (0.7, 0.2), (-0.5, -0.95)]],
    "track": [[(-1.7, 0.6), (-0.6, 0.6), (0.6, -0.6), (1.7, -0.6)]],
    "loop": [_LOW, [(-1.5, 0.6), (-0.6, -0.5), (0.6, -0.5), (1.5, 0.6)]],
    "crossover": [_LOW, [(-1.7, -0.6), (1.7, -0.6)], [(-0.6, 0.6), (0.6, -0.6)]],
    "siding": [_LOW, [(-1.3, 0.6), (-0.2, -0.5), (1.2, -0.5)]],
    "signal": [_LOW],
    "building": [],
    "erase": [[(-0.7, -0.7), (0.7, 0.7)], [(-0.7, 0.7), (0.7, -0.7)]],
}  # fmt: skip
_MARKS = {
    "siding": Mark("buffer", Pose(1.2, -0.5, 1, 0)),
    "signal": Mark("starting", Pose(0, -0.3, 1, 0)),
    "crossing": Mark("barrier", Pose(0, 0, 1, 0)),
    "joint": Mark("joint", Pose(0, 0, 1, 0)),
    "derailer": Mark("derailer", Pose(0, 0, 1, 0)),
    "building": Mark("building", Pose(0, 0, 1, 0), width=2.6),
}


def icon_of(tool: str) -> QIcon:
    picture = QPixmap(SIZE * _SHARPNESS)
    picture.fill(Qt.GlobalColor.transparent)
    view = View(-2, -1.2, picture.width() / 4)
    with QPainter(picture) as painter:
        paint.smooth(painter).setPen(paint.pen(theme.INK, view.zoom * 0.17, ROUND))
        for line in _LINES.get(tool, [_MIDDLE]):
            painter.drawPolyline(view.polygon(line))
        if tool == "platform":
            painter.setPen(paint.pen(PLATFORM.lighter(130), view.zoom * 0.5))
            painter.drawPolyline(view.polygon([(-1.2, 0.6), (1.2, 0.6)]))
        if mark := _MARKS.get(tool):
            draw_mark(
                painter, mark, view.pixel(mark.pose), view.zoom * (1.8 if tool == "joint" else 1)
            )
    return QIcon(picture)
