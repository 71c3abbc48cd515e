import re

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QLabel, QMenu, QTableWidget

from app.training.catalogue import open_target
from app.training.records.folder import records_folder, records_in
from app.training.records.grading import grade
from app.training.records.record import read_record
from app.user_files import own_folder
from app.windows.common.dialogs import Dialog
from app.windows.debrief.window import Debrief
from app.windows.editing.import_dialog import ImportDialog
from interlocking.apparatus import facts
from interlocking.wording import set_language
from tests.cabin import edited
from tests.timetables.test_gtfs import zipped
from tests.windows.hands import LEFT, Hands, choose, save_as
from tools.draughtsman import Draughtsman


def shown(window, kind=Dialog):
    return [it for it in window.findChildren(kind) if it.isVisible()][-1]


def retype(qtbot, field, words):
    field.selectAll()
    qtbot.keyClicks(field, words)


def type_in_cell(qtbot, entries, row, key, words):
    """The cell is left open, as by someone who goes straight for a button."""
    entries.window().activateWindow()
    qtbot.waitUntil(entries.window().isActiveWindow)
    entries.table.setCurrentItem(entries.cell(row, key))
    entries.table.editItem(entries.cell(row, key))
    qtbot.keyClicks(entries.window().focusWidget(), words)


def listed(screen, shelf):
    (found,) = screen.instructors.browser.tree.findItems(shelf, Qt.MatchFlag.MatchExactly)
    return [found.child(index).text(0) for index in range(found.childCount())]


def test_the_manuals_walk_through(qtbot, manager):
    """docs/own-station.md, from the saved station onwards."""
    manager.show_start_screen()
    manager.window.show_page("instructors")
    qtbot.mouseClick(manager.window.instructors.tools["station"], LEFT)
    shown(manager.window).findChild(QComboBox).setCurrentIndex(1)
    qtbot.mouseClick(shown(manager.window).accept_button, LEFT)
    hand = Draughtsman(workshop := manager.editors.windows[-1])
    hand.take("loop")
    hand.drag((20, 1.5))
    hand.press(workshop.equip)
    hand.wait_for_check()
    assert sorted(workshop.station.track_numbers) == ["I", "II", "III"]
    qtbot.mouseClick(workshop.save_button, LEFT)
    save_as(workshop, own_folder() / "pianella.toml")

    qtbot.mouseClick(workshop.new_scenario, LEFT)
    editor = manager.editors.windows[-1]
    retype(qtbot, editor.shift.titles["en"], "Trouble at 1")
    retype(qtbot, editor.shift.briefings["en"], "Two trains call.")
    retype(qtbot, editor.shift.fields["end"], "08:45")
    editor.tabs.setCurrentWidget(editor.trains)
    for _ in range(2):
        qtbot.mouseClick(editor.add_train, LEFT)
    type_in_cell(qtbot, editor.trains, 0, "track", "III")
    qtbot.mouseClick(editor.panel.viewport(), LEFT, pos=editor.panel.place_of(facts.detection("1")))
    choose(qtbot, editor.findChildren(QMenu)[-1], "Points lose their detection")
    shown(editor).when.setCurrentText("When train 2841 comes in sight")
    qtbot.mouseClick(shown(editor).accept_button, LEFT)
    editor.marking.pass_mark.setValue(80)
    qtbot.mouseClick(editor.trial, LEFT)
    qtbot.waitUntil(lambda: shown(editor).heading.text() == "It can be passed", timeout=120_000)
    shown(editor).reject()
    qtbot.mouseClick(editor.save_button, LEFT)
    save_as(editor, path := own_folder() / "trouble.toml")
    assert listed(manager.window, "My stations") == ["Pianella"]
    assert listed(manager.window, "My scenarios") == ["Trouble at 1"]
    saved = open_target(str(path))
    assert (saved.services[0].track, saved.pass_mark) == ("III", 80)
    assert [str(it.command) for it in saved.cues] == ["fault detection 1"]

    qtbot.mouseClick(editor.work, LEFT)
    hands = Hands(qtbot, manager.window)
    hands.realtime.set_pace(60)
    while not hands.shift.is_over:
        hands.cabin.coach.demonstrate_one_move()
        hands.let_pass(0.04)
    qtbot.waitUntil(lambda: isinstance(manager.window, Debrief))
    assert manager.window.heading.startswith("Passed")
    assert grade(read_record(*records_in(records_folder()))).is_intact


@pytest.fixture
def editor(manager):
    manager.edit("roccalta-drill-01")
    return manager.editors.windows[-1]


def test_a_wrong_cell_is_marked_and_undo_takes_it_back(qtbot, editor):
    editor.tabs.setCurrentWidget(editor.trains)
    type_in_cell(qtbot, editor.trains, 0, "to", "Montoro")
    qtbot.mouseClick(editor.trial, LEFT)
    assert "unknown line end" in editor.trains.cell(0, "to").toolTip()
    assert not editor.trial.isEnabled()
    qtbot.mouseClick(editor.undo, LEFT)
    assert (editor.trains.cell(0, "to").text(), editor.problems) == ("Monteoro", [])
    qtbot.mouseClick(editor.redo, LEFT)
    assert len(editor.problems) == 1


def test_an_event_is_shown_and_chosen_in_words(qtbot, editor):
    assert editor.events.cell(0, "do").text() == "A circuit shows occupied with no train (12)"
    editor.tabs.setCurrentWidget(editor.events)
    editor.events.cell(0, "do").setText("A signal lamp burns out (1, lower lamp), now and then")
    editor.events.cell(0, "when").setText("When train 2841 has arrived")
    (event,) = editor.draft.get("events")
    assert (event["do"], event["when"]) == ("fault lamp 1 lower intermittent", "2841 arrives")


