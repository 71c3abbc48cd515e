"""Crossings are moved from the cabin, with the mouse."""

import re
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication, QLineEdit, QMenu

from app.reports.books import all_books, train_register
from app.training.demonstration import steps_of
from app.training.marking import finish
from app.windows.cabin.meeting_order_form import MeetingOrderForm
from app.windows.common.dialogs import Dialog
from app.windows.common.table_dialog import TableDialog
from interlocking.apparatus import facts
from interlocking.vocabulary.commands import (
    AnswerMove,
    AskToMove,
    CallMaintainer,
    Depart,
    GiveMeetingOrder,
    MoveLever,
    ReportDelay,
)
from interlocking.wording import set_language
from tests.cabin import shipped
from tests.windows.hands import LEFT, choose
from tests.windows.test_fit import taller_type, too_large  # noqa: F401

LAPTOP = (1366, 768)
NAMES = {"MO": "Monteoro", "SF": "San Felice", None: "Roccalta"}


def call(hands, *path):
    menu = hands.cabin.side.call.menu()
    menu.popup(hands.cabin.pos())
    choose(hands.qtbot, menu, *path)
    for it in (menu, *menu.findChildren(QMenu)):
        it.hide()


def click_train(hands, number):
    trains = hands.cabin.side.trains.list
    item = trains.item([it.number for it in trains.rows].index(number))
    trains.scrollToItem(item)
    hands.qtbot.mouseClick(trains.viewport(), LEFT, pos=trains.visualItemRect(item).center())


def pick(hands, box, words):
    hands.qtbot.waitUntil(box.isActiveWindow)
    hands.click(box)
    hands.qtbot.wait(QApplication.doubleClickInterval() + 50)  # a list ignores an earlier click
    view = box.view()
    place = view.visualRect(view.model().index(box.findText(words), 0)).center()
    hands.qtbot.mouseMove(view.viewport(), place)
    hands.qtbot.mousePress(view.viewport(), LEFT, pos=place)
    hands.qtbot.mouseRelease(view.viewport(), LEFT, pos=place)
    assert box.currentText() == words


def write_m1(hands, train, place):
    click_train(hands, train)
    hands.click(hands.cabin.side.m1)
    form = hands.dialog(MeetingOrderForm)
    assert (form.number.text(), form.accept_button.isEnabled()) == ("", False)
    pick(hands, form.place, NAMES[place])
    log = hands.cabin.side.log.toPlainText()
    accepted = re.search(r"message (\d+): to your message \d+, agreed", log)
    hands.qtbot.keyClicks(form.number, accepted[1])
    hands.click(form.accept_button)


def give_by_mouse(hands, command):
    match command:
        case MoveLever(lever, position):
            hands.click_lever(lever, position)
        case Depart(train):
            click_train(hands, train)
            hands.click(hands.cabin.side.trains.depart)
        case AskToMove(end):
            call(hands, NAMES[end], "Ask to move there", "Crossing of 2841 and 2836")
        case AnswerMove(_, True):
            hands.click(hands.cabin.request.accept)
        case ReportDelay(end, train, minutes):
            call(hands, NAMES[end], "Report the delay of", train)
            dialog = hands.dialog(Dialog)
            assert not dialog.accept_button.isEnabled()
            hands.qtbot.keyClicks(dialog.findChild(QLineEdit), str(minutes))
            hands.click(dialog.accept_button)
        case GiveMeetingOrder(train, _, place):
            write_m1(hands, train, place)
        case CallMaintainer():
            call(hands, "Maintainer", "Reseal the keys")


def notes(hands):
    return {it.number: it.notes for it in hands.cabin.side.trains.list.rows}


@pytest.mark.parametrize(
    ("drill", "of_2841", "in_timetable"),
    [
        (20, "crosses 2836 at Monteoro", "crosses 2836 at Monteoro (moved from Roccalta)"),
        (22, "+22 min · crosses 2836 here", "crosses 2836 here (moved from Monteoro)"),
    ],
)
def test_a_drill_is_worked_with_the_mouse(hands_on, drill, of_2841, in_timetable):
    hands = hands_on(f"roccalta-drill-{drill}", LAPTOP)
    hands.click(hands.cabin.graph.button)
    for command, _ in steps_of(hands.shift):
        hands.realtime.tick()
        given = len(hands.shift.journal)
        give_by_mouse(hands, command)
        assert [it.command for it in hands.shift.journal[given:]] == [command]
    hands.realtime.tick()
    assert hands.shift.all_trains_worked
    assert notes(hands)["2841"] == (of_2841,)
    assert all_books(hands.cabin.post)[2].rows[0][-1] == [in_timetable]
    register = str(train_register(hands.cabin.post))
    assert all(it in register for it in ("M-42", "I ask for", "agreed", "minutes late", "M-1"))
    assert not any(it.expected for it in hands.cabin.graph.graph.drawn.paths)
    assert finish(hands.shift).mark.score == 100


