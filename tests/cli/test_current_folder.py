"""Nothing in the current folder is run or loaded. Each decoy leaves a mark if it is."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import PySide6
import pytest

from app.launch import child_command
from app.training.catalogue import shipped_stations
from tests.cli.processes import ROOT, environment, started


@pytest.fixture
def folder(tmp_path):
    (made := tmp_path / "stick").mkdir()
    for name in ("argparse", "json", "pathlib", "pydantic", "z3", "pip", "venv"):
        leave_decoy(made / f"{name}.py")
    yield made
    assert [it.name for it in made.glob("*.ran")] == []


def leave_decoy(path):
    path.write_text("open(__file__ + '.ran', 'w').close()")


def careless(**more):
    """As `export PYTHONPATH=$PYTHONPATH:…` leaves it, with an empty entry."""
    made = environment(PYTHONPATH=f"{os.pathsep}{ROOT}", **more)
    return {name: it for name, it in made.items() if name != "PYTHONSAFEPATH"}


@pytest.mark.skipif(sys.platform == "win32", reason="it needs bash")
def test_the_run_script(folder, tmp_path):
    (clone := tmp_path / "clone").mkdir()
    for name in ("run", "pyproject.toml"):
        shutil.copy(ROOT / name, clone)
    (programs := clone / ".venv" / "bin").mkdir(parents=True)
    (programs / "python").write_text(f'#!/bin/sh\nexec "{sys.executable}" "$@"')
    (programs / "python").chmod(0o755)
    (clone / ".venv" / ".installed").write_bytes(
        f"{clone}\n".encode() + (clone / "pyproject.toml").read_bytes()
    )
    for name in ("app.py", "sitecustomize.py"):
        leave_decoy(folder / name)
    for name in ("cat", "dirname"):
        (folder / name).write_text('#!/bin/sh\n: > "$0.ran"')
        (folder / name).chmod(0o755)
    shutil.copy(shipped_stations()["roccalta"], folder)
    printed = subprocess.check_output(
        [shutil.which("bash"), clone / "run", "check", "station.toml"],
        cwd=folder,
        env=careless(PATH=f".:{os.environ['PATH']}"),
    )
    assert printed == b"station.toml: no problems\n"


def test_python_dash_m(folder):
    plain = careless() | {"PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-m", "app.cli.main", "check", "roccalta"]
    assert b"no problems" in subprocess.check_output(command, cwd=folder, env=plain)


def test_a_child_process(folder):
    leave_decoy(folder / "app.py")
    request = json.dumps(["en", shipped_stations()["roccalta"].read_text("utf-8"), []]).encode()
    printed = subprocess.check_output(
        child_command("prover"), input=request, cwd=folder, env=environment()
    )
    assert b"Proved safe" in printed


def test_a_search_path_that_is_handed_on_has_no_relative_entry(folder):
    code = (
        "from app.current_folder import shut_out; shut_out(); import json, os; "
        "print(json.dumps([os.environ.get(it) for it in ('PYTHONPATH', 'Z3_LIBRARY_PATH')]))"
    )
    command = [sys.executable, "-P", "-c", code]
    printed = subprocess.check_output(command, cwd=folder, env=careless(Z3_LIBRARY_PATH="lib"))
    assert json.loads(printed) == [str(ROOT), None]


def test_the_provers_library(folder):
    import z3

    own = Path(z3.__file__).with_name("lib")
    for library in own.glob("libz3*"):
        (folder / library.name).write_text("not a library")
    code = (
        "import sys; "
        "sys.addaudithook(lambda event, it: event == 'ctypes.dlopen' and print(it[0])); "
        "import interlocking.prove"
    )
    command = [sys.executable, "-P", "-c", code]
    tried = subprocess.check_output(command, cwd=folder, env=environment(), text=True).splitlines()
    assert {Path(it).parent for it in tried if "libz3" in it} == {own.resolve()}


def test_qts_plugins(folder):
    (plugin,) = Path(PySide6.__file__).parent.rglob("platforms/*qoffscreen.*")
    for place in ("platforms", "plugins/platforms", "imageformats", "."):
        (folder / place).mkdir(parents=True, exist_ok=True)
        shutil.copy(plugin, folder / place)
    (folder / "qt.conf").write_text("[Paths]\nPrefix=.\nPlugins=plugins\n")
    settings = dict.fromkeys(("QT_PLUGIN_PATH", "QT_QPA_PLATFORM_PLUGIN_PATH"), ".")
    settings |= dict.fromkeys(("QT_DEBUG_PLUGINS", "QT_FORCE_STDERR_LOGGING"), "1")
    process = started("shot", "roccalta", "out.png", cwd=folder, env=environment(**settings))
    looked_at = process.communicate()[1].decode(errors="replace")
    assert (process.returncode, "qoffscreen" in looked_at) == (0, True)
    assert [it for it in looked_at.splitlines() if folder.name in it] == []
