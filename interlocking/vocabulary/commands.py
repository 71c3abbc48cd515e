"""Everything that can be done in a shift. Mouse, keyboard and script all give these."""

from dataclasses import dataclass, field
from typing import Literal

from interlocking.parameters import MINUTE, SECOND
from interlocking.vocabulary.calls import Errand, LineCall, ToDriver
from interlocking.vocabulary.equipment import Equipment
from interlocking.vocabulary.faults import Fault
from interlocking.vocabulary.ids import CircuitId, EndId, LeverId, SignalId, TrainId
from interlocking.vocabulary.states import BlockMove, Key, Position
from interlocking.vocabulary.trains import Service, WrittenOrder


@dataclass(frozen=True)
class Command:
    """`str()` gives it as a line of a script."""

    # Set where a script wrote it another way, as 30.0 for 30: records keep the very words.
    spelling: str = field(default="", kw_only=True)

    def usual_spelling(self) -> str:
        raise NotImplementedError

    def __str__(self) -> str:
        return self.spelling or self.usual_spelling()

    @property
    def acts(self) -> bool:
        """Looking and waiting do not, and so are not recorded."""
        return isinstance(self, DirigenteCommand | InstructorCommand)


class DirigenteCommand(Command):
    """Something that the Dirigente does."""


class InstructorCommand(Command):
    """Something that an instructor, or a scenario, does to the shift."""


@dataclass(frozen=True)
class TrainCommand(DirigenteCommand):
    """An order or a question to one train."""

    train: TrainId


def one_line(words: str) -> str:
    """Free text as a script can hold it: no comment sign, and single spaces."""
    return " ".join(words.replace("#", "").split())


@dataclass(frozen=True)
class Wait(Command):
    """Lets so many milliseconds pass."""

    time: int

    def usual_spelling(self) -> str:
        return f"wait {self.time / SECOND:.10g}"


@dataclass(frozen=True)
class WaitForEvent(Command):
    """Skips to the next thing that the Dirigente would notice."""

    def usual_spelling(self) -> str:
        return "wait next"


@dataclass(frozen=True)
class AskWhy(Command):
    """Asks what keeps a signal at danger."""

    signal: SignalId

    def usual_spelling(self) -> str:
        return f"why {self.signal}"


@dataclass(frozen=True)
class Show(Command):
    """Has a script print what the Dirigente sees, or the field."""

    what: Literal["state", "truth"]

    def usual_spelling(self) -> str:
        return self.what


@dataclass(frozen=True)
class MoveLever(DirigenteCommand):
    """Aims a lever at a position."""

    lever: LeverId
    position: Position

    def usual_spelling(self) -> str:
        return f"lever {self.lever} {self.position}"


@dataclass(frozen=True)
class Unseal(DirigenteCommand):
    """Breaks a key's seal, with the reason for the book."""

    key: Key
    reason: str = ""

    def usual_spelling(self) -> str:
        return f"unseal {self.key} {self.reason}".strip()


@dataclass(frozen=True)
class Press(DirigenteCommand):
    """Presses an emergency key."""

    key: Key

    def usual_spelling(self) -> str:
        return f"key {self.key}"


@dataclass(frozen=True)
class Silence(DirigenteCommand):
    """Silences the detection bell."""

    def usual_spelling(self) -> str:
        return "silence"


@dataclass(frozen=True)
class TurnHandle(DirigenteCommand):
    """Turns a handle of a block instrument."""

    end: EndId
    move: BlockMove
    for_goods: bool = False

    def usual_spelling(self) -> str:
        return f"block {self.end} {self.move}" + (" goods" if self.for_goods else "")


@dataclass(frozen=True)
class SetAssistant(DirigenteCommand):
    """Hands the block to the assistant, or takes it over."""

    is_present: bool

    def usual_spelling(self) -> str:
        return "assistant on" if self.is_present else "assistant off"


@dataclass(frozen=True)
class Depart(TrainCommand):
    """The departure order."""

    def usual_spelling(self) -> str:
        return f"depart {self.train}"


@dataclass(frozen=True)
class Shunt(TrainCommand):
    """Orders a shunting movement, engine first or wagons first."""

    forward: bool

    def usual_spelling(self) -> str:
        return f"shunt {self.train} {'forward' if self.forward else 'back'}"


@dataclass(frozen=True)
class Halt(TrainCommand):
    """Stops a shunting movement, or takes back a departure order."""

    def usual_spelling(self) -> str:
        return f"halt {self.train}"


@dataclass(frozen=True)
class Uncouple(TrainCommand):
    """Leaves so many metres of wagons."""

    metres: float

    def usual_spelling(self) -> str:
        return f"uncouple {self.train} {self.metres:g}"


