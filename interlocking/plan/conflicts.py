"""Which routes exclude each other, and why."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal

from interlocking.files.document import Document
from interlocking.grouping import grouped
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.vocabulary.ids import ElementId, RouteId
from interlocking.vocabulary.states import Lie
from interlocking.wording import Text

ConflictReason = Literal["track", "points", "flank", "overlap"]
Conflicts = Mapping[RouteId, Mapping[RouteId, ConflictReason]]


MOST_CONFLICTS = 100_000  # pairs, which grow as the square of the routes


def find_conflicts(plan: Plan, routes: Iterable[Route], document: Document) -> Conflicts:
    routes = list(routes)
    order = {route: index for index, route in enumerate(routes)}
    users: defaultdict[object, list[Route]] = defaultdict(list)
    for route in routes:
        for thing in _things_used(plan, route):
            users[thing].append(route)
    onward = routes_onward(routes)
    conflicts: dict[RouteId, dict[RouteId, ConflictReason]] = {route.id: {} for route in routes}
    pairs = 0
    for one in routes:
        near = {other for thing in _things_used(plan, one) for other in users[thing]}
        for other in sorted(near, key=order.__getitem__):
            if order[one] < order[other] and (reason := _reason(plan, one, other, onward)):
                conflicts[one.id][other.id] = conflicts[other.id][one.id] = reason
                pairs += 1
        if pairs > MOST_CONFLICTS:
            cause = Text(
                "too many routes exclude each other: the most is {most} pairs", most=MOST_CONFLICTS
            )
            document.complain(("signals", one.entry.id), cause)
            document.raise_problems()
    return conflicts


def routes_onward(routes: Sequence[Route]) -> dict[Route, list[Route]]:
    """For each route, those by which a train can go on from its end."""
    starting = grouped((it.start.way_out, it) for it in routes if it.is_for_trains)
    return {route: starting.get(route.path[-1].way_out, []) for route in routes}


def conflict_but_for_flanks(
    plan: Plan, one: Route, other: Route, onward: Mapping[Route, list[Route]]
) -> bool:
    """They would exclude each other even if neither had the flank points that it can spare."""

    def needed(route: Route) -> dict[ElementId, Lie]:
        return {it: lie for it, lie in route.lies.items() if it not in route.flank_it_can_spare}

    return (
        _reason(plan, one, other, onward) in ("track", "points")
        or want_opposite_lies(plan, needed(one), other.lies)
        or want_opposite_lies(plan, one.lies, needed(other))
        or _fouls_overlap(one, other, onward)
        or _fouls_overlap(other, one, onward)
    )


def _things_used(plan: Plan, route: Route) -> list[object]:
    levers = (plan.coupled[points] for points in route.lies)
    rear = (way.element for way in route.rear)
    return [*route.elements, *rear, *route.circuits, *route.overlap, *levers]


def _reason(
    plan: Plan, one: Route, other: Route, onward: Mapping[Route, list[Route]]
) -> ConflictReason | None:
    if _share_track(one, other) or one.meets_in_rear(other) or other.meets_in_rear(one):
        return "track"
    if want_opposite_lies(plan, one.points, other.points):
        return "points"
    if want_opposite_lies(plan, one.lies, other.lies):
        return "flank"
    if _fouls_overlap(one, other, onward) or _fouls_overlap(other, one, onward):
        return "overlap"
    return None


def want_opposite_lies(
    plan: Plan, one: Mapping[ElementId, Lie], other: Mapping[ElementId, Lie]
) -> bool:
    return any(
        other.get(partner, lie) != lie
        for points, lie in one.items()
        for partner in plan.coupled[points]
    )


def is_same_movement(one: Route, other: Route) -> bool:
    """A shunting route along a train's way serves that train (letter of 25 June 1947)."""
    shunt, train = (other, one) if one.is_for_trains else (one, other)
    return train.is_for_trains and not shunt.is_for_trains and shunt.runs_along(train)


def _share_track(one: Route, other: Route) -> bool:
    if is_same_movement(one, other):
        return False
    shared = set(one.circuits) & set(other.circuits)
    for first, second in ((one, other), (other, one)):
        if second.continues(first):  # they meet at a signal that stands inside one circuit
            shared -= {first.path[-1].element.circuit}
    return bool(shared or one.elements & other.elements)


def _fouls_overlap(arrival: Route, other: Route, onward: Mapping[Route, list[Route]]) -> bool:
    if set(arrival.overlap).isdisjoint(other.circuits):
        return False
    return not any(other is it or is_same_movement(other, it) for it in onward[arrival])
