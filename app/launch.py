"""How to start another copy of this Banco, whether it runs from Python or from a bundle."""

import subprocess
import sys
from pathlib import Path
from typing import Literal

Job = Literal["prover", "background"]  # each is the `main` of app/cli/JOB_process.py
CHILD_FLAG = "--child"
WITH_NO_WINDOW: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)  # on Windows, no console
NO_CONSOLE_FLAG = "--no-console"


def is_bundle() -> bool:
    return bool(getattr(sys, "frozen", False))


def _command(program: str) -> list[str]:
    # Without -P, Python would take a file called app.py in the current folder for Banco.
    return [program] if is_bundle() else [program, "-P", "-m", "app.cli.main"]


def banco_command() -> list[str]:
    return _command(sys.executable)


def child_command(job: Job) -> list[str]:
    """For a window's slow work. It speaks on standard input and output."""
    return [*banco_command(), CHILD_FLAG, job]


def desktop_command() -> list[str]:
    """For a menu or an icon. It opens no console, and so tells of errors in a dialog."""
    quiet = Path(sys.executable).with_name("banco-window.exe" if is_bundle() else "pythonw.exe")
    return [*_command(str(quiet) if quiet.exists() else sys.executable), NO_CONSOLE_FLAG]
