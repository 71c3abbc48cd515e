"""A lesson's steps, and how they are read from a scenario. docs/scenarios.md is their manual."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Annotated, NamedTuple, TypeVar

from pydantic import BeforeValidator, Field

from app.training.commands import Vocabulary, read_command
from app.training.lessons.conditions import Condition, Lapse, StrokesEnd, read_condition
from app.training.lessons.progress import Answer, Danger, Page, Phase, Question
from app.training.marking_rules import RULES
from app.training.triggers import ComesTo, Pointer, Trigger, control_for, read_marks
from interlocking.inputs import NO_WORDS, BadValueError, Document, Entry, KeyPath, Words, unknown
from interlocking.terms import Command, CommandDone, DirigenteCommand, Fact, MoveLever, Wait
from interlocking.wording import Bilingual, Text

MOST_LINES = 200
MOST_ANSWERS = 5
Read = TypeVar("Read")
Line = Annotated[str, Field(min_length=1, max_length=200)]
Lines = Annotated[
    list[Line],
    BeforeValidator(lambda value: [value] if isinstance(value, str) else value),
    Field(max_length=MOST_LINES),
]


class AnswerEntry(Entry):
    """One answer to a question, as the file has it."""

    say: Words
    why: Words = NO_WORDS
    right: bool = False


class MistakeEntry(Entry):
    """A wrong move that the author has foreseen."""

    do: Line
    why: Words


class StepEntry(Entry):
    """One step of a lesson, as the file has it."""

    say: Words
    when: Line | None = None
    do: Lines = []
    until: Line | None = None
    mark: Annotated[str, Field(max_length=200)] = ""
    mistakes: list[MistakeEntry] = Field(default=[], max_length=MOST_LINES)
    answers: list[AnswerEntry] = Field(default=[], max_length=MOST_ANSWERS)
    rule: Line | None = None
    without: Lines = []
    film: Lines = []
    task: bool = False


class Act(NamedTuple):
    """A move that a step asks for."""

    command: Command
    is_to_be_refused: bool = False


class Await(NamedTuple):
    """Something that the railway must do first. A precondition keeps the step's words back."""

    condition: Condition
    is_a_precondition: bool = False


class Open(NamedTuple):
    """An end that the pupil may reach in any way."""

    until: Trigger


Part = Act | Await | Open


class LessonStep(NamedTuple):
    """What a lesson says, and what must then be done, answered or waited for."""

    say: Bilingual
    parts: tuple[Part, ...]
    marks: list[Pointer]
    talk: Phase | None = None  # for a step that ends on a button of the lesson
    question: Question | None = None
    danger: Danger | None = None
    mistakes: tuple[tuple[Command, Bilingual], ...] = ()

    @property
    def page(self) -> Page:
        answers = self.question.answers if self.question else ()
        return Page(self.say, tuple(it.words for it in answers))


def read_steps(
    entries: list[StepEntry], vocabulary: Vocabulary, document: Document
) -> Iterator[LessonStep]:
    names_its_moves = any(entry.do for entry in entries)
    for index, entry in enumerate(entries):
        reader = _StepReader(entry, ("steps", index), vocabulary, document)
        if entry.task and index < len(entries) - 1:
            reader.complain("task", Text("the task must be the last step"))
        yield reader.step(names_its_moves)


def is_the_pupils_doing(until: Condition) -> bool:
    match until:
        case CommandDone() | ComesTo(Fact("lever" | "Mr" | "Mc")):
            return True
    return False


