"""Turns a sketch into the figure that the canvas shows."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from app.authoring.sketch.places import Places, place_of, thing_of, width_of
from app.authoring.sketch.sketch import LOOSE_ENDS, Sketch, Thing, number, word
from app.authoring.sketch.stretches import is_siding
from app.authoring.sketch.titles import is_too_short_for_wagons
from interlocking.grouping import grouped
from interlocking.inputs import Problem
from interlocking.model import Pose
from interlocking.wording import tr
from widgets.drawing.figure import Mark, Outline, Rail, Ring, Shape

SHAPES: dict[str, Shape] = {
    "ends": "end",
    "buffers": "buffer",
    "joints": "joint",
    "points": "points",
    "slips": "slip",
    "diamonds": "diamond",
    "derailers": "derailer",
    "barriers": "barrier",
    "automatic_crossings": "automatic",
    "buildings": "building",
}
_ONE_WAY: dict[str, Shape] = {"in": "end_in", "out": "end_out"}
_SIGNALS: tuple[Shape, ...] = ("starting", "home", "distant", "low", "marker", "limit")


def rails_of(sketch: Sketch, places: Places) -> Iterator[Rail]:
    for name, line in places.lines.items():
        track = sketch.track(name)
        length, circuit = number(track.get("length")), word(track.get("circuit"))
        metres = f"{length:g} m" if length else ""
        is_a_siding = is_siding(sketch, name)
        is_named = is_a_siding and bool(length) and not is_too_short_for_wagons(sketch, name)
        parts = (name * is_named, circuit and f"cdb {circuit}", metres)
        notes = (" · ".join(filter(None, parts)), metres) if any(parts) else ()
        yield Rail(
            line,
            word(track.get("number")),
            notes,
            is_a_siding,
            is_bare=not length,
            has_platform=track.get("platform") is True,
        )


def marks_of(sketch: Sketch, places: Places) -> Iterator[Mark]:
    ends_at = sketch.ends_by_node()
    for thing, poses in places.poses.items():
        entry, ends = sketch.entry(thing), ends_at.get(thing, [])
        if thing.section == "signals":
            shape = next(
                (it for it in _SIGNALS if it == word(entry.get("kind")).lower()), _SIGNALS[0]
            )
            yield Mark(shape, poses[0], "" if shape in ("marker", "limit") else thing.name)
        elif thing.section == "buildings":
            yield Mark("building", poses[0], word(entry.get("name")), width=width_of(sketch, thing))
        elif ends:
            ways = {sketch.port(it): sketch.heading_from(it) for it in ends}
            dx, dy = sketch.heading_from(ends[0])
            turn = -1 if thing.section in LOOSE_ENDS else 1
            label = word(entry.get("name")) or thing.name
            yield Mark(
                _ONE_WAY.get(word(entry.get("way")).lower(), SHAPES[thing.section]),
                Pose(poses[0].x, poses[0].y, dx * turn, dy * turn),
                "" if thing.section in ("joints", "buffers") else label,
                tuple(ways[it] for it in ("normal", "reverse") if it in ways),
                is_by_hand=entry.get("hand") is True,
            )
        elif thing.section in SHAPES:
            top = min(poses, key=lambda it: it.y)
            label = thing.name if thing.name.startswith("PL") else f"P.L. {thing.name}"
            yield from (Mark(SHAPES[thing.section], it, label * (it is top)) for it in poses)


def invitation_of(sketch: Sketch) -> str:
    """What to do next, for as long as the sheet has no more than a bare line."""
    tracks = sketch.entries("tracks").values()
    if not sketch.table("tracks"):
        return tr("Drag from left to right to lay the line through your station.")
    if len(tracks) > 1 or sketch.table("buffers") or any("length" in it for it in tracks):
        return ""
    return tr(
        "Now add loops and sidings, or a second line beside this one. "
        "For a terminus, click an end of the line and make it a buffer stop."
    )


def rings_of(
    sketch: Sketch, problems: Sequence[Problem], warnings: Collection[Problem]
) -> list[Ring]:
    places = grouped(
        (at, index)
        for index, it in enumerate(problems)
        if (thing := thing_of(it.key)) and (at := place_of(sketch, thing))
    )
    return [
        Ring(at, ", ".join(str(it + 1) for it in its), all(problems[it] in warnings for it in its))
        for at, its in places.items()
    ]


def outline_of(places: Places, things: Collection[Thing], ways: Mapping[str, list[str]]) -> Outline:
    """`ways` has the tracks of each route."""
    tracks = [it.name for it in things if it.section == "tracks" and it.corner is None]
    tracks += [name for it in things if it.section == "routes" for name in ways.get(it.name, [])]
    return Outline(
        [places.lines[it] for it in tracks if it in places.lines],
        [pose[:2] for it in things for pose in places.poses.get(it, [])],
    )
