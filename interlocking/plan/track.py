"""The track of a station: elements, and the ways through and between them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from interlocking.grouping import grouped
from interlocking.vocabulary.ids import CircuitId, ElementId, EndId, TrackNumber
from interlocking.vocabulary.states import Lie

ElementKind = Literal["track", "points", "diamond", "slip", "derailer"]
TrackUse = Literal["running", "siding", "yard"]
LineWay = Literal["both", "in", "out"]
Parity = Literal["odd", "even"]

# For each kind of element: the two ports of each passage, and the lie that it needs.
PASSAGES: Mapping[ElementKind, tuple[tuple[str, str, Lie | None], ...]] = {
    "track": (("from", "to", None),),
    "points": (("toe", "normal", "N"), ("toe", "reverse", "R")),
    "diamond": (("a1", "b1", None), ("a2", "b2", None)),
    "slip": (("a1", "b1", "N"), ("a2", "b2", "N"), ("a1", "b2", "R"), ("a2", "b1", "R")),
    "derailer": (("a", "b", "R"),),
}


def ports_of(kind: ElementKind) -> tuple[str, ...]:
    return tuple(dict.fromkeys(port for *ports, _ in PASSAGES[kind] for port in ports if port))


class Port(NamedTuple):
    """One end of an element: "from", "toe", "a1"."""

    element: ElementId
    name: str


@dataclass(frozen=True, eq=False)
class Element:
    """A stretch of track, points, a slip, a diamond or a derailer."""

    id: ElementId
    kind: ElementKind
    length: float
    circuit: CircuitId | None
    speed: int  # of the line here
    leg_speeds: Mapping[Lie, int | None]  # by lie; None is unrestricted
    number: TrackNumber | None = None  # of the standing track that this is part of
    use: TrackUse = "running"
    platform: bool = False
    short: bool = False
    independent: bool = False

    @property
    def is_worked(self) -> bool:
        return self.kind in ("points", "slip", "derailer")

    @cached_property
    def passages(self) -> tuple["Passage", ...]:
        forward = [Passage(self, start, end, lie) for start, end, lie in PASSAGES[self.kind]]
        return (*forward, *(passage.reversed() for passage in forward))


class Passage(NamedTuple):
    """One way through an element, in one direction."""

    element: Element
    entry: str
    exit: str
    lie: Lie | None

    @property
    def way_in(self) -> Port:
        return Port(self.element.id, self.entry)

    @property
    def way_out(self) -> Port:
        return Port(self.element.id, self.exit)

    @property
    def restriction(self) -> int | None:
        return self.element.leg_speeds.get(self.lie) if self.lie else None

    def reversed(self) -> "Passage":
        return Passage(self.element, self.exit, self.entry, self.lie)

    def along(self, offset: float) -> float:
        """Turn metres from a track's `from` end into metres from our entry, or back."""
        return offset if self.entry == "from" else self.element.length - offset


@dataclass(frozen=True)
class LineEnd:
    """Where the plan stops, and the line to the next station begins."""

    id: EndId
    name: str
    port: Port
    way: LineWay
    running_time: int  # milliseconds between here and the next station
    numbers: Parity | None = None  # of the trains that come from it, if the plan says


@dataclass(frozen=True)
class Track:
    """The elements of a station, and which port is joined to which."""

    elements: Mapping[ElementId, Element]
    links: Mapping[Port, Port]
    nodes: Mapping[Port, str]  # what the file calls the place at each end of a track
    ends: Mapping[EndId, LineEnd]
    buffers: Mapping[Port, str]

    @cached_property
    def end_at(self) -> Mapping[Port, LineEnd]:
        return {end.port: end for end in self.ends.values()}

    @cached_property
    def circuits(self) -> Mapping[CircuitId, list[Element]]:
        return grouped((it.circuit, it) for it in self.elements.values() if it.circuit)

    @cached_property
    def points(self) -> Mapping[ElementId, Element]:
        return {name: element for name, element in self.elements.items() if element.is_worked}

    @cached_property
    def is_whole(self) -> bool:
        """Every port leads somewhere. Only the track of a refused plan is not."""
        ports = (Port(it.id, name) for it in self.elements.values() for name in ports_of(it.kind))
        return all(it in self.links or it in self.end_at or it in self.buffers for it in ports)

    def entering(self, port: Port) -> list[Passage]:
        return [way for way in self.elements[port.element].passages if way.entry == port.name]

    def beyond(self, port: Port) -> list[Passage]:
        """The passages open to a movement that leaves an element by this port."""
        return self.entering(self.links[port]) if port in self.links else []

    def plain_track_behind(self, port: Port) -> Iterator[Passage]:
        """The passages that lead up to a port, nearest first, as far back as the first points."""
        ways = self.entering(port)
        seen = set()
        while ways and ways[0].element.kind == "track" and ways[0] not in seen:
            seen.add(ways[0])
            yield ways[0].reversed()
            ways = self.beyond(ways[0].way_out)

    def same_track_behind(self, passage: Passage) -> list[Passage]:
        """The stretch of the same standing track before this one, with any points between."""
        number, ways = passage.element.number, self.beyond(passage.way_in)
        pending = [[way] for way in ways] if number else []
        for back in pending:  # it grows as it is read
            last = back[-1]
            if last.element.number == number:
                return [way.reversed() for way in reversed(back)]
            if last.element.kind != "track":
                pending += [[*back, way] for way in self.beyond(last.way_out)]
        return []

    def standing_track_to(self, passage: Passage) -> tuple[Passage, ...]:
        """The whole of the standing track that ends with this passage."""
        path = [passage]
        while (behind := self.same_track_behind(path[0])) and behind[0] not in path:
            path[:0] = behind
        return tuple(path)
