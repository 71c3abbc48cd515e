"""What is engraved on each lever's plate, and what each lever is for in full."""

from interlocking.model import Lever, LeverKind, Station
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


def plate_lines(station: Station, lever: Lever) -> list[str]:
    """A heading, then what the lever works: its i side above its a side, as on the frame."""
    if lever.frees_a_key:
        return [tr("Points key"), " · ".join(lever.works)]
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
    is_by_hand = all(it.entry.is_by_hand for it in lever.routes)
    if (lever.is_turned or is_by_hand) and lever.kind == "signal_itinerary":
        heading = tr("Itinerary")
    ways = ((side, station.names.route(routes[0], abbreviated=True)) for side, routes in sides)
    return [heading, *(f"{side}: {way}" for side, way in ways)]


def purpose(station: Station, lever: Lever) -> str:
    lines = [tr("Lever {lever}: {kind}", lever=lever.id, kind=kind_name(lever.kind))]
    if lever.kind == "points" and len(lever.works) > 1:
        lines.append(tr("coupled points {names}", names=lever.works))
    elif lever.frees_a_key:
        lines.append(tr("R releases the key of hand points {names}", names=lever.works))
    elif lever.kind == "points":
        lines.append(tr("points {names}", names=lever.works))
    elif lever.kind == "barriers":
        lines.append(tr("N closes the barriers, R opens them"))
    for side, routes in sorted(lever.sides.items(), reverse=True):
        lines += [f"{side}: {route.description}" for route in routes]
    return station.names.in_words("\n".join(lines))
