"""Lays track along a line, and joins it to whatever it meets."""

from app.authoring.sketch.geometry import ROW, TOUCHING, Line, cut, foot_on, heading, meetings
from app.authoring.sketch.joining import new_node, node_at, settle, word_for
from app.authoring.sketch.references import attach
from app.authoring.sketch.sketch import LOOSE_ENDS, Sketch, Thing
from interlocking.inputs import BadValueError
from interlocking.model import Point, pose_on
from interlocking.wording import Text

NEARLY_AS_FAR = 2.5  # a track that ends this near to the edge of the plan leaves it


def lay(sketch: Sketch, course: Line, is_a_siding: bool = False) -> list[Thing]:
    """Gives the nodes that it has made or changed."""
    pieces = _new_pieces(sketch, course)
    if not pieces:
        raise BadValueError(Text("there is track there already"))
    loose_ends: dict[Thing, str] = {}
    is_the_first = not sketch.table("tracks")
    for piece in pieces:
        _carry_on(sketch, piece)
        _carry_on(sketch, piece[::-1])
        start, end = node_at(sketch, piece[0]), node_at(sketch, piece[-1])
        if start == end:
            raise BadValueError(Text("a track cannot begin and end at one place"))
        for node, line in ((start, piece), (end, piece[::-1])):
            leaves = is_the_first or (not is_a_siding and _leaves_the_plan(sketch, line))
            loose_ends[node] = "ends" if leaves else "buffers"
        entry = {"from": word_for(start), "to": word_for(end)}
        track = Thing("tracks", sketch.new_name("t"))
        sketch.put(track, entry | ({"use": "siding"} if is_a_siding else {}))
        sketch.set_bends(track.name, piece)
    settled = [it for node, kind in loose_ends.items() if (it := settle(sketch, node, kind))]
    if [it.section for it in settled] == ["ends", "ends"]:
        _make_a_double_line(sketch, settled)
    return settled


def _make_a_double_line(sketch: Sketch, new: list[Thing]) -> None:
    """A second line from edge to edge, next to the only other. Trains keep to the left."""
    places = {it: at for it in sketch.things("ends") if (at := sketch.place(it))}
    if len(places) != 4 or any("way" in sketch.entry(it) for it in places):
        return
    from_the_west = sorted(places, key=places.__getitem__)
    sides = [
        sorted(it, key=lambda end: places[end][1]) for it in (from_the_west[:2], from_the_west[2:])
    ]
    if all(
        (upper in new) != (lower in new) and 0 < places[lower][1] - places[upper][1] < 2 * ROW
        for upper, lower in sides
    ):
        for pair, ways in zip(sides, (("in", "out"), ("out", "in")), strict=True):
            for end, way in zip(pair, ways, strict=True):
                sketch.entry(end)["way"] = way


def _new_pieces(sketch: Sketch, course: Line) -> list[Line]:
    """The course, cut wherever it meets track, less what lies along track."""
    met = {it for line in sketch.lines().values() for it in meetings(course, line)}
    pieces, rest = [], course
    for at in sorted(met, key=lambda it: foot_on(course, it).along):
        if len(rest) > 1:
            piece, rest = cut(rest, at)
            pieces.append(piece)
    return [
        it
        for it in (*pieces, rest)
        if len(it) > 1 and not sketch.nearest_track(pose_on(it[:2], 0.5)[:2], TOUCHING / 2)
    ]


def _is_free(sketch: Sketch, at: Point) -> bool:
    return sketch.nearest_track(at, 2 * TOUCHING) is None


def _carry_on(sketch: Sketch, piece: Line) -> None:
    """A line end or a buffer stop that is drawn onwards moves to the new end, with its name."""
    node = sketch.nearest_node(piece[0], 2 * TOUCHING)
    if node and node.section in LOOSE_ENDS and _is_free(sketch, piece[-1]):
        joint = new_node(sketch, "joints", piece[0])
        for end in sketch.ends_at(node):
            attach(sketch, end, joint.name)
        sketch.set_place(node, piece[-1])


def _leaves_the_plan(sketch: Sketch, line: Line) -> bool:
    """Its first point is about as far out as some line end on the same side."""
    inwards = 1 if heading(line[0], line[-1])[0] > 0 else -1
    for node in sketch.things("ends"):
        for end in sketch.ends_at(node):
            if (other := sketch.line_from(end)) and (other[-1][0] - other[0][0]) * inwards > 0:
                if (line[0][0] - other[0][0]) * inwards <= NEARLY_AS_FAR:
                    return True
    return False
