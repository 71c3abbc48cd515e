"""What is engraved on each lever's plate, and what each lever is for in full."""

from interlocking.model import Lever, LeverKind, Route, Station
from interlocking.wording import Text, tr


def kind_name(kind: LeverKind) -> str:
    names = {
        "points": Text("point lever"),
        "barriers": Text("P.L. lever"),
        "itinerary": Text("itinerary lever"),
        "istradamento": Text("istradamento lever"),
        "signal": Text("signal lever"),
        "distant": Text("avviso lever"),
        "low_signal": Text("low-signal lever"),
        "signal_itinerary": Text("signal and itinerary lever"),
        "low_istradamento": Text("low-signal and istradamento lever"),
        "spare": Text("spare lever"),
    }
    return str(names[kind])


def _place(station: Station, route: Route, at_end: bool) -> str:
    """One end of a route, in as few letters as will do."""
    element = (route.path[-1] if at_end else route.entry.passage).element
    if element.number:
        return element.number
    if at_end and route.to_line:
        return route.exit
    lines = (end for end, home in station.home_from.items() if home is route.entry)
    if route.is_for_trains:  # between the station and a junction, it goes by its signal
        return route.exit if at_end else next(lines, route.entry.id)
    return element.id


def _short(station: Station, route: Route) -> str:
    start, end = (_place(station, route, at_end) for at_end in (False, True))
    if start == end:  # a move along one track
        start, end = route.entry.passage.element.id, route.path[-1].element.id
    way = f"{start}→{end}"
    return way + (" " + tr("occ.") if route.onto_occupied else "")


def plate_lines(station: Station, lever: Lever) -> list[str]:
    """A heading, then what the lever works: its i side above its a side, as on the frame."""
    if lever.kind == "points":
        return [tr("Crossover") if len(lever.works) > 1 else tr("Points"), " · ".join(lever.works)]
    if lever.kind == "barriers":
        return ["P.L.", station.plan.barriers[lever.barriers[0]].name or lever.works[0]]
    if lever.kind == "spare":
        return [tr("Spare")]
    if lever.kind == "distant":
        return [tr("Avviso"), lever.works[0]]
    sides = sorted(lever.sides.items(), reverse=True)
    if lever.kind in ("signal", "low_signal"):
        kinds = {"home": tr("Home"), "starting": tr("Starting"), "low": tr("Low signal")}
        names = [f"{side}: {tr('sig.')} {routes[0].entry.id}" for side, routes in sides]
        return [kinds[lever.routes[0].entry.kind], *names]
    heading = {
        "itinerary": tr("Itinerary"),
        "istradamento": tr("Istradam."),
        "signal_itinerary": tr("Sig. + itin."),
        "low_istradamento": tr("Shunting"),
    }[lever.kind]
    return [heading, *(f"{side}: {_short(station, routes[0])}" for side, routes in sides)]


def purpose(station: Station, lever: Lever) -> str:
    lines = [tr("Lever {lever}: {kind}", lever=lever.id, kind=kind_name(lever.kind))]
    if lever.kind == "points":
        lines.append(tr("points {names}", names=lever.works))
    elif lever.kind == "barriers":
        lines.append(tr("N closes the barriers, R opens them"))
    for side, routes in sorted(lever.sides.items(), reverse=True):
        lines += [f"{side}: {route.description}" for route in routes]
    return "\n".join(lines)
