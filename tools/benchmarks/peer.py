"""Times the peer, model-railway-signals: its start, its memory, and a click until it is redrawn.

    python3 -m venv peer-venv
    peer-venv/bin/pip install model-railway-signals==6.4.0
    PEER_PYTHON=$PWD/peer-venv/bin/python ./run bench speed

That Python needs tkinter, and nothing of Banco's: it is given this one file. For the peer's
figures alone, on each of its layouts, run this file with that Python, under `xvfb-run`.

Each run is a fresh process that goes through the peer's own entry point. It loads a scratch copy
of an example with MQTT, the serial port, GPIO and the throttle server switched off, and it ends at
once if the peer's Python code connects, binds or sends on a socket.

The start is timed from spawning the interpreter until the layout is drawn. A change is timed from
working a free control until Tk has nothing left to do and the X server has answered.
"""

import argparse
import importlib.util
import json
import math
import os
import random
import resource
import statistics
import subprocess
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypedDict

LAYOUTS = ("holt_signal_box", "nx_route_setting_example", "semaphore_signals")
CHANGES = 200  # for each kind of control, in each run
_SOCKET_EVENTS = {"socket.connect", "socket.bind", "socket.sendto", "socket.getaddrinfo"}
_RESULT_MARK = "RESULT "

Control = dict[str, Any]  # the peer keeps each lever, point or signal in a plain dictionary


class PeerRun(TypedDict):
    """What one run of the peer measured."""

    start: float  # seconds
    load: float  # the part of that spent on loading and drawing
    rss_peak: float  # MiB
    changes: dict[str, list[float]]  # milliseconds, by kind of control


def run_once(python: str, layout: str = LAYOUTS[0], changes: int = CHANGES) -> PeerRun:
    # The copy is made by a process of its own, so that making it is not timed.
    this = [python, "-B", "-I", str(Path(__file__).absolute())]
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / f"{layout}.sig"
        subprocess.run([*this, "--copy", copy], check=True)
        done = subprocess.run(
            [*this, f"--measure={copy}", f"--changes={changes}", f"--spawned={time.monotonic()}"],
            cwd=folder,
            env=os.environ | {"SDL_AUDIODRIVER": "dummy"},
            capture_output=True,
            text=True,
            timeout=120,
            check=False,
        )
    for line in done.stdout.splitlines():
        if line.startswith(_RESULT_MARK):
            run: PeerRun = json.loads(line.removeprefix(_RESULT_MARK))
            return run
    raise SystemExit(f"{layout} failed:\n{done.stdout[-2000:]}\n{done.stderr[-2000:]}")


def _write_offline_copy(copy: Path) -> None:
    package = importlib.util.find_spec("model_railway_signals")
    if not (package and package.origin):
        raise SystemExit(f"{sys.executable} does not have model-railway-signals")
    layout = json.loads((Path(package.origin).with_name("examples") / copy.name).read_bytes())
    settings = layout["settings"]
    settings["mqtt"].update(startup=False, url="127.0.0.1", pubshutdown=False)
    settings["sprog"].update(startup=False, power=False)
    settings["control"]["serverstartup"] = False
    settings["gpio"]["portmappings"] = []
    settings["general"]["editmode"] = False
    copy.write_text(json.dumps(layout, indent=4))


def _refuse_sockets(event: str, arguments: tuple[object, ...]) -> None:
    if event in _SOCKET_EVENTS:
        print(f"stopped before {event} {arguments}", file=sys.stderr, flush=True)
        os._exit(3)


def _time_controls(draw: Callable[[], None], count: int) -> dict[str, list[float]]:
    from model_railway_signals.library import levers, points, signals, track_sections

    def walk(
        controls: dict[str, Control],
        state: str,
        is_free: Callable[[Control], bool],
        work: Callable[[str], object],
    ) -> list[float]:
        """At random over the free controls. Only a real change of state is timed."""
        chance, milliseconds = random.Random(1), []
        for _ in range(count):
            if not (free := [key for key, it in controls.items() if is_free(it)]):
                break
            key = chance.choice(free)
            before, started = controls[key][state], time.perf_counter()
            work(key)
            draw()
            elapsed = time.perf_counter() - started
            if controls[key][state] != before:
                milliseconds.append(elapsed * 1000)
        return milliseconds

    def by_button(controls: dict[str, Control], state: str, button: str) -> list[float]:
        def is_free(control: Control) -> bool:
            # A spare lever runs no interlocking, and a slaved point has no control of its own.
            if control.get("levertype") is levers.lever_type.spare or control.get("switchedwith"):
                return False
            return button in control and str(control[button]["state"]) != "disabled"

        return walk(controls, state, is_free, lambda key: controls[key][button].invoke())

    def click_section(key: str) -> None:
        track_sections.section_button_pressed_event(int(key))
        track_sections.section_button_released_event(int(key))

    if levers.levers:
        timings = {"lever": by_button(levers.levers, "switched", "button")}
    else:
        timings = {
            "point": by_button(points.points, "switched", "changebutton"),
            "signal": by_button(signals.signals, "sigclear", "sigbutton"),
        }
    sections = walk(track_sections.sections, "occupied", lambda it: "button" in it, click_section)
    return timings | {"section": sections}


def _measure(layout: Path, changes: int, spawned: float) -> None:
    sys.addaudithook(_refuse_sockets)
    from model_railway_signals import editor

    load = editor.main_menubar.load_schematic

    def load_and_measure(window: Any, filename: str) -> None:
        def draw() -> None:
            window.root.update()
            window.root.winfo_pointerxy()  # a round trip, so the X server has done its drawing

        try:
            began = time.monotonic()
            load(window, filename)
            draw()
            ready = time.monotonic()
            timings = _time_controls(draw, changes)
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
            run = PeerRun(start=ready - spawned, load=ready - began, rss_peak=peak, changes=timings)
            print(_RESULT_MARK + json.dumps(run), flush=True)
            os._exit(0)
        except Exception:  # Tk would only log it, and run on
            traceback.print_exc()
            os._exit(1)

    editor.main_menubar.load_schematic = load_and_measure
    sys.argv = ["model_railway_signals", "-f", str(layout)]
    editor.run_editor()


def _report(layout: str, runs: list[PeerRun]) -> None:
    start = statistics.median(it["start"] for it in runs)
    load = statistics.median(it["load"] for it in runs)
    peak = max(it["rss_peak"] for it in runs)
    print(f"{layout}: start {start:.2f} s, of which loading {load:.2f} s; peak {peak:.0f} MiB")
    for kind in runs[0]["changes"]:
        if samples := sorted(sample for run in runs for sample in run["changes"][kind]):
            median, p99 = statistics.median(samples), samples[math.ceil(0.99 * len(samples)) - 1]
            print(f"  {kind:8} {len(samples)} changes: median {median:.2f} ms, p99 {p99:.2f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description="Times model-railway-signals.")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--changes", type=int, default=CHANGES, help="for each kind of control")
    parser.add_argument("--copy", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--measure", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--spawned", type=float, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.copy:
        _write_offline_copy(options.copy)
    elif options.measure:
        _measure(options.measure, options.changes, options.spawned)
    else:
        run_once(sys.executable, changes=0)  # it warms the disk, and is not counted
        for layout in LAYOUTS:
            runs = [run_once(sys.executable, layout, options.changes) for _ in range(options.runs)]
            _report(layout, runs)


if __name__ == "__main__":
    main()
