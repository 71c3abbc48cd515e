"""Opens the real windows, and saves their pictures."""

import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from app.training.catalogue import open_target
from app.training.commands.verbs import read_command
from app.training.demonstration import steps_of
from app.training.shift import Shift
from app.windows.cabin.window import Cabin
from app.windows.common.application import application
from app.windows.common.dialogs import Dialog
from app.windows.common.preferences import Preferences
from app.windows.shell.window_manager import WindowManager
from interlocking.terms import Command, LeverId, MoveLever
from tools.pictures.palette import with_a_palette
from widgets.apparatus import Apparatus
from widgets.outside.pane import OutsidePane

SIZE = (1366, 768)
PATIENCE = 120  # seconds


class Studio:
    """The windows of one language, whose pictures' names all end in `suffix`."""

    def __init__(self, folder: Path, home: Path, suffix: str) -> None:
        self._folder, self.home, self._suffix = folder, home, suffix
        application()
        self.preferences = Preferences(remembered=False)
        self.manager = WindowManager(self.preferences)

    @property
    def window(self) -> QWidget:
        assert self.manager.window
        return self.manager.window

    def wait_until(self, is_so: Callable[[], object]) -> None:
        give_up = time.monotonic() + PATIENCE
        while not is_so():
            if time.monotonic() > give_up:
                raise TimeoutError("a window never became ready for its picture")
            QTest.qWait(20)

    def save(self, name: str, picture: QImage) -> None:
        with_a_palette(picture).save(str(self._folder / f"{name}{self._suffix}.png"))

    def take(
        self, name: str, window: QWidget | None = None, size: tuple[int, int] | None = SIZE
    ) -> None:
        window = window or self.window
        if size:
            window.resize(*size)
        QTest.qWait(100)
        for apparatus in window.findChildren(Apparatus):
            apparatus.levers.come_to_rest()
        for pane in window.findChildren(OutsidePane):
            pane.settle()
        self.save(name, window.grab().toImage())

    def take_dialog(self, name: str, window: QWidget | None = None) -> None:
        dialog = [it for it in (window or self.window).findChildren(Dialog) if it.isVisible()][-1]
        self.take(name, dialog, size=None)
        dialog.reject()

    def cabin(
        self, target: str, *lines: str, worked_until: Callable[[Command], bool] | None = None
    ) -> Cabin:
        """The built-in Dirigente works up to a command, and then `lines` are given."""
        shift = Shift(open_target(target))
        for command, _ in steps_of(shift) if worked_until else ():
            if worked_until and worked_until(command):
                break
            shift.run(command)
        self.manager.work(shift)
        cabin = self.window
        assert isinstance(cabin, Cabin)
        assert self.manager.running
        self.manager.running.realtime.stop()
        cabin.resize(*SIZE)
        QTest.qWait(20)
        last = None
        for line in lines:
            cabin.do(last := read_command(line, shift.vocabulary))
        cabin.levers.select(last.lever if isinstance(last, MoveLever) else LeverId("1"))
        return cabin


def is_command(line: str) -> Callable[[Command], bool]:
    return lambda command: str(command) == line
