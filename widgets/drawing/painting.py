"""Paints the plan, and over it what the hand is doing."""

import math
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from interlocking.model import Point
from widgets import paint, theme
from widgets.drawing.figure import Figure, Mark, Outline, Overlay, Rail, Ring
from widgets.drawing.symbols import draw_mark
from widgets.drawing.view import View
from widgets.lettering import legible

GRID = 2.4
GRID_LINE, PLATFORM = QColor("#2e3e38"), QColor("#8a7f5c")
ROUND = Qt.PenCapStyle.RoundCap
LONGEST_LABEL = 28


class PlanPainter:
    """Paints a figure once. A label that finds no free place is left out."""

    def __init__(self, painter: QPainter, view: View, area: QRectF, type_size: int) -> None:
        self._painter, self._view, self._area = painter, view, area
        self._size = round(min(max(view.zoom * 0.62, type_size * 0.8), type_size * 1.3))
        self._taken: list[QRectF] = []
        self._slants: list[QLineF] = []  # labels keep clear of level track by themselves

    def paint(self, figure: Figure) -> None:
        painter, view = self._painter, self._view
        painter.fillRect(self._area, theme.BOARD)
        self._grid()
        paint.smooth(painter)
        for rail in figure.rails:
            self._rail(rail)
        for mark in figure.marks:
            draw_mark(painter, mark, at := view.pixel(mark.pose), view.zoom)
            if mark.shape in ("home", "starting", "distant", "low", "marker", "limit"):
                self._taken.append(_about(at, 1.5 * view.zoom, 0.5 * view.zoom))
            elif mark.shape in ("barrier", "automatic"):
                self._taken.append(_about(at, 0.9 * view.zoom, 2 * view.zoom))
        for rail in (it for it in figure.rails if it.number):
            self._number(rail)
        for mark in (it for it in figure.marks if it.label):
            self._label(mark)
        for rail in figure.rails:
            self._note(rail)
        for ring in figure.rings:
            self._ring(ring)
        if figure.invitation:
            painter.setPen(theme.FAINT)
            painter.setFont(theme.font(self._size + 6))
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            upper = self._area.adjusted(40, 0, -40, -self._area.height() / 2)
            painter.drawText(upper, flags, figure.invitation)

    def _grid(self) -> None:
        view, width, height = self._view, self._area.width(), self._area.height()
        if (pitch := GRID * view.zoom) < 10:
            return
        left, top = -view.left * view.zoom % pitch, -view.top * view.zoom % pitch
        xs = (left + n * pitch for n in range(math.ceil(width / pitch)))
        ys = (top + n * pitch for n in range(math.ceil(height / pitch)))
        self._painter.setPen(GRID_LINE)
        self._painter.drawLines([QLineF(x, 0, x, height) for x in xs])
        self._painter.setPen(GRID_LINE.lighter(115))
        self._painter.drawLines([QLineF(0, y, width, y) for y in ys])

    def _rail(self, rail: Rail) -> None:
        painter, zoom = self._painter, self._view.zoom
        if rail.has_platform:
            longest = self._longest(rail)
            aside = QPointF(0, 0.5 * zoom)
            painter.setPen(paint.pen(PLATFORM, 0.36 * zoom))
            painter.drawLine(longest.pointAt(0.3) + aside, longest.pointAt(0.7) + aside)
        colour = theme.TRACK_PLAIN if rail.is_bare else theme.INK
        width = max(zoom * (0.11 if rail.is_a_siding else 0.2), 1.2)
        painter.setPen(paint.pen(colour, width, ROUND))
        painter.drawPolyline(self._view.polygon(rail.line))
        slants = (it for it in pairwise(rail.line) if abs(it[0][1] - it[1][1]) > 0.5)
        self._slants += [QLineF(*map(self._view.pixel, it)) for it in slants]

    def _is_struck_through(self, box: QRectF) -> bool:
        diagonals = (
            QLineF(box.topLeft(), box.bottomRight()),
            QLineF(box.bottomLeft(), box.topRight()),
        )
        near = (it for it in self._slants if QRectF(it.p1(), it.p2()).normalized().intersects(box))
        crossings = (it.intersects(diagonal)[0] for it in near for diagonal in diagonals)
        return QLineF.IntersectionType.BoundedIntersection in crossings

    def _longest(self, rail: Rail) -> QLineF:
        start, end = max(pairwise(rail.line), key=lambda it: math.dist(*it))
        return QLineF(self._view.pixel(start), self._view.pixel(end))

    def _box(self, words: str, size: int, is_bold: bool) -> QRectF:
        width = QFontMetricsF(theme.font(size, is_bold)).horizontalAdvance(words)
        return _about(QPointF(), width + 4, size + 1)

    def _write(
        self, words: str, places: list[QPointF], size: int, colour: QColor, is_bold: bool
    ) -> None:
        """At the first of the places that is free. Only a name may be written across a track."""
        boxes = (self._box(words, size, is_bold).translated(at) for at in places)
        free = [
            it
            for it in boxes
            if it.intersects(self._area) and not any(map(it.intersects, self._taken))
        ]
        clear = (it for it in free if not self._is_struck_through(it))
        if there := next(clear, free[0] if free and is_bold else None):
            self._taken.append(there)
            self._painter.setFont(theme.font(size, is_bold))
            self._painter.setPen(colour)
            self._painter.drawText(there.adjusted(-9, -9, 9, 9), paint.CENTRED, words)

    def _number(self, rail: Rail) -> None:
        words, longest = _short(rail.number), self._longest(rail)
        box = self._box(words, self._size, True).adjusted(-3, -1, 3, 1)
        if longest.length() > box.width() + 2.2 * self._view.zoom:
            self._painter.setPen(Qt.PenStyle.NoPen)
            self._painter.setBrush(theme.PLATE)
            self._painter.drawRoundedRect(box.translated(longest.center()), 3, 3)
            self._write(words, [longest.center()], self._size, theme.PLATE_INK, True)

    def _label(self, mark: Mark) -> None:
        words, at, zoom = _short(mark.label), self._view.pixel(mark.pose), self._view.zoom
        half = self._box(words, self._size, True).width() / 2
        up, on = QPointF(0, -0.4 * zoom - self._size * 0.6), QPointF(mark.pose.dx, 0)
        if mark.shape == "building":
            places = [at]
        elif mark.shape in ("end", "end_in", "end_out"):
            inwards = at - on * (half - 0.7 * zoom)
            places = [
                inwards + up * 1.1,
                inwards - up * 1.1,
                inwards + up * 2.4,
                inwards - up * 2.4,
            ]
        elif mark.shape in ("barrier", "automatic"):
            places = [at + up + QPointF(0, -0.8 * zoom), at - up + QPointF(0, 0.8 * zoom)]
        elif mark.shape in ("points", "slip", "diamond", "derailer"):
            away = up if not mark.legs or mark.legs[1][1] > mark.legs[0][1] else -up
            places = [at + away, at - away]
        else:
            outwards = up * math.copysign(1, mark.pose.dx)
            room = 0.85 * zoom + half
            places = [at - on * room, at + outwards, at + on * room]
        self._write(words, places, self._size, theme.INK, True)

    def _note(self, rail: Rail) -> None:
        longest, size = self._longest(rail), self._size - 1
        fits = (
            it for it in rail.notes if self._box(it, size, False).width() < longest.length() - 6
        )
        if abs(longest.dy()) < 1 and (words := next(fits, None)):
            up = QPointF(
                0, -max(0.2 * self._view.zoom, size * 0.75 * bool(rail.number)) - size * 0.65
            )
            places = [longest.center() + up] + [longest.center() - up] * (not rail.has_platform)
            self._write(_short(words), places, size, theme.FAINT, False)

    def _ring(self, ring: Ring) -> None:
        painter, at = self._painter, self._view.pixel(ring.at)
        colour, radius = theme.BLAME if ring.is_a_warning else theme.BAD, self._size * 1.7
        painter.setPen(paint.pen(colour, 2.5))
        painter.setBrush(paint.faded(colour, 45))
        painter.drawEllipse(at, radius, radius)
        words = _short(ring.label)
        box = self._box(words, self._size, True).adjusted(-3, -1, 3, 1)
        box.moveBottomLeft(at + QPointF(0.55, -0.55) * radius)
        painter.setBrush(colour)
        painter.drawRoundedRect(box, 6, 6)
        paint.text(painter, box, words, self._size, theme.PLATE_INK, bold=True)


