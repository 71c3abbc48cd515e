"""A shift's length as a slider, with a flag at each finding."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractSlider

from widgets import paint, theme

EDGE = 14
SEVERITY_COLOURS = {"dangerous": theme.BAD, "serious": theme.BLAME, "minor": theme.FAINT}
_SIZES = {"dangerous": 9, "serious": 7, "minor": 5}


class FindingsStrip(QAbstractSlider):
    """The debrief's time slider."""

    flag_clicked = Signal(int)

    def __init__(
        self,
    ) -> None:
        super().__init__()
        self._flags: Sequence[tuple[int, str]] = ()
        self.setOrientation(Qt.Orientation.Horizontal)
        self.setSingleStep(5)
        self.setPageStep(60)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumHeight(40)

    def show_shift(self, seconds: int, flags: Sequence[tuple[int, str]]) -> None:
        """Each flag is a time and a severity. Of several at one spot, a click finds the first."""
        self._flags = flags
        self.setRange(0, max(seconds, 1))
        self.update()

    def x_of(self, seconds: float) -> float:
        return EDGE + (self.width() - 2 * EDGE) * seconds / self.maximum()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        x = event.position().x()
        near = [(abs(self.x_of(time) - x), index) for index, (time, _) in enumerate(self._flags)]
        if near and min(near)[0] < 9:
            self.flag_clicked.emit(min(near)[1])
        else:
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.setValue(
            round((event.position().x() - EDGE) / (self.width() - 2 * EDGE) * self.maximum())
        )

    def paintEvent(self, _: QPaintEvent) -> None:
        y = self.height() - 11
        with QPainter(self) as painter:
            paint.smooth(painter).setPen(paint.pen(QColor("#59635e"), 5, Qt.PenCapStyle.RoundCap))
            painter.drawLine(QPointF(EDGE, y), QPointF(self.width() - EDGE, y))
            painter.setPen(Qt.PenStyle.NoPen)
            for time, severity in reversed(self._flags):
                tip, size = QPointF(self.x_of(time), y - 6), _SIZES[severity]
                painter.setBrush(SEVERITY_COLOURS[severity])
                painter.drawPolygon(
                    [tip, tip + QPointF(-size, -2 * size), tip + QPointF(size, -2 * size)]
                )
            painter.setBrush(theme.POINTED if self.hasFocus() else theme.INK)
            painter.drawEllipse(QPointF(self.x_of(self.value()), y), 8, 8)
