"""A table that sorts by any column, and keeps its order and its chosen row when it is refilled."""

from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QPersistentModelIndex,
    QSortFilterProxyModel,
    Qt,
)
from PySide6.QtGui import QColor, QResizeEvent, QShortcut
from PySide6.QtWidgets import QHeaderView, QTableView

from app.reports.class_sheets import Cell
from widgets import controls
from widgets.lettering import legible

Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole


class Column(NamedTuple):
    """A heading, and the column's share of the width. With none, it takes what it needs."""

    heading: str
    share: int = 0


class Line(NamedTuple):
    """A row of cells, known by its key."""

    key: Hashable
    cells: Sequence[Cell]
    colours: dict[int, QColor]  # by column


class _Lines(QAbstractTableModel):
    """Lines that can only be read."""

    def __init__(self, columns: Sequence[Column]) -> None:
        super().__init__()
        self.columns = columns
        self.lines: Sequence[Line] = ()

    def rowCount(self, parent: Index | None = None) -> int:
        return 0 if parent and parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.columns)

    def headerData(self, section: int, way: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        is_heading = role == _Role.DisplayRole and way == Qt.Orientation.Horizontal
        return self.columns[section].heading if is_heading else None

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        line = self.lines[index.row()]
        cell = line.cells[index.column()]
        if role == _Role.DisplayRole:
            return cell if isinstance(cell, int) else legible(cell)
        if role == _Role.ToolTipRole and isinstance(cell, str) and cell:
            return controls.tip(cell)
        if role == _Role.TextAlignmentRole and isinstance(cell, int):
            return Qt.AlignmentFlag.AlignCenter
        return line.colours.get(index.column()) if role == _Role.ForegroundRole else None


class SortedTable(QTableView):
    """A click on a heading sorts by it. So does the space bar, by the column that it is in."""

    def __init__(self, name: str, columns: Sequence[Column], lines_high: int = 1) -> None:
        super().__init__()
        self._lines, self._sorted = _Lines(columns), QSortFilterProxyModel(self)
        self._lines_high = lines_high
        self._lines.setParent(self)
        self._sorted.setSourceModel(self._lines)
        self._sorted.setSortLocaleAware(True)
        self._sorted.setSortCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setModel(self._sorted)
        self.setAccessibleName(name)
        self.setTabKeyNavigation(False)  # or Tab could never leave it
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setWordWrap(lines_high > 1)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        space = QShortcut(Qt.Key.Key_Space, self, context=Qt.ShortcutContext.WidgetShortcut)
        space.activated.connect(self._sort_by_current_column)

    def _sort_by_current_column(self) -> None:
        column, orders = max(self.currentIndex().column(), 0), Qt.SortOrder
        now = (self._sorted.sortColumn(), self._sorted.sortOrder())
        is_again = now == (column, orders.AscendingOrder)
        self.sortByColumn(column, orders.DescendingOrder if is_again else orders.AscendingOrder)

    def lines(self) -> list[Line]:
        """In the order in which they are shown."""
        indexes = (self._sorted.index(row, 0) for row in range(self._sorted.rowCount()))
        return [self._lines.lines[self._sorted.mapToSource(it).row()] for it in indexes]

    @property
    def chosen(self) -> Hashable | None:
        index = self._sorted.mapToSource(self.currentIndex())
        return self._lines.lines[index.row()].key if index.isValid() else None

    def show_lines(self, lines: Sequence[Line]) -> None:
        if lines == self._lines.lines:
            return
        chosen, column = self.chosen, self.currentIndex().column()
        scrolled = self.verticalScrollBar().value()
        self._lines.beginResetModel()
        self._lines.lines = lines
        self._lines.endResetModel()
        if chosen in (keys := [it.key for it in self.lines()]):
            self.setCurrentIndex(self._sorted.index(keys.index(chosen), column))
        self.verticalScrollBar().setValue(scrolled)
        self._share_width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _share_width(self) -> None:
        """A column with nothing in it gives its share to the others."""
        metrics, columns = self.fontMetrics(), self._lines.columns
        self.verticalHeader().setDefaultSectionSize(metrics.lineSpacing() * self._lines_high + 4)
        room, shares = self.viewport().width(), {}
        for index, column in enumerate(columns):
            cells = {str(it.cells[index]) for it in self._lines.lines}
            if column.share and any(cells):
                shares[index] = column.share
            else:
                width = max(map(metrics.horizontalAdvance, (column.heading, *cells))) + 30
                self.setColumnWidth(index, width)
                room -= width
        least = {index: metrics.horizontalAdvance(columns[index].heading) + 30 for index in shares}
        spare = max(room - sum(least.values()), 0)
        for index, share in shares.items():
            self.setColumnWidth(index, least[index] + spare * share // sum(shares.values()))
