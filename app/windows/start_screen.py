"""The start screen: what ships with Banco, and a way to the user's own files."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from app.authoring import library
from app.training import catalogue, records
from app.windows import dialogs
from app.windows.aspect_drill import AspectDrill
from app.windows.cabin_menu import LANGUAGE_NAMES
from app.windows.class_dialog import ClassDialog
from app.windows.exam_dialogs import ask_for_exam
from app.windows.preferences import Preferences
from app.windows.record_keeper import is_being_written
from app.windows.scaled_window import ScaledWindow
from interlocking.files.problems import InputError
from interlocking.grouping import grouped
from interlocking.railway import Railway
from interlocking.wording import language, tr
from widgets import controls
from widgets.panel.view import panel_at_rest

MOST_RECORDS = 30
MOST_LINES = 8  # of a file's problems
_TARGET = Qt.ItemDataRole.UserRole


class StartScreen(ScaledWindow):
    chosen = Signal(str)  # an id or a path
    made = Signal(object)  # a Scenario that has no file
    edit_wanted = Signal(str)  # an id or a path
    scenario_wanted = Signal(str)  # at this station
    station_wanted = Signal()
    settings_wanted = Signal()
    language_chosen = Signal(str)

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.setWindowTitle("Banco")
        self.tree = QTreeWidget()
        self.tree.setHeaderHidden(True)
        self.tree.setAccessibleName(tr("Stations and scenarios"))
        self.tree.setStyleSheet("QTreeView::item { padding: 3px; }")
        self._title = controls.label(style="title", wrap=True)
        self._words = controls.label(wrap=True)
        self._preview = controls.column()
        self.start = controls.button(tr("Take the shift"), self._start, style="primary")
        self.edit = controls.button(
            tr("Edit"), lambda: self.edit_wanted.emit(self._target()), "Ctrl+E"
        )
        self.tools = {
            "open": controls.button(
                tr("Open a file…"),
                lambda: dialogs.choose_file(self, "*.toml *.banco", self.chosen.emit),
                "Ctrl+O",
            ),
            "exam": controls.button(
                tr("Make an exam…"), lambda: ask_for_exam(self, self._scenario, self.made.emit)
            ),
            "scenario": controls.button(
                tr("New scenario"), lambda: self.scenario_wanted.emit(self._scenario.station_name)
            ),
            "station": controls.button(tr("New station…"), self.station_wanted.emit),
            "aspects": controls.button(tr("Reading aspects"), lambda: AspectDrill(self).show()),
            "class": controls.button(
                tr("Class table…"),
                lambda: dialogs.choose_folder(self, records.records_folder(), self.show_class),
            ),
        }
        languages = []
        for code, name in LANGUAGE_NAMES.items():
            languages.append(controls.button(name, partial(self.language_chosen.emit, code)))
            languages[-1].setCheckable(True)
            languages[-1].setChecked(code == language())
        banner = controls.column(
            controls.label("Banco", "banner"),
            controls.label(
                tr("A trainer for the ACE lever frame of the Italian State Railways"), "faint"
            ),
        )
        shelf = controls.card(tr("Stations and scenarios"), self.tree)
        about = controls.column(
            self._preview, self._title, self._words, controls.row(self.start, self.edit, None), None
        )
        about.setSpacing(14)
        about.setStretch(0, 2)
        body = controls.row(shelf, about)
        body.setSpacing(20)
        body.setStretch(0, 3)
        body.setStretch(1, 8)
        settings = controls.button(tr("Sound and sight…"), self.settings_wanted.emit)
        heading = controls.row(banner, None, settings, *languages)
        self.setCentralWidget(
            controls.holder(
                controls.column(heading, body, controls.row(*self.tools.values(), None), margin=24)
            )
        )
        self.tree.currentItemChanged.connect(self._describe)
        self.fill()
        self.tree.itemActivated.connect(lambda *_: self._start())
        self.tree.setFocus()

    def fill(self, chosen: str = "") -> None:
        self.tree.clear()
        groups = {
            "lesson": tr("Lessons"),
            "shift": tr("Ordinary shifts"),
            "drill": tr("Fault drills"),
            "exam": tr("Exams"),
        }
        shelves = {kind: self._row(None, words) for kind, words in groups.items()}
        for name, path in sorted(catalogue.shipped_scenarios().items(), key=lambda it: it[1].name):
            entry = catalogue.heading(path)
            is_ordinary = entry.kind == "drill" and not entry.events
            self._row(shelves["shift" if is_ordinary else entry.kind], str(entry.title), name)
        practice = self._row(None, tr("Free practice"))
        for name, path in catalogue.shipped_stations().items():
            self._row(practice, catalogue.station_heading(path).name, name)
        self._add_own_files()
        self._add_records()
        rows = self.tree.findItems("", Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive)
        found = (it for it in rows if it.data(0, _TARGET) == chosen and it.parent())
        if first := next(found, shelves["lesson"].child(0)):
            self.tree.setCurrentItem(first)

    def _add_own_files(self) -> None:
        files = library.own_files(self._preferences.own_files())
        for is_scenario, its in sorted(grouped((it.is_scenario, it) for it in files).items()):
            shelf = self._row(None, tr("My scenarios") if is_scenario else tr("My stations"))
            for it in its:
                self._row(shelf, it.title, str(it.path)).setToolTip(0, controls.tip(str(it.path)))

    def _add_records(self) -> None:
        shelves: dict[bool, QTreeWidgetItem] = {}
        for path in reversed(records.records_in(records.records_folder())[-MOST_RECORDS:]):
            try:
                record = records.read_record(path)
            except InputError:
                continue  # "Open a file" will say what is wrong with it
            heading, is_finished = record.heading, record.first_mark is not None
            if is_being_written(path):
                continue
            if is_finished not in shelves:
                shelves[is_finished] = self._row(
                    None, tr("Debriefs") if is_finished else tr("Shifts to resume")
                )
            when, what = heading.date[:16].replace("T", " "), heading.title or heading.station_name
            words = f"{when}  {what}  {heading.candidate}"
            self._row(shelves[is_finished], words, str(path))

    def _row(self, parent: QTreeWidgetItem | None, words: str, target: str = "") -> QTreeWidgetItem:
        item = QTreeWidgetItem(parent or self.tree.invisibleRootItem(), [words])
        item.setData(0, _TARGET, target)
        font = item.font(0)
        font.setBold(parent is None)
        item.setData(0, Qt.ItemDataRole.FontRole, font if parent is None else None)
        return item

    def _target(self) -> str:
        item = self.tree.currentItem()
        return item.data(0, _TARGET) if item else ""

    def _describe(self, item: QTreeWidgetItem | None) -> None:
        target = self._target()
        is_record = records.is_record(Path(target))
        is_shipped = target in catalogue.shipped_stations() | catalogue.shipped_scenarios()
        self.start.setEnabled(bool(target))
        self.edit.setEnabled(bool(target) and not is_record)
        self.edit.setText(tr("Edit a copy") if is_shipped else tr("Edit"))
        if item and not target:
            item.setExpanded(True)
        if not target:
            return
        try:
            if is_record:
                scenario = records.read_record(Path(target)).scenario()
            else:
                scenario = catalogue.open_target(target)
            catalogue.require_drawing(scenario, target)
        except InputError as error:
            self._title.setText(tr("This file cannot be opened"))
            self._words.setText("\n".join(str(error).split("\n")[:MOST_LINES]))
            self.start.setEnabled(False)
            controls.replace_contents(self._preview, controls.label())
            return
        self._scenario = scenario
        self._title.setText(str(scenario.title)[:200] or tr("Free practice"))
        self._words.setText(str(scenario.briefing)[:1500])
        controls.replace_contents(self._preview, panel_at_rest(Railway(scenario.station)))

    def _start(self) -> None:
        if self._target():
            self.chosen.emit(self._target())

    def show_class(self, folder: str) -> None:
        ClassDialog(self, Path(folder), self.chosen.emit).show()
