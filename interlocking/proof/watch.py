"""Watches a running railway for the hazards that the prover rules out."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.ace.levers import TWO_POSITION, Lever
from interlocking.logic.guards import AnyOf
from interlocking.logic.network import Change
from interlocking.plan.route import Route
from interlocking.proof.properties import Hazard, Hazards
from interlocking.vocabulary.fact import Fact, State
from interlocking.vocabulary.ids import LeverId
from interlocking.vocabulary.states import Position


def starts_its_machine(lever: Lever, source: str, dest: str) -> bool:
    """Whether this move of a lever starts points, or opens barriers."""
    if lever.kind == "points":
        return Position(dest).is_mid_stroke
    return lever.kind == "barriers" and (source, dest) == ("N", "R")


class _Feared(NamedTuple):
    hazards: list[Hazard]
    reads: frozenset[Fact]


class Watch:
    def __init__(self, frame: Frame) -> None:
        self._station = frame.station
        self._hazards = Hazards(frame)
        self._of_route: dict[Route, _Feared] = {}
        self._of_lever: dict[Lever, list[Hazard]] = {}
        self._present: dict[Route, list[Hazard]] = {}

    def warm_up(self) -> Iterator[None]:
        for route in self._station.routes.values():
            self._feared_on(route)
            yield
        for lever in self._station.levers.by_id.values():
            if lever.kind in TWO_POSITION:
                self._feared_at(lever)
                yield

    def _feared_on(self, route: Route) -> _Feared:
        if route not in self._of_route:
            hazards = list(self._hazards.of_route(route))
            reads = frozenset(AnyOf(tuple(it.present for it in hazards)).facts())
            self._of_route[route] = _Feared(hazards, reads)
        return self._of_route[route]

    def _feared_at(self, lever: Lever) -> list[Hazard]:
        if lever not in self._of_lever:
            self._of_lever[lever] = list(self._hazards.at_throw(lever))
        return self._of_lever[lever]

    def at_move(self, change: Change, state: State) -> Iterator[Hazard]:
        """Ask before the field has answered the lever, while the signals still show as they did."""
        lever = self._station.levers.by_id[LeverId(change.fact.id)]
        if starts_its_machine(lever, change.old, change.new):
            yield from (it for it in self._feared_at(lever) if it.present.holds(state))

    def at_rest(self, shown: Iterable[Route], changed: set[Fact], state: State) -> list[Hazard]:
        """The hazards that have newly arisen, now that everything has settled."""
        before, self._present, new = self._present, {}, []
        for route in dict.fromkeys(shown):
            hazards, reads = self._feared_on(route)
            if route in before and reads.isdisjoint(changed):
                self._present[route] = before[route]
            else:
                self._present[route] = [it for it in hazards if it.present.holds(state)]
                new += [it for it in self._present[route] if it not in before.get(route, ())]
        return new
