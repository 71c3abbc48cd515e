"""Makes the Dirigente's `Post` of a shift."""

from collections.abc import Sequence

from app.training.briefing import Permissions
from app.training.commands import Vocabulary, read_command
from app.training.lessons.film import StagedFilm, as_written, with_a_train
from app.training.lessons.progress import Danger, Film, LessonProgress
from app.training.post import FieldView, News
from app.training.shift import Shift
from interlocking.indications import Indications
from interlocking.model import Explainer, Glimpse, Outcome, facts
from interlocking.terms import (
    Command,
    Detection,
    ElementId,
    HazardArose,
    Mishap,
    SignalChanged,
    StateChanged,
)
from interlocking.truth import CabinView, as_seen, outlines, scene_of


class ShiftPost:
    """Keeps the shift to itself, and passes on only what the shift's permissions allow."""

    def __init__(self, shift: Shift) -> None:
        self.__shift = shift
        self.__view = CabinView(shift.railway)
        self.indications: Indications = self.__view
        self.briefing = shift.scenario.as_briefed
        self.notebook, self.vocabulary = shift.notebook, shift.vocabulary

    @property
    def permissions(self) -> Permissions:
        return self.__shift.permissions

    @property
    def now(self) -> int:
        return self.__shift.now

    @property
    def end(self) -> int:
        return self.__shift.end

    @property
    def is_over(self) -> bool:
        return self.__shift.is_over

    @property
    def all_trains_worked(self) -> bool:
        return self.__shift.all_trains_worked

    def run(self, command: Command) -> Outcome:
        outcome = self.__shift.run(command)
        return outcome if self.permissions.reasons else Outcome(outcome.ok)

    def news_since(self, bookmark: int) -> News:
        news = News([], set(), len(self.__shift.events))
        for time, happening in self.__shift.events.since(bookmark):
            if isinstance(happening, StateChanged):
                news.changed.update(self.__view.lamps.touched_by(happening.fact))
                if happening.fact.kind == "points" and self.permissions.detection_drawn:
                    news.changed.add(happening.fact)
            elif isinstance(happening, SignalChanged):
                news.changed.add(facts.signal(happening.signal))
            if seen := as_seen(happening):
                news.happenings.append((time, seen))
            elif isinstance(happening, HazardArose | Mishap) and self.permissions.reasons:
                news.happenings.append((time, happening))
        return news

    def explainer(self) -> Explainer | None:
        return self.__shift.railway.explainer if self.permissions.reasons else None

    def field_view(self) -> FieldView | None:
        if not self.permissions.field_view:
            return None
        railway = self.__shift.railway
        return FieldView(outlines(railway, unknown_too=False), railway.state, scene_of(railway))

    def glimpse(self) -> Glimpse | None:
        return self.__shift.glimpse

    def detection_of(self, points: ElementId) -> Detection | None:
        if not self.permissions.detection_drawn:
            return None
        return self.__shift.railway.state[facts.detection(points)]

    def lesson(self) -> LessonProgress | None:
        return self.__shift.lesson.progress() if self.__shift.lesson else None

    def go_on_with_lesson(self) -> None:
        if self.__shift.lesson:
            self.__shift.lesson.go_on()

    def film(self, danger: Danger, counterexample: Sequence[str] = ()) -> Film:
        station = self.briefing.station
        if danger.script:
            return StagedFilm(station, danger.without, as_written(danger.script))
        vocabulary = Vocabulary(self.vocabulary.frame, {})
        script = [read_command(line, vocabulary) for line in counterexample]
        staging = with_a_train(station.without(*danger.without), script)
        return StagedFilm(station, danger.without, staging)

    def wait_until(self, time: int) -> None:
        self.__shift.advance_to(time)

    def wait_for_event(self, limit: int) -> bool:
        return self.__shift.skip_to_next_event(limit).ok

    def note_demonstration(self) -> None:
        self.__shift.helps.add("demonstrated")
