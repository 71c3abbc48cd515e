"""A signal as the driver sees it."""

from PySide6.QtCore import QPointF, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QColor, QLinearGradient, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from interlocking.model import Lit, Mast, Showing
from interlocking.parameters import FLASH_PERIOD
from interlocking.wording import tr
from widgets import paint, theme
from widgets.panel.signal_item import CALL, arm_angle, is_burning

WIDTH, HEIGHT = 320, 340
HEAD_PITCH, LAMP_PITCH = 74, 48
IRON = QColor("#8f9692")
BLACK = QColor("#0c0d0e")


class SignalView(QWidget):
    """Draws one signal against the evening sky."""

    def __init__(self) -> None:
        super().__init__()
        self._mast: Mast | None = None
        self._lit: Lit = {}
        self._direction: int | None = None
        self._flash_on = True
        self.setAccessibleName(tr("The signal as the driver sees it"))
        flasher = QTimer(self, interval=FLASH_PERIOD // 2)
        flasher.timeout.connect(self._flash)
        flasher.start()

    def minimumSizeHint(self) -> QSize:
        return QSize(WIDTH, HEIGHT)

    def show_signal(self, mast: Mast, shown: Showing) -> None:
        self._mast, self._lit, self._direction = mast, shown.lit, shown.direction
        self.setAccessibleDescription(" ".join(shown.lit.values()))
        self.update()

    def _flash(self) -> None:
        self._flash_on = not self._flash_on
        if any(light.flashes for light in self._lit.values()):
            self.update()

    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            dusk = QLinearGradient(0, 0, 0, self.height())
            for at, shade in (
                (0, "#1c2b45"),
                (0.86, "#6d7c8c"),
                (0.861, "#2c3326"),
                (1, "#1d211a"),
            ):
                dusk.setColorAt(at, QColor(shade))
            painter.fillRect(self.rect(), dusk)
            if self._mast is None:
                return
            across = max(WIDTH, len(self._mast.heads) * HEAD_PITCH + 70)
            unit = min(self.width() / across, self.height() / HEIGHT)
            paint.smooth(painter).translate(self.width() / 2, self.height() - HEIGHT * unit)
            painter.scale(unit, unit)
            if self._mast.signal.kind == "low":
                self._paint_low(painter)
            else:
                self._paint_mast(painter, self._mast)

    def _paint_low(self, painter: QPainter) -> None:
        painter.fillRect(QRectF(-7, 270, 14, 45), IRON)
        painter.setPen(paint.pen(theme.INK, 3))
        painter.setBrush(BLACK)
        painter.drawRoundedRect(QRectF(-58, 160, 116, 116), 22, 22)
        for lamp, (x, y) in (("upright", (26, 192)), ("pivot", (26, 244)), ("level", (-26, 244))):
            lit = lamp in self._lit
            paint.lamp(painter, QPointF(x, y), 15, theme.LIGHTS["W"] if lit else paint.UNLIT, lit)

    def _paint_mast(self, painter: QPainter, mast: Mast) -> None:
        xs = [(index - (len(mast.heads) - 1) / 2) * HEAD_PITCH for index in range(len(mast.heads))]
        painter.setPen(paint.pen(IRON, 8, Qt.PenCapStyle.SquareCap))
        painter.drawLine(QPointF(0, 222), QPointF(0, 318))
        painter.drawLine(QPointF(xs[0], 222), QPointF(xs[-1], 222))
        for x, (head, lamps) in zip(xs, mast.heads.items(), strict=True):
            top = 42 + (LAMP_PITCH if head.height == "low" else 0) + 12 * (3 - len(lamps))
            painter.setPen(paint.pen(IRON, 8))
            painter.drawLine(QPointF(x, top - 10), QPointF(x, 222))
            self._paint_head(painter, mast, lamps, QPointF(x, top))
        self._paint_signs(painter, mast)

    def _paint_head(
        self, painter: QPainter, mast: Mast, lamps: tuple[str, ...], top: QPointF
    ) -> None:
        arms = mast.signal.options.arms
        if arms:
            lights = [self._lit[lamp] for lamp in lamps if lamp in self._lit]
            kinds = [False] if mast.signal.kind == "distant" else [True, False][: len(lamps)]
            for index, is_main_arm in enumerate(kinds):
                painter.save()
                painter.translate(top + QPointF(0, index * LAMP_PITCH))
                painter.rotate(-arm_angle(lights, is_main_arm))
                painter.fillRect(QRectF(-62, -8, 62, 16), theme.LIGHTS["R" if is_main_arm else "G"])
                painter.fillRect(QRectF(-50, -8, 8, 16), theme.INK if is_main_arm else BLACK)
                painter.restore()
        else:
            painter.setPen(paint.pen(theme.INK, 3))
            painter.setBrush(BLACK)
            board = QRectF(top.x() - 28, top.y() - 28, 56, 56 + LAMP_PITCH * (len(lamps) - 1))
            painter.drawRoundedRect(board, 28, 28)
        for index, lamp in enumerate(lamps):
            light, place = self._lit.get(lamp), top + QPointF(0, index * LAMP_PITCH)
            burning = is_burning(light, self._flash_on)
            paint.signal_lamp(painter, place, 9 if arms else 15, light, burning)

    def _paint_signs(self, painter: QPainter, mast: Mast) -> None:
        options, top = mast.signal.options, 232
        painter.setPen(paint.pen(theme.INK, 2))
        if CALL in self._lit:
            painter.setBrush(BLACK)
            painter.drawRoundedRect(QRectF(-32, top, 64, 28), 8, 8)
            for x in (-15, 15):
                paint.lamp(painter, QPointF(x, top + 14), 8, theme.LIGHTS["W"], self._flash_on)
            top += 32
        if options.indicator:
            painter.setBrush(BLACK)
            painter.drawRect(screen := QRectF(-18, top, 36, 38))
            paint.text(
                painter, screen, str(self._direction or ""), 28, theme.LIGHTS["W"], bold=True
            )
            top += 42
        if options.plate:
            painter.setPen(paint.pen(BLACK, 2))
            painter.setBrush(theme.INK)
            painter.drawPolygon([QPointF(-26, top), QPointF(26, top), QPointF(0, top + 42)])
            if options.plate == 60:
                paint.text(painter, QRectF(-16, top + 3, 32, 20), "60", 17, BLACK, bold=True)
