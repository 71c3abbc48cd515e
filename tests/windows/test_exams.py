from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QPushButton, QSpinBox, QWidget

from app.classroom.paper_file import read_paper
from app.training.exams import make_exam
from app.windows.classroom.preview_dialog import PreviewDialog
from app.windows.common.dialogs import Dialog
from app.windows.common.work_dialog import WorkDialog
from app.windows.start.exam_dialogs import ask_for_exam
from tests.cabin import shipped
from tests.windows.hands import LEFT, save_as


def begin_making(qtbot, made):
    qtbot.addWidget(parent := QWidget())
    ask_for_exam(parent, shipped("roccalta"), made.append)
    question = parent.findChild(Dialog)
    for box in question.findChildren(QSpinBox):
        box.setValue(1)
    qtbot.mouseClick(question.accept_button, LEFT)
    return parent, parent.findChild(WorkDialog)


def test_an_exam_is_made_in_a_window_that_stays_alive_and_is_saved_or_sat(qtbot, tmp_path):
    made, shares = [], set()
    parent, making = begin_making(qtbot, made)
    watcher = QTimer(making)
    watcher.timeout.connect(lambda: shares.add(making.progress.value()))
    watcher.start()
    qtbot.waitUntil(lambda: bool(parent.findChild(PreviewDialog)), timeout=120_000)
    assert len(shares) > 3
    preview = parent.findChild(PreviewDialog)
    buttons = {it.text(): it for it in preview.findChildren(QPushButton)}
    buttons["Save the paper…"].click()
    save_as(preview, path := tmp_path / "exam.banco-paper")
    buttons["Sit it here"].click()
    assert made[0].source == make_exam(shipped("roccalta"), 1, 1).text
    saved = read_paper(path).read()
    assert (saved.cues, saved.title != made[0].title) == (made[0].cues, True)


def test_cancelling_abandons_the_exam(qtbot):
    made = []
    _parent, making = begin_making(qtbot, made)
    qtbot.mouseClick(making.close_button, LEFT)
    assert not any(timer.isActive() for timer in making.findChildren(QTimer))
    assert made == []


def test_the_clock_runs_by_itself_until_a_speed_is_chosen(hands_on):
    hands = hands_on("roccalta-exam-1")
    top, pace = hands.cabin.top, hands.cabin.pace
    pace.set_pace()
    hands.let_pass(6)
    assert (top.automatic.text(), hands.shift.now > 40_000) == ("Auto 20×", True)
    hands.click(top.speeds[1])
    before = hands.shift.now
    hands.let_pass(2)
    assert abs(hands.shift.now - before - 2000) < 50
    assert (top.automatic.isChecked(), top.speeds[1].isChecked()) == (False, True)
    hands.click(top.automatic)
    assert (pace.speed, top.automatic.isChecked()) == (20, True)


def test_free_practice_has_no_automatic_clock_unless_it_is_asked_for(hands_on):
    cabin = hands_on("roccalta").cabin
    assert (cabin.pace.is_automatic, cabin.top.automatic.isVisible()) == (False, True)
