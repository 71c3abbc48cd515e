import multiprocessing
import os
import random
import shutil
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QLabel, QPlainTextEdit

from app import crash_report
from app.training.demonstration import steps_of, worked
from app.training.records.folder import records_folder, records_in
from app.training.records.record import read_record
from app.training.shift import Shift
from app.windows.common.application import application
from app.windows.common.dialogs import Dialog
from app.windows.common.preferences import Preferences
from app.windows.shell.window_manager import WindowManager
from interlocking import InputError
from tests.cabin import shipped

EXAM = "valmorosa-exam-2"


def sit_the_exam(home, pipe):
    """In a process of its own. It tells of each command once the window has answered it."""
    os.environ["XDG_DATA_HOME"] = home
    app, manager = application(), WindowManager(Preferences(remembered=False))
    manager.work(shift := Shift(shipped(EXAM)))
    manager.window.pace.stop()
    for command, _ in steps_of(shift):
        manager.window.pace.do(str(command))
        pipe.send(str(command))
        app.processEvents()
    time.sleep(60)


@pytest.mark.skipif(sys.platform == "win32", reason="it forks")
def test_an_exam_killed_fifty_times_keeps_every_acknowledged_command(tmp_path):
    forks, chance = multiprocessing.get_context("forkserver"), random.Random(8)
    forks.set_forkserver_preload([__name__])
    whole = worked(shipped(EXAM))
    for attempt in range(50):
        ours, theirs = forks.Pipe(duplex=False)
        process = forks.Process(target=sit_the_exam, args=(str(tmp_path / str(attempt)), theirs))
        process.start()
        theirs.close()  # so that a child that dies fails the test, and does not hang it
        acknowledged = [ours.recv() for _ in range(chance.randrange(1, len(whole.journal)))]
        time.sleep(chance.random() / 200)
        process.kill()
        process.join()
        with suppress(EOFError):
            while True:
                acknowledged.append(ours.recv())
        (path,) = (tmp_path / str(attempt)).rglob("*.banco")
        if attempt % 2:  # as a power cut would leave it
            path.write_bytes(path.read_bytes() + b'{"t": 99, "do": "lev')
        journal = read_record(path).replay().journal
        assert [str(it.command) for it in journal[: len(acknowledged)]] == acknowledged
        assert journal == whole.journal[: len(journal)]


def messages(window):
    dialogs = (it for it in window.findChildren(Dialog) if it.isVisible())
    return [f"{it.windowTitle()}: {it.findChild(QPlainTextEdit).toPlainText()}" for it in dialogs]


def assert_told_once_and_goes_on(manager, reason):
    assert [manager.window.pace.do(line).ok for line in ("lever 3 i", "lever 1 a")] == [True, True]
    assert messages(manager.window) == [
        f"The shift goes on, but is not being recorded: The record cannot be written: {reason}."
    ]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="it needs a device that is always full")
def test_a_full_disk(manager):
    manager.open("roccalta")
    with Path("/dev/full").open("w") as full:
        os.dup2(full.fileno(), manager.running._keeper._recorder._file.fileno())
    assert_told_once_and_goes_on(manager, "No space left on device")


def test_a_folder_that_cannot_be_written(manager, monkeypatch):
    def refuse(*_, **__):  # permissions would not stop root
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr("tempfile.mkstemp", refuse)
    manager.open("roccalta")
    assert_told_once_and_goes_on(manager, "Permission denied")


def test_a_second_copy_leaves_a_running_shift_alone_and_may_resume_it_afterwards(manager):
    manager.open("roccalta-crossing")
    manager.window.pace.do("lever 3 i")
    (path,) = records_in(records_folder())
    second = WindowManager(Preferences(remembered=False))
    with pytest.raises(InputError, match="being worked in another window"):
        second.open_record(read_record(path))
    manager.show_start_screen()
    second.open_record(read_record(path))
    assert [str(it.command) for it in second.window.pace.shift.journal] == ["lever 3 i"]
    second.shut()
    second.window.close()


def test_two_copies_keep_each_others_settings():
    one, other = Preferences(), Preferences()
    one.put("volume", "10")
    other.put("candidate", "Rossi, M.")
    del one, other
    assert (Preferences().get("volume"), Preferences().get("candidate")) == ("10", "Rossi, M.")


def test_an_unexpected_exception_is_logged_and_shown_once_with_the_record_safe(
    qtbot, manager, monkeypatch
):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    crash_report.report_to(manager.tell_of_crash)
    manager.open("roccalta")
    manager.window.pace.do("lever 3 i")
    for _ in range(2):
        QTimer.singleShot(0, lambda: 1 / 0)
    qtbot.waitUntil(lambda: crash_report.log_path().exists())
    (message,) = messages(manager.window)
    assert "division by zero" in message
    assert str(crash_report.log_path()) in message
    assert "Traceback" in crash_report.log_path().read_text()
    assert manager.window.pace.paused
    (path,) = records_in(records_folder())
    assert [str(it.command) for it in read_record(path).replay().journal] == ["lever 3 i"]


def locked_by_another_computer(name, tmp_path):
    path = shutil.copy(Path(__file__).parents[1] / "formats" / "1" / name, tmp_path)
    Path(f"{path}.lock").write_text("4242\npython3\naula-07\n0123456789abcdef\nfedcba\n")
    return path


def test_a_lock_from_another_computer_names_it_and_can_be_overridden(manager, tmp_path):
    manager.open(locked_by_another_computer("unfinished.banco", tmp_path))
    (question,) = manager.window.findChildren(Dialog)
    assert any("aula-07" in label.text() for label in question.findChildren(QLabel))
    assert manager.running is None
    question.accept()
    assert manager.running.shift.journal


def test_a_lock_never_bars_a_finished_record(manager, tmp_path):
    manager.open(locked_by_another_computer("known-wagons.banco", tmp_path))
    assert manager.window.heading == "Not passed: 60 out of 100"
