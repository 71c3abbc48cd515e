"""Where the glossary's terms stand in a line or a label, and the dots that mark them."""

from collections.abc import Iterable, Iterator

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPaintEvent, QPen, QTextLayout
from PySide6.QtWidgets import QLabel, QStyle

from widgets import theme
from widgets.glossary.explanation import Spot
from widgets.glossary.mentions import mentions
from widgets.glossary.terms import Term
from widgets.lettering import legible

SLACK = 2  # pixels on each side of a word, for one letter is hard to point at


def spots_in_lines(lines: Iterable[tuple[str, QFont, QPointF]]) -> Iterator[Spot]:
    """Each line has its type and its top left corner. A term may run on into the next line."""
    lines = list(lines)
    found, offset = mentions(" ".join(words.rstrip() for words, _, _ in lines)), 0
    for words, font, corner in lines:
        metrics, length = QFontMetricsF(font), len(words.rstrip())
        for start, end, term in found:
            first, last = max(start - offset, 0), min(end - offset, length)
            if first < last:
                left, right = (metrics.horizontalAdvance(words[:it]) for it in (first, last))
                area = QRectF(left - SLACK, 0, right - left + 2 * SLACK, metrics.height())
                yield Spot(area.translated(corner), (term,))
        offset += length + 1


def _wrapped(paragraph: str, font: QFont, width: float) -> Iterator[tuple[str, float]]:
    """Each line, and its height."""
    layout = QTextLayout(paragraph, font)
    units = paragraph.encode("utf-16-le")  # in which Qt counts
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        start = 2 * line.textStart()
        yield units[start : start + 2 * line.textLength()].decode("utf-16-le"), line.height()
    layout.endLayout()


def spots_in_label(label: QLabel) -> Iterator[Spot]:
    """Its plain text is broken into lines as the label itself breaks it."""
    font, margin = label.font(), label.margin()
    room = label.contentsRect().adjusted(margin, margin, -margin, -margin)
    width = room.width() if label.wordWrap() else 1e6
    lines = [it for words in label.text().split("\n") for it in _wrapped(words, font, width)]
    metrics, placed = QFontMetricsF(font), []
    spare = room.height() - sum(height for _, height in lines)
    alignment, flags = (
        QStyle.visualAlignment(label.layoutDirection(), label.alignment()),
        Qt.AlignmentFlag,
    )
    down = 0.5 if alignment & flags.AlignVCenter else float(bool(alignment & flags.AlignBottom))
    across = 0.5 if alignment & flags.AlignHCenter else float(bool(alignment & flags.AlignRight))
    top = room.top() + spare * down
    for words, height in lines:
        left = room.left() + (room.width() - metrics.horizontalAdvance(words.rstrip())) * across
        placed.append((words, font, QPointF(left, top)))
        top += height
    return spots_in_lines(placed)


def underline(painter: QPainter, spots: Iterable[Spot]) -> None:
    """Dots invite the pointer. Each term has them once, and everyday words have none."""
    painter.setPen(QPen(theme.FAINT, 1, Qt.PenStyle.DotLine))
    marked: set[Term] = set()
    for area, (term, *_) in spots:
        if not term.is_everyday and term not in marked:
            marked.add(term)
            y = round(area.bottom()) - 1
            painter.drawLine(round(area.left()) + SLACK, y, round(area.right()) - SLACK, y)


class TermLabel(QLabel):
    """Plain running text, with dots under the terms that pointing explains."""

    def __init__(self, words: str = "", style: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setObjectName(style)
        self.setWordWrap(True)
        self.setText(words)

    def setText(self, words: str) -> None:
        super().setText(legible(words))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            underline(painter, spots_in_label(self))
