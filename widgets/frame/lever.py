"""One lever. It shows the position it is given, and only ever asks to move."""

import math
import time

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt, QTimerEvent, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QWidget

from interlocking.model import TWO_POSITION, Lever
from interlocking.terms import Position
from interlocking.wording import tr
from widgets import paint, theme
from widgets.frame.meanings import lever_terms, position_term
from widgets.frame.swing import Swing, paint_knob
from widgets.glossary.explanation import Explained, Explanation, Spot, terms_at, without_repeats

# How far through the swing each stop lies.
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
GIVE = 0.06  # the play in a locked lever
STROKE_TIME = 320  # milliseconds for the whole swing
FRAME_TIME = 16
STEPS = 50  # in which the whole swing is drawn
DRAG_DISTANCE = 5  # pixels


def _drawn(travel: float) -> float:
    """One of a few steps, so that every lever can use the same pictures of a stem."""
    return round(travel * STEPS) / STEPS


class LeverHandle(QWidget):
    """Turns clicks, drags and keys into wishes, and animates the stroke."""

    wish = Signal(object)  # the Position aimed at
    focused = Signal(bool)  # False if the focus has only come back, from a dialog or a menu
    let_go = Signal()

    def __init__(self, lever: Lever, has_notch: bool, parent: QWidget) -> None:
        super().__init__(parent)
        self.lever = lever
        self.position = lever.rest
        self.mark: QColor | None = None
        self.unit = 1.0  # pixels to one of the drawing's own units
        self._stops = self._stops_of(lever)
        self._notches = [side.notch for side in lever.sides if has_notch]
        self.travel = self._stops[lever.rest]  # where the handle is drawn
        self._timer_id, self._moved_at = 0, 0.0
        self._course, self._duration = [self.travel], 1.0
        self._pressed_at: QPointF | None = None
        self._dragged_to: Position | None = None
        self._clicked_at: float = -math.inf  # milliseconds, of the last press on this lever
        self._pressed_from = self.position
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._describe()

    def _stops_of(self, lever: Lever) -> dict[Position, float]:
        return _TWO_POSITIONS if lever.kind in TWO_POSITION else _THREE_POSITIONS

    @property
    def _swing(self) -> Swing:
        return Swing(self.width(), self.height(), self.unit)

    @property
    def stop_travel(self) -> float:
        """Where the handle will come to rest."""
        return self._stops[self.position]

    @property
    def is_held(self) -> bool:
        return self._pressed_at is not None

    def _describe(self) -> None:
        position = tr("mid-stroke") if self.position.is_mid_stroke else self.position
        self.setAccessibleDescription(tr("at {position}", position=position))
        # A screen reader gives this when asked for help, and not at every move.
        meanings = (*lever_terms(self.lever), position_term(self.position))
        self.setWhatsThis(Explanation(without_repeats(meanings)).spoken)

    def spots(self) -> list[Spot]:
        """The letter of each position."""
        stops = (*self.lever.positions, *self._notches)
        return [Spot(self._name_area(it), (position_term(it),)) for it in stops]

    def explanation(self, place: QPoint | None) -> Explanation:
        """Away from its letters it leaves the answer to its column, which knows its purpose."""
        if place is None and isinstance(column := self.parentWidget(), Explained):
            return column.explanation(None)
        return Explanation(terms_at(self.spots(), place))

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
            swing, before, self.travel = self._swing, self.travel, travel
            self.update(swing.bounds(_drawn(before)).united(swing.bounds(_drawn(travel))))

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        reasons = Qt.FocusReason
        self.focused.emit(
            event.reason() not in (reasons.ActiveWindowFocusReason, reasons.PopupFocusReason)
        )

    def place_of(self, position: Position) -> QPointF:
        return self._swing.knob(self._stops[position])

    def _nearest(self, y: float, choices: list[Position]) -> Position:
        travel = self._swing.travel_at(y)
        return min(choices, key=lambda position: abs(self._stops[position] - travel))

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
            self._pressed_from, self._clicked_at = self.position, event.timestamp()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The first click may have been on another lever, whose refusal then moved the frame."""
        if event.timestamp() - self._clicked_at <= QApplication.doubleClickInterval():
            self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            return
        y = event.position().y()
        if self._dragged_to is None and abs(y - self._pressed_at.y()) < DRAG_DISTANCE:
            return
        self._drag_to(self._nearest(y, self._aims()))

    def _drag_to(self, aim: Position) -> None:
        if aim != (self._dragged_to or self.position):
            self._dragged_to = aim
            self.wish.emit(aim)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed_at, self._pressed_at = self._pressed_at, None
        self.let_go.emit()
        if pressed_at is not None and self._dragged_to is None:
            self._click(pressed_at, event.position())

    def _click(self, pressed_at: QPointF, let_go_at: QPointF) -> None:
        y = let_go_at.y()
        if abs(y - pressed_at.y()) >= DRAG_DISTANCE:
            return  # a drag that never reached another stop
        off = let_go_at - self.place_of(self.position)
        radius = self._swing.radius(self.stop_travel) + 1
        on_handle = abs(off.y()) < radius + 3 * self.unit and off.x() > -radius
        self.wish.emit(self._other_way(y) if on_handle else self._nearest(y, self._aims()))

    def _aims(self) -> list[Position]:
        """A notch is a stop only on the way back: on the way out it would drop the signal."""
        side = self.position.stop
        notches = [it for it in self._notches if it.stop is side is self._pressed_from.stop]
        return [*self.lever.positions, *notches]

    def keyPressEvent(self, event: QKeyEvent) -> None:
        here = self._stops[self.position]
        order = sorted(self.lever.positions, key=self._stops.__getitem__)
        # Ctrl+Return is a lesson's Continue, and comes here while there is nothing to continue.
        with_ctrl = event.modifiers() & Qt.KeyboardModifier.ControlModifier
        if event.key() == Qt.Key.Key_Down:
            self.wish.emit(next((it for it in order if self._stops[it] > here), order[-1]))
        elif event.key() == Qt.Key.Key_Up:
            self.wish.emit(next((it for it in order[::-1] if self._stops[it] < here), order[0]))
        elif event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Return) and not with_ctrl:
            self.wish.emit(self._other_way(self.height()))
        else:
            event.ignore()

    def paintEvent(self, _: QPaintEvent) -> None:
        lever, swing = self.lever, self._swing
        marks = f"{self.mark and self.mark.rgb()} {self.hasFocus()}"
        ground = f"drum {lever.positions} {self._notches} {self.unit} {marks}"
        travel, size = _drawn(self.travel), self.size()
        radius, bounds = swing.radius(travel), swing.bounds(travel)

        def paint_stem(painter: QPainter) -> None:
            painter.translate(-bounds.topLeft())
            swing.paint_stem(painter, travel)

        stem = paint.picture(self, bounds.size(), f"stem {swing} {travel}", paint_stem)
        knob = paint.picture(
            self,
            QSize(2 * radius + 2, 2 * radius + 2),
            f"knob {lever.kind} {lever.id}",
            lambda painter: paint_knob(painter, lever, radius),
        )
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, paint.picture(self, size, ground, self._paint_ground))
            painter.drawPixmap(bounds.topLeft(), stem)
            painter.drawPixmap(swing.knob(travel) - QPointF(radius + 1, radius + 1), knob)

    def _paint_ground(self, painter: QPainter) -> None:
        self._swing.paint_drum(painter)
        self._paint_marks(painter)
        self._swing.paint_quadrant(painter)
        for stop in (*self.lever.positions, *self._notches):
            self._paint_name(painter, stop)

    def _paint_marks(self, painter: QPainter) -> None:
        box = QRectF(self.rect()).adjusted(2, 2, -2, -2)
        if self.mark:
            paint.mark(painter, box, self.mark, 4)
        if self.hasFocus():
            inset = 2 if self.mark else 0
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(paint.pen(theme.INK, 1.3))
            painter.drawRoundedRect(box.adjusted(inset, inset, -inset, -inset), 4, 4)

    def _name_area(self, stop: Position) -> QRectF:
        unit, spot = self.unit, self.place_of(stop)
        return QRectF(spot.x() - 30 * unit, spot.y() - 8 * unit, 15 * unit, 16 * unit)

    def _paint_name(self, painter: QPainter, stop: Position) -> None:
        unit, place, is_notch = self.unit, self._name_area(stop), stop in self._notches
        size = max(round((10 if is_notch else 12) * unit), 8)
        for offset, colour in ((1, QColor(0, 0, 0, 150)), (0, theme.INK)):  # as if engraved
            paint.text(painter, place.translated(0, offset), stop, size, colour, bold=not is_notch)
