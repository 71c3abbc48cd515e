"""Gives a length to each track that has none, by what it is for."""

from app.authoring.equip import sizes
from app.authoring.equip.cutting import cut, lengthen
from app.authoring.equip.layout import Layout, Run, Stretch, junction_of, port_of
from app.authoring.equip.roles import is_loop, is_trap, size, span_of


def give_lengths(layout: Layout) -> None:
    proposed = {
        run.track: max(_length(layout, stretch, run), _room_for_crossings(layout, run))
        for stretch in layout.stretches()
        for run in stretch.runs
        if "length" not in layout.track(run)
    }
    for name, metres in proposed.items():
        layout.section("tracks")[name]["length"] = round(metres)


def _room_for_crossings(layout: Layout, run: Run) -> float:
    barriers = [it["on"].get(run.track, 0) for it in layout.section("barriers").values()]
    automatic = layout.section("automatic_crossings").values()
    needs = [max(it["at"]) + sizes.FAST_AVVISO for it in automatic if str(it["on"]) == run.track]
    return float(max([0, *needs, *(at + sizes.TOE for at in barriers if at)]))


def _length(layout: Layout, stretch: Stretch, run: Run) -> float:
    line_ends = layout.is_end(run.start) + layout.is_end(run.end)
    ports = {port_of(run.start), port_of(run.end)} - {""}
    margins = len(ports) * sizes.HEEL
    if layout.number(run):
        return line_ends * sizes.LINE + margins + _standing_length(layout, stretch, run)
    if line_ends:
        return line_ends * sizes.LINE
    if layout.is_line(stretch):
        inwards = stretch if layout.is_end(stretch.start) else stretch.back()
        has_entry = len(stretch.runs) > 2 or not layout.is_end(inwards.start)
        if not (ports and has_entry):
            return sizes.ENTRY + margins
    if is_trap(layout, stretch):
        return sizes.TRAP
    if layout.is_siding(stretch) and (layout.is_stub(stretch) or is_loop(layout, stretch)):
        if run == berth_of(layout, stretch):
            return sizes.SIDING + margins
    if len(ports) == 1 and (layout.is_line(stretch) or layout.numbered(stretch)):
        return sizes.TOE if ports == {"toe"} else sizes.HEEL
    drawn = round((size(layout, [run]) or 0) / 20) * 10  # a throat is drawn larger than life
    return min(max(drawn, sizes.LINK), sizes.OPEN_LINE / 2)


def _standing_length(layout: Layout, stretch: Stretch, run: Run) -> float:
    parts = [it for it in layout.stretches() if layout.number(run) in map(layout.number, it.runs)]
    whole = sizes.BAY if any(layout.is_stub(it) for it in parts) else sizes.STANDING_TRACK
    numbered = layout.numbered(stretch)
    if len(numbered) > 1 and (junction_of(run.start) or junction_of(run.end)) and len(parts) > 1:
        return 0  # it is only the margin of the points in the track
    inner = [it for it in numbered if not (junction_of(it.start) or junction_of(it.end))]
    return round(whole / len(parts) / len(inner if run in inner else numbered), -1)


def berth_of(layout: Layout, siding: Stretch) -> Run:
    """The track of a siding on which wagons stand."""
    runs = siding.back().runs if layout.is_buffer(siding.end) else siding.runs
    found = runs[0] if layout.is_stub(siding) else max(runs, key=lambda it: size(layout, [it]) or 0)
    return found if found in siding.runs else found.back()


def part_tracks_from_lines(layout: Layout) -> None:
    """A standing track that reaches a line end is cut short, so that there is a line to signal."""
    others = [it for it in layout.stretches() if layout.numbered(it) and not layout.is_line(it)]
    span = span_of(layout, others) if others else None
    for end in layout.section("ends"):
        run = layout.stretch_from(end).runs[0]
        if layout.number(run) and not layout.circuit(run):
            _cut_line_off(layout, run, span)
    for end in layout.section("ends"):
        line = layout.stretch_from(end)
        if layout.is_end(line.end) and len(line.runs) == 1 and not layout.numbered(line):
            half = layout.metres(line.runs) / 2  # a block post
            lengthen(layout, line.runs[0], max(2 - 2 * half, 0))
            cut(layout, line.runs[0], half, layout.drawn_length(line.runs) / 2, f"line_{end}")


def _cut_line_off(layout: Layout, run: Run, span: tuple[float, float] | None) -> None:
    sides = 1 + layout.is_end(run.end)
    standing = sizes.BAY if layout.is_buffer(run.end) else sizes.STANDING_TRACK
    metres = (layout.metres([run]) - standing) / sides
    if metres < sizes.ENTRY:
        metres = sizes.LINE
        lengthen(layout, run, metres)
    line, whole = layout.line([run]), layout.drawn_length([run])
    drawn = whole * (0.37 if sides == 2 else 0.52)
    if line and span:  # level with the other tracks
        beside = min(abs(x - line[0][0]) for x in span) + 3
        drawn = beside if 5 < beside < whole - 5 else drawn
    cut(layout, run, metres, drawn, f"line_{run.start}")
