from pathlib import Path

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QAbstractButton, QLabel, QLineEdit, QMenu, QPlainTextEdit, QWidget

from app.training.marking import finish
from app.training.scenario import Scenario
from app.training.script import read_script
from app.training.shift import Shift
from app.windows.cabin.pace import SPEEDS
from app.windows.cabin.signal_dialog import SignalDialog
from app.windows.cabin.window import Cabin
from app.windows.common.dialogs import Dialog
from app.windows.common.preferences import Preferences
from app.windows.proving.proof_dialog import ProofDialog
from app.windows.shell.window_manager import WindowManager
from app.windows.start.start_screen import StartScreen
from interlocking.apparatus import facts
from interlocking.wording import set_language
from tests.cabin import edited, shipped, station_from
from tests.windows.hands import LEFT, Hands, choose
from widgets import theme

CROSSING = (Path(__file__).parents[1] / "scripts" / "roccalta-crossing.txt").read_text()
Key = Qt.Key


def test_the_crossing_is_worked_to_its_end_with_the_mouse(hands_on):
    hands = hands_on("roccalta-crossing")
    cabin = hands.cabin

    def pull(*moves):
        for index, move in enumerate(moves):
            lever, position = move.split()
            (hands.drag_lever if index % 2 else hands.click_lever)(lever, position)
            hands.skip_until(
                lambda lever=lever, position=position: hands.handle(lever).position == position
            )

    def send(number):
        row = [it.number for it in cabin.side.trains.list.rows].index(number)
        place = cabin.side.trains.list.visualItemRect(cabin.side.trains.list.item(row)).center()
        hands.qtbot.mouseClick(
            cabin.side.trains.list.viewport(), Qt.MouseButton.LeftButton, pos=place
        )
        hands.click(cabin.side.trains.depart)

    pull("9 N", "11 i", "14 a")
    hands.skip_until(lambda: hands.status("2836") == "ready")
    pull("14 N", "11 N", "9 R", "5 R", "4 i", "1 a")
    hands.skip_until(lambda: hands.status("2841") == "ready")
    pull("1 N", "4 N", "5 N", "10 R", "9 N", "3 a", "2 a", "12 a", "13 i")
    send("2836")
    send("2841")
    hands.skip_until(lambda: hands.shift.all_trains_worked)
    assert cabin.bar.headline == "Every train has been worked."
    pull("2 N", "3 N", "13 N", "12 N", "10 N", "9 R")
    assert [event for event in hands.shift.events.as_events() if event.kind == "refused"] == []
    assert finish(hands.shift).mark.passed


@pytest.mark.parametrize(("speed", "step"), [(1, 0.37), (SPEEDS[-1], 0.041)])
def test_a_script_gives_the_same_digest_in_the_window_at_any_speed(hands_on, speed, step):
    headless = Shift(shipped("roccalta-crossing"))
    for command in read_script(CROSSING, "script", headless.vocabulary):
        headless.run(command)
    hands = hands_on("roccalta-crossing")
    hands.realtime.play(read_script(CROSSING, "script", hands.shift.vocabulary))
    hands.click(hands.cabin.top.speeds[speed])
    hands.let_pass(850 / speed, step)
    assert hands.shift.now == headless.now
    assert finish(hands.shift).digest == finish(headless).digest


def test_the_speed_in_force_stays_lit_when_it_is_clicked_again(hands_on):
    hands = hands_on("roccalta")
    for _ in range(2):
        hands.click(button := hands.cabin.top.speeds[4])
        assert button.isChecked()


def test_the_clock_runs_at_its_speed_and_pause_freezes_every_timer(hands_on):
    hands = hands_on("roccalta")
    hands.click(hands.cabin.top.speeds[4])
    hands.click_lever("9", "N")
    hands.let_pass(2)
    hands.click(hands.cabin.top.pause)
    hands.let_pass(60, step=1)
    assert hands.shift.now == pytest.approx(8000, abs=1)
    assert hands.handle("9").position == "mid_N"


