"""Papers: how they are set, saved, previewed and checked."""

import json
import re

import pytest

from app.classroom.answer_sheet import previewing
from app.classroom.handing_in import marking
from app.classroom.paper import Paper
from app.classroom.paper_file import read_paper, save_paper, saving_papers
from app.classroom.set_papers import remarks_on
from app.training.demonstration import worked
from app.training.exams.levels import LEVELS
from app.training.exams.vetting import difficulty
from app.training.records.record import read_record
from app.training.work import to_the_end
from interlocking.inputs import InputError
from tests.cabin import shipped
from tests.classroom.school import sitting_of

DIFFERS = ["Its paper differs from the one that was set."]


@pytest.fixture
def paper():
    return Paper.of(shipped("roccalta-exam-1"))


def without_faults(paper):
    text = re.sub(r'do = "fault [^"]*"', 'do = "message hello"', paper.scenario)
    assert text != paper.scenario
    return paper.model_copy(update={"scenario": text})


def remarks_after_sitting(paper, folder, top=None):
    folder.mkdir(parents=True, exist_ok=True)
    path = to_the_end(marking(paper.new_shift(), "Anna")).hand_in(folder)
    return list(map(str, remarks_on(read_record(path), top or folder)))


def test_each_seat_has_its_own_paper_of_the_levels_difficulty():
    sitting = sitting_of("roccalta", seats=2, level=1, is_one_paper=False)
    first, second = papers = [sitting.paper_of(it).read() for it in sitting.seats]
    assert (first.services, first.cues) != (second.services, second.cues)
    assert all(difficulty(worked(it)) in LEVELS[1].difficulty for it in papers)
    assert (first.kind, sitting.has_shared_paper) == ("exam", False)


@pytest.mark.parametrize(
    ("target", "is_exam", "kind"),
    [
        ("roccalta-drill-01", True, "exam"),
        ("roccalta-exam-1", False, "drill"),
        ("roccalta-lesson-01-points", False, "drill"),
        ("roccalta", True, "practice"),
    ],
)
def test_a_scenario_is_set_as_the_kind_that_was_asked_for(target, is_exam, kind):
    sitting = sitting_of(target, is_exam=is_exam)
    scenario = sitting.paper_of(sitting.seats[1]).read()
    assert (scenario.kind, sitting.plan.is_exam, scenario.steps) == (kind, kind == "exam", ())


def test_the_answer_sheet_has_the_faults_and_a_working_that_passes(paper):
    preview = to_the_end(previewing(paper))
    assert len(preview.faults.rows) == paper.scenario.count('do = "fault ')
    assert len(preview.working.rows) == len(worked(paper.read()).journal)
    assert "Passed: 100" in preview.working.note


def test_a_papers_file_needs_no_other_and_shows_no_fault(tmp_path):
    sitting = sitting_of()
    to_the_end(saving_papers(sitting, tmp_path / "stick"))
    files = sorted((tmp_path / "stick").iterdir())
    assert list(map(read_paper, files)) == list(map(sitting.paper_of, sitting.seats))
    assert not any(b"fault " in it.read_bytes() for it in files)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_it_outlives_being_saved_again_by_a_text_editor(paper, tmp_path, encoding):
    save_paper(paper, path := tmp_path / "exam.banco-paper")
    path.write_text(path.read_text(), encoding, newline="\r\n")
    assert read_paper(path) == paper


@pytest.mark.parametrize(
    "spoil", [lambda it: it[:-200], lambda it: it[:300] + it[300:].swapcase(), lambda it: ""]
)
def test_an_altered_paper_does_not_open(paper, tmp_path, spoil):
    save_paper(paper, path := tmp_path / "exam.banco-paper")
    path.write_text(spoil(path.read_text()))
    with pytest.raises(InputError, match="altered or damaged"):
        read_paper(path)


@pytest.mark.parametrize("name", ["exam.banco-paper", "renamed.toml"])
@pytest.mark.parametrize(
    "command", ["edit {}", "run {} --auto", "table {}", "shot {} x.png", "open {} --script -"]
)
def test_a_paper_opens_only_as_an_exam(paper, banco, tmp_path, name, command):
    save_paper(paper, path := tmp_path / name)
    answer = banco(*(it.format(path) for it in command.split()))
    assert (answer.status, "opens only as an exam" in answer.err) == (2, True)


def test_hand_in_names_the_record_and_replaces_no_other(paper, tmp_path):
    first, second = (to_the_end(marking(paper.new_shift(), "Anna Rossi")) for _ in range(2))
    title = "-".join(re.findall(r"\w+", str(paper.read().title)))[:40]
    first.keep()
    path = first.hand_in(tmp_path)
    assert path.name == f"Anna-Rossi_Roccalta_{title}.banco"
    assert first.hand_in(tmp_path) == path
    assert second.hand_in(tmp_path).stem == f"{path.stem}_2"


def test_under_a_sittings_folder_only_its_papers_will_do(tmp_path, banco):
    (sitting := sitting_of()).save(tmp_path / "sitting")
    paper, inbox = sitting.paper_of(sitting.seats[0]), tmp_path / "sitting" / "collected"
    assert remarks_after_sitting(paper, inbox) == []
    assert remarks_after_sitting(without_faults(paper), inbox) == DIFFERS
    assert remarks_after_sitting(paper.model_copy(update={"seed": 9}), inbox, tmp_path) == DIFFERS
    assert banco("grade", tmp_path).out.count(DIFFERS[0]) == 2


def test_a_paper_saved_here_is_known_in_any_folder(paper, tmp_path):
    assert remarks_after_sitting(without_faults(paper), tmp_path / "a") == []
    save_paper(paper, tmp_path / "exam.banco-paper")
    assert remarks_after_sitting(paper, tmp_path / "b") == []
    assert remarks_after_sitting(without_faults(paper), tmp_path / "c") == DIFFERS


def test_so_is_an_exams_file_that_lies_beside_the_records(paper, tmp_path):
    (tmp_path / "exam.toml").write_text(paper.scenario, "utf-8")
    assert remarks_after_sitting(paper, tmp_path) == []
    assert remarks_after_sitting(without_faults(paper), tmp_path) == DIFFERS


def test_a_damaged_sitting_is_said_to_be(paper, tmp_path):
    (tmp_path / "sitting.json").write_text(json.dumps({"format": 1}))
    assert "cannot be checked" in remarks_after_sitting(paper, tmp_path)[0]
