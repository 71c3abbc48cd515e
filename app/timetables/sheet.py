"""A timetable with a train to each row, such as a departure board."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from app.timetables import cells
from app.timetables.calls import Call, Timetable, in_brief
from app.timetables.columns import TIMES, Meaning, Said, meanings_of
from app.timetables.journeys import is_later, repeated_numbers
from app.timetables.rows import Row
from app.timetables.sections import Section, board_side, unused_columns
from app.timetables.train_numbers import is_bus, read_number
from app.training.bouts import Work
from app.training.times import DAY, HOUR
from app.training.timetable import MOST_TRAINS
from interlocking.inputs import MOST_PROBLEMS, BadValueError, InputError, Problem, refusal
from interlocking.wording import Text

Value = TypeVar("Value")
NO_TRAIN = Text("this row is no train, and was left out")
NO_NUMBER = Text("this row has no train number")
LONGEST_STAY = 2 * HOUR  # between a board of arrivals and one of departures


class RowReader:
    """Reads the cells of the rows under one header."""

    def __init__(self, path: Path, section: Section, said: Said) -> None:
        self.section, self._names = section, section.headings
        try:
            self.columns = section.place_columns(said)
        except BadValueError as error:
            raise refusal(path, error.cause, section.header.line) from None
        self.is_board = "time" in meanings_of(self._names, said) and (
            len(self.columns.keys() & {"arrival", "departure"}) == 1
        )
        times = [self.columns[it] for it in TIMES if it in self.columns]
        self.has_fractions = any(
            cells.is_day_fraction(it.at(n)) for it in section.body for n in times
        )
        unused = unused_columns(section, self.columns, said)
        self.notes = [Problem(str(path), section.header.line, it) for it in unused]
        above = Text("this train stands above the header, and was left out")
        self.notes += [
            Problem(str(path), it.line, above) for it in section.titles if self._is_train(it)
        ]

    def cell(self, row: Row, meaning: Meaning) -> object:
        return row.at(self.columns[meaning]) if meaning in self.columns else None

    def read(self, row: Row, meaning: Meaning, reader: Callable[[object], Value]) -> Value:
        cell = self.cell(row, meaning)
        try:
            if isinstance(cell, cells.Unreadable):
                raise BadValueError(cell.cause)
            return reader(cell)
        except BadValueError as error:
            name = self._names[self.columns[meaning]] or self.columns[meaning] + 1
            raise BadValueError(Text("{key}: {fault}", key=name, fault=error.cause)) from None

    def value(self, row: Row, meaning: Meaning, reader: Callable[[object], Value]) -> Value | None:
        return None if cells.is_empty(self.cell(row, meaning)) else self.read(row, meaning, reader)

    def _is_train(self, row: Row) -> bool:
        try:
            self.call(row)
        except BadValueError:
            return False
        return True

    def is_no_train(self, row: Row) -> bool:
        """The header again, as after a page break; a ruled line; or a remark on its own."""
        filled = [it for it in map(cells.as_text, row.cells) if not cells.is_empty(it)]
        is_remark = len(filled) == 1 and (
            filled[0].count(" ") > 1 or not any(map(str.isdigit, filled[0]))
        )
        return is_remark or not filled or filled == list(filter(None, self._names))

    def check_width(self, row: Row) -> None:
        if any(map(cells.as_text, row.cells[len(self._names) :])):
            raise BadValueError(cells.TOO_MANY)

    def train(self, row: Row) -> Call:
        """All that the row says of its train, but for the times."""
        if not (number := self.value(row, "number", read_number)):
            raise BadValueError(NO_NUMBER)
        return Call(
            number.number,
            track=self.value(row, "track", cells.read_track),
            origin=self.value(row, "origin", _read_place),
            destination=self.value(row, "destination", _read_place),
            category=self.value(row, "category", cells.as_text) or number.category,
            length=self.value(row, "length", cells.read_length),
        )

    def call(self, row: Row) -> Call:
        self.check_width(row)
        read_time = partial(cells.read_time, among_day_fractions=self.has_fractions)
        train = self.train(row)
        times: dict[str, Any] = {it: self.value(row, it, read_time) for it in TIMES if it != "time"}
        call = train._replace(**times)
        for cause in _time_faults(call):
            raise BadValueError(Text("train {number}: {cause}", number=call.number, cause=cause))
        return call


def _read_place(cell: object) -> str:
    """A board may add the time at which the train is there."""
    return re.sub(r"(?<=\D) \(?\d\d?[.:]\d\d\)?$", "", cells.as_text(cell))


def left_out_as_bus(number: str) -> Text:
    return Text("{train} is a bus, and was left out", train=number)


def read_trains(path: Path, readers: list[RowReader]) -> Work[Timetable]:
    calls: list[tuple[Call, int]] = []
    problems, notes = [], [note for it in readers for note in it.notes]
    for reader in readers:
        earlier = len(calls)
        for count, row in enumerate(reader.section.body):
            note = partial(Problem, str(path), row.line)
            try:
                if reader.is_no_train(row):
                    _check_title(reader, row)
                    notes.append(note(NO_TRAIN))
                elif is_bus((call := reader.call(row)).category):
                    notes.append(note(left_out_as_bus(call.number)))
                elif not _join_to_earlier(call, calls, earlier):
                    calls.append((call, row.line))
            except BadValueError as error:
                problems.append(note(error.cause))
            if len(calls) + len(problems) > MOST_TRAINS:
                cause = Text("there are more than {most} trains", most=MOST_TRAINS)
                raise refusal(path, cause, row.line)
            yield count / len(reader.section.body)
    if problems:
        raise InputError(problems[:MOST_PROBLEMS])
    if not calls:
        line = readers[0].section.header.line
        notes.append(Problem(str(path), line, Text("there are no trains below the header")))
    return Timetable([it for it, _ in calls], in_brief([*notes, *repeated_numbers(path, calls)]))


def _check_title(reader: RowReader, row: Row) -> None:
    if reader.is_board and (side := board_side([row])) and side not in reader.columns:
        raise BadValueError(Text("arrivals and departures each need a header of their own"))


def _join_to_earlier(call: Call, calls: list[tuple[Call, int]], earlier: int) -> bool:
    """A train on both boards is one train. `earlier` counts the calls of other sections."""
    for index, (other, line) in enumerate(calls[:earlier]):
        if other.number != call.number:
            continue
        for comes, goes in ((other, call), (call, other)):
            if comes.arrival is None or goes.departure is None:
                continue
            is_half_each = comes.departure is None and goes.arrival is None
            if is_half_each and (goes.departure - comes.arrival) % DAY <= LONGEST_STAY:
                whole = comes._replace(departure=goes.departure, destination=goes.destination)
                calls[index] = whole._replace(track=comes.track or goes.track), line
                return True
    return False


def _time_faults(call: Call) -> Iterator[Text]:
    stops = (call.arrival, call.departure) != (None, None)
    if not stops and call.passes is None:
        yield Text("it has no time")
    if stops and call.passes is not None:
        yield Text('a train that "passes" has no arrival or departure')
    if call.arrival is not None and call.departure is not None:
        if not is_later(call.arrival, call.departure):
            yield Text("it leaves before it arrives")
