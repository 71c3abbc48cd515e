"""Guesses at what is always true, to carry the induction.

Nothing here is trusted. Each guess is proved along with the rest, and one that fails, as some do
when a lock is taken out, is dropped.
"""

from collections.abc import Iterator

from interlocking.apparatus import block, facts
from interlocking.apparatus.ace.locks import istradamenti_needed, levers_wanted
from interlocking.apparatus.ace.station import Station
from interlocking.apparatus.ace.wire_release import chosen
from interlocking.apparatus.aceli.station import AceliStation
from interlocking.apparatus.facts import HoldKind
from interlocking.field import true_facts
from interlocking.logic.guards import Guard, is_, when
from interlocking.plan.conflicts import want_opposite_lies
from interlocking.plan.route import Route
from interlocking.proof import aceli_lemmas
from interlocking.proof.induction import Family
from interlocking.proof.movements import last_place, short_of, train_on
from interlocking.proof.paths import Path, Paths
from interlocking.vocabulary.states import LIES, Position


def guess_lemmas(station: Station, paths: Paths) -> Iterator[Family]:
    yield from map(Family, _of_machines_and_block(station))
    by_name = {path.name: path for path in paths.for_trains}
    for route in station.routes.values():
        path = by_name.get(route.id) if route.is_for_trains else None
        lemmas = list(_of_route(station, route, path))
        if path is None:
            yield Family(lemmas)
            continue
        # The signal is clear over this path for no other route, since those want other lies.
        siblings = station.routes_from[route.entry.id]
        yield Family(lemmas, tuple(map(facts.clearance, siblings)))


def _of_route(station: Station, route: Route, path: Path | None) -> Iterator[Guard]:
    if isinstance(station, AceliStation):
        yield from aceli_lemmas.of_locking(station, route)
        if path:
            yield from aceli_lemmas.of_train(station, route, path)
        return
    yield from _serratura(station, route)
    if path:
        yield from _holds(station, route, path)
        yield from _train_let_in(station, route, path)


def _of_machines_and_block(station: Station) -> Iterator[list[Guard]]:
    for lever in station.levers.of_kind("points"):
        yield [
            when(is_(lever.drive, Position(lie)), is_(true_facts.blades(points), lie))
            for points in lever.points
            for lie in LIES
        ]
        if lever.frees_a_key:
            yield [when(is_(facts.lever(lever.id), Position.N), is_(lever.drive, Position.N))]
    for barrier, name in station.levers.of_barrier.items():
        drive = station.levers.by_id[name].drive
        yield [when(is_(drive, Position.N), is_(true_facts.booms(barrier), "closed"))]
    for end in station.plan.track.ends.values():
        if end.way == "both":
            asking = is_(block.mr(end.id), "asking")
            yield [
                when(is_(facts.consent(end.id), "white"), asking),
                when(asking, is_(block.mc(end.id), "normal")),
            ]


def _serratura(station: Station, route: Route) -> Iterator[Guard]:
    sides = station.levers.route_side
    is_set = facts.out(sides[route])
    shunts = istradamenti_needed(station.plan, route, station.routes)
    wanted = [side for _, side in levers_wanted(route, station.levers)]
    for side in dict.fromkeys([*wanted, *(sides[shunt] for shunt in shunts)]):
        yield when(is_set, facts.at(side))
        if (lever := station.levers.by_id[side.lever]).frees_a_key:
            yield when(is_set, is_(lever.drive, side.position))
    for shunt in shunts:  # through which it holds their points
        yield from _serratura(station, shunt)
    for other in map(station.routes.__getitem__, station.conflicts[route.id]):
        if route.id < other.id and not want_opposite_lies(station.plan, route.lies, other.lies):
            yield ~(is_set & facts.out(sides[other]))


def _held(kind: HoldKind, route: Route) -> Guard:
    return is_(facts.hold(kind, route), "held")


def _holds(station: Station, route: Route, path: Path) -> Iterator[Guard]:
    release = station.releases[route]
    is_set = facts.out(station.levers.route_side[route])
    not_begun = facts.short_of_signal(route)
    yield when(facts.is_clear(route), not_begun)
    yield when(not_begun, _held("release", route))
    yield when(_held("release", route), facts.out(station.levers.signal_side[route]))
    yield when(_held("release", route), chosen(station, route))
    if release.itinerary is not None:
        yield when(not_begun, _held("itinerary", route))
        yield when(_held("itinerary", route), is_set)
        yield when(short_of(path, release.itinerary + 1), _held("itinerary", route))
    if f"direction/{route.id}" in station.direction_locks:
        yield when(not_begun, _held("direction", route))
        yield when(short_of(path, route.standing_from), _held("direction", route))
    if release.on_occupation:
        yield when(not_begun, _held("approach", route))
        yield when(short_of(path, release.signal), _held("approach", route))


def _train_let_in(station: Station, route: Route, path: Path) -> Iterator[Guard]:
    release = station.releases[route]
    unreleased = release.signal - 1 if release.on_occupation else release.signal + 1
    yield when(short_of(path, unreleased), _held("release", route))
    for place in release.bi:
        yield when(short_of(path, place + 1), is_(facts.bi(route.circuits[place]), route.id))
    for place in range(last_place(path)):
        head_here = is_(train_on(path), str(place))
        yield when(head_here, is_(true_facts.vehicles(path.circuits[place]), "occupied"))
        if release.on_occupation:
            yield when(head_here, ~facts.reached(route, place + 2))
    for place, circuit in enumerate(route.circuits_wanted_free if release.on_occupation else ()):
        yield when(short_of(path, place), is_(true_facts.vehicles(circuit), "free"))
    for way in route.path if release.bi else ():
        if way.lie:
            ahead = short_of(path, route.place_of(way.element) + 1)
            yield when(ahead, is_(true_facts.blades(way.element.id), way.lie))
