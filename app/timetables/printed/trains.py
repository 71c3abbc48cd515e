"""Reads each train of a printed timetable down its column, or up it."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from app.timetables import cells
from app.timetables.calls import Call
from app.timetables.columns import Column, Meaning, Said
from app.timetables.journeys import (
    Journey,
    LineTimetable,
    Visit,
    is_later,
    order_faults,
    runs_backwards,
)
from app.timetables.marks import Side, Timing, read_timing
from app.timetables.printed.blocks import Block, blocks_of
from app.timetables.printed.layout import Layout, TrainColumns
from app.timetables.printed.stations import PanelRows, Station
from app.timetables.rows import Row
from app.timetables.sheet import left_out_as_bus
from app.timetables.train_numbers import is_bus
from app.training.bouts import Work, as_part
from app.training.times import DAY, HOUR
from interlocking.inputs import MOST_PROBLEMS, BadValueError, InputError, Problem, refusal
from interlocking.wording import Text

LONGEST_GAP = 3 * HOUR  # in a train's times, from the foot of one page to the head of the next
_CHOICES: tuple[Meaning, ...] = ("number", "station", "unused")
_NOT_USED = Text("this row is no station, and is not used")


class _Mark(NamedTuple):
    """One time of a train, and whether the table calls it an arrival or a departure."""

    time: int
    side: Side | None


def columns_of(block: Block, said: Said) -> list[Column]:
    layout, columns = Layout(block, said), []
    for n in range(layout.width):
        sample = next((it.text(n) for it in block.body if it.has_time and it.text(n)), "")
        meaning: Meaning = "station" if n in layout.place_columns else "unused"
        meaning = "number" if n in layout.train_columns else meaning
        if sample and not layout.holds_sides(n):
            columns.append(Column(n + 1, block.header.text(n), sample, meaning, _CHOICES))
    return columns


def read_printed(path: Path, rows: list[Row], said: Said) -> Work[LineTimetable]:
    titles, blocks = yield from as_part(blocks_of(rows), 0, 0.3)
    above = Text("these times stand above the train numbers, and were left out")
    notes = [Problem(str(path), it.line, above) for it in titles if it.has_time]
    problems: list[Problem] = []
    by_number: dict[str, list[Journey]] = {}
    for count, block in enumerate(blocks):
        for panel in _panels(path, block, said, notes):
            for train in panel.rows.panel.trains:
                try:
                    journey = panel.journey(train)
                except InputError as error:
                    problems += error.problems
                    continue
                problems += order_faults(path, journey)
                if cause := _why_left_out(journey):
                    notes.append(Problem(str(path), block.header.line, cause))
                else:
                    _add(by_number.setdefault(journey.train.number, []), journey)
                yield 0.3 + 0.7 * count / len(blocks)
    if problems:
        raise InputError(problems[:MOST_PROBLEMS])
    return LineTimetable(path, [it for its in by_number.values() for it in its], notes)


def _why_left_out(journey: Journey) -> Text | None:
    if is_bus(journey.train.category):
        return left_out_as_bus(journey.train.number)
    if not journey.visits:
        return Text("train {train} has no time here, and was left out", train=journey.train.number)
    return None


def _panels(path: Path, block: Block, said: Said, notes: list[Problem]) -> list["_Panel"]:
    layout = Layout(block, said)
    try:
        panels = layout.panels()
        notes += [Problem(str(path), block.header.line, it) for it in layout.stray_columns()]
    except BadValueError as error:
        raise refusal(path, error.cause, block.header.line) from None
    body = [it for it in block.body if it is not layout.sides_row]
    sorted_rows = [PanelRows.of(it, block.above, body) for it in panels]
    notes += [Problem(str(path), row.line, _NOT_USED) for it in sorted_rows for row in it.unused]
    return [_Panel(path, it) for it in sorted_rows]


def _add(namesakes: list[Journey], journey: Journey) -> None:
    """A train that runs on from one page to another is one train."""
    for index, other in enumerate(namesakes):
        for first, second in ((other, journey), (journey, other)):
            if whole := _continued(first, second):
                namesakes[index] = whole
                return
    namesakes.append(journey)


def _continued(first: Journey, second: Journey) -> Journey | None:
    end, start = first.visits[-1], second.visits[0]
    meet = cells.plain(end.place) == cells.plain(start.place)
    places = {cells.plain(it.place) for it in first.visits}
    if any(cells.plain(it.place) in places for it in second.visits[meet:]):
        return None
    if first.times and second.times:
        last = end.times[0] if meet and end.times else first.times[-1]
        if (second.times[0] - last) % DAY > LONGEST_GAP:
            return None
    middle = [end.joined(start)] if meet else [end, start]
    train = first.train._replace(destination=second.train.destination)
    return Journey(train, [*first.visits[:-1], *middle, *second.visits[1:]])


class _Panel:
    """Reads the trains that share a column of stations."""

    def __init__(self, path: Path, rows: PanelRows) -> None:
        self._path, self.rows, trains = path, rows, rows.panel.trains
        self._has_fractions = any(
            cells.is_day_fraction(it.row.at(column))
            for it in rows.timed
            for train in trains
            for column in train.sides
        )
        times = [found for it in trains if len(found := list(self._times_down(it))) > 1]
        self._is_upwards = bool(times) and all(map(runs_backwards, times))
        self._stations = rows.stations("departure" if self._is_upwards else "arrival")

    def _times_down(self, train: TrainColumns) -> Iterator[int]:
        for it in self.rows.timed:
            with suppress(InputError):  # it is refused when the train is read
                yield from [t for n in train.sides for t in self._timing(train, it.row, n).times][
                    :1
                ]

    def _fault(self, train: TrainColumns, row: Row, cause: Text) -> InputError:
        cause = Text("train {number}: {cause}", number=train.number.number, cause=cause)
        return refusal(self._path, cause, row.line)

    def _timing(self, train: TrainColumns, row: Row, column: int) -> Timing:
        try:
            return read_timing(row.at(column), self._has_fractions)
        except BadValueError as error:
            raise self._fault(train, row, error.cause) from None

    def journey(self, train: TrainColumns) -> Journey:
        found = [self._marks(train, it) for it in self._stations]
        times = [marks[0].time for marks, _ in found if marks]
        is_upwards = runs_backwards(times) if len(times) > 1 else self._is_upwards
        visits = [
            self._with_times(visit, marks, station, is_upwards)
            for station, (marks, visit) in zip(self._stations, found, strict=True)
        ]
        on_its_way = [n for n, it in enumerate(visits) if it.times or it.passes]
        visits = visits[on_its_way[0] : on_its_way[-1] + 1] if on_its_way else []
        about = {
            meaning: row.text(min(train.sides))
            for meaning, row in self.rows.about_trains.items()
            if not cells.is_empty(row.at(min(train.sides)))
        }
        call = Call(
            train.number.number,
            origin=about.get("origin"),
            destination=about.get("destination"),
            category=about.get("category", train.number.category),
        )
        return Journey(call, visits[::-1] if is_upwards else visits)

    def _marks(self, train: TrainColumns, station: Station) -> tuple[list[_Mark], Visit]:
        """Its times at a station from the top down, and all else that it does there."""
        marks, timings, row = [], [], station.rows[0].row
        for it in station.rows:
            for column, side in train.sides.items():
                timings.append(timing := self._timing(train, it.row, column))
                if len(timing.times) == 2:
                    marks += [
                        _Mark(timing.times[0], "arrival"),
                        _Mark(timing.times[1], "departure"),
                    ]
                elif timing.times:
                    marks.append(_Mark(timing.times[0], timing.side or side or it.side))
        if marks and not station.name:
            raise self._fault(train, row, Text("this row names no station"))
        if len(marks) > 2 or (len(marks) == 2 and marks[0].side and marks[0].side == marks[1].side):
            raise self._fault(
                train, row, Text("it has too many times at {stop}", stop=station.name)
            )
        track = station.tracks.at(min(train.sides)) if station.tracks else None
        return marks, Visit(
            station.name,
            row.line,
            passes=any(it.passes for it in timings) and bool(station.name),
            track=None if cells.is_empty(track) else cells.read_track(track),
            footnote="".join(dict.fromkeys(it.footnote for it in timings)),
        )

    def _with_times(
        self, visit: Visit, marks: list[_Mark], station: Station, is_upwards: bool
    ) -> Visit:
        if not marks:
            return visit
        if len(marks) == 2 and marks[0].time != marks[1].time:
            first, second = marks[::-1] if is_upwards else marks
            # An "a." and a "p." that are printed for the other direction give way to the times.
            is_labelled_back = (first.side, second.side) == ("departure", "arrival")
            if is_labelled_back and is_later(second.time, first.time):
                first, second = second, first
            return visit._replace(arrival=first.time, departure=second.time)
        time, sides = marks[0].time, {it.side for it in marks}
        # "p." in the last row, or "a." in the first, shows a train that runs beyond the table.
        ends = (self._stations[0], self._stations[-1])[:: -1 if is_upwards else 1]
        is_beyond = is_upwards == self._is_upwards and any(
            side in sides and station is end
            for side, end in zip(("arrival", "departure"), ends, strict=True)
        )
        if is_beyond and ends[0] is not ends[1] and self._has_own_sides(is_upwards):
            return visit._replace(arrival=time, departure=time)
        return visit._replace(
            arrival=None if sides == {"departure"} else time,
            departure=None if sides == {"arrival"} else time,
            is_one_time=True,
        )

    def _has_own_sides(self, is_upwards: bool) -> bool:
        """Not so where trains run up a table that begins with "p." and ends with "a."."""
        ends = (self._stations[0].rows[0].side, self._stations[-1].rows[-1].side)
        return ends != (
            ("departure", "arrival") if is_upwards else ("arrival", "departure")
        ) or all(len(it.rows) > 1 for it in (self._stations[0], self._stations[-1]))
