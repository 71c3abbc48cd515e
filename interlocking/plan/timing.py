"""How far things lie along the line, and how long a train takes to come."""

from interlocking import parameters
from interlocking.plan.place import Place
from interlocking.plan.route import Route
from interlocking.plan.track import Port, Track, ports_of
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
    way = home and station.way_to_track(home, service.track, service.destination)
    seconds = distance_to_first_signal(station, service.origin) / (speed * parameters.KMH)
    for route in way or ():
        seconds += _length_to_its_stop(route) / (min(speed, route.speed or speed) * parameters.KMH)
    if service.stops:
        seconds += speed * parameters.KMH / parameters.SERVICE_BRAKING / 2
    return round(seconds) * parameters.SECOND


def _length_to_its_stop(route: Route) -> float:
    numbered = [at for at, way in enumerate(route.path, 1) if way.element.number]
    path = route.path[: numbered[-1]] if route.stops_within else route.path
    return 0 if route.to_line and not route.stops_within else sum(it.element.length for it in path)


def chainage(track: Track) -> dict[Port, float]:
    """Metres along the line to each port, counted from the first line end."""
    found: dict[Port, float] = {}
    first = next(iter(track.ends.values()), None)
    pending = [(first.port, 0.0, 1)] if first else []
    # A diamond's other line may run either way, so it is guessed only if no rails lead to it.
    guesses: list[tuple[Port, float, int]] = []
    while pending or guesses:
        port, metres, way = (pending or guesses).pop(0)
        if port in found:
            continue
        element = track.elements[port.element]
        far, names = {it.exit for it in track.entering(port)}, ports_of(element.kind)
        if element.kind == "slip":
            far = {name for name in names if name[0] != port.name[0]}
        elif element.kind == "diamond":
            beside = next(it for it in names if it[0] == port.name[0] and it != port.name)
            guesses.append((Port(element.id, beside), metres, way))
            names = (port.name, *far)
        for name in names:
            here = Port(element.id, name)
            found[here] = metres + way * element.length * (name in far)
            if here in track.links:
                pending.append((track.links[here], found[here], way if name in far else -way))
    return found


def is_odd_direction(track: Track, origin: EndId, destination: EndId) -> bool:
    """Each line end has its parity (RCT 1936, art. 2.6). Unless said, the first sends odd."""
    comes, goes = track.ends[origin], track.ends[destination]
    if comes.numbers or goes.numbers:
        return comes.numbers == "odd" if comes.numbers else goes.numbers == "even"
    metres = chainage(track)
    return metres.get(comes.port, 0) < metres.get(goes.port, 0)
