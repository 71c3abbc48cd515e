"""Excel's cells, dates and train numbers."""

import datetime

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900

from app.timetables.dates import read_date
from app.timetables.train_numbers import split_number
from interlocking.files.fields import BadValueError
from tests.timetables.forms import as_workbook, brief
from tests.timetables.test_printed import PLAIN
from tests.timetables.test_sheets import workbook

both_date_systems = pytest.mark.parametrize(
    "epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904], ids=["1900", "1904"]
)


@both_date_systems
@pytest.mark.parametrize(
    ("value", "shown_as"),
    [
        *((it, "h:mm") for it in (742, 7.42, 7, 1, 1.3, 2359, 74200, 45000, -0.3)),
        (742, "[h]:mm"),
        (742, "h:mm AM/PM"),
        (742, "dd/mm/yyyy hh:mm"),
        (7.42, "[$-F400]h:mm:ss\\ AM/PM"),
        (462 / 86400, "mm:ss"),
        (46000, "d-mmm"),
    ],
)
def test_a_time_cell_that_holds_no_time_is_refused_at_its_cell(read, epoch, value, shown_as):
    book = workbook([1, value], number_format=shown_as)
    book.epoch = epoch
    answer = read(book)
    assert (answer.status, ":4: Arrivo:" in answer.err, "B4" in answer.err) == (2, True, True)


@both_date_systems
@pytest.mark.parametrize(
    ("days", "shown_as"), [(0, "h:mm"), (1, "h:mm"), (1, "[h]:mm"), (45000, "h.mm")]
)
def test_a_true_time_is_read_whatever_its_day(read, epoch, days, shown_as):
    book = workbook([1, days + 10 / 1440], number_format=shown_as)
    book.epoch = epoch
    assert brief(read(book)) == ["1 00:10/"]


def test_such_a_cell_is_refused_in_the_printed_form_too(read):
    book = as_workbook(PLAIN)
    book.active["C3"] = 710
    assert ":3: train 4101: it holds a number of days, 710" in read(book, "--stop", "Mezzano").err


def test_such_a_cell_is_refused_when_saved_as_csv(read):
    assert "is not a time" in read("Treno;Arrivo\n1;11/01/1902 00:00").err
    assert brief(read("Treno;Arrivo\n1;01/01/1900 00:10\n2;10.03.2026 7:42")) == [
        "1 00:10/",
        "2 07:42/",
    ]


def test_a_number_in_another_notation_is_read_and_an_error_is_not(read):
    assert brief(read("Treno;Arrivo\n4,101E+03;7:00\n\uff14\uff12;8:00")) == [
        "4101 07:00/",
        "42 08:00/",
    ]
    assert "is not a train number" in read("Treno;Arrivo\n#DIV/0!;7:00").err


def test_what_is_hidden_is_read_and_remarked_on(read):
    book = workbook([1, "7.00"], [2, "8.00"])
    book.active.row_dimensions[5].hidden = book.active.row_dimensions[9].hidden = True
    book.active.column_dimensions["B"].hidden = True
    answer = read(book)
    assert brief(answer) == ["1 07:00/", "2 08:00/"]
    assert [it.split(".xlsx:")[1] for it in answer.err.splitlines()] == [
        "1: column 2 is hidden, and was read all the same",
        "5: this row is hidden, and was read all the same",
    ]


@pytest.mark.parametrize(
    "words",
    [
        *("01/03/2026", "1/3/26", "1-3-2026", "01.03.2026", " 1 3 2026", "2026-03-01", "20260301"),
        *("1 marzo 2026", "1° Marzo 2026", "domenica 1 marzo 2026", "1-mar-26", "1st March 2026"),
    ],
)
def test_a_date_has_its_day_first(words):
    assert read_date(words) == datetime.date(2026, 3, 1)


@pytest.mark.parametrize("words", ["03/25/2026", "30/02/2026", "10/03", "1 brumaio 2026", ""])
def test_what_is_no_date_is_refused(words):
    with pytest.raises(BadValueError):
        read_date(words)


@pytest.mark.parametrize(
    "words",
    ["RE_9 - 4101", "S5 4101", "S13-4101", "REG4101", "4101 (RE 9)", "R 4101", "Treno n. 4101"],
)
def test_a_line_or_a_category_is_no_part_of_a_number(words):
    assert split_number(words).number == "4101"


@pytest.mark.parametrize(
    "words", ["4101/4102", "4101-4102", "4101 bis", "M101", "S5", "RE_9", "1A23"]
)
def test_other_numbers_stay_as_they_are(words):
    assert split_number(words).number == words
