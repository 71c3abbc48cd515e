"""Levers for the points, and names for the new signals after the levers that work them."""

import re
from collections.abc import Collection
from itertools import count

from app.authoring.equip import sizes
from app.authoring.equip.joints import is_link
from app.authoring.equip.layout import Layout, Stretch, free_name, junction_of, port_of
from app.authoring.equip.roles import is_loop, is_trap
from interlocking.model import Station

_LARGEST_FRAME = 64  # points numbered 101 get no frame of that size, nearly all of it spare


def give_points_levers(layout: Layout, equipped: Collection[str]) -> None:
    """`equipped` has the points whose levers are to stay as the frame derives them."""
    worked = layout.worked()
    taken = {
        int(number[0])
        for section in ("points", "slips", "derailers", "signals", "barriers", "routes")
        for entry in layout.section(section).values()
        if (number := re.match(r"[0-9]+", str(entry.get("lever", ""))))
    }
    largest = layout.section("frame").get("levers", _LARGEST_FRAME)
    groups = [it for it in _groups(layout, equipped) if not set(it) <= set(equipped)]
    levers = {
        it: next((worked[n]["lever"] for n in it if "lever" in worked[n]), 0) for it in groups
    }
    for group in (it for it in groups if not levers[it]):
        numbers = (int(found[0]) for name in group if (found := re.search(r"[0-9]+", name)))
        levers[group] = next((it for it in numbers if 0 < it <= largest and it not in taken), 0)
        taken.add(levers[group])
    free = (number for number in count(1) if number not in taken)
    for group in groups:
        lever = levers[group] or next(free)
        for name in group:
            worked[name].setdefault("lever", lever)
        taken.add(lever)
    for name, barrier in layout.section("barriers").items():
        is_new = not layout.given.get("signals")
        if is_new and name.isdecimal() and 0 < int(name) <= largest and int(name) not in taken:
            barrier.setdefault("lever", int(name))


def _groups(layout: Layout, equipped: Collection[str]) -> list[tuple[str, ...]]:
    """The points that share a lever: by the file's word, or as the two ends of a crossover."""
    worked = layout.worked()
    groups: dict[str, tuple[str, ...]] = {name: (name,) for name in worked}

    def join(one: str, other: str) -> None:
        joined = tuple(name for name in worked if name in groups[one] + groups[other])
        groups.update(dict.fromkeys(joined, joined))

    first_on_lever: dict[int, str] = {}
    for name, points in worked.items():
        if str(points.get("coupled")) in worked:
            join(name, str(points["coupled"]))
        if "lever" in points:
            join(name, first_on_lever.setdefault(points["lever"], name))
    for stretch in (it for it in layout.stretches() if _is_crossover(layout, it)):
        ends = junction_of(stretch.start), junction_of(stretch.end)
        is_free = all(len(groups[it]) == 1 and it not in equipped for it in ends)
        if is_free and not all("lever" in worked[it] for it in ends):
            join(*ends)
    return list(dict.fromkeys(groups.values()))


def _is_crossover(layout: Layout, stretch: Stretch) -> bool:
    """Or the link from points to their derailer."""
    ports = {port_of(it) for it in (stretch.start, stretch.end) if not layout.is_derailer(it)}
    if ports != {"reverse"} or is_loop(layout, stretch):
        return False
    # The points at the mouth of a central loop serve two such links, and belong to neither.
    points = [junction_of(it) for it in (stretch.start, stretch.end) if port_of(it) == "reverse"]
    others = [layout.stretch_from(f"{it}.normal") for it in points]
    is_mouth = any(port_of(it.end) == "reverse" and is_link(layout, it) for it in others)
    is_short = layout.metres(stretch.runs) < sizes.LEAST_HALF_TRACK
    return is_link(layout, stretch) and is_short and not is_mouth


def omit_second_paths(layout: Layout, station: Station) -> None:
    """Where two paths join the same signals, the one with fewer turnouts is enough."""
    for name, route in station.routes.items():
        if re.search(r"/[0-9]+$", name) and layout.is_proposed("signals", route.entry.id):
            if name.rpartition("/")[0] in station.routes and name not in layout.section("routes"):
                layout.add("routes", name, {"omit": True}, ("signals", route.entry.id))


def omit_shunts_into_traps(layout: Layout, station: Station) -> None:
    """A trap is there for runaways, and no move is made to it."""
    traps = {run.track for it in layout.stretches() if is_trap(layout, it) for run in it.runs}
    for signal, routes in station.routes_from.items():
        idle = [it for it in routes if not it.is_for_trains and it.path[-1].element.id in traps]
        if layout.is_proposed("signals", signal) and len(idle) < len(routes):
            for route in (it for it in idle if it.id not in layout.section("routes")):
                layout.add("routes", route.id, {"omit": True}, ("signals", signal))


def name_signals_after_levers(layout: Layout, station: Station) -> None:
    """As on a real frame: signal 2a is cleared by lever 2, pulled avanti."""
    signals, renamed = layout.section("signals"), dict[str, str]()
    ours = {name for name in signals if layout.is_proposed("signals", name)}
    taken = {*signals, *layout.section("ends")} - ours
    for lever in () if station.has_aceli else station.levers.by_id.values():
        for position, routes in lever.sides.items() if lever.kind == "signal" else ():
            if (name := routes[0].entry.id) in ours:
                side = f"{lever.id}{position}"
                signals[name]["lever"] = side
                renamed[name] = free_name(side if len(lever.works) > 1 else lever.id, taken)
    for distant in (it for it in signals if it in ours):
        if (main := signals[distant].get("announces")) in renamed:
            signals[distant]["announces"] = renamed[main]
            renamed[distant] = free_name(f"Avv{renamed[main]}", taken)
    _rename(layout, station, renamed)


def _rename(layout: Layout, station: Station, renamed: dict[str, str]) -> None:
    def in_order(name: str) -> tuple[bool, int, str]:
        number = re.fullmatch(r"(?:Avv)?([0-9]+)([ai]?)", name)
        return (False, int(number[1]), number[2]) if number else (True, 0, "")

    signals = {renamed.get(name, name): it for name, it in layout.section("signals").items()}
    layout.data["signals"] = {name: signals[name] for name in sorted(signals, key=in_order)}
    routes = {}
    for name, entry in layout.section("routes").items():
        if layout.is_proposed("routes", name):
            signal, _, rest = name.partition("-")
            goal, slash, path = rest.partition("/")
            goal = goal if goal in station.track_numbers else renamed.get(goal, goal)
            name = f"{renamed.get(signal, signal)}-{goal}{slash}{path}"
        routes[name] = entry
    if routes:
        layout.data["routes"] = routes
