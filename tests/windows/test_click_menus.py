"""A click on a thing offers what can be done about it."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QMenu

from app.windows.cabin.order_form import WrittenOrderForm
from app.windows.common.application import application
from interlocking.apparatus import facts
from tests.windows.hands import LEFT, choose


def click_device(hands, device):
    panel = hands.cabin.panel
    hands.qtbot.mouseClick(panel.viewport(), LEFT, pos=panel.place_of(device))
    return hands.dialog(QMenu)


def last_command(hands):
    return str(hands.shift.journal[-1].command)


@pytest.mark.parametrize(
    ("station", "device", "item", "command"),
    [
        ("portoaurelio", facts.circuit("51"), "Send the pointsman", "pointsman look 51"),
        ("roccalta", facts.detection("6b"), "Have them cranked to R", "pointsman crank 6b R"),
        ("roccalta", facts.barrier("9"), "Have it guarded", "pointsman guard 9"),
        ("roccalta", facts.signal("14"), "Call the maintainer", "maintainer signal 14"),
        ("roccalta", facts.line("SF"), "Is there a train", "phone SF line"),
    ],
)
def test_one_click_and_one_choice_give_the_order(hands_on, station, device, item, command):
    hands = hands_on(station, (1366, 768))
    choose(hands.qtbot, click_device(hands, device), item)
    assert last_command(hands) == command


def test_a_signal_leads_to_its_levers_and_to_an_order_for_the_train_that_it_holds(hands_on):
    hands = hands_on("portoaurelio-shift", (1366, 768))
    hands.cabin.pace.do("wait 400")
    choose(hands.qtbot, click_device(hands, facts.signal("57a")), "Go to lever 54a: Capomerlo→55")
    assert hands.cabin.levers.current.lever.id == "54"
    choose(hands.qtbot, click_device(hands, facts.signal("57a")), "Write an M.40")
    hands.click(hands.dialog(WrittenOrderForm).accept_button)
    assert last_command(hands) == "m40 820 pass 57a"


def test_a_train_has_one_menu_on_the_panel_and_in_the_list(hands_on):
    hands = hands_on("portoaurelio-shift", (1366, 768))
    choose(hands.qtbot, click_device(hands, facts.train("3301")), "Check the tail")
    assert last_command(hands) == "driver 3301 tail"
    trains = hands.cabin.side.trains.list
    dots = trains.menu_button(trains.visualItemRect(trains.item(0))).center()
    hands.qtbot.mouseClick(trains.viewport(), LEFT, pos=dots)
    choose(hands.qtbot, hands.dialog(QMenu), "Give the departure order")
    assert last_command(hands) == "depart 3301"


def test_a_right_click_on_a_lever_reports_it(hands_on):
    hands = hands_on("roccalta")
    handle = hands.handle("1")
    spot = handle.rect().center()
    click = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, spot, handle.mapToGlobal(spot))
    application().sendEvent(handle, click)
    choose(hands.qtbot, hands.dialog(QMenu), "Call the maintainer")
    assert last_command(hands) == "maintainer lever 1"


def test_the_keyboard_reaches_every_devices_menu(hands_on):
    hands = hands_on("serracupa")
    panel, reached = hands.cabin.panel, set()
    panel.setFocus()
    for _ in panel.plan.by_fact:
        hands.type(Qt.Key.Key_Right)
        reached.add(panel.chosen)
    assert reached == panel.plan.by_fact.keys()
    assert {it.kind for it in reached} >= {"circuit", "points", "signal", "crossing", "line"}
    hands.type(Qt.Key.Key_Space)
    assert hands.dialog(QMenu).accessibleName() == hands.cabin.bar.headline


def test_the_keys_keep_working_the_levers_after_a_click_on_a_train_or_the_log(hands_on):
    hands = hands_on("roccalta-crossing")
    side = hands.cabin.side
    hands.cabin.levers.select("3")
    for view in (side.trains.list, side.log):
        place = view.viewport().mapTo(hands.cabin, view.viewport().rect().topLeft())
        hands.qtbot.mouseClick(hands.cabin.windowHandle(), LEFT, pos=place + QPoint(20, 10))
    hands.type(Qt.Key.Key_Up)
    assert hands.handle("3").position == "i"
