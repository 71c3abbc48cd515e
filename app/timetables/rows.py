"""The rows of a CSV file or a workbook, from its header down."""

import csv
import io
import warnings
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from app.timetables.archive import check_unpacked_size, open_archive
from app.timetables.columns import HEADER_WITHIN, is_header, no_header
from interlocking.files.problems import InputError, refusal, unknown
from interlocking.files.text import read_text
from interlocking.wording import Text

LARGEST_WORKBOOK = 32 * 1024 * 1024  # unpacked
MOST_ROWS = 20_000
MOST_COLUMNS = 100


class Row(NamedTuple):
    line: int
    cells: list[object]


class UnworkedFormula:
    """Stands for a formula whose result the workbook has not kept."""


def csv_rows(path: Path) -> list[Row]:
    """The separator is the one that makes a header of some line."""
    lines = read_text(path).split("\n")
    for start, line in enumerate(lines[:HEADER_WITHIN]):
        for separator in ";\t,|":
            if is_header(_split(line, separator)):
                return list(_rows_from(path, lines, start, separator))
    raise refusal(path, no_header())


def _split(line: str, separator: str) -> list[str]:
    return next(csv.reader([line[:10_000]], delimiter=separator, skipinitialspace=True), [])


def _rows_from(path: Path, lines: list[str], start: int, separator: str) -> Iterator[Row]:
    reader = csv.reader(
        (it + "\n" for it in lines[start:]), delimiter=separator, skipinitialspace=True
    )
    line = start + 1
    try:
        for cells in reader:
            last = start + reader.line_num
            if "".join(lines[line - 1 : last]).count('"') % 2 and last > line:
                raise csv.Error
            yield Row(line, list(cells))
            line = last + 1
    except csv.Error:
        raise refusal(path, Text("a quotation mark is never closed"), line) from None


def workbook_sheets(path: Path) -> dict[str, list[Row]]:
    """Each sheet that has a header."""
    with open_archive(path) as archive:
        check_unpacked_size(path, archive.infolist(), LARGEST_WORKBOOK)
        try:
            with warnings.catch_warnings(action="ignore"):  # of styles that we have no use for
                results, formulas = (_cells(path, data_only=it) for it in (True, False))
        except InputError:
            raise
        except Exception:  # openpyxl raises whatever a damaged part happens to cause
            raise refusal(path, Text("this workbook cannot be read: save it again")) from None
    sheets = {}
    for name, rows in results.items():
        pairs = enumerate(zip(rows, formulas[name], strict=True), 1)
        read = [Row(line, list(map(_value, *pair))) for line, pair in pairs]
        starts = (it.line - 1 for it in read[:HEADER_WITHIN] if is_header(it.cells))
        if (start := next(starts, None)) is not None:
            sheets[name] = read[start:]
    return sheets


def workbook_rows(path: Path, sheet: str | None) -> list[Row]:
    sheets = workbook_sheets(path)
    if not sheets:
        raise refusal(path, no_header())
    if sheet is None and len(sheets) > 1:
        cause = Text("several sheets hold timetables: choose from {sheets}", sheets=list(sheets))
        raise refusal(path, cause)
    if sheet is not None and sheet not in sheets:
        raise refusal(path, unknown(Text("sheet"), sheet, sheets))
    return sheets[sheet or next(iter(sheets))]


def _cells(path: Path, data_only: bool) -> dict[str, list[Any]]:
    import openpyxl  # slow to import

    # From memory, since openpyxl would judge a file by its name.
    book = openpyxl.load_workbook(
        io.BytesIO(path.read_bytes()), read_only=True, data_only=data_only, keep_links=False
    )
    found: dict[str, list[Any]] = {}
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state them wrongly
        rows = found[sheet.title] = []
        for row in islice(sheet.iter_rows(), MOST_ROWS + 1):
            if len(rows) == MOST_ROWS or any(it.value for it in row[MOST_COLUMNS:]):
                cause = Text(
                    "sheet {sheet} has more than {rows} rows or {columns} columns",
                    sheet=sheet.title,
                    rows=MOST_ROWS,
                    columns=MOST_COLUMNS,
                )
                raise refusal(path, cause)
            rows.append(row[:MOST_COLUMNS])
    return found


def _value(cell: Any, as_written: Any) -> object:
    if cell.value is None and as_written.data_type == "f" and cell.data_type != "str":
        return UnworkedFormula
    if type(cell.value) in (int, float) and cell.number_format.endswith("0.00"):
        return f"{cell.value:.2f}"  # as it is shown, for 7.40 is a time and 7.4 is not
    return cell.value
