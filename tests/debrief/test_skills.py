"""Progress counts only the skills that a shift tested."""

from pathlib import Path

import pytest

from app.reports.progress import progress_of
from app.training.records.record import Record, read_record
from app.training.sparring import Candidate
from app.training.work import to_the_end
from tests.debrief.shifts import COLLISION, WAGONS, sat, write

FIRST = Path(__file__).parents[1] / "formats" / "1"


@pytest.mark.parametrize(
    ("target", "how", "skills"),
    [
        ("roccalta-crossing", Candidate.GOOD, ["routes", "time"]),
        ("roccalta-crossing", (), ["routes"]),  # a sleeper earns no 100 for what he never did
        ("roccalta-drill-13", Candidate.GOOD, ["routes", "orders", "paper", "time"]),
        (WAGONS, Candidate.GOOD, ["routes", "keys", "time"]),
        ("roccalta", ("key Tb 5",), []),  # it was sealed, and did nothing
    ],
)
def test_a_skill_is_tested_if_it_was_used_or_found_wanting(target, how, skills):
    assert sat(target, how)[1].skills == skills


def test_progress_is_his_own_finished_work_and_needs_no_replay(tmp_path, monkeypatch):
    write(tmp_path / "1.banco", "Niccolò Rossi", WAGONS, COLLISION)
    write(tmp_path / "2.banco", "ROSSI Niccolo", "roccalta-crossing")
    write(tmp_path / "3.banco", "Verdi", WAGONS)
    edited = write(tmp_path / "4.banco", "Bianchi", WAGONS)
    edited.write_text(edited.read_text("utf-8").replace("Bianchi", "Rossi Niccolo"), "utf-8")
    (tmp_path / "5.banco").write_text("not a record")
    monkeypatch.delattr(Record, "replaying")
    monkeypatch.delattr(Record, "scenario")
    first, second = to_the_end(progress_of("niccolò rossi", tmp_path))
    assert (first.scores["routes"], "time" in first.scores) == (0, False)
    assert second.scores == {"routes": 100, "time": 100}


def test_a_record_that_does_not_name_its_skills_has_them_told_from_its_commands(tmp_path):
    record = read_record(write(tmp_path / "1.banco", "", "roccalta-drill-13"))
    del record.ending.debrief["skills"]
    assert record.skills_tested() == ["routes", "orders", "paper", "time"]
    assert "routes" in read_record(FIRST / "record.banco").skills_tested()
