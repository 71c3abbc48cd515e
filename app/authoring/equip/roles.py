"""Decides what each stretch of track is for: a standing track, a siding, or a way to one."""

import re
from collections.abc import Collection, Iterator
from itertools import count, pairwise

from app.authoring.equip import sizes
from app.authoring.equip.layout import Layout, Run, Stretch, junction_of, port_of

_ROMAN = (("C", 100), ("XC", 90), ("L", 50), ("XL", 40), ("X", 10), ("IX", 9), ("V", 5), ("IV", 4))
_HEELS = ("normal", "reverse")


def roman(number: int) -> str:
    for letters, value in _ROMAN:
        if number >= value:
            return letters + roman(number - value)
    return "I" * number


def size(layout: Layout, runs: Collection[Run]) -> float | None:
    """The metres that are given, or else those that the drawing suggests."""
    if all("length" in layout.track(run) for run in runs):
        return layout.metres(runs)
    if not layout.is_drawn:
        return None
    level = (abs(b[0] - a[0]) for a, b in pairwise(layout.line(runs)) if abs(b[1] - a[1]) < 0.5)
    return sum(level) * sizes.METRES_A_LEVEL_UNIT


def is_loop(layout: Layout, stretch: Stretch) -> bool:
    """Whether another way leads from the points at one end to those at the other."""
    if not (port_of(stretch.start) in _HEELS and port_of(stretch.end) in _HEELS):
        return False
    toe = layout.stretch_from(f"{junction_of(stretch.start)}.toe").back()
    others = layout.reach(toe, lambda it: it.key == stretch.key)
    ends = {it.end for it in others if it.key != stretch.key}
    return any(f"{junction_of(stretch.end)}.{heel}" in ends for heel in _HEELS)


def is_trap(layout: Layout, stretch: Stretch) -> bool:
    """A stub too short to stand on, which only turns a runaway aside."""
    inwards = stretch.back() if layout.is_buffer(stretch.start) else stretch
    if not layout.is_buffer(inwards.end) or port_of(inwards.start) not in _HEELS:
        return False
    if layout.numbered(stretch) or any(layout.has_signal(it, "low") for it in stretch.both_ways()):
        return False
    if all("length" in layout.track(run) for run in stretch.runs):
        return layout.metres(stretch.runs) <= sizes.LONGEST_TRAP
    other_leg = layout.stretch_from(f"{junction_of(inwards.start)}.reverse")
    is_beside_a_crossover = other_leg != inwards and port_of(other_leg.end) == "reverse"
    return is_beside_a_crossover and layout.drawn_length(stretch.runs) < 3.5


def choose_standing_tracks(layout: Layout) -> None:
    """The longest stretches that lie side by side, of which no train passes two."""
    chosen = [it for it in layout.stretches() if _is_given(layout, it)]
    has_given = bool(chosen)
    has_bays = not chosen or any(layout.is_stub(it) for it in chosen)
    in_series = {key for it in chosen for key in _in_series(layout, it)}
    rated = [(_rating(layout, it), it) for it in layout.stretches() if it not in chosen]
    for rating, stretch in sorted(rated, key=lambda pair: -pair[0]):
        if rating < sizes.LEAST_STANDING or layout.is_line(stretch) or layout.is_siding(stretch):
            continue
        if has_given and layout.has_circuit(stretch):
            continue  # its author equipped it, and gave it no number
        is_new_loop = has_given and _lies_beside_a_numbered_track(layout, stretch)
        if stretch.key in in_series and not is_new_loop:
            continue
        if (has_bays or not layout.is_stub(stretch)) and _could_stand(layout, stretch):
            chosen.append(stretch)
            in_series |= _in_series(layout, stretch)
    for line in layout.lines():
        if stretch_on_line := _track_on_the_line(layout, line, chosen):
            chosen.append(stretch_on_line)
    _number(layout, chosen)


def _is_given(layout: Layout, stretch: Stretch) -> bool:
    has_platform = any(layout.track(run).get("platform") for run in stretch.runs)
    return layout.is_standing(stretch) or (has_platform and not layout.is_siding(stretch))


