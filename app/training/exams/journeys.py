"""The ways by which a train can use a station."""

from collections.abc import Iterator
from itertools import product
from typing import Literal, NamedTuple

from app.training.times import clock_face
from interlocking.model import Element, Route, Station
from interlocking.terms import EndId, TrackNumber


class Journey(NamedTuple):
    """How a train uses the station. One that begins here has no origin."""

    kind: Literal["calls", "turns", "passes", "begins", "ends"]
    origin: EndId | None
    destination: EndId | None
    way_in: list[Route]
    way_out: list[Route]  # empty too if the way in itself leads on to the line

    @property
    def track(self) -> TrackNumber | None:
        return self.way_in[-1].track_number if self.way_in else self.way_out[0].start.element.number

    @property
    def routes(self) -> list[Route]:
        return [*self.way_in, *self.way_out]

    @property
    def rails_of_its_track(self) -> list[Element]:
        ways = self.way_in[-1].path if self.way_in else self.way_out[0].berth
        return [way.element for way in ways if self.track and way.element.number == self.track]

    @property
    def has_platform(self) -> bool:
        return any(it.platform for it in self.rails_of_its_track)

    @property
    def slow_routes(self) -> int:
        return sum(route.speed is not None for route in self.routes)

    @property
    def can_wait(self) -> bool:
        """It can stand in the station before it has been given the line ahead."""
        return bool(self.track) and not any(route.to_line for route in self.way_in)

    def as_written(self, arrival: int, departure: int) -> dict[str, object]:
        """The keys of a scenario's train. The times are of the day."""
        comes, goes = (clock_face(it, seconds=False) for it in (arrival, departure))
        keys: dict[str, object] = {"from": self.origin, "to": self.destination, "track": self.track}
        if self.kind == "passes":
            keys["passes"] = comes
        else:
            keys |= {"arrival": self.origin and comes, "departure": self.destination and goes}
        return {key: value for key, value in keys.items() if value}

    def has_ends_of(self, other: "Journey") -> bool:
        return (self.origin, self.destination) == (other.origin, other.destination)


def journeys_through(station: Station) -> Iterator[Journey]:
    """Each way through the station, without reversing, that calls at a track."""
    for origin, _, end, way_in in _ways_to_tracks(station):
        if (way_out := station.way_on(way_in[-1], end)) is not None:
            yield Journey("calls", origin, end, way_in, way_out)


def _ways_to_tracks(station: Station) -> Iterator[tuple[EndId, TrackNumber, EndId, list[Route]]]:
    for origin, home in station.home_from.items():
        for number, end in product(station.track_numbers, station.plan.track.ends):
            if way_in := station.way_to_track(home, number, end):
                yield origin, number, end, way_in


def _passing(station: Station) -> Iterator[Journey]:
    for (origin, home), end in product(station.home_from.items(), station.plan.track.ends):
        if way := station.way_avoiding_tracks(home, end):
            yield Journey("passes", origin, end, way, [])


def _turning(station: Station) -> Iterator[Journey]:
    for origin, number, end, way_in in _ways_to_tracks(station):
        way_out = station.way_out(number, end)
        if way_out and not way_in[-1].stops_within and not way_out[0].continues(way_in[-1]):
            yield Journey("turns", origin, end, way_in, way_out)


def _ending(station: Station) -> Iterator[Journey]:
    for (origin, home), number in product(station.home_from.items(), station.track_numbers):
        if (way_in := station.way_to_track(home, number)) and not way_in[-1].to_line:
            yield Journey("ends", origin, None, way_in, [])


def _beginning(station: Station) -> Iterator[Journey]:
    for number, end in product(station.track_numbers, station.plan.track.ends):
        if way_out := station.way_out(number, end):
            yield Journey("begins", None, end, [], way_out)


def usual_journeys(station: Station) -> list[Journey]:
    """The trains of each line call if they can; else they pass, turn round, or end here."""
    journeys: list[Journey] = []
    for find in (journeys_through, _passing, _turning, _ending):
        served = {it.origin for it in journeys}
        journeys += [it for it in find(station) if it.origin not in served]
    return journeys or list(_beginning(station))


def rarer_journeys(station: Station) -> list[Journey]:
    """What the trains of a line may do besides calling: pass, or turn round."""
    calling = list(journeys_through(station))
    origins = {it.origin for it in calling}
    turning = (it for it in _turning(station) if it.origin in origins)
    return [*(it._replace(kind="passes") for it in calling), *turning]


def half_of(journey: Journey, kind: Literal["begins", "ends"]) -> Journey:
    """The first train of a shift may stand here already, and the last may stay."""
    if kind == "begins":
        return journey._replace(kind=kind, origin=None, way_in=[])
    return journey._replace(kind=kind, destination=None, way_out=[])


def keeps_left(station: Station, journey: Journey, opposing: Journey) -> bool:
    """At a crossing each train takes the track on its left (RCT 1936, art. 3.2)."""
    if (drawing := station.plan.drawing) is None:
        return True
    last = journey.way_in[-1].path[-1]
    driver = drawing.pose(last, 0)
    return driver.leftness(drawing.line(opposing.way_in[-1].path[-1])[-1]) < 0
