"""However a timetable was saved, it gives the same trains; what is ambiguous is refused."""

import datetime as dt
import zipfile

import openpyxl
import pytest

from tests.test_manual import examples

CLEAN = """train,arrival,departure,track
2841,07:42:00,07:45:00,II
2842,,08:10:00,I
2843,23:58:00,00:04:00,III
2844,00:30:00,,
"""
TRAINS = [
    {"number": "2841", "arrival": "07:42:00", "departure": "07:45:00", "track": "II"},
    {"number": "2842", "arrival": None, "departure": "08:10:00", "track": "I"},
    {"number": "2843", "arrival": "23:58:00", "departure": "00:04:00", "track": "III"},
    {"number": "2844", "arrival": "00:30:00", "departure": None, "track": None},
]
ITALIAN = ["Treno", "Arrivo", "Partenza", "Binario"]


def with_times(separator, *times):
    text = CLEAN.replace(",", separator)
    clean = ("07:42:00", "07:45:00", "08:10:00", "23:58:00", "00:04:00", "00:30:00")
    for old, new in zip(clean, times, strict=True):
        text = text.replace(old, new)
    return text


FORMS = {
    "clean": CLEAN,
    "Italian names": CLEAN.replace("train,arrival,departure,track", ",".join(ITALIAN)),
    "longer names": CLEAN.replace(
        "train,arrival,departure,track", "N° treno,Ora di arrivo,Part.,Bin."
    ),
    "wrapped headings": CLEAN.replace("arrival,departure", '"Ora\narrivo",Partenze'),
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "Excel's hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "capitals": CLEAN.upper(),
    "small letters": CLEAN.lower(),
    "stray spaces": CLEAN.replace(",", " ,\xa0 ").replace("\n", "  \n "),
    "empty rows": "\n\n" + CLEAN.replace("\n", "\n,,,\n\n"),
    "a title": 'Orario "estivo; Città d’Èlia, 1961\n\n' + CLEAN,
    "quotes": "".join(f'"{it.replace(",", chr(34) + "," + chr(34))}"\n' for it in CLEAN.split()),
    "separators at the ends": CLEAN.replace("\n", ",,\n"),
    "short rows": CLEAN.replace(",,\n", "\n"),
    "dashes for nothing": CLEAN.replace(",,", ",–,"),
    "points": with_times(",", "7.42", "7.45", "8.10", "23.58", "0.04", "0.30"),
    "decimal commas": with_times(";", "7,42", "7,45", "8,10", "23,58", "0,04", "0,30"),
    "short times": with_times(",", "7:42", "7:45", "8:10", "23:58", "0:04", "0:30"),
    "past midnight": with_times(",", "7:42", "7:45", "8:10", "23:58", "24:04", "24.30"),
    "twelve hours": with_times(
        ",", "7:42 AM", "7:45am", "8:10:00 AM", "11:58 PM", "12:04 AM", "12:30 a.m."
    ),
    "fractions of a day": with_times(
        ";", "0,320833", "0,322917", "0,340278", "0,998611", "1,002778", "0,020833"
    ),
    "Arabic tracks": CLEAN.replace("III", "3").replace("II", "2.0").replace(",I", ",bin. 1"),
    "thousands": CLEAN.replace("284", "2.84"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_csv_gives_the_same_trains(read, form):
    answer = read(FORMS[form])
    assert (answer.err, answer.lines) == ("", [{"trains": TRAINS}])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_any_encoding_and_line_ending(read, encoding, line_end):
    text = "Treno;Arrivo;Da\n2841;7.42;Città d’Èlia\n".replace("\n", line_end)
    (train,) = read(text.encode(encoding)).lines[0]["trains"]
    assert (train["arrival"], train["from"]) == ("07:42:00", "Città d’Èlia")


def workbook(*rows, number_format=None):
    book = openpyxl.Workbook()
    for row in (["Orario"], [], ITALIAN, *rows):
        book.active.append(row)
    for row in book.active.iter_rows(min_row=4, min_col=2, max_col=3) if number_format else ():
        for cell in row:
            cell.number_format = number_format
    return book


EXCEL_TIMES = {
    "time cells": lambda h, m: dt.time(h % 24, m),
    "durations": lambda h, m: dt.timedelta(hours=h, minutes=m),
    "dates": lambda h, m: (
        dt.datetime(2025, 3, 12) + dt.timedelta(hours=h, minutes=m, seconds=-0.002)
    ),
    "text": lambda h, m: f"{h}.{m:02}",
    "bare fractions": lambda h, m: (h * 60 + m) / 1440,
    "numbers shown with two decimals": lambda h, m: h + m / 100,
}


@pytest.mark.parametrize("form", EXCEL_TIMES)
def test_every_form_of_excel_cell_gives_the_same_trains(read, form):
    at = EXCEL_TIMES[form]
    book = workbook(
        [2841, at(7, 42), at(7, 45), 2],
        [2842.0, None, at(8, 10), "I"],
        [],
        ["2843", at(23, 58), at(24, 4), " iii "],
        [2844, at(24, 30)],
        number_format="0.00" if "decimals" in form else None,
    )
    assert read(book).lines == [{"trains": TRAINS}]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("treno;arrivo\n1;7.4", ':2: arrivo: "7.4" is ambiguous as a time'),
        ("treno;arrivo\n1;7", ':2: arrivo: "7" is ambiguous as a time'),
        ("treno;arrivo\n1;7.42\n\n2;7:61", ':4: arrivo: "7:61" is not a time'),
        ("treno,arrivo\n1,7,42", ":2: this row has more cells than the header"),
        ("treno;arrivo;partenza\n1;7.42;7.40", ":2: train 1: it leaves before it arrives"),
        ("treno;arrivo\n1;", ":2: train 1: it has no time"),
        ("treno;arrivo\n;7.42", ":2: this row has no train number"),
        ("treno;arrivo;arrival\n1;7.42;7.43", ':1: columns "arrivo" and "arrival" mean the same'),
        ("treno;arivo;partenza\n1;7.42;7.43", ':1: unknown column "arivo": did you mean "arrivo"?'),
        ("treno;arrivo;lunghezza\n1;7.42;1.200", ':2: lunghezza: "1.200" is not a length'),
        ('treno;arrivo;da\n1;7.42;"Alba\n2;7.50;Bra\n', ":2: a quotation mark runs on"),
        ('treno;arrivo;note\n1;7.42;"\n2;7.50;"\n', ":2: a quotation mark runs on"),
        ("treno;arrivo\n1;0,297222\n2;0.15", ':3: arrivo: "0.15" could be a time or a fraction'),
        ("treno;arrivo\n" + "nota\n" * 20_001, "more than 20000 rows"),
        (workbook([1, 7.42], number_format="h:mm"), ":4: Arrivo: it holds a number of days"),
        (workbook([1, 7.42], number_format="[h]:mm"), ":4: Arrivo: it holds a number of days"),
        (workbook([1, dt.date(2025, 3, 12)]), ":4: Arrivo: it holds a date, and no time"),
        ("2841;7.42;7.45", ":1: no row names the columns"),
        ("", ":1: no row names the columns"),
        ("treno;arrivo\n" + "1;7.42\n" * 1001, ":1002: there are more than 1000 trains"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "save this workbook as XLSX"),
        (b"PK\3\4 and no more", "is damaged"),
        (workbook([1, 7.4]), ':4: Arrivo: "7.4" is ambiguous as a time'),
        (workbook([1, "7.42", "=B4+1"]), ":4: Partenza: its formula has no result"),
    ],
    ids=lambda it: it[:40] if isinstance(it, str) else "",
)
def test_what_is_ambiguous_is_refused_at_its_line(read, content, cause):
    answer = read(content)
    assert (answer.status, answer.out) == (2, "")
    assert cause in answer.err


