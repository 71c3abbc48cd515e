"""The scenario editor's page for a lesson's steps: their list, and a form for the chosen one."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QBrush
from PySide6.QtWidgets import QListWidget, QWidget

from app.authoring.draft import Draft
from app.authoring.lesson_steps import LessonSteps, by_language
from app.windows.editing.step_form import KIND_NAMES, StepForm
from app.windows.editing.step_parts import MakeButton
from interlocking.inputs import Problem
from interlocking.wording import language, tr
from widgets import controls, theme
from widgets.lettering import legible

LONGEST_LINE = 120


def step_of(problem: Problem) -> int | None:
    match problem.key:
        case ("steps", int(index), *_):
            return index
    return None


class StepsPage(QWidget):
    """`button` makes a button that first takes in a cell that is being typed in."""

    changed = Signal()

    def __init__(self, draft: Draft, button: MakeButton) -> None:
        super().__init__()
        self._steps = LessonSteps(draft)
        self.list = QListWidget()
        self.list.setAccessibleName(tr("Steps"))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.add = button(tr("Add a step"), self._add)
        self.remove = button(tr("Remove"), self._remove)
        self.up = button(tr("Move up"), lambda: self._move(-1))
        self.down = button(tr("Move down"), lambda: self._move(1))
        self.form = StepForm(self._steps, button)
        self._scroll = controls.scrolling(self.form)
        self._hint = controls.label(
            tr("Steps make this scenario a lesson. They appear one at a time in the green strip."),
            "faint",
        )
        buttons = controls.row(self.add, self.remove, self.up, self.down)
        layout = controls.row(
            controls.column(self.list, buttons), self._scroll, self._hint, margin=6
        )
        for index, share in enumerate((1, 3, 3)):
            layout.setStretch(index, share)
        self.setLayout(layout)
        self.list.currentRowChanged.connect(self._show_chosen)
        self.form.changed.connect(self._list_steps)
        self.form.changed.connect(self.changed)

    def refresh(self, chosen: int | None = None) -> None:
        row = self.list.currentRow() if chosen is None else chosen
        self._list_steps()
        with QSignalBlocker(self.list):
            self.list.setCurrentRow(min(max(row, 0), self.list.count() - 1))
        self._show_chosen()

    def _list_steps(self) -> None:
        entries = self._steps.entries
        with QSignalBlocker(self.list):
            while self.list.count() > len(entries):
                self.list.takeItem(len(entries))
            self.list.addItems([""] * (len(entries) - self.list.count()))
        for index, entry in enumerate(entries):
            said = by_language(entry.get("say"))
            words = " ".join((said[language()] or max(said.values())).split())[:LONGEST_LINE]
            kind = KIND_NAMES[self._steps.kind_of(index)]
            self.list.item(index).setText(legible(f"{index + 1}. {kind}: {words}"))

    def _show_chosen(self) -> None:
        row = self.list.currentRow()
        self._scroll.setVisible(row >= 0)
        self._hint.setVisible(row < 0)
        self.remove.setEnabled(row >= 0)
        self.up.setEnabled(row > 0)
        self.down.setEnabled(0 <= row < self.list.count() - 1)
        if row >= 0:
            self.form.show_step(row)

    def _add(self) -> None:
        self._changed_at(self._steps.add(self.list.currentRow()))
        self.form.kind.setFocus()

    def _remove(self) -> None:
        self._steps.remove(row := self.list.currentRow())
        self._changed_at(row)

    def _move(self, by: int) -> None:
        row = self.list.currentRow()
        self._steps.move_down(min(row, row + by))
        self._changed_at(row + by)

    def _changed_at(self, row: int) -> None:
        self.refresh(row)
        self.changed.emit()

    def mark(self, problems: list[Problem]) -> None:
        faulty = set(map(step_of, problems))
        for row in range(self.list.count()):
            self.list.item(row).setForeground(QBrush(theme.BAD) if row in faulty else QBrush())

    def go_to(self, problem: Problem) -> None:
        if (row := step_of(problem)) is not None:
            self.list.setCurrentRow(row)
            field = self.form.field_for(next(iter(problem.key[2:]), None))
            field.setFocus()
            self._scroll.ensureWidgetVisible(field)
