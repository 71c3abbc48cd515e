import platformdirs
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QLineEdit, QMenu, QPushButton, QSpinBox

from app.authoring.sketch.sketch import Thing
from app.authoring.station_draft import first_text
from app.training.catalogue import open_target, shipped_stations
from app.windows.classroom.preview_dialog import PreviewDialog
from app.windows.editing.route_table import RouteTable
from app.windows.editing.saving_dialog import SavingDialog
from app.windows.editing.unsaved_copy import left_by_a_crash
from app.windows.proving.prover import Prover
from tests.authoring.sheet import comments
from tests.authoring.test_station_changes import DRILL, TEMPLATE, sequences
from tests.cabin import edited
from tests.windows.hands import choose
from tests.windows.test_editing import shown
from tools.draughtsman import Draughtsman, wait_until
from widgets import theme
from widgets.frame.lever_frame import LeverFrame
from widgets.outside.view import OutsideView


@pytest.fixture
def drawing_on(manager, tmp_path):
    def open_it(text, encoding="utf-8"):
        (path := tmp_path / "s.toml").write_text(text, encoding)
        manager.edit(str(path))
        manager.editors.windows[-1].resize(1366, 768)
        return Draughtsman(manager.editors.windows[-1])

    return open_it


def write_at(editor, start, words):
    """Over the line that starts so."""
    editor.moveCursor(QTextCursor.MoveOperation.Start)
    assert editor.find(start)
    cursor = editor.textCursor()
    cursor.select(QTextCursor.SelectionType.LineUnderCursor)
    cursor.insertText(words)


def test_a_station_is_drawn_equipped_proved_and_examined_in_25_gestures(qtbot, manager):
    manager.show_start_screen()
    manager.window.instructors.tools["station"].click()
    qtbot.keyClicks(shown(manager.window).findChild(QLineEdit), "Alba")
    shown(manager.window).accept_button.click()
    hand = Draughtsman(workshop := manager.editors.windows[-1])
    hand.gestures = 3  # the page for instructors, and the two buttons above

    hand.drag((0, 0), (60, 0))
    hand.take("loop")
    hand.drag((30, -1.5))
    hand.drag((30, 1.5))
    hand.take("siding")
    hand.drag((36, -2.4), (46, -4.6))
    hand.press(workshop.equip)
    hand.wait_for_proof()
    assert workshop.verdict.text() == "Proved safe"
    station = workshop.station
    assert (station.name, len(station.track_numbers)) == ("Alba", 3)
    assert any(it.use != "running" for it in station.plan.track.elements.values())

    hand.press(workshop.exam)
    shown(workshop).findChildren(QSpinBox)[-1].setValue(1)  # so that every run is the same
    hand.press(shown(workshop).accept_button)
    wait_until(lambda: any(it.isVisible() for it in workshop.findChildren(PreviewDialog)))
    buttons = shown(workshop, PreviewDialog).findChildren(QPushButton)
    with qtbot.waitSignal(workshop.exam_made) as made:
        hand.press(next(it for it in buttons if it.text() == "Sit it here"))
    (exam,) = made.args
    assert (exam.kind, exam.station.name) == ("exam", "Alba")
    assert hand.gestures <= 25


def test_the_keyboard_alone_draws_selects_moves_renames_and_deletes(qtbot, drawing_on):
    hand = drawing_on(first_text(None, "Alba"))
    draft = hand.workshop.draft
    hand.keys("Return", *["Ctrl+Right"] * 10, "Return")
    assert list(draft.sketch.lines().values()) == [[(0, 0), (60, 0)]]
    hand.keys("L", *["Ctrl+Left"] * 5, "Up", "Return", "Esc", "PgDown", "PgDown", "PgDown")
    assert hand.workshop.drawing.hand.selection == [Thing("points", "1")]
    hand.keys("Shift+Left", "Shift+Left", "F2", "7", "Return", "Esc")
    assert draft.sketch.place(Thing("points", "7")) == (10.8, 0)
    hand.keys("Space", "Left", "Space")
    assert draft.sketch.place(Thing("points", "7")) == (9.6, 0)
    hand.keys("Del")
    assert len(draft.sketch.lines()) == 1


