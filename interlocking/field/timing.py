"""Where a timetabled train begins, and how long it takes to come."""

from interlocking import figures
from interlocking.field.service import Service
from interlocking.plan.station import Station
from interlocking.plan.track import Passage


def distance_to_first_signal(station: Station, end: str) -> float:
    plan, distance = station.plan, 0.0
    for passage in plan.track.plain_track_behind(plan.track.ends[end].port):
        distance += passage.element.length
        if plan.signal_at(passage.way_in, "home", "starting"):
            break
    return distance


def approach_time(station: Station, service: Service) -> int:
    """Roughly how long a train takes from the edge of the plan to its track."""
    assert service.origin
    track = station.plan.track
    speed = min(service.speed, track.elements[track.ends[service.origin].port.element].speed)
    home = station.home_from.get(service.origin)
    way = home and station.way(home, lambda route: route.track_number == service.track)
    seconds = distance_to_first_signal(station, service.origin) / (speed * figures.KMH)
    for route in way or ():
        seconds += route.length / (min(speed, route.speed or speed) * figures.KMH)
    if service.stops:
        seconds += speed * figures.KMH / figures.SERVICE_BRAKING / 2
    return round(seconds) * figures.SECOND


def starting_place(station: Station, service: Service) -> tuple[Passage, ...] | None:
    """The standing track of a train that begins here, facing the way that it will leave."""
    for signal in station.plan.signals.values():
        is_there = signal.kind == "starting" and signal.passage.element.number == service.track
        if is_there and station.leads_to(signal, service.destination):
            path = [signal.passage]
            while behind := _same_track_behind(station, path[0]):
                path[:0] = behind
            return tuple(path)
    return None


def _same_track_behind(station: Station, passage: Passage) -> list[Passage]:
    """The stretch of the same standing track before this one, with any points between."""
    track, between = station.plan.track, list[Passage]()
    ways = track.beyond(passage.way_in)
    while ways and ways[0].element.kind != "track":
        way = next((it for it in ways if it.lie != "R"), None)
        if way is None:
            return []
        between.insert(0, way.reversed())
        ways = track.beyond(way.way_out)
    is_same = ways and ways[0].element.number == passage.element.number
    return [ways[0].reversed(), *between] if is_same else []
