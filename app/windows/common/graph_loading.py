"""Loads pyqtgraph, which is slow to import, a part at a time."""

import importlib
import sys
from collections.abc import Callable

from PySide6.QtCore import QThread, QTimer
from PySide6.QtWidgets import QWidget

from app.windows.common import garbage

_PARTS = ("numpy", "pyqtgraph")
_BREATH = 10  # milliseconds between two parts, in which the window is painted


def once_graphs_load(owner: QWidget, draw: Callable[[], object]) -> None:
    """Before the event loop runs there is no window to hold, and it draws at once."""
    missing = [it for it in _PARTS if it not in sys.modules]
    if not missing or QThread.currentThread().loopLevel() == 0:
        draw()
        return
    importlib.import_module(missing[0])
    garbage.leave_out_of_searches()
    QTimer.singleShot(_BREATH, owner, lambda: once_graphs_load(owner, draw))
