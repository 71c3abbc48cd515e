"""What the cabin is told of a lesson. Nothing here leads to the field."""

from enum import Enum, auto
from typing import NamedTuple, Protocol

from app.training.marking_rules import RuleId
from interlocking.model import Outcome, Scene
from interlocking.terms import Command, Fact
from interlocking.wording import Bilingual, Phrase, Text


class Phase(Enum):
    """What a lesson wants of the pupil at this moment."""

    READING = auto()
    QUESTION = auto()
    DANGER = auto()
    DOING = auto()  # a move that the step names
    WAITING = auto()  # for the railway
    OPEN = auto()  # whatever brings the step's `until` about
    TASK_SET = auto()
    TASK = auto()
    FINISHED = auto()

    @property
    def is_talk(self) -> bool:
        """It ends on a button of the lesson, and not on anything that the railway does."""
        return self in (Phase.READING, Phase.QUESTION, Phase.DANGER, Phase.TASK_SET)


class Answer(NamedTuple):
    """One answer to a question, with the reason why it is right or wrong."""

    words: Bilingual
    why: Bilingual
    is_right: bool


class Question(NamedTuple):
    """`rule` is the referee's rule that it is about, if there is one."""

    answers: tuple[Answer, ...]
    rule: RuleId | None = None


class Danger(NamedTuple):
    """A mishap to show: the prover's for some locks taken out, or the author's own script."""

    without: tuple[str, ...] = ()
    script: tuple[Command, ...] = ()


class Moment(NamedTuple):
    """A place in a shift: its time, and how many commands had been given."""

    t: int
    commands: int


class SlipKind(Enum):
    """How the pupil has left the lesson's way."""

    UNASKED = auto()
    EARLY = auto()  # the lesson will ask for it, but has not yet
    BLOCKED = auto()  # what the step asks for has been refused
    FINDING = auto()  # the referee's, in the task


class Slip(NamedTuple):
    """A wrong move, and the moment to which taking it back returns."""

    kind: SlipKind
    command: Command | None
    back_to: Moment
    why: Phrase | None = None  # the author's reason, or the referee's

    @property
    def stops_the_lesson(self) -> bool:
        return self.kind in (SlipKind.UNASKED, SlipKind.EARLY)


class Page(NamedTuple):
    """The words of one step, so that room can be kept for the longest."""

    words: Bilingual
    answers: tuple[Bilingual, ...] = ()


class LessonProgress(NamedTuple):
    """Where the pupil has got to in a lesson."""

    done: int
    pages: tuple[Page, ...]
    phase: Phase
    words: Bilingual | None = None  # of the present step; None once all are done
    control: Fact | None = None  # to use next
    subject: Fact | None = None  # the train or the device that the step speaks of
    asked: Command | None = None
    is_to_be_refused: bool = False  # he is asked to try a move, so as to meet its lock
    awaited: Text | None = None
    question: Question | None = None
    danger: Danger | None = None
    slip: Slip | None = None
    is_his_turn: bool = False  # an open step waits for a move of his, and not for a train
    since: int = 0  # when the lesson last moved on
    can_skip_to_task: bool = False
    task_began: Moment | None = None

    @property
    def steps(self) -> int:
        return len(self.pages)

    @property
    def is_guided(self) -> bool:
        """The lesson, and not the built-in Dirigente, knows what is to be done."""
        return self.phase not in (Phase.OPEN, Phase.TASK, Phase.FINISHED)

    @property
    def is_astray(self) -> bool:
        """A wrong move stands, and the lesson will not go on until it is undone."""
        return bool(self.slip and self.slip.stops_the_lesson)

    @property
    def needs_the_pupil(self) -> bool:
        return self.phase.is_talk or self.phase is Phase.DOING or self.is_astray


class Film(Protocol):
    """A script played on a railway of its own, which has nothing to do with the shift's."""

    subject: Fact | None  # for the camera
    deed: tuple[Command, Outcome] | None  # the latest command

    @property
    def mishap(self) -> Text | None: ...

    @property
    def is_over(self) -> bool: ...

    def scene(self) -> Scene: ...

    def play(self, real_time: int) -> None:
        """Goes on by so many milliseconds of the viewer's time."""

    def again(self, with_the_locks: bool = False) -> "Film": ...
