"""A station file's data while it is being equipped, and the ways along its track."""

import copy
from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import chain, count
from typing import Any, NamedTuple

from interlocking.inputs import KeyPath
from interlocking.model import Point, length_of

Entry = dict[str, Any]

JUNCTIONS = ("points", "slips", "diamonds", "derailers")
_LEADS_TO: Mapping[str, Mapping[str, tuple[str, ...]]] = {  # the straight way first
    "points": {"toe": ("normal", "reverse"), "normal": ("toe",), "reverse": ("toe",)},
    "slips": {"a1": ("b1", "b2"), "a2": ("b2", "b1"), "b1": ("a1", "a2"), "b2": ("a2", "a1")},
    "diamonds": {"a1": ("b1",), "a2": ("b2",), "b1": ("a1",), "b2": ("a2",)},
    "derailers": {"a": ("b",), "b": ("a",)},
}


def junction_of(node: str) -> str:
    """The 5 of "5.toe". It is empty for a joint, a buffer or a line end."""
    return node.partition(".")[0] if "." in node else ""


def port_of(node: str) -> str:
    return node.partition(".")[2]


def free_name(wanted: str, taken: Collection[str]) -> str:
    wanted = wanted[:44]
    names = chain([wanted], (f"{wanted}_{number}" for number in count(2)))
    return next(name for name in names if name not in taken)


class Run(NamedTuple):
    """One track, in one direction."""

    track: str
    start: str
    end: str

    def back(self) -> "Run":
        return Run(self.track, self.end, self.start)


class Stretch(NamedTuple):
    """All the plain track from one junction, buffer or line end to the next, in one direction."""

    runs: tuple[Run, ...]

    @property
    def start(self) -> str:
        return self.runs[0].start

    @property
    def end(self) -> str:
        return self.runs[-1].end

    @property
    def key(self) -> str:
        """The same in both directions, and however the stretch is cut."""
        return min(self.start, self.end)

    def back(self) -> "Stretch":
        return Stretch(tuple(run.back() for run in reversed(self.runs)))

    def both_ways(self) -> tuple["Stretch", "Stretch"]:
        return self, self.back()


