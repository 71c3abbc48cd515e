"""Takes things off the drawing, and makes good what is left."""

from collections.abc import Collection

from app.authoring.sketch.joining import merge, settle
from app.authoring.sketch.references import forget, nodes_of, redirect, track_numbers
from app.authoring.sketch.sketch import IN_PLAIN_TRACK, NODES, Sketch, Thing

# Without these legs, points or a diamond are plain track again.
_BRANCHES = ("reverse", "a2", "b2")


def remove(sketch: Sketch, things: Collection[Thing]) -> None:
    numbers = track_numbers(sketch)
    tracks = {it.name for it in things if it.section == "tracks" and it.corner is None}
    # A node that was picked with one of its tracks becomes whatever the others call for.
    with_a_track = {node for name in tracks for node in nodes_of(sketch, name)}
    nodes = [it for it in things if it.section in NODES and it not in with_a_track]
    for it in sorted(things, key=_last_first):
        if it.section == "buildings":
            del sketch.data["buildings"][int(it.name)]
        elif it.corner is not None and sketch.has(it):
            line = sketch.line(it.name)
            sketch.set_bends(it.name, line[: it.corner + 1] + line[it.corner + 2 :])
        elif it.section not in (*NODES, "tracks"):
            forget(sketch, it)
    for node in (it for it in nodes if it.section not in IN_PLAIN_TRACK):
        tracks |= {it.track for it in sketch.ends_at(node) if sketch.port(it) in ("", *_BRANCHES)}
    bared = [node for name in sorted(tracks) for node in nodes_of(sketch, name)]
    for name in tracks:
        forget(sketch, Thing("tracks", name))
    for node in dict.fromkeys([*bared, *nodes]):
        if node in nodes and node.section in IN_PLAIN_TRACK and len(sketch.ends_at(node)) == 2:
            merge(sketch, node)
        elif sketch.has(node):
            settle(sketch, node)
    for number in numbers - track_numbers(sketch):
        redirect(sketch, number, None)


def _last_first(thing: Thing) -> int:
    """Buildings and bends are known by their place in a list."""
    return -int(thing.name) if thing.section == "buildings" else -(thing.corner or 0)