@dataclass(frozen=True)
class Couple(TrainCommand):
    """Picks up the wagons that a train is touching."""

    def usual_spelling(self) -> str:
        return f"couple {self.train}"


@dataclass(frozen=True)
class GiveOrder(TrainCommand):
    """Hands a driver a form M.40."""

    order: WrittenOrder

    def usual_spelling(self) -> str:
        return f"m40 {self.train} {self.order}"


@dataclass(frozen=True)
class CallDriver(TrainCommand):
    """Asks a driver something, holds him, or lets him go."""

    word: ToDriver

    def usual_spelling(self) -> str:
        return f"driver {self.train} {self.word}"


@dataclass(frozen=True)
class SendPointsman(DirigenteCommand):
    """Gives the pointsman a job."""

    errand: Errand

    def usual_spelling(self) -> str:
        return f"pointsman {self.errand}"


@dataclass(frozen=True)
class CallMaintainer(DirigenteCommand):
    """Reports a device to the maintainer."""

    equipment: Equipment

    def usual_spelling(self) -> str:
        return f"maintainer {self.equipment}"


@dataclass(frozen=True)
class Phone(DirigenteCommand):
    """Calls the next station."""

    end: EndId
    call: LineCall
    train: TrainId | None = None

    def usual_spelling(self) -> str:
        return f"phone {self.end} {self.call} {self.train or ''}".strip()


@dataclass(frozen=True)
class AskToMove(DirigenteCommand):
    """Asks the next station to take over the crossing or the overtaking of two trains."""

    end: EndId
    train: TrainId
    other: TrainId

    def usual_spelling(self) -> str:
        return f"meeting {self.end} move {self.train} {self.other}"


@dataclass(frozen=True)
class AnswerMove(DirigenteCommand):
    """Answers the next station, which has asked to move a crossing here."""

    end: EndId
    accepts: bool

    def usual_spelling(self) -> str:
        return f"meeting {self.end} {'accept' if self.accepts else 'refuse'}"


@dataclass(frozen=True)
class ReportDelay(DirigenteCommand):
    """Tells the next station how late a train is."""

    end: EndId
    train: TrainId
    minutes: int

    def usual_spelling(self) -> str:
        return f"late {self.end} {self.train} {self.minutes}"


@dataclass(frozen=True)
class GiveMeetingOrder(TrainCommand):
    """Hands a driver a form M-1, which tells him where he will now meet another train."""

    other: TrainId
    place: EndId | None  # None is here
    number: int | None  # of the message that accepted the move

    def usual_spelling(self) -> str:
        return f"m1 {self.train} {self.other} {self.place or 'here'} {self.number or ''}".strip()


@dataclass(frozen=True)
class Occupy(InstructorCommand):
    """Stands a wagon on a circuit."""

    circuit: CircuitId

    def usual_spelling(self) -> str:
        return f"occupy {self.circuit}"


@dataclass(frozen=True)
class Vacate(InstructorCommand):
    """Takes that wagon away."""

    circuit: CircuitId

    def usual_spelling(self) -> str:
        return f"vacate {self.circuit}"


@dataclass(frozen=True)
class StartFault(InstructorCommand):
    """Makes something fail."""

    fault: Fault
    is_intermittent: bool = False

    def usual_spelling(self) -> str:
        return f"fault {self.fault}" + (" intermittent" if self.is_intermittent else "")


@dataclass(frozen=True)
class Repair(InstructorCommand):
    """Ends a fault."""

    fault: Fault

    def usual_spelling(self) -> str:
        return f"repair {self.fault}"


@dataclass(frozen=True)
class OfferTrain(InstructorCommand):
    """Offers a train that the timetable does not have."""

    service: Service

    def usual_spelling(self) -> str:
        service = self.service
        words = [f"train {service.number} at {service.origin} length {service.length:g}"]
        words += [f"speed {service.top_speed}"] if service.top_speed else []
        words += [f"to {service.destination}"] if service.destination else []
        words += ["stop"] if service.stops else []
        words += ["goods"] if service.is_goods else []
        return " ".join(words)


@dataclass(frozen=True)
class Delay(InstructorCommand):
    """Makes a train late by so many milliseconds."""

    train: TrainId
    time: int

    def usual_spelling(self) -> str:
        return f"delay {self.train} {self.time / MINUTE:.10g}"


@dataclass(frozen=True)
class SendMessage(InstructorCommand):
    """Sends the Dirigente a message."""

    words: str

    def usual_spelling(self) -> str:
        return f"message {self.words}".strip()


def is_one_touch(command: Command | None) -> bool:
    """A lever, a handle, a key or the bell: quicker to give than a call or a form."""
    return isinstance(command, MoveLever | TurnHandle | Press | Silence)
