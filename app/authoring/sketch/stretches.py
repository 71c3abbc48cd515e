"""The pieces that Equip cuts a track into, which its author still thinks of as one track."""

from app.authoring.sketch.sketch import SIDES, Sketch, TrackEnd, word

LONGEST_MARGIN = 100  # metres of the piece between points and the track proper
LONGEST_TRAP = 50


def is_siding(sketch: Sketch, track: str) -> bool:
    return word(sketch.track(track).get("use")).lower() in ("siding", "yard")


def section_at(sketch: Sketch, end: TrackEnd) -> str:
    node = sketch.node(end)
    return node.section if node else ""


def onwards(sketch: Sketch, end: TrackEnd) -> list[TrackEnd]:
    """This end, and the far end of each track that follows it across a joint."""
    ends = [end]
    while (node := sketch.node(ends[-1])) and node.section == "joints":
        beyond = [it.other for it in sketch.ends_at(node) if it != ends[-1]]
        if len(beyond) != 1 or beyond[0] in ends:
            break
        ends += beyond
    return ends


def _trap_and_link(sketch: Sketch, end: TrackEnd) -> tuple[str, list[TrackEnd]] | None:
    """If a siding ends here at its trap points: the trap, and the way on to the running line."""
    node = sketch.node(end)
    if node is None or sketch.port(end) != "toe" or not is_siding(sketch, end.track):
        return None
    legs = {sketch.port(it): it.other for it in sketch.ends_at(node)}
    trap, link = legs.get("normal"), legs.get("reverse")
    if trap and link and section_at(sketch, trap) == "buffers":
        if is_siding(sketch, link.track) and sketch.metres(trap.track) <= LONGEST_TRAP:
            return trap.track, onwards(sketch, link)
    return None


class Stretch:
    """Plain track from points to points or to its end. A siding's goes on past its trap points."""

    def __init__(self, sketch: Sketch, track: str) -> None:
        self.tracks, self.traps = {track}, set[str]()
        self.last_ends: list[TrackEnd] = []
        for side in SIDES:
            ends = onwards(sketch, TrackEnd(track, side))
            if found := _trap_and_link(sketch, ends[-1]):
                self.traps.add(found[0])
                ends += found[1]
            self.tracks |= {it.track for it in ends}
            self.last_ends.append(ends[-1])
        self.ends_in = {section_at(sketch, it) for it in self.last_ends}


def with_its_margins(sketch: Sketch, track: str) -> set[str]:
    """A standing track or a siding, with the short pieces that only lead to it."""
    if "number" not in sketch.track(track) and not is_siding(sketch, track):
        return {track}
    stretch = Stretch(sketch, track)
    longest_other = max(map(sketch.metres, stretch.tracks - {track}), default=0)
    if "ends" in stretch.ends_in or longest_other >= min(LONGEST_MARGIN, sketch.metres(track)):
        return {track}
    return stretch.tracks | stretch.traps
