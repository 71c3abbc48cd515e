"""Installs Banco in each way that a school might, and tries it there: ./run installs

Each is tried from another folder, under Xvfb, and as the user `nobody` if this is run as root.
The wheel and the bundle are made of the files as they stand; git gives the last commit.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from tools.bundle.building import ROOT, build, megabytes_in

SCREEN = ("xvfb-run", "-a", "-s", "-screen 0 1366x768x24 -nolisten tcp")
NOBODY = 65534
# If Banco ever took one of these for its own code, the trial would fail.
DECOYS = ("app.py", "json.py", "z3.py", "sitecustomize.py")


def _as_the_user() -> dict[str, Any]:
    return {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.getuid() == 0 else {}


def _users_python() -> str:
    """Root's own may lie in a home folder that no one else can enter."""
    is_new_enough = ["-I", "-c", "import sys; sys.exit(sys.version_info < (3, 11))"]
    for python in (os.path.realpath(sys.executable), "/usr/bin/python3"):
        with suppress(OSError, subprocess.CalledProcessError):
            subprocess.run([python, *is_new_enough], check=True, cwd="/", **_as_the_user())
            return python
    sys.exit("No Python 3.11 or later can be run by a user who is not root.")


def _pip(*arguments: str | Path) -> None:
    subprocess.run([sys.executable, "-I", "-m", "pip", "--quiet", *arguments], check=True)


def _installed(what: str | Path, folder: Path) -> tuple[Path, Path]:
    venv = folder / "venv"
    subprocess.run([_users_python(), "-I", "-m", "venv", "--without-pip", venv], check=True)
    _pip("--python", venv / "bin" / "python", "install", what)
    return venv / "bin" / "banco", venv


def from_bundle(folder: Path) -> tuple[Path, Path]:
    program = build(folder)
    return program, program.parent


def from_wheel(folder: Path) -> tuple[Path, Path]:
    _pip("wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    return _installed(next(folder.glob("*.whl")), folder)


def from_git(folder: Path) -> tuple[Path, Path]:
    return _installed(f"git+{ROOT.as_uri()}", folder)


# Each gives the program, and the folder that holds all that was installed.
WAYS: dict[str, Callable[[Path], tuple[Path, Path]]] = {
    "bundle": from_bundle,
    "wheel": from_wheel,
    "git": from_git,
}


def works(program: Path, home: Path) -> bool:
    (elsewhere := home / "città e più").mkdir(parents=True)
    for name in DECOYS:
        (elsewhere / name).write_text("import os; os._exit(99)")
    if _as_the_user():
        for folder in (home, elsewhere):
            os.chown(folder, NOBODY, NOBODY)
    environment = {"HOME": str(home), "PATH": os.defpath, "LANG": "C.UTF-8", "LANGUAGE": "en"}
    commands = (["--version"], ["--lang", "it", "check", "roccalta"], ["selftest"])
    run = partial(subprocess.run, cwd=elsewhere, env=environment, check=False, **_as_the_user())
    return all(run([*SCREEN, program, *it]).returncode == 0 for it in commands)


def main() -> int:
    parser = argparse.ArgumentParser(description="Installs Banco in each way, and tries it there.")
    parser.add_argument("ways", nargs="*", metavar="WAY", help=", ".join(WAYS))
    ways = parser.parse_args().ways or list(WAYS)
    if not set(ways) <= set(WAYS):
        parser.error(f"choose from {', '.join(WAYS)}")
    os.umask(0o022)  # so that another user can read what is installed
    rows, failures = ["| Installed from | Size | Works |", "|---|---|---|"], 0
    for way in ways:
        print(f"== {way}", flush=True)
        with tempfile.TemporaryDirectory(prefix="banco-") as name:
            (folder := Path(name)).chmod(0o755)
            program, installed = WAYS[way](folder)
            is_working = works(program, folder / "home")
            failures += not is_working
            rows.append(
                f"| {way} | {megabytes_in(installed)} MB | {'yes' if is_working else 'NO'} |"
            )
    print(*rows, sep="\n")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
