"""What real records show of a pupil, on a computer that others use too."""

import shutil
import sys
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from app.training.demonstration import worked
from app.training.progress import record_index
from app.training.progress.abilities import Ability
from app.training.progress.mastery import Stage
from app.training.records.folder import records_folder
from app.training.shift import Shift
from app.training.sparring import Candidate
from interlocking.terms import CallMaintainer
from tests.progress.records import caught_up, mastery_of, record_of, redate, sat
from tools.shipped import shipped

DARK_CIRCUIT = "roccalta-drill-01"


def test_a_pass_counts_for_what_the_shift_tested_and_for_nothing_else():
    sat("roccalta-drill-07")  # lever 1 is not released
    shown = set(mastery_of("").at(Stage.SHOWN))
    assert {Ability.ROUTES, Ability.FAILED_RELEASE, Ability.KEY_TL, Ability.BOOKS} <= shown
    assert shown.isdisjoint({Ability.KEY_TB, Ability.M40, Ability.DARK_CIRCUIT, Ability.BLOCK})


def test_a_key_used_without_its_check_is_put_down_to_that_key_and_that_fault():
    sat(DARK_CIRCUIT, by=Candidate.RECKLESS)
    mastery = mastery_of("")
    assert {Ability.DARK_CIRCUIT, Ability.KEY_TB} <= set(mastery.at(Stage.WEAK))
    assert mastery.weakest() is Ability.DARK_CIRCUIT
    assert mastery.stage(Ability.ROUTES) is Stage.NEW
    assert mastery.at(Stage.SHOWN) == []


def test_a_lawful_m40_counts_for_the_m40_and_not_for_the_chiamata():
    sat(DARK_CIRCUIT, by=Candidate.SLOW)
    mastery = mastery_of("")
    assert (mastery.stage(Ability.M40), mastery.stage(Ability.KEY_TZ)) == (Stage.SHOWN, Stage.NEW)


def test_one_who_only_waits_for_the_repair_is_weak_in_that_fault():
    sat("roccalta-drill-03", by=Candidate.WAITER)
    assert Ability.LOST_DETECTION in mastery_of("").at(Stage.WEAK)


def test_a_pass_with_the_fault_unreported_is_not_right_in_the_books():
    shift = Shift(shipped("roccalta-drill-07"))
    journal = worked(shift.scenario).journal
    shift.follow([it for it in journal if not isinstance(it.command, CallMaintainer)], shift.end)
    record_of(shift)
    mastery = mastery_of("")
    assert (mastery.stage(Ability.BOOKS), mastery.stage(Ability.KEY_TL)) == ("weak", "shown")


def test_a_shift_ended_untouched_is_held_against_routes_alone():
    record_of(Shift(shipped("roccalta-crossing")))
    assert mastery_of("").met() == [Ability.ROUTES]


@pytest.mark.parametrize(("help", "stage"), [("demonstrated", "new"), ("rewound", "taught")])
def test_a_pass_with_help_is_not_a_pass_alone(help, stage):
    shift = worked(shipped(DARK_CIRCUIT))
    shift.helps.add(help)
    record_of(shift)
    assert mastery_of("").stage(Ability.KEY_TB) == stage


def test_each_pupil_has_his_own_records_and_the_first_takes_the_nameless_ones():
    day = timedelta(days=1)
    for age, name in enumerate(["", "Bianchi", " de  ROSSI", "De Rossi", ""]):
        sat("roccalta-crossing", name, on=datetime(2026, 3, 9) - age * day)
    history = caught_up("De Rossi")
    days = {
        name: [it.summary.date.day for it in history.records_of(name)]
        for name in ("de rossi", "Bianchi", "Verdi")
    }
    assert days == {"de rossi": [7, 6, 5], "Bianchi": [8], "Verdi": []}
    assert history.passes_of("Bianchi") == {"roccalta-crossing"}
    assert mastery_of("Verdi").met() == []


def test_a_record_is_read_once_and_again_when_it_changes(monkeypatch):
    path = sat(DARK_CIRCUIT, "Rossi")
    shown = mastery_of("Rossi").at(Stage.SHOWN)
    with monkeypatch.context() as patch:
        patch.setattr(record_index, "read_record", None)
        assert mastery_of("Rossi").at(Stage.SHOWN) == shown != []
    path.write_text(path.read_text("utf-8").replace("Rossi", "Verdi"), "utf-8")
    assert (len(caught_up("Verdi").records_of("Verdi")), mastery_of("Verdi").met()) == (1, [])
    path.unlink()
    assert caught_up("Verdi").records() == []


@pytest.mark.parametrize("index", [b"", b"[1", b'{"records": 3}', b"\xff\xfe\0", b"[" * 99_999])
def test_a_damaged_index_is_made_again(index):
    sat("roccalta-crossing")
    record_index.index_file().parent.mkdir(parents=True, exist_ok=True)
    record_index.index_file().write_bytes(index)
    assert mastery_of("").stage(Ability.TWO_TRAINS) is Stage.SHOWN


def test_damaged_records_cost_the_others_nothing():
    good = sat("roccalta-crossing").read_bytes()
    damaged = [b"", b"\0" * 99, b"{}\n", good[:200], good[200:], good.replace(b'"t"', b'"x"')]
    for number, content in enumerate(damaged):
        (records_folder() / f"{number}.banco").write_bytes(content)
    if has_links := sys.platform != "win32":  # there, only an administrator can make one
        (records_folder() / "link.banco").symlink_to("nowhere")
    for date in ("yesterday", "9999-12-31T23:59:59", "0001-01-01T00:00+14:00"):
        redate(sat("roccalta-crossing"), date)
    sat("roccalta-crossing", "\ud800")
    for _ in ("from the files", "from the index"):
        unreadable = sum(not it.summary.is_readable for it in caught_up("").records())
        assert unreadable >= len(damaged) + has_links
        assert Ability.TWO_TRAINS in mastery_of("").at(Stage.SHOWN, Stage.MASTERED)


def test_records_of_the_first_release_are_listed_and_count():
    shutil.copytree(Path(__file__).parents[1] / "formats" / "1", records_folder())
    history = caught_up("")
    assert [it.summary.is_readable for it in history.records()] == [True] * 5
    assert any(mastery_of(name).met() for name in ("", *history.names()))
