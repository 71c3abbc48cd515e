"""`banco shortcut`: puts Banco in the desktop's menu, and has it open its files, for this user."""

import re
import subprocess
import sys
from argparse import Namespace
from contextlib import suppress
from importlib import resources
from pathlib import Path
from xml.sax.saxutils import escape

import platformdirs

from app.launch import desktop_command
from app.training.paper_mark import PAPER_SUFFIX, TICKET_SUFFIX
from app.training.records.folder import SUFFIX
from interlocking.inputs import reason_for, refusal, write_whole
from interlocking.wording import Text, tr

_SUFFIXES = (SUFFIX, PAPER_SUFFIX, TICKET_SUFFIX)
_MEDIA_TYPE = "application/x-banco"  # as in banco.desktop
_PROGRAM_ID = "Banco.File"


def add_to_menu(_: Namespace) -> int:
    if sys.platform == "darwin":
        raise refusal("banco", Text("on this system, make a shortcut to the program banco-window"))
    try:
        made = _on_windows() if sys.platform == "win32" else _on_linux()
    except OSError as error:
        path = Path(error.filename or "banco")
        cause = Text("the file cannot be written: {reason}", reason=reason_for(error, path))
        raise refusal(path, cause) from None
    print(*made, sep="\n")
    return 0


def _asset(name: str) -> Path:
    return Path(str(resources.files("assets") / name))


def _quoted(argument: str) -> str:
    """By the Desktop Entry Specification: once for the shell's signs, and once as a string."""
    escaped = re.sub(r'["`$\\]', r"\\\g<0>", argument)
    return '"' + escaped.replace("\\", "\\\\").replace("%", "%%") + '"'


def _on_linux() -> list[Path]:
    program, *arguments = desktop_command()
    menu, types = platformdirs.user_data_path("applications"), platformdirs.user_data_path("mime")
    lines = {"Exec": " ".join([_quoted(program), *arguments, "%f"]), "Icon": _asset("banco.png")}
    entry = ""
    for line in _asset("banco.desktop").read_text("utf-8").splitlines():
        key = line.partition("=")[0]
        entry += f"{key}={lines[key]}\n" if key in lines else f"{line}\n"
    patterns = "".join(f'<glob pattern="*{it}"/>' for it in _SUFFIXES)
    media_type = (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">'
        f'<mime-type type="{_MEDIA_TYPE}"><comment>{escape(tr("Banco file"))}</comment>{patterns}'
        "</mime-type></mime-info>\n"
    )
    for path, text in ((menu / "banco.desktop", entry), (types / "packages/banco.xml", media_type)):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, text.encode())
    for tool, folder in (("update-mime-database", types), ("update-desktop-database", menu)):
        with suppress(OSError):  # a desktop that lacks the tool has no such database
            subprocess.run([tool, folder], capture_output=True, check=False)
    return [menu / "banco.desktop"]


def _on_windows() -> list[Path]:
    from app.cli import windows_shell

    (program, *arguments), icon = desktop_command(), _asset("banco.ico")
    words = subprocess.list2cmdline(arguments)
    folders = (platformdirs.user_applications_path(), platformdirs.user_desktop_path())
    links = [it / "Banco.lnk" for it in folders]
    for link in links:
        link.parent.mkdir(parents=True, exist_ok=True)
        windows_shell.save_link(link, program, words, icon)
    windows_shell.register(
        dict.fromkeys(_SUFFIXES, _PROGRAM_ID)
        | {
            _PROGRAM_ID: tr("Banco file"),
            rf"{_PROGRAM_ID}\DefaultIcon": str(icon),
            rf"{_PROGRAM_ID}\shell\open\command": f'"{program}" {words} "%1"',
        }
    )
    return links
