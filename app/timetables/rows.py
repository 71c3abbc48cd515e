"""The rows of a timetable, and how those of a CSV file are found."""

import csv
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from app.timetables.cells import as_text
from app.timetables.columns import HEADER_WITHIN, is_header
from app.timetables.marks import is_time
from app.training.work import Work
from interlocking.inputs import InputError, read_text, refusal
from interlocking.wording import Text

MOST_ROWS = 20_000
MOST_COLUMNS = 100
_SEPARATORS = ";\t,|"


class Row(NamedTuple):
    """The cells of one line of a table."""

    line: int
    cells: list[object]

    def at(self, column: int) -> object:
        return self.cells[column] if column < len(self.cells) else None

    def text(self, column: int) -> str:
        return as_text(self.at(column))

    @property
    def has_time(self) -> bool:
        return any(map(is_time, self.cells))


def header_place(rows: list[Row]) -> int | None:
    return next((n for n, it in enumerate(rows[:HEADER_WITHIN]) if is_header(it.cells)), None)


def too_large(path: Path) -> InputError:
    cause = Text(
        "it has more than {rows} rows or {columns} columns", rows=MOST_ROWS, columns=MOST_COLUMNS
    )
    return refusal(path, cause)


def csv_rows(path: Path) -> Work[list[Row]]:
    lines = read_text(path).split("\n")
    start, separator = _header_line(lines) or (0, max(_SEPARATORS, key=partial(_times_in, lines)))
    rows = [Row(n, _split(it, separator)) for n, it in enumerate(lines[:start], 1)]
    for count, row in enumerate(_rows_from(path, lines, start, separator), 1):
        if count > MOST_ROWS:
            raise too_large(path)
        rows.append(row)
        yield row.line / len(lines)
    return [it for it in rows if any(it.cells)]


def _split(line: str, separator: str) -> list[object]:
    return list(next(csv.reader([line[:10_000]], delimiter=separator)))


def _header_line(lines: list[str]) -> tuple[int, str] | None:
    """The first line that some separator makes a header of, and that separator."""
    for start in range(min(len(lines), HEADER_WITHIN)):
        wrapped = [it[:10_000] + "\n" for it in lines[start : start + 10]]  # cells may have breaks
        for separator in _SEPARATORS:
            if is_header(next(csv.reader(wrapped, delimiter=separator, skipinitialspace=True))):
                return start, separator
    return None


def _times_in(lines: list[str], separator: str) -> int:
    split = (_split(it, separator)[:MOST_COLUMNS] for it in lines[: 2 * HEADER_WITHIN])
    return sum(is_time(cell) for cells in split for cell in cells)


def _rows_from(path: Path, lines: list[str], start: int, separator: str) -> Iterator[Row]:
    reader = csv.reader(
        (it + "\n" for it in lines[start:]), delimiter=separator, skipinitialspace=True
    )
    line = start + 1
    try:
        for cells in reader:
            last = start + reader.line_num
            has_swallowed = any("\n" in it and separator in it.partition("\n")[2] for it in cells)
            if last > line and (has_swallowed or "".join(lines[line - 1 : last]).count('"') % 2):
                raise csv.Error
            if any(map(as_text, cells)):
                yield Row(line, list(cells))
            line = last + 1
    except csv.Error:
        cause = Text("a quotation mark runs on into the next row: is it a ditto mark?")
        raise refusal(path, cause, line) from None
