import os
import subprocess
import sys
import threading

import pytest
from PySide6.QtWidgets import QPlainTextEdit

from app import crash_report, current_folder
from app.cli import no_console
from app.cli.main import main
from app.windows.common import dialogs
from app.windows.common.application import application
from app.windows.shell.crash_notice import CrashRelay
from tests.cli.processes import environment


@pytest.fixture(autouse=True)
def _hooks_put_back(monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(threading, "excepthook", threading.excepthook)


@pytest.fixture
def by_double_click(monkeypatch, qtbot):
    """As under pythonw. It gives the exit status, and the words of each dialog."""
    shown = []
    monkeypatch.setattr(current_folder, "shut_out", lambda: None)
    monkeypatch.setattr("gc.set_threshold", lambda _: None)
    monkeypatch.setattr(
        dialogs.Dialog,
        "exec",
        lambda it: (shown.append(it.findChild(QPlainTextEdit).toPlainText()), it.reject()),
    )

    def start(*arguments):
        with monkeypatch.context() as patch:
            patch.setattr(sys, "argv", ["banco-window", *map(str, arguments)])
            for stream in ("stdin", "stdout", "stderr"):
                patch.setattr(sys, stream, None)
            return main(), shown

    return start


def test_a_bad_file(by_double_click, tmp_path):
    (path := tmp_path / "mia.toml").write_text("\nname = ")
    status, (words,) = by_double_click(path)
    assert (status, words.startswith(f"{path}:2: ")) == (2, True)


def test_a_wrong_flag(by_double_click):
    status, (words,) = by_double_click("--nonsense")
    assert (status, "--nonsense" in words) == (2, True)


def test_an_error_of_our_own(by_double_click, monkeypatch):
    monkeypatch.setattr("app.cli.windows.open_window", lambda _: 1 / 0)
    status, (words,) = by_double_click()
    assert (status, "ZeroDivisionError" in words, "banco.log" in words) == (70, True, True)


def test_success_opens_no_dialog(by_double_click):
    assert by_double_click("commands") == (0, [])


def test_with_no_qt_the_system_shows_it(by_double_click, monkeypatch):
    monkeypatch.setitem(sys.modules, "PySide6.QtCore", None)
    monkeypatch.setattr(no_console, "_show_with_the_system", (told := []).append)
    assert by_double_click("gone.toml") == (2, [])
    assert told == ["gone.toml:1: there is no such file"]


def test_a_damaged_installation_says_what_is_missing():
    code = (
        "import sys; sys.modules['pydantic'] = None; sys.argv[1:] = ['--no-console']; "
        "from app.cli import main, no_console; no_console._show_with_the_system = print; "
        "sys.exit(main.main())"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, env=environment())
    assert (done.returncode, b"pydantic" in done.stdout) == (70, True)


@pytest.mark.skipif(
    sys.platform == "win32", reason="there, a program with no console has no stream"
)
def test_errors_that_go_nowhere_get_a_dialog_after_a_double_click_but_not_in_a_script(monkeypatch):
    with open(os.devnull, "w") as nowhere:  # noqa: PTH123
        monkeypatch.setattr(sys, "stderr", nowhere)
        starts = ([], [__file__], ["check", __file__], ["list"])
        assert list(map(no_console._has_no_console, starts)) == [True, True, False, False]


def test_an_error_in_another_thread_is_told_in_the_windows_own(qtbot):
    told = []
    relay = CrashRelay(application(), lambda it: told.append((it, threading.current_thread())))
    crash_report.report_to(relay.crashed.emit)
    threading.Thread(target=lambda: 1 / 0).start()
    qtbot.waitUntil(lambda: bool(told))
    assert ("ZeroDivisionError" in told[0][0], told[0][1]) == (True, threading.main_thread())
