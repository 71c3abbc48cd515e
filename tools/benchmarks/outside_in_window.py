"""One run of the real application with its outside view, which measures one thing and prints it."""

from __future__ import annotations

import json
import os
import sys
import time
from collections.abc import Callable
from itertools import pairwise
from statistics import median
from typing import TYPE_CHECKING, NoReturn

from app.cli.main import main, take_over_process
from tools.benchmarks import in_window
from tools.benchmarks.in_window import cabin_and_clock, finish_drawing, resident_mib, run_for

if TYPE_CHECKING:
    from PySide6.QtWidgets import QWidget

    from app.windows.shell.window_manager import WindowManager
    from widgets.detachable import Detachable
    from widgets.outside.view import OutsideView

Figures = dict[str, float]
SCREEN = (1920, 1080)
BUSY_AFTER = 600_000  # milliseconds into the shift


def give_a_screen(place: Detachable, inner: QWidget) -> None:
    """So large that the inner widget alone is the size of the screen."""
    place.set_detached(True)
    window = place.own_window
    assert window
    run_for(0.5)
    rim = window.size() - inner.size()
    window.setGeometry(0, 0, SCREEN[0] + rim.width(), SCREEN[1] + rim.height())
    run_for(1)
    assert (inner.width(), inner.height()) == SCREEN


def whole_screen(manager: WindowManager) -> OutsideView:
    """The view on a screen of its own, while the cabin goes on being drawn too."""
    outside = cabin_and_clock(manager)[0].outside
    give_a_screen(outside.place, view := outside.pane.build())
    return view


def running_train(manager: WindowManager) -> str:
    """Works the shift until a train is running in past a home signal, and names it."""
    from app.training.demonstration import steps_of
    from interlocking.terms import Status

    _, clock = cabin_and_clock(manager)
    clock.stop()
    for command, _ in steps_of(clock.shift):
        clock.run(command)
        for train in clock.shift.railway.traffic.about.values():
            is_on_points = any(step.passage.element.is_worked for step in train.steps)
            is_coming = train.status is Status.RUNNING and train.driver.wants_stop
            if clock.shift.now > BUSY_AFTER and is_coming and is_on_points and train.is_moving:
                clock.set_pace()
                return train.name
    raise AssertionError("no train ran in")


def paints_during(view: OutsideView, seconds: float) -> list[float]:
    """When each picture was begun."""
    from PySide6.QtCore import QEvent, QObject

    times: list[float] = []

    class Counter(QObject):
        """Notes the view's paints."""

        def eventFilter(self, _: QObject, event: QEvent) -> bool:
            if event.type() == QEvent.Type.Paint:
                times.append(time.perf_counter())
            return False

    view.installEventFilter(counter := Counter())
    run_for(seconds)
    view.removeEventFilter(counter)
    return times


def rate(times: list[float]) -> float:
    return (len(times) - 1) / (times[-1] - times[0])


def motion(manager: WindowManager) -> Figures:
    """Flights to devices all over the station, then a train followed, and ridden in."""
    from widgets.outside.steering import FLIGHT_TIME
    from widgets.outside.subjects import STATION, Subject

    view, train = whole_screen(manager), running_train(manager)
    figures: Figures = {}
    for subject in (Subject("train", train), Subject("cab", train)):
        view.go_to(subject, flies=False)
        figures[subject.kind] = rate(paints_during(view, 4))
    plan = view.site.plan
    tour = [Subject("points", it) for it in list(plan.track.points)[::3]]
    tour += [Subject("signal", it) for it in list(plan.signals)[::6]]
    flights, costs = [], []
    for subject in (*tour, STATION):
        view.go_to(subject)
        run_for(0.16)
        before = time.process_time()
        flights.append(paints_during(view, FLIGHT_TIME - 0.05))
        costs.append((time.process_time() - before) / len(flights[-1]) * 1000)
        run_for(0.8)
    gaps = [later - earlier for times in flights for earlier, later in pairwise(times)]
    figures |= {"slowest": min(map(rate, flights)), "cost": max(costs)}
    return {**figures, "flights": 1 / median(gaps), "mib": resident_mib()}


def trains(manager: WindowManager) -> Figures:
    """The camera stands beside the train's way, so that the train fills much of the picture."""
    from widgets.outside.subjects import Subject

    view, train = whole_screen(manager), running_train(manager)
    view.steering.is_still = True
    view.go_to(Subject("train", train), flies=False)
    run_for(1)
    before = time.process_time()
    paints = paints_during(view, 6)
    return {"cpu": (time.process_time() - before) / 6, "rate": rate(paints)}


def rest(manager: WindowManager) -> Figures:
    view = whole_screen(manager)
    run_for(1)
    before = time.process_time()
    paints = paints_during(view, 5)
    return {"cpu": (time.process_time() - before) / 5, "paints": len(paints)}


def without(manager: WindowManager) -> Figures:
    """The same shift as `motion`, with no view, and with the second window empty."""
    from PySide6.QtWidgets import QWidget

    from widgets.detachable import Detachable

    place = Detachable(empty := QWidget(), "")
    place.setParent(manager.window)
    give_a_screen(place, empty)
    running_train(manager)
    run_for(20)
    return {"mib": resident_mib()}


def beside(manager: WindowManager) -> Figures:
    """Levers, with the view beside the panel and its camera going to each."""
    times = sorted(in_window.levers(manager)["levers"])
    return {"median": median(times), "p99": times[-2], "mib": resident_mib()}


def nothing(_: WindowManager) -> Figures:
    return {}


JOBS: dict[str, Callable[[WindowManager], Figures]] = {
    it.__name__: it for it in (motion, trains, rest, without, beside, nothing)
}


def measure(manager: WindowManager, job: str) -> NoReturn:
    window = manager.window
    assert window
    while not window.windowHandle().isExposed():
        finish_drawing()
    finish_drawing()
    start = time.process_time()
    print(json.dumps({"start": start} | JOBS[job](manager)), flush=True)
    os._exit(0)


if __name__ == "__main__":
    target, job = sys.argv[1:]
    take_over_process()
    from app.cli import windows

    windows.run_until_closed = lambda manager: measure(manager, job)
    main(["open", target])
