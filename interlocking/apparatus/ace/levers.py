"""The levers of a frame, and what each position of them is for."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from interlocking import parameters
from interlocking.apparatus import facts
from interlocking.plan.route import Route
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import BarrierId, ElementId, LeverId, SignalId
from interlocking.vocabulary.states import Key, KeyKind, Position, Side

LeverKind = Literal[
    "points",
    "barriers",
    "signal",
    "distant",
    "low_signal",
    "itinerary",
    "istradamento",
    "signal_itinerary",
    "low_istradamento",
    "spare",
]
TWO_POSITION: tuple[LeverKind, ...] = ("points", "barriers")
MAIN_SIGNAL: tuple[LeverKind, ...] = ("signal", "signal_itinerary")
LOCKS_A_ROUTE: tuple[LeverKind, ...] = (
    "itinerary",
    "istradamento",
    "signal_itinerary",
    "low_istradamento",
)
CLEARS_A_SIGNAL: tuple[LeverKind, ...] = (
    "signal",
    "low_signal",
    "signal_itinerary",
    "low_istradamento",
)


@dataclass(frozen=True, eq=False)
class Lever:
    """One lever of the frame, and what it works."""

    id: LeverId
    kind: LeverKind
    works: tuple[str, ...]  # points, barriers, signals or routes, by its kind
    sides: Mapping[Position, tuple[Route, ...]]  # a or i -> the routes that it serves
    is_turned: bool = False  # an ACELI's, which nothing locks
    frees_a_key: bool = False  # its points are worked by hand, once it is reversed

    @property
    def positions(self) -> tuple[Position, ...]:
        if self.is_individual:
            return (Position.N, Position.AUTOMATIC, Position.R)
        if self.kind in TWO_POSITION:
            return (Position.N, Position.R)
        stops = (Position.AVANTI, Position.N, Position.INDIETRO)
        return tuple(stop for stop in stops if stop is Position.N or stop in self.sides)

    @property
    def is_individual(self) -> bool:
        return self.is_turned and self.kind in TWO_POSITION

    @property
    def drive(self) -> Fact[Position]:
        """What its points or barriers obey: a relay, the pointsman, or the lever itself."""
        is_indirect = self.is_individual or self.frees_a_key
        return facts.drive(self.id) if is_indirect else facts.lever(self.id)

    def key(self, effect: KeyKind) -> Key:
        """Its key that does what this one does on an ACE."""
        own = {it.effect: it for it in (KeyKind.TBD, KeyKind.TCD) if self.is_individual}
        return Key(own.get(effect, effect), self.id)

    @property
    def rest(self) -> Position:
        return Position.AUTOMATIC if self.is_individual else self.drive_at_rest

    @property
    def drive_at_rest(self) -> Position:
        return Position.R if self.kind == "barriers" else Position.N

    @property
    def routes(self) -> list[Route]:
        return [route for routes in self.sides.values() for route in routes]

    @property
    def points(self) -> list[ElementId]:
        return [ElementId(name) for name in self.works if self.kind == "points"]

    @property
    def barriers(self) -> list[BarrierId]:
        return [BarrierId(name) for name in self.works if self.kind == "barriers"]

    @property
    def signals(self) -> list[SignalId]:
        works_signals = self.kind in (*CLEARS_A_SIGNAL, "distant")
        return [SignalId(name) for name in self.works if works_signals]

    @property
    def stroke_time(self) -> int:
        """How long it waits in mid-stroke when nothing is wrong."""
        if self.frees_a_key:
            return parameters.POINTSMAN_TIMES["throw"]
        times = {"points": parameters.POINT_THROW_TIME, "barriers": parameters.BARRIER_TIME}
        return times.get(self.kind, 0)


@dataclass(frozen=True)
class Levers:
    """The levers of one frame, and which of them serve each route."""

    by_id: Mapping[LeverId, Lever]  # in order along the frame
    route_side: Mapping[Route, Side]  # the lever that locks the route
    signal_side: Mapping[Route, Side]  # the lever that clears its signal; on a mixed one, the same
    distant_side: Mapping[SignalId, Side]  # for each avviso that has a lever

    @cached_property
    def of_points(self) -> Mapping[ElementId, LeverId]:
        return {name: lever.id for lever in self.by_id.values() for name in lever.points}

    @cached_property
    def of_barrier(self) -> Mapping[BarrierId, LeverId]:
        return {name: lever.id for lever in self.by_id.values() for name in lever.barriers}

    def of_kind(self, *kinds: LeverKind) -> list[Lever]:
        return [lever for lever in self.by_id.values() if lever.kind in kinds]
