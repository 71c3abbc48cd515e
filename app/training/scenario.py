"""A scenario: a station, a stretch of the day, and its trains. docs/scenarios.md is its manual."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from app.training.booked_meetings import MeetingEntry, read_meetings
from app.training.briefing import Briefing
from app.training.commands import Vocabulary, read_command
from app.training.handover import HandoverEntry, read_handover
from app.training.lessons.steps import LessonStep, StepEntry, read_steps
from app.training.marking_rules import PASS_MARK, RULES
from app.training.times import DAY, TimeOfDay
from app.training.timetable import MOST_TRAINS, TrainEntry, read_services
from app.training.triggers import Trigger, read_trigger
from interlocking.inputs import (
    NO_WORDS,
    AnyCase,
    BadValueError,
    CircuitName,
    Document,
    Entry,
    KeyPath,
    Name,
    Words,
    unknown,
)
from interlocking.model import Outcome, Station, frame_of
from interlocking.parameters import MINUTE, REPAIR_TIME, SECOND
from interlocking.terms import Command, EndId, InstructorCommand, Meeting, StartFault
from interlocking.truth import Railway, carry_out
from interlocking.wording import Text

MOST_EVENTS = 1000


class EventEntry(Entry):
    """An instructor's command, and when it is given."""

    do: Annotated[str, Field(min_length=1, max_length=500)]
    at: TimeOfDay | None = None
    when: Annotated[str, Field(max_length=200)] | None = None
    after: Annotated[float, Field(ge=0, le=86_400)] = 0


class MarkingEntry(Entry):
    """The [marking] table."""

    pass_mark: Annotated[int, Field(ge=0, le=100)] = PASS_MARK
    weights: dict[Name, Annotated[int, Field(ge=0, le=100)]] = {}


class ScenarioEntry(Entry):
    """The whole file."""

    format: Literal[1]
    station: Annotated[str, Field(min_length=1, max_length=500)]
    kind: Annotated[Literal["lesson", "drill", "exam"], AnyCase] = "drill"
    title: Words
    briefing: Words = NO_WORDS
    start: TimeOfDay
    end: TimeOfDay
    trains: list[TrainEntry] = Field(default=[], max_length=MOST_TRAINS)
    meetings: list[MeetingEntry] = Field(default=[], max_length=MOST_TRAINS)
    block: Annotated[Literal["assistant", "manual"], AnyCase] = "assistant"
    repair_minutes: Annotated[float, Field(ge=0, le=1440)] = REPAIR_TIME / MINUTE
    levers: dict[Name, Name] = {}
    wagons: list[CircuitName] = []
    handover: HandoverEntry | None = None
    events: list[EventEntry] = Field(default=[], max_length=MOST_EVENTS)
    marking: MarkingEntry = MarkingEntry()
    steps: list[StepEntry] = Field(default=[], max_length=MOST_EVENTS)


class Cue(NamedTuple):
    """An instructor's command, to be given at a time or some time after a trigger."""

    command: InstructorCommand
    time: int
    trigger: Trigger | None = None


@dataclass(frozen=True)
class Scenario(Briefing):
    """A briefing, with what will go wrong and how the shift is marked."""

    repair_time: int = REPAIR_TIME
    setup: tuple[Command, ...] = ()  # what makes the starting state
    cues: tuple[Cue, ...] = ()
    steps: tuple[LessonStep, ...] = ()
    weights: Mapping[str, int] = field(default_factory=dict)
    source: str = ""  # the text of its file
    station_name: str = ""  # a shipped id, or a path
    no_room_at: Mapping[Meeting, tuple[EndId, ...]] = field(default_factory=dict, kw_only=True)

    @property
    def has_faults(self) -> bool:
        return any(isinstance(cue.command, StartFault) for cue in self.cues)

    @property
    def as_briefed(self) -> Briefing:
        return Briefing(**{it.name: getattr(self, it.name) for it in fields(Briefing)})

    @classmethod
    def practice(cls, station: Station, name: str = "") -> "Scenario":
        return cls(station, NO_WORDS, station.plan.options.description, station_name=name)


