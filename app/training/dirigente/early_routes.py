"""Routes that a trainee has set sooner than he would have, and which he leaves alone."""

from collections.abc import Iterator

from app.training.dirigente.intentions import Intentions
from app.training.dirigente.sight import Sight
from interlocking.model import Route


def set_in_good_time(sight: Sight, intentions: Intentions) -> list[Route]:
    return [
        route
        for route in _wanted_next(sight, intentions)
        if _is_set_and_unused(sight, route)
        and not any(_is_in_the_way(sight, route, it) for it in intentions.needed)
    ]


def _wanted_next(sight: Sight, intentions: Intentions) -> Iterator[Route]:
    """The booked way of the next train from each line, and of each that is asking for a line."""
    station, passings = sight.station, sight.notebook.trains.passings
    for end, home in station.home_from.items():
        if not any(
            sight.is_out(station.levers.route_side[it]) for it in station.routes_from[home.id]
        ):
            continue
        coming = (it for it in sight.timetable if it.origin == end and it.number not in passings)
        service = min(coming, key=lambda it: it.arrival or 0, default=None)
        if service and service.track and (way := station.way_to_track(home, service.track)):
            yield from way
            if not service.stops and (last := way[-1].exit_signal):
                yield from station.way_to_line(last, service.destination) or ()
    for end, train in intentions.lines_wanted.items():
        if signal := intentions.next_signal(train):
            yield from station.way_to_line(signal, end) or ()


def _is_set_and_unused(sight: Sight, route: Route) -> bool:
    levers, notebook = sight.station.levers, sight.notebook
    side, signal = levers.route_side[route], levers.signal_side[route]
    if not sight.is_out(side) or (sight.is_out(signal) and not sight.is_clear(route)):
        return False
    passed = (
        it.t for each in notebook.trains.passings.values() for it in each if it.route is route
    )
    return all(time < notebook.levers.pulled_at.get(side.lever, 0) for time in passed)


def _is_in_the_way(sight: Sight, route: Route, other: Route) -> bool:
    station = sight.station
    holds = dict(station.lever_sequence(route))
    return other.id in station.conflicts[route.id] or any(
        holds.get(lever, position) != position for lever, position in station.lever_sequence(other)
    )
