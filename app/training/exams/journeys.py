"""The ways by which a train can call at a station."""

from collections.abc import Iterator
from typing import NamedTuple

from interlocking.model import Route, Station
from interlocking.terms import EndId, TrackNumber


class Journey(NamedTuple):
    """From a line to a track, and on to another line."""

    origin: EndId
    way_in: list[Route]
    way_out: list[Route]

    @property
    def destination(self) -> EndId:
        return self.way_out[-1].line

    @property
    def track(self) -> TrackNumber | None:
        return self.way_in[-1].track_number

    @property
    def has_platform(self) -> bool:
        return any(way.element.platform for way in self.way_in[-1].standing_path)

    @property
    def routes(self) -> list[Route]:
        return [*self.way_in, *self.way_out]

    def has_ends_of(self, other: "Journey") -> bool:
        return (self.origin, self.destination) == (other.origin, other.destination)


def journeys_through(station: Station) -> Iterator[Journey]:
    """Each way through the station, without reversing, that calls at a track."""
    for origin, home in station.home_from.items():
        for number in station.track_numbers:
            way_in = station.way_to_track(home, number)
            start = way_in[-1].exit_signal if way_in else None
            for end in station.plan.track.ends:
                way_out = start and station.way_to_line(start, end)
                if way_in and way_out:
                    yield Journey(origin, way_in, way_out)


def keeps_left(station: Station, journey: Journey, opposing: Journey) -> bool:
    """At a crossing each train takes the track on its left (RCT 1936, art. 3.2)."""
    if (drawing := station.plan.drawing) is None:
        return True
    last = journey.way_in[-1].path[-1]
    driver = drawing.pose(last, 0)
    return driver.leftness(drawing.line(opposing.way_in[-1].path[-1])[-1]) < 0
