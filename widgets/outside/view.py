"""The outside view as a widget. It paints again only what has changed, and only when it has."""

import math
import time

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QRegion, QWheelEvent
from PySide6.QtWidgets import QWidget

from interlocking.model import Frame, Scene
from interlocking.parameters import FLASH_PERIOD
from interlocking.wording import tr
from widgets import paint, theme
from widgets.casing import ZOOM_STEP
from widgets.outside import coats
from widgets.outside.backdrop import Backdrop, paint_ground
from widgets.outside.camera import Box, Lens
from widgets.outside.outlook import Outlook
from widgets.outside.pacing import MOVING_CAMERA, Pacing
from widgets.outside.picture import Picture
from widgets.outside.site import Site
from widgets.outside.solids import Figure
from widgets.outside.steering import Steering
from widgets.outside.subjects import Subject

SET_OFF_AFTER = 150  # so that the lever which sent the camera is answered first
AT_REST_AFTER = 160
TURN_STEP = math.radians(7.5)
_KEYS: dict[int, tuple[float, float, float]] = {  # a turn, a tilt and a zoom
    Qt.Key.Key_Left: (TURN_STEP, 0, 1),
    Qt.Key.Key_Right: (-TURN_STEP, 0, 1),
    Qt.Key.Key_Up: (0, TURN_STEP / 2, 1),
    Qt.Key.Key_Down: (0, -TURN_STEP / 2, 1),
    Qt.Key.Key_Plus: (0, 0, ZOOM_STEP),
    Qt.Key.Key_Minus: (0, 0, 1 / ZOOM_STEP),
}