class Layout:
    """The data of a station file whose track is known to be properly joined."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        self.given = given
        self.data = copy.deepcopy(dict(given))
        self.origins: dict[KeyPath, KeyPath] = {}  # what each new entry was made for
        self._runs_from: dict[str, list[Run]] = {}
        self._stretches: dict[str, Stretch] = {}
        self.index_tracks()
        self.is_drawn = any(self.place(node) for node in self._runs_from)

    def section(self, name: str) -> dict[str, Any]:
        table: dict[str, Any] = self.data.get(name, {})
        return table

    def add(self, section: str, name: str, entry: object, origin: KeyPath) -> None:
        self.data.setdefault(section, {})[name] = entry
        self.origins[section, name] = self.origins.get(origin, origin)

    def is_proposed(self, section: str, name: str) -> bool:
        return name not in self.given.get(section, {})

    def index_tracks(self) -> None:
        self._runs_from, self._stretches = {}, {}
        for name, track in self.section("tracks").items():
            run = Run(name, str(track["from"]), str(track["to"]))
            for way in (run, run.back()):
                self._runs_from.setdefault(way.start, []).append(way)

    def free_element_name(self, wanted: str) -> str:
        return free_name(wanted, {*self.section("tracks"), *self.junctions()})

    def node_names(self) -> set[str]:
        return {*self._runs_from, *self.junctions()}

    # What the file says

    def track(self, run: Run) -> Entry:
        entry: Entry = self.section("tracks")[run.track]
        return entry

    def junctions(self) -> dict[str, Entry]:
        return {name: it for kind in JUNCTIONS for name, it in self.section(kind).items()}

    def worked(self) -> dict[str, Entry]:
        """All that a lever lays normal or reverse."""
        return self.section("points") | self.section("slips") | self.section("derailers")

    def is_derailer(self, node: str) -> bool:
        return junction_of(node) in self.section("derailers")

    def kind_of(self, junction: str) -> str:
        return next(kind for kind in JUNCTIONS if junction in self.section(kind))

    def ports(self, junction: str) -> list[str]:
        """The toe, or a1, comes first."""
        return [f"{junction}.{port}" for port in _LEADS_TO[self.kind_of(junction)]]

    def is_end(self, node: str) -> bool:
        return node in self.section("ends")

    def is_buffer(self, node: str) -> bool:
        return node in self.section("buffers")

    def way(self, end: str) -> str:
        return str(self.section("ends")[end].get("way", "both")).lower()

    def use(self, run: Run) -> str:
        return str(self.track(run).get("use", "running")).lower()

    def number(self, run: Run) -> str:
        return str(self.track(run).get("number", ""))

    def circuit(self, run: Run) -> str:
        return str(self.track(run).get("circuit", ""))

    def speed(self, run: Run) -> int:
        return int(self.track(run).get("speed", self.data.get("speed", 90)))

    def metres(self, runs: Collection[Run]) -> float:
        return float(sum(self.track(run)["length"] for run in runs))

    def numbered(self, stretch: Stretch) -> list[Run]:
        return [run for run in stretch.runs if self.number(run)]

    def is_siding(self, stretch: Stretch) -> bool:
        is_marked = any(self.use(run) != "running" for run in stretch.runs)
        return is_marked and not self.is_standing(stretch) and not self.is_line(stretch)

    def is_standing(self, stretch: Stretch) -> bool:
        return any(self.use(run) == "running" for run in self.numbered(stretch))

    def is_line(self, stretch: Stretch) -> bool:
        return self.is_end(stretch.start) or self.is_end(stretch.end)

    def is_stub(self, stretch: Stretch) -> bool:
        return self.is_buffer(stretch.start) or self.is_buffer(stretch.end)

    def has_circuit(self, stretch: Stretch) -> bool:
        return any(self.circuit(run) for run in stretch.runs)

    def signal_at(self, run: Run, *kinds: str) -> str | None:
        """The signal of one of these kinds that stands at the end of a run, and faces it."""
        for name, signal in self.section("signals").items():
            if str(signal.get("on")) == run.track and str(signal["kind"]).lower() in kinds:
                if str(signal.get("towards")) in (run.end, junction_of(run.end)):
                    return name
        return None

    def has_signal(self, stretch: Stretch, *kinds: str) -> bool:
        return any(self.signal_at(run, *kinds) for run in stretch.runs)

    # The drawing

    def place(self, node: str) -> Point | None:
        name = junction_of(node)
        sections = JUNCTIONS if name else ("ends", "joints", "buffers")
        for section in sections:
            entry = self.section(section).get(name or node)
            if at := entry.get("at") if isinstance(entry, dict) else entry:
                return at[0], at[1]
        return None

    def line(self, runs: Collection[Run]) -> list[Point]:
        """The corners of some runs that follow each other. It is empty with no drawing."""
        corners: list[Point | None] = []
        for run in runs:
            via = [(x, y) for x, y in self.track(run).get("via", [])]
            via = via if str(self.track(run)["from"]) == run.start else via[::-1]
            corners[-1:] = [self.place(run.start), *via, self.place(run.end)]
        return [corner for corner in corners if corner] if self.is_drawn else []

    def drawn_length(self, runs: Collection[Run]) -> float:
        return length_of(self.line(runs))

    # Walking

    def stretch_from(self, node: str) -> Stretch:
        if node not in self._stretches:
            runs = [self._runs_from[node][0]]
            while len(both := self._runs_from[runs[-1].end]) == 2:
                runs.append(next(run for run in both if run != runs[-1].back()))
            self._stretches[node] = Stretch(tuple(runs))
        return self._stretches[node]

    def stretches(self) -> list[Stretch]:
        """Each once, in the order of the file."""
        found: dict[str, Stretch] = {}
        for node, runs in self._runs_from.items():
            if len(runs) == 1:
                found.setdefault(self.stretch_from(node).key, self.stretch_from(node))
        return list(found.values())

    def lines(self) -> list[Stretch]:
        """From each line end, inwards."""
        return [self.stretch_from(end) for end in self.section("ends")]

    def onward(self, stretch: Stretch) -> list[Stretch]:
        """Where a movement can go next without reversing, the straight way first."""
        if not (name := junction_of(stretch.end)):
            return []
        ports = _LEADS_TO[self.kind_of(name)][port_of(stretch.end)]
        return [self.stretch_from(f"{name}.{port}") for port in ports]

    def reach(
        self, stretch: Stretch, stops: Callable[[Stretch], bool] = lambda _: False
    ) -> Iterator[Stretch]:
        """Every stretch ahead. The walk goes no farther than one that `stops` it."""
        pending, seen = self.onward(stretch), set()
        for ahead in pending:  # it grows as it is read
            if ahead.start not in seen:
                seen.add(ahead.start)
                yield ahead
                pending += [] if stops(ahead) else self.onward(ahead)

    def train_reach(self, stretch: Stretch) -> list[Stretch]:
        """Every stretch ahead that a train may run on."""
        return [it for it in self.reach(stretch, self.is_siding) if not self.is_siding(it)]

    def lines_ahead(self, stretch: Stretch) -> list[str]:
        """The line ends by which a train on this stretch can leave."""
        ends = (it.end for it in (stretch, *self.train_reach(stretch)))
        return [end for end in ends if self.is_end(end) and self.way(end) != "in"]

    def track_goes_on(self, stretch: Stretch) -> bool:
        """Whether the standing track goes on past the points at the end of this stretch."""
        numbers = [self.number(run) for run in self.numbered(stretch)][-1:]
        return any(
            [self.number(run) for run in self.numbered(ahead)][:1] == numbers != []
            for ahead in self.onward(stretch)
            if ahead.key != stretch.key
        )
