import csv
import json
import os
import subprocess
import sys

import pytest

from app.reports.printed_report import report_html
from app.reports.result import report_of_record
from app.training.marking import finish
from app.training.records.grading import grade
from app.training.records.record import read_record
from app.training.records.recorder import Recorder
from app.training.shift import Shift
from tests.cabin import edited, shipped


@pytest.fixture
def record(banco, tmp_path):
    path = tmp_path / "one.banco"
    answer = banco(
        "run",
        "roccalta-drill-13",
        "--auto",
        "--seed",
        5,
        "--record",
        path,
        "--candidate",
        "=1+1 <b>x",
    )
    return path, answer.lines[-1]["result"]


def test_grading_gives_the_live_score_and_digest_under_another_locale_and_hash_seed(record):
    path, live = record
    environment = os.environ | {"PYTHONHASHSEED": "99", "LC_ALL": "it_IT.UTF-8", "LANGUAGE": "it"}
    out = subprocess.check_output(
        [sys.executable, "-m", "app.cli.main", "grade", path, "--json"], env=environment
    )
    (graded,) = json.loads(out)
    assert (graded["digest"], graded["score"], graded["intact"]) == (live["digest"], 100, True)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"score": 100', '"score": 99'),
        ("=1+1", "Rossi"),
        ('"do": "lever 3 i"', '"do": "lever 4 i"'),
        ('"seed": 5', '"seed": 6'),
    ],
)
def test_an_edited_record_is_noticed(banco, record, old, new):
    path, _ = record
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))
    answer = banco("grade", path, "--json")
    assert (answer.status, answer.lines[0][0]["intact"]) == (1, False)


def test_a_line_after_the_seal_does_not_pass_an_edited_record_off_as_unfinished(banco, record):
    path, _ = record
    path.write_text(path.read_text().replace("=1+1", "Rossi") + '{"t": 9000000}\n')
    answer = banco("grade", path, "--json")
    assert (answer.status, answer.lines[0][0]["intact"]) == (1, False)


def test_one_unreadable_record_does_not_cost_the_class_its_marks(banco, record, tmp_path):
    path, _ = record
    (tmp_path / "bad.banco").write_text(path.read_text().replace("lever 3 i", "lever 99 i"))
    path.rename(tmp_path / "GOOD.BANCO")
    answer = banco("grade", tmp_path, "--json")
    assert (answer.status, [it["score"] for it in answer.lines[0]]) == (2, [100])
    assert "bad.banco:" in answer.err


def test_a_folder_with_no_records_is_said_to_have_none(banco, tmp_path):
    assert banco("grade", tmp_path)[::2] == (2, f"{tmp_path}:1: this folder holds no records\n")


def test_a_disk_that_fills_does_not_stop_a_headless_shift(banco, tmp_path, monkeypatch):
    def refuse(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", refuse)
    answer = banco("run", "roccalta-crossing", "--auto", "--record", tmp_path / "r.banco")
    assert (answer.status, answer.lines[-1]["result"]["score"]) == (2, 100)
    assert "No space left on device" in answer.err


def test_an_exam_at_ones_own_station_can_be_moved_with_it(banco, tmp_path):
    (folder := tmp_path / "teacher").mkdir()
    (folder / "mine.toml").write_text(edited("roccalta"), "utf-8")
    banco("exam", folder / "mine.toml", "--seed", 1, "-o", folder / "exam.toml")
    assert banco("check", folder.rename(tmp_path / "pupil") / "exam.toml").status == 0


@pytest.mark.parametrize("command", ["grade", "timetable", "check", "table"])
def test_a_name_too_long_for_the_system_is_bad_input(banco, command):
    assert banco(command, "x" * 300).status == 2


def test_a_record_in_a_newer_format_is_refused_by_name(banco, record):
    path, _ = record
    path.write_text(path.read_text().replace('"record": 2', '"record": 3'))
    assert "this record is in format 3" in banco("grade", path).err


def test_the_class_table_opens_in_italian_excel_with_names_as_text(banco, record, tmp_path):
    assert banco("grade", tmp_path, "--csv", tmp_path / "class.csv").status == 0
    data = (tmp_path / "class.csv").read_bytes()
    assert data.startswith(b"\xef\xbb\xbf")
    _, row = csv.reader(data.decode("utf-8-sig").splitlines(), delimiter=";")
    assert (row[0], row[4]) == ("'=1+1 <b>x", "100")


def test_a_name_stays_text_in_the_report(record):
    assert "=1+1 &lt;b&gt;x" in report_html(report_of_record(grade(read_record(record[0]))))


def test_a_shift_cut_off_anywhere_resumes_and_ends_like_the_unbroken_one(record, tmp_path):
    path, live = record
    data, cut = path.read_bytes(), tmp_path / "cut.banco"
    whole = read_record(path).replay().journal
    for size in range(data.index(b"\n") + 1, len(data) - 1, 97):
        cut.write_bytes(data[:size])
        shift = read_record(cut).replay()
        assert len(shift.journal) >= data[:size].rpartition(b"\n")[0].count(b'"do"')
        shift.follow(whole[len(shift.journal) :], shift.end)
        assert finish(shift).digest == live["digest"]


def test_two_shifts_begun_together_have_a_record_each():
    paths = {Recorder(Shift(shipped("roccalta")), None, print).begin().path for _ in range(2)}
    assert len(paths) == 2


def test_a_mark_that_is_not_simply_the_candidates_own_says_so(banco, record, tmp_path):
    path, _ = record
    path.write_text("".join(path.read_text().splitlines(keepends=True)[:-1]))
    said = banco("grade", path).out
    assert "never finished" in said
    assert "The built-in Dirigente worked" in said
    banco("run", "roccalta-exam-1", "--script", "-", "--record", path, script="message hello")
    assert "An instructor's commands were given" in banco("grade", path).out


def test_a_shift_taken_over_says_so_before_any_new_command(tmp_path):
    shift = Shift(shipped("roccalta-crossing"))
    shift.helps.add("rewound")
    Recorder(shift, path := tmp_path / "one.banco", pytest.fail).begin().close()
    assert read_record(path).replay().helps == {"rewound"}
