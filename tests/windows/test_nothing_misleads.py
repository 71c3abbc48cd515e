"""The cabin neither hides what a pupil must see, nor moves what he is about to click."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QApplication

from app.reports.books import fault_book
from app.reports.lesson_words import film_caption
from app.training.demonstration import steps_of
from interlocking.model import facts
from interlocking.terms import BlockMove, MoveLever, Position, TurnHandle
from tests.cabin import scenario_with, shipped
from tests.windows.hands import submenu_of
from widgets import theme
from widgets.glossary.mentions import terms_in
from widgets.outside import tags
from widgets.outside.subjects import Subject

FIRST = "roccalta-lesson-01-points"


def test_a_route_is_not_drawn_over_a_dark_circuit(hands_on):
    hands = hands_on("roccalta-lesson-16-wagons")
    hands.realtime.do("wait 1")
    hands.realtime.do("lever 3 i")
    drawn = hands.cabin.panel.scene().set_routes
    assert {it.circuit for it in drawn.covered} == {"11", "I"}
    hands.realtime.do("pointsman clear 12")
    hands.realtime.do("wait 300")
    assert "12" in {it.circuit for it in drawn.covered}


def test_the_pointsmans_picture_leaves_the_panel_as_it_was(hands_on):
    hands = hands_on("roccalta-lesson-16-wagons", size=(1366, 768))
    panel, circuit = hands.cabin.panel, facts.circuit("12")
    before = panel.size(), panel.place_of(circuit)
    for line in ("pointsman look 12", "wait 61"):
        hands.realtime.do(line)
    QApplication.processEvents()
    assert hands.cabin.outside.pane.isVisible()
    assert (panel.size(), panel.place_of(circuit)) == before
    hands.realtime.do("wait 301")
    assert not hands.cabin.outside.pane.isVisible()


def test_the_pupil_is_told_that_tz_has_lit_the_chiamata(hands_on):
    hands = hands_on("roccalta")
    for line in ("lever 3 i", "lever 1 a", "fault circuit 11", "unseal Tz 1 cdb", "key Tz 1"):
        hands.realtime.do(line)
    assert hands.cabin.bar.detail.startswith("The chiamata of signal 1 is lit.")


def test_a_step_rings_its_points_and_nothing_that_was_pointed_at_before(hands_on):
    cabin = hands_on(FIRST).cabin
    marks = dict.fromkeys([facts.lever("5"), facts.detection("5")], theme.GOOD)
    assert cabin.highlights.colours() == marks
    cabin.panel.pointed.emit(facts.barrier("9"))
    assert facts.barrier("9") in cabin.highlights.colours()
    cabin.coach.tutor.turn_the_page()
    back_from_the_film = QFocusEvent(QEvent.Type.FocusIn, Qt.FocusReason.ActiveWindowFocusReason)
    QApplication.sendEvent(cabin.levers.current.handle, back_from_the_film)
    assert cabin.highlights.colours() == {}


def test_trains_keep_their_rows_while_the_mouse_is_over_them(hands_on):
    hands = hands_on("roccalta-lesson-04-crossing")
    card = hands.cabin.side.trains
    by_urgency = list(card.list.rows)
    card.list.show_rows(by_urgency[::-1])
    card.setAttribute(Qt.WidgetAttribute.WA_UnderMouse)
    card.refresh()
    assert card.list.rows == by_urgency[::-1] != by_urgency
    card.setAttribute(Qt.WidgetAttribute.WA_UnderMouse, False)
    QApplication.sendEvent(card, QEvent(QEvent.Type.Leave))
    assert card.list.rows == by_urgency


def test_a_tag_goes_below_the_buttons_that_would_hide_it():
    buttons = (170, 0, 340, 28)
    hidden = tags.Tag(Subject("train", "1"), "1", 12, "plain", (200, 40), (180, 8, 220, 27))
    assert not tags.overlap(tags.clear_of(hidden, buttons).plate, buttons)
    beside = hidden._replace(plate=(100, 8, 140, 27))
    assert tags.clear_of(beside, buttons) == beside


def test_a_film_says_what_each_lever_is_for():
    station = shipped(FIRST).station
    for lever, position, purpose in (
        ("3", "i", "locks the route"),
        ("3", "N", "unlocks the route"),
        ("5", "R", "moves points 5"),
        ("9", "R", "opens the barriers"),
        ("1", "la", "puts the signal back"),
    ):
        caption = film_caption(MoveLever(lever, Position(position)), station)
        assert caption == f"With lever {lever}, the Dirigente {purpose}."


def test_a_word_is_not_explained_in_a_sense_that_it_does_not_have():
    assert terms_in("One more slip") == ()
    assert [it.id for it in terms_in("Their key is released")] == ["hand_points"]


def test_a_picture_with_no_room_above_the_log_waits_to_be_asked_for(hands_on):
    hands = hands_on("valmorosa-lesson-26-bi-key", size=(1366, 720))
    cabin = hands.cabin
    before = cabin.side.block.geometry(), cabin.panel.size()
    for line in ("pointsman look 12", "wait 61"):
        hands.realtime.do(line)
    QApplication.processEvents()
    assert (cabin.side.block.geometry(), cabin.panel.size()) == before
    assert not cabin.outside.pane.isVisible()
    hands.click(cabin.side.see_picture)
    assert cabin.outside.pane.isVisible()


def test_depart_is_for_the_train_that_goes_on_and_not_one_that_has_ended_its_run(hands_on):
    trains = """format = 1