def test_nothing_is_left_out_in_silence(read):
    answer = read("treno;arrivo;note\n1;7.42;x\ntreno;arrivo;note\n1;8.42;\nStampato il 12 marzo")
    assert len(answer.lines[0]["trains"]) == 2
    assert [it.split(".csv:")[1] for it in answer.err.splitlines()] == [
        '1: column "note" is not used',
        "3: this row is no train, and was left out",
        "4: train 1 is on line 2 too",
        "5: this row is no train, and was left out",
    ]


def test_a_workbook_is_read_as_it_is_shown(read):
    book = workbook(
        [1, 462 / 1440, None, 2], [2, "8.00", "8.01"], ["Treni pari"], number_format="0.00"
    )
    for place in ("B4:C4", "D4:D5", "A6:D6"):
        book.active.merge_cells(place)
    book.create_sheet("Festivo").append(["Convoglio", "Arrivo"])
    answer = read(book)
    assert [tuple(it.values()) for it in answer.lines[0]["trains"]] == [
        ("1", "07:42:00", "07:42:00", "II"),
        ("2", "08:00:00", "08:01:00", "II"),
    ]
    assert ":6: this row is no train" in answer.err
    assert "sheet Festivo was left out" in answer.err


def test_the_timetable_itself_is_never_written_over(read, tmp_path):
    answer = read(CLEAN, "--station", "roccalta", "-o", path := tmp_path / "orario è.csv")
    assert (answer.status, path.read_text()) == (2, CLEAN)


