"""Takes the files that are dropped on a window, wherever in it they fall."""

import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QDropEvent, QFileOpenEvent
from PySide6.QtWidgets import QApplication, QWidget

_DRAGGING = (QEvent.Type.DragEnter, QEvent.Type.DragMove, QEvent.Type.Drop)


class FileDrops(QObject):
    """Tells of files that are dropped on any window, or on Banco's icon in macOS's Dock."""

    dropped = Signal(list, object)  # the Paths, and the window or None

    def __init__(self, app: QApplication) -> None:
        super().__init__(app)
        app.focusWindowChanged.connect(self._take_on_every_window)
        if sys.platform == "darwin":  # elsewhere, looking at every event would only be slow
            app.installEventFilter(self)

    def _take_on_every_window(self) -> None:
        """Those too that cannot ask for themselves, such as a panel on a second screen."""
        if window := QApplication.activeWindow():
            accept_files(window)

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        # macOS also announces the program's own arguments so.
        if isinstance(event, QFileOpenEvent) and event.file() not in ("", *sys.argv):
            self.dropped.emit([Path(event.file())], None)
            return True
        return False


def file_drops() -> FileDrops:
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    only_its_own = Qt.FindChildOption.FindDirectChildrenOnly
    return app.findChild(FileDrops, options=only_its_own) or FileDrops(app)


class _Catcher(QObject):
    """Watches the system's window too, or a text box would take the file's name as typing."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        window.setAcceptDrops(True)
        window.installEventFilter(self)
        self._watch_the_systems_window()

    def _watch_the_systems_window(self) -> None:
        if handle := self._window.windowHandle():
            handle.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind == QEvent.Type.Show and watched.isWidgetType():
            self._watch_the_systems_window()
        if kind not in _DRAGGING or not isinstance(event, QDropEvent):
            return False
        paths = [Path(it.toLocalFile()) for it in event.mimeData().urls() if it.isLocalFile()]
        if not paths:
            return False
        event.setDropAction(Qt.DropAction.CopyAction)  # after a move, the file would be deleted
        event.accept()
        if kind == QEvent.Type.Drop:
            file_drops().dropped.emit(paths, self._window)
        return True


def accept_files(window: QWidget) -> None:
    if not window.findChild(_Catcher, options=Qt.FindChildOption.FindDirectChildrenOnly):
        _Catcher(window)
