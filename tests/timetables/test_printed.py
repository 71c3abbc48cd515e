"""The printed form: a column for each train, and a row for each station."""

import pytest

from tests.timetables.forms import SAVED, as_workbook, brief

#  Altavilla --- Mezzano --- Zerbino
DOWN = "4101 Altavilla 07:10/07:12 Zerbino"
UP = "4102 Zerbino 08:10/08:11 Altavilla"
PLAIN = """Stazione;;4101
Altavilla;p.;7.00
Mezzano;a.;7.10
Mezzano;p.;7.12
Zerbino;a.;7.22
"""
BACK = """Stazione;;4102
Zerbino;p.;8.00
Mezzano;a.;8.10
Mezzano;p.;8.11
Altavilla;a.;8.21
"""
BOTH_WAYS = {
    "two blocks": PLAIN + "\n" + BACK,
    "two blocks with no gap": PLAIN + BACK,
    "titles": f"Quadro 12;;\nOrario;2026\nTreni dispari\n{PLAIN}Pagina 1\nTreni pari\n{BACK}",
    "directions for headings": PLAIN.replace("Stazione", "Andata")
    + BACK.replace("Stazione", "Ritorno"),
    "no heading": (PLAIN + BACK).replace("Stazione", ""),
    "English": (PLAIN + BACK).replace("Stazione", "Train").replace("a.", "arr").replace("p.", "d"),
    "marks in the station's cell": (PLAIN + BACK)
    .replace(";;", ";")
    .replace(";a.", " a.")
    .replace(";p.", " p."),
    "marks in brackets": (PLAIN + BACK)
    .replace(";;", ";")
    .replace(";a.", " (arr.)")
    .replace(";p.", " (part.)"),
    "marks in capitals": (PLAIN + BACK)
    .replace(";;", ";")
    .replace(";a.", " A")
    .replace(";p.", " P"),
    "leaders": (PLAIN + BACK)
    .replace(";;", ";")
    .replace(";a.", ".....a.")
    .replace(";p.", " ... p."),
    "marks beside the times": (PLAIN + BACK).replace(";;", ";").replace(".;", ". "),
    "no marks": (PLAIN + BACK).replace(";;", ";").replace(";a.", "").replace(";p.", ""),
    "the name on the upper row": (PLAIN + BACK).replace("Mezzano;p.", ";p."),
    "the name on the lower row": (PLAIN + BACK).replace("Mezzano;a.", ";a."),
    "the name on its own row": (PLAIN + BACK)
    .replace("Mezzano;a.", "Mezzano;;\n;a.")
    .replace("Mezzano;p.", ";p."),
    "ditto": (PLAIN + BACK).replace("Mezzano;p.", "»;p."),
    "categories in the numbers": (PLAIN + BACK).replace("4101", "R 4101").replace("4102", "RV4102"),
    "categories above": "Categoria;;R\n" + PLAIN + ";;RV\n" + BACK,
    "note rows": (PLAIN + BACK).replace(
        "\nAltavilla;p", "\nTipo;;REG\nClasse;;2\nNote;;feriale\nAltavilla;p"
    )
    + "Note;;1\n(1) Si effettua nei giorni lavorativi fino alle 12\n",
    "numbers again at the foot": PLAIN + "Treno;;4101\n\n" + BACK,
    "kilometres": """km;Stazioni;;4101;4102
0.00;Altavilla;p.;7.00;8.21
12.30;Mezzano;a.;7.10;8.11
;;p.;7.12;8.10
21.45;Zerbino;a.;7.22;8.00""",
    "kilometres with no heading": """;;;4101;4102
0;Altavilla;p.;7.00;8.21
12,3;Mezzano;a.;7.10;8.11
12,3;Mezzano;p.;7.12;8.10
21;Zerbino;a.;7.22;8.00""",
    "stations in the middle": """4101;;Stazioni;;4102
7.00;p.;Altavilla;a.;8.21
7.10;a.;Mezzano;p.;8.11
7.12;p.;;a.;8.10
7.22;a.;Zerbino;p.;8.00""",
    "read upwards": PLAIN
    + """
Stazione;;4102
Altavilla;a.;8.21
Mezzano;p.;8.11
;a.;8.10
Zerbino;p.;8.00""",
    "read upwards, with arrivals above": """Stazione;;4101;4102
Altavilla;;7.00;8.21
Mezzano;a.;7.10;8.10
Mezzano;p.;7.12;8.11
Zerbino;;7.22;8.00""",
    "side by side": "\n".join(
        f"{a};;{b}" for a, b in zip(PLAIN.split(), BACK.split(), strict=True)
    ),
    "stations at both sides": """Stazione;;4101;4102;Stazione
Altavilla;p.;7.00;8.21;Altavilla
Mezzano;a.;7.10;8.11;Mezzano
Mezzano;p.;7.12;8.10;Mezzano
Zerbino;a.;7.22;8.00;Zerbino""",
    "two columns for a train": """Treno;4101;;4102;
Stazione;Arr.;Part.;Arr.;Part.
Altavilla;;7.00;8.21;
Mezzano;7.10;7.12;8.10;8.11
Zerbino;7.22;;;8.00""",
    "marks beside the numbers": """Stazione;4101 a.;4101 p.;4102 a.;4102 p.
Altavilla;;7.00;8.21;
Mezzano;7.10;7.12;8.10;8.11
Zerbino;7.22;;;8.00""",
    "marks on both sides of the name": """4101;km;Stazioni;4102
7.00;0;p. Altavilla a.;8.21
7.10;12;a. Mezzano p.;8.11
7.12;;p. Mezzano a.;8.10
7.22;21;a. Zerbino p.;8.00""",
    "marks under the name": (PLAIN + BACK)
    .replace("Mezzano;a.", "Mezzano;;\narrivo;")
    .replace("Mezzano;p.", "partenza;"),
    "two times in a cell": """Station;4101;4102
Altavilla;7.00;8.21
Mezzano;7.10/7.12;8.10 - 8.11
Zerbino;7.22;8.00""",
    "a page ends at the station": PLAIN.replace("Mezzano;p.", "\nStazione;;4101\nMezzano;p.")
    + BACK,
    "a page ends after it": PLAIN.replace("Zerbino", "\nStazione;;4101\nZerbino") + BACK,
    "a branch between the two rows": (PLAIN + BACK).replace("Mezzano;p.", "Bra;a.;\nMezzano;p."),
    "a row of durations": PLAIN + "Durata;;0.22\n" + BACK,
    "capitals on one page": PLAIN + BACK.upper(),
    "footnotes": (PLAIN + BACK).replace("7.12", "7.12*").replace("4102", "4102 (1)"),
    "a column of codes": """Sigla;Località;;4101;4102
AV;Altavilla;p.;7.00;8.21
MZ;Mezzano;a.;7.10;8.11
MZ;Mezzano;p.;7.12;8.10
ZB;Zerbino;a.;7.22;8.00""",
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("form", BOTH_WAYS)
def test_every_printed_form_gives_the_same_trains(read, form, saved):
    assert brief(read(SAVED[saved](BOTH_WAYS[form]), "--stop", "mezzano")) == [DOWN, UP]


@pytest.mark.parametrize("form", BOTH_WAYS)
def test_at_the_end_of_the_line_one_train_begins_and_the_other_ends(read, form):
    trains = brief(read(BOTH_WAYS[form], "--stop", "Altavilla"))
    assert trains == ["4101 /07:00 Mezzano", "4102 Mezzano 08:21/"]


def test_merged_cells_hold_for_all_that_they_cover(read):
    text = """Linea 7
Stazione;;4101;4103
;;;
Altavilla;p.;7.00;9.00
Mezzano;a.;7.10;9.10
;p.;7.12;
Zerbino;a.;7.22;9.20"""
    book = as_workbook(text, merged=("A1:D1", "A2:B3", "C2:C3", "D2:D3", "A5:A6", "D5:D6"))
    assert brief(read(book, "--stop", "Mezzano")) == [DOWN, "4103 Altavilla 09:10/09:10 Zerbino"]


def at_mezzano(arrival, departure):
    return PLAIN.replace("a.;7.10", f"a.;{arrival}").replace("p.;7.12", f"p.;{departure}")


@pytest.mark.parametrize("mark", ["|", "│", "I", "↓", "tr.", "pass", "", "...", "<", "—"])
def test_a_train_with_no_time_at_the_station_is_remarked_on(read, mark):
    answer = read(at_mezzano(mark, mark), "--stop", "Mezzano")
    assert brief(answer) == []
    assert ":3: train 4101 " in answer.err
    assert "no time" in answer.err


@pytest.mark.parametrize(
    ("text", "train"),
    [
        (at_mezzano("", "(7.11)"), "4101 Altavilla (07:11) Zerbino"),
        (at_mezzano("", "7.11").replace("p.;7.11", "t.;7.11"), "4101 Altavilla (07:11) Zerbino"),
        ("Treno;4101\nAlba;7.00\nMezzano (transito);7.11\nBra;7.22", "4101 Alba (07:11) Bra"),
        (at_mezzano("|", "7.11"), "4101 Altavilla (07:11) Zerbino"),
        (at_mezzano("", "7.12"), "4101 Altavilla 07:12/07:12 Zerbino"),
        (at_mezzano("7.10", "").replace("7.22", ""), "4101 Altavilla 07:10/"),
        (at_mezzano("", "7.12").replace("7.00", "..."), "4101 /07:12 Zerbino"),
        (PLAIN.replace("Altavilla;p.;7.00", "Da;;Roma"), "4101 Roma 07:10/07:12 Zerbino"),
        (
            at_mezzano("23.59", "0.01").replace("7.00", "23.50").replace("7.22", "0.11"),
            "4101 Altavilla 23:59/00:01 Zerbino",
        ),
        ("Stazione;;4101\nAltavilla;p.;7.00\nMezzano;p.;7.12", "4101 Altavilla 07:12/07:12"),
    ],
    ids=lambda it: it if it.startswith("4101") else "",
)
def test_what_a_train_does_at_the_station(read, text, train):
    assert brief(read(text, "--stop", "Mezzano")) == [train]


def test_categories_and_tracks_are_read_and_buses_left_out(read):
    text = """Stazione;;4101;903
Categoria;;diretto;Bus
Altavilla;p.;7.00;7.05
Mezzano;a.;7.10;7.30
Binario;;2;
Zerbino;a.;7.22;7.50"""
    answer = read(text, "--stop", "Mezzano")
    assert [(it["category"], it["track"]) for it in answer.lines[0]["trains"]] == [
        ("diretto", "II")
    ]
    assert "903 is a bus" in answer.err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (at_mezzano("7.1", "7.12"), ':3: train 4101: "7.1" is ambiguous as a time'),
        (at_mezzano("710", "7.12"), ':3: train 4101: "710" is not a time'),
        (
            "Stazione;4101\nAltavilla;7.00\nMezzano;710\nZerbino;7.22",
            ':3: train 4101: "710" is not',
        ),
        (at_mezzano("7.12", "7.10"), ":3: train 4101: it leaves before it arrives"),
        (at_mezzano("6.10", "6.12"), "train 4101: it is at"),
        (at_mezzano("7.10;7.40", "7.12;7.41"), ":1: column 4 has times, but no train number"),
        (PLAIN.replace("Mezzano;p.", "Mezzano;a."), ":3: train 4101: it has too many times"),
        (";4101\np.;7.00\na.;7.10", ":1: no column names the stations"),
        (PLAIN.replace("Mezzano", "Mezzana"), 'did you mean "Mezzana"?'),
        (PLAIN.replace("Mezzano;a", "Mezzano Sud;a").replace("Mezzano;", "Mezzano Est;"), "any of"),
    ],
    ids=lambda it: "" if "\n" in it else it,
)
def test_what_cannot_be_trusted_is_refused(read, text, cause):
    answer = read(text, "--stop", "Mezzano")
    assert (answer.status, answer.out) == (2, "")
    assert cause in answer.err


def test_a_train_of_two_times_that_runs_against_the_table_is_remarked_on(read):
    answer = read("Stazione;1;3\nClasse;7.00;9.00\nMezzano;7.10;8.10", "--stop", "Mezzano")
    assert brief(answer) == ["1 Classe 07:10/", "3 /08:10 Classe"]
    assert "train 3 is taken to run up the table" in answer.err


def test_a_column_can_be_set_aside(read):
    text = at_mezzano("7.10;7.40", "7.12;7.41")
    assert brief(read(text, "--stop", "Mezzano", "--column", "4=unused")) == [DOWN]
