"""The bar under the frame, which says why."""

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import (
    QAccessible,
    QAccessibleAnnouncementEvent,
    QFont,
    QFontMetrics,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from interlocking.wording import tr
from widgets import controls, paint, theme

LINES = 3
_TONES = {
    "plain": theme.CARD.lighter(150),
    "refusal": theme.BLAME,
    "danger": theme.BAD,
    "good": theme.GOOD,
}


class MessageBar(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.headline = self.detail = ""
        self.tone = "plain"
        self.more = controls.button(tr("Show why"), keys="W")
        self.buttons = controls.row(None, self.more, margin=12)
        self.setLayout(self.buttons)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.setAccessibleName(tr("Messages"))
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.more.hide()
        self._bold = self.font()
        self._written = QRect()  # the part that has words on it
        self.lines: list[tuple[str, bool]] = []  # and whether each is bold

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def minimumSizeHint(self) -> QSize:
        return QSize(300, self.fontMetrics().lineSpacing() * LINES + 20)

    def hasHeightForWidth(self) -> bool:
        return False

    def say(
        self, headline: str, detail: str = "", tone: str = "plain", has_more: bool = False
    ) -> None:
        is_restyled = (tone, has_more) != (self.tone, not self.more.isHidden())
        if (headline, detail) == (self.headline, self.detail) and not is_restyled:
            return
        self.headline, self.detail, self.tone = headline, detail, tone
        self.setAccessibleDescription(f"{headline} {detail}")
        self.setToolTip(controls.tip(f"{headline}\n{detail}".strip()))  # in full, however long
        if QAccessible.isActive():
            QAccessible.updateAccessibility(
                QAccessibleAnnouncementEvent(self, f"{headline} {detail}")
            )
        if is_restyled:
            self.more.setVisible(has_more)
            self.buttons.activate()
        before = self._written
        self._set_lines()
        self.update(self.rect() if is_restyled else before.united(self._written))

    def resizeEvent(self, _: QResizeEvent) -> None:
        self._bold = QFont(self.font())
        self._bold.setBold(True)
        self._set_lines()

    def _set_lines(self) -> None:
        places = (self.buttons.itemAt(index) for index in range(1, self.buttons.count()))
        lefts = (it.geometry().x() for it in places if it and not it.isEmpty())
        width = min(lefts, default=self.width()) - 28
        plain = self.fontMetrics()
        head = wrap(self.headline, QFontMetrics(self._bold), width, LINES - bool(self.detail))
        rest = wrap(self.detail, plain, width, LINES - len(head))
        self.lines = [(it, True) for it, _ in head] + [(it, False) for it, _ in rest]
        longest = max((it for _, it in head + rest), default=0)
        height = (plain.lineSpacing() + 1) * len(self.lines)
        self._written = QRect(14, (self.height() - height) // 2, longest + 8, height)

    def paintEvent(self, _: QPaintEvent) -> None:
        box, pitch = self._written, self._written.height() // max(len(self.lines), 1)
        with QPainter(self) as painter:
            painter.drawPixmap(
                0, 0, paint.picture(self, self.size(), f"bar {self.tone}", self._paint_box)
            )
            for index, (line, is_bold) in enumerate(self.lines):
                painter.setFont(self._bold if is_bold else self.font())
                painter.setPen(theme.INK if is_bold else theme.INK.darker(115))
                place = QRect(box.x() + 2, box.y() + index * pitch, box.width(), pitch)
                painter.drawText(place, Qt.AlignmentFlag.AlignVCenter, line)

    def _paint_box(self, painter: QPainter) -> None:
        colour = _TONES[self.tone]
        painter.fillRect(self.rect().adjusted(0, 0, 1, 1), theme.WINDOW)
        painter.setPen(paint.pen(colour, 1.5))
        painter.setBrush(theme.CARD if self.tone == "plain" else paint.faded(colour, 30))
        painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 8, 8)


def wrap(words: str, metrics: QFontMetrics, width: int, most: int) -> list[tuple[str, int]]:
    """At most so many lines, each with its width; the last is cut short if there is more."""
    words = " ".join(words[:2000].split())
    if (needed := metrics.horizontalAdvance(words)) <= width:
        return [(words, needed)] if words else []
    lines: list[str] = []
    for word in words.split():
        if lines and (
            len(lines) == most or metrics.horizontalAdvance(f"{lines[-1]} {word}") <= width
        ):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [(metrics.elidedText(line, Qt.TextElideMode.ElideRight, width), width) for line in lines]