def test_one_undo_goes_back_through_the_drawing_the_form_and_the_text(qtbot, drawing_on):
    hand = drawing_on(TEMPLATE)
    workshop, texts = hand.workshop, [TEMPLATE]
    hand.drag((11, 0), (10.4, 0))
    texts.append(workshop.editor.text())
    assert texts[1] == TEMPLATE.replace("[11, 0]", "[10.4, 0]")
    hand.keys("Ctrl+2", "Ctrl+End")
    qtbot.keyClicks(workshop.editor, "# mine")
    texts.append(workshop.editor.text())
    hand.keys("Ctrl+1")
    hand.drag((18, 0))
    hand.fill_in("length", "650")
    assert workshop.draft.sketch.track("I")["length"] == 650
    assert comments(workshop.editor.text()) == comments(texts[2])
    last = workshop.editor.text()
    for view, text in zip(("Shift", "Ctrl+2", "Ctrl+1"), reversed(texts), strict=True):
        hand.keys(view, "Ctrl+Z")
        assert workshop.editor.text() == text
    assert not workshop.is_changed
    hand.keys("Ctrl+2", "Ctrl+Y", "Ctrl+Shift+Z", "Ctrl+Y")
    assert workshop.editor.text() == last


def test_a_band_selects_several_and_the_form_sets_them_together(drawing_on):
    hand = drawing_on(TEMPLATE)
    hand.drag((18, 0))
    hand.drag((18, -2.4), keys=Qt.KeyboardModifier.ShiftModifier)
    hand.fill_in("length", "700")
    assert hand.workshop.editor.text() == TEMPLATE.replace("length = 500", "length = 700")
    hand.drag((12.6, -4), (27.4, -1.9))
    hand.keys("Del")
    assert "II" not in hand.workshop.draft.sketch.table("tracks")


def test_a_value_that_cannot_be_is_refused_beside_the_form(drawing_on):
    hand = drawing_on(TEMPLATE)
    hand.drag((18, 0))
    hand.fill_in("length", "long")
    form = hand.workshop.drawing.form
    assert "not a number" in form.refusal.text()
    assert (form.fields["length"].text(), hand.workshop.is_changed) == ("500", False)


def test_a_refusal_stays_to_be_read_while_the_mouse_moves_on(drawing_on):
    hand = drawing_on(TEMPLATE)
    hand.take("track")
    hand.drag((1.2, 0), (6, 0))
    hand.hover((7, 3))
    refusal = hand.workshop.drawing.refusal
    assert (refusal.isVisible(), refusal.text()) == (True, "There is track there already.")


def test_the_right_button_makes_a_line_end_a_buffer_stop(qtbot, drawing_on):
    hand = drawing_on(TEMPLATE)
    at = hand.canvas.view.pixel((40, 0)).toPoint()
    qtbot.mouseClick(hand.canvas, Qt.MouseButton.RightButton, pos=at)
    choose(qtbot, shown(hand.workshop, QMenu), "Make it a buffer stop")
    assert hand.workshop.draft.sketch.data["buffers"] == {"E": [40, 0]}


