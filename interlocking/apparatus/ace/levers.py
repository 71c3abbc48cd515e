"""The levers of a frame, and what each position of them is for."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from interlocking.plan.route import Route

TWO_POSITION = ("points", "barriers")
MAIN_SIGNAL = ("signal", "signal_itinerary")


class Side(NamedTuple):
    """A lever in one of its positions."""

    lever: str
    position: str

    def __str__(self) -> str:
        return self.lever + self.position


@dataclass(frozen=True, eq=False)
class Lever:
    """Kinds: points, barriers, signal, distant, low_signal, itinerary, istradamento, spare,
    and the two mixed ones, signal_itinerary and low_istradamento."""

    id: str
    kind: str
    works: tuple[str, ...]  # points, barriers, signals or routes
    sides: Mapping[str, tuple[Route, ...]]  # a or i -> the routes that it serves

    @property
    def positions(self) -> tuple[str, ...]:
        if self.kind in TWO_POSITION:
            return ("N", "R")
        return tuple(it for it in ("a", "N", "i") if it == "N" or it in self.sides)

    @property
    def rest(self) -> str:
        return "R" if self.kind == "barriers" else "N"

    @property
    def routes(self) -> list[Route]:
        return [route for routes in self.sides.values() for route in routes]


@dataclass(frozen=True)
class Levers:
    by_id: Mapping[str, Lever]  # in order along the frame
    route_side: Mapping[Route, Side]  # the lever that locks the route
    signal_side: Mapping[Route, Side]  # the lever that clears its signal; on a mixed one, the same
    distant_side: Mapping[str, Side]  # for each avviso that has a lever

    @cached_property
    def of_points(self) -> Mapping[str, str]:
        return self._working("points")

    @cached_property
    def of_barrier(self) -> Mapping[str, str]:
        return self._working("barriers")

    def _working(self, kind: str) -> dict[str, str]:
        return {name: it.id for it in self.by_id.values() if it.kind == kind for name in it.works}

    def of_kind(self, *kinds: str) -> list[Lever]:
        return [lever for lever in self.by_id.values() if lever.kind in kinds]
