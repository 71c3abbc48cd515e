"""The rows of an XLSX workbook, as its cells are shown."""

import datetime
import io
import re
import warnings
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from app.timetables.archive import check_unpacked_size, open_archive
from app.timetables.columns import no_header
from app.timetables.rows import MOST_COLUMNS, MOST_ROWS, Row, Unreadable, header_place, too_large
from interlocking.inputs import InputError, Problem, refusal, unknown
from interlocking.wording import Text

LARGEST_WORKBOOK = 32 * 1024 * 1024  # unpacked
LAST_ROW = 1_048_576  # that Excel has
_MERGE = re.compile(rb"mergeCell\s+ref=[\"']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})")


class Workbook:
    """The sheets of an XLSX file."""

    def __init__(self, path: Path) -> None:
        self._path = path
        with open_archive(path) as archive:
            check_unpacked_size(path, archive.infolist(), LARGEST_WORKBOOK)
        try:
            with warnings.catch_warnings(action="ignore"):  # of styles that we have no use for
                pairs = zip(self._load(data_only=True), self._load(data_only=False), strict=True)
                self._sheets = {it.title: self._rows(it, as_written) for it, as_written in pairs}
        except InputError:
            raise
        except Exception:  # openpyxl raises whatever a damaged part happens to cause
            raise refusal(path, Text("this workbook cannot be read: save it again")) from None
        self.timetables = [
            name for name, it in self._sheets.items() if header_place(it) is not None
        ]

    def _load(self, data_only: bool) -> list[Any]:
        import openpyxl  # slow to import

        file = io.BytesIO(self._path.read_bytes())  # openpyxl would judge a file by its name
        book = openpyxl.load_workbook(file, read_only=True, data_only=data_only, keep_links=False)
        return book.worksheets

    def _filled(self, sheet: Any) -> Iterator[tuple[int, Any]]:
        sheet.reset_dimensions()  # some programs state them wrongly
        for line, cells in enumerate(sheet.iter_rows(), 1):
            if line > LAST_ROW or any(it.value for it in cells[MOST_COLUMNS:]):
                raise too_large(self._path)
            if cells:
                yield line, cells[:MOST_COLUMNS]

    def _rows(self, sheet: Any, as_written: Any) -> list[Row]:
        rows = []
        for (line, cells), (_, written) in zip(
            self._filled(sheet), self._filled(as_written), strict=True
        ):
            values = list(map(_value, cells, written))
            if any(it is not None for it in values):
                rows.append(Row(line, values))
            if len(rows) > MOST_ROWS:
                raise too_large(self._path)
        start = header_place(rows) or 0
        _spread_merged_cells(sheet, {it.line: it.cells for it in rows[start + 1 :]})
        return rows

    def rows(self, sheet: str | None) -> list[Row]:
        if not self.timetables:
            raise refusal(self._path, no_header())
        if sheet is None and len(self.timetables) > 1:
            cause = Text(
                "several sheets hold timetables: choose from {sheets}", sheets=self.timetables
            )
            raise refusal(self._path, cause)
        if sheet is not None and sheet not in self.timetables:
            raise refusal(self._path, unknown(Text("sheet"), sheet, self.timetables))
        return self._sheets[sheet or self.timetables[0]]

    def notes(self) -> Iterator[Problem]:
        for name in (it for it, rows in self._sheets.items() if rows and it not in self.timetables):
            cause = Text("sheet {sheet} was left out: {cause}", sheet=name, cause=no_header())
            yield Problem(str(self._path), 1, cause)


def _spread_merged_cells(sheet: Any, rows: dict[int, list[object]]) -> None:
    """A merged cell holds for all that it covers, unless it is a heading across the table."""
    from openpyxl.utils import range_boundaries

    with sheet._get_source() as source:  # the read-only sheet offers them in no other way
        places = _MERGE.findall(source.read())[:MOST_ROWS]
    left_to_fill = MOST_ROWS * 10
    for place in places:
        left, top, right, bottom = (it or 0 for it in range_boundaries(place.decode()))
        if not 0 < left <= len(rows.get(top, ())) or left == 1 < right:
            continue
        for line, column in product(
            range(top, bottom + 1), range(left, min(right, MOST_COLUMNS) + 1)
        ):
            if (left_to_fill := left_to_fill - 1) < 0:
                raise ValueError("far more merged cells than any timetable has")
            if cells := rows.get(line):
                cells += [None] * (column - len(cells))
                cells[column - 1] = rows[top][left - 1]


def _value(cell: Any, as_written: Any) -> object:
    value = cell.value
    if value is None and as_written.data_type == "f" and cell.data_type != "str":
        return Unreadable(Text("its formula has no result: open the workbook and save it"))
    if isinstance(value, datetime.datetime) and "h" not in cell.number_format.lower():
        return Unreadable(Text("it holds a date, and no time"))
    if isinstance(value, datetime.datetime) and value.year <= 1900:
        value -= datetime.datetime(1899, 12, 31)  # how Excel counts days
    if isinstance(value, datetime.timedelta) and value.days > 1:
        return Unreadable(Text("it holds a number of days: type the time with a colon, as 7:42"))
    if (
        type(value) in (int, float)
        and cell.number_format.endswith("0.00")
        and round(value, 2) == round(value, 9)
    ):
        return f"{value:.2f}"  # as it is shown, for 7.40 is a time and 7.4 is not
    return value
