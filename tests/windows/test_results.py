"""The class table, in its window."""

import csv

import pyqtgraph as pg
import pytest
from PySide6.QtCore import QPoint, Qt

from app.reports.class_folder import ClassFolder
from app.training.records.record import Record
from app.training.work import to_the_end
from app.windows.common.dialogs import Dialog
from app.windows.debrief.window import Debrief
from interlocking import parameters
from tests.debrief.shifts import COLLISION, WAGONS, write


def settled(qtbot, window):
    qtbot.waitUntil(lambda: not window.work.is_busy, timeout=30_000)
    return window


def names(window):
    return [it.cells[0] for it in window.table.lines()]


@pytest.fixture
def results(qtbot, manager, tmp_path):
    write(tmp_path / "class" / "1.banco", "Verdi", WAGONS)
    write(tmp_path / "class" / "3B" / "2.BANCO", "<b>Niccolò", WAGONS, COLLISION)
    write(tmp_path / "class" / "3B" / "late" / "3.banco", "=Rossi", "roccalta-crossing", ())
    manager.show_results(tmp_path / "class")
    return settled(qtbot, manager.results)


def test_it_sorts_scores_as_numbers_filters_and_saves_what_it_shows(qtbot, results, tmp_path):
    header = results.table.horizontalHeader()
    spot = QPoint(header.sectionViewportPosition(1) + 20, 5)
    qtbot.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    assert [it.cells[1] for it in results.table.lines()] == [0, 30, 100]
    results.table.sortByColumn(1, Qt.SortOrder.DescendingOrder)
    results.filters.words.setText("3b")
    results.save_as("csv", path := tmp_path / "class.csv")
    qtbot.waitUntil(path.exists)
    _, *rows = csv.reader(path.read_text("utf-8-sig").splitlines(), delimiter=";")
    assert [it[0] for it in rows] == ["'=Rossi", "<b>Niccolò"]
    results.filters.words.setText("NICCOLO")
    assert names(results) == ["<b>Niccolò"]
    results.filters.words.clear()
    results.filters.kind.setCurrentText("With a dangerous finding")
    (line,) = results.table.lines()
    assert line.cells[3].startswith("Train 2836 has collided")


def test_it_counts_mistakes_by_pupils_and_draws_only_the_skills_tested(results):
    assert results.mistakes.lines()[0].cells[:3] == ["A train not worked", "serious", 2]
    results.tabs.setCurrentWidget(results.skills)
    results.skills.pupils.setCurrentRow(2)
    plot = results.skills.findChildren(pg.PlotWidget)[-1]
    assert [it.name() for it in plot.listDataItems()] == ["routes", "keys", "time"]


def test_it_stays_open_beside_a_debrief_and_takes_in_what_arrives(qtbot, manager, results):
    results.table.selectRow(names(results).index("Verdi"))
    qtbot.keyClick(results.table, Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: isinstance(manager.window, Debrief))
    assert (manager.window.heading, results.isVisible()) == ("Passed: 100 out of 100", True)
    write(results.folder / "new" / "4.banco", "Alti", WAGONS)
    (results.folder / "3B" / "2.BANCO").unlink()
    (results.folder / "torn.banco").write_text("{")
    qtbot.waitUntil(lambda: "Alti" in names(results), timeout=15_000)  # unasked
    assert sorted(names(settled(qtbot, results))) == ["=Rossi", "Alti", "Verdi"]
    assert results.table.chosen.name == "1.banco"
    assert results.unread.text() == "Files not read: 1…"


def test_marks_show_before_any_replay_and_one_that_fails_its_replay_is_then_flagged(
    tmp_path, monkeypatch
):
    folder = ClassFolder(write(tmp_path / "1.banco", "Verdi", WAGONS).parent, lambda *_: [])
    with monkeypatch.context() as patch:
        patch.delattr(Record, "replaying")
        to_the_end(folder.reading())
    assert [(it.report.result.mark.score, it.report.remarks) for it in folder.rows()] == [(100, [])]
    monkeypatch.setattr(parameters, "PASSENGER_ACCELERATION", 0.01)
    to_the_end(folder.replaying())
    assert "Its commands do not give its mark" in folder.rows()[0].report.remarks[0]


def test_a_folder_that_is_not_there_yet_is_said_so_and_then_read(qtbot, manager, tmp_path):
    manager.show_results(tmp_path / "soon")
    window = settled(qtbot, manager.results)
    assert (window.unread.isVisible(), window.save["pdf"].isEnabled()) == (True, False)
    write(tmp_path / "soon" / "1.banco", "Verdi", WAGONS)
    window.refresh()
    assert (names(settled(qtbot, window)), window.unread.isVisible()) == (["Verdi"], False)


def test_a_save_that_is_cancelled_or_refused_writes_nothing(qtbot, results, tmp_path):
    results.save_as("pdf", path := tmp_path / "all.pdf")
    results.findChild(Dialog).close_button.click()
    settled(qtbot, results)
    assert not path.exists()
    results.save_as("xlsx", results.folder / "1.banco" / "all.xlsx")
    qtbot.waitUntil(
        lambda: any("not saved" in it.windowTitle() for it in results.findChildren(Dialog)),
        timeout=15_000,
    )
