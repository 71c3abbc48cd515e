"""When Python searches for garbage. A search holds every window, for longer the more it covers.

All that exists when a window opens is frozen, and so left out of the searches. Some of that dies
with the window, and is cleared away later, when nobody is touching Banco.
"""

import gc
import sys

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QApplication, QWidget

THRESHOLDS = (10_000, 1, 1)  # Python's own let far more gather before each wider search
# In blocks of memory gained since the last clearing. To count the frozen objects would be slow.
WORTH_CLEARING, TOO_MUCH_TO_WAIT = 800_000, 4_000_000
REST = 30_000  # milliseconds
_TOUCHES = (
    QEvent.Type.KeyPress,
    QEvent.Type.MouseButtonPress,
    QEvent.Type.MouseMove,
    QEvent.Type.Wheel,
)


def leave_out_of_searches() -> None:
    """For all that exists now."""
    gc.freeze()


def clear_the_latest() -> None:
    """Between two like pieces of work, so that no search has to cover what both have made."""
    gc.collect()
    gc.freeze()


class Sweeper(QObject):
    """Clears away what earlier windows have left."""

    def __init__(self) -> None:
        super().__init__()
        self._kept: int | None = None  # by the last clearing
        self._window: QWidget | None = None
        self._rest = QTimer(self, singleShot=True, interval=REST)
        self._rest.timeout.connect(self._clear_if_unwatched)

    def follow(self, window: QWidget, may_rest: bool) -> None:
        """A new main window. One in which a clock runs is never at rest."""
        gc.set_threshold(*THRESHOLDS)
        leave_out_of_searches()
        self._window, blocks = window, sys.getallocatedblocks()
        self._kept = self._kept or blocks
        self._rest.stop()
        if blocks - self._kept > TOO_MUCH_TO_WAIT:
            self.clear_away()
        elif may_rest and blocks - self._kept > WORTH_CLEARING:
            window.windowHandle().installEventFilter(self)
            self._rest.start()

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        if event.type() in _TOUCHES and self._rest.isActive():
            self._rest.start()
        return False

    def _clear_if_unwatched(self) -> None:
        if QApplication.activeWindow() in (self._window, None):
            self.clear_away()
        else:  # the user may be at work in another window
            self._rest.start()

    def clear_away(self) -> None:
        gc.unfreeze()
        clear_the_latest()
        self._kept = sys.getallocatedblocks()
