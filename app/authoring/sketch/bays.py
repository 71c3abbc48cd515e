"""Turns a dead end into a bay, at which trains begin and end."""

from app.authoring.sketch.joining import settle
from app.authoring.sketch.references import forget, nodes_of
from app.authoring.sketch.removing import remove
from app.authoring.sketch.sketch import Sketch, Thing
from app.authoring.sketch.stretches import Stretch, is_siding, onwards


def could_be_a_bay(sketch: Sketch, track: str) -> bool:
    """A dead end that is no standing track yet, and that leaves a track for trains."""
    stretch = Stretch(sketch, track)
    if stretch.ends_in not in ({"buffers", "points"}, {"buffers", "slips"}):
        return False
    if any(_is_for_passengers(sketch, it) for it in stretch.tracks):
        return False
    nodes = filter(None, map(sketch.node, stretch.last_ends))
    neighbours = {end.track for node in nodes for end in sketch.ends_at(node)} - stretch.tracks
    return not all(is_siding(sketch, it) for it in neighbours)


def _is_for_passengers(sketch: Sketch, track: str) -> bool:
    entry = sketch.track(track)
    return not is_siding(sketch, track) and ("number" in entry or entry.get("platform") is True)


def make_bay(sketch: Sketch, track: str) -> Thing:
    """It loses what it had as a siding, and is bare track with a platform until it is equipped."""
    stretch = Stretch(sketch, track)
    for name in sorted(stretch.tracks):
        for signal, _ in list(sketch.standing_on(name)):
            forget(sketch, signal)
    buffer = next(
        node for it in stretch.last_ends if (node := sketch.node(it)) and node.section == "buffers"
    )
    for name in stretch.tracks:
        for key in ("use", "circuit", "number", "platform"):
            sketch.track(name).pop(key, None)
    remove(sketch, [Thing("tracks", it) for it in stretch.traps])
    for end in onwards(sketch, sketch.ends_at(buffer)[0].other):
        sketch.track(end.track).pop("length", None)
    joints = {it for name in stretch.tracks for it in nodes_of(sketch, name)}
    for joint in sorted(it for it in joints if it.section == "joints"):
        settle(sketch, joint)
    bay = sketch.ends_at(buffer)[0].track
    sketch.track(bay)["platform"] = True
    return Thing("tracks", bay)
