"""Guesses at what is always true of an ACELI's routes. As in `lemmas`, none is trusted."""

from collections.abc import Iterator

from interlocking.apparatus import facts
from interlocking.apparatus.aceli.station import AceliStation
from interlocking.field import true_facts
from interlocking.logic.guards import Guard, is_, when
from interlocking.plan.route import Route
from interlocking.proof.movements import last_place, short_of, train_on
from interlocking.proof.paths import Path


def of_locking(station: AceliStation, route: Route) -> Iterator[Guard]:
    for side in station.devices_of(route):
        locked = station.locked_to(route, station.section_of(route, side))
        yield when(locked, is_(facts.drive(side.lever), side.position))
    for other in map(station.routes.__getitem__, station.conflicts[route.id]):
        if route.id < other.id:
            yield ~(station.excludes(route, other) & station.excludes(other, route))


def of_train(station: AceliStation, route: Route, path: Path) -> Iterator[Guard]:
    yield when(facts.is_clear(route), facts.short_of_signal(route))
    yield when(facts.is_clear(route), station.locked_to(route, 0))
    for section in range(station.last_section(route) + 1):
        yield when(short_of(path, section + 1), station.locked_to(route, section))
    for place in range(last_place(path)):
        head_here = is_(train_on(path), str(place))
        yield when(head_here, is_(true_facts.vehicles(path.circuits[place]), "occupied"))
