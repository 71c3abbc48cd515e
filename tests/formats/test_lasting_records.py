"""A record keeps its mark, whatever becomes of the engine."""

import json
from pathlib import Path

import pytest

from app.training.commands.verbs import VERBS
from app.training.demonstration import steps_of, worked
from app.training.marking import finish
from app.training.marking_rules import EDITION
from app.training.records import grading
from app.training.records.grading import grade
from app.training.records.record import read_record
from app.training.records.recorder import Recorder
from app.training.records.timeline_capture import timeline_of
from interlocking import parameters
from tests.cabin import script_of, shipped

FIRST = Path(__file__).parent / "1"
RELEASE_1 = Path(__file__).parents[3] / "shared" / "cases" / "release-1"


@pytest.fixture
def fresh(banco, tmp_path):
    """A record of today's format, with a finding in it."""
    path = tmp_path / "fresh.banco"
    script = map(str, script_of(worked(shipped("roccalta-drill-01"))))
    banco(
        "run",
        "roccalta-drill-01",
        "--script",
        "-",
        "--record",
        path,
        script="\n".join(["unseal Tf 5 x", *script]),
    )
    return path


def graded(banco, path):
    answer = banco("grade", path, "--json")
    return answer.lines[0][0] | {"status": answer.status}


def pick(found, *keys):
    return tuple(found[key] for key in keys)


@pytest.mark.skipif(not RELEASE_1.exists(), reason="the first release's records are not here")
def test_every_record_of_the_first_release_is_intact_with_its_first_mark(banco):
    marks = json.loads((RELEASE_1 / "marks.json").read_text("utf-8"))
    answer = banco("grade", RELEASE_1, "--json")
    found = {Path(it["file"]).name: it for it in answer.lines[0]}
    assert (answer.status, all(it["intact"] for it in found.values())) == (0, True)
    assert marks
    for name, mark in marks.items():
        rules = sorted(it["rule"] for it in found[name]["findings"])
        assert (*pick(found[name], "score", "passed"), rules) == (
            mark["score"],
            mark["passed"],
            sorted(mark["rules"]),
        )


def test_a_record_from_before_a_change_of_events_is_intact_and_says_that_the_replay_parts(banco):
    path = FIRST / "earlier-record.banco"
    assert pick(graded(banco, path), "intact", "score", "status") == (True, 100, 0)
    assert "Today's replay parts from the shift" in banco("grade", path).out


def test_records_of_both_formats_keep_their_marks_when_a_timing_changes(banco, fresh, monkeypatch):
    paths = (FIRST / "record.banco", fresh)
    keys = ("score", "passed", "findings", "digest", "intact")
    before = [pick(graded(banco, path), *keys) for path in paths]
    timeline = grade(read_record(fresh)).kept_timeline
    monkeypatch.setattr(parameters, "PASSENGER_ACCELERATION", 0.3)
    monkeypatch.setattr(grading, "EDITION", EDITION + 1)
    after = [graded(banco, path) for path in paths]
    assert [pick(it, *keys) for it in after] == before
    assert [pick(it, "score", "intact", "reproduced", "status") for it in after] == [
        (100, True, False, 0),
        (85, True, False, 0),
    ]
    assert all(it["today"]["score"] < it["score"] for it in after)
    assert (
        f"By today's rules: Not passed: {after[1]['today']['score']}" in banco("grade", fresh).out
    )
    assert grade(read_record(fresh)).kept_timeline == timeline
    for path in paths:
        edited = fresh.with_name("edited.banco")
        edited.write_text(
            path.read_text("utf-8").replace('"do": "lever 1 a"', '"do": "lever 1 N"'), "utf-8"
        )
        assert pick(graded(banco, edited), "intact", "status") == (False, 1)


def test_a_record_of_todays_edition_that_is_not_reproduced_is_in_doubt(banco, fresh, monkeypatch):
    monkeypatch.setattr(parameters, "PASSENGER_ACCELERATION", 0.3)
    assert pick(graded(banco, fresh), "intact", "reproduced", "status") == (True, False, 1)


def test_a_record_opens_even_when_it_can_no_longer_be_replayed(banco, fresh, monkeypatch):
    before = pick(graded(banco, fresh), "score", "findings", "faults")
    monkeypatch.delitem(VERBS, "unseal")
    after = graded(banco, fresh)
    assert (pick(after, "score", "findings", "faults"), after["today"]) == (before, None)
    assert after["faults"] == [{"t": 120, "kind": "circuit", "id": "12", "met": True}]


def test_a_findings_words_are_kept_in_both_languages(banco, fresh):
    (finding,) = banco("--lang", "it", "grade", fresh, "--json").lines[0][0]["findings"]
    assert "spiombato" in finding["text"]
    assert graded(banco, fresh)["findings"][0]["text"] == "the seal of Tf 5 was broken for nothing"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"score": 85', '"score": 100'),
        ("for nothing", "rightly"),
        ('"edition": ', '"edition": 1'),
        ('"duration": ', '"duration": 1'),
    ],
)
def test_any_edit_breaks_the_seal_and_gains_nothing(banco, fresh, old, new):
    text = fresh.read_text("utf-8")
    assert old in text
    fresh.write_text(text.replace(old, new), "utf-8")
    assert pick(graded(banco, fresh), "intact", "score", "status") == (False, 85, 1)


@pytest.mark.parametrize("tail", [b"", b"\0" * 4096, b'{"t": 9\0\0\0'])
def test_an_unfinished_record_is_never_passed_however_it_was_torn(banco, fresh, tail):
    whole = fresh.read_bytes()
    fresh.write_bytes(whole[: whole.rindex(b"\n", 0, -1) + 1] + tail)
    found = graded(banco, fresh)
    assert pick(found, "intact", "finished", "passed", "status") == (True, False, False, 0)
    assert found["today"] == {"score": 85, "passed": False}


def test_zero_bytes_after_the_seal_are_no_edit(banco, fresh):
    fresh.write_bytes(fresh.read_bytes() + b"\0" * 100)
    assert pick(graded(banco, fresh), "intact", "finished", "passed") == (True, True, True)


def test_an_unfinished_record_of_format_1_goes_on_in_todays_format(banco, tmp_path):
    record = read_record(FIRST / "unfinished.banco")
    shift = record.replay()
    recorder = Recorder(shift, path := tmp_path / "on.banco", pytest.fail).resume(record)
    for command, _ in steps_of(shift):
        shift.run(command)
    recorder.finish(finish(shift), timeline_of(shift))
    found = graded(banco, path)
    assert pick(found, "intact", "reproduced", "passed", "edition") == (True, True, True, EDITION)


def test_folders_are_read_with_their_subfolders(banco, fresh, tmp_path):
    (folder := tmp_path / "class" / "3a").mkdir(parents=True)
    fresh.rename(folder / "rossi.banco")
    assert graded(banco, tmp_path / "class")["score"] == 85