def test_a_refused_lever_gives_and_springs_back_and_what_holds_it_lights_up(hands_on):
    hands = hands_on("roccalta")
    hands.click_lever("3", "i")
    hands.click_lever("5", "R")
    lever = hands.handle("5")
    assert lever.travel > 0
    hands.qtbot.waitUntil(lambda: lever.travel == 0)
    assert hands.cabin.bar.headline.startswith(
        "Lever 5 will not move: the serratura ties lever 5 to lever 3"
    )
    assert hands.handle("3").mark == theme.BLAME
    hands.click(hands.cabin.bar.more)
    assert "25 June 1947" in hands.dialog(Dialog).words.toPlainText()


def test_the_bar_says_why_a_lever_is_trapped_or_a_signal_stays_at_danger(hands_on):
    hands = hands_on("roccalta")
    hands.click_lever("3", "i")
    hands.cabin.pace.do("fault detection 5")
    hands.click_lever("1", "a")
    assert hands.cabin.bar.headline == "Signal 1 stays at danger: points 5 are not detected at N."
    hands.cabin.pace.do("fault detection 10")
    hands.click_lever("10", "R")
    hands.cabin.pace.do("wait 6")
    assert hands.cabin.bar.headline.startswith("Lever 10 is trapped in mid-stroke")


@pytest.mark.parametrize("zoom", [None, 1.25, 2.5])
def test_pointing_marks_both_ways_and_a_click_finds_its_signal_at_any_zoom(hands_on, zoom):
    hands = hands_on("roccalta")
    panel, signal = hands.cabin.panel, facts.signal("14")
    panel.zoom(zoom)
    hands.qtbot.mouseMove(hands.handle("5"))
    hands.cabin.levers.select("5")
    assert panel.plan.by_fact[facts.detection("5")][0].mark == theme.POINTED
    panel.bring_into_view(signal)
    hands.qtbot.mouseMove(panel.viewport(), panel.place_of(signal))
    assert hands.handle("14").mark == theme.POINTED
    hands.qtbot.mouseClick(panel.viewport(), Qt.MouseButton.LeftButton, pos=panel.place_of(signal))
    choose(hands.qtbot, hands.dialog(QMenu), "See it as the driver does")
    dialog = hands.dialog(SignalDialog)
    assert (dialog.choice.currentText(), dialog.meaning.text()) == ("14", "Danger: stop.")


def test_a_route_is_set_and_undone_from_the_keyboard(hands_on):
    hands = hands_on("roccalta")
    hands.cabin.levers.select("1")
    hands.type("5", Key.Key_Down, "n", Key.Key_Left, Key.Key_Up, Key.Key_Home, Key.Key_Down)
    assert hands.railway.showing["1"].code == "RG"
    hands.type(Key.Key_Up, "l")
    seal = hands.dialog(Dialog)
    hands.qtbot.keyClicks(seal.findChild(QLineEdit), "wrong track")
    hands.qtbot.keyClick(seal, Key.Key_Return)
    for key in ("l", Key.Key_Up):
        hands.qtbot.keyClick(hands.handle("1"), key)
    assert hands.handle("1").position == "N"
    assert "T\N{SCRIPT SMALL L} 1 (reason: wrong track)" in hands.cabin.side.log.toPlainText()


def test_the_key_that_continues_a_lesson_moves_no_lever(hands_on):
    hands = hands_on("roccalta")
    hands.qtbot.keyClick(hands.handle("3"), Key.Key_Return, Qt.KeyboardModifier.ControlModifier)
    assert hands.handle("3").position == "N"
    hands.qtbot.keyClick(hands.handle("3"), Key.Key_Return)
    assert hands.handle("3").position != "N"


