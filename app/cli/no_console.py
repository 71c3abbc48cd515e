"""Started from an icon, Banco has no console: what it would have printed there goes in a dialog."""

import io
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, suppress
from dataclasses import dataclass

from app.launch import NO_CONSOLE_FLAG

LONGEST = 8000  # letters
UNSEEN_FOR = 3000  # milliseconds, on a screen that does not exist, where nobody can close it


@dataclass
class Ending:
    """How the command ended."""

    status: int = 0


@contextmanager
def errors_in_a_dialog(argv: Sequence[str]) -> Iterator[Ending]:
    ending = Ending()
    if not _has_no_console(argv):
        yield ending
        return
    said = io.StringIO()
    try:
        with redirect_stderr(said):
            yield ending
    except SystemExit as stop:
        ending.status = stop.code if isinstance(stop.code, int) else bool(stop.code)
    if words := said.getvalue().strip():
        with suppress(OSError, AttributeError):  # the desktop may keep a journal of it
            sys.stderr.write(f"{words}\n")
        if ending.status:
            _show(words[-LONGEST:])


def _has_no_console(argv: Sequence[str]) -> bool:
    if NO_CONSOLE_FLAG in argv or (sys.stdout is None and sys.stderr is None):
        return True
    # A script may send errors nowhere on purpose, and must not be held up. A double click gives
    # no arguments, or one file.
    is_a_double_click = not argv or (len(argv) == 1 and os.path.lexists(argv[0]))
    return is_a_double_click and _errors_go_unread()


def _errors_go_unread() -> bool:
    """Desktops send them nowhere, to systemd's journal, or to a hidden file."""
    try:
        errors = os.fstat(sys.stderr.fileno())
    except (OSError, AttributeError, ValueError):
        return sys.stderr is None
    if sys.platform == "win32":
        import ctypes

        # A console that was opened for Banco alone closes with it, before it can be read.
        users = ctypes.windll.kernel32.GetConsoleProcessList((ctypes.c_ulong * 1)(), 1)
        return sys.stderr.isatty() and int(users) == 1
    for place in (os.devnull, "~/.xsession-errors"):
        with suppress(OSError):
            if os.path.samestat(errors, os.stat(os.path.expanduser(place))):  # noqa: PTH111, PTH116
                return True
    return os.environ.get("JOURNAL_STREAM") == f"{errors.st_dev}:{errors.st_ino}"


def _show(words: str) -> None:
    with suppress(Exception):  # the error may well be that Qt, or Banco itself, cannot be loaded
        if _show_with_qt(words):
            return
    _show_with_the_system(words)


def _show_with_qt(words: str) -> bool:
    from app.cli.display import missing_for_windows

    if missing_for_windows(needs_display=True):
        return False
    from PySide6.QtCore import QTimer

    from app.windows.common import dialogs
    from app.windows.common.application import application
    from interlocking.wording import tr
    from widgets import theme

    is_unseen = application().platformName() in ("offscreen", "minimal")
    dialog = dialogs.tell(None, tr("Banco cannot go on"), words)
    dialog.setStyleSheet(theme.style_sheet(1.0))  # it has no window to take it from
    dialog.fit(95, 14)
    if is_unseen:
        QTimer.singleShot(UNSEEN_FOR, dialog, dialog.reject)
    dialog.exec()
    return True


def _show_with_the_system(words: str) -> None:
    if sys.platform == "win32":
        import ctypes

        error_icon = 0x10
        ctypes.windll.user32.MessageBoxW(None, words, "Banco", error_icon)
    else:
        import subprocess

        alert = ("-e", "on run argv", "-e", 'display alert "Banco" message item 1 of argv')
        for command in (
            ["osascript", *alert, "-e", "end run", "--", words],
            ["zenity", "--error", "--no-markup", "--title=Banco", f"--text={words}"],
            ["kdialog", "--title=Banco", f"--error={words}"],
            ["xmessage", "-center", f"Banco: {words}"],
        ):
            with suppress(OSError):
                subprocess.run(command, check=False)
                return
