"""A scenario's trains, events or meetings as a table, with a column for each key."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtGui import QBrush
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidgetItem,
    QWidget,
)

from interlocking.inputs import Problem
from widgets import controls, paint, theme
from widgets.train_list import Index


def as_number(words: str) -> object:
    """Anything else stays text, for the check to complain of."""
    if not re.fullmatch(r"[0-9]{1,9}([.,][0-9]{1,2})?", words):
        return words
    return int(words) if words.isdecimal() else float(words.replace(",", "."))


def as_flag(words: str) -> object:
    return {"true": True, "false": None}.get(words.lower(), words)


def as_list(words: str) -> object:
    return words.replace(",", " ").split()


def as_written(values: Iterable[str]) -> dict[str, str]:
    return {it: it for it in values}


def shown(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(shown, value))
    return str(value).lower() if isinstance(value, bool) else "" if value is None else str(value)


class Column(NamedTuple):
    """One key of a train or an event, and how its cell is read."""

    key: str
    heading: str
    choices: Callable[[], Mapping[str, str]] | None = None  # as the file writes them, and in words
    read: Callable[[str], object] = str


class EntryTable(QWidget):
    """Shows entries, and tells of each cell that is edited."""

    edited = Signal(object, object)  # a KeyPath, and its value or None

    def __init__(self, key: str, name: str, columns: list[Column], *buttons: controls.Part) -> None:
        super().__init__()
        self.key, self._columns = key, columns
        self.table = controls.table(name, [it.heading for it in columns])
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.setItemDelegate(_Choices(columns, self))
        self.table.itemChanged.connect(self._edit)
        self.setLayout(controls.column(self.table, controls.row(*buttons, None), margin=6))

    def chosen_rows(self) -> set[int]:
        return {it.row() for it in self.table.selectedIndexes()}

    def cell(self, row: int, key: object) -> QTableWidgetItem | None:
        keys = [it.key for it in self._columns]
        return self.table.item(row, keys.index(key) if key in keys else 0)

    def show_entries(self, entries: list[dict[str, Any]]) -> None:
        self.table.blockSignals(True)
        self.table.setRowCount(len(entries))
        for index, column in enumerate(self._columns):
            in_words = column.choices() if column.choices else {}
            for row, entry in enumerate(entries):
                if not (item := self.table.item(row, index)):
                    self.table.setItem(row, index, item := QTableWidgetItem())
                value = shown(entry.get(column.key))
                item.setText(in_words.get(value, value))
                item.setBackground(QBrush())
                item.setToolTip("")
        self.table.blockSignals(False)

    def _cell_of(self, problem: Problem) -> QTableWidgetItem | None:
        name, row, key, *_ = (*problem.key, None, None, None)
        return self.cell(row, key) if name == self.key and isinstance(row, int) else None

    def mark(self, problems: list[Problem]) -> None:
        self.table.blockSignals(True)
        for problem in problems:
            if item := self._cell_of(problem):
                item.setBackground(paint.faded(theme.BAD, 90))
                item.setToolTip(controls.tip(str(problem.cause)))
        self.table.blockSignals(False)

    def go_to(self, problem: Problem) -> None:
        if item := self._cell_of(problem):
            self.table.setCurrentItem(item)
            self.table.setFocus()

    def _edit(self, item: QTableWidgetItem) -> None:
        column, words = self._columns[item.column()], item.text().strip()
        choices = column.choices() if column.choices else {}
        value = next((it for it, in_words in choices.items() if in_words == words), words)
        self.edited.emit((self.key, item.row(), column.key), column.read(value) if value else None)


class _Choices(QStyledItemDelegate):
    """Offers what the station has, and lets anything be typed."""

    def __init__(self, columns: list[Column], parent: QWidget) -> None:
        super().__init__(parent)
        self._columns = columns

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        column = self._columns[index.column()]
        editor: QWidget
        if column.choices:
            editor = QComboBox(parent, editable=True)
            editor.addItems(["", *column.choices().values()])
        else:
            editor = super().createEditor(parent, option, index)
        editor.setAccessibleName(column.heading)
        editor.setProperty("is_in_cell", True)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        super().setEditorData(editor, index)
        if isinstance(editor, QComboBox) and (field := editor.lineEdit()):
            field.selectAll()
