"""What a plan's routes must satisfy before a frame can be built for them."""

from collections.abc import Iterator, Mapping
from itertools import groupby

from interlocking import parameters
from interlocking.files.document import Document
from interlocking.plan.heads import derive_heads
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.plan.signals import MAIN, Signal, faces_the_wrong_way
from interlocking.vocabulary.ids import CircuitId, RouteId
from interlocking.wording import Text

LONGEST_GAP = 10  # metres without a circuit in a train's route: shorter than any train


def check_routes(plan: Plan, routes: Mapping[RouteId, Route], document: Document) -> None:
    for signal in plan.signals.values():
        entry = signal.options.announces or signal.id
        own = [route for route in routes.values() if route.entry.id == entry]
        only_serves_trains = signal.options.to == [] and any(
            signal.id in route.low_signals for route in routes.values()
        )
        causes = [] if only_serves_trains else list(_signal_faults(plan, signal, own))
        if signal.is_main:
            causes += [cause for route in own for cause in _route_faults(plan, route)]
            causes += _plate_faults(signal, own, routes)
        for cause in causes:
            document.complain(("signals", signal.id), cause)
    for route in routes.values():
        if route.onto_occupied and not _can_show_double_yellow(plan, route):
            cause = Text(
                "reception on an occupied track needs a home light signal under the 1961 rules, "
                "and a circuit before the standing track"
            )
            document.complain(("routes", route.id.rpartition("/")[0], "occupied"), cause)
    for signal in (it for it in plan.signals.values() if it.is_main):
        for barrier in _barriers_outside(plan, signal):
            cause = Text(
                "P.L. {name} lies outside signal {signal}, and nothing would stop a train from the "
                "line with its barriers open (letter of 25 June 1947)",
                name=barrier,
                signal=signal.id,
            )
            document.complain(("barriers", barrier), cause)


def _barriers_outside(plan: Plan, signal: Signal) -> list[str]:
    """Those between a line end and this signal, if it is the first that trains meet."""
    approach = list(plan.track.plain_track_behind(signal.port))
    end = plan.track.end_at.get(approach[-1].way_in)
    if not end or end.way == "out" or any(plan.signal_at(it.way_out, *MAIN) for it in approach[1:]):
        return []
    return [it.id for way in approach for it in plan.barriers_on.get(way.element, ())]


def _plate_faults(
    signal: Signal, own: list[Route], routes: Mapping[RouteId, Route]
) -> Iterator[Text]:
    """A driver goes by the plate alone, also from a stand (art. 51/1 bis)."""
    if not (plate := signal.options.plate):
        return
    straight = (it for it in routes.values() if it.kind == "arrival" and not it.speed)
    if any(route.continues(it) for it in straight for route in own):
        yield Text(
            "signal {name} is on the straight track, which has no triangular plate "
            "(circular 549 of 1961, art. 51)",
            name=signal.id,
        )
    for route in (it for it in own if it.speed and it.speed < plate):
        yield Text(
            "the plate of signal {name} allows {plate}, "
            "and the points of route {route} only {speed}",
            name=signal.id,
            plate=plate,
            route=route.id,
            speed=route.speed,
        )


def _can_show_double_yellow(plan: Plan, route: Route) -> bool:
    is_arrival = route.kind == "arrival" and not route.to_line
    return plan.has_1961_aspects(route.entry) and is_arrival and route.standing_from > 0


