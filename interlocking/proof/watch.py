"""Watches a running railway for the hazards that the prover rules out."""

from collections.abc import Iterable, Iterator

from interlocking.frame.frame import Frame
from interlocking.logic.guards import State
from interlocking.logic.network import Change
from interlocking.plan.levers import Lever
from interlocking.plan.route import Route
from interlocking.proof.properties import Hazard, Hazards


def starts_its_machine(lever: Lever, source: str, dest: str) -> bool:
    """Whether this move of a lever starts points, or opens barriers."""
    if lever.kind == "points":
        return dest.startswith("mid")
    return lever.kind == "barriers" and (source, dest) == ("N", "R")


class Watch:
    def __init__(self, frame: Frame) -> None:
        self._levers = frame.station.levers.by_id
        self._hazards = Hazards(frame)
        self._of_route: dict[Route, list[Hazard]] = {}
        self._of_lever: dict[Lever, list[Hazard]] = {}
        self._present: set[Hazard] = set()

    def at_move(self, change: Change, state: State) -> Iterator[Hazard]:
        """Ask before the field has answered the lever, while the signals still show as they did."""
        lever = self._levers[change.fact.id]
        if starts_its_machine(lever, change.old, change.new):
            if lever not in self._of_lever:
                self._of_lever[lever] = list(self._hazards.at_throw(lever))
            yield from (it for it in self._of_lever[lever] if it.present.holds(state))

    def at_rest(self, shown: Iterable[Route], state: State) -> list[Hazard]:
        """The hazards that have newly arisen, now that everything has settled."""
        present = []
        for route in shown:
            if route not in self._of_route:
                self._of_route[route] = list(self._hazards.of_route(route))
            present += [it for it in self._of_route[route] if it.present.holds(state)]
        new = [hazard for hazard in present if hazard not in self._present]
        self._present = set(present)
        return new
