"""Gathers a feed's stops into stations: platforms belong together, and namesakes do not."""

import math
import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from app.timetables.cells import read_track
from app.timetables.gtfs.tables import Mask, Table, row_of_each
from app.timetables.gtfs.values import EMPTY
from app.timetables.stop_names import find_stop
from app.training.work import Work

NEAR = 400  # metres, within which stops of one name are one station
_METRES_A_DEGREE = 111_200
_STATION = 1  # a location_type
_DEEPEST = 3  # a boarding area, its platform, and their station
_MOST_NAMESAKES_COMPARED = 20


class Position(NamedTuple):
    """In degrees."""

    north: float
    east: float

    def _offset(self, other: "Position") -> tuple[float, float]:
        return (other.east - self.east) * math.cos(
            math.radians(other.north)
        ), other.north - self.north

    def metres_to(self, other: "Position") -> float:
        return math.hypot(*self._offset(other)) * _METRES_A_DEGREE

    def bearing_to(self, other: "Position") -> float:
        return math.degrees(math.atan2(*self._offset(other)))


@dataclass(eq=False, slots=True)
class Place:
    """A station, with the codes of all its stops."""

    id: str
    name: str
    position: Position | None
    is_platform: bool = False  # of no station that the feed names
    label: str = ""  # its name, and its id too if another has that name
    stops: list[int] = field(default_factory=list)
    has_trains: bool = False

    def is_same_as(self, other: "Place") -> bool:
        if self.position and other.position:
            return self.position.metres_to(other.position) <= NEAR
        return self.is_platform and other.is_platform


class Stations:
    """The station of every stop."""

    def __init__(self, stops: Table) -> None:
        self._stops, self._rows = stops, row_of_each(stops, "stop_id")
        self._by_label: dict[str, Place] = {}
        self._tracks: dict[int, str | None] = {}
        self.of_stop: list[Place] = []
        self.names: list[str] = []  # of the stations that have trains, if any has

    def gather(self, has_trains: Mask) -> Work[None]:
        """`has_trains` is by the code of a stop."""
        by_top: dict[int, Place] = {}
        by_name: dict[str, list[Place]] = {}
        for stop in range(len(self._rows)):
            top = self._lineage(stop)[-1]
            if top not in by_top:
                new = self._place(top)
                namesakes = by_name.setdefault(new.name, [])
                recent = namesakes[-_MOST_NAMESAKES_COMPARED:]
                by_top[top] = next((it for it in recent if it.is_same_as(new)), new)
                namesakes += [new] if by_top[top] is new else []
            self.of_stop.append(place := by_top[top])
            place.stops.append(stop)
            place.has_trains |= bool(has_trains[stop])
            yield stop / len(self._rows)
        for name, places in by_name.items():
            count = Counter(it.has_trains for it in places)
            for it in places if name else ():
                is_alone = len(places) == 1 or (it.has_trains and count[True] == 1)
                it.label = name if is_alone else f"{name} ({it.id})"
                self._by_label[it.label] = it
            yield 1
        served = [label for label, it in self._by_label.items() if it.has_trains]
        self.names = sorted(served or self._by_label, key=str.casefold)

    def _lineage(self, stop: int) -> list[int]:
        """The stop, its parent, and so on."""
        found = [stop]
        while len(found) < _DEEPEST and (row := self._rows[found[-1]]) != EMPTY:
            parent = int(self._stops["parent_station"][row])
            if not parent or self._rows[parent] == EMPTY:
                break
            found.append(parent)
        return found

    def _place(self, stop: int) -> Place:
        stops, row = self._stops, int(self._rows[stop])
        stop_id = stops.words("stop_id")[stop]
        if row == EMPTY:
            return Place(stop_id, stop_id, None)
        degrees = [stops.text(it, row).replace(",", ".") for it in ("stop_lat", "stop_lon")]
        is_placed = all(re.fullmatch(r"-?\d{1,3}(\.\d*)?", it) for it in degrees)
        position = Position(*map(float, degrees)) if is_placed else None
        is_platform = bool(stops["platform_code"][row]) and stops["location_type"][row] != _STATION
        name = stops.text("stop_name", row) or stop_id
        return Place(stop_id, name, position if position != (0, 0) else None, is_platform)

    def track_of(self, stop: int) -> str | None:
        if stop not in self._tracks:
            self._tracks[stop] = self._platform_of(stop)
        return self._tracks[stop]

    def _platform_of(self, stop: int) -> str | None:
        """A boarding area is on the track of its platform."""
        rows = [int(self._rows[it]) for it in self._lineage(stop) if self._rows[it] != EMPTY]
        codes = [self._stops.text("platform_code", it) for it in reversed(rows)]
        return read_track(next(filter(None, codes), "")) or None

    def mask(self, place: Place) -> Mask:
        here = np.zeros(len(self.of_stop), np.bool_)
        here[place.stops] = True
        return here

    def find(self, wanted: str) -> Place:
        """By its name or the id of any of its stops. Raises BadValueError."""
        if wanted in self._by_label:
            return self._by_label[wanted]
        ids = self._stops.words("stop_id")
        if wanted and wanted in ids:
            return self.of_stop[ids.index(wanted)]
        served = {it.name for it in self._by_label.values() if it.has_trains}
        names = {
            label: it.name
            for label, it in self._by_label.items()
            if it.has_trains or it.name not in served  # not a bus stop that is named after one
        }
        return self._by_label[find_stop(wanted, names)]
