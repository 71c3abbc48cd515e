"""The outside view's rows in docs/outside-view.md, at the largest station."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from tools.benchmarks.outside_in_window import Figures
from tools.benchmarks.speed import row

STATION, SHIFT = "portoaurelio", "portoaurelio-shift"
STARTS = 7


def run(target: str, job: str, has_view: bool = True) -> Figures:
    """Each run has settings of its own."""
    with tempfile.TemporaryDirectory() as home:
        (Path(home) / "banco").mkdir()
        settings = f"[General]\noutside={'on' if has_view else 'off'}\n"
        (Path(home) / "banco" / "banco.ini").write_text(settings)
        command = [sys.executable, "-m", "tools.benchmarks.outside_in_window", target, job]
        environment = os.environ | {"XDG_CONFIG_HOME": home}
        printed = subprocess.check_output(command, env=environment)
    figures: Figures = json.loads(printed)
    return figures


def report(_: Path) -> None:
    print("| Measure | Banco | Target | |\n|---|---|---|---|")
    moving = run(SHIFT, "motion")
    for measure, key in (
        ("Camera in flight, median", "flights"),
        ("Its slowest flight", "slowest"),
        ("Camera keeping up with a train", "train"),
        ("Riding in the cab", "cab"),
    ):
        row(measure, f"{moving[key]:.0f} frames a second", "30", moving[key] >= 30)
    figure = f"{moving['cost']:.0f} ms"
    row("CPU to a frame of its costliest flight", figure, "33 ms", moving["cost"] <= 33)
    trains = run(SHIFT, "trains")
    figure = f"{trains['cpu']:.0%} of a core, at {trains['rate']:.0f} frames a second"
    row("CPU while only trains move, cabin included", figure, "25%", trains["cpu"] < 0.25)
    rest = run(STATION, "rest")
    figure = f"{rest['cpu']:.2%} of a core, {rest['paints']:.0f} paints"
    row("CPU with nothing moving", figure, "2%", rest["cpu"] < 0.02)
    more = moving["mib"] - run(SHIFT, "without", has_view=False)["mib"]
    row("Memory, over an empty second window", f"{more:.1f} MiB more", "40 MiB", more <= 40)
    levers, bare = run(STATION, "beside"), run(STATION, "beside", has_view=False)
    more = levers["mib"] - bare["mib"]
    row("Memory, beside the panel", f"{more:.1f} MiB more", "40 MiB", more <= 40)
    for key in ("median", "p99"):
        figure = f"{levers[key]:.1f} ms; {bare[key]:.1f} with no view"
        row(f"Lever to first frame, {key}", figure)
    starts = [[run(STATION, "nothing", it)["start"] for it in (True, False)] for _ in range(STARTS)]
    ours, theirs = (median(it) for it in zip(*starts, strict=True))
    figure = f"{ours:.2f} s; {theirs:.2f} with no view"
    row("CPU to the first drawn window", figure, "1.05 ×", ours <= 1.05 * theirs)
