"""What a station's file has drawn, however unfinished or wrong the rest of it is."""

import math
from collections.abc import Collection, Iterator, Mapping
from itertools import count, pairwise
from typing import Any, Literal, NamedTuple

from app.authoring.sketch.geometry import FARTHEST, Foot, Line, foot_on, heading, touches, written
from interlocking.grouping import grouped
from interlocking.inputs import BadValueError, KeyPath
from interlocking.model import Point, length_of
from interlocking.wording import Text

Table = dict[str, Any]
Side = Literal["from", "to"]

SIDES: tuple[Side, Side] = ("from", "to")
LOOSE_ENDS = ("ends", "buffers")
IN_PLAIN_TRACK = ("joints", "derailers")
PLAIN_NODES = (*LOOSE_ENDS, "joints")
JUNCTIONS = ("points", "slips", "diamonds", "derailers")  # each has legs, such as 5.toe
NODES = (*PLAIN_NODES, *JUNCTIONS)
CROSSINGS = ("barriers", "automatic_crossings")
METRES_TO_A_UNIT = 25  # for a track that has no length yet


class Thing(NamedTuple):
    """An entry of the file. A building is named by its place in the list."""

    section: str
    name: str
    corner: int | None = None  # one bend of a track, counted along its `via`

    @property
    def path(self) -> KeyPath:
        if self.section == "buildings":
            return (self.section, int(self.name))
        return (self.section, self.name) if self.section else ()


STATION = Thing("", "")


class TrackEnd(NamedTuple):
    """One of the two ends of a track."""

    track: str
    side: Side

    @property
    def other(self) -> "TrackEnd":
        return TrackEnd(self.track, "to" if self.side == "from" else "from")


def word(value: object) -> str:
    """A name may be written as a number, or with spaces round it."""
    return "" if value is None else str(value).strip()


def number(value: object) -> float | None:
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e9:
        return value
    return None


def point(value: object) -> Point | None:
    if isinstance(value, list) and len(value) == 2:
        x, y = map(number, value)
        if x is not None and y is not None and max(abs(x), abs(y)) <= FARTHEST:
            return x, y
    return None


