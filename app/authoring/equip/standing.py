"""Chooses the stretches on which trains stand."""

from app.authoring.equip import sizes
from app.authoring.equip.layout import Layout, Stretch, junction_of, port_of
from app.authoring.equip.numbers import inner_tracks, number_in_name, number_tracks
from app.authoring.equip.roles import HEELS, is_loop, is_trap, size, span_of


def choose_standing_tracks(layout: Layout) -> None:
    """The longest stretches that lie side by side, of which no train passes two."""
    chosen = [it for it in layout.stretches() if _is_given(layout, it)]
    has_given = bool(chosen)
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
        if rating >= _least_rating(layout, stretch, chosen) and _could_stand(layout, stretch):
            chosen.append(stretch)
            in_series |= _in_series(layout, stretch)
    for line in layout.lines():
        if stretch_on_line := _track_on_the_line(layout, line, chosen):
            chosen.append(stretch_on_line)
    number_tracks(layout, chosen)


def _least_rating(layout: Layout, stretch: Stretch, chosen: list[Stretch]) -> float:
    """A stub much shorter than the loops is a siding, and a short link is no track."""
    if not layout.is_stub(stretch):
        return 0 if chosen or is_loop(layout, stretch) else sizes.LEAST_LONE_TRACK
    if not chosen or all(layout.is_stub(it) for it in chosen):
        return 0
    return 0.7 * min(size(layout, it.runs) or sizes.STANDING_TRACK for it in chosen)


def _is_given(layout: Layout, stretch: Stretch) -> bool:
    has_platform = any(layout.track(run).get("platform") for run in stretch.runs)
    return layout.is_standing(stretch) or (has_platform and not layout.is_siding(stretch))


def _lies_beside_a_numbered_track(layout: Layout, stretch: Stretch) -> bool:
    if not is_loop(layout, stretch):
        return False
    legs = (layout.stretch_from(f"{junction_of(stretch.start)}.{heel}") for heel in HEELS)
    return any(layout.numbered(leg) for leg in legs)


def _in_series(layout: Layout, stretch: Stretch) -> set[str]:
    return {it.key for way in stretch.both_ways() for it in layout.train_reach(way)}


def _rating(layout: Layout, stretch: Stretch) -> float:
    """The metres on which a train could stand there, as far as they can be told."""
    if is_trap(layout, stretch):
        return 0
    if any(number_in_name(run) for run in stretch.runs):
        return sizes.OPEN_LINE
    metres = size(layout, stretch.runs)
    if is_loop(layout, stretch):
        return max(sizes.STANDING_TRACK if metres is None else metres, sizes.LEAST_STANDING)
    if metres is None:
        return _rating_by_ports(layout, stretch)
    if layout.is_stub(stretch):
        return 0 if _is_headshunt(layout, stretch) else metres
    return metres if metres < sizes.OPEN_LINE else 0


def _rating_by_ports(layout: Layout, stretch: Stretch) -> float:
    """With neither lengths nor a drawing, a track lies where the ways have done fanning out."""
    nodes = stretch.start, stretch.end
    ports = {port_of(node) for node in nodes}
    if layout.is_stub(stretch):
        return sizes.BAY + 1
    if ports == {"reverse"} or any(junction_of(it) in layout.section("diamonds") for it in nodes):
        return 0  # a crossover
    return sizes.BAY if "toe" not in ports or ports == {"toe"} else sizes.LEAST_STANDING


def _is_headshunt(layout: Layout, stub: Stretch) -> bool:
    outwards = stub if layout.is_buffer(stub.start) else stub.back()
    loops = (it for it in layout.onward(outwards) if is_loop(layout, it))
    return any((size(layout, it.runs) or 0) >= sizes.LEAST_HALF_TRACK for it in loops)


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
    is_halt = layout.is_end(line.end) and bool(inner_tracks(layout, line))
    has_sidings = any(layout.is_stub(it) for it in layout.stretches())
    is_one_line = len(layout.lines()) <= 2 or is_double
    if not (is_halt or (is_one_line and chosen) or (has_sidings and not chosen)):
        return None
    left, right = span_of(layout, chosen)

    def suitability(stretch: Stretch) -> tuple[float, bool, bool]:
        start, end = span_of(layout, [stretch])
        overlap = max(min(end, right) - max(start, left), 0)
        return overlap, bool(inner_tracks(layout, stretch)), port_of(stretch.end) == "toe"

    return max((it for it in straight if it == line or not layout.is_stub(it)), key=suitability)
