"""Opens a file of any kind that Banco knows, in the window that suits it."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QComboBox, QWidget

from app.training.file_kinds import FileKind, kind_of_file, one_at_a_time
from app.windows.cabin.window import Cabin
from app.windows.common import dialogs
from app.windows.common.file_drops import file_drops
from interlocking.inputs import InputError, refusal
from interlocking.wording import Text, tr

if TYPE_CHECKING:
    from app.windows.shell.window_manager import WindowManager


class FileOpener(QObject):
    """For the files that are dropped on a window, or that Banco is started with."""

    def __init__(self, manager: "WindowManager") -> None:
        super().__init__(manager)
        self._manager = manager

    def take_drops(self) -> None:
        file_drops().dropped.connect(self._open_soon)

    def _open_soon(self, paths: list[Path], window: QWidget | None) -> None:
        """The file manager waits until the drop has been answered."""
        QTimer.singleShot(0, window or self, partial(self._open_or_tell, paths, window))

    def _open_or_tell(self, paths: list[Path], window: QWidget | None) -> None:
        try:
            if len(paths) > 1:
                raise refusal(paths[1], one_at_a_time())
            if self._is_sitting_a_paper:
                cause = Text("finish or leave this shift before you open another file")
                raise refusal(paths[0], cause)
            self.open(paths[0], window)
        except InputError as error:
            parent = window or self._manager.window
            dialogs.tell(parent, tr("This file cannot be opened"), str(error))

    @property
    def _is_sitting_a_paper(self) -> bool:
        """An exam, or a seat in a class: a slip of the mouse must break off neither."""
        window, running = self._manager.window, self._manager.running
        return isinstance(window, Cabin) and (not running or running.shift.scenario.kind == "exam")

    def open(self, path: Path, dropped_on: QWidget | None = None) -> None:
        """Raises InputError."""
        from app.windows.editing.file_window import FileWindow

        match kind_of_file(path):
            case FileKind.RECORDS:
                self._manager.show_results(path)
            case FileKind.TIMETABLE:
                self._import(path, dropped_on)
            case FileKind.OTHER if isinstance(dropped_on, FileWindow):
                self._manager.edit(str(path))
            case _:
                self._manager.open(str(path))

    def _import(self, path: Path, dropped_on: QWidget | None) -> None:
        from app.authoring import library
        from app.training.catalogue import shipped_stations
        from app.windows.editing.scenario_editor import ScenarioEditor

        if isinstance(dropped_on, ScenarioEditor):
            dropped_on.import_file(str(path))
            return
        manager, stations = self._manager, QComboBox()
        for own in (it for it in library.own_files() if not it.is_scenario):
            stations.addItem(own.title, str(own.path))
        for name, file in shipped_stations().items():
            stations.addItem(library.describe(file).title, name)

        def begin() -> None:
            manager.editors.new_scenario(stations.currentData())
            self._import(path, manager.editors.windows[-1])

        if not (dropped_on or manager.window):
            manager.show_start_screen()
        parent = dropped_on or manager.window
        assert parent
        words = tr("Banco will read {file} as a timetable, for a new scenario.", file=path.name)
        dialogs.ask(
            parent, tr("New scenario"), words, {tr("Station"): stations}, tr("Begin"), begin
        )
