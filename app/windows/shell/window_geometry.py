"""Puts each window where it was last."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QWidget

from app.windows.common.preferences import Preferences
from widgets.detachable import TITLE_BAR

LAPTOP = QSize(1366, 768)


class WindowGeometry:
    """Keeps the size and place of each kind of window in the preferences."""

    def __init__(self, preferences: Preferences) -> None:
        self._preferences = preferences

    def show(self, window: QWidget, name: str, in_place_of: QWidget | None = None) -> None:
        self.place(window, name, in_place_of)
        window.show()

    def place(self, window: QWidget, name: str, in_place_of: QWidget | None = None) -> None:
        if in_place_of:
            window.restoreGeometry(in_place_of.saveGeometry())
        elif not self._preferences.restore_place(window, name):
            room = window.screen().availableSize()
            window.resize((room * 5 / 6).expandedTo(LAPTOP).boundedTo(room))
            if window.height() > room.height() - TITLE_BAR:
                window.setWindowState(Qt.WindowState.WindowMaximized)

    def remember(self, window: QWidget, name: str) -> None:
        self._preferences.remember_place(window, name)
