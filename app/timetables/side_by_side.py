"""Parts tables that stand side by side, as a board of arrivals may beside one of departures."""

from itertools import pairwise
from typing import NamedTuple

from app.timetables.cells import as_text
from app.timetables.columns import Said, is_header
from app.timetables.rows import MOST_COLUMNS, Row, header_place
from app.timetables.sections import board_side


class Table(NamedTuple):
    """Its columns keep their numbers: those of the tables to its left are blank."""

    rows: list[Row]
    said: Said


def tables_of(rows: list[Row], said: Said) -> list[Table]:
    starts = _first_columns(rows)
    if len(starts) == 1:
        return [Table(rows, said)]
    width = max(len(it.cells) for it in rows)
    return [_table(rows, said, *it) for it in pairwise([*starts, width])]


def _first_columns(rows: list[Row]) -> list[int]:
    """A table begins after a column with no heading, or under a title such as "Partenze"."""
    starts = [0]
    if (place := header_place(rows)) is None:
        return starts
    header = rows[place]
    headings = header.cells[:MOST_COLUMNS]
    for column in range(1, len(headings)):
        is_after_gap = header.text(column) and not header.text(column - 1)
        is_titled = board_side([Row(it.line, [it.at(column)]) for it in rows[:place]])
        halves = headings[starts[-1] : column], headings[column:]
        if (is_after_gap or is_titled) and all(map(is_header, halves)):
            starts.append(column)
    return starts


def _table(rows: list[Row], said: Said, start: int, end: int) -> Table:
    blank: list[object] = [None] * start
    own = (Row(it.line, blank + it.cells[start:end]) for it in rows)
    return Table(
        [it for it in own if any(map(as_text, it.cells))],
        {
            key: it
            for key, it in said.items()
            if not str(key).isdecimal() or start < int(key) <= end
        },
    )
