"""The symbol of each thing, drawn in grid units about its own place and facing right."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from widgets import paint, theme
from widgets.drawing.figure import Mark

ROAD = QColor("#56605b")
HOUSE = QColor("#7c4a3a")
_LAMPS = {"home": "RR", "starting": "R", "distant": "G"}
_UPRIGHT = ("points", "building", "barrier", "automatic")


def draw_mark(painter: QPainter, mark: Mark, at: QPointF, zoom: float) -> None:
    painter.save()
    painter.translate(at)
    painter.scale(zoom, zoom)
    if mark.shape not in _UPRIGHT:
        painter.rotate(math.degrees(math.atan2(mark.pose.dy, mark.pose.dx)))
    painter.setPen(paint.pen(theme.INK, 0.1))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    _PAINTERS.get(mark.shape, _signal)(painter, mark)
    painter.restore()


def _polygon(*corners: tuple[float, float]) -> QPolygonF:
    return QPolygonF([QPointF(*it) for it in corners])


def _end(painter: QPainter, mark: Mark) -> None:
    """An arrow for each way that trains run."""
    painter.setBrush(theme.INK)
    painter.setPen(Qt.PenStyle.NoPen)
    if mark.shape != "end_in":
        painter.drawPolygon(_polygon((0, -0.38), (0.7, 0), (0, 0.38)))
    if mark.shape != "end_out":
        base = -0.15 if mark.shape == "end" else 0.5
        painter.drawPolygon(_polygon((base, -0.38), (base - 0.7, 0), (base, 0.38)))


def _buffer(painter: QPainter, _: Mark) -> None:
    painter.setPen(paint.pen(theme.TRAIN, 0.16))
    painter.drawPolyline(_polygon((0.3, -0.42), (0, -0.42), (0, 0.42), (0.3, 0.42)))


def _joint(painter: QPainter, _: Mark) -> None:
    for colour, width in ((theme.BOARD, 0.26), (theme.FAINT, 0.08)):
        painter.setPen(paint.pen(colour, width))
        painter.drawLine(QPointF(0, -0.3), QPointF(0, 0.3))


def _points(painter: QPainter, mark: Mark) -> None:
    """The wedge lies between the legs, and a plus stands by the normal one."""
    painter.setBrush(theme.INK)
    if len(mark.legs) != 2:
        painter.drawEllipse(QPointF(), 0.2, 0.2)
        return
    normal, reverse = (QPointF(*it) for it in mark.legs)
    painter.drawPolygon(QPolygonF([QPointF(), normal * 0.8, reverse * 0.95]))
    away = normal * QPointF.dotProduct(normal, reverse) - reverse
    plus = normal * 1.05 + away * (0.42 / (math.hypot(away.x(), away.y()) or 1))
    painter.setPen(paint.pen(theme.FAINT, 0.07))
    for arm in (QPointF(0.15, 0), QPointF(0, 0.15)):
        painter.drawLine(plus - arm, plus + arm)


def _diamond(painter: QPainter, mark: Mark) -> None:
    painter.setBrush(theme.INK if mark.shape == "slip" else theme.BOARD)
    painter.drawPolygon(_polygon((-0.42, 0), (0, -0.42), (0.42, 0), (0, 0.42)))


def _derailer(painter: QPainter, _: Mark) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.BLAME)
    painter.drawPolygon(_polygon((-0.4, 0.1), (0.4, 0.1), (0.4, -0.55)))


def _signal(painter: QPainter, mark: Mark) -> None:
    """It lies beside the track, with its foot towards the train that it speaks to."""
    lamps = _LAMPS.get(mark.shape, "")
    painter.drawLine(QPointF(-0.75, -0.22), QPointF(-0.75, 0.22))
    painter.drawLine(QPointF(-0.75, 0), QPointF(0.3, 0))
    painter.setPen(paint.pen(theme.INK, 0.06))
    for index, colour in enumerate(lamps):
        painter.setBrush(theme.LIGHTS[colour].darker(100 + 150 * index))
        painter.drawEllipse(QPointF(0.5 - 0.58 * index, 0), 0.29, 0.29)
    if mark.shape == "low":
        painter.setBrush(theme.LEVER_PAINT["low_signal"][0])
        painter.drawPolygon(_polygon((0.05, -0.3), (0.7, 0), (0.05, 0.3)))
    elif not lamps:
        painter.setBrush(theme.PLATE if mark.shape == "marker" else theme.BOARD)
        painter.drawRect(QRectF(0.1, -0.24, 0.48, 0.48))


def _crossing(painter: QPainter, mark: Mark) -> None:
    painter.fillRect(QRectF(-0.4, -1.2, 0.8, 2.4), paint.faded(ROAD, 170))
    for y in (-0.7, 0.7):
        if mark.shape == "barrier":
            painter.fillRect(QRectF(-0.55, y - 0.08, 1.1, 0.16), theme.INK)
            painter.fillRect(QRectF(-0.18, y - 0.08, 0.36, 0.16), theme.LIGHTS["R"])
        else:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme.LIGHTS["R"])
            for x in (-0.2, 0.2):
                painter.drawEllipse(QPointF(x, y), 0.15, 0.15)


def _building(painter: QPainter, mark: Mark) -> None:
    painter.setPen(paint.pen(HOUSE.lighter(140), 0.06))
    painter.setBrush(HOUSE)
    painter.drawRoundedRect(QRectF(-mark.width / 2, -0.6, mark.width, 1.2), 0.12, 0.12)


_PAINTERS = {
    "end": _end,
    "end_in": _end,
    "end_out": _end,
    "buffer": _buffer,
    "joint": _joint,
    "points": _points,
    "slip": _diamond,
    "diamond": _diamond,
    "derailer": _derailer,
    "barrier": _crossing,
    "automatic": _crossing,
    "building": _building,
}
