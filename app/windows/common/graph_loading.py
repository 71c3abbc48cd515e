"""Loads pyqtgraph, which is slow to import, a part at a time."""

import sys
from collections.abc import Callable

from PySide6 import QtCore, QtGui, QtWidgets
from PySide6.QtWidgets import QWidget

from app.training.work import Work
from app.windows.common.steps import importing, take_for


def once_graphs_load(owner: QWidget, draw: Callable[[], object]) -> None:
    if "pyqtgraph" in sys.modules:
        draw()
    else:
        take_for(owner, _loading(), lambda _: draw())


def _loading() -> Work[None]:
    """PySide makes each class when it is first named, and pyqtgraph names them all."""
    for module in (QtCore, QtGui, QtWidgets):
        for name in dir(module):
            getattr(module, name)
            yield 0
    yield from importing("numpy", "pyqtgraph")
