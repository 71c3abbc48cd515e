"""A row for each stop, departure boards, and columns that the user must explain."""

import pytest

from tests.timetables.forms import SAVED, as_workbook, brief
from tests.timetables.test_printed import DOWN, UP

HEADER = "Treno;Stazione;Arrivo;Partenza"
ROWS = [
    "4101;Altavilla;;7.00",
    "4101;Mezzano;7.10;7.12",
    "4101;Zerbino;7.22;",
    "4102;Zerbino;;8.00",
    "4102;Mezzano;8.10;8.11",
    "4102;Altavilla;8.21;",
]
STOPS = "\n".join([HEADER, *ROWS])
BY_NAME = sorted(ROWS, key=lambda it: it.split(";")[1])
NUMBERED_ONCE = "\n".join([HEADER, *(it[4:] if n % 3 else it for n, it in enumerate(ROWS))])
STOP_FORMS = {
    "plain": STOPS,
    "English": STOPS.replace(HEADER, "Train no.;Station;Arr;Dep"),
    "short headings": STOPS.replace(HEADER, "N. treno;Località;a.;p."),
    "a header of two rows": STOPS.replace(HEADER, "Treno;Fermata;Orario;\n;;Arrivo;Partenza"),
    "numbered once": NUMBERED_ONCE,
    "numbers as titles": NUMBERED_ONCE.replace("4101;", "Treno 4101\n;").replace(
        "4102;", "4102\n;"
    ),
    "the header again": STOPS.replace("\n4102;Z", f"\n\n{HEADER}\n4102;Z"),
    "by station": "\n".join([HEADER, *BY_NAME]),
    "from the foot up": "\n".join([HEADER, *ROWS[::-1]]),
    "in the order of a column": "\n".join(
        [f"Progressivo;{HEADER}", *(f"{n};{ROWS[n]}" for n in (1, 0, 2, 5, 3, 4))]
    ),
    "kilometres and categories": "\n".join([f"km;{HEADER}", *(f"12.30;REG {it}" for it in ROWS)]),
    "dashes": STOPS.replace(";;", ";--;"),
    "one time to a row": """Treno;Stazione;Ora
4101;Altavilla;7.00
4101;Mezzano;7.10
4101;Mezzano;7.12
4101;Zerbino;7.22
4102;Zerbino;8.00
4102;Mezzano;8.10
4102;Mezzano;8.11
4102;Altavilla;8.21""",
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("form", STOP_FORMS)
def test_every_form_of_a_row_for_each_stop_gives_the_same_trains(read, form, saved):
    assert brief(read(SAVED[saved](STOP_FORMS[form]), "--stop", "Mezzano")) == [DOWN, UP]


def test_numbers_may_be_merged_down_a_trains_rows(read):
    book = as_workbook(NUMBERED_ONCE, merged=("A2:A4", "A5:A7"))
    assert brief(read(book, "--stop", "Zerbino")) == ["4101 Mezzano 07:22/", "4102 /08:00 Mezzano"]


def test_passing_trains_among_the_stops(read):
    text = STOPS.replace("Partenza", "Partenza;Transito").replace("7.10;7.12", ";;7.11")
    answer = read(text.replace("8.10;8.11", "|;|"), "--stop", "Mezzano")
    assert brief(answer) == ["4101 Altavilla (07:11) Zerbino"]
    assert ":6: train 4102 passes with no time" in answer.err


def test_a_number_that_is_used_again_is_another_train(read):
    again = [it.replace("7.", "9.") for it in ROWS[:3]]
    answer = read("\n".join([HEADER, *ROWS[:3], *again]), "--stop", "Altavilla")
    assert brief(answer) == ["4101 /07:00 Mezzano", "4101 /09:00 Mezzano"]
    assert ":5: train 4101 is on line 2 too" in answer.err


def test_a_table_of_one_station_needs_no_stop(read):
    assert brief(read(f"{HEADER}\n{ROWS[1]}\n{ROWS[4]}")) == [
        "4101 07:10/07:12",
        "4102 08:10/08:11",
    ]


LEAVES, COMES = "4101 /07:12 Zerbino", "4101 Altavilla 07:10/"
BOARDS = {
    "Orario;Treno;Destinazione;Binario\n7.12;REG 4101;Zerbino;1": [LEAVES],
    "Time;Destination;Train;Plat.;Expected\n7.12;Zerbino;4101;1;On time": [LEAVES],
    "Ora;Categoria;Numero;Per;Fermate\n7.12;R;4101;Zerbino 7.22;Bra (7.15)": [LEAVES],
    "Ora;Treno;Numero;Destinazione\n7.12;REG;4101;Zerbino": [LEAVES],
    "Orario;Treno;Provenienza;Ritardo\n7.10;4101 R;Altavilla;5": [COMES],
    "MEZZANO - PARTENZE\nOra;Treno\n7.12;4101\n7.20;BUS 903": ["4101 /07:12"],
    "Arrivals\n\nTime;Train;From;To\n7.10;4101;Altavilla;Zerbino": [f"{COMES} Zerbino"],
    "Arrivi\nOra;Treno;Da\n7.10;4101;Altavilla\nPartenze\nOra;Treno;Per\n7.12;4101;Zerbino": [DOWN],
    "Partenze\nOra;Treno\n7.12;4101\nArrivi\nOra;Treno\n7.10;4101": ["4101 07:10/07:12"],
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("board", BOARDS, ids=range(len(BOARDS)))
def test_a_board_is_of_departures_or_arrivals_and_says_which(read, board, saved):
    answer = read(SAVED[saved](board))
    assert brief(answer) == BOARDS[board]
    assert "is taken as the" in answer.err


@pytest.mark.parametrize(
    ("text", "column", "said", "trains"),
    [
        ("Ora;Treno\n7.12;4101", "Ora", ["ora=partenza"], ["4101 /07:12"]),
        ("Ora;Treno;Da;Per\n7.10;4101;A;Z", "Ora", ["1=passes"], ["4101 A (07:10) Z"]),
        ("Corsa;Partenza\n4101;7.12", "Corsa", ["Corsa=train"], ["4101 /07:12"]),
        ("Zug;Ab\n4101;7.12", "Ab", ["Zug=treno", "Ab=departure"], ["4101 /07:12"]),
        (
            "Ora;Treno;Per;Arrivo\n7.12;4101;Zerbino;7.22",
            "Ora",
            ["Ora=departure", "Arrivo=unused"],
            [LEAVES],
        ),
        (
            "Treno;Altavilla;Mezzano a.;Mezzano p.\n4101;7.00;7.10;7.12",
            "Altavilla",
            ["Mezzano a.=arrival", "Mezzano p.=departure"],
            ["4101 07:10/07:12"],
        ),
    ],
)
def test_a_column_that_cannot_be_placed_is_named_and_can_be_explained(
    read, text, column, said, trains
):
    assert f':1: column "{column}" cannot be placed' in read(text).err
    assert brief(read(text, *(word for it in said for word in ("--column", it)))) == trains


def test_stations_under_an_unknown_heading_do_not_become_trains(read):
    text = STOPS.replace("Stazione", "Scalo")
    assert 'column "Scalo" cannot be placed' in read(text).err
    assert brief(read(text, "--column", "Scalo=stazione", "--stop", "Mezzano")) == [DOWN, UP]


def test_a_table_with_no_header_is_explained_by_numbers(read):
    said = ("--column", "1=train", "--column", "2=arrival", "--column", "3=departure")
    assert brief(read("4101;7.10;7.12\n4102;8.10;", *said)) == ["4101 07:10/07:12", "4102 08:10/"]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (STOPS, [], "give --stop with one of Altavilla, Mezzano, Zerbino"),
        (STOPS.replace("7.22", "6.22"), [], ":4: train 4101: it is at Zerbino before it leaves"),
        (f"{HEADER}\n1;A;;7.00\n1;M;6.10;", [], ":3: train 1: it is at M before it leaves A"),
        (STOPS.replace("4102;Zerbino", ";Zerbino"), [], ":5: this row has no train number"),
        (STOPS.replace("4102;Zerbino", "4102;"), [], ":5: this row names no station"),
        (STOPS + "\n" + "\n".join(ROWS), [], "train 4101 is on line 2 too"),
        ("Ora;Treno;Per\n7.12;1;Z\nArrivi\n7.20;2;A", [], ":3: arrivals and departures each need"),
        (STOPS, ["--column", "Scalo=station"], 'unknown column "Scalo"'),
        (STOPS, ["--column", "9=station"], 'unknown column "9"'),
        (STOPS, ["--column", "2=stasion"], 'did you mean "station"?'),
        (STOPS, ["--column", "station"], "write it as Orario=departure"),
        (STOPS, ["--date", "10/03/2026"], "only a GTFS feed has dates"),
        ("Treno;Arrivo\n1;7.10", ["--stop", "Mezzano"], "there is no stop to choose"),
    ],
    ids=lambda it: it if isinstance(it, str) and "\n" not in it else "",
)
def test_what_cannot_be_trusted_is_refused(read, text, options, cause):
    answer = read(text, *options)
    assert (answer.status, answer.out) == (2, "")
    assert cause in answer.err
