"""All that the sheet shows, as plain data in grid units."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from interlocking.model import Point, Pose

Shape = Literal[
    "end", "end_in", "end_out", "buffer", "joint", "points", "slip", "diamond", "derailer",
    "home", "starting", "distant", "low", "marker", "limit",
    "barrier", "automatic", "building",
]  # fmt: skip


class Rail(NamedTuple):
    """A track."""

    line: Sequence[Point]
    number: str = ""
    notes: tuple[str, ...] = ()  # the first that fits is written beside it
    is_a_siding: bool = False
    is_bare: bool = False  # it has no length yet
    has_platform: bool = False


class Mark(NamedTuple):
    """A symbol. A line end or a buffer stop faces away from its track."""

    shape: Shape
    pose: Pose
    label: str = ""
    legs: tuple[Point, ...] = ()  # of points: the headings of the normal leg and the reverse
    width: float = 0  # of a building


class Ring(NamedTuple):
    """Round a problem, with its numbers in the list."""

    at: Point
    label: str
    is_a_warning: bool = False


class Figure(NamedTuple):
    """The plan."""

    rails: Sequence[Rail] = ()
    marks: Sequence[Mark] = ()
    rings: Sequence[Ring] = ()
    invitation: str = ""  # written across a sheet that has nothing on it

    def points(self) -> list[Point]:
        corners = [at for it in self.rails for at in it.line]
        return corners + [(it.pose.x, it.pose.y) for it in self.marks]


class Outline(NamedTuple):
    """Some things, to be picked out."""

    lines: Sequence[Sequence[Point]] = ()
    spots: Sequence[Point] = ()


class Overlay(NamedTuple):
    """What changes as the hand moves. The plan beneath it is not painted again."""

    selected: Outline = Outline()
    pointed: Outline = Outline()
    ghost: Outline = Outline()  # what letting go would make
    ghost_marks: Sequence[Mark] = ()
    band: tuple[Point, Point] | None = None
