"""The table of speeds in docs/figures.md."""

import gc
import importlib.util
import json
import math
import os
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import median
from typing import Literal

from app.training.demonstration import steps_of, worked
from app.training.marking import finish
from app.training.records.recorder import Recorder
from app.training.records.timeline_capture import timeline_of
from app.training.shift import Shift
from app.training.times import HOUR
from tools.benchmarks import peer
from tools.benchmarks.generated import crossings_at_roccalta, station_of
from tools.benchmarks.in_window import Run
from tools.shipped import scenario_with

RUNS = 5


def in_window(target: str | Path, job: str) -> Run:
    command = [sys.executable, "-m", "tools.benchmarks.in_window", str(target), job]
    run: Run = json.loads(subprocess.check_output([*command, repr(time.monotonic())]))
    return run


def peer_python() -> str | None:
    """This Python if it has the peer, or the one that PEER_PYTHON names."""
    has_it = importlib.util.find_spec("model_railway_signals")
    return os.environ.get("PEER_PYTHON", sys.executable if has_it else None)


def p99(samples: Sequence[float]) -> float:
    return sorted(samples)[math.ceil(0.99 * len(samples)) - 1]


def pooled(runs: Iterable[Run], key: Literal["levers", "frames"]) -> list[float]:
    return [sample for run in runs for sample in run[key]]


def row(measure: str, figure: str, target: str = "", is_met: bool | None = None) -> None:
    verdict = {True: "met", False: "NOT MET", None: "no peer"}[is_met] if target else ""
    print(f"| {measure} | {figure} | {target} | {verdict} |", flush=True)


def compared(
    measure: str,
    ours: float,
    theirs: float | None,
    unit: str,
    most: float | None,
    whose: str = "the peer's",
) -> None:
    against = f", {ours / theirs:.2f} × {whose} {theirs:.3g}" if theirs else ""
    row(
        measure,
        f"{ours:.3g} {unit}{against}",
        f"{most} ×" if most else "",
        ours <= most * theirs if most and theirs else None,
    )


def beside_the_peer(folder: Path) -> None:
    """The two take turns, so that a busy machine slows both. The first round warms the disk."""
    python, rounds = peer_python(), []
    (folder / "large.toml").write_text(station_of(20))
    for _ in range(RUNS + 1):
        rounds.append(
            (
                peer.run_once(python) if python else None,
                in_window("roccalta", "levers"),
                in_window("portoaurelio", "levers"),
                in_window(folder / "large.toml", "levers_among_trains"),
            )
        )
    theirs, roccalta, small, large = zip(*rounds[1:], strict=True)
    their_levers = [it for run in theirs if run for it in run["changes"]["lever"]]
    their_start = median(it["start"] for it in theirs) if python else None
    compared(
        "Start to a drawn Roccalta", median(it["start"] for it in roccalta), their_start, "s", 1.2
    )
    for name, of in (("median", median), ("p99", p99)):
        figures = of(pooled(small, "levers")), of(their_levers) if python else None
        compared(f"Lever to first frame, {small[0]['count']} levers, {name}", *figures, "ms", None)
    size = f"{large[0]['count']} levers, {min(it['moving'] for it in large)} trains running"
    for name, of in (("median", median), ("p99", p99)):
        figures = of(pooled(large, "levers")), of(pooled(small, "levers"))
        compared(f"The same, {size}, {name}", *figures, "ms", None, "the small station's")
    slowest = max(pooled(large, "levers") + pooled(large, "frames"))
    row("Its slowest frame", f"{slowest:.3g} ms", "16 ms", slowest <= 16)
    their_peak = max(it["rss_peak"] for it in theirs) if python else None
    compared("Peak memory at Roccalta", max(it["peak"] for it in roccalta), their_peak, "MiB", 1.6)
    if (run := in_window("roccalta", "bell"))["has_sound"]:
        compared("The same once a bell has sounded", run["peak"], their_peak, "MiB", 1.6)


def history_mib(text: str, first: int, last: int) -> float:
    """What the shift keeps between two hours, with no window: its journal, events and trains."""
    shift = Shift(scenario_with("roccalta", text))
    sizes: list[float] = []
    tracemalloc.start()
    for command, _ in steps_of(shift):
        shift.run(command)
        if shift.now >= (len(sizes) + 1) * HOUR:
            gc.collect()
            sizes.append(tracemalloc.get_traced_memory()[0] / 2**20)
    tracemalloc.stop()
    return sizes[last - 1] - sizes[first - 1]


def over_time(folder: Path) -> None:
    (folder / "long.toml").write_text(text := crossings_at_roccalta(101))
    hourly = in_window(folder / "long.toml", "long_shift")["hourly"]
    for first, last in ((2, 10), (12, 20)):
        growth, history = hourly[last - 1] - hourly[first - 1], history_mib(text, first, last)
        measure = f"Growth from hour {first} to hour {last}, with 80 trains"
        figure = f"{growth:.2f} MiB, of which the shift's history is {history:.2f}"
        row(measure, figure)
    cpu = in_window("roccalta", "idle")["cpu"]
    row("CPU with nothing moving", f"{cpu:.2%} of a core", "2%", cpu < 0.02)


def headless() -> None:
    def cost(pairs: int) -> tuple[float, float]:
        scenario, times = scenario_with("roccalta", crossings_at_roccalta(pairs)), []
        for _ in range(RUNS):
            started = time.perf_counter()
            assert finish(worked(scenario)).mark.score == 100
            times.append(time.perf_counter() - started)
        assert scenario.duration
        return scenario.duration / 1000, median(times)

    (seconds, few), (_, many) = cost(10), cost(100)
    pace = seconds / few
    row(
        "A headless shift, 20 trains in two hours",
        f"{pace:,.0f} × real time",
        "3,000 ×",
        pace >= 3000,
    )
    compared("Ten times the trains", many, few, "s", 12, "that shift's")


def seeking(folder: Path) -> None:
    shift = worked(scenario_with("roccalta", crossings_at_roccalta(10)))
    Recorder(shift, folder / "two-hours.banco", print).begin().finish(
        finish(shift), timeline_of(shift)
    )
    slowest = max(in_window(folder / "two-hours.banco", "seeking")["seeks"])
    row("Slowest of 100 seeks in a two-hour record", f"{slowest:.3g} ms", "100 ms", slowest < 100)


def report(folder: Path) -> None:
    print("| Measure | Banco | Target | |\n|---|---|---|---|")
    beside_the_peer(folder)
    over_time(folder)
    headless()
    seeking(folder)
