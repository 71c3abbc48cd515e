"""Opens editors and workshops. They stay open beside the cabin, so that a draft can be worked."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from app.authoring import library, recovery
from app.authoring.draft import Draft
from app.authoring.recovery import Unsaved
from app.authoring.station_draft import first_text
from app.training import catalogue
from app.windows.common import dialogs
from app.windows.common.preferences import Preferences
from app.windows.editing.file_window import FileWindow
from app.windows.editing.scenario_editor import ScenarioEditor
from app.windows.editing.unsaved_copy import left_by_a_crash
from app.windows.editing.workshop import Workshop
from interlocking.inputs import InputError, read_text
from interlocking.wording import tr


class Editors(QObject):
    """The editors that are open."""

    saved = Signal(object)  # a Path
    work_wanted = Signal(object)  # a Scenario
    exam_made = Signal(object)  # a Scenario

    def __init__(self, preferences: Preferences, show: Callable[[FileWindow], None]) -> None:
        super().__init__()
        self._preferences, self._show = preferences, show
        self.windows: list[FileWindow] = []
        self._on_trial: FileWindow | None = None  # whose draft is being worked

    def come_back(self) -> None:
        """After a draft has been worked, its editor comes to the front again."""
        window, self._on_trial = self._on_trial, None
        if window and window in self.windows:
            window.raise_()
            window.activateWindow()

    def _note_trial(self, window: FileWindow) -> None:
        self._on_trial = window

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
        elif unsaved := next((it for it in left_by_a_crash() if it.path == path), None):
            self._recover(unsaved)
        else:
            self._open_workshop(
                read_text(path), None if target in catalogue.shipped_stations() else path
            )

    def new_scenario(self, station: str) -> None:
        draft = Draft.new(catalogue.reference(station, Path()))
        self._take_on(ScenarioEditor(draft, self._own_stations()))

    def new_station(self, parent: QWidget) -> None:
        name, choice = QLineEdit(maxLength=60), QComboBox()
        choice.addItem(tr("An empty sheet"))
        for path in library.templates():
            choice.addItem(str(catalogue.station_heading(path).description).rstrip("."), path)
        for path in (
            *catalogue.shipped_stations().values(),
            *(it.path for it in self._own_stations()),
        ):
            choice.addItem(tr("A copy of {name}", name=library.describe(path).title), path)

        def begin() -> None:
            try:
                text = first_text(choice.currentData(), name.text().strip())
            except InputError as error:
                dialogs.tell(parent, tr("This file cannot be opened"), str(error))
            else:
                self._open_workshop(text, None)

        dialogs.ask(
            parent,
            tr("New station"),
            tr("You draw its track, and Banco proposes the signals, the levers and the locking."),
            {tr("Name"): name, tr("Start from"): choice},
            tr("Begin"),
            begin,
        )

    def offer_recovery(self, parent: QWidget) -> None:
        """Cancelling leaves the copies for the next time."""
        lost = left_by_a_crash()

        def reopen() -> None:
            for it in lost:
                self._recover(it)

        words = tr(
            "Banco stopped while you were drawing: {names}. Your changes were kept.",
            names=[it.title[:60] or "?" for it in lost],
        )
        dialogs.ask(parent, tr("Unsaved stations"), words, {}, tr("Open them again"), reopen)

    def _recover(self, unsaved: Unsaved) -> None:
        """Undo leads back to the file as it was saved."""
        saved = ""
        with suppress(InputError):
            saved = read_text(unsaved.path) if unsaved.path else ""
        workshop = self._open_workshop(saved, unsaved.path)
        workshop.put_text(unsaved.text)
        workshop.drawing.take("select")
        workshop.drawing.canvas.zoom(None)
        workshop.drawing.tell(tr("These are the changes that you had not saved."), True)
        if workshop.keep_copy():
            recovery.throw_away(unsaved.copy)

    def _open_workshop(self, text: str, path: Path | None) -> Workshop:
        workshop = Workshop(text, path, self._preferences.own_files)
        workshop.scenario_wanted.connect(self.new_scenario)
        workshop.exam_made.connect(lambda: self._note_trial(workshop))
        workshop.exam_made.connect(self.exam_made)
        self._take_on(workshop)
        return workshop

    def _take_on(self, window: FileWindow) -> None:
        self.windows.append(window)
        window.closed.connect(lambda: self.windows.remove(window))
        window.saved.connect(self._preferences.remember_file)
        window.saved.connect(self.saved)
        window.work_wanted.connect(lambda: self._note_trial(window))
        window.work_wanted.connect(self.work_wanted)
        self._show(window)
