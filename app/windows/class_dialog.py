"""The class table: every record in a folder, marked by replay."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QTableWidget, QTableWidgetItem, QWidget

from app.reports.result import as_csv, class_table
from app.training.records import grade, records_in
from app.windows import dialogs
from interlocking.files.problems import InputError
from interlocking.wording import tr
from widgets import controls


class ClassDialog(dialogs.Dialog):
    def __init__(self, parent: QWidget, folder: Path, open_record: Callable[[str], object]) -> None:
        super().__init__(parent, tr("Class table"))
        shifts, problems = [], []
        for path in records_in(folder):
            try:
                shifts.append(grade(path))
            except InputError as error:
                problems.append(str(error))
        headings, *rows = table = class_table(shifts)
        self.table = controls.table(tr("Class table"), headings)
        self.table.setRowCount(len(rows))
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        for index, row in enumerate(rows):
            for column, cell in enumerate(row):
                self.table.setItem(index, column, QTableWidgetItem(cell))
        self.table.cellActivated.connect(lambda row, _: open_record(str(shifts[row].record.path)))
        note = "\n".join(problems) or tr("Open a row to see its debrief.")
        self.save = controls.button(
            tr("Save as CSV…"),
            lambda: dialogs.save_file(self, "csv", lambda: as_csv(table), tr("Class table")),
        )
        self.fill(self.table, controls.row(controls.label(note, "faint", wrap=True), self.save))
        self.fit(190, 32)