def test_try_it_says_when_a_scenario_cannot_be_passed(qtbot, editor):
    retype(qtbot, editor.shift.fields["end"], "07:10")
    qtbot.mouseClick(editor.trial, LEFT)
    qtbot.waitUntil(lambda: shown(editor).heading.text() == "It was not passed", timeout=120_000)
    account = shown(editor).words.toPlainText()
    assert "Train 2841 was not worked" in account
    assert account.count("out of 100") == 6  # a mark for each sparring candidate


def test_closing_with_changes_asks_and_a_shipped_file_is_saved_as_a_copy(qtbot, editor, tmp_path):
    retype(qtbot, editor.shift.titles["en"], "<h1>Mine")
    assert not editor.close()
    qtbot.mouseClick(shown(editor).accept_button, LEFT)
    save_as(editor, tmp_path / "copy.toml")
    assert not editor.isVisible()
    assert str(open_target(str(tmp_path / "copy.toml")).title) == "<h1>Mine"


def test_a_feed_is_previewed_and_its_proposals_corrected(qtbot, editor, tmp_path):
    editor.import_file(str(zipped(tmp_path / "feed.zip")))
    preview = shown(editor, ImportDialog)
    qtbot.waitUntil(preview.day.isVisible)
    for field, words in ((preview.day, "2025-03-12"), (preview.stop.lineEdit(), "Stazione di BRA")):
        retype(qtbot, field, words + "\r")
    assert (preview.isVisible(), preview.day.text()) == (True, "2025-03-12")
    for field, wrong, right, cause in (
        (preview.day, "2026-01-01", "2025-03-12", "runs from 2025-01-01 to 2025-06-30"),
        (preview.first, "0.1", "0.05", "ambiguous as a time"),
    ):
        retype(qtbot, field, wrong)
        assert cause in preview.notes.toPlainText()
        assert not preview.accept_button.isEnabled()
        retype(qtbot, field, right)
    assert preview.fitting.sides == {"Alba": "San Felice", "Ceva": "Monteoro"}
    for box, key in (
        (preview.sides.cellWidget(0, 1), Qt.Key.Key_Down),
        (preview.sides.cellWidget(1, 1), Qt.Key.Key_Up),
    ):
        qtbot.keyClick(box, key)
    qtbot.mouseClick(preview.accept_button, LEFT)
    trains = {it["number"]: (it.get("from"), it["to"]) for it in editor.draft.get("trains")}
    assert trains == {"101": ("MO", "SF"), "102": (None, "MO")}
    qtbot.mouseClick(editor.undo, LEFT)
    assert not editor.is_changed


def test_markup_in_a_users_file_is_shown_as_text(manager):
    own_folder().mkdir(parents=True)
    name = "<img src=x><b>Alba"
    (path := own_folder() / "s.toml").write_text(edited("roccalta", ("Roccalta", name)), "utf-8")
    manager.show_start_screen()
    assert listed(manager.window, "My stations") == [name]
    manager.edit(str(path))
    manager.open(str(path))
    labels = [
        it for w in (manager.window, *manager.editors.windows) for it in w.findChildren(QLabel)
    ]
    assert {it.textFormat() for it in labels if it.text()} == {Qt.TextFormat.PlainText}


def test_the_handout_has_the_plan_and_a_page_for_each_table(banco, tmp_path):
    assert banco("table", "valmorosa", "--pdf", tmp_path / "h.pdf").status == 0
    pdf = (tmp_path / "h.pdf").read_bytes()
    assert (pdf.count(b"/Subtype /Image"), len(re.findall(rb"/Type /Page\b", pdf))) == (1, 3)


def test_a_train_given_another_number_takes_its_events_with_it(editor):
    editor.draft.change({("trains", 0, "number"): 12})
    editor.draft.remove("events", {*range(len(editor.draft.get("events")))})
    for event in ({"do": "fault circuit 12", "when": "12 passes 1"}, {"do": "fault tail 12"}):
        editor.draft.add("events", event)
    editor.step(0)
    editor.trains.cell(0, "number").setText("5501")
    assert editor.draft.get("events") == [
        {"do": "fault circuit 12", "when": "5501 passes 1"},
        {"do": "fault tail 5501"},
    ]
    editor.step(-1)
    assert editor.draft.get("events", 1, "do") == "fault tail 12"


def test_the_wheel_scrolls_the_marking_and_changes_no_weight(qtbot, editor):
    editor.tabs.setCurrentWidget(editor.marking)
    qtbot.waitExposed(editor).__exit__(None, None, None)
    box = editor.marking.weights["accident"]
    QTest.wheelEvent(editor.windowHandle(), box.mapTo(editor, box.rect().center()), QPoint(0, -120))
    assert (box.value(), editor.is_changed) == (100, False)
    assert editor.marking.findChild(QTableWidget).verticalScrollBar().value() > 0


def test_one_title_is_shown_and_kept_in_the_instructors_own_language(qtbot, manager):
    set_language("it")
    manager.editors.new_scenario("roccalta")
    editor = manager.editors.windows[-1]
    assert editor.shift.titles["en"].text() == ""
    retype(qtbot, editor.shift.titles["it"], "Nebbia")
    assert (editor.draft.get("title"), editor.title()) == ("Nebbia", "Nebbia")
