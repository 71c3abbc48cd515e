"""One run of the real application, which times itself once its first window is drawn.

Imports stand inside functions, so that the application loads in the order that it always does.
"""

from __future__ import annotations

import json
import os
import random
import resource
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NoReturn, TypedDict

from app.cli.main import main, take_over_process

if TYPE_CHECKING:
    from app.windows.cabin.window import Cabin
    from app.windows.shell.realtime_clock import RealtimeClock
    from app.windows.shell.window_manager import WindowManager

MOVES = 200


class Run(TypedDict, total=False):
    """What one run prints: its start and its peak, and whatever its job measured."""

    start: float  # seconds
    peak: float  # MiB
    levers: list[float]  # milliseconds, as are the frames and the seeks
    frames: list[float]
    seeks: list[float]
    count: int
    moving: int
    cpu: float
    has_sound: bool
    hourly: list[float]  # MiB
    commands: int


def cabin_and_clock(manager: WindowManager) -> tuple[Cabin, RealtimeClock]:
    from app.windows.cabin.window import Cabin

    assert isinstance(manager.window, Cabin)
    assert manager.running
    return manager.window, manager.running.realtime


def finish_drawing() -> None:
    from PySide6.QtGui import QCursor, QGuiApplication

    QGuiApplication.processEvents()
    QCursor.pos()  # a round trip, so the X server has done the queued drawing


def timed(deed: Callable[[], object]) -> float:
    started = time.perf_counter()
    deed()
    finish_drawing()
    return (time.perf_counter() - started) * 1000


def run_for(seconds: float) -> None:
    from PySide6.QtCore import QEventLoop, QTimer

    loop = QEventLoop()
    QTimer.singleShot(round(seconds * 1000), loop.quit)
    loop.exec()


def levers(manager: WindowManager) -> Run:
    """A random walk over the moves that are free, a stop at a time, with the lever in view."""
    from interlocking.model import facts
    from interlocking.terms import LeverId, Position

    cabin, clock = cabin_and_clock(manager)
    railway, chooser = clock.shift.railway, random.Random(1)
    times: list[float] = []
    frames: list[float] = []

    def free_moves(name: LeverId) -> list[Position]:
        device, at = railway.frame.levers[name].device, railway.state[facts.lever(name)]
        rows = (it for it in device.table.rows if it.source == at and it.trigger.startswith("to_"))
        return [
            Position(it.dest).stop if Position(it.dest).is_mid_stroke else Position(it.dest)
            for it in rows
            if device.guard(it).holds(railway.state)
        ]

    run_for(3)  # as anyone would, before touching a lever
    while len(times) < MOVES:
        name = chooser.choice(list(railway.frame.levers))
        if not (aims := free_moves(name)):
            continue
        cabin.levers.select(name)
        handle, aim = cabin.levers.columns[name].handle, chooser.choice(aims)
        finish_drawing()
        before = handle.position
        elapsed = timed(partial(handle.wish.emit, aim))
        if handle.position != before:
            times.append(elapsed)
        cabin.levers.come_to_rest()
        clock.shift.advance_to(clock.shift.now + 1000)
        frames.append(timed(clock.tick))
    moving = sum(it.is_moving for it in railway.traffic.trains.values())
    return {"levers": times, "frames": frames, "count": len(cabin.levers.columns), "moving": moving}


def levers_among_trains(manager: WindowManager) -> Run:
    _, clock = cabin_and_clock(manager)
    for index, end in enumerate(list(clock.shift.railway.station.home_from)[::2]):
        clock.do(f"train {index} at {end}")
    return levers(manager)


def idle(_: WindowManager) -> Run:
    run_for(5)  # in which sound is loaded, and the start's garbage is swept
    before = time.process_time()
    run_for(5)
    return {"cpu": (time.process_time() - before) / 5}


def bell(manager: WindowManager) -> Run:
    cabin, _ = cabin_and_clock(manager)
    cabin.bells.ring_block(2)
    return levers(manager) | {"has_sound": "miniaudio" in sys.modules}


def resident_mib() -> float:
    with open("/proc/self/statm") as file:  # noqa: PTH123
        return int(file.read().split()[1]) * resource.getpagesize() / 2**20


def long_shift(manager: WindowManager) -> Run:
    """The built-in Dirigente works it, and the window shows each of his moves."""
    from app.training.demonstration import steps_of
    from app.training.times import HOUR

    _, clock = cabin_and_clock(manager)
    clock.stop()
    sizes: list[float] = []
    for command, _ in steps_of(clock.shift):
        clock.run(command)
        finish_drawing()
        if clock.shift.now >= (len(sizes) + 1) * HOUR:
            sizes.append(resident_mib())
    return {"hourly": sizes, "commands": len(clock.shift.journal)}


def seeking(manager: WindowManager) -> Run:
    from app.windows.debrief.window import Debrief

    debrief, chooser = manager.window, random.Random(1)
    assert isinstance(debrief, Debrief)
    debrief.show_replay()
    strip = debrief.replay.player.strip
    moments = [chooser.randrange(strip.maximum()) for _ in range(100)]
    return {"seeks": [timed(partial(strip.setValue, it)) for it in moments]}


JOBS: dict[str, Callable[[WindowManager], Run]] = {
    it.__name__: it for it in (levers, levers_among_trains, idle, bell, long_shift, seeking)
}


def measure(manager: WindowManager, job: str, spawned: float) -> NoReturn:
    window = manager.window
    assert window
    while not window.windowHandle().isExposed():
        finish_drawing()
    finish_drawing()
    result = Run(start=time.monotonic() - spawned) | JOBS[job](manager)
    result["peak"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(json.dumps(result), flush=True)
    os._exit(0)


if __name__ == "__main__":
    target, job, spawned = sys.argv[1:]
    take_over_process()
    from app.cli import windows

    windows.run_until_closed = lambda manager: measure(manager, job, float(spawned))
    main(["open", target])
