"""Where a train gives back the levers of its route (circular 283 of 6 June 1952)."""

from dataclasses import dataclass

from interlocking.files.document import Document
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.plan.schema import Figure
from interlocking.plan.track import Element
from interlocking.vocabulary.ids import CircuitId
from interlocking.wording import Text

# What a figure comes to on a route that has no points in its standing track.
_WITHOUT_STANDING_POINTS: dict[Figure, Figure] = {
    "fig3": "normal",
    "fig4": "fig2",
    "fig5": "normal",
}


@dataclass(frozen=True)
class Release:
    """Places are indexes into the route's circuits; -1 is the track before its signal."""

    figure: Figure
    signal: int  # the signal lever is free once this is cleared (in figure 5, occupied)
    itinerary: int | None = None  # the same for an itinerary lever with a magnet
    bi: tuple[int, ...] = ()  # the circuits that have a bi relay

    @property
    def on_occupation(self) -> bool:
        return self.figure == "fig5"

    @property
    def serratura_holds_to(self) -> int:
        """A lever is surely still out while the train's head is no farther than this."""
        if self.on_occupation:
            return self.signal - 2  # the release circuit may have failed ahead of the train
        return self.signal if self.itinerary is None else self.itinerary

    def circuit(self, route: Route) -> CircuitId:
        return route.circuits[max(self.signal, 0)]


def derive_release(plan: Plan, route: Route, document: Document) -> Release:
    if route.kind == "departure":
        return _departure(route, document)
    own = plan.options.routes.get(route.id.removesuffix("/occupied"))
    figure = (
        (own.release if own else None) or route.entry.options.release or plan.options.frame.release
    )
    standing_points = [way.element for way in route.standing_path if way.lie]
    _check_figure(plan, route, figure, standing_points, document)
    if not standing_points:
        figure = _WITHOUT_STANDING_POINTS.get(figure, figure)
    held = places_to_hold(route)
    entry_zone = route.standing_from if standing_points else len(route.circuits)
    normal = _normal_rule(route, entry_zone)
    early = min(0, normal)
    match figure:
        case "fig1":
            return Release(figure, early, itinerary=normal)
        case "fig2" | "fig4":
            return Release(figure, early, bi=tuple(held))
        case "fig3":
            return Release(figure, normal, bi=tuple(at for at in held if at >= entry_zone))
        case "fig5":
            _check_stopping_place(route, held[-1], document)
            return Release(figure, held[-1])
    return Release(figure, normal)


def places_to_hold(route: Route) -> list[int]:
    """The circuits with points, a diamond or barriers."""
    junctions = {route.place_of(it) for it in route.elements if it.kind != "track"}
    return sorted(junctions | set(route.barrier_places.values()))


def _normal_rule(route: Route, zone: int) -> int:
    """The last but one circuit with points, moved on until it leaves nothing unheld ahead."""
    places = {route.place_of(it) for it in route.elements if it.is_worked}
    last_two = sorted(at for at in places if at < zone)[-2:]
    last_held = max((at for at in places_to_hold(route) if at < zone), default=0)
    return min(max(min(last_two, default=0), last_held - 1), len(route.circuits) - 2)


def check_circuit_after(route: Route, document: Document) -> None:
    last = len(route.circuits) - 1
    if route.to_line and last in places_to_hold(route):
        cause = Text(
            "route {route} needs a circuit after {circuit}, so that a train can release it",
            route=route.id,
            circuit=route.circuits[last],
        )
        document.complain(("signals", route.entry.id), cause)


def _departure(route: Route, document: Document) -> Release:
    check_circuit_after(route, document)
    last = max([0, *places_to_hold(route), len(route.before_signal) - 1])
    return Release("normal", min(last, len(route.circuits) - 2))


def _check_figure(
    plan: Plan, route: Route, figure: Figure, standing_points: list[Element], document: Document
) -> None:
    has_itinerary_levers = plan.options.frame.itinerary_levers
    if figure == "fig1" and not has_itinerary_levers:
        cause = Text("release fig1 needs a frame with itinerary levers")
    elif figure == "fig2" and has_itinerary_levers:
        cause = Text("release fig2 is for a frame with no itinerary levers")
    elif figure != "fig5" and any(_leads_to_yard(plan, route, it) for it in standing_points):
        cause = Text(
            "route {route} has points in its standing track that lead to a yard: "
            "it needs release fig5 (circular 283 of 1952)",
            route=route.id,
        )
    elif standing_points and figure not in _WITHOUT_STANDING_POINTS:
        cause = Text(
            "route {route} has points in its standing track: "
            "it needs release fig3, fig4 or fig5 (circular 283 of 1952)",
            route=route.id,
        )
    else:
        return
    document.complain(("signals", route.entry.id, "release"), cause)


def _leads_to_yard(plan: Plan, route: Route, points: Element) -> bool:
    """Whether a yard lies behind the leg that the route leaves unused."""
    pending = [way for way in points.passages if way.lie != route.points[points.id]]
    seen = set(route.elements)
    while pending:
        for way in plan.track.beyond(pending.pop().way_out):
            if way.element.use == "yard":
                return True
            if way.element not in seen and not way.element.number:
                pending.append(way)
        seen.update(way.element for way in pending)
    return False


def _check_stopping_place(route: Route, place: int, document: Document) -> None:
    platforms = [it for it in route.elements if it.platform and it.circuit]
    if place == len(route.circuits) - 1 or any(route.place_of(it) < place for it in platforms):
        cause = Text(
            "release fig5 on route {route} needs a circuit after {circuit}, "
            "and the platform on or beyond it",
            route=route.id,
            circuit=route.circuits[place],
        )
        document.complain(("signals", route.entry.id, "release"), cause)
