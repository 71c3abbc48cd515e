"""The outside view in the cabin, on the desk and in the debrief."""

import pytest
from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QPushButton

from app.training.shift import Shift
from app.windows.cabin import camera_director
from app.windows.common.application import application
from interlocking.apparatus import facts
from tests.cabin import shipped
from tests.windows.hands import LEFT
from widgets.outside.subjects import STATION, Subject


def view_of(hands):
    hands.cabin.outside.pane.settle()
    application().processEvents()
    return hands.cabin.outside.pane.view


class Repaints(QObject):
    def __init__(self, widget):
        super().__init__(widget)
        self.regions = []
        widget.installEventFilter(self)

    def eventFilter(self, _, event):
        if event.type() == QEvent.Type.Paint:
            self.regions.append(event.region())
        return False


def test_the_view_is_built_only_after_the_window_is_painted(qtbot, hands_on):
    pane = hands_on("roccalta").cabin.outside.pane
    assert (pane.isVisible(), pane.view) == (True, None)
    qtbot.waitUntil(lambda: pane.view is not None and pane.view.is_refined)


def test_the_camera_goes_to_what_is_worked_and_the_description_follows(hands_on):
    hands = hands_on("roccalta")
    assert view_of(hands).steering.subject == STATION
    hands.realtime.set_pace()
    hands.click_lever("5", "R")
    hands.let_pass(1)
    assert view_of(hands).accessibleDescription().startswith("Points 5: blades moving.")
    hands.let_pass(3)
    assert view_of(hands).accessibleDescription().startswith("Points 5: reverse, to track II.")
    hands.click_lever("4", "i")
    hands.click_lever("1", "a")
    assert view_of(hands).accessibleDescription().startswith("Signal 1: red over yellow.")


def test_a_lesson_shows_what_its_step_speaks_of(qtbot, hands_on, monkeypatch):
    monkeypatch.setattr(camera_director, "DWELL", 0)
    hands = hands_on("roccalta-lesson-01-points")
    assert view_of(hands).steering.subject == ("points", "5")
    for line in ("lever 5 R", "wait 4", "lever 4 i", "lever 5 N", "lever 1 a"):
        hands.realtime.do(line)
    qtbot.wait(5)
    assert view_of(hands).steering.subject == ("signal", "1")  # the train is not yet in sight
    hands.realtime.do("wait 200")
    assert view_of(hands).steering.subject == ("train", "2801")


def test_nothing_is_painted_at_rest_and_what_is_painted_in_motion_is_enough(qtbot, hands_on):
    hands = hands_on("roccalta")
    for line in ("lever 3 i", "lever 1 a", "train 7 at SF", "wait 62"):
        hands.realtime.do(line)
    view = view_of(hands)
    qtbot.wait(20)  # for the window's own first paints
    patched, repaints = view.grab(), Repaints(view)
    qtbot.wait(30)
    assert repaints.regions == []
    for _ in range(12):
        hands.realtime.do("wait 1.5")
        application().processEvents()
        regions, fresh = list(repaints.regions), view.grab()
        repaints.regions.clear()
        with QPainter(patched) as painter:
            for region in regions:
                painter.setClipRegion(region)
                painter.drawPixmap(0, 0, fresh)
        assert patched.toImage() == fresh.toImage()
    assert hands.railway.showing["1"].code == "R"  # so the train has passed through the picture


def test_a_click_sends_the_camera_and_a_drag_and_the_keys_turn_it(qtbot, hands_on):
    hands = hands_on("roccalta")
    hands.cabin.panel.clicked.emit(facts.signal("13i"))
    for popup in filter(None, [application().activePopupWidget()]):
        popup.close()
    view = view_of(hands)
    left, top, _, _ = next(it.plate for it in view.picture.tags if it.subject == ("signal", "13a"))
    qtbot.mouseClick(view, LEFT, pos=QPoint(int(left) + 8, int(top) + 8))
    first = view_of(hands).steering.camera
    assert view.steering.subject == ("signal", "13a")
    qtbot.mousePress(view, LEFT, pos=QPoint(50, 200))
    qtbot.mouseMove(view, QPoint(150, 0))
    qtbot.mouseRelease(view, LEFT, pos=QPoint(150, 0))
    qtbot.keyClick(view, Qt.Key.Key_Plus)
    turned = view_of(hands).steering.camera
    assert (turned.yaw < first.yaw, turned.distance < first.distance) == (True, True)
    assert turned.eye[2] > 1.5
    qtbot.keyClick(view, Qt.Key.Key_Home)
    assert view_of(hands).steering.camera == first