class Sketch:
    """The data of a station's file, read as nodes that are joined by tracks.

    A node is a line end, a buffer stop, a joint, points, a slip, a diamond or a derailer.
    """

    def __init__(self, data: Table, reserved: Collection[str] = ()) -> None:
        """No new thing is given a `reserved` name, by which a scenario may mean an old one."""
        self.data, self._reserved = data, reserved
        self.renamed: dict[KeyPath, str] = {}

    def table(self, section: str) -> Table:
        found = self.data.get(section)
        if section == "buildings":
            return {str(n): it for n, it in enumerate(found)} if isinstance(found, list) else {}
        return found if isinstance(found, dict) else {}

    def entries(self, section: str) -> dict[str, Table]:
        return {name: it for name, it in self.table(section).items() if isinstance(it, dict)}

    def entry(self, thing: Thing) -> Table:
        found = self.table(thing.section).get(thing.name) if thing.section else self.data
        return found if isinstance(found, dict) else {}

    def track(self, name: str) -> Table:
        return self.entry(Thing("tracks", name))

    def has(self, thing: Thing) -> bool:
        if thing.corner is not None:
            return thing.corner < len(self.line(thing.name)) - 2
        return thing.name in self.table(thing.section)

    def things(self, *sections: str) -> list[Thing]:
        return [Thing(section, name) for section in sections for name in self.table(section)]

    def put(self, thing: Thing, value: object) -> Thing:
        if not isinstance(table := self.data.setdefault(thing.section, {}), dict):
            fault = Text("must be a table")
            raise BadValueError(Text("{key}: {fault}", key=thing.section, fault=fault))
        table[thing.name] = value
        return thing

    def drop(self, thing: Thing) -> None:
        self.table(thing.section).pop(thing.name, None)

    def new_name(self, stem: str, is_bare_first: bool = False) -> str:
        """One that nothing of any kind has, such as t7."""
        names = (stem if n == 1 and is_bare_first else f"{stem}{n}" for n in count(1))
        taken = {*self._reserved, *self.names()}
        return next(it for it in names if it not in taken)

    def names(self) -> set[str]:
        return {name for it in self.data.values() if isinstance(it, dict) for name in it}

    def node(self, end: TrackEnd) -> Thing | None:
        name, dot, _ = word(self.track(end.track).get(end.side)).partition(".")
        for section in JUNCTIONS if dot else PLAIN_NODES:
            if name in self.table(section):
                return Thing(section, name)
        return None

    def port(self, end: TrackEnd) -> str:
        return word(self.track(end.track).get(end.side)).partition(".")[2]

    def ends_at(self, node: Thing) -> list[TrackEnd]:
        return [
            TrackEnd(name, side)
            for name, track in self.entries("tracks").items()
            for side in SIDES
            if word(track.get(side)).partition(".")[0] == node.name
            and self.node(TrackEnd(name, side)) == node
        ]

    def ends_by_node(self) -> Mapping[Thing | None, list[TrackEnd]]:
        ends = (TrackEnd(name, side) for name in self.entries("tracks") for side in SIDES)
        return grouped((self.node(it), it) for it in ends)

    def place(self, thing: Thing | None) -> Point | None:
        """Of a node or a building."""
        found = thing and self.table(thing.section).get(thing.name)
        return point(found.get("at") if isinstance(found, dict) else found)

    def set_place(self, thing: Thing, at: Point) -> None:
        if max(map(abs, at)) > FARTHEST:
            raise BadValueError(Text("that is beyond the edge of the sheet"))
        if thing.section in ("joints", "buffers"):
            self.put(thing, written(at))
        elif isinstance(entry := self.table(thing.section).get(thing.name), dict):
            entry["at"] = written(at)
        else:
            self.put(thing, {"at": written(at)})

    def line(self, track: str) -> Line:
        """Empty if the track cannot be drawn."""
        start, end = (self.place(self.node(TrackEnd(track, side))) for side in SIDES)
        via = self.track(track).get("via")
        corners = [start, *map(point, via if isinstance(via, list) else []), end]
        line = [it for it in corners if it]
        is_sound = len(line) == len(corners) and not any(touches(*it) for it in pairwise(line))
        return line if is_sound else []

    def lines(self) -> dict[str, Line]:
        return {name: line for name in self.table("tracks") if (line := self.line(name))}

    def line_from(self, end: TrackEnd) -> Line:
        return self.line(end.track)[:: 1 if end.side == "from" else -1]

    def heading_from(self, end: TrackEnd) -> Point:
        line = self.line_from(end)
        return heading(*line[:2]) if line else (1, 0)

    def set_bends(self, track: str, line: Line) -> None:
        self.track(track)["via"] = [written(it) for it in line[1:-1]]
        if len(line) <= 2:
            del self.track(track)["via"]

    def metres(self, track: str) -> float:
        given = number(self.track(track).get("length"))
        return max(given or length_of(self.line(track)) * METRES_TO_A_UNIT, 1)

    def nearest_track(self, at: Point, reach: float = math.inf) -> tuple[str, Foot] | None:
        feet = ((foot_on(line, at), name) for name, line in self.lines().items())
        found = min(feet, default=None)
        return (found[1], found[0]) if found and found[0].gap <= reach else None

    def nearest_node(self, at: Point, reach: float) -> Thing | None:
        gaps = [(math.dist(p, at), it) for it in self.things(*NODES) if (p := self.place(it))]
        return min(gaps)[1] if gaps and min(gaps)[0] <= reach else None

    def faced_end(self, standing: Table) -> TrackEnd | None:
        """The end of its track that a signal stands at."""
        on = word(standing.get("on"))
        for side in SIDES:
            node = word(self.track(on).get(side))
            if node and word(standing.get("towards")) in (node, node.partition(".")[0]):
                return TrackEnd(on, side)
        return None

    def standing_on(self, track: str) -> Iterator[tuple[Thing, Table]]:
        """Whatever stands `on` a track and faces `towards` one of its ends."""
        for section in self.data:
            for name, it in self.entries(section).items():
                if "towards" in it and word(it.get("on")) == track:
                    yield Thing(section, name), it

    def standing_at(self, end: TrackEnd) -> list[Thing]:
        return [thing for thing, it in self.standing_on(end.track) if self.faced_end(it) == end]

    def crossed(self, crossing: Thing) -> list[tuple[str, float]]:
        """Each track that a level crossing crosses, with the metres from its `from` end."""
        on, at = (self.entry(crossing).get(it) for it in ("on", "at"))
        if isinstance(on, dict):
            pairs = list(on.items())
        else:
            pairs = [(word(on), it) for it in at] if isinstance(at, list) else []
        return [(track, metres) for track, metres in pairs if number(metres) is not None]

    def unplaced(self) -> bool:
        """Some track ends at a node that the file gives no place."""
        return not all(map(self.place, self.ends_by_node()))


class FixedSketch(Sketch):
    """One that is no longer changed, and so need work each line out only once."""

    def __init__(self, data: Table) -> None:
        super().__init__(data)
        self._lines: dict[str, Line] = {}

    def line(self, track: str) -> Line:
        if track not in self._lines:
            self._lines[track] = super().line(track)
        return self._lines[track]
