"""A whole sitting on loopback, with the instructor's real window in a process of its own.

First the seats sit live, each with its own railway and the built-in Dirigente. Then recordings of
those shifts are played, to as many seats and to ten times as many. Every seat gives a command a
second, which is far more than a person does. For a short run:
python -m tools.benchmarks.classroom 3
"""

import json
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from itertools import cycle
from pathlib import Path
from statistics import median, quantiles
from typing import Any, NamedTuple

from app.classroom.setting import plan_of, setting
from app.classroom.sitting import Sitting
from app.classroom.ticket import new_secret
from app.training.records.folder import records_in
from app.training.records.record import read_record
from app.training.work import to_the_end
from tools.shipped import shipped

SEATS = 30
SEATS_IN_A_PROCESS = 60  # each has a thread and five open files
LONGEST_RUN = 1200  # seconds


class Figures(NamedTuple):
    """Of one sitting, from its start to its last record."""

    seats: int
    commands: int
    spoilt: int  # records that are missing, unfinished, or not exactly what was sent
    delays: list[float]  # milliseconds from a command to the instructor's screen
    seconds: float
    cpu: float  # seconds, in the instructor's Banco
    server_cpu: float
    peak: float  # MiB
    at_rest: float  # MiB, before any seat was taken


def _start(stack: ExitStack, module: str, *arguments: object) -> "subprocess.Popen[str]":
    command = [sys.executable, "-m", f"tools.benchmarks.{module}", *map(str, arguments)]
    process = stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
    stack.callback(process.kill)
    return process


def sit(sitting: Sitting, folder: Path, recordings: Path | None) -> Figures:
    sitting.save(folder)
    count = len(sitting.seats)
    with ExitStack() as stack:
        instructor = _start(stack, "classroom_instructor", folder)
        assert instructor.stdout
        instructor.stdout.readline()  # the class is open
        groups = [
            _start(stack, "classroom_pupils", folder, at, SEATS_IN_A_PROCESS, recordings or "")
            for at in range(0, count, SEATS_IN_A_PROCESS)
        ]
        sent: dict[str, list[list[Any]]] = {}  # by seat: railway time, command, and wall time
        for group in groups:
            sent |= json.loads(group.communicate(timeout=LONGEST_RUN)[0])
        seen = json.loads(instructor.communicate(timeout=LONGEST_RUN)[0])
    records = {it.heading.candidate: it for it in map(read_record, records_in(folder))}
    whole = sum(
        record.is_finished
        and [[it.t, it.do] for _, it in record.moments if it.do] == [it[:2] for it in sent[seat]]
        for seat, record in records.items()
    )
    delays = [
        (shown - given[2]) * 1000
        for seat, commands in sent.items()
        for given, shown in zip(commands, seen["shown"][seat], strict=False)
    ]
    costs = (seen[it] for it in ("seconds", "cpu", "server_cpu", "peak", "at_rest"))
    return Figures(count, sum(map(len, sent.values())), count - whole, delays, *costs)


def _with_seats(sitting: Sitting, count: int) -> Sitting:
    """The same papers, round and round."""
    seats = [
        seat.model_copy(update={"number": number, "secret": new_secret()})
        for number, seat in zip(range(1, count + 1), cycle(sitting.seats), strict=False)
    ]
    return Sitting(plan=sitting.plan, secret=new_secret(), seats=seats)


def describe(title: str, run: Figures) -> None:
    p99 = quantiles(run.delays, n=100, method="inclusive")[-1]
    print(f"{run.seats} seats, {title}: {run.commands} commands in {run.seconds:.0f} s")
    print(f"  records lost, or with a command lost or doubled: {run.spoilt}")
    print(f"  to the screen: median {median(run.delays):.0f} ms, p99 {p99:.0f} ms")
    print(f"  instructor's Banco: {run.cpu / run.seconds:.2f} of a core, peak {run.peak:.0f} MiB")
    print(
        f"  for each seat: {run.cpu / run.seats:.2f} s of CPU, "
        f"{(run.peak - run.at_rest) / run.seats:.1f} MiB; "
        f"the server {run.server_cpu / run.seats:.2f} s of CPU",
        flush=True,
    )


def report(home: Path, seats: int = SEATS) -> None:
    plan = plan_of(shipped("roccalta"), 1, [""] * seats, is_exam=True, is_one_paper=False)
    sitting, live = to_the_end(setting(plan)), home / "live"
    describe("live, with one desk open", sit(sitting, live, None))
    for count in (seats, 10 * seats):
        run = sit(_with_seats(sitting, count), home / f"played-{count}", live)
        describe("from recordings", run)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        report(Path(scratch), *map(int, sys.argv[1:]))
