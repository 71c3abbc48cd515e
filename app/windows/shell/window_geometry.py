"""Puts each window where it was last."""

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtWidgets import QWidget

from app.windows.common.preferences import Preferences

LAPTOP = QSize(1366, 768)
TITLE_BAR = 40  # pixels, which the window manager adds


class WindowGeometry:
    """Keeps the size and place of each kind of window in the preferences."""

    def __init__(self, preferences: Preferences) -> None:
        self._preferences = preferences

    def show(self, window: QWidget, name: str, in_place_of: QWidget | None = None) -> None:
        stored = QByteArray.fromBase64(self._preferences.get(name).encode())
        # Qt moves a restored window back into view if its screen has gone.
        if not window.restoreGeometry(in_place_of.saveGeometry() if in_place_of else stored):
            room = window.screen().availableSize()
            window.resize((room * 5 / 6).expandedTo(LAPTOP).boundedTo(room))
            if window.height() > room.height() - TITLE_BAR:
                window.setWindowState(Qt.WindowState.WindowMaximized)
        window.show()

    def remember(self, window: QWidget, name: str) -> None:
        self._preferences.put(name, bytes(window.saveGeometry().toBase64().data()).decode())
