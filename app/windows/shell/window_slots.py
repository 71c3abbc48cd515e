"""The main window and the desk: one of each at a time, each where the last one was."""

from PySide6.QtCore import SignalInstance
from PySide6.QtWidgets import QMainWindow, QWidget

from app.training.work import Work
from app.windows.common.preferences import Preferences
from app.windows.common.scaled_window import ScaledWindow
from app.windows.common.steps import take_for
from app.windows.shell.window_geometry import WindowGeometry


class WindowSlots:
    """Shows a window in place of the one before it."""

    def __init__(self, preferences: Preferences) -> None:
        self._geometry = WindowGeometry(preferences)
        self.main: QMainWindow | None = None
        self.desk: QMainWindow | None = None

    def preparing_main(self, window: ScaledWindow) -> Work[None]:
        return self._preparing(window, "place", self.main)

    def preparing_desk(self, desk: ScaledWindow) -> Work[None]:
        return self._preparing(desk, "desk_place", self.desk)

    def _preparing(self, window: ScaledWindow, name: str, old: QWidget | None) -> Work[None]:
        self._geometry.place(window, name, old)
        return window.preparing()

    def show_main(self, window: QMainWindow) -> None:
        old, self.main = self.main, window
        self._geometry.place(window, "place", old)
        if isinstance(window, ScaledWindow):
            window.choose_scale()
        window.show()
        if old:
            old.close()
            old.deleteLater()

    def show_desk(self, desk: QMainWindow) -> None:
        self._geometry.show(desk, "desk_place", self.desk)
        self.close_desk()
        self.desk = desk

    def close_desk(self) -> None:
        if self.desk:
            self._geometry.remember(self.desk, "desk_place")
            self.desk.close()
            self.desk.deleteLater()
        self.desk = None

    def show_editor(self, window: ScaledWindow, closed: SignalInstance) -> None:
        closed.connect(lambda: self._geometry.remember(window, "editor_place"))
        take_for(window, self._preparing(window, "editor_place", None), lambda _: window.show())

    def remember_places(self) -> None:
        self.close_desk()
        if self.main:
            self._geometry.remember(self.main, "place")