def _lies_beside_a_numbered_track(layout: Layout, stretch: Stretch) -> bool:
    if not is_loop(layout, stretch):
        return False
    legs = (layout.stretch_from(f"{junction_of(stretch.start)}.{heel}") for heel in _HEELS)
    return any(layout.numbered(leg) for leg in legs)


def _in_series(layout: Layout, stretch: Stretch) -> set[str]:
    return {it.key for way in stretch.both_ways() for it in layout.train_reach(way)}


def _rating(layout: Layout, stretch: Stretch) -> float:
    ports = {port_of(stretch.start), port_of(stretch.end)}
    is_headshunt = layout.is_stub(stretch) and "toe" in ports
    if is_trap(layout, stretch):
        return 0
    if any(_number_in_name(run) for run in stretch.runs):
        return sizes.OPEN_LINE
    metres = size(layout, stretch.runs)
    if is_loop(layout, stretch):
        return max(metres or sizes.STANDING_TRACK, sizes.LEAST_STANDING)
    if metres is None and ports == {"reverse"}:
        return 0  # a crossover
    if metres is None:
        is_between_heels = ports <= {*_HEELS}
        return sizes.BAY if is_between_heels else sizes.LEAST_STANDING + layout.is_stub(stretch)
    if is_headshunt or (metres >= sizes.OPEN_LINE and not layout.is_stub(stretch)):
        return min(metres, sizes.LEAST_STANDING - 1)
    return metres


def _destinations(layout: Layout, stretch: Stretch) -> set[str]:
    """The lines ahead. The tracks of double lines count as one, since they run side by side."""
    ends = (it.end for it in (stretch, *layout.train_reach(stretch)) if layout.is_end(it.end))
    return {end if layout.way(end) == "both" else "." for end in ends}


def _could_stand(layout: Layout, stretch: Stretch) -> bool:
    """A side of a triangle could not, nor a stub off a through line."""
    ahead, behind = (_destinations(layout, way) for way in stretch.both_ways())
    if not (ahead and behind):
        feeders = [it for it in layout.lines() if stretch.key in _in_series(layout, it)]
        return any(not _destinations(layout, it) for it in feeders)
    if len(layout.lines()) <= 2:
        return True
    apart = _in_series(layout, stretch) | {stretch.key}
    return any(
        ahead & _destinations(layout, way) and behind & _destinations(layout, way.back())
        for other in layout.stretches()
        if other.key not in apart and not layout.is_siding(other)
        for way in other.both_ways()
    )


def _track_on_the_line(layout: Layout, line: Stretch, chosen: list[Stretch]) -> Stretch | None:
    """Where the trains of a line stop, if they should and its straight way has no track yet."""
    straight = [line]
    while ahead := [it for it in layout.onward(straight[-1]) if not layout.is_siding(it)]:
        if ahead[0] in straight:
            break
        straight.append(ahead[0])
    keys = {it.key for it in chosen}
    is_double = layout.way(line.start) == "in"
    served = {it.key for it in straight} if is_double else {line.key, *_in_series(layout, line)}
    if layout.way(line.start) == "out" or keys & served or layout.has_signal(line, "home"):
        return None
    is_halt = layout.is_end(line.end) and bool(_inner_tracks(layout, line))
    has_sidings = any(layout.is_stub(it) for it in layout.stretches())
    is_one_line = len(layout.lines()) <= 2 or is_double
    if not (is_halt or (is_one_line and (chosen or has_sidings))):
        return None
    left, right = span_of(layout, chosen)

    def suitability(stretch: Stretch) -> tuple[float, bool, bool]:
        start, end = span_of(layout, [stretch])
        overlap = max(min(end, right) - max(start, left), 0)
        return overlap, bool(_inner_tracks(layout, stretch)), port_of(stretch.end) == "toe"

    return max((it for it in straight if it == line or not layout.is_stub(it)), key=suitability)


def span_of(layout: Layout, stretches: Collection[Stretch]) -> tuple[float, float]:
    """How far to the left and to the right they are all drawn."""
    spans = [sorted(x for x, _ in layout.line(it.runs)) or [0] for it in stretches] or [[0]]
    return max(it[0] for it in spans), min(it[-1] for it in spans)