def read_scenario(entry: ScenarioEntry, station: Station, document: Document) -> Scenario:
    duration = (entry.end - entry.start) % DAY
    if not duration:
        document.complain(("end",), Text("the shift must end after it starts"))
    services = read_services(entry.trains, entry.start, duration, station, document)
    no_room_at = dict(read_meetings(entry.meetings, services, station, document))
    vocabulary = Vocabulary(frame_of(station), {it.number: None for it in services})
    setup = tuple(_setup(entry, vocabulary, document))
    table = entry.handover
    handover = read_handover(table, setup, vocabulary, document) if table else None
    cues = tuple(_cues(entry, duration, vocabulary, document))
    steps = tuple(read_steps(entry.steps, vocabulary, document))
    if entry.steps and entry.steps[-1].task and not services:
        document.complain(("steps", len(steps) - 1, "task"), Text("a task needs a train to work"))
    for rule in entry.marking.weights.keys() - RULES.keys():
        document.complain(("marking", "weights", rule), unknown(Text("rule"), rule, RULES))
    document.raise_problems()
    return Scenario(
        station=station,
        title=entry.title,
        briefing=entry.briefing,
        kind=entry.kind,
        start=entry.start,
        duration=duration,
        services=tuple(services),
        meetings=tuple(no_room_at),
        no_room_at=no_room_at,
        handover=handover,
        has_assistant=entry.block == "assistant",
        repair_time=round(entry.repair_minutes * MINUTE),
        setup=setup,
        cues=cues,
        wagons=tuple(entry.wagons),
        steps=steps,
        pass_mark=entry.marking.pass_mark,
        weights=entry.marking.weights,
        source=document.text,
        station_name=entry.station,
    )


def _setup(entry: ScenarioEntry, vocabulary: Vocabulary, document: Document) -> Iterator[Command]:
    lines: list[tuple[KeyPath, str]] = [
        (("levers", name), f"lever {name} {at}") for name, at in entry.levers.items()
    ]
    lines += [(("wagons", index), f"occupy {name}") for index, name in enumerate(entry.wagons)]
    railway = Railway(vocabulary.frame.station) if entry.levers else None
    for key, line in lines:
        try:
            command = read_command(line, vocabulary)
        except BadValueError as error:
            document.complain(key, error.cause)
            continue
        if railway and not set_at_once(railway, command).ok:
            document.complain(key, Text("the frame refuses this move: list the levers in order"))
        yield command


def _cues(
    entry: ScenarioEntry, duration: int, vocabulary: Vocabulary, document: Document
) -> Iterator[Cue]:
    for index, event in enumerate(entry.events):
        key: KeyPath = ("events", index, "do")
        try:
            command = read_command(event.do, vocabulary)
            if not isinstance(command, InstructorCommand):
                raise BadValueError(Text('"{word}" is not an instructor’s command', word=command))
            key = ("events", index, "when")
            trigger = None if event.when is None else read_trigger(event.when, vocabulary)
            if trigger and event.at is not None:
                raise BadValueError(Text('an event has "at" or "when", not both'))
            key = ("events", index, "at")
            time = 0 if event.at is None else (event.at - entry.start) % DAY
            if time > duration:
                raise BadValueError(Text("its time lies outside the shift"))
        except BadValueError as error:
            document.complain(key, error.cause)
        else:
            yield Cue(command, time + round(event.after * SECOND), trigger)


def scenario_from_text(text: str, name: str, station: Station) -> Scenario:
    document = Document(text, name)
    return read_scenario(document.validate(ScenarioEntry), station, document)


def set_at_once(railway: Railway, command: Command) -> Outcome:
    """For the starting state, in which points and barriers take no time."""
    railway.lineside.is_instant = True
    outcome = carry_out(railway, command)
    railway.settle()
    railway.advance_to(railway.now)
    railway.lineside.is_instant = False
    return outcome