def test_a_problem_is_ringed_and_leads_to_its_thing_and_the_tabs_follow_its_cure(qtbot, drawing_on):
    hand = drawing_on(TEMPLATE.replace('"HE", distance = 1000', '"HE", distance = 400'))
    workshop = hand.workshop
    hand.wait_for_check()
    assert [it.at for it in hand.canvas.figure.rings] == [hand.place("signals", "AvvE")]
    assert not workshop.work.isEnabled()
    first = workshop.problem_list.visualItemRect(workshop.problem_list.item(0))
    qtbot.mouseClick(
        workshop.problem_list.viewport(), Qt.MouseButton.LeftButton, pos=first.center()
    )
    hand.fill_in("distance", "1000")
    hand.wait_for_check()
    assert (hand.canvas.figure.rings, workshop.work.isEnabled()) == ([], True)
    shown(workshop, RouteTable).selectRow(0)
    assert len(hand.canvas.overlay.selected.lines) == 4  # from the home signal to track I
    for index, kind in ((2, LeverFrame), (4, OutsideView)):
        workshop.tabs.setCurrentIndex(index)
        wait_until(lambda: not workshop.tabs.is_busy)
        assert shown(workshop, kind)


def test_an_unsafe_station_is_a_problem_in_red_with_its_cure_and_gets_no_exam(
    drawing_on, monkeypatch
):
    start = Prover.start  # every file that we know is safe, so a lock is taken out on the way
    monkeypatch.setattr(Prover, "start", lambda self, source: start(self, source, ["4i/5"]))
    hand = drawing_on(edited("roccalta"))
    hand.wait_for_proof()
    first = hand.workshop.problem_list.item(0)
    assert (hand.workshop.verdict.text(), first.foreground().color()) == ("Unsafe", theme.BAD)
    assert "The likely cure" in first.text()
    assert hand.canvas.figure.rings
    assert not hand.workshop.exam.isEnabled()


def test_a_file_that_is_not_even_toml_opens_at_its_fault_and_can_be_mended(drawing_on, tmp_path):
    hand = drawing_on(broken := edited("roccalta", ("speed = 90", "speed =")), "utf-16")
    workshop = hand.workshop
    assert workshop.editor.textCursor().block().text() == "speed ="
    hand.keys("Ctrl+1")
    hand.drag((0, 0), (30, 0))
    assert (workshop.editor.text(), workshop.drawing.refusal.isVisible()) == (broken, True)
    write_at(workshop.editor, "speed =", "speed = 90")
    hand.press(workshop.save_button)
    assert (tmp_path / "s.toml").read_text("utf-8") == edited("roccalta")
    assert hand.canvas.figure.rails


def test_a_plan_with_no_places_is_laid_out_when_asked(drawing_on):
    hand = drawing_on(
        'format = 1\nname = "A"\n[ends]\nW = {}\nE = {}\n[tracks]\n'
        'a = { from = "W", to = "J" }  # first\nb = { from = "J", to = "E" }\n'
    )
    assert hand.canvas.figure.rails == []
    hand.press(hand.workshop.drawing.remedy)
    assert (len(hand.canvas.figure.rails), comments(hand.workshop.draft.text)) == (2, ["# first"])


def test_every_shipped_station_opens_drawn_whole_and_unchanged(manager):
    for name, path in shipped_stations().items():
        manager.edit(name)
        workshop = manager.editors.windows[-1]
        assert len(workshop.drawing.canvas.figure.rails) == len(workshop.station.plan.drawing.lines)
        assert workshop.draft.text == path.read_text("utf-8")
        assert workshop.close()


def test_a_half_drawn_plan_is_saved_and_survives_a_crash(manager, drawing_on, tmp_path):
    hand = drawing_on(first_text(None, "Alba"))
    workshop = hand.workshop
    hand.drag((0, 0), (60, 0))
    hand.keys("Ctrl+S")
    saved = workshop.draft.text
    hand.drag((12, 0), (30, 2.4))
    drawn = workshop.draft.text
    workshop.check()
    assert left_by_a_crash() == []  # its workshop is alive

    (copy,) = platformdirs.user_state_path().rglob("workshop/*.json")
    as_it_was_left = copy.read_bytes()
    workshop.discard()
    assert not copy.exists()
    copy.write_bytes(as_it_was_left)
    manager.begin()
    shown(manager.window).accept_button.click()
    again = manager.editors.windows[-1]
    assert (again.draft.text, again.path, left_by_a_crash()) == (drawn, tmp_path / "s.toml", [])
    again.undo.click()
    assert (again.draft.text, again.is_changed) == (saved, False)


