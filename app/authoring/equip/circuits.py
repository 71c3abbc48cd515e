"""Names the track circuits: 10, 11, 12 from the first line inwards, 20, 21 from the second."""

from collections.abc import Collection, Iterator, Sequence
from itertools import count, groupby, takewhile
from string import ascii_lowercase

from app.authoring.equip.joints import Zones, circuit_of_junction
from app.authoring.equip.layout import Layout, Run, Stretch, free_name, junction_of, port_of
from app.authoring.equip.main_signals import approach
from interlocking.model import MAIN


def name_circuits(layout: Layout, zones: Zones, settled: Collection[str]) -> None:
    namer = _Namer(layout, zones, settled)
    namer.name_standing_tracks()
    for number, line in enumerate(layout.lines(), 1):
        for stretch in _straight_in(layout, line):
            namer.name_inwards(stretch, 10 * number)
    for number, line in enumerate(layout.lines(), 1):
        for stretch in layout.reach(line, layout.is_standing):
            if not layout.is_standing(stretch):
                namer.name_inwards(stretch, 10 * number)
    for stretch in layout.stretches():
        for way in stretch.both_ways():
            namer.name_the_rest(way)


def _straight_in(layout: Layout, line: Stretch) -> Iterator[Stretch]:
    """A line, and the stretches that follow it as far as a standing track or another line."""
    stretch, seen = line, set()
    while stretch.key not in seen:
        seen.add(stretch.key)
        yield stretch
        ahead = layout.onward(stretch)[:1]
        if layout.numbered(stretch) or not ahead or layout.is_line(ahead[0]):
            return
        stretch = ahead[0]


class _Namer:
    """Hands out the names that are still free."""

    def __init__(self, layout: Layout, zones: Zones, settled: Collection[str]) -> None:
        self._layout, self._zones, self._settled = layout, zones, settled
        entries = (*layout.section("tracks").values(), *layout.junctions().values())
        self._taken = {str(it["circuit"]) for it in entries if "circuit" in it}
        self._of_zone = {zone: zones.given_circuit(zone) for zone in zones.of_junction.values()}
        self._of_junction = {it: circuit_of_junction(layout, it) for it in zones.of_junction}

    def _next(self, first: int) -> str:
        name = next(it for number in count(first) if (it := str(number)) not in self._taken)
        self._taken.add(name)
        return name

    def _zone(self, zone: str, first: int) -> str:
        self._of_zone[zone] = self._of_zone[zone] or self._next(first)
        return self._of_zone[zone]

    def name_standing_tracks(self) -> None:
        layout, parts = self._layout, dict[str, list[list[Run]]]()
        for stretch in layout.stretches():
            own = (it for it in layout.numbered(stretch) if it.track not in self._zones.of_track)
            for number, runs in groupby(
                (it for it in own if not layout.circuit(it)), layout.number
            ):
                if stretch.key not in self._settled:
                    parts.setdefault(number, []).append(list(runs))
        for number, its in parts.items():
            for index, part in enumerate(sorted(its, key=lambda it: sorted(layout.line(it))[:1])):
                letter = ascii_lowercase[index % 26] if len(its) > 1 else ""
                name = free_name(number + letter, self._taken)
                self._taken.add(name)
                for run in part:
                    layout.track(run)["circuit"] = name

    def name_inwards(self, stretch: Stretch, first: int) -> None:
        """As far as its standing track, or to the middle of a plain line."""
        layout = self._layout
        runs = list(takewhile(lambda run: not layout.number(run), stretch.runs))
        if layout.is_end(stretch.start):
            runs = [run.back() for run in reversed(approach(layout, stretch))]
        self._name_runs(stretch, runs, first)
        if len(runs) == len(stretch.runs):
            self._name_junction(junction_of(stretch.end), first)

    def name_the_rest(self, stretch: Stretch) -> None:
        self._name_runs(stretch, stretch.runs, 11)
        self._name_junction(junction_of(stretch.end), 11)

    def _name_runs(self, stretch: Stretch, runs: Sequence[Run], first: int) -> None:
        layout = self._layout
        for run in (it for it in runs if stretch.key not in self._settled):
            if layout.circuit(run):
                continue
            if zone := self._zones.of_track.get(run.track):
                layout.track(run)["circuit"] = self._zone(zone, first)
            elif self._needs_its_own(stretch, run):
                layout.track(run)["circuit"] = self._next(first)

    def _name_junction(self, name: str, first: int) -> None:
        if not name:
            return
        layout = self._layout
        circuit = self._of_junction[name] or self._zone(self._zones.of_junction[name], first)
        toe = layout.stretch_from(layout.ports(name)[0]).runs[0]
        will_have = self._zones.of_track.get(toe.track) == self._zones.of_junction[name]
        if layout.circuit(toe) != circuit and (layout.circuit(toe) or not will_have):
            layout.junctions()[name].setdefault("circuit", circuit)

    def _needs_its_own(self, stretch: Stretch, run: Run) -> bool:
        layout = self._layout
        if layout.is_siding(stretch):  # only a headshunt has one
            ports = {port_of(stretch.start), port_of(stretch.end)}
            points = junction_of(stretch.start) or junction_of(stretch.end)
            legs = map(layout.stretch_from, layout.ports(points) if points else ())
            return ports == {"toe", ""} and any(layout.is_standing(leg) for leg in legs)
        if layout.use(run) != "running":
            return False
        lines = (it for it in stretch.both_ways() if layout.is_end(it.start))
        return not any(run.track in self._far_line(line) for line in lines)

    def _far_line(self, line: Stretch) -> list[str]:
        """The tracks outside the one on which trains approach the home signal: the block's own."""
        layout = self._layout
        outside = takewhile(lambda run: not layout.number(run), line.runs)
        homes = [at for at, run in enumerate(outside) if layout.signal_at(run, *MAIN)]
        return [run.track for run in line.runs[: homes[0]]] if homes else []
