"""Gives each standing track its number."""

import math
import re
from collections.abc import Collection, Iterator
from itertools import count, pairwise

from app.authoring.equip import sizes
from app.authoring.equip.layout import Layout, Run, Stretch, junction_of
from app.authoring.equip.roles import size

_ROMAN = (("C", 100), ("XC", 90), ("L", 50), ("XL", 40), ("X", 10), ("IX", 9), ("V", 5), ("IV", 4))


def roman(number: int) -> str:
    for letters, value in _ROMAN:
        if number >= value:
            return letters + roman(number - value)
    return "I" * number


def inner_tracks(layout: Layout, stretch: Stretch) -> list[Run]:
    """Those that touch no line end, and are long enough to stand on."""
    inner = (it for it in stretch.runs if not (layout.is_end(it.start) or layout.is_end(it.end)))
    measured = ((run, size(layout, [run])) for run in inner)
    return [run for run, metres in measured if metres is None or metres > sizes.LEAST_HALF_TRACK]


def number_in_name(run: Run) -> str:
    return run.track if re.fullmatch(r"[IVX]+", run.track) else ""


def _standing_part(layout: Layout, stretch: Stretch) -> list[Run]:
    runs = list(stretch.runs)
    marked = [it for it in runs if layout.track(it).get("platform") or number_in_name(it)]
    if not marked:
        runs = inner_tracks(layout, stretch) or runs
        lengths = [size(layout, [run]) or 0 for run in runs]
        marked = [run for run, it in zip(runs, lengths, strict=True) if it > 0.7 * max(lengths)]
    marked = marked or [runs[len(runs) // 2]]
    if layout.is_line(stretch):
        marked = marked[-1:] if layout.is_end(stretch.start) else marked[:1]
    return runs[runs.index(marked[0]) : runs.index(marked[-1]) + 1]


def number_tracks(layout: Layout, chosen: list[Stretch]) -> None:
    bare = [(it, _standing_part(layout, it)) for it in chosen if not layout.numbered(it)]
    tracks = layout.section("tracks")
    taken = {str(it["number"]) for it in tracks.values() if "number" in it}
    named = {number_in_name(run) for _, part in bare for run in part}
    numbers = (it for n in count(1) if (it := roman(n)) not in taken | named)
    for part in _from_the_building(layout, [part for _, part in bare]):
        own = (name for run in part if (name := number_in_name(run)) and name not in taken)
        number = next(own, None) or next(numbers)
        for run in part:
            layout.track(run)["number"] = number


def _from_the_building(layout: Layout, parts: list[list[Run]]) -> list[list[Run]]:
    """Track I is next to the station building. If none is drawn, it is on the line's side."""
    if not (layout.is_drawn and parts):
        return parts

    def level(runs: Collection[Run]) -> float:
        pieces = pairwise(layout.line(runs))
        return max(pieces, key=lambda ends: abs(ends[1][0] - ends[0][0]))[0][1]

    top, bottom = min(map(level, parts)), max(map(level, parts))
    lines = [level(line.runs[:1]) for line in layout.lines()]
    building = top if lines.count(top) > lines.count(bottom) else bottom
    if buildings := layout.data.get("buildings"):
        building = buildings[0]["at"][1]
    return sorted(parts, key=lambda part: abs(level(part) - building))


def join_across_siding_points(layout: Layout, given_numbers: Collection[str]) -> None:
    """Points that lead to a siding from the middle of a loop lie in its standing track."""
    pending = [way for it in layout.stretches() if layout.numbered(it) for way in it.both_ways()]
    for stretch in pending:  # it grows as it is read
        number = layout.number(layout.numbered(stretch)[-1])
        for ahead in () if number in given_numbers else _other_half(layout, stretch):
            part = _standing_part(layout, ahead)
            for run in part:
                layout.track(run)["number"] = number
            pending += ahead.both_ways()
    for stretch in pending:
        if layout.track_goes_on(stretch):
            last = layout.numbered(stretch)[-1]
            for run in stretch.runs[stretch.runs.index(last) :]:
                if not layout.circuit(run):
                    layout.track(run).setdefault("number", layout.track(last)["number"])


def _other_half(layout: Layout, stretch: Stretch) -> Iterator[Stretch]:
    name = junction_of(stretch.end)
    if name not in layout.section("points"):
        return
    sidings = [it for it in map(layout.stretch_from, layout.ports(name)) if layout.is_siding(it)]
    beyond = [it for siding in sidings for it in (siding, *layout.reach(siding))]
    if not sidings or any(layout.use(run) == "yard" for it in beyond for run in it.runs):
        return
    for ahead in layout.onward(stretch):
        is_plain = not (layout.is_siding(ahead) or layout.is_line(ahead) or layout.numbered(ahead))
        is_last = not any(layout.is_standing(it) for it in layout.train_reach(ahead))
        least = (size(layout, stretch.runs) or math.inf) / 2
        if all("length" in layout.track(run) for run in ahead.runs):
            least = min(least, sizes.LEAST_HALF_TRACK)  # a drawn throat is larger than life
        if is_plain and is_last and (size(layout, ahead.runs) or 0) >= least:
            yield ahead
