"""Small files that the first release got wrong."""

from pathlib import Path

import pytest

from tests.timetables.forms import brief

CASES = Path(__file__).with_name("cases")
MEZZANO = ("--stop", "Mezzano")


@pytest.mark.parametrize(
    ("name", "trains", "remark"),
    [
        ("printed-form.csv", ["4101 07:10/07:12", "4105 09:10/09:11"], "4103 passes with no time"),
        ("gtfs-line-in-number", ["4101 07:10/07:11"], ""),
        ("gtfs-untimed-stop", ["4101 07:10/07:11", "4103 08:10/08:10"], "estimated"),
        ("gtfs-passing-train", ["4101 (07:10)"], ""),
        ("gtfs-through-block", ["4101 07:10/07:12"], ""),
        ("gtfs-joined-portions", ["4101 07:10/07:11"], "joined to a portion"),
    ],
)
def test_trains_from_altavilla_to_zerbino(banco, name, trains, remark):
    day = ("--date", "2026-03-10") if name.startswith("gtfs") else ()
    answer = banco("timetable", CASES / name, *MEZZANO, *day, "--json")
    assert brief(answer) == [f"{it.replace(' ', ' Altavilla ')} Zerbino" for it in trains]
    assert remark in answer.err if remark else not answer.err


def test_a_row_for_each_stop_asks_for_the_stop(banco):
    asked = banco("timetable", CASES / "row-per-stop.csv")
    assert (asked.status, "give --stop" in asked.err) == (2, True)
    assert brief(banco("timetable", CASES / "row-per-stop.csv", *MEZZANO, "--json")) == [
        "4101 Altavilla 07:10/07:12 Zerbino",
        "4102 Zerbino 08:10/08:11 Altavilla",
    ]


def test_a_departure_board(banco):
    answer = banco("timetable", CASES / "departure-board.csv", "--json")
    assert brief(answer) == ["4101 /07:12 Montalbore", "4102 /08:11 Castelvento"]


def test_each_value_is_printed_under_its_heading(banco):
    assert banco("timetable", CASES / "text-table.csv").out.splitlines() == [
        "Train  Arrival   Departure  Track  Passes    From         To",
        "4101   07:10:00  –          –      –         Castelvento  –",
        "4102   –         07:40:00   –      –         –            Castelvento",
        "4103   –         –          –      08:00:00  Castelvento  Montalbore",
    ]


def test_a_number_typed_in_a_time_cell_is_refused(banco):
    answer = banco("timetable", CASES / "typed-742.xlsx")
    assert (answer.status, "cell B2" in answer.err, "cell B3" in answer.err) == (2, True, True)


def test_trains_that_are_too_close_are_named_and_given_time(banco, tmp_path):
    path = tmp_path / "dense.toml"
    answer = banco("timetable", CASES / "too-dense.csv", "--station", "trevalli", "-o", path)
    (misfits,) = (it for it in answer.err.splitlines() if it.startswith("These trains do not fit"))
    assert ("4101" in misfits, "4123" in misfits) == (False, True)
    assert banco("run", path, "--auto").lines[-1]["result"]["passed"]


def test_a_train_that_no_track_can_hold_is_named(read, tmp_path):
    text = "Treno;Arrivo;Partenza;Lunghezza\n1;7:00;7:01;100\n3;8:00;8:01;740"
    answer = read(text, "--station", "roccalta", "-o", tmp_path / "s.toml")
    assert "These trains do not fit: 3\n" in answer.err


def test_trains_that_fit_are_not_named(banco, tmp_path):
    more = ("--station", "trevalli", "-o", tmp_path / "s.toml")
    answer = banco("timetable", CASES / "text-table.csv", *more)
    assert (answer.status, "fit" in answer.err, "now ends" in answer.err) == (0, False, False)
