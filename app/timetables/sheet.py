"""A timetable with a train to each row, such as a departure board."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from pathlib import Path
from typing import TypeVar

from app.timetables import cells
from app.timetables.calls import Call, Timetable, in_brief
from app.timetables.columns import TIMES, Meaning, Said, meanings_of
from app.timetables.journeys import Visit, is_later, remarks_on, repeated_numbers
from app.timetables.marks import Timing, read_timing
from app.timetables.rows import Row
from app.timetables.sections import Section, board_side, unused_columns
from app.timetables.train_numbers import is_bus, read_number
from app.training.times import DAY, HOUR
from app.training.timetable import MOST_TRAINS
from app.training.work import Work
from interlocking.inputs import MOST_PROBLEMS, BadValueError, InputError, Problem, refusal
from interlocking.wording import Text

Value = TypeVar("Value")
NO_TRAIN = Text("this row is no train, and was left out")
NO_NUMBER = Text("this row has no train number")
_SIDES: tuple[Meaning, ...] = ("arrival", "departure")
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
        self._repeated = _repeated_cells(section.body, {*self.columns.values()} - {*times})
        unused = unused_columns(section, self.columns, said)
        self.notes = [Problem(str(path), section.header.line, it) for it in unused]
        above = Text("this train stands above the header, and was left out")
        self.notes += [
            Problem(str(path), it.line, above) for it in section.titles if self._is_train(it)
        ]

    @cached_property
    def has_fractions(self) -> bool:
        times = [self.columns[it] for it in TIMES if it in self.columns]
        return any(cells.is_day_fraction(it.at(n)) for it in self.section.body for n in times)

    def cell(self, row: Row, meaning: Meaning) -> object:
        if (column := self.columns.get(meaning)) is None:
            return None
        return self._repeated.get((row.line, column), row.at(column))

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
        train = self.train(row)
        visit = self.visit(row, train)
        passes = self.read(row, "passes", self._timing).times
        call = train._replace(
            arrival=visit.arrival, departure=visit.departure, passes=passes[0] if passes else None
        )
        if visit.passes and len(visit.times) == 1 and not passes:
            call = train._replace(passes=visit.times[0])
        for cause in _time_faults(call, self._may_arrive_elsewhere()):
            raise BadValueError(Text("train {number}: {cause}", number=call.number, cause=cause))
        return call

    def visit(self, row: Row, train: Call) -> Visit:
        """What the columns of arrivals and departures say."""
        comes, goes = (self.read(row, it, self._timing) for it in _SIDES)
        is_through = bool(train.origin and train.destination)  # or else "|" only fills a blank
        marks = (
            self.cell(row, it) for it, one in zip(_SIDES, (comes, goes), strict=True) if one.passes
        )
        is_marked = any(is_through or not cells.is_empty(it) for it in marks)
        return Visit(
            "",
            row.line,
            arrival=comes.times[0] if comes.times else None,
            departure=goes.times[0] if goes.times else None,
            passes=is_marked and not (comes.times and goes.times),
            footnote=comes.footnote + goes.footnote,
        )

    def _timing(self, cell: object) -> Timing:
        """One time at most, and no "a." or "p.", since the heading says which time it is."""
        timing = read_timing(cell, self.has_fractions)
        if timing.passes or timing.footnote or cells.is_empty(cell):
            return timing
        return Timing((cells.read_time(cell, self.has_fractions),))

    def _may_arrive_elsewhere(self) -> str | None:
        """The heading of the arrivals, if they follow the departures as in a list of journeys."""
        arrival, departure = self.columns.get("arrival"), self.columns.get("departure")
        if arrival is None or departure is None or arrival < departure:
            return None
        return self._names[arrival] or str(arrival + 1)


def _repeated_cells(body: list[Row], columns: set[int]) -> dict[tuple[int, int], object]:
    """What each ditto mark stands for, by its line and column."""
    repeated: dict[tuple[int, int], object] = {}
    for column in columns:
        above: object = None
        for row in body:
            if cells.is_ditto(row.at(column)):
                nothing = cells.Unreadable(cells.NOTHING_TO_REPEAT, looks_like_time=False)
                repeated[row.line, column] = nothing if cells.is_empty(above) else above
            elif row.text(column) or row.has_time:
                above = row.at(column)
    return repeated


def _read_place(cell: object) -> str:
    """A board may add the time at which the train is there."""
    return re.sub(r"(?<=\D) \(?\d\d?[.:]\d\d\)?$", "", cells.place_name(cell))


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
                else:
                    if (visit := reader.visit(row, call)).times:
                        notes += map(note, remarks_on(call.number, visit))
                    if not _join_to_earlier(call, calls, earlier):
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


def as_one_train(one: Call, other: Call) -> Call | None:
    """A train that is on a board of arrivals and on one of departures."""
    for comes, goes in ((one, other), (other, one)):
        if one.number != other.number or comes.arrival is None or goes.departure is None:
            continue
        is_half_each = comes.departure is None and goes.arrival is None
        if is_half_each and (goes.departure - comes.arrival) % DAY <= LONGEST_STAY:
            whole = comes._replace(departure=goes.departure, destination=goes.destination)
            return whole._replace(track=comes.track or goes.track)
    return None


def _join_to_earlier(call: Call, calls: list[tuple[Call, int]], earlier: int) -> bool:
    """`earlier` counts the calls of other sections."""
    for index, (other, line) in enumerate(calls[:earlier]):
        if whole := as_one_train(other, call):
            calls[index] = whole, line
            return True
    return False


def _time_faults(call: Call, doubtful_column: str | None) -> Iterator[Text]:
    stops = (call.arrival, call.departure) != (None, None)
    if not stops and call.passes is None:
        yield Text("it has no time")
    if stops and call.passes is not None:
        yield Text('a train that "passes" has no arrival or departure')
    if call.arrival is not None and call.departure is not None:
        if is_later(call.arrival, call.departure):
            return
        if doubtful_column is None:
            yield Text("it leaves before it arrives")
        else:
            yield Text(
                'it leaves before it arrives: if column "{name}" is for another station, set it '
                'aside in the preview or with --column "{name}=unused"',
                name=doubtful_column,
            )
