"""The Dirigente's post: all of a shift that the cabin and the built-in Dirigente are handed."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from app.training.briefing import Briefing, Permissions
from app.training.commands.vocabulary import Vocabulary
from app.training.lessons.progress import Danger, Film, LessonProgress
from app.training.notebook import Notebook
from interlocking.indications import Indications, Outline
from interlocking.model import Explainer, Glimpse, Outcome, Scene
from interlocking.terms import Command, Detection, ElementId, Fact, Happening, State


class News(NamedTuple):
    """What has reached the cabin since it last asked."""

    happenings: list[tuple[int, Happening]]
    changed: set[Fact]  # the levers, lamps and signals to look at again
    bookmark: int  # from which to ask next time


class FieldView(NamedTuple):
    """The truth, for the aids of a shift in which it can give nothing away."""

    vehicles: list[Outline]
    state: State
    scene: Scene


class Post(Protocol):
    """It gives indications and takes commands. No type that it names leads to the field."""

    briefing: Briefing
    indications: Indications
    notebook: Notebook
    vocabulary: Vocabulary

    @property
    def permissions(self) -> Permissions: ...

    @property
    def now(self) -> int: ...

    @property
    def end(self) -> int: ...

    @property
    def is_over(self) -> bool: ...

    @property
    def all_trains_worked(self) -> bool: ...

    def run(self, command: Command) -> Outcome:
        """A refusal has its causes only if the shift permits reasons."""

    def news_since(self, bookmark: int) -> News: ...

    def explainer(self) -> Explainer | None:
        """None unless the shift permits reasons."""

    def field_view(self) -> FieldView | None:
        """None unless the shift permits it."""

    def detection_of(self, points: ElementId) -> Detection | None:
        """None unless the shift permits it to be drawn."""

    def glimpse(self) -> Glimpse | None:
        """What the pointsman saw as he made his latest report. Every shift permits it."""

    def lesson(self) -> LessonProgress | None: ...

    def go_on_with_lesson(self) -> None:
        """Its present step has been read, answered or seen."""

    def film(self, danger: Danger, counterexample: Sequence[str] = ()) -> Film:
        """A danger with no script of its own is staged from the prover's."""

    def wait_until(self, time: int) -> None: ...

    def wait_for_event(self, limit: int) -> bool:
        """False if nothing that he would notice happened by then."""

    def note_demonstration(self) -> None:
        """The record must say that the built-in Dirigente had a hand in the shift."""
