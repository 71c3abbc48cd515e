"""Cuts the joints round each set of points, and says which tracks share their circuit."""

from collections.abc import Collection, Sequence
from itertools import pairwise, takewhile

from app.authoring.equip import sizes
from app.authoring.equip.cutting import LEAST_CUT, cut, to_first_level
from app.authoring.equip.layout import Layout, Run, Stretch, junction_of, port_of
from app.authoring.equip.lengths import berth_of
from app.authoring.equip.roles import is_trap
from app.authoring.equip.traps import holds_wagons

PLACED = ("home", "starting", "low", "marker", "limit")
_AT_TOE, _AT_HEEL, _PAST_BEND = 1.0, 2.6, 0.7  # grid units
_IN_LINE_WITHIN = 4.5  # joints of parallel tracks that are no farther apart are drawn in line


def circuit_of_junction(layout: Layout, name: str) -> str:
    own = layout.junctions()[name].get("circuit", "")
    return str(own) or layout.circuit(layout.stretch_from(layout.ports(name)[0]).runs[0])


def is_link(layout: Layout, stretch: Stretch) -> bool:
    """A short way from one junction to the next."""
    if not (junction_of(stretch.start) and junction_of(stretch.end)) or layout.numbered(stretch):
        return False
    is_signalled = any(layout.has_signal(way, *PLACED) for way in stretch.both_ways())
    is_short = layout.metres(stretch.runs) < sizes.LONG_LINK
    return is_short and not is_signalled and not holds_wagons(layout, stretch)


class Zones:
    """Junctions that share a circuit, each zone named after one of them, and their tracks.

    Every movement over points also runs over whatever their toe leads to. So joining them by their
    toes never puts two parallel routes on one circuit.
    """

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.of_junction = {name: name for name in layout.junctions()}
        self.of_track: dict[str, str] = {}
        for stretch in layout.stretches():
            if is_link(layout, stretch) and not layout.has_circuit(stretch):
                if any(self._joins(way) for way in stretch.both_ways()):
                    self._join(junction_of(stretch.start), junction_of(stretch.end))

    def _joins(self, link: Stretch) -> bool:
        layout, name = self._layout, junction_of(link.start)
        if port_of(link.start) == "toe" or layout.is_derailer(link.start):
            return True
        if port_of(link.start) != "reverse" or not layout.is_siding(link):
            return False
        toe, normal = (layout.stretch_from(f"{name}.{port}") for port in ("toe", "normal"))
        return is_trap(layout, normal) and holds_wagons(layout, toe)

    def _join(self, one: str, other: str) -> None:
        kept, lost = self.of_junction[one], self.of_junction[other]
        if len({self.given_circuit(kept), self.given_circuit(lost)} - {""}) < 2:
            self.of_junction = {
                it: kept if to == lost else to for it, to in self.of_junction.items()
            }

    def given_circuit(self, zone: str) -> str:
        members = (name for name, it in self.of_junction.items() if it == zone)
        return next(filter(None, (circuit_of_junction(self._layout, it) for it in members)), "")

    def take(self, node: str, runs: Sequence[Run]) -> None:
        self.of_track |= {run.track: self.of_junction[junction_of(node)] for run in runs}


def cut_joints(layout: Layout, settled: Collection[str]) -> Zones:
    zones = Zones(layout)
    bare = [it for it in layout.stretches() if it.key not in settled and not is_trap(layout, it)]
    links = [it for it in bare if is_link(layout, it)]
    ways = [way for it in bare if it not in links for way in it.both_ways()]
    ways = [way for way in ways if junction_of(way.start)]
    drawn = _drawn_margins(layout, ways)
    for way in ways:
        zones.take(way.start, _margin(layout, layout.stretch_from(way.start), drawn[way.start]))
    for link in links:
        _share_link(layout, link, zones)
    return zones


def _share_link(layout: Layout, link: Stretch, zones: Zones) -> None:
    runs = list(link.runs)
    one, other = (zones.of_junction[junction_of(node)] for node in (link.start, link.end))
    if one != other and len(runs) == 1 and not layout.circuit(runs[0]):
        if layout.metres(runs) >= LEAST_CUT:
            halves = layout.metres(runs) / 2, layout.drawn_length(runs) / 2
            runs = list(cut(layout, runs[0], *halves, _margin_name(link.start)))
    zones.take(link.start, runs[: len(runs) // 2])
    zones.take(link.end, runs[len(runs) // 2 :])


def _is_close(layout: Layout, port: str) -> bool:
    """No other track lies beside this port, so its joint need leave no room to stand clear."""
    return port_of(port) == "toe" or layout.is_derailer(port)


def _margin_name(port: str) -> str:
    return f"{port_of(port)}_{junction_of(port)}"


def _margin(layout: Layout, way: Stretch, drawn: float) -> list[Run]:
    """The tracks from a junction to the joint at which its circuit ends."""
    first = way.runs[0]
    if layout.circuit(first) or layout.signal_at(first.back(), *PLACED):
        return []
    is_in_track = layout.track_goes_on(way.back())
    is_short = layout.metres([first]) < sizes.LEAST_STANDING and len(way.runs) > 1
    if layout.is_line(way) and not layout.numbered(way):
        is_entry = layout.signal_at(way.runs[1].back(), "home") if len(way.runs) > 1 else None
        before = [first] if is_short and not is_entry else []
    elif is_in_track:
        before = [first] if is_short else []
    elif layout.numbered(way) or holds_wagons(layout, way):
        core = layout.numbered(way) or [berth_of(layout, way)]
        before = list(
            takewhile(
                lambda it: it not in core and not layout.signal_at(it.back(), *PLACED), way.runs
            )
        )
    else:
        before = [first] if is_short or layout.signal_at(first, *PLACED) else []
    if before or layout.metres([first]) < LEAST_CUT:
        return before
    wanted = sizes.TOE if _is_close(layout, way.start) else sizes.HEEL
    metres = min(wanted, layout.metres([first]) / 5)
    drawn = min(drawn, layout.drawn_length([first]) * (0.5 if layout.is_line(way) else 0.7))
    piece, rest = cut(layout, first, metres, drawn, _margin_name(way.start))
    if is_in_track and layout.number(rest):
        layout.track(piece)["number"] = layout.track(rest)["number"]
    if layout.use(piece) == "yard":
        layout.track(piece)["use"] = "siding"
    return [piece]


def _drawn_margins(layout: Layout, ways: Sequence[Stretch]) -> dict[str, float]:
    """How far from its junction each joint is drawn: clear of the bend, and in line."""
    margins: dict[str, float] = {}
    level: dict[str, tuple[float, float]] = {}  # the x of a standing track's joint, and its heading
    for way in ways:
        line, whole = layout.line(way.runs), layout.drawn_length(way.runs)
        bend = to_first_level(line)
        is_inner = layout.track_goes_on(way.back())
        plain = _AT_TOE if _is_close(layout, way.start) else _AT_HEEL - is_inner
        margins[way.start] = bend + _PAST_BEND if bend else min(plain, whole / 4)
        if line and layout.numbered(way) and not is_inner:
            heading = 1.0 if line[-1][0] > line[0][0] else -1.0
            corner = next((a for a, b in pairwise(line) if a[1] == b[1]), None)
            if corner:
                level[way.start] = (corner[0] + heading * (margins[way.start] - bend), heading)
    for start, (x, heading) in level.items():
        room = min(_IN_LINE_WITHIN, layout.drawn_length(layout.stretch_from(start).runs) / 5)
        shifts = ((other - x) * heading for other, its in level.values() if its == heading)
        margins[start] += max(shift for shift in shifts if shift <= room)
    return margins
