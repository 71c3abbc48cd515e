"""Trap points, where a wagon could otherwise run from a siding on to a train's route."""

import math
import re
from collections.abc import Collection
from itertools import pairwise

from app.authoring.equip import sizes
from app.authoring.equip.cutting import LEAST_CUT, cut, lengthen, spot, to_first_level
from app.authoring.equip.layout import Layout, Stretch, free_name, junction_of, port_of
from app.authoring.equip.roles import is_trap
from interlocking.model import Point, pose_on

_CLEARANCE = 0.7  # grid units between a trap and any other track


def holds_wagons(layout: Layout, stretch: Stretch) -> bool:
    """Whether a siding is one to stand on, and not only a way to one."""
    if not layout.is_siding(stretch) or is_trap(layout, stretch):
        return False
    return layout.is_stub(stretch) or layout.metres(stretch.runs) >= sizes.LEAST_STANDING


def is_run_over_by_trains(layout: Layout, junction: str) -> bool:
    legs = [layout.stretch_from(port).back() for port in layout.ports(junction)]
    running = [leg for leg in legs if not layout.is_siding(leg)]
    return any(not layout.is_siding(it) for leg in running for it in layout.onward(leg))


def add_traps(layout: Layout, settled: Collection[str]) -> None:
    starts = [
        way.start for it in layout.stretches() if it.key not in settled for way in it.both_ways()
    ]
    for start in starts:
        if _needs_a_trap(layout, layout.stretch_from(start)):
            _add_trap(layout, layout.stretch_from(start))


def _needs_a_trap(layout: Layout, inwards: Stretch) -> bool:
    junction = junction_of(inwards.start)
    if not (junction and layout.is_siding(inwards) and is_run_over_by_trains(layout, junction)):
        return False
    has_signal = any(layout.has_signal(way, "low") for way in inwards.both_ways())
    if has_signal or layout.is_derailer(inwards.end):
        return False
    # Points that it meets by a heel can turn a wagon away already.
    is_open = not junction_of(inwards.end) or port_of(inwards.end) == "toe"
    return holds_wagons(layout, inwards) or (is_open and not is_trap(layout, inwards))


def _add_trap(layout: Layout, inwards: Stretch) -> None:
    run, junction = inwards.runs[0], junction_of(inwards.start)
    lengthen(layout, run, max(2 * LEAST_CUT - layout.metres([run]), 0))
    line, whole = layout.line([run]), layout.drawn_length([run])
    bend = to_first_level(line)
    drawn = bend if 0 < bend < whole - 0.6 else min(2.6, whole / 2)
    metres = min(sizes.TOE, layout.metres([run]) / 3)
    link, rest = cut(layout, run, metres, drawn, f"link_{junction}")
    layout.track(link)["use"] = "siding"
    joint, origin = link.end, ("tracks", run.track)
    number = re.fullmatch(r"([0-9]+)a?", junction)
    name = layout.free_element_name(f"{number[1] if number else junction}b")
    buffer = free_name(f"trap_{name}_end", layout.node_names())
    at = layout.place(joint)
    stop = _place_for_stop(layout, layout.line([link]), layout.line([rest])) if at else None
    layout.add("points", name, {"at": spot(at)} if at else {}, origin)
    layout.add("buffers", buffer, spot(stop) if stop else [], origin)
    layout.section("joints").pop(joint, None)
    for piece, port in ((link, "reverse"), (rest, "toe")):
        track = layout.track(piece)
        track["from" if track["from"] == joint else "to"] = f"{name}.{port}"
    trap = {"from": f"{name}.normal", "to": buffer, "length": sizes.TRAP, "use": "siding"}
    layout.add("tracks", layout.free_element_name(f"trap_{name}"), trap, origin)
    layout.index_tracks()


def _place_for_stop(layout: Layout, link: list[Point], siding: list[Point]) -> Point:
    """Straight on if the link turns away there, or else on whichever side has more room."""
    x, y = siding[0]
    ahead = pose_on(siding[:2], 0)
    back = math.atan2(-ahead.dy, -ahead.dx)
    choices = [
        (x + reach * math.cos(back + turn), y + reach * math.sin(back + turn))
        for turn, reach in ((0, 1.8), (0, 1.2), (math.pi / 4, 1.4), (-math.pi / 4, 1.4))
    ]
    lines = [link, *(layout.line(it.runs) for it in layout.stretches())]
    segments = [ends for line in lines for ends in pairwise(line)]

    def room(point: Point) -> float:
        return min(_distance(point, *ends) for ends in segments)

    straight = [it for it in choices[:2] if room(it) >= _CLEARANCE]
    best = straight[0] if straight else max(choices[2:], key=room)
    return round(best[0], 1), round(best[1], 1)


def _distance(point: Point, start: Point, end: Point) -> float:
    pose, length = pose_on([start, end], 0), math.dist(start, end)
    along = (point[0] - pose.x) * pose.dx + (point[1] - pose.y) * pose.dy
    return math.dist(point, pose_on([start, end], along / length)[:2])
