"""A lever of an ACELI: a small handle that turns left or right."""

import math

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QLinearGradient, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from interlocking.model import Lever
from interlocking.terms import Position
from widgets import paint, theme
from widgets.frame.lever import DRAG_DISTANCE, LeverHandle
from widgets.glossary.explanation import Spot
from widgets.glossary.terms import terms

_INDIVIDUAL = {Position.N: 0.0, Position.AUTOMATIC: 0.5, Position.R: 1.0}
TURN = 45  # degrees to either side
LENGTH = 23  # from the pivot to the tip, in the drawing's own units


class TurnedHandle(LeverHandle):
    """A click on one side turns it that way, and any click on a turned one brings it upright."""

    def __init__(self, lever: Lever, parent: QWidget) -> None:
        super().__init__(lever, has_notch=False, parent=parent)
        self.drive = lever.drive_at_rest

    def _stops_of(self, lever: Lever) -> dict[Position, float]:
        return _INDIVIDUAL if lever.is_individual else super()._stops_of(lever)

    def show_drive(self, drive: Position) -> None:
        if drive is not self.drive:
            self.drive = drive
            self.update()

    @property
    def _pivot(self) -> QPointF:
        return QPointF(self.width() / 2, self.height() / 2)

    def _towards(self, travel: float, length: float) -> QPointF:
        angle = math.radians((2 * travel - 1) * TURN)
        return self._pivot + QPointF(math.sin(angle), -math.cos(angle)) * length * self.unit

    def place_of(self, position: Position) -> QPointF:
        return self._towards(self._stops[position], LENGTH)

    def _draw_at(self, travel: float) -> None:
        self.travel = travel
        self.update()

    def _under(self, x: float, choices: list[Position]) -> Position:
        return min(choices, key=lambda position: abs(self.place_of(position).x() - x))

    def _other_way(self, towards: float) -> Position:
        lever = self.lever
        if self.position is not lever.rest:
            return lever.rest
        if lever.is_individual:
            return Position.N if self.drive.stop is Position.R else Position.R
        return next(iter(lever.sides))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        x = event.position().x()
        if self._pressed_at is None or abs(x - self._pressed_at.x()) < DRAG_DISTANCE:
            return
        self._drag_to(self._under(x, list(self.lever.positions)))

    def _click(self, pressed_at: QPointF, let_go_at: QPointF) -> None:
        upright = self.lever.rest
        sides = [it for it in self.lever.positions if it is not upright]
        is_upright = self.position is upright
        self.wish.emit(self._under(let_go_at.x(), sides) if is_upright else upright)

    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_desk(painter)
            self._paint_marks(painter)
            for stop in self.lever.positions:
                self._paint_name(painter, stop)
            self._paint_handle(painter)

    def _paint_desk(self, painter: QPainter) -> None:
        face = QLinearGradient(0, 0, 0, self.height())
        face.setStops([(0, theme.STEEL.darker(125)), (1, theme.STEEL.darker(175))])
        painter.fillRect(self.rect(), face)
        painter.fillRect(self.width() - 1, 0, 1, self.height(), theme.GROOVE)
        painter.setPen(paint.pen(theme.GROOVE, 1))
        painter.setBrush(QColor("#c3c8c6"))
        painter.drawEllipse(self._pivot, 15 * self.unit, 15 * self.unit)

    def spots(self) -> list[Spot]:
        lamps = QRectF(self._pivot + QPointF(-22, 24) * self.unit, QSizeF(44, 16) * self.unit)
        below = [Spot(lamps, terms("drive_lamps"))] if self.lever.is_individual else []
        return super().spots() + below

    def _name_area(self, stop: Position) -> QRectF:
        unit, travel = self.unit, self._stops[stop]
        spot = self._pivot + QPointF((travel - 0.5) * 36, -40 if travel == 0.5 else -28) * unit
        return QRectF(spot.x() - 16 * unit, spot.y() - 8 * unit, 32 * unit, 16 * unit)

    def _paint_name(self, painter: QPainter, stop: Position) -> None:
        unit, travel, place = self.unit, self._stops[stop], self._name_area(stop)
        size = max(round((10 if stop is Position.AUTOMATIC else 12) * unit), 8)
        paint.text(painter, place, stop, size, theme.INK, bold=True)
        if self.lever.is_individual and stop is not Position.AUTOMATIC:
            # Lit on the side to which the machines were driven: amber until they get there.
            colour = theme.LIGHTS["G" if self.drive.is_mid_stroke else "W"]
            lamp = self._pivot + QPointF((travel - 0.5) * 28, 32) * unit
            paint.lamp(painter, lamp, 5 * unit, colour, self.drive.stop is stop)

    def _paint_handle(self, painter: QPainter) -> None:
        unit, cap = self.unit, Qt.PenCapStyle.RoundCap
        tail, tip = self._towards(self.travel, -10), self._towards(self.travel, LENGTH - 4)
        kind = "signal" if self.lever.sides else self.lever.kind
        colour = theme.LEVER_PAINT[kind][0]
        shadow = QPointF(2, 3) * unit
        painter.setPen(paint.pen(QColor(0, 0, 0, 90), 12 * unit, cap))
        painter.drawLine(tail + shadow, tip + shadow)
        for shade, width in ((theme.GROOVE, 13), (colour, 11)):
            painter.setPen(paint.pen(shade, width * unit, cap))
            painter.drawLine(tail, tip)
        painter.setPen(paint.pen(theme.INK, 2 * unit, cap))
        painter.drawLine(self._towards(self.travel, 8), tip)
