"""Cuts and joins tracks, and makes each node what the tracks that meet there call for."""

from itertools import combinations

from app.authoring.sketch.geometry import TOUCHING, agreement, cut, straightened, tidy
from app.authoring.sketch.references import attach, forget, move_crossings
from app.authoring.sketch.sketch import (
    IN_PLAIN_TRACK,
    JUNCTIONS,
    LOOSE_ENDS,
    Sketch,
    Thing,
    TrackEnd,
    number,
)
from interlocking.inputs import BadValueError
from interlocking.model import Point, length_of
from interlocking.wording import Text

_SECTIONS_FOR = {1: LOOSE_ENDS[::-1], 2: IN_PLAIN_TRACK, 3: ("points",), 4: ("diamonds", "slips")}
_STEMS = {
    "buffers": "b",
    "joints": "j",
    "points": "",
    "slips": "",
    "diamonds": "x",
    "derailers": "Sc",
}
_OF_THE_WHOLE_TRACK = ("circuit", "number", "use", "speed")


def new_node(sketch: Sketch, section: str, at: Point, is_west: bool = False) -> Thing:
    if section == "ends":
        name = sketch.new_name("W" if is_west else "E", is_bare_first=True)
    else:
        name = sketch.new_name(_STEMS[section])
    sketch.set_place(node := Thing(section, name), at)
    return node


def word_for(node: Thing) -> str:
    """How a track names a node, until `settle` gives it a leg."""
    return f"{node.name}.new" if node.section in JUNCTIONS else node.name


def node_at(sketch: Sketch, at: Point) -> Thing:
    """The node that is there, or a new joint, in the track that is there if there is one."""
    if node := sketch.nearest_node(at, 2 * TOUCHING):
        return node
    if found := sketch.nearest_track(at, 2 * TOUCHING):
        return split(sketch, found[0], at)
    return new_node(sketch, "joints", at)


def split(sketch: Sketch, name: str, at: Point) -> Thing:
    """The longer part keeps the name. The two share the length, and whatever stood on the track."""
    line, metres = sketch.line(name), sketch.metres(name)
    parts = cut(line, at)
    if min(map(len, parts)) < 2:
        raise BadValueError(Text("there is a joint there already"))
    first = max(round(metres * length_of(parts[0]) / length_of(line)), 1)
    new, track = sketch.new_name("t"), sketch.track(name)
    names = (name, new) if length_of(parts[0]) >= length_of(parts[1]) else (new, name)
    joint = new_node(sketch, "joints", at)
    sketch.put(Thing("tracks", new), dict(track))
    for it in sketch.standing_at(TrackEnd(name, "from" if names[0] == new else "to")):
        sketch.entry(it)["on"] = new
    sketch.track(names[0])["to"] = sketch.track(names[1])["from"] = joint.name
    for part, bends, length in zip(names, parts, (first, max(metres - first, 1)), strict=True):
        sketch.set_bends(part, bends)
        if number(track.get("length")):
            sketch.track(part)["length"] = tidy(length)
    move_crossings(
        sketch, name, lambda it: (names[0], it) if it < first else (names[1], max(it - first, 1))
    )
    return joint


def merge(sketch: Sketch, joint: Thing) -> None:
    """Make one track of the two at a joint. What stood at the joint goes with it."""

    def importance(end: TrackEnd) -> tuple[bool, bool, float]:
        track = sketch.track(end.track)
        return "number" in track, "length" in track, sketch.metres(end.track)

    lost, kept = sorted(sketch.ends_at(joint), key=importance)
    if lost.track == kept.track or sketch.node(lost.other) == sketch.node(kept.other):
        raise BadValueError(Text("a track cannot begin and end at one place"))
    for it in (*sketch.standing_at(kept), *sketch.standing_at(lost)):
        forget(sketch, it)
    track, other = sketch.track(kept.track), sketch.track(lost.track)
    line = straightened(sketch.line_from(kept.other) + sketch.line_from(lost))
    own, added = sketch.metres(kept.track), sketch.metres(lost.track)

    def along(from_joint: float) -> tuple[str, float]:
        return kept.track, round(own + from_joint if kept.side == "to" else added - from_joint)

    move_crossings(sketch, kept.track, lambda it: along(it - own if kept.side == "to" else -it))
    move_crossings(sketch, lost.track, lambda it: along(it if lost.side == "from" else added - it))
    for it in sketch.standing_at(lost.other):
        sketch.entry(it)["on"] = kept.track
    track[kept.side] = other.get(lost.other.side, "")
    if "length" in track:
        track["length"] = tidy(own + added)
    if other.get("platform") is True:
        track["platform"] = True
    sketch.set_bends(kept.track, line if kept.side == "to" else line[::-1])
    forget(sketch, Thing("tracks", lost.track))
    forget(sketch, joint)


