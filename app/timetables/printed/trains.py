"""Reads each train of a printed timetable down its column, or up it."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from app.timetables import cells
from app.timetables.calls import Call
from app.timetables.journeys import (
    Journey,
    Visit,
    is_later,
    runs_backwards,
)
from app.timetables.marks import Side, Timing, read_timing
from app.timetables.printed.layout import TrainColumns
from app.timetables.printed.stations import PanelRows, Station
from app.timetables.rows import Row
from interlocking.inputs import BadValueError, InputError, Problem, refusal
from interlocking.wording import Text


class _Mark(NamedTuple):
    """One time of a train, and whether the table calls it an arrival or a departure."""

    time: int
    side: Side | None


def _with_halves_joined(visits: list[Visit]) -> list[Visit]:
    """The rows of a branch line may stand between a junction's arrivals and its departures."""
    joined: list[Visit] = []
    last = None  # the index of the last station that the train reached
    for visit in visits:
        if last is not None and cells.plain(joined[last].place) == cells.plain(visit.place):
            joined[last] = joined[last].joined(visit)
            continue
        last = len(joined) if visit.times or visit.passes else last
        joined.append(visit)
    return joined


class PanelReader:
    """Reads the trains that share a column of stations."""

    def __init__(self, path: Path, rows: PanelRows, notes: list[Problem]) -> None:
        self._path, self.rows, self._notes = path, rows, notes
        trains = rows.panel.trains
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
            meaning: cells.as_text(cell)
            for meaning, row in self.rows.about_trains.items()
            if not cells.is_empty(cell := self._said_of(train, row))
        }
        call = Call(
            train.number.number,
            origin=about.get("origin"),
            destination=about.get("destination"),
            category=about.get("category", train.number.category),
        )
        if len(times) == 2 and is_upwards != self._is_upwards:  # one slip would look the same
            cause = Text("train {train} is taken to run up the table", train=call.number)
            self._notes.append(Problem(str(self._path), visits[0].line, cause))
        return Journey(call, _with_halves_joined(visits[::-1] if is_upwards else visits))

    def _said_of(self, train: TrainColumns, row: Row) -> object:
        """In a row of tracks, places or categories, a ditto mark repeats the train on the left."""
        trains = self.rows.panel.trains
        for other in trains[trains.index(train) :: -1]:
            if not cells.is_ditto(cell := row.at(min(other.sides))):
                return cell
        raise self._fault(train, row, cells.NOTHING_TO_REPEAT)

    def _marks(self, train: TrainColumns, station: Station) -> tuple[list[_Mark], Visit]:
        """Its times at a station from the top down, and all else that it does there."""
        marks, timings, row = [], [], station.rows[0].row
        for it in station.rows:
            for column, side in train.sides.items():
                timing = self._timing(train, it.row, column).in_table(side or it.side)
                timings.append(
                    timing._replace(passes=True) if it.passes and timing.times else timing
                )
                if len(timing.times) == 2:
                    marks += [
                        _Mark(timing.times[0], "arrival"),
                        _Mark(timing.times[1], "departure"),
                    ]
                elif timing.times:
                    marks.append(_Mark(timing.times[0], timing.side))
        if marks and not station.name:
            raise self._fault(train, row, Text("this row names no station"))
        if len(marks) > 2 or (len(marks) == 2 and marks[0].side and marks[0].side == marks[1].side):
            raise self._fault(
                train, row, Text("it has too many times at {stop}", stop=station.name)
            )
        track = self._said_of(train, station.tracks) if station.tracks else None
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
