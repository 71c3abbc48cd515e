"""A class's results from the command line: flags, workbook and reports."""

import re
import shutil

import openpyxl
import pytest

from app.reports.printed_report import report_html
from app.training.sparring import Candidate
from tests.cabin import shipped
from tests.debrief.shifts import COLLISION, WAGONS, sat, write

EXAM = "roccalta-exam-1"
NAMES = ("=1+1", "+39 055", "@SUM(A1)", "007", "#N/A", '<b>D\'Amico & "figlio"', "1/2")


def remarks(banco, *paths):
    return [it["remarks"] for it in banco("grade", *paths, "--json").lines[0]]


def test_a_second_sitting_is_flagged_however_the_name_was_typed(banco, tmp_path):
    write(tmp_path / "a" / "1.banco", "Niccolò Rossi", EXAM, ())
    write(tmp_path / "b" / "2.banco", " ROSSI  niccolo", EXAM, ("wait 1", "silence"))
    write(tmp_path / "c" / "3.banco", "Niccolò Russo", EXAM, ())
    expected = [
        ["This candidate later sat this paper again."],
        ["A second sitting of this paper by this candidate."],
        [],
    ]
    assert remarks(banco, tmp_path) == expected
    assert remarks(banco, *(tmp_path / it for it in "abc")) == expected
    assert "A second sitting" in banco("grade", tmp_path).out


def test_a_drill_tried_again_is_no_second_sitting_and_nor_is_a_copy(banco, tmp_path):
    write(tmp_path / "1.banco", "Rossi", WAGONS, COLLISION)
    write(tmp_path / "2.banco", "Rossi", WAGONS)
    shutil.copy(write(tmp_path / "3.banco", "Rossi", EXAM, ()), tmp_path / "4 (copy).banco")
    assert remarks(banco, tmp_path) == [[], [], [], ["A copy of the record 3.banco."]]


def test_a_record_of_a_paper_with_its_faults_taken_out_is_flagged(banco, tmp_path):
    (folder := tmp_path / "class").mkdir()
    (folder / "paper.toml").write_text(source := shipped(EXAM).source, "utf-8")
    (easy := tmp_path / "easy.toml").write_text(source[: source.index("[[events]]")], "utf-8")
    for name, paper in (("a", easy), ("b", folder / "paper.toml")):
        banco(
            "run", paper, "--script", "-", "--candidate", name, "--record", folder / f"{name}.banco"
        )
    assert remarks(banco, folder) == [["Its paper differs from the one that was set."], []]


@pytest.mark.parametrize("language", ["en", "it"])
def test_the_workbook_has_names_as_text_and_marks_as_numbers(banco, tmp_path, language):
    for number, name in enumerate((*NAMES, "bell\x07")):
        write(tmp_path / f"{number}.banco", name, "roccalta-crossing", ())
    assert banco("--lang", language, "grade", tmp_path, "--xlsx", tmp_path / "c.xlsx").status == 0
    book = openpyxl.load_workbook(tmp_path / "c.xlsx")
    marks, mistakes, _, skills = book.worksheets
    assert [it.value for it in marks["A"][1:]] == [*NAMES, "bell\ufffd"]
    assert {it.data_type for sheet in book for row in sheet for it in row} == {"s", "n"}
    assert [it.value for it in marks["E"][1:]] == [100 - 2 * 35] * 8  # two trains not worked
    assert [it.value for it in mistakes[2][2:5]] == [8, 16, 16 * 35]
    assert [it.value for it in skills[2][3:]] == [30, None, None, None, None]


def test_a_workbook_that_cannot_be_written_is_bad_input(banco, tmp_path):
    write(tmp_path / "1.banco", "Rossi", "roccalta-crossing", ())
    answer = banco("grade", tmp_path, "--xlsx", tmp_path / "1.banco" / "c.xlsx")
    assert (answer.status, "c.xlsx" in answer.err) == (2, True)


def test_a_report_has_every_fault_that_was_set_and_places_to_sign():
    html = report_html(sat(EXAM, Candidate.RECKLESS)[1])
    set_faults = html[html.index("The faults that were set") :]
    assert "strayed on to circuit 12" in set_faults
    assert (
        "never came about: points lose their detection (10)" in set_faults
    )  # an accident came first
    assert html.count("signature") == 2


def test_each_report_begins_a_page_of_the_one_pdf(banco, tmp_path):
    for name in "abc":
        write(tmp_path / f"{name}.banco", name, "roccalta-crossing", ())
    banco("grade", tmp_path, "--pdf", tmp_path / "all.pdf")
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "all.pdf").read_bytes())) == 3