class _StepReader:
    """Reads one step, and complains of each mistake at its key."""

    def __init__(
        self, entry: StepEntry, path: KeyPath, vocabulary: Vocabulary, document: Document
    ) -> None:
        self._entry, self._path, self._document = entry, path, document
        self._vocabulary = vocabulary

    def complain(self, key: str, cause: Text, *within: int | str) -> None:
        self._document.complain((*self._path, key, *within), cause)

    def _read(
        self, read: Callable[[str, Vocabulary], Read], line: str | None, key: str, *at: int | str
    ) -> Read | None:
        try:
            return read(line, self._vocabulary) if line else None
        except BadValueError as error:
            self.complain(key, error.cause, *at)
            return None

    def step(self, names_its_moves: bool) -> LessonStep:
        entry = self._entry
        self._check_it_is_of_one_kind()
        marks = self._read(read_marks, entry.mark, "mark") or []
        parts = list(self._parts(marks, names_its_moves))
        ends = (part.until for part in parts if isinstance(part, Open))
        usual = [Pointer(control) for until in ends if (control := control_for(until))]
        mistakes = (
            (self._read(_read_move, it.do, "mistakes", index, "do"), it.why)
            for index, it in enumerate(entry.mistakes)
        )
        return LessonStep(
            entry.say,
            tuple(parts),
            marks or usual,
            self._talk(),
            self._question() if entry.answers else None,
            self._danger() if entry.without or entry.film else None,
            tuple((move, why) for move, why in mistakes if move),
        )

    def _check_it_is_of_one_kind(self) -> None:
        entry = self._entry
        kinds = {
            "do" if entry.do else "until": entry.do or entry.until,
            "answers": entry.answers,
            "without" if entry.without else "film": entry.without or entry.film,
            "task": entry.task,
        }
        keys = [key for key, value in kinds.items() if value]
        if len(keys) > 1:
            cause = Text(
                'a step cannot have both "{one}" and "{other}"', one=keys[0], other=keys[1]
            )
            self.complain(keys[1], cause)
        for key, value, owner, has_owner in (
            ("rule", entry.rule, "answers", entry.answers),
            ("mistakes", entry.mistakes, "do", entry.do),
        ):
            if value and not has_owner:
                self.complain(key, Text('"{one}" needs "{other}"', one=key, other=owner))

    def _talk(self) -> Phase | None:
        entry = self._entry
        if entry.do or entry.until:
            return None
        if entry.answers:
            return Phase.QUESTION
        if entry.without or entry.film:
            return Phase.DANGER
        return Phase.TASK_SET if entry.task else Phase.READING

    def _parts(self, marks: list[Pointer], names_its_moves: bool) -> Iterator[Part]:
        entry = self._entry
        if condition := self._read(read_condition, entry.when, "when"):
            yield Await(condition, is_a_precondition=True)
        parts = [self._read(_read_part, line, "do", index) for index, line in enumerate(entry.do)]
        yield from filter(None, parts)
        if any(isinstance(it, Act) and isinstance(it.command, MoveLever) for it in parts):
            yield Await(StrokesEnd())
        if not (until := self._read(read_condition, entry.until, "until")):
            return
        is_his_to_do = is_the_pupils_doing(until) or any(mark.until for mark in marks)
        if entry.do or not isinstance(until, Trigger) or (names_its_moves and not is_his_to_do):
            yield Await(until)
        else:
            yield Open(until)

    def _question(self) -> Question:
        entry = self._entry
        rights = sum(it.right for it in entry.answers)
        if not 0 < rights < len(entry.answers):
            self.complain("answers", Text("a question needs a right answer and a wrong one"))
        for index, answer in enumerate(entry.answers):
            if not answer.say.en:
                self.complain("answers", Text("an answer needs words"), index, "say")
            elif not (answer.right or answer.why.en):
                self.complain("answers", Text('a wrong answer needs its "why"'), index, "say")
        rule = next((name for name in RULES if name == entry.rule), None)
        if entry.rule and not rule:
            self.complain("rule", unknown(Text("rule"), entry.rule, RULES))
        return Question(tuple(Answer(it.say, it.why, it.right) for it in entry.answers), rule)

    def _danger(self) -> Danger:
        entry, frame = self._entry, self._vocabulary.frame
        for index, lock in enumerate(entry.without):
            if lock not in (known := [*frame.station.lock_ids, *frame.station.removed]):
                self.complain("without", unknown(Text("lock"), lock, known), index)
        own = Vocabulary(frame, {})  # a film has only the trains that it offers itself
        script = [
            self._read(lambda line, _: read_command(line, own), line, "film", index)
            for index, line in enumerate(entry.film)
        ]
        return Danger(tuple(entry.without), tuple(filter(None, script)))


def _read_move(line: str, vocabulary: Vocabulary) -> Command:
    command = read_command(line, vocabulary)
    if not isinstance(command, DirigenteCommand):
        raise BadValueError(Text('"{word}" is not a command of the Dirigente', word=command))
    return replace(command, spelling="")


def _read_part(line: str, vocabulary: Vocabulary) -> Part:
    first, _, rest = " ".join(line.split()).partition(" ")
    match first.lower():
        case "until":
            return Await(read_condition(rest, vocabulary))
        case "try":
            return Act(_read_move(rest, vocabulary), is_to_be_refused=True)
        case "wait" if isinstance(wait := read_command(line, vocabulary), Wait):
            return Await(Lapse(wait.time))
    return Act(_read_move(line, vocabulary))
