"""The whole frame in miniature, over the part of it that is in view."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
)
from PySide6.QtWidgets import QToolTip, QWidget

from interlocking.terms import LeverId
from interlocking.wording import tr
from widgets import controls, paint, theme
from widgets.frame.lever import LeverHandle

FACE = theme.STEEL.darker(125)
MARGIN = 4  # pixels at each end
NARROWEST_MARK = 6  # pixels
NUMBER_WIDTH = 0.29  # of the strip's height: the least in which a number can be read


class Overview(QWidget):
    """Shows every lever's position and mark. A click or a drag says which one to go to."""

    chosen = Signal(str)  # a lever

    def __init__(self, handles: Sequence[LeverHandle], parent: QWidget) -> None:
        super().__init__(parent)
        self._handles = handles
        self._index = {handle.lever.id: index for index, handle in enumerate(handles)}
        self._in_view: list[tuple[float, float]] = []
        self._backdrop: QPixmap | None = None
        self.setAccessibleName(tr("Overview of the frame"))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    @property
    def _pitch(self) -> float:
        return max(self.width() - 2 * MARGIN, 1) / len(self._handles)

    @property
    def _spill(self) -> float:
        """How far a mark reaches beyond its lever's own place."""
        return max(NARROWEST_MARK - self._pitch, 0) / 2 + 1

    def _span(self, first: float, last: float) -> QRectF:
        left = MARGIN + first * self._pitch
        return QRectF(left, 1, (last - first) * self._pitch, self.height() - 5)

    def place_of(self, lever: LeverId) -> QRectF:
        return self._span(self._index[lever], self._index[lever] + 1)

    def _index_at(self, x: float) -> int:
        return min(max(int((x - MARGIN) / self._pitch), 0), len(self._handles) - 1)

    def redraw(self, lever: LeverId) -> None:
        self.update(self.place_of(lever).adjusted(-self._spill, -1, self._spill, 1).toAlignedRect())

    def show_in_view(self, spans: list[tuple[float, float]]) -> None:
        """A span for each row, counted in levers from the start of the frame."""
        if spans != self._in_view:
            self._in_view, self._backdrop = spans, None
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            self.chosen.emit(self._handles[self._index_at(event.position().x())].lever.id)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            words = self._handles[self._index_at(event.x())].accessibleName().replace("; ", "\n")
            QToolTip.showText(event.globalPos(), controls.tip(words), self)
            return True
        return super().event(event)

    def resizeEvent(self, _: QResizeEvent) -> None:
        self._backdrop = None

    def paintEvent(self, event: QPaintEvent) -> None:
        self._backdrop = self._backdrop or self._drawn_backdrop()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._backdrop)
            for handle in self._handles_in(event.rect()):
                self._paint_lever(paint.smooth(painter), handle)

    def _drawn_backdrop(self) -> QPixmap:
        """The slots and numbers, with a window round those in view."""
        numbers = f"{self._handles[0].lever.id} {self._handles[-1].lever.id} {len(self._handles)}"
        made = QPixmap(paint.picture(self, self.size(), f"overview {numbers}", self._paint_ground))
        with QPainter(made) as painter:
            paint.smooth(painter).setPen(paint.pen(theme.INK, 1.5))
            painter.setBrush(paint.faded(theme.INK, 34))
            for span in self._in_view:
                painter.drawRoundedRect(self._span(*span), 4, 4)
        return made

    def _handles_in(self, area: QRect) -> Sequence[LeverHandle]:
        first, last = area.left() - self._spill, area.right() + self._spill
        return self._handles[self._index_at(first) : self._index_at(last) + 1]

    def _slot(self, cell: QRectF, travel: float) -> QPointF:
        return QPointF(cell.center().x(), cell.top() + cell.height() * (0.16 + 0.36 * travel))

    def _paint_ground(self, painter: QPainter) -> None:
        painter.fillRect(self.rect().adjusted(0, 0, 1, 1), theme.CASE)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(FACE)
        painter.drawRoundedRect(QRectF(0, 0, self.width(), self.height() - 3), 5, 5)
        every = math.ceil(NUMBER_WIDTH * self.height() / self._pitch)
        for index, handle in enumerate(self._handles):
            cell = self.place_of(handle.lever.id)
            painter.setPen(paint.pen(theme.GROOVE, min(1.6, self._pitch / 3)))
            painter.drawLine(self._slot(cell, -0.1), self._slot(cell, 1.1))
            if index % every == every // 2:
                size = round(min(cell.height() * 0.3, max(every * self._pitch * 0.62, 8)))
                room = every * self._pitch - 2
                box = QRectF(cell.center().x() - room / 2, cell.bottom() - size - 1, room, size)
                paint.text(painter, box, handle.lever.id, size, theme.INK)

    def _paint_lever(self, painter: QPainter, handle: LeverHandle) -> None:
        cell, kind = self.place_of(handle.lever.id), handle.lever.kind
        if handle.mark:
            wider = max(NARROWEST_MARK - cell.width(), 0) / 2
            paint.mark(painter, cell.adjusted(-wider, 0, wider, 0), handle.mark, 3)
        side = max(round(min(cell.width() - 1, cell.height() * 0.33)), 3)
        colours = theme.LEVER_PAINT[
            "signal" if handle.lever.is_turned and handle.lever.sides else kind
        ]
        dot = paint.picture(
            self, QSize(side, side), f"dot {kind}", lambda it: _paint_dot(it, side, colours)
        )
        centre = self._slot(cell, handle.stop_travel)
        painter.drawPixmap(centre - QPointF(side, side) / 2, dot)


def _paint_dot(painter: QPainter, side: int, colours: tuple[QColor, ...]) -> None:
    box = QRectF(0.5, 0.5, side - 1, side - 1)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colours[0])
    painter.drawEllipse(box)
    painter.setBrush(colours[-1])
    painter.drawChord(box, 180 * 16, 180 * 16)
    if side > 5:
        painter.setPen(paint.pen(paint.faded(theme.INK, 190), 0.9))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawEllipse(box)
