"""Judges how long the road was kept waiting."""

from collections.abc import Iterator

from app.training.marking_rules import Breach
from app.training.referee.evidence import Evidence, Judge
from app.training.referee.fault_history import FaultHistory
from app.training.times import LONGEST_SHIFT
from interlocking.parameters import MINUTE
from interlocking.terms import BarrierId, Happening, Position, Status
from interlocking.truth import Train
from interlocking.wording import Text

LONGEST_IDLE_CLOSURE = 3 * MINUTE
COSTS_AGAIN_AFTER = 10 * MINUTE
SET_IN_GOOD_TIME = 5 * MINUTE  # before a departure
_NOT_YET_OR_NO_LONGER = (Status.WAITING, Status.DEPARTED, Status.WRECKED)


class Barriers(Judge):
    """Counts the time for which each P.L. lever stands at N with nothing to call for it."""

    def __init__(self, evidence: Evidence, faults: FaultHistory) -> None:
        super().__init__(evidence)
        self._faults = faults
        self._closed_at: dict[BarrierId, int] = {}
        self._idle: dict[BarrierId, int] = {}  # so far in this closure
        self._idle_since: dict[BarrierId, int] = {}
        self._idle_until = LONGEST_SHIFT  # no happening marks the moment that a departure is near
        self._breaches: list[Breach] = []

    def look(self, happenings: list[Happening]) -> None:
        evidence = self.evidence
        for barrier, lever in evidence.station.levers.of_barrier.items():
            self._count(barrier)
            if evidence.notebook.levers.positions[lever] is not Position.N:
                self._breaches += self._closure_of(barrier)
                self._closed_at.pop(barrier, None)
                self._idle.pop(barrier, None)
                continue
            self._closed_at.setdefault(barrier, evidence.now)
            if not self._is_called_for(barrier):
                self._idle_since[barrier] = evidence.now
                self._idle_until = self._next_departure() - SET_IN_GOOD_TIME

    def _count(self, barrier: BarrierId) -> None:
        if (since := self._idle_since.pop(barrier, None)) is not None:
            until = min(self.evidence.now, self._idle_until)
            self._idle[barrier] = self._idle.get(barrier, 0) + max(until - since, 0)

    def _next_departure(self) -> int:
        """Of a train that stands waiting for its time, where a route is set."""
        evidence = self.evidence
        trains = evidence.traffic.about.values() if evidence.notebook.levers.locked_routes() else ()
        standing = (it for it in trains if it.status in (Status.READY, Status.ORDERED))
        times = (it.service.departure or 0 for it in standing)
        return min(
            (it for it in times if it > evidence.now + SET_IN_GOOD_TIME), default=2 * LONGEST_SHIFT
        )

    def _is_called_for(self, barrier: BarrierId) -> bool:
        """A vehicle or a fault holds it; or a train has its route set, or is in trouble."""
        evidence = self.evidence
        if any(map(evidence.is_dark, evidence.station.plan.barriers[barrier].circuits)):
            return True
        is_free_practice = evidence.scenario.duration is None
        has_train = any(map(self._may_soon_move, evidence.traffic.about.values()))
        is_locked = any(
            barrier in route.barriers for route in evidence.notebook.levers.locked_routes()
        )
        is_troubled = any(spell.ended is None for spell in self._faults.noticed())
        if is_locked:
            return has_train or is_free_practice or bool(evidence.notebook.ground.errands)
        return has_train and is_troubled

    def _may_soon_move(self, train: Train) -> bool:
        service = train.service
        is_booked_to_stand = self.evidence.now < (service.departure or 0) - SET_IN_GOOD_TIME
        if train.status in (Status.READY, Status.ORDERED) and is_booked_to_stand:
            return bool(service.leaves)
        return train.status not in _NOT_YET_OR_NO_LONGER

    def _closure_of(self, barrier: BarrierId) -> list[Breach]:
        if (idle := self._idle.get(barrier, 0)) <= LONGEST_IDLE_CLOSURE:
            return []
        text = Text(
            "P.L. {barrier} was kept closed {minutes} minutes for no train",
            barrier=barrier,
            minutes=idle // MINUTE,
        )
        share = 1 + idle // COSTS_AGAIN_AFTER
        return [Breach(self._closed_at[barrier], "barriers_down_too_long", text, share)]

    def at_the_end(self) -> Iterator[Breach]:
        self.look([])
        yield from self._breaches
        for barrier in self._closed_at:
            yield from self._closure_of(barrier)
