"""Watches the field while a shift is worked again, and keeps what a replay of the view needs."""

from app.training.records.timeline_field import FieldTimeline, Journey, Mark, head_between
from interlocking.model import Detail
from interlocking.terms import BarrierId, ElementId, Errand, Fact, Stroke
from interlocking.truth import Consist, Railway, consists_of, details_of, makeup_of

TOLERANCE = 0.05  # metres: a mark that is foreseen so closely is dropped


class FieldCapture:
    """`look` must be called at every instant at which anything has happened."""

    def __init__(self, railway: Railway) -> None:
        self._railway = railway
        self.timeline = FieldTimeline()
        self._followed: dict[Consist, _Follower] = {}
        self._strokes: dict[Fact, Stroke] = {}
        self._details: set[Detail] = set()
        self._errand: Errand | None = None

    def look(self) -> None:
        self._note_strokes()
        self._note_details()
        self._note_vehicles()

    def finish(self) -> None:
        """Trains that are still running need a mark for where they had got to."""
        for follower in self._followed.values():
            follower.mark(self._railway.now)

    def _note_strokes(self) -> None:
        for fact, stroke in self._railway.lineside.strokes.items():
            if self._strokes.get(fact) is not stroke:
                self._strokes[fact] = stroke
                kept = stroke._replace(start=round(stroke.start, 3))
                if fact.kind == "blades":
                    self.timeline.blades.setdefault(ElementId(fact.id), []).append(kept)
                else:
                    self.timeline.booms.setdefault(BarrierId(fact.id), []).append(kept)

    def _note_details(self) -> None:
        now, details = self._railway.now, set(details_of(self._railway))
        for kind, name in sorted(details ^ self._details):
            self.timeline.details.setdefault(kind, {}).setdefault(name, []).append(now)
        self._details = details
        if (errand := self._railway.pointsman.errand) != self._errand:
            self._errand = errand
            self.timeline.errands.append(
                (now, errand.job, errand.place) if errand else (now, None, "")
            )

    def _note_vehicles(self) -> None:
        railway, present = self._railway, consists_of(self._railway)
        for consist, follower in list(self._followed.items()):
            is_the_same = (
                consist in present and makeup_of(railway, consist) == follower.journey.makeup
            )
            if not (is_the_same and follower.follow(railway.now)):
                follower.mark(railway.now)
                follower.journey.until = railway.now
                del self._followed[consist]
        for consist in present:
            if consist not in self._followed:
                self._followed[consist] = _Follower(railway, consist)
                self.timeline.journeys.append(self._followed[consist].journey)


class _Follower:
    """Writes one journey."""

    def __init__(self, railway: Railway, consist: Consist) -> None:
        self._consist, self._phase = consist, consist.phase
        self._last_step = consist.steps[0]
        self._dropped: list[Mark] = []  # since the last mark but one
        passage, start = self._last_step
        first = (passage.element.id, passage.element.passages.index(passage))
        self.journey = Journey(
            makeup=makeup_of(railway, consist), start=start, path=[first], marks=[]
        )
        self.mark(railway.now)
        self.follow(railway.now)

    def follow(self, now: int) -> bool:
        """False if the vehicles have been put somewhere else."""
        steps = list(self._consist.steps)
        if self._last_step not in steps:
            return False
        for passage, _ in steps[steps.index(self._last_step) + 1 :]:
            self.journey.path.append((passage.element.id, passage.element.passages.index(passage)))
        self._last_step = steps[-1]
        if self._consist.phase is not self._phase:
            self.mark(now)
            self._phase = self._consist.phase
            self.mark(now)
        return True

    def mark(self, now: int) -> None:
        head, speed = self._phase.at(now)
        new, marks = Mark(now, round(head, 2), round(speed, 3)), self.journey.marks
        if marks and marks[-1] == new:
            return
        if len(marks) > 1 and self._can_do_without(marks[-2], [*self._dropped, marks[-1]], new):
            self._dropped.append(marks.pop())
        else:
            self._dropped.clear()
        marks.append(new)

    @staticmethod
    def _can_do_without(before: Mark, between: list[Mark], after: Mark) -> bool:
        """Only if they all lie on one steady acceleration."""
        if not before.time < between[-1].time < after.time:
            return False
        rate = (after.speed - before.speed) / (after.time - before.time)
        return all(
            abs(head_between(before, after, it.time) - it.head) < TOLERANCE
            and abs(before.speed + rate * (it.time - before.time) - it.speed) < 0.01
            for it in between
        )
