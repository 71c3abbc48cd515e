"""The trains that call at one stop of a GTFS feed, on one service day."""

import datetime
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from app.timetables.calls import Call, Timetable, in_brief
from app.timetables.gtfs.calendar import Calendar
from app.timetables.gtfs.joining import join_portions, join_successive
from app.timetables.gtfs.schema import Tables, read_tables
from app.timetables.gtfs.stations import Place, Stations
from app.timetables.gtfs.tables import Mask, Rows, row_of_each
from app.timetables.gtfs.values import EMPTY
from app.timetables.gtfs.visits import Leg, Visit, Visits
from app.training.times import DAY
from app.training.timetable import MOST_TRAINS
from app.training.work import Work, as_part
from interlocking.grouping import grouped
from interlocking.inputs import BadValueError, Problem, refusal, unknown
from interlocking.parameters import SECOND
from interlocking.wording import Text

_RAIL = (2, *range(100, 200))  # the basic route type, and the extended ones
_SAME_VEHICLES = (4, 5)  # the transfer types that link trips
_MOST_TRIPS = 4 * MOST_TRAINS  # at one stop, before they are joined into trains
_TOO_MANY = Text("there are more than {most} trains", most=MOST_TRAINS)


def read_feed(path: Path) -> Work["Feed"]:
    tables = yield from as_part(read_tables(path), 0, 0.95)
    feed = Feed(path, tables)
    yield 0.95
    yield from as_part(feed.stations.gather(feed.stops_with_trains()), 0.95, 1)
    return feed


class Feed:
    """A whole feed in memory. Trips, stops and services are known by their codes."""

    def __init__(self, path: Path, tables: Tables) -> None:
        self.path, self._tables = path, tables
        self.calendar, self.stations = Calendar(path, tables), Stations(tables.stops)
        self._trip_rows = row_of_each(tables.trips, "trip_id").astype(np.intp)
        self._route_rows = row_of_each(tables.routes, "route_id").astype(np.intp)
        self._undated = int(np.count_nonzero(~self.calendar.dated[tables.trips["service_id"]]))

    @property
    def stop_names(self) -> list[str]:
        return self.stations.names

    def stops_with_trains(self) -> Mask:
        routes, trips, times = self._tables.routes, self._tables.trips, self._tables.stop_times
        is_rail = np.isin(routes["route_type"], _RAIL)[self._route_rows[trips["route_id"]]]
        found = np.zeros(len(times.words("stop_id")), np.bool_)
        found[times["stop_id"][self._mask(np.flatnonzero(is_rail))[times["trip_id"]]]] = True
        return found

    def _mask(self, trip_rows: Rows) -> Mask:
        mask = np.zeros(len(self._trip_rows), np.bool_)
        mask[self._tables.trips["trip_id"][trip_rows]] = True
        return mask

    def timetable(self, stop: str, day: datetime.date) -> Timetable:
        try:
            place = self.stations.find(stop)
        except BadValueError as error:
            raise refusal(self.path, error.cause) from None
        trips, times, here = self._tables.trips, self._tables.stop_times, self.stations.mask(place)
        rows = self._trip_rows[np.unique(times["trip_id"][here[times["stop_id"]]])]
        known = rows[rows != EMPTY]
        calling = known[self.calendar.services_on(day)[trips["service_id"][known]]]
        by_rail = self._by_rail(calling)
        visits = self._visits(by_rail, here)
        left_out = _left_out(
            not_by_rail=len(calling) - len(by_rail),
            undated=self._undated,
            unknown_trips=len(rows) - len(known),
            of_one_stop=len(by_rail) - len({it.trip for it in visits}),
        )
        notes = [Problem(str(self.path), 1, it) for it in left_out]
        visits = join_portions(join_successive(visits, self._links(self._mask(by_rail))))
        if len(visits) > MOST_TRAINS:
            raise refusal(self.path, _TOO_MANY)
        visits.sort(key=lambda it: (it.time, it.number))
        if not visits:
            cause = Text("no train calls at {stop} on {day}", stop=place.label, day=day)
            notes.append(Problem(str(self.path), 1, cause))
        notes += [
            Problem(str(times.path), it.line, cause) for it in visits for cause in _remarks(it)
        ]
        return Timetable(list(map(_call, visits)), in_brief(notes), _bearings(place, visits))

    def _by_rail(self, trip_rows: Rows) -> Rows:
        trips, routes = self._tables.trips, self._tables.routes
        route_rows = self._route_rows[trips["route_id"][trip_rows]]
        for row in trip_rows[route_rows == EMPTY][:1]:
            names = [routes.text("route_id", it) for it in range(len(routes))]
            cause = unknown(Text("route of the feed"), trips.text("route_id", row), names)
            raise trips.fault(row, cause)
        return trip_rows[np.isin(routes.required("route_type", route_rows), _RAIL)]

    def _visits(self, trip_rows: Rows, here: Mask) -> list[Visit]:
        trips, frequencies = self._mask(trip_rows), self._tables.frequencies
        for row in np.flatnonzero(trips[frequencies["trip_id"]])[:1]:
            cause = Text("trains that run at a frequency, and not to times, cannot be read")
            raise frequencies.fault(row, cause)
        if len(trip_rows) > _MOST_TRIPS:
            raise refusal(self.path, _TOO_MANY)
        return list(Visits(self._tables, self.stations).of(trips, here, self._trip_rows))

    def _links(self, trips: Mask) -> dict[int, list[int]]:
        transfers = self._tables.transfers
        first, second = transfers["from_trip_id"], transfers["to_trip_id"]
        wanted = np.isin(transfers["transfer_type"], _SAME_VEHICLES) & trips[first] & trips[second]
        return grouped(zip(first[wanted].tolist(), second[wanted].tolist(), strict=True))


def _left_out(
    not_by_rail: int, undated: int, unknown_trips: int, of_one_stop: int
) -> Iterator[Text]:
    if count := not_by_rail:
        yield Text("trips left out, as buses or other than trains: {count}", count=count)
    if count := undated:
        yield Text("trips left out, as no calendar has them: {count}", count=count)
    if count := unknown_trips:
        yield Text("trips left out, as trips.txt lacks them: {count}", count=count)
    if count := of_one_stop:
        yield Text("trips left out, as they have no other stop: {count}", count=count)


def _remarks(visit: Visit) -> Iterator[Text]:
    remarks = list(visit.remarks)
    if (days := visit.time * SECOND // DAY) > 1:
        remarks.append(Text("it is here {days} days after its service day", days=days))
    return (Text("train {number}: {cause}", number=visit.number, cause=it) for it in remarks)


def _call(visit: Visit) -> Call:
    def time(leg: Leg | None) -> int | None:
        return leg.time_here * SECOND % DAY if leg else None

    call = Call(
        visit.number,
        track=visit.track,
        origin=visit.way_in.place.label if visit.way_in else None,
        destination=visit.way_out.place.label if visit.way_out else None,
    )
    if visit.passes:
        return call._replace(passes=time(visit.way_in))
    return call._replace(arrival=time(visit.way_in), departure=time(visit.way_out))


def _bearings(here: Place, visits: list[Visit]) -> dict[str, float]:
    places = {leg.place for it in visits for leg in (it.way_in, it.way_out) if leg}
    return {
        it.label: here.position.bearing_to(it.position)
        for it in places
        if here.position and it.position
    }