def _signal_faults(plan: Plan, signal: Signal, routes: list[Route]) -> Iterator[Text]:
    options, name = signal.options, signal.id
    if not routes and signal.kind in ("home", "starting", "low"):
        yield faces_the_wrong_way(name)
    lines = {route.exit for route in routes if route.to_line}
    if signal.kind == "starting" and len(lines) > 1 and not signal.is_by_hand:
        if not (options.candeliere or options.indicator):
            yield Text(
                "signal {name} leads to several lines: it needs a head for each (candeliere), "
                "or a direction indicator (circular 549 of 1961, art. 51)",
                name=name,
            )
    if options.candeliere and len({route.exit for route in routes}) < 2:
        yield Text("candeliere {name} needs routes to two places or more", name=name)
    elif options.candeliere and signal.is_main:
        heads = derive_heads(plan, signal, routes)
        for route in (it for head in heads if head.height == "low" for it in head.routes):
            if route.speed is None:
                yield Text(
                    "route {route} is unrestricted, and a low head would impose 30 or 60: "
                    "use a simple signal with an indicator (circular 549 of 1961, art. 42)",
                    route=route.id,
                )
        for route in (it for head in heads if head.height == "high" for it in head.routes):
            if plan.has_1961_aspects(signal) and route.is_short and not options.double_yellow:
                yield Text(
                    "route {route} needs the double yellow, and a high head cannot show it "
                    "under a red: set double_yellow, or use a simple signal "
                    "(circular 549 of 1961, art. 42)",
                    route=route.id,
                )
    if signal.kind == "distant" and options.candeliere:
        if not all(route.to_line for route in routes):
            yield Text(
                "avviso {name} may be a candeliere only at a junction on the open line "
                "(letter of 28 January 1947)",
                name=name,
            )


def _route_faults(plan: Plan, route: Route) -> Iterator[Text]:
    stretches = [
        (circuit, sum(way.element.length for way in ways))
        for circuit, ways in groupby(route.path, lambda way: way.element.circuit)
    ]
    if route.to_line and route.circuits and stretches[-1][0] is None:
        stretches.pop()  # the block, not a circuit, covers the open line
    if not route.circuits or any(not it and length > LONGEST_GAP for it, length in stretches):
        yield _unseen(plan, route)
        return
    if len([circuit for circuit, _ in groupby(it for it, _ in stretches if it)]) > len(
        route.circuits
    ):
        yield Text(
            "route {route} leaves a circuit and comes back to it: divide the circuit, or leave the "
            'route out with "{route}".omit = true under [routes]',
            route=route.id,
        )
    if route.before_signal == route.circuits:
        yield Text(
            "common starting signal {name} needs a circuit beyond it, so that a train puts it back",
            name=route.entry.id,
        )
    if plan.drawing and route.start.element.circuit == route.circuits[0]:
        yield stands_inside_a_circuit(route.entry, route.circuits[0])
    if not route.to_line and (route.kind == "arrival" or route.exit_signal):
        yield from _spacing_faults(plan, route)


def stands_inside_a_circuit(signal: Signal, circuit: CircuitId) -> Text:
    return Text(
        "signal {name} stands inside circuit {circuit}: a train waiting at it would hold it "
        "at danger",
        name=signal.id,
        circuit=circuit,
    )


def _unseen(plan: Plan, route: Route) -> Text:
    cause = Text(
        "route {route} runs over track with no circuit, where a train could stand unseen",
        route=route.id,
    )
    last = route.path[-1]
    if last.way_out in plan.track.buffers and not last.element.number:
        return Text(
            '{cause}: if {name} is a siding, give it use = "siding"',
            cause=cause,
            name=last.element.id,
        )
    return cause


def _spacing_faults(plan: Plan, route: Route) -> Iterator[Text]:
    speed = route.speed or route.path[0].element.speed
    to_stop = round(parameters.braking_distance(speed)) - parameters.SIGHTING_DISTANCE
    if route.length < parameters.LEAST_SIGNAL_DISTANCE:
        yield Text(
            "route {route} is {length} m long, and the least is {least} m "
            "(circular 549 of 1961, art. 41)",
            route=route.id,
            length=route.length,
            least=parameters.LEAST_SIGNAL_DISTANCE,
        )
    elif route.length < to_stop and not plan.has_1961_aspects(route.entry):
        yield Text(
            "route {route} is {length} m long: with no flashing yellow before it, a train at "
            "{speed} km/h needs {least} m to stop",
            route=route.id,
            length=route.length,
            speed=speed,
            least=to_stop,
        )
