"""The class table: every record in a folder, with its mark."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QTableWidget, QTableWidgetItem, QWidget

from app.reports.result import as_csv, class_table
from app.training.records.grading import Graded, grade_all
from app.windows.common import dialogs
from interlocking.wording import tr
from widgets import controls


class ClassDialog(dialogs.Dialog):
    """Shows the marks of a folder of records, and saves them as CSV."""

    def __init__(self, parent: QWidget, folder: Path, review: Callable[[Graded], object]) -> None:
        super().__init__(parent, tr("Class table"))
        shifts, problems = grade_all([folder])
        headings, *rows = table = class_table(shifts)
        self.table = controls.table(tr("Class table"), headings)
        self.table.setRowCount(len(rows))
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        for index, row in enumerate(rows):
            for column, cell in enumerate(row):
                self.table.setItem(index, column, QTableWidgetItem(cell))
        self.table.cellActivated.connect(lambda row, _: review(shifts[row]))
        note = "\n".join(map(str, problems)) or tr("Open a row to see its debrief.")
        self.save = controls.button(
            tr("Save as CSV…"),
            lambda: dialogs.save_file(self, "csv", lambda: as_csv(table), tr("Class table")),
        )
        self.fill(self.table, controls.row(controls.label(note, "faint", wrap=True), self.save))
        self.fit(190, 32)
