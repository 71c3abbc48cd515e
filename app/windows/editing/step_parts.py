"""A step's answers, or the wrong moves that it foresees, as a table."""

from collections.abc import Callable, Iterator
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHeaderView, QPushButton, QSizePolicy, QWidget

from app.authoring.lesson_steps import LessonSteps, Part, by_language
from app.windows.common.preferences import LANGUAGE_NAMES
from app.windows.editing.entry_table import Column, EntryTable, as_flag
from interlocking.inputs import KeyPath
from interlocking.wording import tr

MakeButton = Callable[[str, Callable[[], object]], QPushButton]


def _in_each_language(key: str, heading: str) -> Iterator[Column]:
    return (Column(f"{key}.{code}", f"{heading}, {name}") for code, name in LANGUAGE_NAMES.items())


def _with_a_key_for_each_language(entry: dict[str, Any]) -> dict[str, Any]:
    words = ((key, by_language(entry.get(key))) for key in ("say", "why"))
    return entry | {f"{key}.{code}": it for key, each in words for code, it in each.items()}


class PartsTable(EntryTable):
    """It is as tall as its rows, since the form that holds it scrolls."""

    changed = Signal()

    def __init__(self, steps: LessonSteps, part: Part, button: MakeButton) -> None:
        if part == "answers":
            name, add = tr("Answers"), tr("Add an answer")
            right = Column("right", tr("Is right"), lambda: {"true": tr("yes")}, as_flag)
            columns = [right, *_in_each_language("say", tr("Answer"))]
        else:
            name, add = tr("Wrong moves foreseen"), tr("Add a wrong move")
            columns = [Column("do", tr("Wrong move"))]
        columns += _in_each_language("why", tr("Reason"))
        self.add, self.remove = button(add, self._add), button(tr("Remove"), self._remove)
        super().__init__(part, name, columns, self.add, self.remove)
        self._steps, self._part, self._index = steps, part, 0
        self.in_order: list[QWidget] = [self.table, self.add, self.remove]
        self.table.horizontalHeader().setSectionResizeMode(
            0, QHeaderView.ResizeMode.ResizeToContents
        )
        self.table.horizontalHeader().sectionResized.connect(self._fit_rows)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.edited.connect(self._write)

    def show_step(self, index: int) -> None:
        self._index, entries = index, self._steps.entries[index].get(self._part, [])
        self.show_entries(list(map(_with_a_key_for_each_language, entries)))
        self.table.setVisible(bool(entries))
        self.remove.setEnabled(bool(entries))
        self._fit_rows()

    def _fit_rows(self) -> None:
        self.table.resizeRowsToContents()
        header, rows = self.table.horizontalHeader(), self.table.verticalHeader()
        self.table.setFixedHeight(
            header.sizeHint().height() + rows.length() + 2 * self.table.frameWidth()
        )

    def _write(self, path: KeyPath, value: object) -> None:
        _, row, column = path
        key, _, code = str(column).partition(".")
        if code:
            self._steps.set_words((self._index, self._part, row), key, code, str(value or ""))
        else:
            self._steps.set_value((self._index, self._part, row), key, value)
        self._note_change()

    def _add(self) -> None:
        self._steps.add_part(self._index, self._part)
        self._note_change()
        self.table.setCurrentCell(self.table.rowCount() - 1, int(self._part == "answers"))
        self.table.setFocus()

    def _remove(self) -> None:
        self._steps.remove_parts(self._index, self._part, self.chosen_rows())
        self._note_change()

    def _note_change(self) -> None:
        self.show_step(self._index)
        self.changed.emit()
