"""A sitting in windows, with a real server on loopback."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QLineEdit, QPushButton

from app.classroom.paper import Paper
from app.classroom.paper_file import save_paper
from app.classroom.set_papers import remarks_on
from app.training.records.folder import records_folder, records_in
from app.training.records.record import read_record
from app.windows.common.preferences import Preferences
from app.windows.shell.window_manager import WindowManager
from interlocking.model import facts
from interlocking.terms import Fault, FaultKind, StartFault
from tests.cabin import shipped
from tests.classroom.school import HERE, commands_in, sitting_of
from tests.windows.hands import LEFT
from tests.windows.test_everyone import unnamed_controls

PATIENCE = 90_000


def top_dialog(window):
    return [it for it in window.findChildren(QDialog) if it.isVisible()][-1]


def choose_folder(window, folder):
    folder.mkdir(exist_ok=True)
    dialog = window.findChildren(QFileDialog)[-1]
    dialog.findChild(QLineEdit).setText(str(folder))
    dialog.accept()


def shows_a_fault(folder):
    return any(b"fault " in it.read_bytes() for it in folder.rglob("*") if it.is_file())


@pytest.fixture
def until(qtbot):
    return lambda is_so: qtbot.waitUntil(lambda: bool(is_so()), timeout=PATIENCE)


@pytest.fixture
def pupil(manager):
    made = WindowManager(Preferences(remembered=False))
    yield made
    made.shut()
    if made.window:
        made.window.close()


@pytest.fixture
def hold(manager, pupil, until, tmp_path):
    def hold(sitting):
        sitting.save(tmp_path / "sitting")
        manager.show_start_screen()
        manager.classroom.open_sitting(manager.window, tmp_path / "sitting")
        (window,) = manager.classroom.windows.values()
        window.open_class(HERE)
        until(lambda: window.tickets.isEnabled())
        pupil.join_class(str(window.host.held.tickets()[1]), "Anna <b>Rossi")
        until(lambda: pupil.classroom.seat)
        return window, pupil.classroom.seat

    yield hold
    for window in manager.classroom.windows.values():
        window.close_class()
        window.close()


def test_a_sitting_is_set_from_a_list_of_names_and_nothing_listens_yet(manager, until, tmp_path):
    manager.hold_a_sitting()
    dialog = top_dialog(manager.window)
    assert unnamed_controls(dialog) == []
    dialog.names.setPlainText("Anna\n\n  Bruno \n")
    dialog.paper.setCurrentIndex(dialog.paper.findData("roccalta-exam-1"))
    dialog.folder.setText(str(tmp_path / "sitting"))
    dialog.accept_button.click()
    until(lambda: manager.classroom.windows)
    (window,) = manager.classroom.windows.values()
    assert [it.name for it in window.room.tiles] == ["Anna", "Bruno"]
    assert not (tmp_path / "sitting" / ".class" / "server.conf").exists()
    window.open.click()
    assert unnamed_controls(window) == []
    window.close()


def test_an_exam_from_start_to_end(qtbot, manager, hold, until, tmp_path):
    window, seat = hold(sitting_of())
    assert seat.cover.heading.text() == "Waiting for the instructor to start"
    assert not seat.clock.do("lever 9 N").ok
    window.start.click()
    until(lambda: not seat.cover.isVisible())
    seat.clock.do("lever 5 R")
    until(lambda: "lever 5" in window.room.tiles[0].latest)
    assert not shows_a_fault(records_folder().parent)

    place = window.room.visualItemRect(window.room.item(0)).center()
    qtbot.mouseClick(window.room.viewport(), LEFT, pos=place)
    desk = window.desk
    seat.clock.do("lever 2 a")
    until(lambda: "Refused" in desk.log.toPlainText())
    until(lambda: window.room.tiles[0].latest.startswith("Refused"))
    until(lambda: desk.frame.levers.columns["5"].handle.position == "R")
    assert not desk.any_fault.isVisible()
    assert unnamed_controls(desk) == unnamed_controls(seat.cabin) == []

    window.message.click()
    top_dialog(window).findChild(QLineEdit).setText("Five <i>minutes")
    top_dialog(window).accept_button.click()
    window.pause.click()
    until(lambda: seat.cover.isVisible())
    assert seat.strip.message.text() == "Instructor: Five <i>minutes"
    seat.clock.set_pace(60)
    assert seat.clock.paused

    window.end.click()
    top_dialog(window).accept_button.click()
    until(lambda: seat.cover.heading.text() == "Handed in")
    (path,) = records_in(window.folder)
    assert commands_in(path) == [(t, str(it)) for t, it in seat.shift.journal]
    desk.project.click()
    until(lambda: window.projector.window)
    assert "Anna" not in window.projector.window.title.accessibleName()
    window.projector.window.name.click()
    assert "Anna <b>Rossi" in window.projector.window.title.accessibleName()

    until(lambda: records_in(records_folder()))
    (his_own,) = records_in(records_folder())
    assert commands_in(his_own) == commands_in(path)
    assert all("stopped" in read_record(it).helps for it in (his_own, path))
    mark = window.room.tiles[0].score
    window.close_class()
    window.close()
    manager.classroom.open_sitting(manager.window, tmp_path / "sitting")
    (reopened,) = manager.classroom.windows.values()
    until(lambda: reopened.room.tiles[0].score == mark)
    assert reopened.room.tiles[0].status == "Handed in · not passed"


def test_in_practice_a_fault_goes_to_one_and_a_train_to_all(hold, until):
    window, seat = hold(sitting_of("roccalta", is_exam=False))
    window.start.click()
    window.open_seat(1)
    window.desk.do(StartFault(fault := Fault(FaultKind.CIRCUIT, "11")))
    window.give.menu().aboutToShow.emit()
    window.give.menu().actions()[0].trigger()
    top_dialog(window).accept_button.click()
    until(lambda: window.desk.faults.count() and window.desk.trains.rows)
    assert list(seat.shift.railway.injector.faults) == [fault]
    assert [it.text.split()[0] for it in window.host.room.seats[2].orders] == ["train"]


def test_a_pupil_works_on_while_the_class_is_closed(hold, until):
    window, seat = hold(sitting_of())
    window.start.click()
    until(lambda: not seat.cover.isVisible())
    window.close()
    assert window.isVisible()
    top_dialog(window).accept_button.click()
    until(lambda: "Out of touch" in seat.strip.touch.text())
    assert seat.clock.do("lever 5 R").ok
    seat.cabin.ended.emit()
    until(lambda: seat.cover.buttons[0].text() == "Hand in…")
    window.open_class(HERE)
    until(lambda: seat.cover.heading.text() == "Handed in")
    assert [it for _, it in commands_in(*records_in(window.folder))] == ["lever 5 R"]


def test_a_mistyped_ticket_and_a_missing_name_can_be_put_right(manager):
    manager.join_class("127.0.0.1/B7K2M-9QXW4-HT3RD-8ZN5D", "Anna")
    dialog = top_dialog(manager.window)
    assert "mistyped" in dialog.status.text()
    assert unnamed_controls(dialog) == []


def sit_paper(manager, path, name):
    manager.open(str(path))
    dialog = top_dialog(manager.window)
    dialog.findChild(QLineEdit).setText(name)
    dialog.accept_button.click()
    return manager.classroom.seat


def test_closing_the_window_in_mid_paper_asks_first(manager, tmp_path):
    save_paper(Paper.of(shipped("roccalta-exam-1")), path := tmp_path / "exam.banco-paper")
    seat = sit_paper(manager, path, "Anna")
    QApplication.sendEvent(seat.cabin.windowHandle(), QCloseEvent())  # as its title bar does
    (question,) = (it for it in seat.cabin.findChildren(QDialog) if it.isVisible())
    question.reject()
    assert seat.cabin.isVisible()
    assert seat.clock.do("lever 5 R").ok


def test_a_paper_is_sat_resumed_and_handed_in_with_no_network(manager, until, tmp_path):
    save_paper(Paper.of(shipped("roccalta-exam-1")), path := tmp_path / "exam.banco-paper")
    sit_paper(manager, path, "Anna").clock.do("lever 5 R")
    assert not shows_a_fault(records_folder().parent)
    manager.show_start_screen()
    seat = sit_paper(manager, path, "Anna")
    assert [str(it.command) for it in seat.shift.journal] == ["lever 5 R"]
    seat.cabin.ended.emit()
    until(lambda: records_in(records_folder()))
    seat.cover.buttons[0].click()
    choose_folder(seat.cabin, tmp_path / "stick")
    (record,) = map(read_record, records_in(tmp_path / "stick"))
    assert (record.path.name[:13], record.helps) == ("Anna_Roccalta", {"interrupted"})
    assert (record.is_finished, remarks_on(record, tmp_path / "stick")) == (True, [])

    again = sit_paper(manager, path, "Anna")
    again.end()
    again.hand_in_as_a_file()
    choose_folder(again.cabin, tmp_path / "second")
    second = read_record(again.handed_in_as)
    assert "opened before" in str(*remarks_on(second, tmp_path))


def test_a_paper_cannot_be_edited(manager, tmp_path):
    save_paper(Paper.of(shipped("roccalta-exam-1")), path := tmp_path / "exam.banco-paper")
    manager.show_start_screen()
    manager.edit(str(path))
    assert (manager.editors.windows, top_dialog(manager.window).windowTitle()) == (
        [],
        "This file cannot be opened",
    )


def test_an_exam_needs_a_name_and_its_debrief_offers_to_hand_it_in(qtbot, manager, until, tmp_path):
    manager.open("roccalta-exam-1")
    dialog = top_dialog(manager.window)
    qtbot.keyClicks(name := dialog.findChild(QLineEdit), "  ")
    qtbot.keyClick(name, Qt.Key.Key_Return)
    assert manager.running is None
    qtbot.keyClicks(name, "Anna\r")
    manager.window.ended.emit()
    until(lambda: manager.running is None)
    manager.window.menuWidget().findChild(QPushButton).click()
    choose_folder(manager.window, tmp_path / "stick")
    (own,), (handed_in,) = records_in(records_folder()), records_in(tmp_path / "stick")
    assert (handed_in.name[:5], handed_in.read_bytes()) == ("Anna_", own.read_bytes())


def test_the_local_desk_shows_levers_block_log_and_findings(qtbot, manager):
    manager.open("roccalta")
    manager.open_desk()
    desk, clock = manager.desk, manager.running.realtime
    for line in (
        "lever 5 R",
        "wait 10",
        "occupy 12",
        "unseal Tb 5 test",
        "key Tb 5",
        "lever 5 N",
    ):
        clock.do(line)
    state = clock.shift.railway.state
    assert desk.frame.levers.columns["5"].handle.position == state[facts.lever("5")] != "R"
    assert desk.truth.detections["10"] == "N"
    assert ("Tb 5" in desk.log.toPlainText(), desk.block.isVisible()) == (True, True)
    assert "dangerous" in desk.findings.list.item(desk.findings.list.count() - 1).text()
    given = len(clock.shift.journal)
    qtbot.keyClick(desk.frame.levers.columns["10"].handle, Qt.Key.Key_Down)
    assert (len(clock.shift.journal), desk.frame.levers.columns["10"].handle.position) == (
        given,
        "N",
    )
