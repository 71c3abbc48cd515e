"""Banco can be used without seeing colours, hearing bells, or having the same screens."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QAccessible
from PySide6.QtWidgets import (
    QAbstractButton,
    QComboBox,
    QDateTimeEdit,
    QGraphicsView,
    QHeaderView,
    QSpinBox,
    QTabBar,
    QTableView,
    QWidget,
)

from app.windows.common.application import application
from app.windows.common.preferences import Preferences
from app.windows.editing.fault_dialog import FaultDialog
from app.windows.shell.settings_dialog import SettingsDialog
from app.windows.shell.window_geometry import WindowGeometry
from app.windows.start.aspect_drill import AspectDrill
from interlocking.vocabulary.faults import Fault
from interlocking.vocabulary.states import Key, KeyKind
from tests.timetables.test_gtfs import zipped
from widgets import theme


def accessible(widget, what=QAccessible.Text.Name):
    return QAccessible.queryAccessibleInterface(widget).text(what)


def unnamed_controls(window):
    """Parts that Qt builds into a control, such as a table's corner, go by its name."""
    composite = (QComboBox, QSpinBox, QDateTimeEdit, QTableView, QGraphicsView)

    def is_control(it):
        takes_input = it.focusPolicy() != Qt.FocusPolicy.NoFocus or isinstance(it, QAbstractButton)
        is_part = it.objectName().startswith(("qt_", "Scroll")) or isinstance(
            it, QTabBar | QHeaderView
        )
        return (
            takes_input
            and not is_part
            and not isinstance(it.parent(), composite)
            and it.isVisible()
        )

    return [it for it in window.findChildren(QWidget) if is_control(it) and not accessible(it)]


def every_window(manager, tmp_path):
    manager.show_start_screen()
    manager.window.show_page("instructors")
    AspectDrill(manager.window).show()
    manager.window.show_class(str(tmp_path))
    for name in ("exam", "station"):
        manager.window.instructors.tools[name].click()
    manager.window.settings_wanted.emit()
    yield manager.window
    manager.open("valmorosa")
    cabin = manager.window
    for show in (
        cabin.show_why,
        cabin.see_signal,
        cabin.menu.prove.trigger,
        cabin.menu.desk.trigger,
    ):
        show()
    for button in (cabin.side.m40, cabin.side.books, cabin.side.trains.offer):
        button.click()
    cabin.levers.key_wish.emit(Key(KeyKind.TB, "6"))
    yield from (cabin, manager.desk)
    cabin.ended.emit()
    application().processEvents()
    yield manager.window
    manager.edit("roccalta")
    manager.edit("roccalta-drill-01")
    workshop, editor = manager.editors.windows
    editor.import_file(str(zipped(tmp_path / "feed.zip")))
    FaultDialog(editor, Fault("supply"), [], "", print).show()
    for window in (workshop, editor):
        for tab in range(window.tabs.count()):
            window.tabs.setCurrentIndex(tab)
            yield window


def test_every_control_of_every_window_has_a_name(qtbot, manager, tmp_path):
    for window in every_window(manager, tmp_path):
        qtbot.wait(1)
        assert [(it, it.parent()) for it in unnamed_controls(window)] == []


def test_levers_keys_and_the_panel_tell_their_state(hands_on):
    cabin = hands_on("roccalta").cabin
    for line in ("lever 3 i", "lever 1 a", "unseal Tb 5", "occupy 21"):
        cabin.pace.do(line)
    cabin.panel.setFocus()
    column, state = cabin.levers.columns, QAccessible.Text.Description
    assert accessible(column["3"].handle, state) == "at i"
    assert accessible(column["5"].keys["Tb"], state).startswith("seal broken. ")
    assert "Yellow lamp out" in accessible(column["6"], state)
    assert accessible(cabin.panel, state).startswith("Occupied: 21.")
    assert "1 G," in accessible(cabin.panel, state)


def test_letters_appear_on_lamps_and_levers_and_are_remembered(qtbot, manager, monkeypatch):
    def drawn():
        cabin = manager.window
        return [it.grab().toImage() for it in (cabin.panel, cabin.levers.columns["3"].handle)]

    monkeypatch.setattr(theme.look, "has_letters", False)
    manager.open("roccalta")
    plain, before = manager.window, drawn()
    plain.menu.settings_wanted.emit()
    dialog = plain.findChild(SettingsDialog)
    dialog.letters.click()
    dialog.reject()
    qtbot.waitUntil(lambda: manager.window is not plain)
    assert [a == b for a, b in zip(before, drawn(), strict=True)] == [False, False]
    assert manager.window.preferences.is_on("letters", default=False)


def test_a_window_reopens_in_its_place_or_on_a_screen_that_is_still_there(qtbot):
    def reopened_from(place):
        old, new = QWidget(), QWidget()
        qtbot.addWidget(new)
        old.setGeometry(place)
        WindowGeometry(Preferences()).remember(old, "place")
        WindowGeometry(Preferences()).show(new, "place")
        return new

    assert reopened_from(here := QRect(20, 60, 500, 400)).geometry() == here
    window = reopened_from(QRect(5000, 3000, 500, 400))
    assert window.screen().geometry().contains(window.geometry())


@pytest.mark.parametrize("scale", ["1.25", "2"])
def test_the_crossing_is_worked_with_the_mouse_on_a_scaled_screen(scale):
    test = "test_cabin.py::test_the_crossing_is_worked_to_its_end_with_the_mouse"
    command = [sys.executable, "-m", "pytest", "-q", Path(__file__).parent / test]
    done = subprocess.run(command, env=os.environ | {"QT_SCALE_FACTOR": scale}, capture_output=True)
    assert b"1 passed" in done.stdout
