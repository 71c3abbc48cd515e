"""Moves things on the drawing. Lengths in metres stay as they are: the drawing is not to scale."""

from collections.abc import Collection

from app.authoring.sketch.courses import row_near
from app.authoring.sketch.fittings import lay_road, stand_at, stand_signal
from app.authoring.sketch.geometry import (
    STEP,
    TOUCHING,
    Line,
    foot_on,
    shifted,
    snapped,
    tidy,
    written,
)
from app.authoring.sketch.joining import settle, split, word_for
from app.authoring.sketch.places import place_of
from app.authoring.sketch.references import attach, forget, nodes_of
from app.authoring.sketch.sketch import (
    CROSSINGS,
    LOOSE_ENDS,
    NODES,
    SIDES,
    Sketch,
    Thing,
    TrackEnd,
)
from interlocking.inputs import BadValueError
from interlocking.model import Point
from interlocking.wording import Text


def shift_for(sketch: Sketch, held: Thing, start: Point, end: Point) -> Point:
    """How far a drag moves things: by steps of the grid, and onto a row if one is near."""
    across, down = snapped(end[0] - start[0], STEP / 2), snapped(end[1] - start[1], STEP)
    if down and held.section in (*NODES, "tracks") and (at := place_of(sketch, held)):
        if abs((row := row_near(sketch, at[1] + down)) - at[1] - down) < STEP / 2:
            down = tidy(row - at[1])
    return across, down


def _carried(sketch: Sketch, things: Collection[Thing], by: Point) -> set[Thing]:
    """The nodes, bends and buildings that move. A signal takes its joint along the track."""
    carried = set()
    for it in things:
        if it.section == "tracks" and it.corner is None:
            bends = range(len(sketch.line(it.name)) - 2)
            carried |= {*nodes_of(sketch, it.name), *(it._replace(corner=n) for n in bends)}
        elif it.section == "signals":
            end = sketch.faced_end(sketch.entry(it))
            if end and not by[1] and (node := sketch.node(end)) and node.section == "joints":
                carried.add(node)
        elif it.section not in (*CROSSINGS, "routes"):
            carried.add(it)
    return carried


def lines_moved(sketch: Sketch, things: Collection[Thing], by: Point) -> dict[str, Line]:
    """Each track that would change, as it would then lie."""
    carried, lines = _carried(sketch, things, by), {}
    bent = {it.name for it in carried if it.section == "tracks"}
    for name in sketch.entries("tracks"):
        start, end = (sketch.node(TrackEnd(name, side)) for side in SIDES)
        if (name in bent or start in carried or end in carried) and (line := sketch.line(name)):
            corners = [start, *(Thing("tracks", name, n) for n in range(len(line) - 2)), end]
            pairs = zip(corners, line, strict=True)
            lines[name] = [shifted(at, by) if it in carried else at for it, at in pairs]
    return lines


def move(sketch: Sketch, things: list[Thing], by: Point) -> list[Thing]:
    """Gives what was moved, as it is called afterwards."""
    only = things[0] if len(things) == 1 else None
    if only and (at := place_of(sketch, only)):
        if only.section in CROSSINGS:
            return [lay_road(sketch, only, shifted(at, by))]
        if only.section == "signals" and not _carried(sketch, things, by):
            if "announces" in sketch.entry(only):
                raise BadValueError(Text("an avviso is placed by its distance, in the form"))
            stand_signal(sketch, only, stand_at(sketch, shifted(at, by)))
            return things
    lines = lines_moved(sketch, things, by)
    for it in _carried(sketch, things, by):
        if it.corner is None and (at := sketch.place(it)):
            sketch.set_place(it, shifted(at, by))
    for name, line in lines.items():
        if [written(it) for it in line] != [written(it) for it in sketch.line(name)]:
            sketch.set_bends(name, line)
        if not sketch.line(name):
            raise BadValueError(Text("two places of one track would lie on one spot"))
    if only and only.section in LOOSE_ENDS:
        return _join_if_on_track(sketch, only)
    return things


def _join_if_on_track(sketch: Sketch, node: Thing) -> list[Thing]:
    """A loose end that is put down on another track is joined to it."""
    at, ends = sketch.place(node), sketch.ends_at(node)
    if at is None or len(ends) != 1:
        return [node]
    for name, line in sketch.lines().items():
        if name != ends[0].track and foot_on(line, at).gap < TOUCHING:
            there = [it for it in nodes_of(sketch, name) if sketch.place(it) == at]
            target = there[0] if there else split(sketch, name, at)
            attach(sketch, ends[0], word_for(target))
            forget(sketch, node)
            return list(filter(None, [settle(sketch, target)]))
    return [node]
