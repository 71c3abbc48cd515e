import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPoint, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDragMoveEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QPlainTextEdit

from app.training.catalogue import shipped_stations
from app.training.shift import Shift
from app.windows.common import dialogs
from app.windows.common.file_drops import file_drops
from app.windows.shell.file_opener import FileOpener
from tests.cabin import shipped

pytestmark = pytest.mark.filterwarnings("ignore:.*QDrag")  # Qt 6.8 has no newer constructor
FIRST = Path(__file__).parents[1] / "formats" / "1"


@pytest.fixture
def drop(manager, qtbot):
    FileOpener(manager).take_drops()
    manager.show_start_screen()

    def let_fall(widget, *paths):
        """As the system does it: to the window, with Shift held, which asks for a move."""
        data, window = QMimeData(), widget.window()
        data.setUrls([it if isinstance(it, QUrl) else QUrl.fromLocalFile(it) for it in paths])
        place = widget.mapTo(window, QPoint(widget.width() // 2, widget.height() // 2))
        actions = Qt.DropAction.MoveAction | Qt.DropAction.CopyAction
        for kind in (QDragEnterEvent, QDragMoveEvent, QDropEvent):
            event = kind(place, actions, data, Qt.LeftButton, Qt.ShiftModifier)
            QApplication.sendEvent(window.windowHandle(), event)
            if not event.isAccepted():
                return None
        qtbot.wait(1)
        qtbot.waitUntil(lambda: not manager.is_busy, timeout=20_000)
        return event.dropAction()

    yield let_fall
    file_drops().dropped.disconnect()


@pytest.fixture
def station(tmp_path):
    return Path(shutil.copy(shipped_stations()["valmorosa"], tmp_path / "città #1 100%.toml"))


def told(window):
    return window.findChildren(dialogs.Dialog)[-1].findChild(QPlainTextEdit).toPlainText()


def test_a_station_a_record_and_a_scenario_each_open_from_the_window_before(drop, manager, station):
    assert drop(manager.window, station) == Qt.DropAction.CopyAction
    assert manager.running.shift.scenario.station.name == "Valmorosa"
    drop(manager.window.panel, FIRST / "record.banco")
    assert type(manager.window).__name__ == "Debrief"
    drop(manager.window, FIRST / "scenario.toml")
    assert manager.running.shift.scenario.source == (FIRST / "scenario.toml").read_text("utf-8")


def test_on_an_editor_it_opens_for_editing_and_is_not_typed_in(drop, manager, station):
    manager.edit("roccalta")
    (workshop,) = manager.editors.windows
    before = workshop.draft.text
    drop(workshop, station)
    assert (workshop.draft.text, manager.editors.windows[-1].path) == (before, station)


def test_on_a_dialogs_text(drop, manager, station):
    dialog = dialogs.tell(manager.window, "Title", "words")
    (text := dialog.findChild(QPlainTextEdit)).setReadOnly(False)
    drop(text, station)
    assert manager.running


def test_a_folder_opens_as_a_class_table(drop, manager, qtbot):
    drop(manager.window, FIRST)
    shown = (it for it in QApplication.topLevelWidgets() if it.isVisible())
    (table,) = (it for it in shown if getattr(it, "folder", None) == FIRST)
    table.close()


def test_a_timetable_asks_for_its_station_and_goes_to_a_new_scenario(drop, manager, tmp_path):
    (path := tmp_path / "Orario.CSV").write_text("treno;arrivo;partenza\n2841;7.08;7.12\n")
    drop(manager.window, path)
    manager.window.findChildren(dialogs.Dialog)[-1].accept()
    (editor,) = manager.editors.windows
    (preview,) = editor.findChildren(dialogs.Dialog)
    assert type(preview).__name__ == "ImportDialog"
    preview.reject()


def test_what_cannot_be_opened_is_told_of(drop, manager, station, tmp_path):
    (picture := tmp_path / "foto.png").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    drop(manager.window, picture)
    assert told(manager.window).startswith(f"{picture}:1: ")
    drop(manager.window, station, picture)
    assert "one file at a time" in told(manager.window)
    assert not drop(manager.window, QUrl("mailto:capo@stazione.invalid"))
    assert manager.running is None


def test_an_exam_is_not_broken_off(drop, manager, station):
    manager.work(exam := Shift(shipped("roccalta-exam-1")))
    drop(manager.window, station)
    assert manager.running.shift is exam
    assert "finish or leave this shift" in told(manager.window)
