"""Habits of those who keep timetables by hand: dittos, footnotes, leaders and half minutes."""

import pytest
from openpyxl.styles import Font

from tests.timetables.forms import SAVED, as_workbook, brief
from tests.timetables.test_lists import STOPS
from tests.timetables.test_printed import DOWN, PLAIN, UP

LIST = "Treno;Da;Arrivo;Partenza;Per;Binario\n4101;Altavilla;7.10;7.12;Zerbino;2"
TWO_TRAINS = """Stazione;;4101;4103
Altavilla;p.;7.00;9.00
Mezzano;a.;7.10;9.10
Mezzano;p.;7.12;9.12
Zerbino;a.;7.22;9.22"""
LATER = "4103 Altavilla 09:10/09:12 Zerbino"


@pytest.mark.parametrize("mark", ['"', "»", "» »", "''", "idem", "Id.", "〃"])
def test_a_ditto_mark_repeats_the_cell_above(read, mark):
    answer = read(as_workbook(f"{LIST}\n4103;{mark};9.10;9.12;{mark};{mark}"))
    assert brief(answer) == [DOWN, LATER]
    assert [it["track"] for it in answer.lines[0]["trains"]] == ["II", "II"]


def test_ditto_marks_among_the_stops(read):
    text = STOPS.replace("4101;M", "»;M").replace("4101;Z", "»;Z").replace("4102;Zerbino", "4102;»")
    assert brief(read(text, "--stop", "Mezzano")) == [DOWN, UP]


def test_in_the_printed_form_a_ditto_mark_repeats_the_train_on_the_left(read):
    text = TWO_TRAINS.replace("\nZerbino", "\nBinario;;2;»\nZerbino") + "\nPer;;Roma;»"
    assert [it["track"] for it in read(text, "--stop", "Mezzano").lines[0]["trains"]] == ["II"] * 2
    assert [it["to"] for it in read(text, "--stop", "Zerbino").lines[0]["trains"]] == ["Roma"] * 2


@pytest.mark.parametrize(
    "text",
    [
        LIST.replace("Altavilla", "»"),
        f"{LIST}\n4103;;;9.12;Zerbino;\n4105;»;10.10;;;",
        TWO_TRAINS + "\nPer;;»;Roma",
    ],
)
def test_a_ditto_mark_with_nothing_to_repeat_is_refused(read, text):
    assert "this ditto mark has nothing to repeat" in read(text).err


@pytest.mark.parametrize("tail", [" ......", ". . . . .", "…", " (1)", "*", " (b) ....."])
@pytest.mark.parametrize("text", [PLAIN, STOPS])
def test_leaders_and_footnotes_are_no_part_of_a_name(read, text, tail):
    for name in ("Altavilla", "Mezzano"):
        text = text.replace(name, name + tail, 1)
    assert brief(read(text, "--stop", "Mezzano"))[0] == DOWN


@pytest.mark.parametrize("letter", "abdp")
@pytest.mark.parametrize("marked", ["4101", "7.10", "7.12"])
def test_a_footnotes_letter_is_no_arrival_or_departure(read, marked, letter):
    text = TWO_TRAINS.replace(marked, f"{marked} ({letter})") + f"\n({letter}) Feriale"
    answer = read(text, "--stop", "Mezzano")
    assert brief(answer) == [DOWN, LATER]
    assert ":6: this row is no station" in answer.err


def test_such_a_letter_gives_the_side_where_nothing_else_does(read):
    text = "Stazione;4101\nAltavilla;7.00\nMezzano;7.10 (a)\n;7.12 (p)\nZerbino;7.22"
    answer = read(text, "--stop", "Mezzano")
    assert (brief(answer), answer.err) == ([DOWN], "")


def test_a_footnote_under_the_kilometres_is_reported(read):
    text = "\n".join(
        f"{km};{it}" for km, it in zip(("km", 0, 9, 9, 21), TWO_TRAINS.split("\n"), strict=True)
    )
    assert ":6: this row is no station" in read(text + "\n* Feriale", "--stop", "Mezzano").err


@pytest.mark.parametrize("saved", SAVED)
def test_a_name_may_stand_between_its_two_rows(read, saved):
    text = TWO_TRAINS.replace("Mezzano;a.", ";a.").replace("Mezzano;p.", "Mezzano\n;p.")
    assert brief(read(SAVED[saved](text), "--stop", "Mezzano")) == [DOWN, LATER]


@pytest.mark.parametrize(
    ("typed", "time"), [("7 10", "07:10:00"), ("7.10½", "07:10:30"), ("7 10 1/2", "07:10:30")]
)
@pytest.mark.parametrize("text", [LIST, STOPS, PLAIN])
def test_every_shape_reads_the_same_times(read, text, typed, time):
    answer = read(text.replace("7.10", typed), *(["--stop", "Mezzano"] * (text != LIST)))
    assert answer.lines[0]["trains"][0]["arrival"] == time


def test_what_is_struck_through_is_remarked_on(read):
    book = as_workbook(LIST)
    book.active["C2"].font = Font(strike=True)
    assert ":2: cell C2 is struck through" in read(book).err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TWO_TRAINS.replace(".0", "0").replace(".1", "1").replace(".2", "2"), 'if "922" is one'),
        ("Treno;Partenza;Per;Arrivo\n4101;7.12;Zerbino;7.22", '--column "Arrivo=unused"'),
        ("Treno;Altavilla;Mezzano;Zerbino\n4101;7.00;7.12;7.22", "if the columns are stations"),
    ],
    ids=["no points", "the arrival elsewhere", "stations as columns"],
)
def test_a_refusal_gives_the_true_cause(read, text, cause):
    answer = read(text)
    assert (answer.status, cause in answer.err) == (2, True)


def test_a_brace_that_joins_a_stations_rows_is_no_station(read):
    text = TWO_TRAINS.replace("Mezzano;a.", "Mezzano {;a.").replace("Mezzano;p.", "{;p.")
    assert brief(read(text, "--stop", "Mezzano")) == [DOWN, LATER]


@pytest.mark.parametrize("times", ["|;7.12", "transita;7.12", "(7.12);", "7.12;|"])
def test_a_row_for_each_train_has_the_same_marks_for_passing(read, times):
    answer = read(LIST.replace("7.10;7.12", times))
    assert brief(answer) == ["4101 Altavilla (07:12) Zerbino"]
    assert "is taken to pass" in answer.err


def test_a_bar_in_the_row_of_a_train_from_nowhere_is_a_blank(read):
    assert brief(read(LIST.replace("Altavilla;7.10", ";|"))) == ["4101 /07:12 Zerbino"]


def test_a_footnote_in_a_row_for_each_train_is_reported(read):
    answer = read(LIST.replace("7.10", "7.10*"))
    assert (brief(answer), 'the mark "*" is not used' in answer.err) == ([DOWN], True)
