"""The bar under the frame, which says why."""

import re
from typing import Literal

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import (
    QAccessible,
    QAccessibleAnnouncementEvent,
    QFont,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from interlocking.wording import tr
from widgets import controls, paint, theme
from widgets.glossary.explanation import Explanation, Spot, terms_at
from widgets.glossary.mentions import terms_in
from widgets.glossary.pointing import counts_as_label, explain_within
from widgets.glossary.running_text import spots_in_lines, underline
from widgets.typesetter import Line, Typesetter

LINES = 3
SMALL_TYPE = 0.88
MOST_SENTENCES = 12  # far more than the bar can hold
LEFT = 16  # pixels before the words
Tone = Literal["plain", "refusal", "danger", "good"]
_TONES = {
    "plain": theme.CARD.lighter(150),
    "refusal": theme.BLAME,
    "danger": theme.BAD,
    "good": theme.GOOD,
}


class MessageBar(QWidget):
    """A headline and its detail, in a colour that gives the tone."""

    def __init__(self) -> None:
        super().__init__()
        self.headline = self.detail = ""
        self.tone: Tone = "plain"
        self.more = controls.button(tr("Show why"), keys="W")
        self.buttons = controls.row(None, self.more, margin=12)
        self.setLayout(self.buttons)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.setAccessibleName(tr("Messages"))
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.more.hide()
        self.lines: list[Line] = []
        self._pitch = 0
        self._choose_types()
        explain_within(self)
        counts_as_label(self)

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def minimumSizeHint(self) -> QSize:
        return QSize(300, self.fontMetrics().lineSpacing() * LINES + 16)

    def hasHeightForWidth(self) -> bool:
        return False

    def say(
        self, headline: str, detail: str = "", tone: Tone = "plain", has_more: bool = False
    ) -> None:
        is_restyled = (tone, has_more) != (self.tone, not self.more.isHidden())
        if (headline, detail) == (self.headline, self.detail) and not is_restyled:
            return
        self.headline, self.detail, self.tone = headline, detail, tone
        self.setAccessibleDescription(f"{headline} {detail}")
        if QAccessible.isActive():
            QAccessible.updateAccessibility(
                QAccessibleAnnouncementEvent(self, f"{headline} {detail}")
            )
        if is_restyled:
            self.more.setVisible(has_more)
            self.buttons.activate()
        self._set_lines()
        self.update()

    def offer(self, button: QWidget, is_offered: bool) -> None:
        """Shows or hides one of its buttons, and lets the words have what room is left."""
        if button.isVisibleTo(self) != is_offered:
            button.setVisible(is_offered)
            self.buttons.activate()
            self._set_lines()
            self.update()

    def resizeEvent(self, _: QResizeEvent) -> None:
        self._choose_types()
        self._set_lines()

    def _choose_types(self) -> None:
        small = QFont(self.font())
        small.setPixelSize(round(self.fontInfo().pixelSize() * SMALL_TYPE))
        self._types = [
            (Typesetter(font, theme.INK, is_bold=True), Typesetter(font, theme.INK.darker(115)))
            for font in (self.font(), small)
        ]

    def _room_beside_buttons(self) -> int:
        places = (self.buttons.itemAt(index) for index in range(1, self.buttons.count()))
        lefts = (it.geometry().x() for it in places if it and not it.isEmpty())
        return min(lefts, default=self.width()) - 28

    def _set_lines(self) -> None:
        """A long message is set smaller. If it is still too long, whole sentences are left off."""
        room, details = self._room_beside_buttons(), _shortened(self.detail)
        usual, small = self._types
        for (bold, plain), detail in [(usual, self.detail), *((small, it) for it in details)]:
            head = bold.lines(self.headline, room, LINES - bool(detail))
            self.lines, self._pitch = (
                head + plain.lines(detail, room, LINES - len(head)),
                plain.pitch,
            )
            is_cut = any(it.is_cut for it in self.lines)
            if not is_cut:
                break
        is_whole = detail == self.detail and not is_cut
        self.setToolTip("" if is_whole else controls.tip(f"{self.headline}\n{self.detail}"))

    def _top(self, index: int) -> int:
        return (self.height() - self._pitch * len(self.lines)) // 2 + index * self._pitch

    def _spots(self) -> list[Spot]:
        lines = enumerate(self.lines)
        return list(
            spots_in_lines((it.words, it.font, QPointF(LEFT, self._top(n))) for n, it in lines)
        )

    def explanation(self, place: QPoint | None) -> Explanation:
        if place is None:
            return Explanation(terms_in(f"{self.headline} {self.detail}"))
        return Explanation(terms_at(self._spots(), place))

    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.drawPixmap(
                0, 0, paint.picture(self, self.size(), f"bar {self.tone}", self._paint_box)
            )
            for index, line in enumerate(self.lines):
                line.draw(painter, LEFT, self._top(index))
            underline(painter, self._spots())

    def _paint_box(self, painter: QPainter) -> None:
        colour = _TONES[self.tone]
        painter.fillRect(self.rect().adjusted(0, 0, 1, 1), theme.WINDOW)
        painter.setPen(paint.pen(colour, 1.5))
        painter.setBrush(theme.CARD if self.tone == "plain" else paint.faded(colour, 30))
        painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 8, 8)


def _shortened(words: str) -> list[str]:
    """The words, and then ever fewer of their sentences, down to the first."""
    ends = [it.end() for it in re.finditer(r"[.!?](?= [A-ZÀ-Ý])", words)][:MOST_SENTENCES]
    return [words, *(f"{words[:end]} […]" for end in reversed(ends))]
