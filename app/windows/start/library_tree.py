"""The start screen's list: what ships, the user's own files, and the records."""

import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from app.authoring import library
from app.training import catalogue
from app.training.records.folder import records_folder, records_in
from app.training.records.record import read_record
from app.training.scenario import ScenarioEntry
from app.windows.common.preferences import Preferences
from app.windows.common.record_lock import holder_of
from interlocking.grouping import grouped
from interlocking.inputs import InputError
from interlocking.wording import tr
from widgets import controls

MOST_RECORDS = 30
_TARGET = Qt.ItemDataRole.UserRole


class LibraryTree(QTreeWidget):
    """Everything that can be opened, on a shelf for each kind."""

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self._rows: dict[str, QTreeWidgetItem] = {}
        self._shelves: dict[str, QTreeWidgetItem] = {}
        self.setHeaderHidden(True)
        self.setAccessibleName(tr("Stations and scenarios"))
        self.setStyleSheet("QTreeView::item { padding: 3px; }")

    @property
    def target(self) -> str:
        """The id or path that is chosen; empty for the heading of a shelf."""
        item = self.currentItem()
        return (item.data(0, _TARGET) if item else None) or ""

    def fill(self, chosen: str = "") -> None:
        """Unless told, it chooses an exam that was cut off, or else the first lesson not passed."""
        self.clear()
        self._rows, self._shelves = {}, {}
        passes = self._preferences.passes()
        self._add_shipped(passes)
        for it in sorted(library.own_files(self._preferences.own_files()), key=lambda it: it[1]):
            self._add(
                tr("My scenarios") if it.is_scenario else tr("My stations"), it.title, str(it.path)
            )
        cut_off = self._add_records()
        lessons = sorted(catalogue.lessons(), key=passes.__contains__)
        self.setCurrentItem(
            next(self._rows[it] for it in (chosen, cut_off, *lessons) if it in self._rows)
        )

    def _add_shipped(self, passes: list[str]) -> None:
        names = {
            "lesson": tr("Lessons"),
            "shift": tr("Ordinary shifts"),
            "drill": tr("Fault drills"),
            "exam": tr("Exams"),
        }
        by_file = sorted(catalogue.shipped_scenarios().items(), key=lambda it: it[1].name)
        entries = [(name, catalogue.heading(path)) for name, path in by_file]
        by_kind: dict[str, list[tuple[str, ScenarioEntry]]] = grouped(
            ("shift" if it.kind == "drill" and not it.events else it.kind, (name, it))
            for name, it in entries
        )
        for kind, shelf in names.items():
            for name, entry in by_kind[kind]:
                self._add(shelf, "✓ " * (name in passes) + str(entry.title), name)
        for name, path in catalogue.shipped_stations().items():
            self._add(tr("Free practice"), catalogue.station_heading(path).name, name)

    def _add_records(self) -> str:
        """Gives the latest, if it is of an exam that was not finished."""
        paths, cut_off = records_in(records_folder())[-MOST_RECORDS:], ""
        for path in reversed(paths):
            if (holder := holder_of(path)) and holder.is_here:
                continue
            try:
                record = read_record(path)
            except InputError:
                continue  # "Open a file" will say what is wrong with it
            heading, mark = record.heading, record.mark_first_given()
            when = re.sub(r"^\d{4}-(\d\d)-(\d\d)T(\d\d:\d\d).*", r"\2/\1 \3", heading.date[:30])
            what = heading.title or heading.station_name
            parts = (mark and str(mark.score), heading.candidate, what, when)
            shelf = tr("Debriefs") if record.is_finished else tr("Shifts to resume")
            self._add(shelf, " · ".join(filter(None, parts)), str(path))
            if path == paths[-1] and not record.is_finished and record.is_of_an_exam:
                cut_off = str(path)
        return cut_off

    def _add(self, shelf: str, words: str, target: str) -> None:
        if shelf not in self._shelves:
            self._shelves[shelf] = heading = QTreeWidgetItem(self, [shelf])
            font = heading.font(0)
            font.setBold(True)
            heading.setFont(0, font)
        self._rows[target] = item = QTreeWidgetItem(self._shelves[shelf], [words])
        item.setData(0, _TARGET, target)
        item.setToolTip(0, controls.tip(f"{words}\n{target}"))
