"""Porto Aurelio, with its 64 levers and 7 trains, on a laptop."""

import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from app.training import dirigente
from app.training.marking import finish
from app.training.scenario import Scenario
from app.windows.common.application import application
from interlocking.apparatus import facts
from interlocking.apparatus.ace.frame import Frame
from interlocking.indications import readings_at_rest
from interlocking.vocabulary.commands import Depart, MoveLever
from tests.cabin import STATIONS, shipped, station_from
from tests.windows.hands import LEFT, Hands
from tools.benchmarks.generated import station_of
from widgets import theme
from widgets.apparatus import Apparatus
from widgets.panel.items import LabelItem

LAPTOP, DESKTOP = (1366, 768), (1920, 1080)


def is_in_view(widget):
    parent = widget.parentWidget()
    while parent and parent.rect().contains(QRect(widget.mapTo(parent, QPoint()), widget.size())):
        parent = parent.parentWidget()
    return widget.isVisible() and parent is None


def levers_in_view(cabin):
    cabin.levers.come_to_rest()
    return [name for name, column in cabin.levers.columns.items() if is_in_view(column)]


def click_on_screen(widget, spot=None):
    """Through the window, as the system sends it: it reaches only what is really there."""
    window, spot = widget.window(), widget.rect().center() if spot is None else spot
    place = widget.mapTo(window, spot)
    assert window.childAt(place) is widget
    QTest.mouseClick(window.windowHandle(), LEFT, pos=place)


def test_the_shift_is_worked_to_its_end_with_the_mouse_and_no_scrolling(hands_on):
    hands = hands_on("portoaurelio-shift", LAPTOP)
    cabin, trains, offsets = hands.cabin, hands.cabin.side.trains, set()
    hands.click(cabin.top.speeds[60])
    while (step := dirigente.next_step(cabin.post)) or not hands.shift.all_trains_worked:
        assert not hands.shift.is_over
        match step and step.command:
            case None:
                hands.let_pass(0.1, step=0.1)
            case MoveLever(lever, position):
                if not is_in_view(hands.handle(lever)):
                    click_on_screen(cabin.what_now)
                    cabin.levers.come_to_rest()  # the glide, without the wait
                handle = hands.handle(lever)
                click_on_screen(handle, handle.place_of(position).toPoint())
                offsets.add(cabin.levers.horizontalScrollBar().value())
            case Depart(train):
                row = trains.list.item([it.number for it in trains.list.rows].index(train))
                click_on_screen(trains.list.viewport(), trains.list.visualItemRect(row).center())
                click_on_screen(trains.depart)
            case other:
                pytest.fail(f"the shift should not need {other}")
        assert not step or hands.shift.journal[-1].command == step.command
    assert len(offsets) > 3
    assert [event for event in hands.shift.events.as_events() if event.kind == "refused"] == []
    mark = finish(hands.shift).mark
    assert (mark.passed, mark.findings) == (True, [])


def test_the_overview_shows_every_lever_and_a_click_goes_to_one(hands_on):
    hands = hands_on("portoaurelio", LAPTOP)
    cabin, overview = hands.cabin, hands.cabin.levers.overview
    place = overview.place_of("40").toRect()
    at_rest = overview.grab(place).toImage()
    cabin.pace.do("lever 40 R")
    cabin.levers.select("1")
    assert "40" not in levers_in_view(cabin)
    assert overview.grab(place).toImage() != at_rest
    click_on_screen(overview, overview.place_of("56").center().toPoint())
    assert ("56" in levers_in_view(cabin), hands.handle("56").hasFocus()) == (True, True)
    hands.type(Qt.Key.Key_PageUp)
    assert cabin.levers.current.lever.id in levers_in_view(cabin)[:3]


def test_two_rows_show_the_whole_frame_where_they_fit(hands_on):
    cabin = hands_on("portoaurelio", DESKTOP).cabin
    assert (cabin.levers.arrangement.rows, len(levers_in_view(cabin))) == (2, 64)


def test_a_refusal_brings_the_lever_that_it_blames_into_view_once_the_hand_lets_go(hands_on):
    hands = hands_on("portoaurelio", LAPTOP)
    cabin, handle = hands.cabin, hands.handle("44")
    cabin.pace.do("lever 16 a")
    cabin.levers.select("44")
    hands.qtbot.mousePress(handle, LEFT, pos=handle.place_of("N").toPoint())
    hands.qtbot.mouseMove(handle, handle.place_of("R").toPoint())
    assert (hands.handle("16").mark, "44" in levers_in_view(cabin)) == (theme.BLAME, True)
    hands.qtbot.mouseRelease(handle, LEFT, pos=handle.place_of("R").toPoint())
    assert "16" in levers_in_view(cabin)
    cabin.levers.select("64")
    cabin.pace.do("wait 1")
    assert "64" in levers_in_view(cabin)


