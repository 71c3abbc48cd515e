"""One run of the real application, which times itself once its first window is drawn.

Imports stand inside functions, so that the application loads in the order that it always does.
"""

import json
import os
import random
import resource
import sys
import time

from app.cli.main import main, take_over_process
from app.training.demonstration import steps_of
from interlocking.terms import Position

MOVES = 200


def finish_drawing():
    from PySide6.QtGui import QCursor, QGuiApplication

    QGuiApplication.processEvents()
    QCursor.pos()  # a round trip, so the X server has done the queued drawing


def timed(deed):
    started = time.perf_counter()
    deed()
    finish_drawing()
    return (time.perf_counter() - started) * 1000


def run_for(seconds):
    from PySide6.QtCore import QEventLoop, QTimer

    loop = QEventLoop()
    QTimer.singleShot(round(seconds * 1000), loop.quit)
    loop.exec()


def levers(cabin):
    """A random walk over the moves that are free, a stop at a time, with the lever in view."""
    from interlocking.model import facts

    railway, chooser, times, frames = cabin.pace.shift.railway, random.Random(1), [], []

    def free_moves(name):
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
        elapsed = timed(lambda: handle.wish.emit(aim))  # noqa: B023
        if handle.position != before:
            times.append(elapsed)
        cabin.levers.come_to_rest()
        cabin.pace.shift.advance_to(cabin.pace.shift.now + 1000)
        frames.append(timed(cabin.pace.tick))
    moving = sum(it.is_moving for it in railway.traffic.trains.values())
    return {"levers": times, "frames": frames, "count": len(cabin.levers.columns), "moving": moving}


def levers_among_trains(cabin):
    for index, end in enumerate(list(cabin.pace.shift.railway.station.home_from)[::2]):
        cabin.pace.do(f"train {index} at {end}")
    return levers(cabin)


def idle(_):
    run_for(1)
    before = time.process_time()
    run_for(5)
    return {"cpu": (time.process_time() - before) / 5}


def bell(cabin):
    cabin.bells.ring_block(2)
    return levers(cabin) | {"has_sound": bool(cabin.bells.effects)}


def resident_mib():
    with open("/proc/self/statm") as file:  # noqa: PTH123
        return int(file.read().split()[1]) * resource.getpagesize() / 2**20


def long_shift(cabin):
    """The built-in Dirigente works it, and the window shows each of his moves."""
    from app.training.times import HOUR

    cabin.pace.stop()
    sizes = []
    for command, _ in steps_of(cabin.pace.shift):
        cabin.pace.do(str(command))
        finish_drawing()
        if cabin.pace.shift.now >= (len(sizes) + 1) * HOUR:
            sizes.append(resident_mib())
    return {"hourly": sizes, "commands": len(cabin.pace.shift.journal)}


def seeking(debrief):
    chooser = random.Random(1)
    moments = [chooser.randrange(debrief.strip.maximum()) for _ in range(100)]
    return {"seeks": [timed(lambda it=it: debrief.strip.setValue(it)) for it in moments]}


def measure(manager, job, spawned):
    window = manager.window
    while not window.windowHandle().isExposed():
        finish_drawing()
    finish_drawing()
    result = {"start": time.monotonic() - spawned} | globals()[job](window)
    result["peak"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(json.dumps(result), flush=True)
    os._exit(0)


if __name__ == "__main__":
    target, job, spawned = sys.argv[1:]
    take_over_process()
    from app.cli import windows

    windows.run_until_closed = lambda manager: measure(manager, job, float(spawned))
    main(["open", target])