station = "roccalta"
kind = "drill"
title = "Mine"
start = "07:00"
end = "08:00"
trains = [
    { number = 1, from = "SF", track = "I", arrival = "07:05" },
    { number = 3, from = "SF", to = "MO", track = "II", arrival = "07:15", departure = "07:16" },
]
"""
    hands = hands_on(scenario_with("roccalta", trains))
    first = ("lever 3 i", "lever 1 a", "wait 420", "lever 1 N", "lever 3 N")
    for line in (*first, "lever 5 R", "wait 5", "lever 4 i", "lever 1 a", "wait 600"):
        hands.realtime.do(line)
    for line in ("lever 10 R", "lever 9 N", "wait 15", "lever 12 a", "wait 30", "lever 13 i"):
        hands.realtime.do(line)
    hands.click(hands.cabin.side.trains.depart)
    assert hands.cabin.bar.headline == "Train 3 has its departure order."


def do(hands, *lines):
    for line in lines:
        hands.realtime.do(line)


def test_the_bell_is_that_of_the_train_next_to_leave_whichever_row_is_chosen(hands_on):
    hands = hands_on(
        scenario_with(
            "roccalta",
            """
            format = 1
            station = "roccalta"
            title = "Overtaking"
            start = "7:00"
            end = "7:40"
            block = "manual"
            trains = [
              { number = 7311, category = "merci", track = "II", to = "MO", departure = "7:30" },
              { number = 627, category = "diretto", track = "I", to = "MO", departure = "7:05" },
            ]
            """,
        )
    )
    hands.cabin.side.trains.list.choose("7311")
    hands.cabin.side.block.turned.emit("MO", BlockMove.ASK)
    assert hands.shift.journal[-1].command == TurnHandle("MO", BlockMove.ASK, False)


def test_the_list_says_that_a_train_has_stalled_only_once_its_driver_has(hands_on):
    hands = hands_on("roccalta")
    do(hands, "lever 3 i", "lever 1 a", "train 1 at SF", "fault stall 1", "wait 600")
    assert hands.cabin.side.trains.list.rows[0].status.startswith("running, as of")
    do(hands, "driver 1 where", "wait 30")
    assert hands.cabin.side.trains.list.rows[0].status.startswith("stalled")


def test_the_next_move_does_not_hide_a_trapped_lever(hands_on):
    hands = hands_on("roccalta")
    do(hands, "fault detection 5", "lever 5 R", "wait 6", "lever 10 R", "wait 6")
    assert hands.cabin.bar.headline == "Lever 10 is at R."
    assert hands.cabin.bar.detail.startswith("Lever 5 is still trapped")


def test_a_long_message_loses_whole_sentences_and_never_half_of_one(hands_on):
    bar = hands_on("roccalta", size=(1366, 768)).cabin.bar
    bar.say("Lever 10 will not move.", "It is held by a lever that is out. " * 20)
    assert " ".join(it.words for it in bar.lines).endswith("that is out. […]")
    assert bar.toolTip()


def test_a_third_menu_does_not_lie_over_the_first(hands_on):
    hands = hands_on("roccalta")
    first = hands.cabin.side.call.menu()
    first.popup(first.screen().geometry().topRight())
    second = next(submenu_of(first, it) for it in first.actions() if it.text() == "Maintainer")
    third = submenu_of(second, second.actions()[0])
    for menu, parent in ((second, first), (third, second)):
        parent.setActiveAction(menu.menuAction())
    assert third.isVisible()
    assert not third.geometry().intersects(first.geometry())
    first.close()


def test_a_bi_relay_is_marked_apart_from_its_key(hands_on):
    panel = hands_on("valmorosa").cabin.apparatus.secondary
    key = panel.keys["12"]
    panel.show_marks({facts.bi("12"): theme.BLAME})
    assert key.mark is None
    panel.show_marks({facts.key(key.key): theme.GOOD})
    assert key.mark == theme.GOOD


def test_a_seal_that_was_handed_over_broken_is_in_the_book(hands_on):
    book = fault_book(hands_on("roccalta-lesson-25-books").cabin.post)
    assert book.rows[0][1] == ["seal of Tb 5 broken before the handover"]


def test_a_button_ends_a_drill_once_its_trains_are_worked(hands_on, qtbot):
    hands = hands_on("roccalta-drill-01")
    assert not hands.cabin.finish.isVisible()
    for command, _ in steps_of(hands.shift):
        hands.realtime.run(command)
        if hands.shift.all_trains_worked:
            break
    with qtbot.waitSignal(hands.cabin.ended):
        hands.click(hands.cabin.finish)
