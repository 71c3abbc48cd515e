"""The part of a timeline from which the outside view is replayed: vehicles, blades and barriers."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from operator import itemgetter
from typing import NamedTuple

from pydantic import BaseModel, ConfigDict

from interlocking.indications import Outline
from interlocking.model import (
    Detail,
    DetailKind,
    Makeup,
    Passage,
    Plan,
    Rake,
    Scene,
    Showing,
    Track,
)
from interlocking.parameters import SECOND
from interlocking.terms import BarrierId, ElementId, Errand, Job, SignalId, Stroke

_time = itemgetter(0)
_SLACK = 0.1  # metres, since marks are rounded
_LONGEST_RAKE = 100_000  # metres: a record is a file, and may say anything


class Mark(NamedTuple):
    """The head's place and speed. Between two marks a train's acceleration is steady."""

    time: int
    head: float
    speed: float


def head_between(before: Mark, after: Mark, time: int) -> float:
    share = (time - before.time) / (after.time - before.time)
    seconds = (after.time - before.time) / SECOND
    sag = (after.speed - before.speed) * seconds * share * (1 - share) / 2
    return before.head + (after.head - before.head) * share - sag


class Journey(BaseModel):
    """Some vehicles, for as long as they stayed coupled alike and faced one way."""

    model_config = ConfigDict(defer_build=True, allow_inf_nan=False)

    makeup: Makeup
    start: float  # on their odometer, of the first passage
    path: list[tuple[ElementId, int]]  # each element, and which of its passages
    marks: list[Mark]
    until: int | None = None

    def rake_at(self, time: int, track: Track) -> Rake | None:
        count = bisect_right(self.marks, time, key=_time)
        if not count or (self.until is not None and time >= self.until):
            return None
        before, *after = self.marks[count - 1 : count + 1]
        head = head_between(before, after[0], time) if after else before.head
        steps, start = [], self.start
        for name, index in self.path:
            element = track.elements.get(name)
            if element is None or not 0 <= index < len(element.passages):
                return None
            if start - _SLACK <= head <= start + element.length + self.makeup.length + _SLACK:
                steps.append((element.passages[index], start))
            start += element.length
        is_sound = steps and 0 < self.makeup.length <= _LONGEST_RAKE
        return Rake(self.makeup, tuple(steps), head) if is_sound else None


class FieldTimeline(BaseModel):
    """Only changes are kept. What it names but the plan lacks is passed over."""

    model_config = ConfigDict(defer_build=True, allow_inf_nan=False)

    blades: dict[ElementId, list[Stroke]] = {}
    booms: dict[BarrierId, list[Stroke]] = {}
    details: dict[DetailKind, dict[str, list[int]]] = {}  # when each came, went, came again...
    errands: list[tuple[int, Job | None, str]] = []  # the pointsman's, and where
    journeys: list[Journey] = []

    def scene_at(self, time: int, plan: Plan, showing: Mapping[SignalId, Showing]) -> Scene:
        rakes = (it.rake_at(time, plan.track) for it in self.journeys)
        return Scene(
            {name: _share_at(self.blades.get(name, []), time) for name in plan.track.points},
            {name: _share_at(self.booms.get(name, []), time) for name in plan.barriers},
            {name: shown for name, shown in showing.items() if name in plan.signals},
            frozenset(self._details_at(time, plan)),
            tuple(filter(None, rakes)),
            self._errand_at(time, plan),
        )

    def outlines_at(self, time: int, track: Track) -> list[Outline]:
        """Every train and wagon, as the panel draws them."""
        rakes = filter(None, (it.rake_at(time, track) for it in self.journeys))
        return [Outline(it.makeup.name, it.makeup.is_train, tuple(_extents(it))) for it in rakes]

    def _details_at(self, time: int, plan: Plan) -> Iterator[Detail]:
        for kind, histories in self.details.items():
            for name, times in histories.items():
                if bisect_right(times, time) % 2 and (kind != "guard" or name in plan.barriers):
                    yield kind, name

    def _errand_at(self, time: int, plan: Plan) -> Errand | None:
        count = bisect_right(self.errands, time, key=_time)
        _, job, place = self.errands[count - 1] if count else (0, None, "")
        is_at_a_circuit = job in (Job.LOOK, Job.CLEAR)
        track = plan.track
        places = (
            plan.barriers
            if job is Job.GUARD
            else track.circuits
            if is_at_a_circuit
            else track.points
        )
        return next((Errand(job, it) for it in places if it == place), None) if job else None


def _extents(rake: Rake) -> Iterator[tuple[Passage, float, float]]:
    for passage, begins in rake.steps:
        start = max(rake.head - rake.makeup.length - begins, 0)
        end = min(rake.head - begins, passage.element.length)
        if start < end:
            yield passage, start, end


def _share_at(strokes: list[Stroke], time: int) -> float:
    count = bisect_right(strokes, time, key=_time)
    return strokes[count - 1].at(time) if count else 0.0