def test_the_second_click_on_a_locked_lever_does_not_pull_the_one_that_took_its_place(hands_on):
    hands = hands_on("portoaurelio", LAPTOP)
    handle = hands.handle("16")
    hands.qtbot.mouseDClick(handle, LEFT, pos=handle.place_of("a").toPoint())
    hands.qtbot.mouseRelease(handle, LEFT, pos=handle.place_of("a").toPoint())
    assert hands.shift.journal == []


def test_the_demonstration_and_a_lessons_step_keep_their_levers_in_view(hands_on):
    hands = hands_on("portoaurelio-shift", LAPTOP)
    hands.cabin.pace.do("wait 200")
    hands.realtime.set_pace()
    for _ in range(4):
        hands.cabin.coach.demonstrate_one_move()
        assert hands.shift.journal[-1].command.lever in levers_in_view(hands.cabin)
    cabin = hands_on("roccalta-lesson-01-points", LAPTOP).cabin
    cabin.levers.zoom(2)
    for line in ("lever 5 R", "wait 4", "lever 4 i", "lever 5 N", "lever 1 a", "wait 400"):
        cabin.pace.do(line)
    cabin.levers.select("14")
    assert "1" not in levers_in_view(cabin)
    cabin.coach.tutor.turn_the_page()  # to the step that has lever 1 put back
    assert "1" in levers_in_view(cabin)


@pytest.mark.parametrize(("size", "pixel"), [(LAPTOP, 1), ((1093, 570), 1.25)])
def test_every_panel_opens_whole_and_legible(hands_on, size, pixel):
    for name in STATIONS:
        panel = hands_on(name, size).cabin.panel
        whole = panel.mapFromScene(panel.sceneRect()).boundingRect()
        assert panel.viewport().rect().adjusted(-1, -1, 1, 1).contains(whole), name
        smallest = min(it.height for it in panel.plan.items if isinstance(it, LabelItem))
        assert smallest * panel.transform().m11() * pixel >= 9.5, name
        assert panel.plan.clashes == 0, name


def test_a_long_station_leaves_less_room_beside_its_panel_than_a_short_one(qtbot):
    def room_beside(station):
        apparatus = Apparatus(frame := Frame(shipped(station).station))
        apparatus.show_readings(readings_at_rest(frame))
        apparatus.put_beside_panel(beside := QWidget())
        apparatus.resize(1060, 640)
        qtbot.addWidget(apparatus)
        apparatus.show()
        return beside.width()

    assert 200 < room_beside("portoaurelio") < 250 < 350 < room_beside("roccalta")


def test_a_station_too_long_to_read_whole_scrolls_to_what_is_named(hands_on):
    cabin = hands_on(Scenario.practice(station_from(station_of(4))), LAPTOP).cabin
    panel = cabin.panel
    last = max(
        (it for it in panel.plan.by_fact if it.kind == "signal"),
        key=lambda it: panel.place_of(it).x(),
    )
    assert not panel.viewport().rect().contains(panel.place_of(last))
    cabin.apparatus.reveal([last])
    assert panel.viewport().rect().contains(panel.place_of(last))


def test_trains_that_need_the_dirigente_come_first_and_all_seven_show(hands_on):
    cabin = hands_on("portoaurelio-shift", LAPTOP).cabin
    trains = cabin.side.trains.list
    cabin.pace.do("wait 404")
    assert [(it.number, it.status.split()[0]) for it in trains.rows[:4]] == [
        ("820", "held"),
        ("821", "approaching"),
        ("3301", "18:04"),
        ("7701", "18:16"),
    ]
    assert trains.verticalScrollBar().maximum() == 0


def test_the_instruments_fold_away_while_the_assistant_works_them(hands_on):
    hands = hands_on("portoaurelio", LAPTOP)
    block = hands.cabin.side.block
    handle, key = block.instruments["daSA"].handles["Mc"], block.instruments["daSA"].key
    assert not handle.isVisible()
    assert all(map(is_in_view, block.instruments.values()))
    hands.click(block.assistant)
    assert handle.isVisible()
    hands.click(block.assistant)
    assert not handle.isVisible()
    block.reveal(facts.key(key.key))
    hands.qtbot.waitUntil(lambda: is_in_view(key))


def test_the_frame_takes_a_window_of_its_own_and_keeps_it_in_the_next_cabin(qtbot, manager):
    manager.open("portoaurelio")
    manager.window.resize(*LAPTOP)
    hands = Hands(qtbot, manager.window)
    cabin, place = hands.cabin, hands.cabin.apparatus.frame_place
    height = cabin.panel.height()
    cabin.menu.screens.actions()[1].trigger()
    application().processEvents()
    assert cabin.levers.window() is place.own_window
    assert cabin.panel.height() > 1.8 * height
    for key in ("1", "6", Qt.Key.Key_Down):
        qtbot.keyClick(cabin, key)
    assert hands.handle("16").position == "a"
    cabin.menu.language_chosen.emit("it")
    place = manager.window.apparatus.frame_place
    assert place.own_window.isVisible()
    place.own_window.close()
    assert manager.window.levers.window() is manager.window
    assert not any(it.isChecked() for it in manager.window.menu.screens.actions())
