"""The columns of a GTFS feed that Banco uses, and the reading of them all."""

from pathlib import Path
from typing import NamedTuple

from app.timetables.gtfs.files import files_of
from app.timetables.gtfs.tables import Table
from app.timetables.gtfs.values import (
    Coder,
    Numbers,
    Texts,
    Words,
    day_number,
    distance,
    seconds,
    whole_number,
)
from app.training.work import Work, as_part
from interlocking.inputs import refusal
from interlocking.wording import Text

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_NEEDED = ("stops", "routes", "trips", "stop_times")

_Columns = dict[str, Coder]


class Tables(NamedTuple):
    """A table that the feed lacks has no rows."""

    stops: Table
    routes: Table
    trips: Table
    stop_times: Table
    calendar: Table
    calendar_dates: Table
    frequencies: Table
    transfers: Table


def _columns() -> dict[str, tuple[_Columns, _Columns]]:
    """Of each table: those that it must have, and those that it may."""
    stop, route, trip, service = Words(), Words(), Words(), Words()
    whole, time, day = Numbers(whole_number), Numbers(seconds), Numbers(day_number)
    weekdays = dict.fromkeys(WEEKDAYS, whole)
    return {
        "stops": (
            {"stop_id": stop, "stop_name": Words()},
            {
                "parent_station": stop,
                "location_type": whole,
                **{it: Texts() for it in ("platform_code", "stop_lat", "stop_lon")},
            },
        ),
        "routes": ({"route_type": whole, "route_id": route}, {}),
        "trips": (
            {"trip_id": trip, "route_id": route, "service_id": service},
            {"trip_short_name": Texts(), "block_id": Texts()},
        ),
        "stop_times": (
            {"trip_id": trip, "stop_id": stop, "stop_sequence": whole},
            {
                **dict.fromkeys(("arrival_time", "departure_time"), time),
                **dict.fromkeys(("pickup_type", "drop_off_type", "timepoint"), whole),
                "shape_dist_traveled": Numbers(distance),
            },
        ),
        "calendar": (
            {"service_id": service, "start_date": day, "end_date": day, **weekdays},
            {},
        ),
        "calendar_dates": ({"service_id": service, "date": day, "exception_type": whole}, {}),
        "frequencies": ({}, {"trip_id": trip}),
        "transfers": ({}, {"from_trip_id": trip, "to_trip_id": trip, "transfer_type": whole}),
    }


def read_tables(path: Path) -> Work[Tables]:
    with files_of(path) as files:
        for name in (*_NEEDED, "calendar" if "calendar" in files else "calendar_dates"):
            if name not in files:
                raise refusal(path, Text("this is no GTFS feed: it lacks {name}.txt", name=name))
        tables, done, size = {}, 0.0, sum(it.size for it in files.values()) or 1
        for name, (required, optional) in _columns().items():
            tables[name] = table = Table(path / f"{name}.txt", required | optional)
            if file := files.get(name):
                start, done = done, done + file.size / size
                yield from as_part(table.read(file, len(required)), start, done)
            if name in _NEEDED and not len(table):
                raise refusal(table.path, Text("this table has no rows"))
    return Tables(**tables)
