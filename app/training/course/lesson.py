"""Follows a lesson's steps by what has really happened."""

from app.training.post import LessonProgress
from app.training.scenario import LessonStep
from app.training.shift import Shift
from app.training.triggers import ComesTo, Passes, Pointer, Reaches, Shows, Trigger, trigger_met_by
from interlocking.model import facts
from interlocking.terms import CommandDone, Fact, Status


def _ends_in_waiting(step: LessonStep) -> bool:
    awaits_arrival = isinstance(step.until, Reaches) and step.until.status is Status.READY
    return awaits_arrival and bool(step.marks)


def _subject_of(until: Trigger) -> Fact | None:
    match until:
        case Reaches(train) | Passes(train):
            return facts.train(train)
        case Shows(signal):
            return facts.signal(signal)
        case ComesTo(fact):
            return fact
        case _:
            return None


class Lesson:
    """A step done out of turn still counts, so no wrong move can leave a lesson stuck."""

    def __init__(self, shift: Shift) -> None:
        self._shift, self.steps = shift, shift.scenario.steps
        self.done = 0
        self._seen = 0
        self._done_early: set[int] = set()
        self._marks_met = [0] * len(self.steps)
        self._outline = tuple((step.say, _ends_in_waiting(step)) for step in self.steps)
        self.catch_up()

    @property
    def step(self) -> LessonStep | None:
        return self.steps[self.done] if self.done < len(self.steps) else None

    @property
    def mark(self) -> Fact | None:
        """The control to use next."""
        return next((it.control for it in self._marks_left()), None)

    def progress(self) -> LessonProgress:
        self.catch_up()
        step, control = self.step, self.mark
        if step is None:
            return LessonProgress(self.done, len(self.steps), None, None, False, self._outline)
        only_waits = _ends_in_waiting(step) and control is None
        subject = _subject_of(step.until) or control
        return LessonProgress(
            self.done, len(self.steps), step.say, control, only_waits, self._outline, subject
        )

    def _marks_left(self) -> list[Pointer]:
        return self.step.marks[self._marks_met[self.done] :] if self.step else []

    def catch_up(self) -> None:
        for _, happening in self._shift.events.since(self._seen):
            self._note(trigger_met_by(happening))
        self._seen = len(self._shift.events)
        while self.step and self._is_so(self.step):
            self.done += 1
        for control, until in self._marks_left():
            if until is None or self._shift.railway.state.get(control) != until:
                break
            self._marks_met[self.done] += 1

    def _note(self, met: Trigger | None) -> None:
        for index in range(self.done, len(self.steps)):
            if self.steps[index].until != met:
                continue
            if index == self.done or isinstance(met, Reaches | Passes):
                # A train that has got so far leaves nothing to do in the steps before.
                self.done = index + 1
                return
            if isinstance(met, CommandDone):
                self._done_early.add(index)
                return

    def _is_so(self, step: LessonStep) -> bool:
        railway = self._shift.railway
        match step.until:
            case Shows(signal, aspect):
                return railway.showing[signal].code is aspect
            case ComesTo(fact, state):
                return railway.state.get(fact) == state
        return self.done in self._done_early
