"""Runs PyInstaller."""

import importlib.util
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
NAME = "Banco"


def megabytes_in(folder: Path) -> int:
    files = (it for it in folder.rglob("*") if it.is_file() and not it.is_symlink())
    return round(sum(it.stat().st_size for it in files) / 1e6)


def program_in(folder: Path) -> Path:
    """The one for a console."""
    if sys.platform == "darwin":
        return folder / f"{NAME}.app" / "Contents" / "MacOS" / "banco"
    return folder / NAME / ("banco.exe" if sys.platform == "win32" else "banco")


def build(folder: Path) -> Path:
    if not importlib.util.find_spec("PyInstaller"):
        sys.exit(f'PyInstaller is missing. In {ROOT}, run: python -m pip install -e ".[bundle]"')
    place = folder / NAME
    # PyInstaller empties it, and a user's own files are kept in a folder of just this name.
    if place.exists() and any(place.iterdir()) and not (place / "_internal").is_dir():
        sys.exit(f"{place} exists and is not a bundle: choose another folder.")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as work:
        command = [sys.executable, "-P", "-m", "PyInstaller", "--noconfirm", "--log-level=WARN"]
        command += [f"--distpath={folder}", f"--workpath={work}"]
        path = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
        done = subprocess.run(
            [*command, str(Path(__file__).with_name("banco.spec"))],
            cwd=work,
            env=os.environ | {"PYTHONPATH": path},
            check=False,
        )
    if done.returncode:
        sys.exit(done.returncode)
    shutil.copyfile(ROOT / "docs" / "install.md", place / "install.md")
    return program_in(folder)