class OutsideView(QWidget):
    """Shows scenes of a station. A drag turns it, the wheel zooms, a click sends the camera."""

    steered = Signal()  # by the viewer

    def __init__(self, frame: Frame, scene: Scene, buttons: QWidget | None = None) -> None:
        """`buttons` lie over its top right corner."""
        super().__init__()
        self._buttons = buttons
        self.site, self.scene = Site(frame), scene
        self.steering = Steering(self.site, scene)
        self.is_fixed = False  # a picture that cannot be steered
        self.picture: Picture | None = None
        self._backdrop = Backdrop()
        self._rough: set[Figure] = set()
        self._flash_on = True
        self._pacing, self._composing_time = Pacing(), 0.0
        self._grip: QPointF | None = None
        self._has_dragged = False
        self._flyer, self._refiner, self._flasher = (
            QTimer(self, singleShot=True) for _ in range(3)
        )
        self._smoother = QTimer(self, singleShot=True)
        self._smoother.timeout.connect(self._smooth)
        self._flyer.setTimerType(Qt.TimerType.PreciseTimer)
        self._flyer.timeout.connect(self._compose)
        self._refiner.timeout.connect(self._refine)
        self._flasher.timeout.connect(self._flash)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the keyboard at the levers
        self.setAccessibleName(tr("Outside view"))

    def show_scene(self, scene: Scene) -> None:
        if scene != self.scene:
            self.scene = scene
            if not self._flyer.isActive():
                self._compose()

    def _picture_of(self, outlook: Outlook) -> Picture:
        covered = None
        if self._buttons:
            corner = self.mapFromGlobal(
                self._buttons.mapToGlobal(self._buttons.rect().bottomLeft())
            )
            covered = (corner.x(), 0, self.width(), corner.y())
        return Picture(outlook, self.scene, self.steering.subject, self._flash_on, covered)

    def go_to(self, subject: Subject, flies: bool = True) -> bool:
        """False if it is a train that is not on the plan."""
        start = time.monotonic() + SET_OFF_AFTER / 1000 if flies and self.isVisible() else None
        if not self.steering.go_to(subject, self.scene, start):
            return False
        if flies:
            self._flyer.start(SET_OFF_AFTER)
        else:
            self._compose()
        return True

    def adjust(self, turn: float = 0, tilt: float = 0, zoom: float = 1) -> None:
        if not self.is_fixed:
            self.steering.adjust(turn, tilt, zoom)
            self.steered.emit()
            self._flyer.start(0)  # a fast mouse sends many moves to one picture

    def zoom(self, factor: float | None) -> None:
        """With None, the viewer's turns and zoom are undone."""
        if factor is None:
            self.steering.reset()
        self.adjust(zoom=factor or 1)

    def settle(self) -> None:
        """End any flight and paint in full at once, as for a picture that is to be saved."""
        self._flyer.stop()
        self.steering.advance(self.scene, math.inf)
        self._flash_on = True
        self._compose()
        while self.picture and not self.is_refined:
            self._refine()
        self._smooth()

    @property
    def is_refined(self) -> bool:
        return self.picture is not None and self._backdrop.is_done

    @property
    def frame_time(self) -> int:
        """The milliseconds that it would like between scenes, while anything moves."""
        return MOVING_CAMERA if self.steering.rides else self._pacing.frame_time

    def _compose(self) -> None:
        steering, earlier, began = self.steering, self.picture, time.perf_counter()
        steering.advance(self.scene, time.monotonic())
        if not self.isVisible() or self.size().isEmpty():
            self.picture = None
            return
        if steering.is_flying:
            self._flyer.start(MOVING_CAMERA)
        lens = Lens(steering.camera, self.width(), self.height())
        if earlier and earlier.outlook.lens.is_like(lens):
            self.picture = self._picture_of(earlier.outlook)
            self.update(_region_of(self.picture.changes_from(earlier)))
            if self._pacing.finish_for(self._pixels) == "rough":
                self._keep_rough(self.picture.large_newcomers(earlier))
            self._composing_time = time.perf_counter() - began
        else:
            outlook = Outlook(self.site, lens)
            self.picture = self._picture_of(outlook)
            self._backdrop.forget()
            self._refiner.start(AT_REST_AFTER)
            self.update()
        if self.picture.flashes and not self._flasher.isActive():
            self._flasher.start(FLASH_PERIOD // 2)
        if (
            not steering.is_flying
            and (words := self.picture.description()) != self.accessibleDescription()
        ):
            self.setAccessibleDescription(words)

    @property
    def _pixels(self) -> float:
        return self.width() * self.height() * self.devicePixelRatioF() ** 2

    def _keep_rough(self, figures: set[Figure]) -> None:
        """They are smoothed once they have come to a stand."""
        if figures:
            self._rough = figures
            self._smoother.start(AT_REST_AFTER)

    def _smooth(self) -> None:
        self._rough = set()
        self.update()

    def _flash(self) -> None:
        self._flash_on = not self._flash_on
        if not self._flyer.isActive():
            self._compose()

    def _refine(self) -> None:
        if self.picture is None or self.is_refined:
            return
        self._backdrop.paint_on(self.picture.outlook, self.devicePixelRatioF())
        if self._backdrop.is_done:
            self._pacing.note_rest()
            self.update()
        else:
            self._refiner.start(1)

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.DevicePixelRatioChange, QEvent.Type.Hide):
            self.picture = None
        if event.type() in (
            QEvent.Type.DevicePixelRatioChange,
            QEvent.Type.Show,
            QEvent.Type.Resize,
        ):
            self._compose()
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        began, area = time.perf_counter(), event.rect()
        with QPainter(self) as painter:
            if self.picture is None:
                painter.fillRect(area, theme.BOARD)
                return
            if self._backdrop.is_done:
                painter.drawImage(0, 0, self._backdrop.image)
                coats.prepare(painter, "fine")
            else:
                paint_ground(painter, self.picture.outlook, self._pacing.finish_for(self._pixels))
                self._pacing.note_ground(time.perf_counter() - began)
            within = (area.left(), area.top(), area.right() + 1, area.bottom() + 1)
            self.picture.paint(painter, within, self._rough)
            if self.hasFocus():
                painter.setPen(paint.pen(theme.POINTED, 2))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRect(QRectF(self.rect()).adjusted(1, 1, -1, -1))
        if self._backdrop.is_done:
            self._pacing.note_change(self._composing_time + time.perf_counter() - began)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._grip, self._has_dragged = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is None:
            return
        moved = event.position() - self._grip
        if self._has_dragged or moved.manhattanLength() > 4:
            self._grip, self._has_dragged = event.position(), True
            self.adjust(-moved.x() * 3 / self.width(), moved.y() * 1.2 / self.height())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        is_a_click, self._grip = self._grip is not None and not self._has_dragged, None
        if is_a_click and self.picture and not self.is_fixed:
            if subject := self.picture.subject_at(event.position().x(), event.position().y()):
                self.go_to(subject)
                self.steered.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.adjust(zoom=ZOOM_STEP ** (event.angleDelta().y() / 120))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _KEYS:
            self.adjust(*_KEYS[event.key()])
        elif event.key() == Qt.Key.Key_Home:
            self.zoom(None)
        else:
            super().keyPressEvent(event)


def _region_of(boxes: list[Box]) -> QRegion:
    """One rectangle for boxes that overlap across: Qt clips to a ragged region slowly."""
    merged: list[Box] = []
    for left, top, right, bottom in sorted(boxes):
        if merged and left <= merged[-1][2] + 2:
            left, above, beyond, below = merged.pop()
            top, right, bottom = min(top, above), max(right, beyond), max(bottom, below)
        merged.append((left, top, right, bottom))
    region = QRegion()
    for left, top, right, bottom in merged:
        region += QRectF(left - 1, top - 1, right - left + 2, bottom - top + 2).toAlignedRect()
    return region
