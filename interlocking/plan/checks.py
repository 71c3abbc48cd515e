"""What a plan's routes must satisfy before a frame can be built for them."""

from collections.abc import Iterator, Mapping
from itertools import groupby

from interlocking import figures
from interlocking.files.document import Document
from interlocking.plan.masts import derive_heads
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.plan.signals import Signal, faces_the_wrong_way
from interlocking.wording import Text

LONGEST_GAP = 10  # metres without a circuit in a train's route: shorter than any train


def check_routes(plan: Plan, routes: Mapping[str, Route], document: Document) -> None:
    for signal in plan.signals.values():
        entry = signal.options.announces or signal.id
        own = [route for route in routes.values() if route.entry.id == entry]
        causes = list(_signal_faults(plan, signal, own))
        if signal.is_main:
            causes += [cause for route in own for cause in _route_faults(plan, route)]
        for cause in causes:
            document.complain(("signals", signal.id), cause)
    for route in routes.values():
        if route.onto_occupied and not _can_show_double_yellow(plan, route):
            cause = Text(
                "reception on an occupied track needs a home light signal under the 1961 rules, "
                "and a circuit before the standing track"
            )
            document.complain(("routes", route.id.rpartition("/")[0], "occupied"), cause)


def _can_show_double_yellow(plan: Plan, route: Route) -> bool:
    is_1961 = plan.options.rules == "1961" and not route.entry.options.arms
    return is_1961 and route.kind == "arrival" and not route.to_line and route.standing_from > 0


def _signal_faults(plan: Plan, signal: Signal, routes: list[Route]) -> Iterator[Text]:
    options, name = signal.options, signal.id
    if not routes and signal.kind in ("home", "starting", "low"):
        yield faces_the_wrong_way(name)
    lines = {route.exit for route in routes if route.to_line}
    if signal.kind == "starting" and len(lines) > 1:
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
        yield Text(
            "route {route} runs over track with no circuit, where a train could stand unseen",
            route=route.id,
        )
        return
    if len([circuit for circuit, _ in groupby(it for it, _ in stretches if it)]) > len(
        route.circuits
    ):
        yield Text("route {route} leaves a circuit and comes back to it", route=route.id)
    if plan.drawing and route.entry.passage.element.circuit == route.circuits[0]:
        yield Text(
            "signal {name} stands inside circuit {circuit}: a train waiting at it would hold it "
            "at danger",
            name=route.entry.id,
            circuit=route.circuits[0],
        )
    if route.kind == "arrival" and not route.to_line:
        if route.length < figures.LEAST_SIGNAL_DISTANCE:
            yield Text(
                "route {route} is {length} m long, and the least is {least} m "
                "(circular 549 of 1961, art. 41)",
                route=route.id,
                length=route.length,
                least=figures.LEAST_SIGNAL_DISTANCE,
            )
