"""Work behind the windows takes turns, and a paper opens in steps."""

import pytest
from PySide6.QtCore import QObject
from shiboken6 import delete

from app.classroom.paper import Paper
from app.classroom.paper_file import save_paper
from app.windows.common.application import application
from app.windows.common.turns import in_its_turn
from app.windows.start.start_screen import StartScreen
from tests.cabin import shipped
from tests.windows.test_classroom import sit_paper, top_dialog
from tests.windows.test_steps import bar_of, in_the_loop


def test_two_pieces_of_work_never_share_a_turn(qtbot):
    owner, gone, done = QObject(application()), QObject(), []
    in_its_turn(owner, lambda: done.append("first"))
    in_its_turn(gone, lambda: done.append("of a deleted owner"))
    in_its_turn(owner, lambda: done.append("second"))
    delete(gone)
    after_each_turn = []
    while len(done) < 2:
        application().processEvents()
        after_each_turn.append(done.copy())
    assert after_each_turn[-2:] == [["first"], ["first", "second"]]


def test_work_that_fails_does_not_stop_the_rest(qtbot):
    owner, done = QObject(application()), []
    with qtbot.captureExceptions() as errors:
        in_its_turn(owner, lambda: 1 / 0)
        in_its_turn(owner, lambda: done.append("second"))
        qtbot.waitUntil(lambda: bool(done))
    assert [kind for kind, *_ in errors] == [ZeroDivisionError]


@pytest.fixture
def paper(tmp_path):
    save_paper(Paper.of(shipped("roccalta-exam-1")), path := tmp_path / "exam.banco-paper")
    return path


def test_a_paper_cancelled_before_it_is_seen_has_not_been_opened(manager, paper, monkeypatch):
    def cancel_once_its_cabin_is_made(cabin):
        manager._steps.show_bar()
        bar_of(manager.window).close_button.click()
        while True:
            yield 1

    manager.show_start_screen()
    manager._preferences.put("candidate", "Anna")
    with monkeypatch.context() as patch:
        patch.setattr("app.windows.cabin.window.Cabin.preparing", cancel_once_its_cabin_is_made)
        manager.open(str(paper))
        in_the_loop(top_dialog(manager.window).accept_button.click)
        while manager.is_busy:
            application().processEvents()
    assert isinstance(manager.window, StartScreen)
    assert sit_paper(manager, paper, "Anna").shift.helps == set()


def test_a_paper_is_marked_behind_a_bar_that_can_be_seen(manager, paper):
    seat, seen = sit_paper(manager, paper, "Anna"), []
    in_the_loop(lambda: (seat.end(), seen.append(bar_of(seat.cabin).isVisible())))
    assert seen == [True]
