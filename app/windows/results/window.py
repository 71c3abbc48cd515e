"""The class table: every record under a folder, kept up to date while records arrive."""

import time
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QCloseEvent, QShowEvent
from PySide6.QtWidgets import QTabWidget

from app.classroom.set_papers import remarks_on
from app.reports.class_folder import ClassFolder
from app.reports.class_results import Row
from app.reports.class_sheets import mistakes_table
from app.training.records.grading import Graded, grading
from app.training.work import Work, as_part
from app.windows.common import dialogs
from app.windows.common.background_work import BackgroundWork, wait_for, write_or_tell
from app.windows.common.preferences import Preferences
from app.windows.common.scaled_window import ScaledWindow
from app.windows.results.filters import Filters
from app.windows.results.lines import class_columns, details, line_of, summary
from app.windows.results.saving import Form, writing
from app.windows.results.skills_page import SkillsPage
from app.windows.results.table_view import Column, Line, SortedTable
from interlocking.inputs import InputError
from interlocking.wording import tr
from widgets import controls
from widgets.lettering import legible

LOOK_EVERY = 2000  # milliseconds
SHOW_EVERY = 500  # milliseconds, while records are being read or replayed
REST_PER_WORK = 4  # records that keep changing take no more than a fifth of its time


class ResultsWindow(ScaledWindow):
    """A window of its own, which stays open while debriefs are read beside it."""

    review_wanted = Signal(object)  # a Graded
    closed = Signal()

    def __init__(self, folder: Path, preferences: Preferences) -> None:
        super().__init__()
        self.folder, self._preferences = folder, preferences
        self._class = ClassFolder(folder, remarks_on)
        self._rows: dict[object, Row] = {}  # by path
        self._changes_shown, self._began = -1, 0.0
        self.setWindowTitle(f"{tr('Class table')} – {folder.name} – Banco")
        self.filters, self.skills = Filters(), SkillsPage()
        self.table = SortedTable(tr("Class table"), class_columns(), lines_high=2)
        shares = (2, 0, 0, 0, 0, 3, 4)
        columns = list(map(Column, mistakes_table([]).headings, shares))
        self.mistakes = SortedTable(tr("Commonest mistakes"), columns, lines_high=3)
        self.details = dialogs.page("", tr("The chosen record"))
        self.summary = controls.ElidedLabel("", "strong")
        self.note = controls.ElidedLabel("", "faint")
        self.work = BackgroundWork(tr("Reading the records"))
        self.review = controls.button(tr("Open the debrief"), self._review, style="primary")
        self.unread = controls.button("", self._tell_of_unread, style="alarm")
        titles: dict[Form, str] = {
            "xlsx": tr("Save as XLSX…"),
            "csv": tr("Save as CSV…"),
            "pdf": tr("Save all reports as PDF…"),
        }
        self.save = {
            form: controls.button(title, partial(self._ask_where, form))
            for form, title in titles.items()
        }
        self._lay_out()
        self._looker = QTimer(self, singleShot=True)
        self._looker.timeout.connect(self.refresh)
        self._shower = QTimer(self, interval=SHOW_EVERY)
        self._shower.timeout.connect(self._show_changes)
        self.filters.changed.connect(self._show_rows)
        self.table.activated.connect(self._review)
        self.table.selectionModel().currentChanged.connect(self._show_chosen)
        if not preferences.restore_place(self, "results_place"):
            self.resize(self.screen().availableSize() * 0.92)
        self._show_rows()
        self.refresh()

    def _lay_out(self) -> None:
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName(tr("Results"))
        self.details.setMaximumHeight(self.fontMetrics().lineSpacing() * 7)
        page = controls.holder(controls.column(self.table, self.details))
        self.tabs.addTab(page, tr("Class table"))
        self.tabs.addTab(self.mistakes, tr("Commonest mistakes"))
        self.tabs.addTab(self.skills, tr("Skills over time"))
        again = controls.button(tr("Read again"), self._read_all_again, "F5")
        top = controls.row(self.summary, self.filters, again)
        top.setStretch(0, 1)
        top.setStretch(1, 1)
        foot = controls.row(self.review, self.unread, self.note, *self.save.values())
        foot.setStretchFactor(self.note, 1)
        self.setCentralWidget(
            controls.holder(controls.column(top, self.tabs, self.work, foot, margin=10))
        )
        self.table.setFocus()

    def refresh(self) -> None:
        """Take in what has arrived. The window also looks by itself, every few seconds."""
        self._looker.stop()
        self._began = time.monotonic()
        self._shower.start()
        self.work.start(self._class.reading(), lambda _: self._replay())

    def _read_all_again(self) -> None:
        self._class.forget()
        self.refresh()

    def _replay(self) -> None:
        self._show_changes()
        self.work.start(self._class.replaying(), lambda _: self._rest())

    def _rest(self) -> None:
        self._shower.stop()
        self._show_changes()
        worked = round((time.monotonic() - self._began) * 1000)
        is_live = any(not it.graded.is_finished for it in self._rows.values())
        self._looker.start(max(LOOK_EVERY, worked * REST_PER_WORK if is_live else 0))

    def _stop(self) -> None:
        self.work.cancel()
        self._looker.stop()
        self._shower.stop()

    def showEvent(self, _: QShowEvent) -> None:
        self.refresh()

    def closeEvent(self, _: QCloseEvent) -> None:
        self._stop()
        self._preferences.remember_place(self, "results_place")
        self.closed.emit()

    def _show_changes(self) -> None:
        if self._class.changes != self._changes_shown:
            self._changes_shown = self._class.changes
            self._rows = {it.graded.record.path: it for it in self._class.rows()}
            self._show_rows()

    def _show_rows(self) -> None:
        rows = self.filters.among(list(self._rows.values()))
        rows.sort(key=lambda it: (it.report.candidate.casefold(), it.report.date))
        self.table.show_lines(list(map(line_of, rows)))
        self.mistakes.show_lines([Line(it[0], it, {}) for it in mistakes_table(rows).rows])
        self.skills.show_rows(rows)
        self.summary.show_words(summary(rows, len(self._rows)))
        self.note.show_words(self._note())
        unread = len({it.file for it in self._class.problems()})
        controls.rename(self.unread, tr("Files not read: {count}…", count=unread))
        self.unread.setVisible(bool(unread))
        for button in self.save.values():
            button.setEnabled(bool(rows))
        self._show_chosen()

    def _note(self) -> str:
        if left := self._class.replays_left:
            return tr("Checking the marks by replay: {count} to go.", count=left)
        if not self._rows:
            return tr("No record is in {folder} yet.", folder=self.folder)
        return str(self.folder)

    def rows_shown(self) -> list[Row]:
        """As filtered and sorted, which is how they are saved."""
        return [self._rows[it.key] for it in self.table.lines()]

    def _show_chosen(self) -> None:
        row = self._rows.get(self.table.chosen)
        self.review.setEnabled(row is not None)
        words = details(row) if row else tr("Choose a row to read it in full.")
        if legible(words) != self.details.toPlainText():
            self.details.setPlainText(legible(words))

    def _tell_of_unread(self) -> None:
        words = "\n".join(map(str, self._class.problems()))
        dialogs.tell(self, tr("These files could not be read"), words)

    def _review(self) -> None:
        if row := self._rows.get(self.table.chosen):
            self._stop()  # one replay at a time
            title = tr("Replaying the shift")
            dialog = wait_for(self, title, _regrading(row), self.review_wanted.emit)
            dialog.finished.connect(lambda: self._looker.start(LOOK_EVERY))

    def _ask_where(self, form: Form) -> None:
        name = dialogs.suggested_path(f"{tr('Results')} {self.folder.name}", form)
        dialogs.choose_place(self, name, partial(self.save_as, form))

    def save_as(self, form: Form, path: Path) -> None:
        def write(content: bytes) -> None:
            if write_or_tell(self, path, content):
                self.note.show_words(tr("Saved: {file}", file=path))

        self._stop()  # the dialog takes the work over
        dialog = wait_for(self, tr("Saving the results"), self._writing(form), write)
        dialog.finished.connect(self.refresh)

    def _writing(self, form: Form) -> Work[bytes]:
        yield from as_part(self._class.reading(), 0, 0.1)
        yield from as_part(self._class.replaying(), 0.1, 0.8)
        self._show_changes()
        return (yield from as_part(writing(form, self.rows_shown()), 0.8, 1))


def _regrading(row: Row) -> Work[Graded]:
    """One that cannot be replayed is handed on as it is, for the debrief to say so."""
    try:
        return (yield from grading(row.graded.record))
    except InputError:
        return row.graded
