"""Breaks words into lines that are shaped once, however often they are measured and drawn."""

import math
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QStaticText, QTransform

from widgets.lettering import legible

LONGEST = 2000  # characters, far more than a few lines can hold
KEPT = 200  # sayings, for the same few come again and again


class Line(NamedTuple):
    """One shaped line of text."""

    words: str
    width: int
    shaped: QStaticText
    font: QFont
    colour: QColor

    @property
    def is_cut(self) -> bool:
        return self.words.endswith("…")

    def draw(self, painter: QPainter, left: int, top: int) -> None:
        painter.setFont(self.font)
        painter.setPen(self.colour)
        painter.drawStaticText(left, top, self.shaped)


class Typesetter:
    """Sets text in one type and colour."""

    def __init__(self, font: QFont, colour: QColor, is_bold: bool = False) -> None:
        self._font, self._colour = QFont(font), colour
        self._font.setBold(is_bold)
        self._metrics = QFontMetrics(self._font)
        self.pitch = self._metrics.lineSpacing() + 1
        self.lines = lru_cache(KEPT)(self._lines)

    def _lines(self, words: str, width: int, most: int) -> list[Line]:
        """At most so many; the last is cut short if there is more."""
        if not (words := " ".join(legible(words[:LONGEST]).split())):
            return []
        if (whole := self._line(words)).width <= width:
            return [whole]
        lines: list[str] = []
        for word in words.split():
            if lines and (len(lines) == most or self._fits(f"{lines[-1]} {word}", width)):
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        cut = Qt.TextElideMode.ElideRight
        return [self._line(self._metrics.elidedText(it, cut, width)) for it in lines]

    def _fits(self, words: str, width: int) -> bool:
        return self._metrics.horizontalAdvance(words) <= width

    def _line(self, words: str) -> Line:
        shaped = QStaticText(words)
        shaped.setTextFormat(Qt.TextFormat.PlainText)
        shaped.prepare(QTransform(), self._font)
        return Line(words, math.ceil(shaped.size().width()), shaped, self._font, self._colour)
