"""The rows of an XLSX workbook, as its cells are shown."""

import io
import re
import warnings
from collections.abc import Iterator
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from app.timetables.archive import check_unpacked_size, open_archive
from app.timetables.excel_cells import cell_value
from app.timetables.marks import is_time
from app.timetables.rows import MOST_COLUMNS, MOST_ROWS, Row, too_large
from app.training.threaded import in_a_thread
from app.training.work import Work, as_part
from interlocking.inputs import InputError, Problem, refusal
from interlocking.wording import Text

LARGEST_WORKBOOK = 32 * 1024 * 1024  # unpacked
LAST_ROW = 1_048_576  # that Excel has
# The read-only sheet of openpyxl offers none of these, so they are sought in its XML.
_MERGE = re.compile(rb"mergeCell\s+ref=[\"']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})")
_HIDDEN = re.compile(
    rb"<(?:\w+:)?(row|col)\b([^<>]*?\s(?:hidden=[\"'](?:1|true)|(?:ht|width)=[\"']0[\"'])[^<>]*)>"
)


class Sheet(NamedTuple):
    """The rows of a sheet or a CSV file, with remarks on what of it is hidden."""

    rows: list[Row]
    notes: list[Problem]


def read_workbook(path: Path) -> Work[dict[str, Sheet]]:
    with open_archive(path) as archive:
        check_unpacked_size(path, archive.infolist(), LARGEST_WORKBOOK)
    try:
        books = []
        for data_only in (True, False):
            books.append((yield from in_a_thread(partial(_load, path, data_only))))
        sheets, count = {}, len(books[0])
        for done, (sheet, as_written) in enumerate(zip(*books, strict=True)):
            work = _read_sheet(path, sheet, as_written)
            sheets[sheet.title] = yield from as_part(work, done / count, (done + 1) / count)
    except InputError:
        raise
    except Exception:  # openpyxl raises whatever a damaged part happens to cause
        raise refusal(path, Text("this workbook cannot be read: save it again")) from None
    return sheets


def _load(path: Path, data_only: bool) -> list[Any]:
    import openpyxl  # slow to import

    warnings.filterwarnings("ignore", module="openpyxl")  # of styles that we have no use for
    file = io.BytesIO(path.read_bytes())  # openpyxl would judge a file by its name
    book = openpyxl.load_workbook(file, read_only=True, data_only=data_only, keep_links=False)
    return book.worksheets


def _filled(path: Path, sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs state them wrongly
    for line, cells in enumerate(sheet.iter_rows(), 1):
        if line > LAST_ROW or any(it.value for it in cells[MOST_COLUMNS:]):
            raise too_large(path)
        if cells:
            yield line, cells[:MOST_COLUMNS]


def _read_sheet(path: Path, sheet: Any, as_written: Any) -> Work[Sheet]:
    with sheet._get_source() as source:
        xml = source.read()
    notes: list[Problem] = []
    rows, count = [], xml.count(b"row>") + 1
    both = zip(_filled(path, sheet), _filled(path, as_written), strict=True)
    for done, ((line, cells), (_, written)) in enumerate(both):
        pairs = zip(cells, written, strict=True)
        values = [cell_value(cell, formula, sheet.parent.epoch) for cell, formula in pairs]
        if any(it is not None and str(it).strip() for it in values):
            rows.append(Row(line, values))
            notes += _struck_through(path, line, cells)
        if len(rows) > MOST_ROWS:
            raise too_large(path)
        yield min(done / count, 1)
    _spread_merged_cells(xml, {it.line: it.cells for it in rows})
    notes += _hidden_parts(path, xml, rows)
    if sheet.sheet_state != "visible":
        cause = Text("sheet {sheet} is hidden, and was read all the same", sheet=sheet.title)
        notes.append(Problem(str(path), 1, cause))
    return Sheet(rows, notes)


def _struck_through(path: Path, line: int, cells: Any) -> list[Problem]:
    """One remark serves the row."""
    for cell in cells:
        if cell.value is not None and cell.font.strike:
            cause = Text(
                "cell {cell} is struck through, and was read all the same", cell=cell.coordinate
            )
            return [Problem(str(path), line, cause)]
    return []


def _hidden_parts(path: Path, xml: bytes, rows: list[Row]) -> Iterator[Problem]:
    filled = {it.line for it in rows}
    for kind, attributes in _HIDDEN.findall(xml):
        numbers = {key: int(it) for key, it in re.findall(rb"\s(\w+)=[\"'](\d+)[\"']", attributes)}
        if kind == b"row" and numbers.get(b"r") in filled:
            cause = Text("this row is hidden, and was read all the same")
            yield Problem(str(path), numbers[b"r"], cause)
        for column in range(numbers.get(b"min", 1), min(numbers.get(b"max", 0), MOST_COLUMNS) + 1):
            if any(it.at(column - 1) is not None for it in rows):
                cause = Text("column {number} is hidden, and was read all the same", number=column)
                yield Problem(str(path), 1, cause)


def _spread_merged_cells(xml: bytes, rows: dict[int, list[object]]) -> None:
    """A merged cell holds for each row that it covers. Only a time holds for each column too."""
    from openpyxl.utils import range_boundaries

    left_to_fill = MOST_ROWS * 10
    for place in _MERGE.findall(xml)[:MOST_ROWS]:
        left, top, right, bottom = (it or 0 for it in range_boundaries(place.decode()))
        if not 0 < left <= len(rows.get(top, ())):
            continue
        value = rows[top][left - 1]
        right = min(right, MOST_COLUMNS) if is_time(value) else left
        for line, column in product(range(top, bottom + 1), range(left, right + 1)):
            if (left_to_fill := left_to_fill - 1) < 0:
                raise ValueError("far more merged cells than any timetable has")
            if cells := rows.get(line):
                cells += [None] * (column - len(cells))
                cells[column - 1] = value
