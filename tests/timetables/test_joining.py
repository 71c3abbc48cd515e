"""One timetable on several sheets, or in tables side by side."""

import pytest

from app.timetables.stop_names import likeliest_stop
from tests.timetables.forms import SAVED, as_workbook, brief
from tests.timetables.test_printed import BACK, DOWN, PLAIN, UP

ARRIVALS = "Ora;Treno;Da\n7.10;4101;Altavilla"
DEPARTURES = "Ora;Treno;Per\n7.12;4101;Zerbino"


def sheets(**texts):
    book = as_workbook("")
    book.remove(book.active)
    for name, text in texts.items():
        sheet = book.create_sheet(name)
        for row in as_workbook(text).active.values:
            sheet.append(row)
    return book


def test_the_two_directions_are_taken_together_as_the_refusal_says(read):
    book = sheets(Dispari=PLAIN, Pari=BACK)
    assert '--sheet "Dispari/Pari"' in read(book, "--stop", "Mezzano").err
    assert brief(read(book, "--stop", "Mezzano", "--sheet", "Dispari/Pari")) == [DOWN, UP]


def test_only_the_sheets_that_are_named_are_taken(read):
    book = sheets(A=PLAIN, B=PLAIN.replace("4101", "4105"), C=BACK)
    assert brief(read(book, "--stop", "Mezzano", "--sheet", "A / C / A")) == [DOWN, UP]
    assert 'unknown sheet "D"' in read(book, "--sheet", "A/D").err


def test_a_train_runs_on_to_the_next_sheet(read):
    first = "Stazione;;4101\nAltavilla;p.;7.00\nMezzano;a.;7.10"
    second = "Stazione;;4101\nMezzano;p.;7.12\nZerbino;a.;7.22"
    assert brief(read(sheets(A=first, B=second), "--stop", "Mezzano", "--sheet", "A/B")) == [DOWN]


def test_boards_on_two_sheets_give_one_train(read):
    assert brief(read(sheets(A=ARRIVALS, P=DEPARTURES), "--sheet", "A/P")) == [DOWN]


def test_a_train_on_two_sheets_is_taken_once_and_remarked_on(read):
    answer = read(sheets(A=DEPARTURES, B=DEPARTURES), "--sheet", "A/B")
    assert brief(answer) == ["4101 /07:12 Zerbino"]
    assert "sheet B: train 4101 is on an earlier sheet too" in answer.err


def test_a_fault_names_its_sheet(read):
    book = sheets(A=ARRIVALS, P=DEPARTURES + "\n7h72;4103;Zerbino")
    assert ':3: sheet P: Ora: "7h72" is not a time' in read(book, "--sheet", "A/P").err


def test_a_line_and_a_board_are_not_mixed(read):
    answer = read(sheets(A=PLAIN, P=DEPARTURES), "--sheet", "A/P")
    assert (answer.status, "sheet A names its stations" in answer.err) == (2, True)


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize(
    "text",
    [
        "Ora;Treno;Da;;Ora;Treno;Per\n7.10;4101;Altavilla;;7.12;4101;Zerbino\n;;;;8.00;7;Bra",
        "Partenze;;;Arrivi\nPer;Ora;Treno;Da;Ora;Treno\nZerbino;7.12;4101;Altavilla;7.10;4101\n"
        "Bra;8.00;7",
    ],
    ids=["a gap", "titles"],
)
def test_boards_side_by_side(read, text, saved):
    assert brief(read(SAVED[saved](text))) == [DOWN, "7 /08:00 Bra"]


def test_a_columns_number_is_counted_across_the_sheet(read):
    text = "Ora;Treno;;Ora;Treno\n7.10;4101;;7.12;4101"
    said = ("--column", "1=arrival", "--column", "4=departure")
    assert brief(read(text, *said)) == ["4101 07:10/07:12"]


def test_a_second_train_in_the_same_table_is_not_taken_for_another_table(read):
    answer = read("Treno;Arrivo;Partenza;Treno (incrocio);Ora\n4101;7.10;7.12;4102;7.11")
    assert (answer.status, "mean the same" in answer.err) == (2, True)


def test_the_likeliest_stop_is_the_one_named_for_the_station():
    assert likeliest_stop("Trevalli", ["Bra", "Stazione di TREVALLI"]) == "Stazione di TREVALLI"
    assert likeliest_stop("Trevalli", ["Bra", "Alba"]) is None
