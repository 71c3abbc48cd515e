"""Where things lie on the panel, in grid units with y downwards. A plan need not have this."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from interlocking.files.document import Document
from interlocking.files.problems import KeyPath
from interlocking.plan.read_track import SECTIONS, junctions
from interlocking.plan.schema import StationEntry
from interlocking.plan.track import Passage, Track
from interlocking.vocabulary.ids import ElementId
from interlocking.wording import Text

Point = tuple[float, float]


class Pose(NamedTuple):
    """A place, and a unit vector along the track there."""

    x: float
    y: float
    dx: float
    dy: float

    def leftness(self, point: Point) -> float:
        """How far a point lies to the left of someone facing this way."""
        return (point[0] - self.x) * self.dy - (point[1] - self.y) * self.dx


class Building(NamedTuple):
    """A named box on the panel."""

    name: str
    at: Point
    width: float


@dataclass(frozen=True)
class Drawing:
    """The place of each junction, and the line of each track."""

    places: Mapping[ElementId, Point]  # of points, slips and diamonds
    lines: Mapping[ElementId, tuple[Point, ...]]  # of tracks, from `from` to `to`
    buildings: tuple[Building, ...]

    def line(self, passage: Passage) -> tuple[Point, ...]:
        name = passage.element.id
        if name in self.places:
            return (self.places[name],)
        return self.lines[name] if passage.entry == "from" else self.lines[name][::-1]

    def pose(self, passage: Passage, metres: float) -> Pose:
        """Where one is after running so far along a track."""
        return pose_on(self.line(passage), metres / passage.element.length)


def length_of(line: Sequence[Point]) -> float:
    return sum(math.dist(start, end) for start, end in pairwise(line))


def pose_on(line: Sequence[Point], fraction: float) -> Pose:
    left = length_of(line) * min(max(fraction, 0), 1)
    for (x, y), (to_x, to_y) in pairwise(line):
        span = math.hypot(to_x - x, to_y - y)
        dx, dy = (to_x - x) / span, (to_y - y) / span
        if left <= span + 1e-9:
            break
        left -= span
    return Pose(x + dx * left, y + dy * left, dx, dy)


def read_drawing(entry: StationEntry, track: Track, document: Document) -> Drawing | None:
    given: dict[str, tuple[KeyPath, Sequence[float] | None]] = {}
    given |= {name: (("ends", name), end.at) for name, end in entry.ends.items()}
    given |= {name: (("joints", name), at) for name, at in entry.joints.items()}
    given |= {name: (("buffers", name), at) for name, at in entry.buffers.items()}
    given |= {f"{name}.": ((SECTIONS[kind], name), it.at) for kind, name, it in junctions(entry)}
    if not any(at for _, at in given.values()):
        return None

    where: dict[str, Point] = {}
    for port, node in track.nodes.items():
        name, dot, _ = node.partition(".")
        key, at = given.get(name + dot, (("tracks", *port), None))
        if at and len(at) == 2:
            where[node] = (at[0], at[1])
        elif name + dot in given or track.is_whole:
            cause = Text("{name} has no place [x, y] on the drawing", name=name)
            document.complain(key, cause)
    if len(where) < len(set(track.nodes.values())):
        return None

    lines = {}
    for name, it in entry.tracks.items():
        lines[name] = (where[it.start], *((x, y) for x, y in it.via), where[it.to])
        if any(math.dist(start, end) < 0.01 for start, end in pairwise(lines[name])):
            cause = Text("track {name} is drawn with two of its places on one spot", name=name)
            document.complain(("tracks", name), cause)
            return None
    return Drawing(
        {ElementId(node.partition(".")[0]): at for node, at in where.items() if "." in node},
        lines,
        tuple(Building(it.name, (it.at[0], it.at[1]), it.width) for it in entry.buildings),
    )
