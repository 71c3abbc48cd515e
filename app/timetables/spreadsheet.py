"""A CSV file or a workbook: tells the shape of each sheet, and has it read."""

import re
from pathlib import Path

from app.timetables.calls import Timetable, in_brief
from app.timetables.cells import as_text, plain
from app.timetables.columns import HEADER_WITHIN, TIMES, Column, Said, no_header
from app.timetables.journeys import LineTimetable
from app.timetables.printed.blocks import blocks_of, is_printed
from app.timetables.printed.reading import columns_of, read_printed
from app.timetables.rows import Row, header_place
from app.timetables.sections import first_section, sections_of
from app.timetables.sheet import RowReader, read_trains
from app.timetables.stop_rows import read_stops
from app.timetables.workbook import Sheet
from app.training.bouts import Work, as_part, to_the_end
from interlocking.inputs import Problem, refusal, unknown
from interlocking.wording import Text

_ROWS_PREVIEWED = 200  # from which to list a printed table's columns


class Spreadsheet:
    """The sheets of a file. That of a CSV file has no name."""

    def __init__(self, path: Path, sheets: dict[str, Sheet]) -> None:
        self.path, self._sheets = path, {name: it for name, it in sheets.items() if it.rows}
        tops = {name: it.rows[: 2 * HEADER_WITHIN] for name, it in self._sheets.items()}
        known = [
            name for name, it in tops.items() if header_place(it) is not None or is_printed(it)
        ]
        timed = [name for name, rows in tops.items() if any(it.has_time for it in rows)]
        self.timetables = known or timed
        self.sheet_names = list(dict.fromkeys(known + timed))
        if not self.timetables:
            raise refusal(path, no_header())

    def _sheet(self, name: str | None) -> Sheet:
        if name is None and len(self.timetables) > 1:
            cause = Text(
                "several sheets hold timetables: choose from {sheets}", sheets=self.timetables
            )
            raise refusal(self.path, cause)
        if name is None or "" in self._sheets:
            return self._sheets[self.timetables[0]]
        if name not in self.sheet_names:
            raise refusal(self.path, unknown(Text("sheet"), name, self.sheet_names))
        return self._sheets[name]

    def columns(self, sheet: str | None, said: Said) -> list[Column]:
        rows = self._sheet(sheet).rows
        if _is_printed(rows, said):
            _, blocks = to_the_end(blocks_of(rows[:_ROWS_PREVIEWED]))
            return columns_of(blocks[0], said)
        return first_section(rows).columns(said)

    def read(self, name: str | None, said: Said) -> Work[Timetable | LineTimetable]:
        sheet = self._sheet(name)
        self._check_columns(sheet.rows, said)
        read: Timetable | LineTimetable
        if _is_printed(sheet.rows, said):
            read = yield from read_printed(self.path, sheet.rows, said)
        else:
            sections = yield from as_part(sections_of(sheet.rows), 0, 0.3)
            readers = []
            for section in sections:
                readers.append(RowReader(self.path, section, said))
                yield 0.3
            if any("station" in it.columns for it in readers):
                read = yield from as_part(read_stops(self.path, readers), 0.3, 1)
            else:
                read = yield from as_part(read_trains(self.path, readers), 0.3, 1)
        notes = [*read.notes, *sheet.notes]
        for other, it in self._sheets.items():
            if it is not sheet and other not in self.timetables:
                cause = Text("sheet {sheet} was left out: {cause}", sheet=other, cause=no_header())
                notes.append(Problem(str(self.path), 1, cause))
        read.notes[:] = in_brief(notes)
        return read

    def _check_columns(self, rows: list[Row], said: Said) -> None:
        """Every column that the user speaks of must be there."""
        top = rows[: 2 * HEADER_WITHIN] if said else []
        words = {plain(as_text(cell)) for it in top for cell in it.cells}
        for key in map(str, said):
            is_number = re.fullmatch(r"[1-9]\d{0,3}", key)
            if plain(key) in words or (is_number and any(int(key) <= len(it.cells) for it in top)):
                continue
            headings = filter(None, first_section(rows).headings)
            raise refusal(self.path, unknown(Text("column"), key, headings))


def _is_printed(rows: list[Row], said: Said) -> bool:
    """Only a list has a column of arrivals or of departures for all its trains."""
    is_list = header_place(rows) is not None or any(it in TIMES for it in said.values())
    return not is_list and is_printed(rows)
