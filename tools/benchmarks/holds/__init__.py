"""The longest that each thing a user can do holds its window, at the largest station."""

import subprocess
import sys
from pathlib import Path


def report(home: Path) -> None:
    """Each tour has a process of its own, and so pays for its imports as a user does."""
    from tools.benchmarks.holds.files import Files

    (files := Files(home / "holds")).write()
    print("| What is done | Longest turn | Target | |\n|---|---|---|---|", flush=True)
    for tour in ("trainee", "small_stations", "instructor", "classroom"):
        command = [sys.executable, "-m", "tools.benchmarks.holds", str(files.folder), tour]
        subprocess.run(command, check=True)
