"""The trains of the shift, two lines to each and then its notes."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPoint, QRect, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QFont,
    QFontMetrics,
    QKeyEvent,
    QMouseEvent,
    QPainter,
)
from PySide6.QtWidgets import QListWidget, QStyledItemDelegate, QStyleOptionViewItem

from interlocking.terms import TrainId
from interlocking.wording import tr
from widgets import theme
from widgets.glossary.explanation import Explanation
from widgets.glossary.mentions import terms_in
from widgets.glossary.pointing import explain_within

Index = QModelIndex | QPersistentModelIndex
_COLOUR = Qt.ItemDataRole.ForegroundRole


class TrainRow(NamedTuple):
    """A train's lines, and the colour of its status."""

    number: TrainId
    heading: str
    status: str
    colour: QColor
    notes: tuple[str, ...] = ()


class TrainList(QListWidget):
    """Keeps the chosen train chosen as the rows change."""

    menu_wanted = Signal(str, QPoint)  # a train, and where on the screen

    def __init__(self, has_menus: bool = False) -> None:
        super().__init__()
        self.has_menus = has_menus
        self.rows: list[TrainRow] = []
        self.setAccessibleName(tr("Trains"))
        self.setItemDelegate(_Lines(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the keyboard at the levers
        self.setAutoScroll(False)  # the top of the list, where the urgent are, stays in view
        self.setMinimumHeight(40)
        explain_within(self.viewport())

    @property
    def chosen(self) -> TrainId | None:
        return (
            self.rows[self.currentRow()].number if 0 <= self.currentRow() < len(self.rows) else None
        )

    def choose(self, number: TrainId | None) -> None:
        self.setCurrentRow(next((n for n, it in enumerate(self.rows) if it.number == number), 0))

    def explanation(self, place: QPoint | None) -> Explanation:
        """A row may be cut short, so it is also given in full."""
        words = (self.currentIndex() if place is None else self.indexAt(place)).data() or ""
        return Explanation(terms_in(words), words)

    def menu_button(self, row: QRect) -> QRect:
        """The three dots at the end of a train's first line."""
        side = self.fontMetrics().lineSpacing() + 6
        return QRect(row.right() - side - 4, row.top(), side + 4, side)

    def _ask_for_menu(self) -> None:
        if self.has_menus and self.chosen:
            corner = self.visualRect(self.currentIndex()).bottomLeft()
            self.menu_wanted.emit(self.chosen, self.viewport().mapToGlobal(corner))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        button = self.menu_button(self.visualRect(self.currentIndex()))
        if event.button() == Qt.MouseButton.LeftButton and button.contains(
            event.position().toPoint()
        ):
            self._ask_for_menu()

    def contextMenuEvent(self, _: QContextMenuEvent) -> None:
        self._ask_for_menu()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self._ask_for_menu()
        else:
            super().keyPressEvent(event)
            self.scrollTo(self.currentIndex())

    def show_rows(self, rows: Sequence[TrainRow]) -> None:
        chosen, self.rows = self.chosen, list(rows)
        while self.count() > len(rows):
            self.takeItem(self.count() - 1)
        self.addItems([""] * (len(rows) - self.count()))
        for index, row in enumerate(rows):
            words = "\n".join((row.heading, row.status, *row.notes))
            self.item(index).setText(words)
            self.item(index).setData(_COLOUR, row.colour)
        self.choose(chosen)


class _Lines(QStyledItemDelegate):
    """Paints a heading in bold, and a status and any notes under it."""

    def __init__(self, trains: TrainList) -> None:
        super().__init__(trains)
        self._trains = trains

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        pitch = option.fontMetrics.lineSpacing()
        lines = (index.data() or "").count("\n") + 1
        return QSize(50, round(pitch * 2.5) + max(lines - 2, 0) * (pitch + 2))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if index.row() == self._trains.currentRow():
            painter.fillRect(option.rect, theme.CARD.lighter(145))
        pitch = option.fontMetrics.lineSpacing()
        place = option.rect.adjusted(6, round(pitch * 0.25), -4, 0)
        button = self._trains.menu_button(option.rect) if self._trains.has_menus else QRect()
        painter.setPen(theme.FAINT)
        painter.drawText(button, Qt.AlignmentFlag.AlignCenter, "•••" * self._trains.has_menus)
        for line, words in enumerate(index.data().split("\n")):
            font = QFont(option.font)
            font.setBold(line == 0)
            painter.setFont(font)
            painter.setPen(QColor(index.data(_COLOUR)) if line == 1 else theme.INK)
            room = place.width() - (0 if line else button.width())
            shown = QFontMetrics(font).elidedText(words, Qt.TextElideMode.ElideRight, room)
            painter.drawText(place.adjusted(0, line * (pitch + 1), 0, 0), 0, shown)
