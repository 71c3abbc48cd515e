"""A chapter, drawn as a stop on a railway line. Side by side they make the path."""

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QRadioButton, QSizePolicy

from app.windows.start.look import draw_tick
from interlocking.wording import tr
from widgets import paint, theme

# In lines of type.
RADIUS, LINE_AT, TITLE_AT, HEIGHT = 1.05, 1.8, 3.2, 6.6
SMALLEST_TYPE = 9  # pixels
_TITLE = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop | Qt.TextFlag.TextWordWrap


class ChapterStop(QRadioButton):
    """Its ring fills as its items are passed, and the line behind the pupil is lit."""

    def __init__(self, number: int, count: int, title: str) -> None:
        super().__init__()
        self._number, self._is_last, self._title = number, number == count, title
        self._share, self._is_reached, self._is_left_behind = 0.0, False, False
        self.setAccessibleName(tr("Chapter {number}: {title}", number=number, title=title))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def show_progress(self, passed: int, items: int, is_reached: bool) -> None:
        self._share, self._is_reached = passed / items, is_reached
        self._is_left_behind = is_reached and passed == items
        self.setAccessibleDescription(tr("{done} of {count} passed", done=passed, count=items))
        self.update()

    def sizeHint(self) -> QSize:
        line = self.fontMetrics().height()
        return QSize(6 * line, round(HEIGHT * line))

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def hitButton(self, _: QPoint) -> bool:
        return True

    def paintEvent(self, _: QPaintEvent) -> None:
        line = self.fontMetrics().height()
        centre, whole = QPointF(self.width() / 2, LINE_AT * line), QRectF(self.rect())
        with QPainter(self) as painter:
            paint.smooth(painter)
            if self.isChecked() or self.underMouse():
                painter.setBrush(theme.CARD if self.isChecked() else paint.faded(theme.CARD, 130))
                painter.setPen(theme.POINTED if self.hasFocus() else Qt.GlobalColor.transparent)
                painter.drawRoundedRect(whole.adjusted(1, 1, -1, -1), line / 2, line / 2)
            self._draw_line(painter, centre, line)
            self._draw_ring(painter, centre, line)
            painter.setPen(theme.INK if self.isChecked() or self._is_reached else theme.FAINT)
            self._draw_title(painter, whole.adjusted(4, TITLE_AT * line, -4, -2))

    def _draw_title(self, painter: QPainter, box: QRectF) -> None:
        """In smaller type, if there are many chapters or little room."""
        for size in range(self.fontInfo().pixelSize(), SMALLEST_TYPE - 1, -1):
            painter.setFont(theme.font(size))
            if box.contains(painter.boundingRect(box, _TITLE, self._title)):
                break
        painter.drawText(box, _TITLE, self._title)

    def _draw_line(self, painter: QPainter, centre: QPointF, line: int) -> None:
        sides = [(0, self._is_reached)] if self._number > 1 else []
        sides += [] if self._is_last else [(self.width(), self._is_left_behind)]
        for edge, is_lit in sides:
            painter.setPen(
                paint.pen(theme.GOOD if is_lit else theme.TRACK_DARK.lighter(130), line / 4)
            )
            painter.drawLine(centre, QPointF(edge, centre.y()))

    def _draw_ring(self, painter: QPainter, centre: QPointF, line: int) -> None:
        corner = QPointF(RADIUS * line, RADIUS * line)
        ring, is_done = QRectF(centre - corner, centre + corner), self._share == 1
        rim = theme.BLAME if self._is_reached else theme.TRACK_UNLIT
        painter.setPen(paint.pen(theme.GOOD if is_done else rim, line / 5))
        painter.setBrush(theme.GOOD if is_done else theme.WINDOW)
        painter.drawEllipse(ring)
        if is_done:
            draw_tick(painter, ring)
            return
        painter.setPen(paint.pen(theme.GOOD, line / 4))
        painter.drawArc(ring, 90 * 16, -round(self._share * 360 * 16))
        paint.text(painter, ring, str(self._number), line, theme.INK, bold=True)
