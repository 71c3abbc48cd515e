"""Keeps the entries that name a thing in step with it, when it is renamed or taken away."""

import re
from collections.abc import Callable

from app.authoring.sketch.sketch import (
    CROSSINGS,
    JUNCTIONS,
    NODES,
    PLAIN_NODES,
    SIDES,
    Sketch,
    Table,
    Thing,
    TrackEnd,
    word,
)
from interlocking.inputs import BadValueError, is_name
from interlocking.wording import Text

# Within each of these, no two things may have one name.
_NAMESPACES = (("tracks", *JUNCTIONS), PLAIN_NODES, ("ends", "signals"), CROSSINGS)


def signal_of_route(sketch: Sketch, route: str) -> str:
    """A route is named SIGNAL-DESTINATION, and a signal's own name may have a dash."""
    signals = (it for it in sketch.table("signals") if route.startswith(f"{it}-"))
    return max(signals, key=len, default="")


def attach(sketch: Sketch, end: TrackEnd, node: str) -> None:
    """What faced this end of the track goes on facing it."""
    for it in sketch.standing_at(end):
        sketch.entry(it)["towards"] = node
    sketch.track(end.track)[end.side] = node


def rename(sketch: Sketch, thing: Thing, name: str) -> Thing:
    if name == thing.name:
        return thing
    if not is_name(name):
        raise BadValueError(
            Text('"{name}" is not a valid name: use letters, digits, _ and -', name=name[:60])
        )
    rivals = [it for group in _NAMESPACES if thing.section in group for it in group]
    for section in (it for it in (thing.section, *rivals) if name in sketch.table(it)):
        raise BadValueError(
            Text('the name "{name}" is already used in [{section}]', name=name, section=section)
        )
    if thing.section in NODES:
        for end in sketch.ends_at(thing):
            attach(sketch, end, ".".join(filter(None, [name, sketch.port(end)])))
    _follow(sketch, thing, name)
    _rekey(sketch, thing, name)
    return Thing(thing.section, name)


def forget(sketch: Sketch, thing: Thing) -> None:
    """Take an entry out, with every mention of it. The tracks at a node are the caller's care."""
    if sketch.has(thing):
        _follow(sketch, thing, None)
        sketch.drop(thing)


def _rekey(sketch: Sketch, thing: Thing, name: str) -> None:
    table = sketch.table(thing.section)
    sketch.data[thing.section] = {name if k == thing.name else k: it for k, it in table.items()}
    earlier = (at for at, it in sketch.renamed.items() if (at[0], it) == thing.path)
    sketch.renamed[next(earlier, thing.path)] = name  # a route may be renamed for each of its ends


def _follow(sketch: Sketch, thing: Thing, new: str | None) -> None:
    old = thing.name
    if thing.section in JUNCTIONS:
        _follow_junction(sketch, old, new)
    if thing.section == "tracks":
        for standing, entry in list(sketch.standing_on(old)):
            _replace(entry, "on", old, new) if new else forget(sketch, standing)
        move_crossings(sketch, old, lambda metres: (new, metres) if new else None)
    if thing.section == "signals":
        _follow_signal(sketch, old, new)
    if thing.section in ("tracks", "ends", "signals") and old not in track_numbers(sketch):
        redirect(sketch, old, new)


def _follow_junction(sketch: Sketch, old: str, new: str | None) -> None:
    for it in sketch.things(*JUNCTIONS):
        _replace(sketch.entry(it), "coupled", old, new)
    for route in sketch.entries("routes").values():
        if isinstance(flank := route.get("flank"), dict) and old in flank:
            lie = flank.pop(old)
            flank.update({new: lie} if new else {})


def _follow_signal(sketch: Sketch, old: str, new: str | None) -> None:
    for name, entry in sketch.entries("signals").items():
        if word(entry.get("announces")) == old and name != old:
            _replace(entry, "announces", old, new)
            if new is None:
                sketch.drop(Thing("signals", name))
    for route in sketch.things("routes"):
        if signal_of_route(sketch, route.name) == old:
            _rename_route(sketch, route, new and new + route.name[len(old) :])


def track_numbers(sketch: Sketch) -> set[str]:
    return {word(it.get("number")) for it in sketch.entries("tracks").values()} - {""}


def redirect(sketch: Sketch, old: str, new: str | None) -> None:
    """A destination of routes has another name, or is no more."""
    for signal in sketch.entries("signals").values():
        _replace(signal, "to", old, new)
    for route in sketch.things("routes"):
        start = signal_of_route(sketch, route.name)
        rest = route.name[len(start) :]  # such as -II/2, or -II-W from a common starting signal
        if start and (found := re.search(rf"(?<=-){re.escape(old)}(?=$|[-/])", rest)):
            before, after = rest[: found.start()], rest[found.end() :]
            _rename_route(sketch, route, new and f"{start}{before}{new}{after}")


def _rename_route(sketch: Sketch, route: Thing, name: str | None) -> None:
    _rekey(sketch, route, name) if name else sketch.drop(route)


def _replace(entry: Table, key: str, old: str, new: str | None) -> None:
    value = entry.get(key)
    if isinstance(value, list) and old in map(word, value):
        entry[key] = [new if word(it) == old else it for it in value if new or word(it) != old]
    elif word(value) == old:
        entry[key] = new
    else:
        return
    if not entry[key]:
        del entry[key]


def move_crossings(
    sketch: Sketch, track: str, move: Callable[[float], tuple[str, float] | None]
) -> None:
    """`move` says on which track, and how far along it, a spot of this track now is."""
    for crossing in sketch.things(*CROSSINGS):
        before = sketch.crossed(crossing)
        if any(name == track for name, _ in before):
            after = [move(metres) if name == track else (name, metres) for name, metres in before]
            set_crossed(sketch, crossing, [it for it in after if it])


def set_crossed(sketch: Sketch, crossing: Thing, spots: list[tuple[str, float]]) -> None:
    entry = sketch.entry(crossing)
    if not spots:
        sketch.drop(crossing)
    elif crossing.section == "barriers":
        entry["on"] = dict(spots)
    else:
        entry["on"] = spots[0][0]
        entry["at"] = [metres for track, metres in spots if track == spots[0][0]]


def nodes_of(sketch: Sketch, track: str) -> list[Thing]:
    return [it for side in SIDES if (it := sketch.node(TrackEnd(track, side)))]