def test_a_request_stays_in_view_until_it_is_answered(hands_on):
    hands = hands_on("roccalta-drill-22", LAPTOP)
    strip = hands.cabin.request
    hands.skip_until(strip.isVisible)
    hands.click_lever("5", "R")
    assert strip.isVisible()
    assert "to cross at Roccalta" in strip.words.text()
    call(hands, "Monteoro", "Refuse the move")
    assert not strip.isVisible()
    assert notes(hands)["2836"] == ("crosses 2841 at Monteoro",)


@pytest.mark.parametrize("target", ["roccalta-drill-20", "roccalta-crossing"])
def test_the_calls_are_offered_only_where_meetings_are_booked(hands_on, target):
    hands = hands_on(target)
    has_meetings, menus = bool(hands.shift.scenario.meetings), hands.cabin.device_menus
    for device in (facts.line("MO"), facts.train("2841")):
        words = " ".join(it.text() for it in menus.menu_for(device).actions())
        assert ("delay" in words) == bool(re.search("move there|take the", words)) == has_meetings
    assert hands.cabin.side.m1.isVisible() == has_meetings


def test_the_graph_shows_nothing_that_has_not_been_told(hands_on):
    scenario = shipped("roccalta-drill-20")
    (meeting,) = scenario.meetings
    secretive = replace(scenario, cues=(), no_room_at={meeting: ("MO",)})
    pair = [hands_on(it, LAPTOP) for it in (replace(scenario, cues=()), secretive)]

    def pictures(line):
        for hands in pair:
            hands.realtime.do(line)
        return [hands.cabin.graph.graph.plot.grab().toImage() for hands in pair]

    for hands in pair:
        hands.click(hands.cabin.graph.button)
    hands.qtbot.wait(20)
    for line in ("fault circuit 12", "fault tail 2841"):
        assert pair[1].realtime.do(line).ok
    pair[1].railway.traffic.trains["2836"].lateness = 20 * 60_000  # of which no word has come
    before, same = pictures("wait 30")
    assert before == same
    later, same = pictures("wait 30")
    assert before != later == same
    pair[1].realtime.do("delay 2836 10")
    untold, told = pictures("wait 10")
    assert untold != told


def test_the_graph_projects_a_reported_delay(hands_on):
    hands = hands_on("roccalta-drill-20", LAPTOP)
    hands.click(hands.cabin.graph.button)
    hands.realtime.do("wait 70")
    drawn = hands.cabin.graph.graph.drawn
    arrivals = [it.expected[1].t // 60_000 for it in drawn.paths]
    assert (arrivals, drawn.meetings[0].expected) == ([8, 41], (41 * 60_000, None))


@pytest.mark.usefixtures("taller_type")
@pytest.mark.parametrize("language", ["en", "it"])
def test_the_cabin_fits_a_laptop_with_the_graph_and_a_request(manager, language):
    set_language(language)
    manager.open("roccalta-drill-22")
    manager.window.graph.button.click()
    manager.window.pace.do("wait 1000")
    manager.window.side.m1.click()
    assert manager.window.request.isVisible()
    assert too_large() == []


def test_the_handover_is_shown_as_the_shift_opens_and_stays_in_the_books(manager):
    manager.open("roccalta-drill-22")
    (form,) = manager.window.findChildren(TableDialog)
    assert form.isVisible()
    assert "Tb 5" in form.tabs.widget(0).toPlainText()
    assert all_books(manager.window.post)[-1].title == "Handover (M-55)"


def test_the_editor_keeps_meetings_and_handover_and_tells_of_a_lost_train(manager, tmp_path):
    manager.edit("roccalta-drill-22")
    editor = manager.editors.windows[-1]
    before = editor.scenario
    editor.add_train.click()
    editor.write(tmp_path / "mine.toml")
    manager.edit(str(tmp_path / "mine.toml"))
    saved = manager.editors.windows[-1].scenario
    assert (saved.meetings, saved.handover) == (before.meetings, before.handover)
    editor.trains.cell(1, "number").setText("2838")
    editor.check()
    assert 'unknown train "2836"' in str(editor.problems[0].cause)
    editor.meetings.cell(0, "trains").setText("2841, 2838")
    editor.check()
    assert editor.problems == []
    editor.trains.table.selectRow(1)
    editor.remove_trains.click()
    editor.check()
    assert [it.key for it in editor.problems] == [("meetings", 0, "trains")]
