"""One lever in its slot. It shows the position it is given, and only ever asks to move."""

import time

from PySide6.QtCore import (
    QPointF,
    QRect,
    QRectF,
    Qt,
    QTimerEvent,
    Signal,
)
from PySide6.QtGui import (
    QColor,
    QFocusEvent,
    QKeyEvent,
    QLinearGradient,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
)
from PySide6.QtWidgets import QWidget

from interlocking.model import TWO_POSITION, Lever
from interlocking.terms import Position
from interlocking.wording import tr
from widgets import paint, theme

# How far down its slot each stop lies.
_TWO_POSITIONS = {
    Position.N: 0.0,
    Position.MID_TO_N: 0.42,
    Position.MID_TO_R: 0.58,
    Position.R: 1.0,
}
_THREE_POSITIONS = {
    Position.INDIETRO: 0.0,
    Position.NOTCH_I: 0.24,
    Position.N: 0.5,
    Position.NOTCH_A: 0.76,
    Position.AVANTI: 1.0,
}
# From the Italian names: deviatoio, itinerario, istradamento, segnale, basso.
_LETTERS = {
    "points": "D",
    "barriers": "PL",
    "itinerary": "It",
    "istradamento": "Is",
    "signal": "S",
    "distant": "A",
    "low_signal": "B",
    "signal_itinerary": "S It",
    "low_istradamento": "B Is",
    "spare": "–",
}
GIVE = 0.06  # the play in a locked lever
STROKE_TIME = 320  # milliseconds for the whole slot
FRAME_TIME = 16
DRAG_DISTANCE = 5  # pixels