def _short(words: str) -> str:
    return legible(words if len(words) <= LONGEST_LABEL else words[:LONGEST_LABEL] + "…")


def _about(centre: QPointF, width: float, height: float) -> QRectF:
    return QRectF(centre.x() - width / 2, centre.y() - height / 2, width, height)


def paint_overlay(painter: QPainter, view: View, overlay: Overlay) -> None:
    def pick_out(outline: Outline, colour: QColor, alpha: int, width: float, radius: float) -> None:
        painter.setPen(paint.pen(paint.faded(colour, alpha), max(width * view.zoom, 3), ROUND))
        for line in outline.lines:
            painter.drawPolyline(view.polygon(line))
        painter.setPen(paint.pen(paint.faded(colour, min(2 * alpha, 255)), 1.5))
        painter.setBrush(paint.faded(colour, alpha // 2))
        size = max(radius * view.zoom, 4)
        for at in outline.spots:
            painter.drawEllipse(view.pixel(at), size, size)

    pick_out(overlay.pointed, theme.INK, 55, 0.6, 0.7)
    pick_out(overlay.selected, theme.POINTED, 120, 0.55, 0.7)
    pick_out(overlay.ghost, theme.ROUTE, 230, 0.2, 0.25)
    painter.setOpacity(0.75)
    for mark in overlay.ghost_marks:
        draw_mark(painter, mark, view.pixel(mark.pose), view.zoom)
    painter.setOpacity(1)
    if overlay.band:
        paint.mark(painter, QRectF(*map(view.pixel, overlay.band)).normalized(), theme.POINTED, 2)


def paint_cursor(painter: QPainter, view: View, at: Point) -> None:
    """The keyboard's cross-hairs."""
    centre = view.pixel(at)
    painter.setPen(paint.pen(theme.POINTED, 2))
    for arm in (QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)):
        painter.drawLine(centre + arm * 4, centre + arm * 14)