def _inner_tracks(layout: Layout, stretch: Stretch) -> list[Run]:
    """Those that touch no line end, and are long enough to stand on."""
    inner = (it for it in stretch.runs if not (layout.is_end(it.start) or layout.is_end(it.end)))
    measured = ((run, size(layout, [run])) for run in inner)
    return [run for run, metres in measured if metres is None or metres > sizes.LEAST_HALF_TRACK]


def _number_in_name(run: Run) -> str:
    return run.track if re.fullmatch(r"[IVX]+", run.track) else ""


def _standing_part(layout: Layout, stretch: Stretch) -> list[Run]:
    runs = list(stretch.runs)
    marked = [it for it in runs if layout.track(it).get("platform") or _number_in_name(it)]
    if not marked:
        runs = _inner_tracks(layout, stretch) or runs
        lengths = [size(layout, [run]) or 0 for run in runs]
        marked = [run for run, it in zip(runs, lengths, strict=True) if it > 0.7 * max(lengths)]
    marked = marked or [runs[len(runs) // 2]]
    if layout.is_line(stretch):
        marked = marked[-1:] if layout.is_end(stretch.start) else marked[:1]
    return runs[runs.index(marked[0]) : runs.index(marked[-1]) + 1]


def _number(layout: Layout, chosen: list[Stretch]) -> None:
    bare = [(it, _standing_part(layout, it)) for it in chosen if not layout.numbered(it)]
    tracks = layout.section("tracks")
    taken = {str(it["number"]) for it in tracks.values() if "number" in it}
    named = {_number_in_name(run) for _, part in bare for run in part}
    numbers = (it for n in count(1) if (it := roman(n)) not in taken | named)
    for _, part in sorted(bare, key=lambda pair: _distance_from_building(layout, pair[1])):
        own = (name for run in part if (name := _number_in_name(run)) and name not in taken)
        number = next(own, None) or next(numbers)
        for run in part:
            layout.track(run)["number"] = number


def _distance_from_building(layout: Layout, part: list[Run]) -> float:
    """Track I is next to the station building, which stands below the plan if none is drawn."""
    if not (line := layout.line(part)):
        return 0
    y = max(pairwise(line), key=lambda ends: abs(ends[1][0] - ends[0][0]))[0][1]
    buildings = layout.data.get("buildings")
    return float(abs(y - buildings[0]["at"][1])) if buildings else -y


def mark_sidings(layout: Layout) -> None:
    """Track by which no train comes from a line and gets to a standing track or another line."""

    def leads_to(way: Stretch, lines_only: bool) -> bool:
        return any(
            layout.is_end(it.end) or (not lines_only and layout.is_standing(it))
            for it in layout.train_reach(way)
        )

    idle = [
        stretch
        for stretch in layout.stretches()
        if not (layout.is_line(stretch) or layout.is_standing(stretch))
        and not any(leads_to(it, True) and leads_to(it.back(), False) for it in stretch.both_ways())
    ]
    for stretch in idle:
        if not layout.is_siding(stretch) and not _is_signalled(layout, stretch):
            for run in stretch.runs:
                layout.track(run).setdefault("use", "siding")


def _is_signalled(layout: Layout, stretch: Stretch) -> bool:
    """Its author has equipped it as it is."""
    has_main = any(layout.has_signal(it, "home", "starting") for it in stretch.both_ways())
    return has_main or (layout.has_circuit(stretch) and not layout.is_stub(stretch))


def join_across_siding_points(layout: Layout, given_numbers: Collection[str]) -> None:
    """Points that lead to a siding from the middle of a loop lie in its standing track."""
    pending = [way for it in layout.stretches() if layout.numbered(it) for way in it.both_ways()]
    for stretch in pending:  # it grows as it is read
        number = layout.number(layout.numbered(stretch)[-1])
        for ahead in () if number in given_numbers else _other_half(layout, stretch):
            part = _standing_part(layout, ahead)
            for run in part:
                layout.track(run)["number"] = number
            pending.append(ahead)
    for stretch in pending:
        if layout.track_goes_on(stretch):
            last = layout.numbered(stretch)[-1]
            for run in stretch.runs[stretch.runs.index(last) :]:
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
        if is_plain and is_last and (size(layout, ahead.runs) or 0) >= sizes.LEAST_HALF_TRACK:
            yield ahead
