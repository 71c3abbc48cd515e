"""Opens editors and workshops. They stay open beside the cabin, so that a draft can be worked."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QComboBox, QWidget

from app.authoring import library
from app.authoring.draft import Draft
from app.training import catalogue
from app.windows.common import dialogs
from app.windows.common.preferences import Preferences
from app.windows.editing.file_window import FileWindow
from app.windows.editing.scenario_editor import ScenarioEditor
from app.windows.editing.workshop import Workshop
from interlocking.inputs import read_text
from interlocking.wording import tr


class Editors(QObject):
    """The editors that are open."""

    saved = Signal(object)  # a Path
    work_wanted = Signal(object)  # a Scenario

    def __init__(self, preferences: Preferences, show: Callable[[FileWindow], None]) -> None:
        super().__init__()
        self._preferences, self._show = preferences, show
        self.windows: list[FileWindow] = []

    def _own_stations(self) -> list[library.OwnFile]:
        return [it for it in library.own_files(self._preferences.own_files()) if not it.is_scenario]

    def edit(self, target: str) -> None:
        """What ships with Banco opens as a copy. Raises InputError."""
        path = catalogue.locate(target).absolute()
        for window in (it for it in self.windows if it.path == path):
            window.raise_()
            window.activateWindow()
            return
        if library.describe(path).is_scenario:
            self._take_on(ScenarioEditor(Draft.open(target), self._own_stations()))
        else:
            self._open_workshop(
                read_text(path), None if target in catalogue.shipped_stations() else path
            )

    def new_scenario(self, station: str) -> None:
        draft = Draft.new(catalogue.reference(station, Path()))
        self._take_on(ScenarioEditor(draft, self._own_stations()))

    def new_station(self, parent: QWidget) -> None:
        choice = QComboBox()
        for path in library.templates():
            choice.addItem(str(catalogue.station_heading(path).description).rstrip("."), path)
        for path in (
            *catalogue.shipped_stations().values(),
            *(it.path for it in self._own_stations()),
        ):
            choice.addItem(tr("A copy of {name}", name=library.describe(path).title), path)
        dialogs.ask(
            parent,
            tr("New station"),
            tr("You edit its text, and the drawing, the levers and the proof follow."),
            {tr("Start from"): choice},
            tr("Begin"),
            lambda: self._open_workshop(read_text(choice.currentData()), None),
        )

    def _open_workshop(self, text: str, path: Path | None) -> None:
        workshop = Workshop(text, path)
        workshop.scenario_wanted.connect(self.new_scenario)
        self._take_on(workshop)

    def _take_on(self, window: FileWindow) -> None:
        self.windows.append(window)
        window.closed.connect(lambda: self.windows.remove(window))
        window.saved.connect(self._preferences.remember_file)
        window.saved.connect(self.saved)
        window.work_wanted.connect(self.work_wanted)
        self._show(window)
