"""Draws a road straight again, after the tracks under it have been cut and measured."""

from typing import NamedTuple

from app.authoring.sketch.geometry import STEP
from app.authoring.sketch.references import set_crossed
from app.authoring.sketch.sketch import SIDES, Sketch, Thing, TrackEnd
from app.authoring.sketch.stretches import onwards, section_at

CLEAR = STEP / 4  # between a road and a joint
ROOM_FOR_SIGNALS = 4 * STEP  # that is left of a line, for its home signal and its avviso


class _Crossed(NamedTuple):
    """A level track under a road, whose outer joint can be drawn as far out as `limit`."""

    outer: TrackEnd
    inner_x: float
    limit: float
    share: float  # of its metres, from its inner end to the road


def _crossed(sketch: Sketch, track: str, metres: float) -> _Crossed | None:
    for outer in (TrackEnd(track, side) for side in SIDES):
        ends = onwards(sketch, outer)
        if len(ends) < 2 or section_at(sketch, ends[-1]) != "ends":
            continue
        line, beyond = (sketch.line_from(it.other) for it in ends[:2])
        if len(line) != 2 or not beyond or not line[0][1] == line[1][1] == beyond[1][1]:
            continue
        room = max(abs(beyond[1][0] - line[1][0]) - ROOM_FOR_SIGNALS, 0)
        limit = line[1][0] + (room if line[1][0] > line[0][0] else -room)
        share = metres / sketch.metres(track)
        return _Crossed(outer, line[0][0], limit, share if outer.side == "to" else 1 - share)
    return None


def straighten_road(sketch: Sketch, road: Thing, x: float) -> None:
    """On the way in to a station: as near to `x` as can be, and still on the same tracks."""
    found = [_crossed(sketch, *it) for it in sketch.crossed(road)]
    tracks = [it for it in found if it and it.share > 0]
    if not found or len(tracks) < len(found):
        return
    left = max(min(it.inner_x, it.limit) for it in tracks) + CLEAR
    right = min(max(it.inner_x, it.limit) for it in tracks) - CLEAR
    if left <= right:
        set_crossed(
            sketch, road, [_bring_to(sketch, it, min(max(x, left), right)) for it in tracks]
        )


def _bring_to(sketch: Sketch, crossed: _Crossed, x: float) -> tuple[str, float]:
    """The joint moves if it can, so that the road keeps its metres."""
    outer, inner_x = crossed.outer, crossed.inner_x
    to_road, most = abs(x - inner_x), abs(crossed.limit - inner_x)
    drawn = min(max(to_road / crossed.share, to_road + CLEAR, 2 * STEP), most)
    joint, y = sketch.node(outer), sketch.line(outer.track)[0][1]
    assert joint
    sketch.set_place(joint, (inner_x + (drawn if x > inner_x else -drawn), y))
    share = to_road / drawn if outer.side == "to" else 1 - to_road / drawn
    whole = sketch.metres(outer.track)
    return outer.track, max(min(round(whole * share), int(whole) - 1), 1)
