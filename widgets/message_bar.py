"""The bar under the frame, which says why."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent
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
        self.more.hide()

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def minimumSizeHint(self) -> QSize:
        return QSize(300, self.fontMetrics().lineSpacing() * LINES + 20)

    def hasHeightForWidth(self) -> bool:
        return False

    def say(
        self, headline: str, detail: str = "", tone: str = "plain", has_more: bool = False
    ) -> None:
        if (headline, detail, tone) != (self.headline, self.detail, self.tone):
            self.headline, self.detail, self.tone = headline, detail, tone
            self.setAccessibleDescription(f"{headline} {detail}")
            self.update()
        self.more.setVisible(has_more)

    def paintEvent(self, _: QPaintEvent) -> None:
        colour = _TONES[self.tone]
        with QPainter(self) as painter:
            paint.smooth(painter).setPen(paint.pen(colour, 1.5))
            painter.setBrush(theme.CARD if self.tone == "plain" else paint.faded(colour, 30))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 8, 8)
            shown = [it for it in self.findChildren(QWidget) if it.isVisibleTo(self)]
            width = min((it.x() for it in shown), default=self.width()) - 28
            bold = QFont(self.font())
            bold.setBold(True)
            head = wrap(self.headline, QFontMetrics(bold), width, LINES - bool(self.detail))
            rest = wrap(self.detail, self.fontMetrics(), width, LINES - len(head))
            pitch = self.fontMetrics().lineSpacing() + 1
            top = (self.height() - pitch * (len(head) + len(rest))) / 2
            for index, line in enumerate(head + rest):
                painter.setFont(bold if index < len(head) else self.font())
                painter.setPen(theme.INK if index < len(head) else theme.INK.darker(115))
                place = QRectF(16, top + index * pitch, width + 8, pitch)
                painter.drawText(place, Qt.AlignmentFlag.AlignVCenter, line)


def wrap(words: str, metrics: QFontMetrics, width: int, most: int) -> list[str]:
    """At most so many lines; the last is cut short if there is more."""
    lines: list[str] = []
    for word in words.split():
        if lines and (
            len(lines) == most or metrics.horizontalAdvance(f"{lines[-1]} {word}") <= width
        ):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [metrics.elidedText(line, Qt.TextElideMode.ElideRight, width) for line in lines]
