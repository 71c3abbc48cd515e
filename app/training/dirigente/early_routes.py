"""Routes that a trainee has set sooner than he would have, and which he leaves alone."""

from collections.abc import Iterator

from app.training.dirigente.intentions import Intentions
from app.training.dirigente.sight import Sight
from interlocking.model import Route
from interlocking.parameters import MINUTE
from interlocking.terms import EndId, Service

SOON_DUE = 15 * MINUTE


def set_in_good_time(sight: Sight, intentions: Intentions) -> list[Route]:
    return [
        route
        for route in _wanted_next(sight, intentions)
        if _is_set_and_unused(sight, route)
        and not any(_is_in_the_way(sight, route, it) for it in intentions.needed)
    ]


def _wanted_next(sight: Sight, intentions: Intentions) -> Iterator[Route]:
    """What is left of the way of each train that is here, and the booked way of those soon due."""
    station, passings = sight.station, sight.notebook.trains.passings
    next_from: dict[EndId | None, Service] = {}
    for service in sorted(sight.timetable, key=lambda it: it.arrival or 0):
        if service.origin and service.number not in passings:
            is_next = next_from.setdefault(service.origin, service) is service
            if is_next or (service.arrival or 0) <= sight.now + SOON_DUE:
                yield from station.booked_routes(service)
    for train in sight.trains:
        if train.passings or not train.service.origin:
            yield from intentions.way_out(train) if train.service.destination else ()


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
