"""Every command in the manual of the first release (4ed742b) still runs."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from app.windows.shell.window_manager import WindowManager
from tests.timetables.test_gtfs import zipped

ROOT = Path(__file__).parents[2]
FIRST = Path(__file__).parent / "1"

# Each with its exit status, and something that it prints or the file that it writes.
WITH_NO_WINDOW = [
    ("list", 0, "roccalta-crossing"),
    ("--lang it list --json", 0, '"stations"'),
    ("commands", 0, "lever"),
    ("commands --json", 0, '"faults"'),
    ("check station.toml scenario.toml record.banco", 0, "record.banco"),
    ("table station.toml", 0, "Serratura"),
    ("table roccalta --json", 0, '"direction_locks"'),
    ("table roccalta --pdf out.pdf", 0, Path("out.pdf")),
    ("timetable orario.xlsx --json", 0, '"07:08:00"'),
    ("timetable orario.xlsx --sheet Mattino --between 7:00 12:00", 0, "2841"),
    ("timetable feed.zip --stop Bra --date 2025-03-12 --json", 0, '"102"'),
    (
        "timetable feed.zip --stop Bra --date 2025-03-12"
        " --station trevalli --between 7:00 12:00 -o mattino.toml",
        0,
        Path("mattino.toml"),
    ),
    ("run roccalta-drill-01 --auto", 0, '"score": 100'),
    ("run roccalta --script - --without 4i/5", 0, '"ok": true'),
    ("run roccalta --script s.txt --record r.banco --candidate Rossi --seed 3", 0, Path("r.banco")),
    ("shot roccalta out.png --script s.txt --size 1366x768", 0, Path("out.png")),
    ("prove station.toml --json", 0, '"proved"'),
    ("prove roccalta --without 4i/5", 1, "Unsafe"),
    ("exam roccalta --seed 1 --level 1 -o exam.toml", 0, Path("exam.toml")),
    ("grade record.banco", 0, "100"),
    ("grade . --json", 0, '"intact": true'),
    ("grade record.banco --csv out.csv", 0, Path("out.csv")),
    ("grade record.banco --pdf out.pdf", 0, Path("out.pdf")),
    pytest.param(
        *("shortcut", 0, "anco."), marks=pytest.mark.skipif(sys.platform == "darwin", reason="none")
    ),
]
IN_A_WINDOW = [
    ("", "Cabin"),
    ("open roccalta-crossing", "Cabin"),
    ("open roccalta --script s.txt --without 4i/5", "Cabin"),
    ("open record.banco", "Debrief"),
    ("edit station.toml", "Workshop"),
    ("edit scenario.toml", "ScenarioEditor"),
]
TOOLS = ["test", "lint", "bench", "strings", "pictures", "assets"]
BENCHMARKS = ["speed", "proofs", "exams", "shifts"]


@pytest.fixture(autouse=True)
def _a_users_folder(tmp_path, monkeypatch):
    import openpyxl

    monkeypatch.chdir(tmp_path)
    for name in ("station.toml", "scenario.toml", "record.banco"):
        shutil.copy(FIRST / name, name)
    Path("s.txt").write_text("lever 5 R\nwait 4\n")
    zipped(Path("feed.zip"))
    book = openpyxl.Workbook()
    book.active.title = "Mattino"
    for row in (("Treno", "Arrivo", "Partenza"), (2841, "7.08", "7.12")):
        book.active.append(row)
    book.save("orario.xlsx")


@pytest.mark.parametrize(("command", "status", "sign"), WITH_NO_WINDOW)
def test_with_no_window(command, status, sign, banco):
    answer = banco(*shlex.split(command), script="lever 4 i")
    assert answer.status == status, answer.err
    assert sign.stat().st_size if isinstance(sign, Path) else sign in answer.out


@pytest.mark.parametrize(("command", "window"), IN_A_WINDOW)
def test_in_a_window(command, window, banco, monkeypatch, qtbot):
    shown = []

    def look_and_close(manager: WindowManager):
        for each in filter(None, [manager.window, *manager.editors.windows]):
            shown.append((type(each).__name__, each.isVisible()))
            getattr(each, "discard", each.close)()
        manager.shut()
        return 0

    monkeypatch.setattr("app.cli.windows.run_until_closed", look_and_close)
    assert (banco(*command.split()).status, shown) == (0, [(window, True)])


def test_the_converter_of_layouts(banco):
    track = {"id": "t", "kind": "track", "sections": ["c"], "links": {"a": None, "b": None}}
    layout = {"name": "Plain", "elements": [track], "signals": [], "coupled_points": []}
    Path("layout.json").write_text(json.dumps(layout))
    command = [sys.executable, "-m", "tests.outside", Path("layout.json").absolute()]
    assert b'name = "Plain"' in subprocess.check_output(command, cwd=ROOT)


def test_from_python(monkeypatch):
    from interlocking import Railway, load_station

    monkeypatch.chdir(ROOT)
    railway = Railway(load_station("stations/roccalta/station.toml"))
    assert str(railway.move_lever("4", "i").why[0].text) == "lever 5 must be at R"


@pytest.mark.skipif(sys.platform == "win32", reason="it needs bash")
@pytest.mark.parametrize("tool", TOOLS)
def test_the_run_script_hands_each_tool_to_a_module_that_exists(tool):
    """They take minutes, or write in the clone, so here the programs only say what is asked."""
    for name in ("run", "pyproject.toml"):
        shutil.copy(ROOT / name, name)
    (programs := Path(".venv/bin").absolute()).mkdir(parents=True)
    stand_ins = dict.fromkeys(
        ("python", "ruff", "mypy", "lint-imports", "xvfb-run"), 'echo "$0 $*"'
    )
    for name, body in (stand_ins | {"dpkg-query": "echo ok installed"}).items():
        (programs / name).write_text(f"#!/bin/sh\n{body}")
        (programs / name).chmod(0o755)
    path = {"PATH": f"{programs}:/usr/bin:/bin"}
    last = subprocess.check_output(["bash", "run", tool], env=path, text=True).splitlines()[-1]
    if tool == "lint":
        assert "lint-imports" in last
    else:
        assert find_spec(re.search(r"-m (pytest|tools\.\w+)", last)[1])


@pytest.mark.skipif(sys.platform == "win32", reason="the benchmarks are for Linux")
def test_the_benchmarks_keep_their_names():
    from tools.benchmarks.__main__ import PARTS

    assert set(BENCHMARKS) <= set(PARTS)
