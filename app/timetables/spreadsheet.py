"""A CSV file or a workbook: tells the shape of each sheet, and has it read."""

import re
from pathlib import Path

from app.timetables.calls import Timetable, in_brief
from app.timetables.cells import as_text, plain
from app.timetables.columns import HEADER_WITHIN, TIMES, Column, Said, no_header
from app.timetables.joining import join_sheets, on_sheet
from app.timetables.journeys import LineTimetable
from app.timetables.printed.blocks import blocks_of, is_printed
from app.timetables.printed.reading import columns_of, read_printed
from app.timetables.rows import Row, header_place
from app.timetables.sections import first_section, sections_of
from app.timetables.sheet import RowReader, read_trains
from app.timetables.side_by_side import tables_of
from app.timetables.stop_rows import read_stops
from app.timetables.workbook import Sheet
from app.training.work import Work, as_part, to_the_end
from interlocking.inputs import InputError, Problem, refusal, unknown
from interlocking.wording import Text

TOGETHER = "/"  # between the names of sheets, in which Excel does not allow it
_BARE_TIME = re.compile(r"([01]?\d|2[0-3])[0-5]\d")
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
        if not self.timetables:
            raise refusal(path, _why_no_timetable([row for it in tops.values() for row in it]))
        self._readable = list(dict.fromkeys(known + timed))
        together = [TOGETHER.join(self.timetables)] if len(self.timetables) > 1 else []
        self.sheet_names = self._readable + together

    def _chosen(self, choice: str | None) -> list[str]:
        if choice is None and len(self.timetables) > 1:
            cause = Text(
                "several sheets hold timetables: choose from {sheets}, or take them together with "
                '--sheet "{together}"',
                sheets=self.timetables,
                together=self.sheet_names[-1],
            )
            raise refusal(self.path, cause)
        if choice is None or "" in self._sheets:
            return self.timetables
        if choice in self._readable:
            return [choice]
        by_bare_name = {it.strip(): it for it in self._readable}
        names = [it.strip() for it in choice.split(TOGETHER)]
        for name in names:
            if name not in by_bare_name:
                raise refusal(self.path, unknown(Text("sheet"), name, self._readable))
        return [by_bare_name[it] for it in dict.fromkeys(names)]

    def columns(self, choice: str | None, said: Said) -> list[Column]:
        rows = self._sheets[self._chosen(choice)[0]].rows
        if _is_printed(rows, said):
            _, blocks = to_the_end(blocks_of(rows[:_ROWS_PREVIEWED]))
            return columns_of(blocks[0], said)
        return first_section(rows).columns(said)

    def read(self, choice: str | None, said: Said) -> Work[Timetable | LineTimetable]:
        """`choice` is a sheet's name, or several names parted by TOGETHER."""
        names = self._chosen(choice)
        self._check_columns([self._sheets[it].rows for it in names], said)
        if len(names) == 1:
            read = yield from self._read_sheet(self._sheets[names[0]], said)
        else:
            read = yield from self._read_together(names, said)
        for other in self._sheets:
            if other not in names and other not in self.timetables:
                cause = Text("sheet {sheet} was left out: {cause}", sheet=other, cause=no_header())
                read.notes.append(Problem(str(self.path), 1, cause))
        read.notes[:] = in_brief(read.notes)
        return read

    def _read_together(self, names: list[str], said: Said) -> Work[Timetable | LineTimetable]:
        sheets = {}
        for done, name in enumerate(names):
            work = self._read_sheet(self._sheets[name], said)
            try:
                sheets[name] = yield from as_part(work, done / len(names), (done + 1) / len(names))
            except InputError as error:
                raise InputError([on_sheet(name, it) for it in error.problems]) from None
        return join_sheets(self.path, sheets)

    def _read_sheet(self, sheet: Sheet, said: Said) -> Work[Timetable | LineTimetable]:
        read: Timetable | LineTimetable
        if _is_printed(sheet.rows, said):
            read = yield from read_printed(self.path, sheet.rows, said)
        else:
            readers = yield from as_part(self._readers(sheet.rows, said), 0, 0.3)
            if any("station" in it.columns for it in readers):
                read = yield from as_part(read_stops(self.path, readers), 0.3, 1)
            else:
                read = yield from as_part(read_trains(self.path, readers), 0.3, 1)
        read.notes.extend(sheet.notes)
        return read

    def _readers(self, rows: list[Row], said: Said) -> Work[list[RowReader]]:
        readers, tables = [], tables_of(rows, said)
        for done, table in enumerate(tables):
            start, end = done / len(tables), (done + 1) / len(tables)
            for section in (yield from as_part(sections_of(table.rows), start, end)):
                readers.append(RowReader(self.path, section, table.said))
                yield end
        return readers

    def _check_columns(self, sheets: list[list[Row]], said: Said) -> None:
        """Every column that the user speaks of must be there."""
        top = [it for rows in sheets for it in rows[: 2 * HEADER_WITHIN]] if said else []
        words = {plain(as_text(cell)) for it in top for cell in it.cells}
        for key in map(str, said):
            is_number = re.fullmatch(r"[1-9]\d{0,3}", key)
            if plain(key) in words or (is_number and any(int(key) <= len(it.cells) for it in top)):
                continue
            headings = filter(None, first_section(sheets[0]).headings)
            raise refusal(self.path, unknown(Text("column"), key, headings))


def _why_no_timetable(rows: list[Row]) -> Text:
    figures = [as_text(it) for row in rows for it in row.cells if _BARE_TIME.fullmatch(as_text(it))]
    if len(figures) < 3:
        return no_header()
    return Text('no cell holds a time: if "{value}" is one, write it as "07:42"', value=figures[-1])


def _is_printed(rows: list[Row], said: Said) -> bool:
    """Only a list has a column of arrivals or of departures for all its trains."""
    is_list = header_place(rows) is not None or any(it in TIMES for it in said.values())
    return not is_list and is_printed(rows)
