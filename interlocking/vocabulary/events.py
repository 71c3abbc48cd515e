"""What goes out of the railway. As an `Event` it is the same in every language."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal, NamedTuple

from interlocking.vocabulary.aspects import Aspect
from interlocking.vocabulary.calls import Errand, Found, FromDriver, Says
from interlocking.vocabulary.commands import Command
from interlocking.vocabulary.equipment import Equipment
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.faults import Fault, FaultKind
from interlocking.vocabulary.ids import CircuitId, CrossingId, EndId, SignalId, TrainId
from interlocking.vocabulary.meetings import Meeting, MeetingWord
from interlocking.vocabulary.trains import Authority, Status
from interlocking.wording import Text


class Event(NamedTuple):
    """A happening as plain text, with its time: what listeners get, and what the digest hashes."""

    t: int
    kind: str
    id: str
    data: Mapping[str, str]


class Happening:
    """Something that happened."""

    def as_event(self, t: int) -> Event:
        raise NotImplementedError


class MishapKind(StrEnum):
    """What can befall a train."""

    DERAILMENT = "derailment"
    RUN_THROUGH = "run_through"
    COLLISION = "collision"
    CROSSING_OPEN = "crossing_open"
    SECTION_SHARED = "section_shared"

    @property
    def is_an_accident(self) -> bool:
        return self is not MishapKind.SECTION_SHARED


_MISHAPS = {
    MishapKind.DERAILMENT: Text("{who} has been derailed on points {place}"),
    MishapKind.RUN_THROUGH: Text("{who} has run through points {place}"),
    MishapKind.SECTION_SHARED: Text("{who} has entered the line to {place} with a train in it"),
    MishapKind.COLLISION: Text("{who} has collided at {place}"),
    MishapKind.CROSSING_OPEN: Text("{who} has crossed P.L. {place} with the barriers open"),
}


class SafetyProperty(StrEnum):
    """What is proved of a station, and watched while it runs."""

    NO_CONFLICT = "no_conflicting_signals"
    ROUTE_SECURED = "clear_route_secured"
    POINTS_STILL = "points_still_for_trains"
    ASPECTS_AGREE = "aspects_agree"
    USABLE = "frame_usable"


@dataclass(frozen=True)
class StateChanged(Happening):
    """A device, an indication or a part of the field has changed."""

    fact: Fact
    state: str

    def as_event(self, t: int) -> Event:
        return Event(t, self.fact.kind, self.fact.id, {"state": self.state})


@dataclass(frozen=True)
class SignalChanged(Happening):
    """A signal shows something else."""

    signal: SignalId
    aspect: Aspect
    lit: tuple[str, ...]

    def as_event(self, t: int) -> Event:
        return Event(t, "signal", self.signal, {"state": self.aspect, "lit": " ".join(self.lit)})


@dataclass(frozen=True)
class TrainReported(Happening):
    """A train has a new status."""

    train: TrainId
    status: Status
    where: str  # the signal, track or line end that goes with the status

    def as_event(self, t: int) -> Event:
        return Event(t, "train", self.train, {"status": self.status, "where": self.where})


@dataclass(frozen=True)
class PassedSignal(Happening):
    """A train's head has passed a main signal."""

    train: TrainId
    signal: SignalId
    by: Authority

    def as_event(self, t: int) -> Event:
        return Event(t, "passed", self.train, {"signal": self.signal, "by": self.by})


@dataclass(frozen=True)
class PassedDistant(Happening):
    """A train's head has passed an avviso."""

    train: TrainId
    signal: SignalId

    def as_event(self, t: int) -> Event:
        return Event(t, "passed", self.train, {"signal": self.signal})


@dataclass(frozen=True)
class PassedCrossing(Happening):
    """A train's head is on an automatic crossing."""

    train: TrainId
    crossing: CrossingId

    def as_event(self, t: int) -> Event:
        return Event(t, "passed", self.train, {"crossing": self.crossing})


@dataclass(frozen=True)
class PassedAtDanger(Happening):
    """A train could not stop at a main signal."""

    train: TrainId
    signal: SignalId

    def as_event(self, t: int) -> Event:
        return Event(t, "passed_at_danger", self.train, {"signal": self.signal})


@dataclass(frozen=True)
class PassedLowAtStop(Happening):
    """A train has passed a low signal at stop."""

    train: TrainId
    signal: SignalId

    def as_event(self, t: int) -> Event:
        return Event(t, "passed_low_at_stop", self.train, {"signal": self.signal})


@dataclass(frozen=True)
class DarkCrossingReported(Happening):
    """A driver reports that the signal of an automatic crossing was dark."""

    train: TrainId
    group: CrossingId

    def as_event(self, t: int) -> Event:
        return Event(t, "dark_crossing_reported", self.train, {"crossing": self.group})


@dataclass(frozen=True)
class WagonsChanged(Happening):
    """A train has left wagons, or picked them up."""

    train: TrainId
    deed: Literal["uncoupled", "coupled"]
    wagons: str
    length: float  # of the train now

    def as_event(self, t: int) -> Event:
        return Event(
            t, self.deed, self.train, {"wagons": self.wagons, "length": f"{self.length:g}"}
        )


