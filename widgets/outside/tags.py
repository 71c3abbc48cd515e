"""The names that are hung on things in the picture."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from widgets import paint, theme
from widgets.outside.camera import Box, Lens
from widgets.outside.subjects import Subject

Tone = Literal["plain", "subject", "alarm"]
_INKS: dict[Tone, QColor] = {"plain": theme.INK, "subject": theme.LIGHTS["G"], "alarm": theme.BAD}
_PLATE = QColor(22, 26, 25, 205)


class Tag(NamedTuple):
    """Some words on a dark plate, with a line down to what they name."""

    subject: Subject
    words: str
    size: int
    tone: Tone
    anchor: tuple[float, float]
    plate: Box

    @property
    def box(self) -> Box:
        (x, y), (left, top, right, bottom) = self.anchor, self.plate
        return min(left, x) - 2, min(top, y) - 2, max(right, x) + 2, max(bottom, y) + 2

    def paint(self, painter: QPainter) -> None:
        left, top, right, bottom = self.plate
        plate, (x, y) = QRectF(left, top, right - left, bottom - top), self.anchor
        if y > bottom:
            painter.setPen(paint.pen(_PLATE, 1.2))
            painter.drawLine(QPointF(x, y), QPointF(min(max(x, left + 4), right - 4), bottom))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(_PLATE)
        painter.drawRoundedRect(plate, 4, 4)
        paint.text(
            painter, plate.adjusted(3, 0, -3, 0), self.words, self.size, _INKS[self.tone], True
        )


def tag(
    subject: Subject, words: str, size: int, tone: Tone, at: tuple[float, float], width: int
) -> Tag:
    """It is kept inside the picture."""
    wide = QFontMetricsF(theme.font(size, bold=True)).horizontalAdvance(words) + size
    x, y, tall = round(at[0]), round(at[1]), round(size * 1.6)
    left, top = round(max(min(x - wide / 2, width - wide - 2), 2)), max(y - size - tall, 2)
    return Tag(subject, words, size, tone, (x, y), (left, top, left + wide, top + tall))


def clear_of(one: Tag, buttons: Box | None) -> Tag:
    """It goes below buttons that would hide it."""
    if buttons is None or not overlap(one.plate, buttons):
        return one
    left, top, right, bottom = one.plate
    below = buttons[3] + 2
    return one._replace(plate=(left, below, right, below + bottom - top))


def caption(subject: Subject, words: str, size: int, lens: Lens) -> Tag:
    """In the lower left corner, where it hides least."""
    metrics = QFontMetricsF(theme.font(size, bold=True))
    wide = min(metrics.horizontalAdvance(words) + size, lens.width - 12)
    top = lens.height - 6 - round(size * 1.6)
    return Tag(subject, words, size, "plain", (6, top), (6, top, 6 + wide, lens.height - 6))


def overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def uncrowded(tags: Iterable[Tag]) -> list[Tag]:
    """A tag gives way to any that comes before it."""
    kept: list[Tag] = []
    for one in tags:
        if not any(overlap(one.plate, it.box) or overlap(one.box, it.plate) for it in kept):
            kept.append(one)
    return kept
