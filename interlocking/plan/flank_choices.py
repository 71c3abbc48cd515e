"""Where the nearest points do not guard a flank: two routes want them, or the file overrules it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product

from interlocking.files.document import Document
from interlocking.files.problems import unknown
from interlocking.grouping import grouped
from interlocking.plan.conflicts import conflict_but_for_flanks, routes_onward
from interlocking.plan.flank import Flank, flank_protection
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.vocabulary.ids import ElementId, RouteId
from interlocking.vocabulary.states import Lie
from interlocking.wording import Text


def settle_flanks(
    plan: Plan, routes: Mapping[RouteId, Route], document: Document
) -> dict[RouteId, Route]:
    """Points that two otherwise compatible routes want both ways protect neither."""
    settled = {name: _overruled(plan, route, document) for name, route in routes.items()}
    while not plan.is_read_literally and (contested := grouped(_contested(plan, settled))):
        for name, points in contested.items():
            passed_over = tuple(dict.fromkeys((*settled[name].flank_passed_over, *points)))
            settled[name] = _protected(plan, replace(settled[name], flank_passed_over=passed_over))
    return settled


def _contested(plan: Plan, routes: Mapping[RouteId, Route]) -> Iterator[tuple[RouteId, ElementId]]:
    trains = [it for it in routes.values() if it.is_for_trains]
    wanting = grouped(
        ((plan.coupled[points], lie), (route, points))
        for route in trains
        for points, lie in route.flank_points.items()
        if points in route.flank_it_can_spare
    )
    both_ways = [group for group, lie in wanting if lie == "N" and (group, "R") in wanting]
    onward = routes_onward(trains) if both_ways else {}
    for group in both_ways:
        for (one, its), (other, others) in product(wanting[group, "N"], wanting[group, "R"]):
            if not conflict_but_for_flanks(plan, one, other, onward):
                yield one.id, its
                yield other.id, others


def _overruled(plan: Plan, route: Route, document: Document) -> Route:
    name = route.id.removesuffix("/occupied")
    options = plan.options.routes.get(name)
    rulings: dict[ElementId, Lie | None] = {}
    run_over = {it for way in (*route.berth, *route.path) for it in _group(plan, way.element.id)}
    for points, ruling in options.flank.items() if options else ():
        key = ("routes", name, "flank", points)
        if points not in plan.track.points:
            document.complain(key, unknown(Text("points"), points, plan.track.points))
        elif points in run_over:
            cause = Text(
                "route {route} runs over points {points}, or over others on their lever",
                route=name,
                points=points,
            )
            document.complain(key, cause)
        else:
            rulings |= dict.fromkeys(_group(plan, points), None if ruling == "none" else ruling)
    return _protected(plan, replace(route, flank_rulings=rulings)) if rulings else route


def _group(plan: Plan, element: ElementId) -> tuple[ElementId, ...]:
    return plan.coupled.get(element, ())


def _protected(plan: Plan, route: Route) -> Route:
    found = flank_protection(plan, route.path, route.flank_passed_over)
    # Points that the file asks for are held until the train has cleared the last of its own.
    last = next((it.element.circuit for it in reversed(route.path) if it.lie), None)
    asked = (Flank(points, lie, last) for points, lie in route.flank_rulings.items() if lie)
    kept = (it for it in found if it.points not in route.flank_rulings)
    return replace(route, flank=(*kept, *asked, *route.points_in_berth))