def test_every_control_has_a_name(hands_on):
    cabin = hands_on("borgolmo").cabin
    controls = [
        it
        for it in cabin.findChildren(QWidget)
        if it.isVisible()
        and (
            isinstance(it, QAbstractButton)
            or (it.focusPolicy() != Qt.FocusPolicy.NoFocus and not it.focusProxy())
        )
    ]
    assert len(controls) > 40
    assert [
        it for it in controls if not it.accessibleName() and not it.objectName().startswith("qt_")
    ] == []


def test_a_users_words_stay_text(hands_on):
    station = station_from(edited("roccalta", ('name = "Roccalta"', 'name = "<b>R&amp;D</b>"')))
    cabin = hands_on(Scenario.practice(station)).cabin
    (name,) = (it for it in cabin.findChildren(QLabel) if "R&amp;D" in it.text())
    assert name.textFormat() == Qt.TextFormat.PlainText


def test_a_station_is_proved_in_the_background_and_a_counterexample_plays(qtbot, manager):
    manager.open("roccalta")
    hands = Hands(qtbot, manager.window)
    hands.cabin.menu.prove.trigger()
    dialog = hands.dialog(ProofDialog)
    hands.qtbot.waitUntil(lambda: dialog.heading.text() == "Proved safe", timeout=60_000)
    dialog.lock.setCurrentText("4i/5 – 4i needs 5R, and then holds it")
    hands.qtbot.waitUntil(dialog.play.isEnabled, timeout=60_000)
    assert "move lever 4 to i" in dialog.words.toPlainText()
    hands.click(dialog.play)
    second = hands.dialog(Cabin)
    second.pace.set_pace(SPEEDS[-1])
    hands.qtbot.waitUntil(lambda: second.bar.headline == "Danger!", timeout=60_000)
    assert [event for event in hands.shift.events.as_events() if event.kind == "lever"] == []


def test_the_start_screen_opens_what_ships_and_names_what_is_wrong_with_a_file(
    hands_on, qtbot, tmp_path
):
    manager = WindowManager(Preferences(remembered=False))
    manager.show_start_screen()
    assert isinstance(manager.window, StartScreen)
    (bad := tmp_path / "mine.toml").write_text(
        edited("roccalta", ("speed", "sped")), encoding="utf-8"
    )
    manager.window.chosen.emit(str(bad))
    assert f'{bad}:5: unknown key "sped"' in manager.window.findChild(QPlainTextEdit).toPlainText()
    qtbot.mouseClick(manager.window.path.start, Qt.MouseButton.LeftButton)
    shift = manager.window.pace.shift
    manager.window.menu.language_chosen.emit("it")
    assert (manager.window.pace.shift, manager.window.top.pause.text()) == (shift, "Pausa")
    manager.shut()
    manager.window.close()
    set_language("en")


def test_a_lever_starts_at_once_and_glides_to_its_stop_and_a_locked_one_springs_back(hands_on):
    hands = hands_on("roccalta")
    free, locked = hands.handle("3"), hands.handle("14")
    hands.click_lever("3", "a")
    hands.click_lever("14", "a")
    assert 0.5 < free.travel < 1
    assert locked.travel > 0.5
    hands.qtbot.waitUntil(lambda: (free.travel, locked.travel) == (1, 0.5))


@pytest.mark.parametrize("size", [(1366, 768), (1920, 1080)])
def test_a_click_on_the_name_of_a_notch_goes_there_but_only_on_the_way_back(hands_on, size):
    hands = hands_on("roccalta", size)
    hands.click_lever("3", "i")
    handle = hands.handle("1")
    name = (handle.place_of("la") - QPointF(30 * handle.unit, 0)).toPoint()
    hands.qtbot.mouseClick(handle, LEFT, pos=name)
    assert handle.position == "a"
    hands.qtbot.mouseClick(handle, LEFT, pos=name)
    assert (handle.position, hands.cabin.bar.tone) == ("la", "plain")