class LeverHandle(QWidget):
    """Turns clicks, drags and keys into wishes, and animates the stroke."""

    wish = Signal(object)  # the Position aimed at
    focused = Signal()

    def __init__(self, lever: Lever, has_notch: bool, parent: QWidget) -> None:
        super().__init__(parent)
        self.lever = lever
        self.position = lever.rest
        self.mark: QColor | None = None
        self.unit = 1.0  # pixels to one of the drawing's own units
        self._stops = _TWO_POSITIONS if lever.kind in TWO_POSITION else _THREE_POSITIONS
        self._notches = [side.notch for side in lever.sides if has_notch]
        self.travel = self._stops[lever.rest]  # where the handle is drawn
        self._timer_id, self._moved_at = 0, 0.0
        self._course, self._duration = [self.travel], 1.0
        self._pressed_at: QPointF | None = None
        self._dragged_to: Position | None = None
        self._pressed_from = self.position
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._describe()

    def _describe(self) -> None:
        position = tr("mid-stroke") if self.position.is_mid_stroke else self.position
        self.setAccessibleDescription(tr("at {position}", position=position))

    def show_position(self, position: Position) -> None:
        if position != self.position:
            self.position = position
            self._describe()
            self._move([self._stops[position]])

    def show_refusal(self, aim: Position) -> None:
        """Move a little towards the aim, and spring back."""
        here = self._stops[self.position]
        self._move([here + (GIVE if self._stops[aim] > here else -GIVE), here])

    def show_mark(self, colour: QColor | None) -> None:
        if colour != self.mark:
            self.mark = colour
            self.update()

    def come_to_rest(self) -> None:
        if self._timer_id:
            self.killTimer(self._timer_id)
        self._timer_id = 0
        self._draw_at(self._stops[self.position])

    def _move(self, through: list[float]) -> None:
        start = self.travel
        # The first frame already shows a move, so that the lever answers at once.
        self._course = [start + (through[0] - start) * 0.15, *through]
        self._duration = STROKE_TIME * max(abs(through[0] - start), 0.4) * len(through)
        self._moved_at = time.monotonic()
        self._timer_id = self._timer_id or self.startTimer(FRAME_TIME)
        self._draw_at(self._course[0])

    def timerEvent(self, _: QTimerEvent) -> None:
        left = max(1 - (time.monotonic() - self._moved_at) * 1000 / self._duration, 0)
        leg, share = divmod((1 - left * left) * (len(self._course) - 1), 1)  # slowing to its stop
        if left:
            here, there = (*self._course, self._course[-1])[int(leg) : int(leg) + 2]
            self._draw_at(here + (there - here) * share)
        else:
            self.come_to_rest()

    def _draw_at(self, travel: float) -> None:
        if travel != self.travel:
            before, self.travel = self._knob_box(), travel
            self.update(before.united(self._knob_box()))

    def _knob_box(self) -> QRect:
        """With its shadow."""
        side = round(56 * self.unit)
        centre = self._point(self.travel).toPoint()
        return QRect(centre.x() - side // 2, centre.y() - side // 2, side, side)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.focused.emit()

    def place_of(self, position: Position) -> QPointF:
        return self._point(self._stops[position])

    def _point(self, travel: float) -> QPointF:
        margin = 32 * self.unit
        return QPointF(
            self.width() / 2 + 4 * self.unit, margin + travel * (self.height() - 2 * margin)
        )

    def _nearest(self, y: float, choices: list[Position]) -> Position:
        return min(choices, key=lambda position: abs(self.place_of(position).y() - y))

    def _other_way(self, towards: float) -> Position:
        """Where a click on the handle itself sends it."""
        if self.lever.kind in TWO_POSITION:
            return Position.N if self.position.stop is Position.R else Position.R
        if self.position is not Position.N or not self.lever.sides:
            return Position.N
        return self._nearest(towards, list(self.lever.sides))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed_at, self._dragged_to = event.position(), None
            self._pressed_from = self.position

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            return
        y = event.position().y()
        if self._dragged_to is None and abs(y - self._pressed_at.y()) < DRAG_DISTANCE:
            return
        aim = self._nearest(y, self._aims())
        if aim != (self._dragged_to or self.position):
            self._dragged_to = aim
            self.wish.emit(aim)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed_at, self._pressed_at = self._pressed_at, None
        if pressed_at is None or self._dragged_to is not None:
            return
        y = event.position().y()
        if abs(y - pressed_at.y()) >= DRAG_DISTANCE:
            return  # a drag that never reached another stop
        off = event.position() - self.place_of(self.position)
        on_handle = abs(off.y()) < 22 * self.unit and off.x() > -18 * self.unit
        self.wish.emit(self._other_way(y) if on_handle else self._nearest(y, self._aims()))

    def _aims(self) -> list[Position]:
        """A notch is a stop only on the way back: on the way out it would drop the signal."""
        side = self.position.stop
        notches = [it for it in self._notches if it.stop is side is self._pressed_from.stop]
        return [*self.lever.positions, *notches]

    def keyPressEvent(self, event: QKeyEvent) -> None:
        here = self._stops[self.position]
        order = sorted(self.lever.positions, key=self._stops.__getitem__)
        if event.key() == Qt.Key.Key_Down:
            self.wish.emit(next((it for it in order if self._stops[it] > here), order[-1]))
        elif event.key() == Qt.Key.Key_Up:
            self.wish.emit(next((it for it in order[::-1] if self._stops[it] < here), order[0]))
        elif event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Return):
            self.wish.emit(self._other_way(self.height()))
        else:
            event.ignore()

    def paintEvent(self, _: QPaintEvent) -> None:
        lever, box = self.lever, self._knob_box()
        marks = f"{self.mark and self.mark.rgb()} {self.hasFocus()}"
        ground = f"slot {lever.positions} {self._notches} {self.unit} {marks}"
        knob = f"knob {lever.kind} {lever.id} {self.unit}"
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, paint.picture(self, self.size(), ground, self._paint_ground))
            painter.drawPixmap(
                box.topLeft(), paint.picture(self, box.size(), knob, self._paint_knob)
            )

    def _paint_ground(self, painter: QPainter) -> None:
        painter.fillRect(self.rect().adjusted(0, 0, 1, 1), paint.bed(0, self.height()))
        box = QRectF(self.rect()).adjusted(2, 3, -2, -3)
        if self.mark:
            paint.mark(painter, box, self.mark)
        if self.hasFocus():
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(paint.pen(theme.INK, 1.5))
            painter.drawRoundedRect(box, 6, 6)
        self._paint_slot(painter, self.unit)

    def _paint_slot(self, painter: QPainter, unit: float) -> None:
        top, bottom = self._point(0), self._point(1)
        quadrant = QRectF(top, bottom).adjusted(-15 * unit, -23 * unit, 15 * unit, 23 * unit)
        steel = QLinearGradient(quadrant.topLeft(), quadrant.topRight())
        for at, shade in ((0, "#8d918e"), (0.45, "#e4e6e3"), (1, "#7f8380")):
            steel.setColorAt(at, QColor(shade))
        painter.setBrush(steel)
        painter.setPen(paint.pen(theme.GROOVE, 1))
        painter.drawRoundedRect(quadrant, 6 * unit, 6 * unit)
        painter.setPen(paint.pen(QColor("#060707"), 9 * unit, Qt.PenCapStyle.RoundCap))
        painter.drawLine(top - QPointF(0, 12 * unit), bottom + QPointF(0, 12 * unit))
        for stop in (*self.lever.positions, *self._notches):
            spot = self.place_of(stop)
            is_notch = stop in self._notches
            painter.setPen(paint.pen(theme.GROOVE, 2 * unit))
            painter.drawLine(spot - QPointF((10 if is_notch else 15) * unit, 0), spot)
            place = QRectF(spot.x() - 40 * unit, spot.y() - 8 * unit, 20 * unit, 16 * unit)
            size = max(round((11 if is_notch else 13) * unit), 9)
            paint.text(painter, place, stop, size, theme.INK, bold=not is_notch)

    def _paint_knob(self, painter: QPainter) -> None:
        middle = self._knob_box().width() // 2
        painter.translate(middle, middle)
        painter.scale(self.unit, self.unit)
        body = QRectF(-17, -21, 34, 42)
        shape = QPainterPath()
        shape.addRoundedRect(body, 14, 14)
        painter.fillPath(shape.translated(4, 5), QColor(0, 0, 0, 70))
        colours = theme.LEVER_PAINT[self.lever.kind]
        for index, colour in enumerate(colours):
            gloss = QLinearGradient(body.topLeft(), body.topRight())
            shine = colour.lighter(330 if colour.lightness() < 50 else 128)
            for at, shade in ((0, colour), (0.28, shine), (0.6, colour), (1, colour.darker(165))):
                gloss.setColorAt(at, shade)
            band = QPainterPath()
            band.addRect(body.adjusted(0, 27 * index, 0, 0))
            painter.fillPath(shape.intersected(band) if index else shape, gloss)
        painter.strokePath(shape, paint.pen(QColor("#08090a"), 1.2))
        ink = (
            theme.PLATE_INK
            if colours[0].lightness() > 135 or self.lever.kind == "distant"
            else QColor("white")
        )
        lettered = theme.look.has_letters
        place = body.adjusted(3, 0, -3, -15 if lettered else -9 * (len(colours) - 1))
        paint.text(painter, place, self.lever.id, 15, ink, bold=True)
        if lettered:
            place = body.adjusted(3, 21, -3, -3)
            paint.text(painter, place, _LETTERS[self.lever.kind], 12, ink, bold=True)
