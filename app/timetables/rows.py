"""The rows of a timetable, and how those of a CSV file are found."""

import csv
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from app.timetables.columns import HEADER_WITHIN, is_header, no_header
from interlocking.inputs import InputError, read_text, refusal
from interlocking.wording import Text

MOST_ROWS = 20_000
MOST_COLUMNS = 100


class Row(NamedTuple):
    """The cells of one line of a table."""

    line: int
    cells: list[object]


class Unreadable(NamedTuple):
    """Stands for a cell whose value cannot be trusted."""

    cause: Text


def header_place(rows: list[Row]) -> int | None:
    return next((n for n, it in enumerate(rows[:HEADER_WITHIN]) if is_header(it.cells)), None)


def too_large(path: Path) -> InputError:
    cause = Text(
        "it has more than {rows} rows or {columns} columns", rows=MOST_ROWS, columns=MOST_COLUMNS
    )
    return refusal(path, cause)


def csv_rows(path: Path) -> list[Row]:
    """The separator is the one that makes a header of some line."""
    lines = read_text(path).split("\n")
    for start in range(min(len(lines), HEADER_WITHIN)):
        wrapped = [it[:10_000] + "\n" for it in lines[start : start + 10]]  # cells may have breaks
        for separator in ";\t,|":
            if is_header(next(csv.reader(wrapped, delimiter=separator, skipinitialspace=True))):
                rows = list(islice(_rows_from(path, lines, start, separator), MOST_ROWS + 1))
                if len(rows) > MOST_ROWS:
                    raise too_large(path)
                titles = (
                    next(csv.reader([it[:10_000]], delimiter=separator)) for it in lines[:start]
                )
                return [*(Row(n, list(it)) for n, it in enumerate(titles, 1)), *rows]
    raise refusal(path, no_header())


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
            if any(cells):
                yield Row(line, list(cells))
            line = last + 1
    except csv.Error:
        cause = Text("a quotation mark runs on into the next row: is it a ditto mark?")
        raise refusal(path, cause, line) from None
