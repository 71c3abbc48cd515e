"""The main window and the desk: one of each at a time, each where the last one was."""

import gc

from PySide6.QtCore import SignalInstance
from PySide6.QtWidgets import QMainWindow, QWidget

from app.windows.common.preferences import Preferences
from app.windows.shell.window_geometry import WindowGeometry


class WindowSlots:
    """Shows a window in place of the one before it."""

    def __init__(self, preferences: Preferences) -> None:
        self._geometry = WindowGeometry(preferences)
        self.main: QMainWindow | None = None
        self.desk: QMainWindow | None = None

    def show_main(self, window: QMainWindow) -> None:
        old, self.main = self.main, window
        self._geometry.show(window, "place", old)
        if old:
            old.close()
            old.deleteLater()
        if old and type(old) is not type(window):  # a move taken back must not wait for this
            gc.unfreeze()
            gc.collect()
        # A station's tables last as long as its window. Searching them for garbage drops frames.
        gc.freeze()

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

    def show_editor(self, window: QWidget, closed: SignalInstance) -> None:
        closed.connect(lambda: self._geometry.remember(window, "editor_place"))
        self._geometry.show(window, "editor_place")

    def remember_places(self) -> None:
        self.close_desk()
        if self.main:
            self._geometry.remember(self.main, "place")
