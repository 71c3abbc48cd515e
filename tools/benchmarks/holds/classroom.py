"""A live class on loopback, from each end. The other end is a process of its own."""

import json
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QDialog, QLineEdit

from app.user_files import own_folder
from app.windows.cabin.window import Cabin
from app.windows.start.start_screen import StartScreen
from tools.benchmarks.holds.files import BUSY_SEATS, LINES_OF_THE_REST, SEATS
from tools.benchmarks.holds.user import User, only_wait

if TYPE_CHECKING:  # to import them here would hide what that costs the window
    from app.windows.classroom.class_window import ClassWindow
    from app.windows.classroom.projector import ProjectorWindow
    from app.windows.shell.seat.live_seat import LiveSeat

LOOPBACK = "127.0.0.1"


@contextmanager
def _running(module: str, *arguments: object) -> Iterator["subprocess.Popen[bytes]"]:
    command = [sys.executable, "-m", module, *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        try:
            yield process
        finally:
            process.terminate()


def _new_sitting(user: User, name: str) -> Path:
    return Path(shutil.copytree(user.files.sitting, own_folder() / name))


def pupil(user: User) -> None:
    manager, folder = user.manager, _new_sitting(user, "joined")
    with _running("app.cli.main", "class", folder, "--listen", f"{LOOPBACK}:0") as instructor:
        assert instructor.stdout
        instructor.stdout.readline()  # the class is open
        ticket = json.loads((folder / "tickets.json").read_bytes())[0]["ticket"]
        join = partial(manager.join_class, ticket, "Pupil 0")
        user.open("Pupil: join", "Cabin", join)
        seat = cast("LiveSeat", manager.classroom.seat)
        user.work_for_hours(seat.shift)
        done = len(seat.shift.journal)
        log = folder / ".class" / "seat-1.jsonl"
        user.do(
            "Pupil: his work is sent", only_wait, until=lambda: log.read_bytes().count(b"\n") > done
        )
        user.open("Pupil: leave", "StartScreen", seat.leave)
        user.open("Pupil: join again, late in the shift", "Cabin", join)
        seat = cast("LiveSeat", manager.classroom.seat)
        for code in ("it", "en"):
            change = partial(user.shown(Cabin).menu.language_chosen.emit, code)
            user.open(f"Pupil: change language to {code}", "Cabin", change)
        user.do(
            "Pupil: end, and hand in",
            user.shown(Cabin).ended.emit,
            until=lambda: seat.link.receipt and not user.all_shown(QDialog),
        )
        user.open("Pupil: open the debrief", "Debrief", user.press("Open the debrief"))
    user.open("Back to the start screen", "StartScreen", manager.show_start_screen)


def live_class(user: User) -> None:
    from app.classroom.address import Address, Venue

    classroom, folder = user.manager.classroom, _new_sitting(user, "held")
    open_it = partial(classroom.open_sitting, user.shown(StartScreen), folder)
    user.do("Class: open a sitting", open_it, until=lambda: classroom.windows)
    (window,) = classroom.windows.values()
    here = partial(window.open_class, Venue("own", Address(LOOPBACK, 0)))
    user.do("Class: open the class", here, until=window.tickets.isEnabled)
    user.do("Class: the tickets", window.tickets.click)
    user.save("Class: save the slips", "Save as slips", "slips.pdf")
    user.close_dialogs()
    with _running("tools.benchmarks.holds.pupils", user.files.folder, folder):
        _hold(user, window)
    user.do("Class: close the class", window.shut.click, user.press("Close the class"))
    user.do("Class: open it again", here, until=lambda: _has_replayed_all(window))
    user.do("Class: close its window", window.close, user.press("Close the class"), watch=3)


def _has_replayed_all(window: "ClassWindow") -> bool:
    return bool(window.host and window.host.is_open and not window.host.room.is_busy)


def _hold(user: User, window: "ClassWindow") -> None:
    assert window.host
    seats = list(window.host.room.seats.values())
    lines = [len(user.files.lines())] * BUSY_SEATS + [LINES_OF_THE_REST] * (SEATS - BUSY_SEATS)
    user.do("Class: 30 pupils join", only_wait, until=lambda: all(it.is_present for it in seats))
    user.do(
        "Class: start, and follow them",
        window.start.click,
        until=lambda: [it.lines for it in seats] == lines,
    )
    user.do("Class: pause, and go on", window.pause.click, window.start.click)
    user.visit("Class: give to all", partial(window.give.menu().popup, QPoint()))
    user.visit("Class: give a train to all", window.give.menu().actions()[0].trigger)
    user.do(
        "Class: a message to all",
        window.message.click,
        lambda: user.shown(QDialog).findChildren(QLineEdit)[0].setText("Five minutes more"),
        user.press("Send"),
    )
    for name, seat in (("a pupil's desk", SEATS), ("another desk, late in its shift", 1)):
        look = partial(window.open_seat, seat)
        user.do(f"Class: {name}", look, until=lambda: window.desk and window.desk.isVisible())
    assert window.desk
    user.do(
        "Class: show it on the projector",
        window.desk.project.click,
        until=lambda: window.projector.window and window.projector.window.isVisible(),
    )
    projector = cast("ProjectorWindow", window.projector.window)
    user.do("Projector: play, and close", projector.replay.player.play.click, projector.close)
    user.do("Class: back to the room", window.desk.close)
    user.do(
        "Class: end for all, and mark",
        window.end.click,
        user.press("End it"),
        until=lambda: all(it.receipt for it in seats[:BUSY_SEATS]),
    )
    user.visit("Class: choose a record to project", user.press("Projector"))


PARTS = (pupil, live_class)