@dataclass(frozen=True)
class DriverSaid(Happening):
    """A driver's answer, with the circuits that he is on."""

    train: TrainId
    says: FromDriver
    circuits: tuple[CircuitId, ...]

    def as_event(self, t: int) -> Event:
        return Event(
            t, "driver", self.train, {"says": self.says, "circuits": ", ".join(self.circuits)}
        )


@dataclass(frozen=True)
class LineMessage(Happening):
    """A message to or from the next station."""

    speaker: Literal["neighbour", "we"]
    end: EndId
    says: Says
    train: TrainId | None
    number: int | None  # of a message of the telephone block

    def as_event(self, t: int) -> Event:
        data = {"says": self.says, "train": self.train or "", "number": str(self.number or "")}
        return Event(t, self.speaker, self.end, data)


@dataclass(frozen=True)
class MeetingMessage(Happening):
    """A numbered message about moving a meeting. An answer quotes the number of its request."""

    speaker: Literal["neighbour", "we"]
    end: EndId
    says: MeetingWord
    meeting: Meeting
    to: EndId | None  # where it would be moved to; None is here
    number: int
    quotes: int | None = None

    def as_event(self, t: int) -> Event:
        trains = f"{self.meeting.first.number} {self.meeting.second.number}"
        data = {"speaker": self.speaker, "says": self.says, "trains": trains, "to": self.to or ""}
        numbers = {"number": str(self.number), "quotes": str(self.quotes or "")}
        return Event(t, "meeting", self.end, data | numbers)


@dataclass(frozen=True)
class DelayReported(Happening):
    """A numbered message that says how late a train is."""

    speaker: Literal["neighbour", "we"]
    end: EndId
    train: TrainId
    minutes: int
    number: int

    def as_event(self, t: int) -> Event:
        data = {"speaker": self.speaker, "train": self.train, "minutes": str(self.minutes)}
        return Event(t, "late", self.end, data | {"number": str(self.number)})


@dataclass(frozen=True)
class PointsmanReported(Happening):
    """The pointsman has done a job."""

    errand: Errand
    found: Found

    def as_event(self, t: int) -> Event:
        return Event(t, "pointsman", str(self.errand), {"found": self.found})


@dataclass(frozen=True)
class MaintainerReported(Happening):
    """The maintainer has been, and has mended what he found."""

    equipment: Equipment
    found: tuple[FaultKind, ...]

    def as_event(self, t: int) -> Event:
        return Event(t, "maintainer", str(self.equipment), {"found": " ".join(self.found)})


@dataclass(frozen=True)
class HeldBack(Happening):
    """The assistant will not accept a train while a circuit outside is dark."""

    train: TrainId
    circuit: CircuitId

    def as_event(self, t: int) -> Event:
        return Event(t, "held_back", self.train, {"circuit": self.circuit})


@dataclass(frozen=True)
class BlockNotReleased(Happening):
    """The assistant reports that a train has come in, and has not released the block."""

    train: TrainId
    end: EndId

    def as_event(self, t: int) -> Event:
        return Event(t, "not_released", self.train, {"line": self.end})


@dataclass(frozen=True)
class LeftWithoutLineClear(Happening):
    """A train has set out with neither a consent nor line clear by telephone."""

    train: TrainId
    end: EndId

    def as_event(self, t: int) -> Event:
        return Event(t, "left_without_line_clear", self.train, {"line": self.end})


@dataclass(frozen=True)
class FaultChanged(Happening):
    """A fault has begun, or has been put right."""

    fault: Fault
    is_on: bool

    def as_event(self, t: int) -> Event:
        return Event(t, "fault", str(self.fault), {"state": "on" if self.is_on else "off"})


@dataclass(frozen=True)
class Mishap(Happening):
    """An accident, or two trains in one section."""

    kind: MishapKind
    who: str
    place: str
    is_of_a_train: bool = True  # and not of wagons

    @property
    def text(self) -> Text:
        who = Text("train {train}", train=self.who) if self.is_of_a_train else Text("a wagon")
        return Text(_MISHAPS[self.kind].template, who=who, place=self.place)

    def as_event(self, t: int) -> Event:
        return Event(t, "violation", self.kind, {"train": self.who, "place": self.place})


@dataclass(frozen=True)
class HazardArose(Happening):
    """A safety property has been broken."""

    broken: SafetyProperty
    subject: str
    text: Text = field(compare=False)

    def as_event(self, t: int) -> Event:
        return Event(t, "violation", self.broken, {"subject": self.subject})


@dataclass(frozen=True)
class MessageSent(Happening):
    """A message from the instructor."""

    words: str

    def as_event(self, t: int) -> Event:
        return Event(t, "message", self.words, {})


@dataclass(frozen=True)
class CommandGiven(Happening):
    """A command is about to be tried."""

    command: Command

    def as_event(self, t: int) -> Event:
        return Event(t, "command", str(self.command), {})


@dataclass(frozen=True)
class CommandDone(Happening):
    """A command has been carried out."""

    command: Command

    def as_event(self, t: int) -> Event:
        return Event(t, "done", str(self.command), {})


@dataclass(frozen=True)
class CommandRefused(Happening):
    """A command has been refused, under the rules with these codes."""

    command: Command
    codes: tuple[str, ...]

    def as_event(self, t: int) -> Event:
        return Event(t, "refused", str(self.command), {"why": " ".join(self.codes)})