def test_one_can_ride_in_the_cab_while_working_the_levers(hands_on):
    hands = hands_on("roccalta")
    for line in ("train 7 at SF", "wait 30"):
        hands.realtime.do(line)
    menu = hands.cabin.outside.pane.chooser.menu()
    menu.aboutToShow.emit()
    next(it for it in menu.actions() if it.text() == "The cab of train 7").trigger()
    before, head = view_of(hands).steering.camera.eye, hands.railway.traffic.trains["7"].head
    hands.realtime.set_pace()
    hands.click_lever("3", "i")
    hands.let_pass(1, step=0.5)
    run = hands.railway.traffic.trains["7"].head - head
    assert view_of(hands).steering.camera.eye[0] - before[0] == pytest.approx(run, abs=0.01)
    assert run > 10


def test_with_no_camera_motion_it_moves_only_when_sent_and_then_cuts(hands_on):
    hands = hands_on("roccalta")
    hands.cabin.outside.still.trigger()
    view = view_of(hands)
    hands.click_lever("5", "R")
    assert view.steering.subject == STATION
    hands.cabin.outside.pane.send_to(Subject("points", "5"))
    assert (view.steering.subject, view.steering.is_flying) == (("points", "5"), False)
    assert hands.cabin.preferences.is_on("outside_still", default=False)


def test_it_swaps_with_the_panel_goes_away_and_takes_a_window(hands_on):
    cabin = hands_on("roccalta").cabin
    outside = cabin.outside

    def shown():
        return cabin.panel.isVisible(), outside.pane.isVisible(), outside.pane.window() is cabin

    outside.swapped.trigger()
    assert shown() == (False, True, True)
    outside.shown.trigger()
    assert shown() == (True, False, True)
    outside.shown.trigger()
    outside.place.set_detached(True)
    assert shown() == (True, True, False)


def test_it_gives_way_to_a_long_panel_on_a_laptop_until_it_is_asked_for(hands_on):
    hands = hands_on("portoaurelio", size=(1093, 614))
    assert not hands.cabin.outside.pane.isVisible()
    hands.type(Qt.Key.Key_E)
    assert hands.cabin.outside.pane.isVisible()


def test_the_desk_takes_the_view_from_the_cabin_and_shows_what_is_really_there(manager):
    manager.open("roccalta")
    cabin = manager.window
    cabin.outside.place.set_detached(True)
    manager.open_desk()
    assert not cabin.outside.pane.isVisible()
    manager.running.realtime.do("fault wagons 12")
    manager.desk.outside.look_at(facts.circuit("12"))
    manager.desk.outside.settle()
    assert manager.desk.outside.view.accessibleDescription().startswith("Circuit 12: wagons.")


def test_the_debrief_of_an_exam_shows_what_the_dark_circuit_really_was(qtbot, manager):
    manager.work(Shift(shipped("roccalta-exam-1")))
    for line in ("wait 30", "fault wagons 11", "wait 30"):
        manager.running.realtime.do(line)
    manager.window.ended.emit()
    qtbot.waitUntil(lambda: manager.running is None)
    debrief = manager.window
    debrief.story.wrong.findChild(QPushButton).click()
    outside = debrief.replay.outside
    outside.settle()
    assert outside.view.accessibleDescription().startswith("Circuit 11: wagons.")
    debrief.replay.player.seek(0)
    outside.settle()
    assert outside.view.accessibleDescription().startswith("Circuit 11: no vehicles.")
