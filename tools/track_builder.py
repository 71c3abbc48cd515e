"""Lays bare track on a grid, and writes it as a station file with no circuits or signals."""

from dataclasses import dataclass, field
from typing import Literal

from interlocking.model import Point

Side = Literal[-1, 1]  # towards the left of the drawing, or the right
_METRES_A_UNIT = 14  # in a throat


@dataclass
class Road:
    """A level line of track, with the points that have been laid in it."""

    y: float
    left: str
    right: str
    stops: list[tuple[float, str, str]] = field(default_factory=list)  # x, left port, right port
    standing: tuple[float, int] | None = None  # an x on its standing part, and its metres
    has_platform: bool = False
    is_siding: bool = False


class TrackBuilder:
    """Line ends, buffers and points, and the roads between them."""

    def __init__(self, gives_lengths: bool, marks_sidings: bool) -> None:
        self._gives_lengths, self._marks_sidings = gives_lengths, marks_sidings
        self._places: dict[str, Point] = {}
        self._rows: dict[str, list[str]] = {"ends": [], "buffers": [], "points": [], "diamonds": []}
        self._roads: list[Road] = []
        self._links: list[tuple[str, str]] = []
        self._crossed = ""  # the line end whose line has a level crossing

    def _declare(self, section: str, name: str, x: float, y: float, form: str) -> str:
        self._places[name] = (round(x, 1), round(y, 1))
        self._rows[section].append(f"{name} = " + form % _spot(self._places[name]))
        return name

    def end(self, town: str, x: float, y: float, way: str = "both") -> str:
        name = {"both": "", "in": "da", "out": "per"}[way] + town[:2].upper()
        option = "" if way == "both" else f', way = "{way}"'
        return self._declare("ends", name, x, y, f'{{ name = "{town}", at = %s{option} }}')

    def buffer(self, x: float, y: float) -> str:
        return self._declare("buffers", f"stop{len(self._rows['buffers']) + 1}", x, y, "%s")

    def road(self, y: float, one: str, other: str) -> Road:
        """It bends at 45 degrees to reach an end that lies off its level."""
        left, right = sorted((one, other), key=self._place)
        self._roads.append(Road(y, left, right))
        return self._roads[-1]

    def points(self, road: Road, x: float, opens: Side, speed: int = 30) -> str:
        """Lay points in a road, and return their reverse leg, which opens to one side."""
        name = str(len(self._rows["points"]) + 1)
        option = f", reverse = {speed}" if speed != 30 else ""
        self._declare("points", name, x, road.y, f"{{ at = %s{option} }}")
        toe, normal = f"{name}.toe", f"{name}.normal"
        road.stops.append((x, toe, normal) if opens == 1 else (x, normal, toe))
        return f"{name}.reverse"

    def wye(self, x: float, y: float) -> str:
        """Points that lie in no road, all of whose legs are still to be joined."""
        return self._declare("points", str(len(self._rows["points"]) + 1), x, y, "{ at = %s }")

    def diamond(self, road: Road, x: float) -> tuple[str, str]:
        """Lay a diamond in a road, and return the left and right legs of the way across."""
        name = self._declare(
            "diamonds", f"X{len(self._rows['diamonds']) + 1}", x, road.y, "{ at = %s }"
        )
        road.stops.append((x, f"{name}.a1", f"{name}.b1"))
        return f"{name}.a2", f"{name}.b2"

    def link(self, one: str, other: str) -> None:
        self._links.append((one, other))

    def crossover(self, one: Road, other: Road, x: float, opens: Side) -> None:
        far = x + opens * abs(one.y - other.y)
        self.link(self.points(one, x, opens), self.points(other, far, opposite(opens)))

    def level_crossing(self, end: str) -> None:
        self._crossed = end

    def _place(self, node: str) -> Point:
        return self._places[node.partition(".")[0]]

    def text(self, name: str, speed: int) -> str:
        tracks, crossed = list[str](), list[str]()
        for road in self._roads:
            nodes = [
                road.left,
                *(it for _, *ports in sorted(road.stops) for it in ports),
                road.right,
            ]
            for start, end in zip(nodes[::2], nodes[1::2], strict=True):
                if self._crossed in (start, end):  # it is measured from the station
                    start, end = sorted((start, end), key=lambda it: it == self._crossed)
                    crossed.append(f"t{len(tracks) + 1} = 110")
                tracks.append(self._track(start, end, road))
        tracks += [self._track(start, end, None) for start, end in self._links]
        sections = self._rows | {
            "tracks": [f"t{number} = {{ {it} }}" for number, it in enumerate(tracks, 1)],
            "barriers": [f"{len(self._rows['points']) + 1} = {{ on.{crossed[0]} }}"]
            if crossed
            else [],
        }
        tables = ("\n".join([f"[{it}]", *rows]) for it, rows in sections.items() if rows)
        return "\n\n".join([f'format = 1\nname = "{name}"\nspeed = {speed}', *tables]) + "\n"

    def _track(self, start: str, end: str, road: Road | None) -> str:
        (x, y), (to_x, to_y) = self._place(start), self._place(end)
        heading = 1 if to_x > x else -1
        level = road.y if road else y
        bends = [(x + heading * abs(y - level), level), (to_x - heading * abs(to_y - level), level)]
        via = [
            it for it, own in zip(bends, (y, to_y), strict=True) if road and abs(own - level) > 0.1
        ]
        metres = round(abs(to_x - x) * _METRES_A_UNIT / 10) * 10
        stands = (
            road and road.standing and min(x, to_x) - 1.5 < road.standing[0] < max(x, to_x) + 1.5
        )
        metres = road.standing[1] if road and road.standing and stands else max(metres, 20)
        ends = {row.partition(" ")[0] for row in self._rows["ends"]}
        metres += 1700 * len(ends & {start, end})
        keys = [f'from = "{start}"', f'to = "{end}"']
        keys += [f"length = {metres}"] if self._gives_lengths else []
        keys += [f"via = [{', '.join(map(_spot, via))}]"] if via else []
        keys += ["platform = true"] if road and road.has_platform and stands else []
        keys += ['use = "siding"'] if road and road.is_siding and self._marks_sidings else []
        return ", ".join(keys)


def opposite(side: Side) -> Side:
    return 1 if side == -1 else -1


def _spot(point: Point) -> str:
    return f"[{round(point[0], 1) + 0:g}, {round(point[1], 1) + 0:g}]"
