"""The start screen: what ships with Banco, and a way to the user's own files."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QTreeWidgetItem

from app.training import catalogue
from app.training.records.folder import is_record, records_folder
from app.training.records.record import read_record
from app.windows.common import dialogs
from app.windows.common.preferences import LANGUAGE_NAMES, Preferences
from app.windows.common.scaled_window import ScaledWindow
from app.windows.start.aspect_drill import AspectDrill
from app.windows.start.exam_dialogs import ask_for_exam
from app.windows.start.library_tree import LibraryTree
from interlocking.inputs import InputError
from interlocking.model import frame_of
from interlocking.wording import language, tr
from widgets import controls
from widgets.panel.view import panel_at_rest

MOST_LINES = 8  # of a file's problems


class StartScreen(ScaledWindow):
    """The list of things to open, with a preview of the chosen one."""

    chosen = Signal(str)  # an id or a path
    results_wanted = Signal(object)  # a folder
    made = Signal(object)  # a Scenario that has no file
    edit_wanted = Signal(str)  # an id or a path
    scenario_wanted = Signal(str)  # at this station
    station_wanted = Signal()
    settings_wanted = Signal()
    language_chosen = Signal(str)

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.setWindowTitle("Banco")
        self.tree = LibraryTree(preferences)
        self._scenario = catalogue.open_target(catalogue.lessons()[0])  # the last that was shown
        self.trainee = QLineEdit(preferences.get("candidate"), maxLength=80)
        self.trainee.setAccessibleName(tr("Trainee"))
        self.trainee.textEdited.connect(lambda it: preferences.put("candidate", it.strip()))
        self.trainee.editingFinished.connect(lambda: self.tree.fill(self.tree.target))
        self._title = controls.label(style="title", wrap=True)
        self._words = controls.label(wrap=True)
        self._preview = controls.column()
        self.start = controls.button(tr("Take the shift"), self._start, style="primary")
        self.edit = controls.button(
            tr("Edit"), lambda: self.edit_wanted.emit(self.tree.target), "Ctrl+E"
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
                lambda: dialogs.choose_folder(self, records_folder(), self.show_class),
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
        heading = controls.row(
            banner, None, controls.label(tr("Trainee")), self.trainee, settings, *languages
        )
        self.setCentralWidget(
            controls.holder(
                controls.column(heading, body, controls.row(*self.tools.values(), None), margin=24)
            )
        )
        self.tree.currentItemChanged.connect(self._describe)
        self.tree.fill()
        self.tree.itemActivated.connect(lambda *_: self._start())
        self.tree.setFocus()

    def _describe(self, item: QTreeWidgetItem | None) -> None:
        target = self.tree.target
        is_a_record = is_record(Path(target))
        is_shipped = target in catalogue.shipped_stations() | catalogue.shipped_scenarios()
        self.start.setEnabled(bool(target))
        self.edit.setEnabled(bool(target) and not is_a_record)
        controls.rename(self.edit, tr("Edit a copy") if is_shipped else tr("Edit"))
        if item and not target:
            item.setExpanded(True)
        if not target:
            return
        try:
            record = read_record(Path(target)) if is_a_record else None
            scenario = record.scenario() if record else catalogue.open_target(target)
            catalogue.require_drawing(scenario, target)
        except InputError as error:
            self._title.setText(tr("This file cannot be opened"))
            self._words.setText("\n".join(str(error).split("\n")[:MOST_LINES]))
            self.start.setEnabled(False)
            controls.replace_contents(self._preview, controls.label())
            return
        self._scenario = scenario
        go_on = tr("Open the debrief") if record and record.is_finished else tr("Resume")
        controls.rename(self.start, go_on if record else tr("Take the shift"))
        self._title.setText(str(scenario.title)[:200] or tr("Free practice"))
        self._words.setText(str(scenario.briefing)[:1500])
        controls.replace_contents(self._preview, panel_at_rest(frame_of(scenario.station)))

    def _start(self) -> None:
        if self.tree.target:
            self.chosen.emit(self.tree.target)

    def show_class(self, folder: str) -> None:
        self.results_wanted.emit(Path(folder))
