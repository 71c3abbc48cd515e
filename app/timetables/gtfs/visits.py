"""What each trip does at one station, with a time estimated where the feed gives none."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from app.timetables.gtfs.schema import Tables
from app.timetables.gtfs.stations import Place, Stations
from app.timetables.gtfs.tables import Mask, Rows
from app.timetables.gtfs.values import EMPTY
from app.timetables.train_numbers import split_number
from interlocking.wording import Text

_NOT_ALLOWED = 1  # a pickup_type or drop_off_type
_APPROXIMATE = 0  # a timepoint


class Leg(NamedTuple):
    """The run between this station and the trip's stop before or after. Times are in seconds."""

    place: Place
    time_there: int | None
    time_here: int


@dataclass
class Visit:
    """A trip at the station. It lacks one leg if it begins or ends here."""

    trip: int  # its code
    number: str
    block: str
    line: int
    track: str | None
    way_in: Leg | None
    way_out: Leg | None
    passes: bool
    remarks: list[Text] = field(default_factory=list)

    @property
    def time(self) -> int:
        return next(it.time_here for it in (self.way_in, self.way_out) if it)


class Visits:
    """Reads the stop times of some trips."""

    def __init__(self, tables: Tables, stations: Stations) -> None:
        self._trips, self._times, self._stations = tables.trips, tables.stop_times, stations

    def of(self, trips: Mask, here: Mask, row_of_trip: Rows) -> Iterator[Visit]:
        """A trip with only one stop goes nowhere, and makes no visit."""
        times = self._times
        rows = np.flatnonzero(trips[times["trip_id"]])
        order = times["trip_id"][rows].astype(np.int64) << 32 | times.required(
            "stop_sequence", rows
        )
        by_order = np.argsort(order, kind="stable")
        rows, order = rows[by_order], order[by_order]
        for twice in np.flatnonzero(np.diff(order) == 0)[:1]:
            raise times.fault(rows[twice + 1], Text("its trip has this stop_sequence twice"))
        for run in np.split(rows, np.flatnonzero(np.diff(order >> 32)) + 1):
            for index in np.flatnonzero(here[times["stop_id"][run]]) if len(run) > 1 else ():
                yield self._visit(run, int(index), int(row_of_trip[times["trip_id"][run[0]]]))

    def _visit(self, run: Rows, index: int, trip_row: int) -> Visit:
        times, trips, row = self._times, self._trips, int(run[index])
        name = trips.text("trip_short_name", trip_row)
        number = split_number(name).number if name else trips.text("trip_id", trip_row)
        given = self._given(row)
        arrival, departure = given or (self._estimate(run, index),) * 2
        if departure < arrival:
            cause = Text("it leaves before it arrives")
            raise times.fault(row, Text("train {number}: {cause}", number=number, cause=cause))
        way_in = self._leg(run[index - 1], "departure_time", arrival) if index else None
        way_out = (
            self._leg(run[index + 1], "arrival_time", departure) if index + 1 < len(run) else None
        )
        is_closed = all(
            times.number(it, row) == _NOT_ALLOWED for it in ("pickup_type", "drop_off_type")
        )
        visit = Visit(
            trip=int(times["trip_id"][row]),
            number=number,
            block=trips.text("block_id", trip_row),
            line=times.line(row),
            track=self._stations.track_of(int(times["stop_id"][row])),
            way_in=way_in,
            way_out=way_out,
            passes=is_closed and bool(way_in and way_out) and arrival == departure,
        )
        if not given:
            visit.remarks.append(Text("the feed gives it no time here, so one was estimated"))
        elif times["timepoint"][row] == _APPROXIMATE:
            visit.remarks.append(Text("the feed calls its time approximate"))
        if is_closed and way_in and way_out and not visit.passes:
            visit.remarks.append(Text("it stops, but not for passengers"))
        return visit

    def _given(self, row: int) -> tuple[int, int] | None:
        """Its arrival and departure. Either stands for both."""
        both = (self._times.number(it, row) for it in ("arrival_time", "departure_time"))
        times = [it for it in both if it is not None]
        return (times[0], times[-1]) if times else None

    def _place(self, row: int) -> Place:
        return self._stations.of_stop[int(self._times["stop_id"][row])]

    def _leg(self, row: int, column: str, time_here: int) -> Leg:
        time = int(self._times[column][row])
        return Leg(self._place(row), time if time > EMPTY else None, time_here)

    def _estimate(self, run: Rows, index: int) -> int:
        """To the minute, between the timed stops on either side."""
        times = self._times
        is_timed = (times["arrival_time"][run] != EMPTY) | (times["departure_time"][run] != EMPTY)
        before, after = np.flatnonzero(is_timed[:index]), np.flatnonzero(is_timed[index:]) + index
        left = self._given(run[before[-1]]) if len(before) else None
        reached = self._given(run[after[0]]) if len(after) else None
        if not (left and reached):
            raise times.fault(run[index], Text("a trip needs times at its first and last stops"))
        share = self._share(run[before[-1] : after[0] + 1], index - int(before[-1]))
        minutes = round((left[1] + share * (reached[0] - left[1])) / 60)
        return min(max(60 * minutes, left[1]), reached[0])

    def _share(self, rows: Rows, index: int) -> float:
        """Of the way: by the feed's distances, or else by the map, or else by counting stops."""
        start, here, end = map(int, self._times["shape_dist_traveled"][rows[[0, index, -1]]])
        if EMPTY < start <= here <= end and start < end:
            return (here - start) / (end - start)
        positions = [it for row in rows if (it := self._place(row).position)]
        lengths = [one.metres_to(other) for one, other in pairwise(positions)]
        whole = sum(lengths)
        if len(positions) == len(rows) and whole > 0:
            return sum(lengths[:index]) / whole
        return index / (len(rows) - 1)
