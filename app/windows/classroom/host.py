"""Runs an open class inside the window's event loop."""

from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from app.classroom.address import Venue
from app.classroom.open_class import OpenClass
from app.classroom.sitting import Sitting
from interlocking.inputs import InputError
from interlocking.wording import sentence

SHOW_EVERY = 40  # milliseconds, at the most often
LOOK_EVERY = 1000  # for those who have gone silent


class ClassHost(QObject):
    """Lets the room work in slices, and says which seats have changed."""

    opened = Signal()
    failed = Signal(str)  # to open; it has closed itself
    changed = Signal(object)  # a set of seats' numbers
    _woken = Signal()

    def __init__(self, sitting: Sitting, folder: Path, venue: Venue) -> None:
        """Raises InputError."""
        super().__init__()
        self._worker = QTimer(self, singleShot=True)
        self._worker.timeout.connect(self._work)
        self._shower = QTimer(self, singleShot=True, interval=SHOW_EVERY)
        self._shower.timeout.connect(self._show)
        self._looker = QTimer(self, interval=LOOK_EVERY)
        self._looker.timeout.connect(self._look)
        self._woken.connect(self.wake, Qt.ConnectionType.QueuedConnection)
        self.held = OpenClass(sitting, folder, venue, self._woken.emit)
        self.room = self.held.room
        self.is_open = self._is_closed = False
        self._looker.start()

    def wake(self) -> None:
        if not (self._is_closed or self._worker.isActive()):
            self._worker.start(0)

    def _work(self) -> None:
        if not (self.is_open or self._open()):
            return
        self.held.work()
        if not self._shower.isActive():
            self._show()
        if self.room.is_busy or self.held.link.arrivals:
            self.wake()

    def _open(self) -> bool:
        link = self.held.link
        if link.has_opened:
            try:
                self.held.write_tickets()
            except InputError as error:
                self._fail(str(error))
            else:
                self.is_open = True
                self.opened.emit()
        elif trouble := link.trouble:
            self._fail(sentence(trouble.cause))
        return self.is_open

    def _fail(self, words: str) -> None:
        self.close()
        self.failed.emit(words)

    def _show(self) -> None:
        if changed := set(self.room.changed):
            self.room.changed.clear()
            self._shower.start()
            self.changed.emit(changed)

    def _look(self) -> None:
        self.room.changed.update(self.room.seats)
        self.wake()

    def close(self) -> None:
        if not self._is_closed:
            self.is_open, self._is_closed = False, True
            for timer in (self._worker, self._shower, self._looker):
                timer.stop()
            self.held.close()
