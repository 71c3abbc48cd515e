"""Shares the event loop among all the work that goes on behind the windows."""

import time
from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QCoreApplication, QObject, QTimer
from shiboken6 import isValid

LONG = 0.04  # seconds. Work that took longer has most likely made something to be painted
BREATH = 20  # milliseconds, in which it is


class _Queue(QObject):
    """One piece of work to each turn, so that two long ones never add up."""

    def __init__(self) -> None:
        super().__init__(QCoreApplication.instance())
        self._waiting: dict[Callable[[], object], QObject] = {}  # each with its owner
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._take_one)

    def add(self, owner: QObject, action: Callable[[], object]) -> None:
        self._waiting[action] = owner
        if not self._timer.isActive():
            self._timer.start(BREATH)  # after whatever has asked for it

    def _take_one(self) -> None:
        action, began = next(iter(self._waiting)), time.monotonic()
        try:
            if isValid(self._waiting.pop(action)):
                action()
        finally:
            if self._waiting:
                self._timer.start(BREATH if time.monotonic() > began + LONG else 0)


_queue = cache(_Queue)


def in_its_turn(owner: QObject, action: Callable[[], object]) -> None:
    """Once, however often it is asked for meanwhile; and not at all if its owner is deleted."""
    _queue().add(owner, action)
