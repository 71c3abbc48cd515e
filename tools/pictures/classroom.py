"""Pictures of a real sitting, held on this computer alone: the room, and its results."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, chdir, contextmanager
from pathlib import Path

from PySide6.QtTest import QTest

from app.classroom.address import LOOPBACK, Address, Venue
from app.classroom.glance import Presence
from app.classroom.setting import plan_of, setting
from app.training.catalogue import open_target
from app.training.demonstration import worked
from app.training.work import to_the_end
from interlocking.parameters import SECOND
from tools.pictures.studio import SIZE, Studio

EXAM = "roccalta-exam-1"
NAMES = ("Anna Rossi", "Bruno Conti", "Carla Ferri", "Dario Galli", "Elena Riva", "Fabio Sala")
FINISHED = 3  # the first seats, which hand in
SETTLING = 3000  # milliseconds, for the last commands to arrive


def _scripts() -> list[list[str]]:
    """What each pupil does. The last seat stays empty."""
    model, before = [], 0
    for time, command in worked(open_target(EXAM)).journal:
        model += [f"wait {(time - before) / SECOND}", str(command)]
        before = time
    never_reports = [it for it in model if not it.startswith("maintainer")]
    never_looks = [it for it in model if not it.startswith("pointsman")]
    stuck = ["wait 60", "lever 1 a", "lever 1 a", "lever 1 a"]
    return [model, never_reports, never_looks, model[: len(model) // 2], stuck]


@contextmanager
def _pupil(ticket: str, name: str, script: list[str], finishes: bool) -> Iterator[None]:
    """He stays at his seat for as long as his input is open."""
    join = ("join", ticket, "--candidate", name, "--script", "-")
    command = (sys.executable, "-m", "app.cli.main", *join)
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        assert process.stdin
        process.stdin.write("".join(f"{line}\n" for line in script).encode())
        process.stdin.flush()
        if finishes:
            process.stdin.close()
        try:
            yield
        finally:
            process.kill()


def take_classroom(studio: Studio) -> None:
    folder, manager = studio.home / "3B", studio.manager
    plan = plan_of(open_target(EXAM), None, NAMES, is_exam=True, is_one_paper=True)
    to_the_end(setting(plan)).save(folder)
    manager.show_start_screen()
    manager.classroom.open_sitting(studio.window, folder)
    (window,) = manager.classroom.windows.values()
    with ExitStack() as stack:
        stack.callback(window.close_class)
        window.open_class(Venue("own", Address(LOOPBACK, 0)))
        studio.wait_until(window.tickets.isEnabled)
        window.start.click()
        assert window.host
        tickets, scripts = window.host.held.tickets(), _scripts()
        for index, script in enumerate(scripts):
            ticket = str(tickets[index + 1])
            stack.enter_context(_pupil(ticket, NAMES[index], script, index < FINISHED))
        studio.wait_until(
            lambda: (
                all(it.latest for it in window.room.tiles[: len(scripts)])
                and all(it.presence is Presence.HANDED_IN for it in window.room.tiles[:FINISHED])
            )
        )
        QTest.qWait(SETTLING)
        studio.take("room", window, (SIZE[0], 360))
    window.close()
    _take_results(studio, folder)


def _take_results(studio: Studio, folder: Path) -> None:
    with chdir(folder.parent):  # so that the window names no temporary folder
        studio.manager.show_results(Path(folder.name))
        results = studio.manager.results
        assert results
        studio.wait_until(lambda: results.note.text() == folder.name)  # all have been replayed
        studio.take("results", results, (SIZE[0], 480))
        results.close()
