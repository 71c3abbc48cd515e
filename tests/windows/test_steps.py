"""Long work between two windows, inside the event loop, as it is when Banco runs."""

import pytest
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QProgressBar

from app.training.demonstration import worked
from app.training.marking import finish
from app.training.records.finishing import finishing
from app.training.records.folder import records_folder, records_in
from app.training.records.record import read_record
from app.training.sparring import Candidate
from app.training.threaded import in_a_thread
from app.training.work import to_the_end
from app.windows.cabin.window import Cabin
from app.windows.common.dialogs import Dialog
from app.windows.debrief.window import Debrief
from app.windows.start.start_screen import StartScreen
from tests.cabin import shipped

SHIFT = "roccalta-crossing"


def in_the_loop(deed):
    loop = QEventLoop()
    QTimer.singleShot(0, lambda: (deed(), loop.quit()))
    QTimer.singleShot(20_000, loop, loop.quit)
    loop.exec()


@pytest.fixture
def running(manager):
    """A minute into the shift, with one lever pulled."""
    manager.open(SHIFT)
    manager.running.realtime.stop()
    for line in ("lever 5 R", "wait 60"):
        manager.running.realtime.do(line)
    return manager.running


def the_record():
    (path,) = records_in(records_folder())
    return read_record(path)


def bar_of(window):
    (dialog,) = (it for it in window.findChildren(Dialog) if it.findChild(QProgressBar))
    return dialog


def test_a_shift_is_marked_behind_a_bar_and_then_debriefed(qtbot, manager, running):
    def end():
        running.shift.observers.append(lambda _: seen.add(bar_of(manager.window).isVisible()))
        manager.window.ended.emit()
        qtbot.waitUntil(lambda: running.is_ending)

    seen = set()
    in_the_loop(end)
    qtbot.waitUntil(lambda: isinstance(manager.window, Debrief), timeout=20_000)
    assert seen == {True}
    assert the_record().is_finished
    assert the_record().is_intact


def test_a_shift_whose_marking_is_cancelled_resumes_where_it_was_ended(qtbot, manager, running):
    def cancel_once_it_has_run_on():
        def cancel(_):
            if running.shift.now > ended_at:
                running.shift.observers.clear()
                bar_of(manager.window).close_button.click()

        running.shift.observers.append(cancel)
        manager.window.ended.emit()

    ended_at = running.shift.now
    in_the_loop(cancel_once_it_has_run_on)
    qtbot.waitUntil(lambda: isinstance(manager.window, StartScreen), timeout=20_000)
    assert running.shift.now > ended_at
    assert not the_record().is_finished
    assert the_record().replay().now == ended_at


def test_a_rewind_that_is_given_up_leaves_the_shift_as_it_was(qtbot, manager, running):
    def rewind_and_cancel():
        manager.desk.rewind.emit(30_000)
        manager._steps.show_bar()
        bar_of(cabin).close_button.click()

    manager.open_desk()
    cabin = manager.window
    in_the_loop(rewind_and_cancel)
    assert not manager.is_busy
    assert (manager.window, manager.running) == (cabin, running)


def test_of_two_things_opened_at_once_the_later_is_shown(qtbot, manager, running):
    in_the_loop(lambda: (manager.open("roccalta"), manager.open("valmorosa")))
    qtbot.waitUntil(lambda: not manager.is_busy, timeout=20_000)
    assert isinstance(manager.window, Cabin)
    assert manager.running.shift.scenario.station_name == "valmorosa"


def test_a_record_that_fails_in_mid_replay_is_told_of(qtbot, manager, running):
    manager.show_start_screen()
    path = the_record().path
    path.write_text(path.read_text("utf-8").replace("lever 5 R", "lever 99 R"), "utf-8")
    in_the_loop(lambda: manager.open(str(path)))
    qtbot.waitUntil(lambda: not manager.is_busy, timeout=20_000)
    titles = [it.windowTitle() for it in manager.window.findChildren(Dialog) if it.isVisible()]
    assert titles == ["This file cannot be opened"]


@pytest.mark.parametrize("candidate", [Candidate.GOOD, Candidate.SLEEPER, Candidate.RITUALIST])
def test_marking_in_steps_gives_the_same_result(candidate):
    one, other = (worked(shipped("roccalta-exam-1"), candidate=candidate) for _ in range(2))
    assert repr(to_the_end(finishing(one))) == repr(finish(other))


def test_work_in_a_thread_gives_its_answer_or_its_error():
    assert to_the_end(in_a_thread(lambda: 6 * 7)) == 42
    with pytest.raises(ZeroDivisionError):
        to_the_end(in_a_thread(lambda: 1 / 0))
