"""Works the real windows, and times every turn of the event loop that follows."""

import os
import shutil
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtWidgets import (
    QAbstractButton,
    QDialog,
    QFileDialog,
    QLineEdit,
    QMenu,
    QTabWidget,
    QWidget,
)

from app.training.records.folder import records_folder
from app.training.shift import Shift
from app.windows.common.application import application
from app.windows.common.preferences import Preferences
from app.windows.shell.window_manager import WindowManager
from tools.benchmarks.holds.files import Files
from tools.benchmarks.speed import row

LONGEST_HOLD = 200  # milliseconds
# In seconds. The window is at rest once no turn has been long for a while.
LONG_TURN, REST = 0.012, 0.25
WATCH, PATIENCE = 1.5, 300  # for work that the user need not wait for, and for work that he must
# BANCO_CLOCK=cpu gives figures that mean something on a busy machine.
_clock = time.thread_time if os.environ.get("BANCO_CLOCK") == "cpu" else time.perf_counter
Shown = TypeVar("Shown", bound=QWidget)


def tell(name: str, longest: float) -> None:
    row(name, f"{longest:.0f} ms", f"{LONGEST_HOLD} ms", longest <= LONGEST_HOLD)


def only_wait() -> None:
    """The deed of one who watches."""


class User:
    """Has a Banco at its start screen, with 30 records. Each deed of his prints a row."""

    def __init__(self, files: Files) -> None:
        self.files, self._app = files, application()
        shutil.copytree(files.records, records_folder())
        preferences = Preferences(remembered=False)
        preferences.put("candidate", "Pupil 0")
        self.manager = WindowManager(preferences)
        self.manager.show_start_screen()
        self._turn()  # the start has a benchmark of its own

    def _turn(self) -> float:
        started = _clock()
        self._app.processEvents()
        self._app.sendPostedEvents(None, QEvent.Type.DeferredDelete)  # as Qt's own loop does
        return _clock() - started

    def _longest_turn(
        self, deed: Callable[[], object], until: Callable[[], object], watch: float, rest: float
    ) -> float:
        QTimer.singleShot(0, deed)
        longest = self._turn()
        began = last_busy = time.monotonic()
        while (now := time.monotonic()) < last_busy + rest or self.manager.is_busy or not until():
            longest = max(longest, turn := self._turn())
            if self.manager.is_busy or not until():
                assert now < began + PATIENCE, "what was waited for never came"
                last_busy = time.monotonic()
            elif turn > LONG_TURN and now < began + watch:
                last_busy = time.monotonic()
            if turn < LONG_TURN:
                time.sleep(0.003)
        return 1000 * longest

    def longest_hold(
        self,
        *deeds: Callable[[], object],
        until: Callable[[], object] = lambda: True,
        watch: float = WATCH,
    ) -> float:
        """One after another, and then on `until` something is so, and the window is at rest."""
        holds = [self._longest_turn(it, lambda: True, 0.2, 0.03) for it in deeds[:-1]]
        return max([*holds, self._longest_turn(deeds[-1], until, watch, REST)])

    def do(
        self,
        name: str,
        *deeds: Callable[[], object],
        until: Callable[[], object] = lambda: True,
        watch: float = WATCH,
    ) -> None:
        tell(name, self.longest_hold(*deeds, until=until, watch=watch))

    def open(self, name: str, kind: str, *deeds: Callable[[], object]) -> None:
        """Until a new main window is shown, of the class that has that name."""
        old = self.manager.window

        def is_open() -> bool:
            return (new := self.manager.window) is not old and type(new).__name__ == kind

        self.do(name, *deeds, until=is_open, watch=0)

    def visit(self, name: str, *deeds: Callable[[], object]) -> None:
        """Opens a dialog or a menu, and closes it."""
        self.do(name, *deeds)
        self.close_dialogs()

    def work_for_hours(self, shift: Shift) -> None:
        """All at once, and so untimed. The benchmark `speed` times a shift as it is worked."""
        for line in self.files.lines():
            shift.advance_to(line.t)
            shift.do(line.do or "")
        self.longest_hold(only_wait)

    def see_tabs(self, name: str, tabs: QTabWidget) -> None:
        for index in range(tabs.count())[::-1]:
            self.do(f"{name}: {tabs.tabText(index)}", partial(tabs.setCurrentIndex, index))

    def all_shown(self, kind: type[Shown]) -> list[Shown]:
        return [it for it in self._app.topLevelWidgets() if isinstance(it, kind) and it.isVisible()]

    def shown(self, kind: type[Shown]) -> Shown:
        (window,) = self.all_shown(kind)
        return window

    def close_dialogs(self) -> None:
        for window in (*self.all_shown(QMenu), *self.all_shown(QDialog)):
            window.close()

    def press(self, words: str) -> Callable[[], None]:
        """The button that begins so: in a dialog, if one has it."""

        def click() -> None:
            windows = (*self.all_shown(QDialog), *self.all_shown(QWidget))
            buttons = (it for window in windows for it in window.findChildren(QAbstractButton))
            usable = (it for it in buttons if it.isVisible() and it.isEnabled())
            next(it for it in usable if it.text().startswith(words)).click()

        return click

    def save(self, name: str, button: str, file: str) -> None:
        path = self.files.folder / file
        path.unlink(missing_ok=True)
        self.do(name, self.press(button), partial(self.choose, path), until=path.exists)

    def choose(self, path: Path) -> None:
        dialog = self.shown(QFileDialog)
        dialog.findChildren(QLineEdit)[0].setText(str(path))
        dialog.accept()

    def leave(self) -> None:
        for window in list(self.manager.editors.windows):
            window.discard()
        self.manager.shut()
