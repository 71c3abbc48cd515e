"""Moves between the start screen and the cabin, and rebuilds either in another language."""

from collections.abc import Iterable

from PySide6.QtCore import QByteArray, QObject
from PySide6.QtWidgets import QMainWindow

from app.training.catalogue import open_target, require_drawing
from app.training.commands import Command
from app.training.shift import Shift
from app.windows import dialogs
from app.windows.cabin import Cabin
from app.windows.pacer import Pacer
from app.windows.preferences import Preferences
from app.windows.start_screen import StartScreen
from interlocking.files.problems import InputError
from interlocking.wording import set_language, tr


class Usher(QObject):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.window: QMainWindow | None = None
        self._pacer: Pacer | None = None

    def show_start_screen(self) -> None:
        if self._pacer:
            self._pacer.set_pace(paused=True)
        self._pacer = None
        screen = StartScreen()
        screen.chosen.connect(self.open)
        screen.language_chosen.connect(self._change_language)
        self._replace(screen)

    def open(self, target: str) -> None:
        try:
            scenario = open_target(target)
            require_drawing(scenario, target)
        except InputError as error:
            dialogs.tell(self.window, tr("This file cannot be opened"), str(error))
        else:
            self.work(Shift(scenario))

    def work(self, shift: Shift, script: Iterable[Command] = ()) -> None:
        self._pacer = Pacer(shift)
        self._pacer.play(script)
        self._show_cabin(self._pacer)
        self._pacer.set_pace()

    def _show_cabin(self, pacer: Pacer) -> None:
        cabin = Cabin(pacer, self._preferences)
        cabin.leave.connect(self._ask_before_leaving)
        cabin.language_chosen.connect(self._change_language)
        self._replace(cabin)
        cabin.levers.select(next(iter(cabin.levers.columns)))

    def _ask_before_leaving(self) -> None:
        assert self.window
        assert self._pacer
        if self._pacer.shift.is_over or self._pacer.shift.scenario.duration is None:
            self.show_start_screen()
            return
        words = tr("The shift is not over.")
        dialogs.ask(
            self.window, tr("Leave the shift?"), words, {}, tr("Leave"), self.show_start_screen
        )

    def _change_language(self, code: str) -> None:
        set_language(code)
        self._preferences.put("language", code)
        if self._pacer:
            self._show_cabin(self._pacer)
        else:
            self.show_start_screen()

    def _replace(self, window: QMainWindow) -> None:
        old, self.window = self.window, window
        place = (
            old.saveGeometry()
            if old
            else QByteArray.fromBase64(self._preferences.get("place").encode())
        )
        # Qt moves a restored window back into view if its screen has gone.
        if not window.restoreGeometry(place):
            room = window.screen().availableGeometry()
            window.resize(
                min(room.width(), max(1366, room.width() * 5 // 6)),
                min(room.height(), max(768, room.height() * 5 // 6)),
            )
        window.show()
        if old:
            old.close()
            old.deleteLater()

    def remember_place(self) -> None:
        if self.window:
            self._preferences.put(
                "place", bytes(self.window.saveGeometry().toBase64().data()).decode()
            )
