"""Where a timetabled train begins, and how long it takes to come."""

from interlocking import parameters
from interlocking.plan.place import Place
from interlocking.vocabulary.ids import EndId
from interlocking.vocabulary.trains import Service


def distance_to_first_signal(station: Place, end: EndId) -> float:
    plan, distance = station.plan, 0.0
    for passage in plan.track.plain_track_behind(plan.track.ends[end].port):
        distance += passage.element.length
        if plan.signal_at(passage.way_in, "home", "starting"):
            break
    return distance


def approach_time(station: Place, service: Service) -> int:
    """Roughly how long a train takes from the edge of the plan to its track."""
    assert service.origin
    track = station.plan.track
    speed = min(service.speed, track.elements[track.ends[service.origin].port.element].speed)
    home = station.home_from.get(service.origin)
    way = home and station.way_to_track(home, service.track)
    seconds = distance_to_first_signal(station, service.origin) / (speed * parameters.KMH)
    for route in way or ():
        seconds += route.length / (min(speed, route.speed or speed) * parameters.KMH)
    if service.stops:
        seconds += speed * parameters.KMH / parameters.SERVICE_BRAKING / 2
    return round(seconds) * parameters.SECOND
