"""Follows a lesson's steps by what has really happened."""

from app.training.scenario import LessonStep
from app.training.shift import Shift
from app.training.triggers import Pointer
from interlocking.events import Event
from interlocking.logic.guards import Fact


class Lesson:
    """A step done out of turn still counts, so no wrong move can leave a lesson stuck."""

    def __init__(self, shift: Shift) -> None:
        self._shift, self.steps = shift, shift.scenario.steps
        self.done = 0
        self._seen = 0
        self._happened: set[int] = set()
        self._marks_met = [0] * len(self.steps)
        self.catch_up()

    @property
    def step(self) -> LessonStep | None:
        return self.steps[self.done] if self.done < len(self.steps) else None

    @property
    def mark(self) -> Fact | None:
        """The control to use next."""
        return next((it.control for it in self._marks_left()), None)

    @property
    def only_waits(self) -> bool:
        """The step's levers have all been pulled, and its train has yet to arrive."""
        step = self.step
        awaits_arrival = step and step.marks and step.until.data.get("status") == "ready"
        return bool(awaits_arrival) and self.mark is None

    def _marks_left(self) -> list[Pointer]:
        return self.step.marks[self._marks_met[self.done] :] if self.step else []

    def catch_up(self) -> None:
        for event in self._shift.events.since(self._seen):
            self._note(event)
        self._seen = len(self._shift.events)
        while self.step and self._is_so(self.step):
            self.done += 1
        for control, until in self._marks_left():
            if until is None or self._shift.railway.state.get(control) != until:
                break
            self._marks_met[self.done] += 1

    def _note(self, event: Event) -> None:
        for index in range(self.done, len(self.steps)):
            until = self.steps[index].until
            if until.matches(event) and (index == self.done or until.happens_once):
                # A train that has got so far leaves nothing to do in the steps before.
                self.done = index + 1 if until.kind != "done" or index == self.done else self.done
                self._happened.add(index)
                break

    def _is_so(self, step: LessonStep) -> bool:
        railway, until = self._shift.railway, step.until
        if until.kind == "signal":
            return railway.showing[until.id].code == until.data["state"]
        state = railway.state.get(Fact(until.kind, until.id))
        return self.done in self._happened or (
            state is not None and state == until.data.get("state")
        )
