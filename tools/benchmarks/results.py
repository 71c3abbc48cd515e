"""How soon the class table of 30 finished records opens, and how long it ever holds its window."""

import json
import statistics
import subprocess
import sys
import time
from itertools import cycle, islice, product
from pathlib import Path

SEATS, RUNS = 30, 5
PAPERS = {"exams": ("roccalta-exam-1", "valmorosa-exam-2"), "largest": ("portoaurelio-shift",)}


def write_class(folder: Path, papers: tuple[str, ...], seats: int) -> None:
    """Every seat has its own record, and a scenario text of its own, as in a sitting."""
    from dataclasses import replace

    from app.training.catalogue import open_target
    from app.training.demonstration import worked
    from app.training.marking import finish
    from app.training.records.recorder import Recorder
    from app.training.records.timeline_capture import timeline_of
    from app.training.sparring import Candidate

    bouts = []
    for paper, candidate in product(papers, (Candidate.GOOD, Candidate.SLOW, Candidate.SLEEPER)):
        shift = worked(open_target(paper), candidate=candidate)
        bouts.append((shift, finish(shift), timeline_of(shift)))
    for seat, (shift, result, timeline) in enumerate(islice(cycle(bouts), seats)):
        (room := folder / f"room-{seat % 3}").mkdir(parents=True, exist_ok=True)
        shift.scenario = replace(shift.scenario, source=f"{shift.scenario.source}\n# {seat}\n")
        recorder = Recorder(shift, room / f"{seat}.banco", print).begin(f"Pupil {seat}")
        recorder.finish(result, timeline)


def open_once(folder: Path, seats: int) -> dict[str, float]:
    """From the wish, in a Banco that shows its start screen, to the painting of the last row."""
    from app.windows.common.application import application
    from app.windows.common.preferences import Preferences
    from app.windows.shell.window_manager import WindowManager

    app, preferences = application(), Preferences(remembered=False)
    manager = WindowManager(preferences)
    manager.show_start_screen()
    app.processEvents()
    began, began_on_cpu, turns = time.perf_counter(), time.process_time(), []

    def turn() -> None:
        before = time.perf_counter()
        app.processEvents()
        turns.append(time.perf_counter() - before)

    from app.windows.results.window import ResultsWindow

    window = ResultsWindow(folder, preferences)
    window.show()
    while len(window.rows_shown()) < seats and window.work.is_busy:
        turn()
    window.repaint()
    opened, on_cpu = time.perf_counter() - began, time.process_time() - began_on_cpu
    if len(window.rows_shown()) != seats:
        sys.exit("some records were not read")
    while window.work.is_busy:
        turn()
    checked = time.perf_counter() - began
    return {"opened": opened, "on_cpu": on_cpu, "checked": checked, "longest": max(turns)}


def report(home: Path, seats: int = SEATS, runs: int = RUNS) -> None:
    for name, papers in PAPERS.items():
        write_class(folder := home / name, papers, seats)
        command = [sys.executable, "-m", "tools.benchmarks.results", str(folder), str(seats)]
        found = [json.loads(subprocess.check_output(command)) for _ in range(runs)]
        median = {key: statistics.median(it[key] for it in found) for key in found[0]}
        print(
            f"{seats} records of {', '.join(papers)}: open in {median['opened']:.2f} s "
            f"({median['on_cpu']:.2f} s of CPU), all replayed in {median['checked']:.1f} s, "
            f"window held for at most {median['longest'] * 1000:.0f} ms (medians of {runs})"
        )


if __name__ == "__main__":
    print(json.dumps(open_once(Path(sys.argv[1]), int(sys.argv[2]))))