def test_saving_under_a_scenario_asks_and_then_keeps_it_working(drawing_on, tmp_path):
    (drill := tmp_path / "d.toml").write_text(DRILL.replace("../", ""), "utf-8")
    hand = drawing_on(TEMPLATE)
    hand.drag((11, 0))
    hand.fill_in("id", "west_points")
    hand.take("loop")
    hand.drag((20, 1.5))
    hand.press(hand.workshop.equip)
    hand.wait_for_check()
    hand.press(hand.workshop.save_button)
    wait_until(lambda: hand.workshop.findChildren(SavingDialog))
    assert (tmp_path / "s.toml").read_text("utf-8") == TEMPLATE
    hand.press(shown(hand.workshop).accept_button)
    scenario = open_target(str(drill))
    assert [str(it.command) for it in scenario.cues] == ["fault detection west_points"]
    old = {key: it for key, it in sequences(TEMPLATE).items() if key != ("p",)}
    assert old.items() <= sequences(scenario.station.source).items()


def test_the_sheet_says_what_to_do_next_and_a_line_end_asks_first_for_its_station(
    qtbot, drawing_on
):
    hand = drawing_on(first_text(None, "Alba"))
    hand.drag((0, 0), (60, 0))
    assert "terminus" in hand.canvas.figure.invitation
    hand.drag((0, 0))
    hand.keys("F2")
    qtbot.keyClicks(hand.workshop.focusWidget(), "San Vito")
    hand.keys("Return")
    assert hand.workshop.draft.sketch.entry(Thing("ends", "W"))["name"] == "San Vito"
    hand.take("loop")
    hand.drag((30, -1.5))
    assert not hand.canvas.figure.invitation


def test_a_message_goes_with_the_next_click_or_undo(drawing_on):
    hand = drawing_on(TEMPLATE)
    page = hand.workshop.drawing
    for act in (lambda: hand.drag((11, 0), (10.4, 0)), lambda: hand.keys("Ctrl+Z")):
        page.tell("This is a proposal.", True)
        act()
        assert not page.refusal.isVisible()


def test_hand_points_look_different_and_an_empty_lever_says_what_was_chosen(drawing_on):
    hand = drawing_on(TEMPLATE)
    hand.drag(hand.place("points", "p"))
    fields = hand.workshop.drawing.form.fields
    lever = hand.workshop.station.levers.of_points["p"]
    wait_until(lambda: fields["lever"].placeholderText() == f"{lever} (automatic)")
    assert fields["circuit"].placeholderText() == "12 (automatic)"
    before = hand.canvas.grab().toImage()
    fields["hand"].click()
    assert sum(it.is_by_hand for it in hand.canvas.figure.marks) == 1
    assert hand.canvas.grab().toImage() != before


def test_a_ringed_problem_names_its_line_only_beside_the_text(drawing_on):
    hand = drawing_on(TEMPLATE.replace("distance = 1000", "distance = 100", 1))
    hand.wait_for_check()
    problems = hand.workshop.problem_list
    assert hand.canvas.figure.rings
    assert "(line " not in problems.item(0).text()
    hand.keys("Ctrl+2")
    assert "(line " in problems.item(0).text()


def test_a_track_is_laid_between_two_clicks_and_a_drag_forgets_a_stray_click(drawing_on):
    def ends_after(*gestures):
        hand.take("track")
        for places in gestures:
            hand.drag(*places)
        (name,) = (sketch := hand.workshop.draft.sketch).table("tracks")
        line = sketch.line(name)
        hand.keys("Ctrl+Z")
        return [tuple(line[0]), tuple(line[-1])]

    hand, west, east = drawing_on(first_text(None, "Campo")), (6, 0), (24, 0)
    assert ends_after([west], [east]) == ends_after([(12, 4)], [west, east]) == [west, east]
