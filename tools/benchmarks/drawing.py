"""How the workshop's drawing answers at 64 levers. Run alone, it prints its own rows."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from pathlib import Path
from statistics import median, quantiles

from PySide6.QtCore import QAbstractEventDispatcher, QEvent, QObject, Qt
from PySide6.QtTest import QTest

from app.training.catalogue import shipped_stations
from app.windows.common.application import application
from app.windows.common.garbage import Sweeper
from app.windows.editing.drawing.hand import Held
from app.windows.editing.workshop import Workshop
from interlocking.inputs import read_text
from interlocking.model import Point
from tools.benchmarks.speed import row
from tools.draughtsman import Draughtsman

STATION, SIZE = "portoaurelio", (1920, 1080)
FRAME, LONGEST_HOLD = 16, 100  # milliseconds
MOVES = 300
# BANCO_CLOCK=cpu gives figures that mean something on a busy machine.
_clock = time.thread_time if os.environ.get("BANCO_CLOCK") == "cpu" else time.perf_counter


def _timed(action: Callable[[], object]) -> float:
    """Milliseconds until it has been painted."""
    started = _clock()
    action()
    application().processEvents()
    application().sendPostedEvents(None, QEvent.Type.DeferredDelete)  # as Qt's own loop does
    return 1000 * (_clock() - started)


def _longest_turn(edit: Callable[[], object]) -> float:
    """A gesture is several events, and between them the window answers."""
    times, loop = [_clock()], QAbstractEventDispatcher.instance()
    noting = loop.awake.connect(lambda: times.append(_clock()))
    _timed(edit)
    QObject.disconnect(noting)
    return 1000 * max(end - start for start, end in pairwise([*times, _clock()]))


def _drag(hand: Draughtsman, tool: Held, start: Point, end: Point) -> list[float]:
    hand.take(tool)
    hand.hold(start)
    application().processEvents()
    times = []
    for step in range(1, MOVES + 1):
        at = (
            start[0] + (end[0] - start[0]) * step / MOVES,
            start[1] + (end[1] - start[1]) * step / MOVES,
        )
        times.append(_timed(partial(hand.hover, at)))
    hand.keys("Esc")
    hand.let_go(end)
    return times


def _longest_hold(hand: Draughtsman, edit: Callable[[], object]) -> float:
    """Over the edit itself and all that follows from it, until the tab in sight is up to date."""
    workshop, before = hand.workshop, hand.workshop.draft.text
    holds = [_longest_turn(edit)]
    while (
        workshop.checks.is_equipping
        or workshop.checks.last.text != workshop.draft.text
        or workshop.tabs.is_busy
    ):
        holds.append(_timed(lambda: None))
        time.sleep(0.002)
    assert workshop.draft.text != before, "the edit changed nothing"
    return max(holds)


def _edits(hand: Draughtsman, points: Point, siding: Point) -> dict[str, Callable[[], object]]:
    def drop(tool: Held, at: Point) -> None:
        hand.workshop.drawing.take(tool)
        hand.drag(at)

    def press(key: str) -> None:
        hand.canvas.setFocus()
        hand.keys(key)

    drop("select", points)
    return {
        "move points": lambda: press("Shift+Right"),
        "rename them": lambda: hand.fill_in("id", "renamed"),
        "delete them": lambda: press("Del"),
        "undo": lambda: press("Ctrl+Z"),
        "drop a siding": lambda: drop("siding", siding),
        "equip it": lambda: hand.workshop.equip.click(),
        "type in the text": lambda: QTest.keyClick(hand.workshop.editor, Qt.Key.Key_Space),
    }


def measure() -> None:
    application()
    sweeper = Sweeper(owner := QObject())  # as the window manager has
    workshop = vars(owner)["workshop"] = Workshop(
        text := read_text(shipped_stations()[STATION]), None
    )
    workshop.resize(*SIZE)
    workshop.show()
    hand = Draughtsman(workshop)
    hand.wait_for_check()
    sketch = workshop.draft.sketch
    points = hand.place("points", next(iter(sketch.table("points"))))
    middles = (hand.place("tracks", name) for name in sketch.table("tracks"))
    x, y = siding = max(middles, key=lambda at: at[1])  # on the outermost track
    drags: dict[str, tuple[Held, Point, Point]] = {
        "Dragging out track": ("track", siding, (x - 20, y + 5)),
        "Dragging a loop": ("loop", siding, (x - 20, y + 2)),
        "Dragging points": ("select", points, (points[0] + 12, points[1] + 5)),
    }
    for name, drag in drags.items():
        times = _drag(hand, *drag)
        p99 = quantiles(times, n=100)[-1]
        row(
            f"{name}: a move, painted",
            f"{median(times):.1f} ms; p99 {p99:.1f}",
            "16 ms",
            p99 <= FRAME,
        )
    for tab in range(workshop.tabs.count() - 1):
        workshop.tabs.setCurrentIndex(tab)
        workshop.put_text(text)
        hand.wait_for_check()
        holds = {name: _longest_hold(hand, it) for name, it in _edits(hand, points, siding).items()}
        worst = max(holds, key=holds.__getitem__)
        measure = f"Longest hold after an edit, with {workshop.tabs.tabText(tab)} in sight"
        row(measure, f"{holds[worst]:.0f} ms ({worst})", "100 ms", holds[worst] < LONGEST_HOLD)
    workshop.discard()
    sweeper.stop()


def report(_: Path) -> None:
    print("| Measure | Banco | Target | |\n|---|---|---|---|", flush=True)
    subprocess.run([sys.executable, "-m", "tools.benchmarks.drawing"], check=True)


if __name__ == "__main__":
    measure()
