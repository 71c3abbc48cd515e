"""Holds an exam for one candidate, on this computer alone, through Banco's own commands."""

import json
import subprocess
from pathlib import Path
from threading import Timer

from app.launch import WITH_NO_WINDOW, banco_command
from app.selftest.trial import PATIENCE, require, too_slow
from app.training.catalogue import lessons, station_of


def _start(*arguments: str) -> "subprocess.Popen[str]":
    return subprocess.Popen(
        [*banco_command(), *arguments],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        creationflags=WITH_NO_WINDOW,
    )


def _output_of(*arguments: str) -> str:
    with _start(*arguments) as process:
        try:
            printed, errors = process.communicate(timeout=PATIENCE)
        except subprocess.TimeoutExpired:
            process.kill()
            printed, errors = "", str(too_slow())
    require(process.returncode == 0, errors)
    return printed


def sitting(folder: Path) -> None:
    plan = ("--station", station_of(lessons()[0]), "--level", "1", "--seats", "1")
    with _start("class", str(folder), *plan, "--listen", "127.0.0.1:0") as held:
        (watchdog := Timer(PATIENCE, held.kill)).start()
        try:
            assert held.stdout
            assert held.stderr
            if "ready" not in held.stdout.readline():
                require(False, held.stderr.read() or too_slow())
            (seat,) = json.loads((folder / "tickets.json").read_bytes())
            _output_of("join", seat["ticket"], "--candidate", "Banco", "--auto")
        finally:
            watchdog.cancel()
            held.terminate()
    marks = json.loads(graded := _output_of("grade", str(folder), "--json"))
    require([(it["intact"], it["finished"]) for it in marks] == [(True, True)], graded)
