"""`banco shortcut`: puts Banco in the desktop's menu, for this user."""

import re
import sys
from argparse import Namespace
from importlib import resources

import platformdirs

from interlocking.inputs import refusal, write_whole
from interlocking.wording import Text


def _quoted(argument: str) -> str:
    """By the Desktop Entry Specification: once for the shell's signs, and once as a string."""
    escaped = re.sub(r'["`$\\]', r"\\\g<0>", argument)
    return '"' + escaped.replace("\\", "\\\\").replace("%", "%%") + '"'


def add_to_menu(_: Namespace) -> int:
    if sys.platform in ("win32", "darwin"):
        raise refusal("banco", Text("on this system, make a shortcut to the program banco-window"))
    assets, path = resources.files("assets"), platformdirs.user_data_path("applications")
    lines = {"Exec": f"{_quoted(sys.executable)} -P -m app.cli.main", "Icon": assets / "banco.png"}
    entry = (assets / "banco.desktop").read_text("utf-8")
    for key, value in lines.items():
        entry = entry.replace(f"{key}=banco\n", f"{key}={value}\n")
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise refusal(
            path, Text("the file cannot be written: {reason}", reason=error.strerror)
        ) from None
    write_whole(path / "banco.desktop", entry.encode())
    print(path / "banco.desktop")
    return 0
