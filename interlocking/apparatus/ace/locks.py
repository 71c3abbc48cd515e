"""The locking table: what each lever needs, and then holds (letter of 25 June 1947)."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from interlocking.apparatus.ace.levers import Levers
from interlocking.apparatus.ace.release import Release
from interlocking.plan.conflicts import Conflicts, is_same_movement, want_opposite_lies
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.vocabulary.ids import CircuitId, RouteId
from interlocking.vocabulary.states import Position, Side

LockKind = Literal[
    "points", "flank", "crossing", "conflict", "istradamento", "itinerary", "signal", "bi"
]


@dataclass(frozen=True)
class Lock:
    """To go to its position, `side` needs another lever where `needs` says, and then holds it.

    A `conflict` lock wants the other lever anywhere else. The `itinerary` and `signal` locks of
    one side are alternatives: it needs any one of them. A `bi` lock is electric: the relay of a
    circuit holds the other lever until the train has passed.
    """

    id: str
    kind: LockKind
    route: Route
    side: Side
    needs: Side
    relay: CircuitId | None = None


@dataclass(frozen=True)
class DirectionLock:
    """Keeps other signals at danger while a train let in by `route` is still on its way."""

    id: str
    route: Route
    # Each route held, with the last of our circuits that it fouls, or None if it is held
    # until the train has wholly entered its track.
    holds: Mapping[Route, int | None]


def derive_locks(
    plan: Plan,
    routes: Mapping[RouteId, Route],
    conflicts: Conflicts,
    levers: Levers,
    releases: Mapping[Route, Release],
) -> dict[str, Lock]:
    locks: dict[str, Lock] = {}
    for route in routes.values():
        found = [
            *_route_locks(plan, route, istradamenti_needed(plan, route, routes), levers),
            *_conflict_locks(plan, route, [routes[it] for it in conflicts[route.id]], levers),
            *_signal_locks(plan, route, levers),
            *(_bi_locks(route, releases[route], levers) if route in releases else ()),
        ]
        for lock in found:
            locks.setdefault(lock.id, lock)  # the two ends of a crossover make one lock
    return locks


def istradamenti_needed(plan: Plan, route: Route, routes: Mapping[RouteId, Route]) -> list[Route]:
    """The shunting routes that an itinerary lever wants set first, in a frame built that way."""
    if not (plan.options.frame.itinerary_needs_istradamento and route.is_for_trains):
        return []
    return [other for other in routes.values() if is_same_movement(route, other)]


def levers_wanted(route: Route, levers: Levers) -> Iterator[tuple[LockKind, Side]]:
    """The point and P.L. levers of a route, each with the kind of lock that it gets."""
    for points, lie in route.points.items():
        yield "points", Side(levers.of_points[points], Position(lie))
    for points, lie in route.flank_points.items():
        yield "flank", Side(levers.of_points[points], Position(lie))
    for barrier in route.barriers:
        yield "crossing", Side(levers.of_barrier[barrier], Position.N)


def _route_locks(plan: Plan, route: Route, shunts: list[Route], levers: Levers) -> Iterator[Lock]:
    side = levers.route_side[route]
    inherited = {needs for shunt in shunts for _, needs in levers_wanted(shunt, levers)}
    for kind, needs in levers_wanted(route, levers):
        if needs not in inherited:
            yield Lock(f"{side}/{needs.lever}", kind, route, side, needs)
    for shunt in shunts:
        needs = levers.route_side[shunt]
        yield Lock(f"{side}/{needs}", "istradamento", route, side, needs)


def _conflict_locks(
    plan: Plan, route: Route, others: list[Route], levers: Levers
) -> Iterator[Lock]:
    """Only where neither the points nor a shared lever already keep the routes apart."""
    side = levers.route_side[route]
    for other in others:
        needs = levers.route_side[other]
        if int(side.lever) < int(needs.lever) and not want_opposite_lies(
            plan, route.lies, other.lies
        ):
            yield Lock(f"{side}/{needs}", "conflict", route, side, needs)


def _signal_locks(plan: Plan, route: Route, levers: Levers) -> Iterator[Lock]:
    side, needs = levers.signal_side[route], levers.route_side[route]
    if side != needs:
        yield Lock(f"{side}/{needs}", "itinerary", route, side, needs)
    for distant, own in levers.distant_side.items():
        if plan.signals[distant].options.announces == route.entry.id:
            yield Lock(f"{own}/{side}", "signal", route, own, side)


def _bi_locks(route: Route, release: Release, levers: Levers) -> Iterator[Lock]:
    side = levers.signal_side[route]
    for relay in (route.circuits[place] for place in release.bi):
        for needs in levers_held_on(route, relay, levers):
            name = f"bi{relay}/{levers.route_side[route]}/{needs.lever}"
            yield Lock(name, "bi", route, side, needs, relay)


def levers_held_on(route: Route, circuit: CircuitId, levers: Levers) -> list[Side]:
    """The levers that must not move until a train has cleared one circuit of its route."""
    lies = [(way.element.id, way.lie) for way in route.path if way.element.circuit == circuit]
    lies += [(flank.points, flank.lie) for flank in route.flank if flank.circuit == circuit]
    return [
        *(Side(levers.of_points[points], Position(lie)) for points, lie in lies if lie),
        *(
            Side(levers.of_barrier[it], Position.N)
            for it, on in route.barriers.items()
            if on == circuit
        ),
    ]


def derive_direction_locks(
    routes: Mapping[RouteId, Route], conflicts: Conflicts, releases: Mapping[Route, Release]
) -> dict[str, DirectionLock]:
    locks = {}
    for route, release in releases.items():
        others = (routes[name] for name in conflicts[route.id])
        if holds := dict(_held_by_direction(route, release, others)):
            name = f"direction/{route.id}"
            locks[name] = DirectionLock(name, route, holds)
    return locks


def _held_by_direction(
    route: Route, release: Release, others: Iterator[Route]
) -> Iterator[tuple[Route, int | None]]:
    # The first circuit that the serratura no longer holds for the train. A departure's lever
    # comes free with the train already on the next circuit, so for it that is one farther on.
    unheld = release.serratura_holds_to + (2 if route.to_line else 1)
    reserved = () if route.to_line else (*route.circuits[route.standing_from :], *route.overlap)
    for other in others:
        last = max((at for at, it in enumerate(route.circuits) if it in other.circuits), default=-2)
        if not set(reserved).isdisjoint(other.circuits):
            yield other, None
        elif last >= unheld and not _sees_it_coming(other, route, unheld, last):
            yield other, last


def _sees_it_coming(other: Route, route: Route, unheld: int, last: int) -> bool:
    """A train that leaves is on a circuit which the other signal wants free, until it is by.

    That is not so of an outer home signal, whose route ends short of the station.
    """
    on_its_way = route.circuits[unheld - 1 : last]
    return route.to_line and other.is_for_trains and set(on_its_way) <= set(other.circuits)
