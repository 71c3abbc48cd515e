"""A timetable with a train to each row."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from app.timetables import cells
from app.timetables.calls import Call, Timetable
from app.timetables.columns import TIMES, read_header
from app.timetables.rows import Row, Unreadable, header_place
from app.training.times import DAY
from app.training.timetable import MOST_TRAINS
from interlocking.inputs import MOST_PROBLEMS, BadValueError, InputError, Problem, refusal
from interlocking.wording import Text


def read_sheet(path: Path, rows: list[Row]) -> Timetable:
    start = header_place(rows) or 0
    header, *body = (it for it in rows[start:] if any(map(cells.as_text, it.cells)))
    try:
        sheet = _Sheet(header, body)
    except BadValueError as error:
        raise refusal(path, error.cause, header.line) from None
    calls, problems, first_seen = [], [], dict[str, int]()
    above = Text("this train stands above the header, and was left out")
    notes = [Problem(str(path), it.line, above) for it in rows[:start] if sheet.is_train(it)]
    notes += [Problem(str(path), header.line, it) for it in sheet.unused_columns(body)]
    for row in body:
        note = partial(Problem, str(path), row.line)
        if sheet.is_no_train(row):
            notes.append(note(Text("this row is no train, and was left out")))
            continue
        try:
            calls.append(call := sheet.call(row))
        except BadValueError as error:
            problems.append(note(error.cause))
        else:
            if (line := first_seen.setdefault(call.number, row.line)) != row.line:
                twice = Text("train {train} is on line {line} too", train=call.number, line=line)
                notes.append(note(twice))
        if len(calls) + len(problems) > MOST_TRAINS:
            raise refusal(
                path, Text("there are more than {most} trains", most=MOST_TRAINS), row.line
            )
    if not (calls or problems):
        notes.append(Problem(str(path), header.line, Text("there are no trains below the header")))
    if problems:
        raise InputError(problems[:MOST_PROBLEMS])
    if len(notes) > MOST_PROBLEMS:
        more = Text("and {count} more remarks", count=len(notes) - MOST_PROBLEMS)
        notes[MOST_PROBLEMS:] = [notes[MOST_PROBLEMS]._replace(cause=more)]
    return Timetable(calls, notes)


class _Sheet:
    """Reads trains from the rows under a header."""

    def __init__(self, header: Row, body: list[Row]) -> None:
        self._names = list(map(cells.as_text, header.cells))
        self._columns = read_header(header.cells)
        times = [self._columns[it] for it in TIMES if it in self._columns]
        has_fractions = any(
            cells.is_day_fraction(cell)
            for it in body
            for n in times
            for cell in it.cells[n : n + 1]
        )
        self._readers: dict[str, Callable[[object], Any]] = {
            **dict.fromkeys(TIMES, partial(cells.read_time, among_day_fractions=has_fractions)),
            "number": cells.read_number,
            "track": cells.read_track,
            "length": cells.read_length,
        }

    def unused_columns(self, body: list[Row]) -> Iterator[Text]:
        for index, name in enumerate(self._names):
            if name and index not in self._columns.values():
                yield Text('column "{name}" is not used', name=name[:60])
            elif not name and any(
                cells.as_text(at) for it in body for at in it.cells[index : index + 1]
            ):
                yield Text("column {number} has no name, and is not used", number=index + 1)

    def is_train(self, row: Row) -> bool:
        try:
            self.call(row)
        except BadValueError:
            return False
        return True

    def is_no_train(self, row: Row) -> bool:
        """The header again, as after a page break; a ruled line; or a remark on its own."""
        words = list(map(cells.as_text, row.cells))
        filled = [it for it in words if not cells.is_empty(it)]
        is_remark = len(filled) == 1 and (
            filled[0].count(" ") > 1 or not any(map(str.isdigit, filled[0]))
        )
        return is_remark or not filled or filled == list(filter(None, self._names))

    def call(self, row: Row) -> Call:
        if any(map(cells.as_text, row.cells[len(self._names) :])):
            raise BadValueError(cells.TOO_MANY)
        values = {
            field: self._read(field, row.cells[index])
            for field, index in self._columns.items()
            if index < len(row.cells) and not cells.is_empty(row.cells[index])
        }
        if "number" not in values:
            raise BadValueError(Text("this row has no train number"))
        call = Call(**values)
        for cause in _time_faults(call):
            raise BadValueError(Text("train {number}: {cause}", number=call.number, cause=cause))
        return call

    def _read(self, field: str, cell: object) -> Any:
        try:
            if isinstance(cell, Unreadable):
                raise BadValueError(cell.cause)
            return self._readers.get(field, cells.as_text)(cell)
        except BadValueError as error:
            name = self._names[self._columns[field]]
            raise BadValueError(Text("{key}: {fault}", key=name, fault=error.cause)) from None


def _time_faults(call: Call) -> Iterator[Text]:
    stops = (call.arrival, call.departure) != (None, None)
    if not stops and call.passes is None:
        yield Text("it has no time")
    if stops and call.passes is not None:
        yield Text('a train that "passes" has no arrival or departure')
    if call.arrival is not None and call.departure is not None:
        if (call.departure - call.arrival) % DAY > DAY // 2:  # less is a stop over midnight
            yield Text("it leaves before it arrives")
