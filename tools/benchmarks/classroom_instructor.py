"""The instructor's window in the classroom benchmark. It notes when each command is on screen."""

import json
import resource
import sys
import time
from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtGui import QCursor

from app.classroom.address import LOOPBACK, Address, Venue
from app.cli.main import take_over_process
from app.windows.classroom.class_window import ClassWindow
from app.windows.common.application import application
from app.windows.common.preferences import Preferences
from app.windows.shell.window_manager import WindowManager

LONGEST_RUN = 1_200_000  # milliseconds


def _peak() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


class Instructor:
    """Starts when all are here, watches the first seat, and closes when all have handed in."""

    def __init__(self, window: ClassWindow) -> None:
        window.open_class(Venue("own", Address(LOOPBACK, 0)))
        assert window.host
        self._window, self._seats = window, window.host.room.seats
        self._shown: dict[int, list[float]] = {it: [] for it in self._seats}
        self._began: tuple[float, float] | None = None
        self._handed_in: set[int] = set()
        self._at_rest = _peak()
        window.host.opened.connect(lambda: print("open", flush=True))
        window.host.changed.connect(self._note)

    def _note(self, numbers: Iterable[int]) -> None:
        application().sendPostedEvents(None, QEvent.Type.UpdateRequest)
        QCursor.pos()  # a round trip, so the X server has done the drawing
        for number in numbers:
            seat, shown = self._seats[number], self._shown[number]
            if seat.replay:
                shown += [time.monotonic()] * (len(seat.replay.shift.journal) - len(shown))
            if seat.receipt:
                self._handed_in.add(number)
        if not self._began and all(it.is_present for it in self._seats.values()):
            self._began = (time.monotonic(), time.process_time())
            self._window.open_seat(1)
            self._window.start.click()
        elif self._began and len(self._handed_in) == len(self._seats):
            self._finish(*self._began)

    def _finish(self, wall: float, cpu: float) -> None:
        costs = {"seconds": time.monotonic() - wall, "cpu": time.process_time() - cpu}
        time.sleep(1)  # for the last receipt to leave
        self._window.close_class()
        server = resource.getrusage(resource.RUSAGE_CHILDREN)
        costs |= {"server_cpu": server.ru_utime + server.ru_stime}
        print(json.dumps(costs | {"peak": _peak(), "at_rest": self._at_rest, "shown": self._shown}))
        application().exit()


if __name__ == "__main__":
    take_over_process()
    app, manager = application(), WindowManager(Preferences(remembered=False))
    manager.show_start_screen()
    assert manager.window
    manager.classroom.open_sitting(manager.window, Path(sys.argv[1]))
    instructor = Instructor(*manager.classroom.windows.values())
    QTimer.singleShot(LONGEST_RUN, app.exit)
    app.exec()
    manager.shut()
