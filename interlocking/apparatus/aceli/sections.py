"""How long a route holds each thing. A section is one of its circuits, counted from the signal."""

from collections.abc import Iterator

from interlocking.apparatus.ace.release import places_to_hold
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.vocabulary.ids import BarrierId, CircuitId, ElementId, SignalId


def last_section(plan: Plan, route: Route) -> int:
    """Once this is freed, so is the route. The train itself holds the last circuit."""
    if not route.is_for_trains:
        return 0
    last_but_one = len(route.circuits) - 2
    if route.to_line:
        return max(last_but_one, 0)
    return max(min(max([_guarded_to(plan, route), *places_to_hold(route)]), last_but_one), 0)


def _guarded_to(plan: Plan, route: Route) -> int:
    """Other movements wait until the train is in its track, and past its low signals."""
    lows = (beyond_low_signal(plan, route, low) for low in route.low_signals)
    return max([route.standing_from - 1, *lows])


def _place(route: Route, circuit: CircuitId | None) -> int:
    """What lies behind the signal goes with the first section."""
    return route.circuits.index(circuit) if circuit and circuit in route.circuits else 0


def beyond_low_signal(plan: Plan, route: Route, low: SignalId) -> int:
    port = plan.signals[low].port
    pairs = zip(route.path, route.path[1:], strict=False)
    return next((_place(route, it.element.circuit) for by, it in pairs if by.way_out == port), 0)


def of_points(plan: Plan, route: Route, points: ElementId) -> int:
    """The last section that needs these points, or others on their lever."""
    group = plan.coupled[points]
    circuits = [way.element.circuit for way in route.path if way.element.id in group]
    circuits += [flank.circuit for flank in route.flank if flank.points in group]
    return max(_place(route, circuit) for circuit in circuits)


def of_barrier(route: Route, barrier: BarrierId) -> int:
    return route.barrier_places.get(barrier, 0)


def in_the_way_of(plan: Plan, route: Route, other: Route) -> int:
    """The last section that keeps a conflicting route from registering."""
    last = max(_fouled(plan, route, other), default=0)
    return last if route.to_line else max(min(last, _guarded_to(plan, route)), 0)


def _fouled(plan: Plan, route: Route, other: Route) -> Iterator[int]:
    theirs = {*other.circuits, *other.overlap, *(way.element.circuit for way in other.rear)}
    yield from (place for place, circuit in enumerate(route.circuits) if circuit in theirs)
    if not set(route.overlap).isdisjoint(other.circuits):
        yield route.standing_from - 1
    for points, lie in route.lies.items():
        if any(other.lies.get(partner, lie) != lie for partner in plan.coupled[points]):
            yield of_points(plan, route, points)
