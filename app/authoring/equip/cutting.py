"""Cuts a track in two, or lengthens it, and keeps all that stands on it in its place."""

import math
from collections.abc import Sequence
from itertools import count, pairwise

from app.authoring.equip.layout import Entry, Layout, Run, junction_of
from interlocking.model import Point, length_of, pose_on

LEAST_CUT = 2  # metres, since no track is shorter than 1


def tidy(value: float) -> float:
    """A number as one would type it."""
    value = round(value, 2)
    return int(value) if value == int(value) else value


def spot(point: Point) -> list[float]:
    return [tidy(point[0]), tidy(point[1])]


def cut(layout: Layout, run: Run, metres: float, drawn: float, name: str) -> tuple[Run, Run]:
    """Cut a new track off the start of a run, at so many metres and grid units from there."""
    track, name = layout.track(run), layout.free_element_name(name)
    is_forward, length = str(track["from"]) == run.start, track["length"]
    metres = min(max(round(metres), 1), length - 1)
    taken = layout.node_names()
    joint = next(it for number in count(1) if (it := f"J{number}") not in taken)
    near = "from" if is_forward else "to"
    piece: Entry = {"from": joint, "to": joint, "length": tidy(metres)} | {near: track[near]}
    piece |= {key: track[key] for key in ("use", "speed") if key in track}
    if line := layout.line([run]):
        before, at, after = split_line(line, drawn)
        layout.add("joints", joint, spot(at), ("tracks", run.track))
        for entry, via in ((piece, before), (track, after)):
            entry["via"] = [spot(corner) for corner in (via if is_forward else via[::-1])]
            if not via:
                del entry["via"]
    track |= {near: joint, "length": tidy(length - metres)}
    layout.add("tracks", name, piece, ("tracks", run.track))
    _place_beside(layout, name, run.track, is_before=is_forward)
    for signal in layout.section("signals").values():
        faces_the_start = str(signal.get("towards")) in (run.start, junction_of(run.start))
        if str(signal.get("on")) == run.track and faces_the_start and signal["towards"] != run.end:
            signal["on"] = name
    first, second = (name, run.track) if is_forward else (run.track, name)
    _share_crossings(layout, run.track, first, second)
    layout.index_tracks()
    return Run(name, run.start, joint), Run(run.track, joint, run.end)


def split_line(line: Sequence[Point], drawn: float) -> tuple[list[Point], Point, list[Point]]:
    """The corners before a place on a line, the place, and the corners after it."""
    whole = length_of(line)
    drawn = min(max(drawn, min(0.3, whole / 2)), max(whole - 0.3, whole / 2))
    at = pose_on(line, drawn / whole)[:2]
    before, after, so_far = list[Point](), list[Point](), 0.0
    for previous, corner in pairwise(line[:-1]):
        so_far += math.dist(previous, corner)
        if abs(so_far - drawn) < 0.05:
            at = corner
        else:
            (before if so_far < drawn else after).append(corner)
    return before, at, after


def _place_beside(layout: Layout, name: str, other: str, is_before: bool) -> None:
    tracks = layout.section("tracks")
    order = [it for it in tracks if it != name]
    order.insert(order.index(other) + (not is_before), name)
    layout.data["tracks"] = {it: tracks[it] for it in order}


def _share_crossings(layout: Layout, old: str, first: str, second: str) -> None:
    """Crossings are measured from a track's `from` end, where `first` lies."""
    length = layout.section("tracks")[first]["length"]
    for barrier in layout.section("barriers").values():
        if (metres := barrier["on"].get(old)) is not None:
            is_first = metres < length and length > 1
            name, at = (first, metres) if is_first else (second, max(metres - length, 1))
            if name != old:
                del barrier["on"][old]
            barrier["on"][name] = tidy(at)
    for crossing in layout.section("automatic_crossings").values():
        if str(crossing["on"]) == old and min(crossing["at"]) <= length:
            crossing["on"] = first
        elif str(crossing["on"]) == old:
            crossing |= {"on": second, "at": [tidy(at - length) for at in crossing["at"]]}


def lengthen(layout: Layout, run: Run, metres: float) -> None:
    """Add track at the start of a run."""
    track = layout.track(run)
    track["length"] = tidy(track["length"] + metres)
    if str(track["from"]) != run.start:
        return
    for barrier in layout.section("barriers").values():
        if run.track in barrier["on"]:
            barrier["on"][run.track] = tidy(barrier["on"][run.track] + metres)
    for crossing in layout.section("automatic_crossings").values():
        if str(crossing["on"]) == run.track:
            crossing["at"] = [tidy(at + metres) for at in crossing["at"]]


def barriers_along(layout: Layout, runs: Sequence[Run]) -> list[float]:
    """The metres from the start of these runs to each crossing with barriers."""
    found = []
    for index, run in enumerate(runs):
        for barrier in layout.section("barriers").values():
            if run.track in barrier["on"]:
                at = _along(layout, run, barrier["on"][run.track])
                found.append(layout.metres(runs[:index]) + at)
    return found


def automatic_crossings_along(layout: Layout, run: Run) -> list[float]:
    groups = layout.section("automatic_crossings").values()
    return [
        _along(layout, run, at) for it in groups if str(it["on"]) == run.track for at in it["at"]
    ]


def _along(layout: Layout, run: Run, metres: float) -> float:
    is_forward = str(layout.track(run)["from"]) == run.start
    return metres if is_forward else layout.metres([run]) - metres


def to_first_level(line: Sequence[Point]) -> float:
    """The grid units from the start of a line to where it first runs level; 0 if it never does."""
    so_far = 0.0
    for start, end in pairwise(line):
        if abs(start[1] - end[1]) < 0.01:
            return so_far
        so_far += math.dist(start, end)
    return 0
