"""When a scenario's events come: at a time, or when something happens."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal, NamedTuple

from app.training.commands.verbs import read_command
from app.training.commands.vocabulary import Vocabulary
from app.training.commands.words import Words
from interlocking.model import facts
from interlocking.terms import (
    Aspect,
    CommandDone,
    DelayReported,
    EndId,
    Fact,
    FactKind,
    Happening,
    LeverId,
    LineMessage,
    MaintainerReported,
    MeetingMessage,
    MeetingWord,
    PassedDistant,
    PassedSignal,
    PointsmanReported,
    Position,
    Says,
    SignalChanged,
    SignalId,
    StateChanged,
    Status,
    TrainId,
    TrainReported,
)
from interlocking.wording import Text

Staff = Literal["pointsman", "maintainer"]
_STATUSES = {
    "waits": Status.WAITING,
    "comes": Status.ON_LINE,
    "approaches": Status.APPROACHING,
    "halts": Status.HELD,
    "arrives": Status.READY,
    "stands": Status.STANDING,
    "leaves": Status.DEPARTED,
}
_MESSAGES = [*map(str, Says), *(f"meeting_{word}" for word in MeetingWord), "delay"]
_STAFF: tuple[Staff, ...] = ("pointsman", "maintainer")
_BLOCK_STATES: dict[str, FactKind] = {
    "asking": "Mr",
    "white": "A1",
    "barred": "A1",
    "consent": "Mc",
    "bloccato": "Mc",
    "normal": "Mc",
    "green": "A3",
}


@dataclass(frozen=True)
class ComesTo:
    """A lever, a circuit or a part of a block instrument comes to a state."""

    fact: Fact
    state: str


@dataclass(frozen=True)
class Shows:
    """A signal comes to show an aspect."""

    signal: SignalId
    aspect: Aspect


@dataclass(frozen=True)
class Reaches:
    """A train is reported with a status."""

    train: TrainId
    status: Status


@dataclass(frozen=True)
class Passes:
    """A train's head passes an avviso or a main signal."""

    train: TrainId
    signal: SignalId


@dataclass(frozen=True)
class Reports:
    """One of the staff reports that he has done a job."""

    who: Staff


@dataclass(frozen=True)
class Hears:
    """The next station sends a message."""

    end: EndId
    says: str


Trigger = ComesTo | Shows | Reaches | Passes | Reports | Hears | CommandDone


def trigger_met_by(happening: Happening) -> Trigger | None:
    match happening:
        case StateChanged(fact, state):
            return ComesTo(fact, state)
        case SignalChanged(signal, aspect):
            return Shows(signal, aspect)
        case TrainReported(train, status):
            return Reaches(train, status)
        case PassedSignal(train, signal) | PassedDistant(train, signal):
            return Passes(train, signal)
        case PointsmanReported():
            return Reports("pointsman")
        case MaintainerReported():
            return Reports("maintainer")
        case LineMessage("neighbour", end, says):
            return Hears(end, says)
        case MeetingMessage("neighbour", end, word):
            return Hears(end, f"meeting_{word}")
        case DelayReported("neighbour", end):
            return Hears(end, "delay")
        case CommandDone():
            return happening
    return None


def control_for(trigger: Trigger) -> Fact | None:
    """What brings it about, if that is plain."""
    match trigger:
        case ComesTo(fact) if fact.kind in _BLOCK_STATES.values():
            return facts.instrument(EndId(fact.id))
        case ComesTo(fact) if fact.kind == "lever":
            return fact
        case Shows(signal):
            return facts.signal(signal)
    return None


def read_trigger(line: str, vocabulary: Vocabulary) -> Trigger:
    """Raises BadValueError. The forms are listed in docs/scenarios.md."""
    words, frame = Words(line.split()), vocabulary.frame
    trigger: Trigger
    if words.has("lever"):
        lever = words.one_of(Text("lever"), frame.levers)
        position = words.one_of(Text("position"), frame.levers[lever].device.table.states)
        trigger = ComesTo(facts.lever(lever), position)
    elif words.has("circuit"):
        circuit = vocabulary.circuit(words)
        trigger = ComesTo(facts.circuit(circuit), words.one_of(Text("word"), ("occupied", "free")))
    elif words.has("signal"):
        signal = words.one_of(Text("signal"), frame.masts)
        aspects = [aspect for aspect in Aspect if aspect is not Aspect.DARK]
        trigger = Shows(signal, words.one_of(Text("aspect"), aspects))
    elif words.has("block"):
        end, state = vocabulary.end(words), words.one_of(Text("word"), _BLOCK_STATES)
        trigger = ComesTo(Fact(_BLOCK_STATES[state], end), state)
    elif words.has("bell"):
        bells = {bell.id: bell for bell in frame.bells}
        bell = bells[words.one_of(Text("lever"), bells)]
        trigger = ComesTo(bell, words.one_of(Text("word"), ["ringing"]))
    elif words.has("line"):
        trigger = Hears(vocabulary.end(words), words.one_of(Text("word"), _MESSAGES))
    elif who := next((it for it in _STAFF if words.has(it)), None):
        words.one_of(Text("word"), ["reports"])
        trigger = Reports(who)
    elif words.has("done"):
        trigger = CommandDone(read_command(words.rest(), vocabulary))
    else:
        trigger = _of_a_train(words, vocabulary)
    words.end()
    return trigger


def _of_a_train(words: Words, vocabulary: Vocabulary) -> Trigger:
    number = vocabulary.train(words)
    deed = words.one_of(Text("word"), ("passes", *_STATUSES))
    if deed != "passes":
        return Reaches(number, _STATUSES[deed])
    signals = [name for name, mast in vocabulary.frame.masts.items() if mast.signal.kind != "low"]
    return Passes(number, words.one_of(Text("signal"), signals))


class Pointer(NamedTuple):
    """A control that a lesson marks, and for a lever the position at which the mark moves on."""

    control: Fact
    until: Position | None = None


def read_marks(line: str, vocabulary: Vocabulary) -> list[Pointer]:
    return [_read_mark(it, vocabulary) for it in line.split(",")]


def _read_mark(line: str, vocabulary: Vocabulary) -> Pointer:
    words, frame = Words(line.split()), vocabulary.frame
    known: dict[FactKind, Collection[str]] = {
        "lever": frame.station.levers.by_id,
        "signal": frame.masts,
        "circuit": frame.station.plan.track.circuits,
        "bi": frame.station.bi_relays,
        "key": vocabulary.keys,
    }
    kind = words.one_of(Text("word"), known)
    name = (
        str(vocabulary.key(words)) if kind == "key" else words.one_of(Text("device"), known[kind])
    )
    until = None
    if kind == "lever" and words:
        until = words.one_of(Text("position"), frame.station.levers.by_id[LeverId(name)].positions)
    words.end()
    return Pointer(Fact(kind, name), until)