def settle(sketch: Sketch, node: Thing, loose_end: str = "buffers") -> Thing | None:
    """One track ends at a `loose_end`, two run on, three make points, and four a diamond."""
    ends, at = sketch.ends_at(node), sketch.place(node)
    if not ends:
        forget(sketch, node)
    if not ends or at is None:
        return None
    if len(ends) not in _SECTIONS_FOR:
        raise BadValueError(Text("no more than four tracks can meet at one place"))
    sections = _SECTIONS_FOR[len(ends)]
    is_a_derailer = node.section == "derailers" and len(ends) == 2
    ports = dict(zip(ends, "ab", strict=True)) if is_a_derailer else _ports(sketch, ends)
    if node.section not in sections:
        is_west = sketch.heading_from(ends[0])[0] > 0
        forget(sketch, node)
        node = new_node(sketch, loose_end if len(ends) == 1 else sections[0], at, is_west)
    for end, port in ports.items():
        attach(sketch, end, f"{node.name}.{port}" if port else node.name)
    if node.section == "joints" and _is_needless(sketch, ends):
        merge(sketch, node)
        return None
    return node


def _is_needless(sketch: Sketch, ends: list[TrackEnd]) -> bool:
    """A joint is needed where a signal stands, or where two finished tracks differ."""
    one, other = (sketch.track(it.track) for it in ends)
    is_finished = "length" in one and "length" in other
    differ = any(one.get(key) != other.get(key) for key in _OF_THE_WHOLE_TRACK)
    is_a_ring = sketch.node(ends[0].other) == sketch.node(ends[1].other)
    is_drawn = all(sketch.line(it.track) for it in ends)
    is_marked = any(map(sketch.standing_at, ends))
    return is_drawn and not (is_a_ring or is_marked or (is_finished and differ))


def _ports(sketch: Sketch, ends: list[TrackEnd]) -> dict[TrackEnd, str]:
    ways = {it: sketch.heading_from(it) for it in ends}

    def closeness(pair: tuple[TrackEnd, ...]) -> float:
        return agreement(ways[pair[0]], ways[pair[1]])

    if len(ends) < 3:
        return dict.fromkeys(ends, "")
    if len(ends) == 3:  # the normal leg is the one that runs on straight from the toe
        legs = max(combinations(ends, 2), key=closeness)
        (toe,) = (it for it in ends if it not in legs)
        normal, reverse = sorted(legs, key=lambda it: closeness((it, toe)))
        return {toe: "toe", normal: "normal", reverse: "reverse"}
    a1, *others = sorted(ends, key=lambda it: ways[it][0])  # the most level road comes first
    b1 = min(others, key=lambda it: closeness((it, a1)))
    a2, b2 = (it for it in others if it != b1)
    return {a1: "a1", a2: "a2", b1: "b1", b2: "b2"}


def add_derailer(sketch: Sketch, track: str, at: Point) -> Thing:
    joint = split(sketch, track, at)
    derailer = new_node(sketch, "derailers", at)
    for end, port in zip(sketch.ends_at(joint), "ab", strict=True):
        attach(sketch, end, f"{derailer.name}.{port}")
    sketch.drop(joint)
    return derailer


def swap_legs(sketch: Sketch, points: Thing) -> None:
    other = {"normal": "reverse", "reverse": "normal"}
    for end in sketch.ends_at(points):
        if leg := other.get(sketch.port(end)):
            attach(sketch, end, f"{points.name}.{leg}")
