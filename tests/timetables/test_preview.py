"""The dialog in which an import is previewed."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QWidget

from app.windows.editing.import_dialog import ImportDialog
from tests.cabin import shipped
from tests.timetables.forms import as_workbook
from tests.timetables.test_cases import CASES
from tests.timetables.test_gtfs import zipped
from tests.timetables.test_printed import PLAIN


@pytest.fixture
def preview(qtbot):
    qtbot.addWidget(parent := QWidget())

    def show(path, wait=True):
        dialog = ImportDialog(parent, path, shipped("trevalli").station, print)
        dialog.show()
        return settled(qtbot, dialog) if wait else dialog

    return show


def settled(qtbot, dialog):
    qtbot.waitUntil(lambda: not dialog.work.is_busy, timeout=60_000)
    return dialog


def column(dialog, number):
    return [dialog.trains.item(it, number).text() for it in range(dialog.trains.rowCount())]


def choose(box, words):
    box.setCurrentText(words)
    box.activated.emit(box.currentIndex())


def test_a_feed_is_read_once_whatever_stop_and_day_are_chosen(qtbot, preview, tmp_path):
    dialog = preview(path := zipped(tmp_path / "feed.zip"))
    path.unlink()
    dialog.stop.setCurrentIndex(dialog.stop.findText("Stazione di BRA"))
    assert sorted(column(dialog, 0)) == ["101", "102"]
    dialog.day.clear()
    qtbot.keyClicks(dialog.day, "25 aprile 2025")
    assert column(dialog, 0) == ["103"]
    dialog.reject()


def test_the_reading_shows_its_progress_and_can_be_cancelled(preview, tmp_path):
    dialog = preview(zipped(tmp_path / "feed.zip"), wait=False)
    assert (dialog.work.isVisible(), dialog.accept_button.isEnabled()) == (True, False)
    dialog.close_button.click()
    assert (dialog.work.is_busy, dialog.stop.count()) == (False, 0)


def test_a_file_that_is_no_timetable_says_so(preview, tmp_path):
    (path := tmp_path / "letter.csv").write_text("Dear Sir")
    dialog = preview(path)
    assert "no row names the columns" in dialog.notes.toPlainText()
    assert not dialog.accept_button.isEnabled()


def test_the_user_says_what_a_column_holds(qtbot, preview, tmp_path):
    (path := tmp_path / "board.csv").write_text("Corsa;Ora\n4101;7.12")
    dialog = preview(path)
    for row, name, meaning in ((0, "Corsa", "Train"), (1, "Ora", "Departure")):
        assert f'column "{name}" cannot be placed' in dialog.notes.toPlainText()
        assert not dialog.accept_button.isEnabled()
        choose(dialog.columns.cellWidget(row, 2), meaning)
        settled(qtbot, dialog)
    assert (column(dialog, 0), column(dialog, 4)) == (["4101"], ["07:12"])


def test_each_sheet_offers_its_own_stations(qtbot, preview, tmp_path):
    book = as_workbook(PLAIN)
    book.copy_worksheet(book.active)["A2"] = "Bra"
    book.save(path := tmp_path / "line.xlsx")
    dialog = preview(path)
    dialog.stop.setCurrentIndex(1)
    assert (dialog.stop.currentText(), column(dialog, 3)) == ("Mezzano", ["07:10"])
    dialog.sheet.setCurrentIndex(1)
    assert settled(qtbot, dialog).stop.itemText(0) == "Bra"


def test_a_track_is_changed_from_the_keyboard(qtbot, preview):
    dialog = preview(CASES / "printed-form.csv")
    dialog.stop.setCurrentIndex(1)
    dialog.trains.setCurrentCell(0, 6)
    qtbot.keyClick(dialog.trains, Qt.Key.Key_F2)
    qtbot.keyClick(dialog.trains.findChild(QComboBox), Qt.Key.Key_Down)
    assert (
        [it.entry["track"] for it in dialog.fitting.proposals()] == column(dialog, 6) == ["II", "I"]
    )
    dialog.reject()


def test_the_trains_that_do_not_fit_are_named(preview):
    dialog = preview(CASES / "too-dense.csv")
    assert "These trains do not fit" in dialog.notes.toPlainText()
    assert ["late" in column(dialog, 7)[it] for it in (0, -1)] == [False, True]
    assert dialog.fitting.hours()["end"] > "07:54"  # which is ten minutes after the last train


def test_it_opens_at_the_scenarios_own_station_and_offers_the_sheets_together(
    qtbot, preview, tmp_path
):
    book = as_workbook(PLAIN.replace("Mezzano", "Trevalli"))
    book.copy_worksheet(book.active)["C1"] = 4103
    book.save(path := tmp_path / "line.xlsx")
    dialog = preview(path)
    assert (dialog.stop.currentText(), column(dialog, 0)) == ("Trevalli", ["4101"])
    dialog.sheet.setCurrentIndex(2)
    assert column(settled(qtbot, dialog), 0) == ["4101", "4103"]