def test_of_several_sheets_one_must_be_chosen(read):
    book = workbook([1, "7.42"])
    book.copy_worksheet(book.active).title = "Festivo"
    book["Festivo"]["A4"] = 2
    assert "choose from Sheet, Festivo" in read(book).err
    assert read(book, "--sheet", "Festivo").lines[0]["trains"][0]["number"] == "2"


def test_a_workbook_past_its_limits_is_refused(banco, read, tmp_path):
    book = workbook([1, "7.42"])
    book.active["A30000"].number_format = "0.00"
    assert read(book).status == 0
    book.active["ZZ4"] = 2
    assert "more than 20000 rows or 100 columns" in read(book).err
    with zipfile.ZipFile(path := tmp_path / "orario è.xlsx", "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/more.xml", bytes(33 << 20))
    assert "unpacks to more than 32 MiB" in banco("timetable", path).err


def test_the_manuals_example_becomes_a_scenario_that_can_be_passed(banco, read, tmp_path):
    read(examples("timetables.md", "csv")[0], "--station", "roccalta", "-o", tmp_path / "s.toml")
    assert banco("run", tmp_path / "s.toml", "--auto").lines[-1]["result"]["score"] == 100


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("treno;arrivo;;binario\n1;7:00;7:02;1\n", ":1: column 3 has no name"),
        ("Orario;2025\n1;6:00\ntreno;arrivo\n2;7:00\n", ":2: this train stands above the header"),
    ],
)
def test_what_the_header_does_not_cover_is_reported(banco, tmp_path, text, note):
    (path := tmp_path / "t.csv").write_text(text)
    (said,) = banco("timetable", path, "--json").err.splitlines()
    assert note in said


def test_between_takes_some_of_the_trains_and_a_scenario_needs_at_least_one(banco, tmp_path):
    (path := tmp_path / "t.csv").write_text(CLEAN)
    (found,) = banco("timetable", path, "--between", "23:00", "1:00", "--json").lines
    assert found["trains"] == TRAINS[2:]
    more = ("--station", "roccalta", "-o", tmp_path / "s.toml")
    answer = banco("timetable", path, "--between", "9:00", "10:00", *more)
    assert (answer.status, (tmp_path / "s.toml").exists()) == (2, False)
