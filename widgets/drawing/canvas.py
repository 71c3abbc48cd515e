"""The sheet as a widget. Mouse and keyboard work one pointer, which it reports in grid units."""

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from interlocking.model import Point
from interlocking.wording import tr
from widgets import paint, theme
from widgets.casing import ZOOM_STEP
from widgets.drawing.figure import Figure, Overlay
from widgets.drawing.painting import PlanPainter, paint_cursor, paint_overlay
from widgets.drawing.view import View

REACH = 9  # pixels
EDGE = 24  # pixels, within which a place counts as out of sight
AT_REST_AFTER = 120  # milliseconds
KEY_STEP = (1.2, 0.8)  # three steps from one row to the next: beside this track, and beside that
ARROWS: dict[int, Point] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}
_ZOOMS: dict[int, float | None] = {
    Qt.Key.Key_Plus: ZOOM_STEP,
    Qt.Key.Key_Equal: ZOOM_STEP,
    Qt.Key.Key_Minus: 1 / ZOOM_STEP,
    Qt.Key.Key_Home: None,
}
_SHIFT, _CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


class Canvas(QWidget):
    """Shows a figure under an overlay. The wheel zooms, and the other buttons drag the sheet."""

    pressed = Signal(object, bool)  # a Point, and whether it is to add to the selection
    moved = Signal(object)  # a Point, or None when the pointer leaves
    released = Signal(object)  # a Point
    double_clicked = Signal()
    nudged = Signal(object)  # a heading
    menu_wanted = Signal(object, QPoint)  # a Point, and where it is on the screen

    def __init__(self) -> None:
        super().__init__()
        self.figure, self.overlay, self.view = Figure(), Overlay(), View()
        self.pointer: Point = (0, 0)
        self.is_held = False
        self.is_by_keyboard, self._is_fitted = False, True
        self._picture: tuple[QPixmap, View] | None = None
        self._grip: QPointF | None = None
        self._has_panned = False
        self._rest = QTimer(self, singleShot=True, interval=AT_REST_AFTER)
        self._rest.timeout.connect(self._paint_again)
        self.setMouseTracking(True)
        self.setMinimumSize(320, 140)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName(tr("Drawing of the station"))

    @property
    def reach(self) -> float:
        return 0.62 if self.is_by_keyboard else min(REACH / self.view.zoom, 1)

    def show_figure(self, figure: Figure) -> None:
        """The sheet stays still under the hand, unless the plan has outgrown it."""
        if figure != self.figure:
            self.figure = figure
            if self._is_fitted and not all(map(self._is_in_sight, figure.points())):
                self.zoom(None)
            self._paint_again()

    def show_overlay(self, overlay: Overlay) -> None:
        if overlay != self.overlay:
            self.overlay = overlay
            self.update()

    def zoom(self, factor: float | None) -> None:
        """With None, the whole plan is fitted in."""
        if factor is None:
            self.view, self._is_fitted = View.fitting(self.figure.points(), self.size()), True
            self._paint_again()
        else:
            about = self.view.pixel(self.pointer) if self.is_by_keyboard else self.rect().center()
            self._look(self.view.zoomed(factor, QPointF(about)))

    def point_at(self, at: Point) -> None:
        """Put the keyboard's pointer there, and bring it into sight."""
        self.pointer, self.is_by_keyboard = at, True
        self._reveal(at)
        self.update()

    def _is_in_sight(self, at: Point) -> bool:
        return QRectF(self.rect()).adjusted(8, 8, -8, -8).contains(self.view.pixel(at))

    def _reveal(self, at: Point, most: float = 1e9) -> None:
        pixel = self.view.pixel(at)
        x = min(max(pixel.x(), EDGE), self.width() - EDGE) - pixel.x()
        y = min(max(pixel.y(), EDGE), self.height() - EDGE) - pixel.y()
        if x or y:
            self._look(self.view.panned(QPointF(*(min(max(it, -most), most) for it in (x, y)))))

    def _look(self, view: View) -> None:
        """The old picture is slid and stretched, and painted afresh when the hand rests."""
        self.view, self._is_fitted = view, False
        self._rest.start()
        self.update()

    def _paint_again(self) -> None:
        self._picture = None
        self.update()

    def _painted(self) -> tuple[QPixmap, View]:
        ratio = self.devicePixelRatioF()
        if self._picture is None or self._picture[0].devicePixelRatio() != ratio:
            picture = QPixmap(self.size() * ratio)
            picture.setDevicePixelRatio(ratio)
            with QPainter(picture) as painter:
                size = self.fontInfo().pixelSize()
                PlanPainter(painter, self.view, QRectF(self.rect()), size).paint(self.figure)
            self._picture = picture, self.view
        return self._picture

    def paintEvent(self, _: QPaintEvent) -> None:
        picture, view = self._painted()
        with QPainter(self) as painter:
            if view == self.view:
                painter.drawPixmap(0, 0, picture)
            else:
                size = picture.deviceIndependentSize() * (self.view.zoom / view.zoom)
                painter.fillRect(self.rect(), theme.BOARD)
                painter.drawPixmap(QRectF(self.view.pixel(view), size), picture, picture.rect())
            paint_overlay(paint.smooth(painter), self.view, self.overlay)
            if self.hasFocus() and self.is_by_keyboard:
                paint_cursor(painter, self.view, self.pointer)
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRect(self.rect())

    def resizeEvent(self, _: QResizeEvent) -> None:
        self.zoom(None) if self._is_fitted else self._paint_again()

    def focusInEvent(self, event: QFocusEvent) -> None:
        if event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason):
            self.point_at(self.pointer)

    def _follow(self, event: QMouseEvent) -> Point:
        self.pointer, self.is_by_keyboard = self.view.place(event.position()), False
        return self.pointer

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.is_held = True
            self.pressed.emit(self._follow(event), bool(event.modifiers() & (_SHIFT | _CONTROL)))
        else:
            self._grip, self._has_panned = event.position(), False

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Its first click has done the work: the second must not drop a second loop."""
        if event.button() == Qt.MouseButton.LeftButton:
            self.double_clicked.emit()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is None:
            if self.is_held and not self.rect().contains(event.position().toPoint()):
                self._reveal(self.view.place(event.position()), most=EDGE / 2)
            self.moved.emit(self._follow(event))
        elif self._has_panned or (event.position() - self._grip).manhattanLength() > 4:
            self._look(self.view.panned(event.position() - self._grip))
            self._grip, self._has_panned = event.position(), True

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._let_go(self._follow(event))
            return
        self._grip = None
        if event.button() == Qt.MouseButton.RightButton and not self._has_panned:
            self.menu_wanted.emit(self._follow(event), event.globalPosition().toPoint())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == QContextMenuEvent.Reason.Keyboard:
            place = self.mapToGlobal(self.view.pixel(self.pointer).toPoint())
            self.menu_wanted.emit(self.pointer, place)

    def _let_go(self, at: Point) -> None:
        if self.is_held:
            self.is_held = False
            self.released.emit(at)

    def leaveEvent(self, _: QEvent) -> None:
        if not self.is_held:
            self.moved.emit(None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if event.modifiers() & _SHIFT or abs(turn.x()) > abs(turn.y()):
            self._look(self.view.panned(QPointF((turn.x() or turn.y()) / 2, 0)))
        else:
            self._look(self.view.zoomed(ZOOM_STEP ** (turn.y() / 120), event.position()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, has_shift = event.key(), bool(event.modifiers() & _SHIFT)
        if key in ARROWS and has_shift:
            self.nudged.emit(ARROWS[key])
        elif key in ARROWS:
            steps = (5, 3) if event.modifiers() & _CONTROL else (1, 1)
            parts = zip(self.pointer, ARROWS[key], steps, KEY_STEP, strict=True)
            x, y = ((round(at / step) + way * n) * step for at, way, n, step in parts)
            self.point_at((x, y))
            self.moved.emit(self.pointer)
        elif key in (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._press_by_key(holds=key == Qt.Key.Key_Space, adds=has_shift)
        elif key in _ZOOMS:
            self.zoom(_ZOOMS[key])
        else:
            super().keyPressEvent(event)

    def _press_by_key(self, holds: bool, adds: bool) -> None:
        """Enter is a click. Space takes hold, and either lets go."""
        self.point_at(self.pointer)
        was_held, self.is_held = self.is_held, True
        if not was_held:
            self.pressed.emit(self.pointer, adds)
        if was_held or not holds:
            self._let_go(self.pointer)
