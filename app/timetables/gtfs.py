"""The trains that call at one stop of a GTFS feed, on one service day."""

import datetime
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from app.timetables.calls import Call, Timetable
from app.timetables.cells import plain, read_date, read_time, read_track
from app.timetables.feed import Feed, FeedRow
from app.training.times import DAY, HOUR
from app.training.timetable import MOST_TRAINS
from interlocking.grouping import grouped
from interlocking.inputs import BadValueError, Problem, refusal, unknown
from interlocking.wording import Text

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_RAIL = {2, *range(100, 200)}  # the basic route type, and the extended ones
_ADDED, _REMOVED = 1, 2  # a date, to or from a service


@dataclass
class Gtfs:
    """Finds the trains of one stop and one day in a feed."""

    feed: Feed

    @cached_property
    def _stops(self) -> dict[str, FeedRow]:
        return {it["stop_id"]: it for it in self.feed.rows("stops", "stop_id", "stop_name")}

    def _name_of(self, stop: str) -> str:
        """A platform goes by the name of its station."""
        row = self._stops.get(stop, FeedRow(stop_name=stop))
        return self._stops.get(row["parent_station"], row)["stop_name"]

    @cached_property
    def stop_names(self) -> list[str]:
        return sorted({self._name_of(it) for it in self._stops} - {""}, key=str.casefold)

    @cached_property
    def days(self) -> tuple[datetime.date, datetime.date]:
        """The first and the last that the feed speaks of."""
        columns = {"calendar": ("start_date", "end_date"), "calendar_dates": ("date",)}
        days = [
            self._date(row, column)
            for table, names in columns.items()
            for row in self.feed.rows(table, *names)
            for column in names
        ]
        if not days:
            raise refusal(self.feed.path, Text("this feed has no service days"))
        return min(days), max(days)

    def _date(self, row: FeedRow, column: str) -> datetime.date:
        try:
            return read_date(row[column])
        except BadValueError as error:
            raise self.feed.fault(row.table, row.line, error.cause) from None

    def find_stop(self, wanted: str) -> str:
        """By its id or its whole name; or by some words of the name, if no other has them."""
        if wanted in self._stops:
            return self._name_of(wanted)
        words = {it: _words(it) for it in self.stop_names}
        bare = {it: re.sub(r"^ (stazione|fermata)( di)? ", " ", words[it]) for it in words}
        for found in (
            [it for it in words if _words(wanted) in (words[it], bare[it])],
            [it for it in words if _words(wanted) in words[it]],
        ):
            if len(found) == 1:
                return found[0]
            if found:
                cause = Text('"{name}" could be any of {known}', name=wanted, known=found[:16])
                raise refusal(self.feed.path, cause)
        raise refusal(
            self.feed.path, unknown(Text("stop of the feed"), wanted, map(str.strip, bare.values()))
        )

    def _services_on(self, day: datetime.date) -> set[str]:
        first, last = self.days
        if not first <= day <= last:
            cause = Text("this feed runs from {first} to {last}", first=first, last=last)
            raise refusal(self.feed.path, cause)
        running = {
            it["service_id"]
            for it in self.feed.rows("calendar", "service_id", *_WEEKDAYS)
            if self.feed.whole_number(it, _WEEKDAYS[day.weekday()], 0, 1)
            and self._date(it, "start_date") <= day <= self._date(it, "end_date")
        }
        for it in self.feed.rows("calendar_dates", "service_id", "exception_type"):
            if self._date(it, "date") == day:
                is_added = self.feed.whole_number(it, "exception_type", _ADDED, _REMOVED) == _ADDED
                (running.add if is_added else running.discard)(it["service_id"])
        return running

    @cached_property
    def _routes(self) -> dict[str, FeedRow]:
        return {it["route_id"]: it for it in self.feed.rows("routes", "route_type", "route_id")}

    def _is_by_rail(self, trip: FeedRow) -> bool:
        if (route := self._routes.get(trip["route_id"])) is None:
            cause = unknown(Text("route of the feed"), trip["route_id"], self._routes)
            raise self.feed.fault(trip.table, trip.line, cause)
        return self.feed.whole_number(route, "route_type") in _RAIL

    @cached_property
    def _undated_trip_count(self) -> int:
        tables = ("calendar", "calendar_dates")
        dated = {it["service_id"] for table in tables for it in self.feed.rows(table)}
        return sum(it["service_id"] not in dated for it in self.feed.rows("trips"))

    def timetable(self, stop: str, day: datetime.date) -> Timetable:
        feed, name, services = self.feed, self.find_stop(stop), self._services_on(day)
        here = {it for it in self._stops if self._name_of(it) == name}
        trips = {
            it["trip_id"]: it
            for it in feed.rows("trips", "trip_id", "route_id", "service_id")
            if it["service_id"] in services
        }
        times = feed.rows("stop_times", "trip_id", "stop_id", "stop_sequence")
        runs = grouped((it["trip_id"], it) for it in times if it["trip_id"] in trips)
        calling = [trip for trip, run in runs.items() if any(it["stop_id"] in here for it in run)]
        by_rail = {it for it in calling if self._is_by_rail(trips[it])}
        for row in (it for it in feed.rows("frequencies") if it["trip_id"] in by_rail):
            cause = Text("trains that run at a frequency, and not to times, cannot be read")
            raise feed.fault("frequencies", row.line, cause)
        timed = [it for trip in by_rail for it in self._calls(trips[trip], runs[trip], here)]
        if len(timed) > MOST_TRAINS:
            raise refusal(feed.path, Text("there are more than {most} trains", most=MOST_TRAINS))
        calls = [call for _, call in sorted(timed, key=lambda it: (it[0], it[1].number, str(it)))]
        notes = []
        if count := len(calling) - len(by_rail):
            notes += [Text("trips left out, as buses or other than trains: {count}", count=count)]
        if count := self._undated_trip_count:
            notes += [Text("trips left out, as no calendar has them: {count}", count=count)]
        if not calls:
            notes += [Text("no train calls at {stop} on {day}", stop=name, day=day)]
        problems = [Problem(str(feed.path), 1, it) for it in notes]
        return Timetable(calls, problems, dict(self._bearings(name)))

    def _calls(
        self, trip: FeedRow, run: list[FeedRow], here: set[str]
    ) -> Iterator[tuple[int, Call]]:
        """Each with its time in the service day, which runs on past midnight."""
        run = sorted(run, key=lambda it: self.feed.whole_number(it, "stop_sequence"))
        places = [None, *(self._name_of(it["stop_id"]) for it in run), None]
        for before, row, after in zip(places, run, places[2:], strict=False):
            if row["stop_id"] not in here:
                continue
            arrives = row["arrival_time"] or row["departure_time"]
            try:
                arrival, departure = map(read_time, (arrives, row["departure_time"] or arrives))
            except BadValueError as error:
                raise self.feed.fault("stop_times", row.line, error.cause) from None
            call = Call(
                trip["trip_short_name"] or trip["trip_id"],
                arrival if before or not after else None,
                departure if after else None,
                track=read_track(self._stops[row["stop_id"]]["platform_code"]) or None,
                origin=before,
                destination=after,
            )
            hours = re.match(r"\d\d?", arrives)
            yield call.time + DAY * bool(hours and int(hours[0]) * HOUR >= DAY), call

    def _bearings(self, name: str) -> Iterator[tuple[str, float]]:
        places = {}
        for stop, row in self._stops.items():
            degrees = [row[it].replace(",", ".") for it in ("stop_lat", "stop_lon")]
            if all(re.fullmatch(r"-?\d{1,3}(\.\d*)?", it) for it in degrees):
                places[self._name_of(stop)] = list(map(float, degrees))
        for other, (north, east) in places.items() if name in places else ():
            across = (east - places[name][1]) * math.cos(math.radians(north))
            yield other, math.degrees(math.atan2(across, north - places[name][0]))


def _words(name: str) -> str:
    return " " + " ".join(filter(None, map(plain, re.split(r"[\s.()/-]", name)))) + " "
