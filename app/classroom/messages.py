"""What a seat and the instructor say to each other, and the sealed channel that carries it.

A seat's work goes through JetStream, which stores each message once and in order. The rest is
plain NATS: a pulse says how things stand at the seat, and a notice how they stand in the class, so
that a lost one is made good by the next.
"""

import zlib
from enum import StrEnum
from typing import Annotated, Literal

from pydantic import Field, RootModel

from app.classroom.paper import Model, Paper
from app.classroom.sealing import Seal, derive
from app.classroom.sitting import LONGEST_NAME
from app.training.shift import Help
from app.training.times import LONGEST_SHIFT

LARGEST_FROM_A_SEAT = 8 * 1024  # bytes
LARGEST_MESSAGE = 512 * 1024
LARGEST_UNPACKED = 16 * 1024 * 1024
LONGEST_LINE = 500  # letters
MOST_LINES = 20_000  # of one seat

Count = Annotated[int, Field(ge=0, le=2**40)]
Time = Annotated[int, Field(ge=0, le=LONGEST_SHIFT)]
# One computer's spell at a seat. Only the latest counts.
Turn = Annotated[str, Field(pattern="^[0-9a-f]{16}$")]
Refusal = Literal["moved", "handed_in", "ended"]


class Phase(StrEnum):
    """How far the sitting has got."""

    WAITING = "waiting"
    RUNNING = "running"
    PAUSED = "paused"
    ENDED = "ended"


class Line(Model):
    """A command, a help, the end of the shift, or only the time reached."""

    t: Time
    do: Annotated[str, Field(max_length=LONGEST_LINE)] | None = None
    order: Count | None = None  # the instructor's, if the command carries one out
    help: Help | None = None
    ends: bool = False


class Hello(Model):
    """A computer asks for the seat."""

    kind: Literal["hello"]
    turn: Turn
    name: Annotated[str, Field(max_length=LONGEST_NAME)]


class Lines(Model):
    """A stretch of the seat's lines, which are numbered from 0."""

    kind: Literal["lines"]
    turn: Turn
    first: Count
    lines: list[Line]


class Goodbye(Model):
    """The pupil has seen his receipt, and the ticket is spent."""

    kind: Literal["goodbye"]
    turn: Turn


Work = Hello | Lines | Goodbye


class _AnyWork(RootModel[Annotated[Work, Field(discriminator="kind")]]):
    """Reads whichever it is."""


class Pulse(Model):
    """A seat is there, and its clock has reached `t` with so many lines given."""

    turn: Turn
    beat: Count
    lines: Count
    t: Time
    orders: Count  # heard so far
    has_paper: bool


class Order(Model):
    """A message for the pupil, or in practice a command for his shift."""

    kind: Literal["message", "command"]
    text: Annotated[str, Field(max_length=LONGEST_LINE)]


class Welcome(Model):
    """The paper, and all that has been done on it."""

    seat: int
    name: str
    paper: Paper
    done: list[Line]
    lines: Count  # given so far, with those that only told the time
    t: Time


class Receipt(Model):
    """The record is on the instructor's disk, with this mark."""

    score: int
    passed: bool


class Notice(Model):
    """The answer to a pulse."""

    turn: Turn
    beat: Count
    phase: Phase
    is_watched: bool = False
    may_review: bool = False  # the debrief shows the faults, which others may still be meeting
    first_order: Count = 0
    orders: list[Order] = []
    welcome: Welcome | None = None
    receipt: Receipt | None = None
    refusal: Refusal | None = None


class Login:
    """A user of the server, and the subjects that are his alone."""

    def __init__(self, secret: str) -> None:
        self.user = derive(secret, "user").hex()[:20]
        self.password = derive(secret, "password").hex()[:40]
        self.root = f"banco.{derive(secret, 'subject').hex()[:20]}"
        self.inbox = f"{self.root}.inbox"


class Channel(Login):
    """Only the seat and the instructor can read it or write to it, whatever the server allows.

    Each reader raises ValueError for what is oversized, forged or malformed.
    """

    def __init__(self, secret: str) -> None:
        super().__init__(secret)
        self.work, self.pulses, self.notices = (
            f"{self.root}.{it}" for it in ("work", "pulse", "notice")
        )
        self._up, self._down = Seal(secret, "from the seat"), Seal(secret, "to the seat")

    def from_seat(self, message: Work | Pulse) -> bytes:
        return self._up.close(as_json(message))

    def read_work(self, sealed: bytes) -> Work:
        return _AnyWork.model_validate_json(self._opened(sealed)).root

    def read_pulse(self, sealed: bytes) -> Pulse:
        return Pulse.model_validate_json(self._opened(sealed))

    def _opened(self, sealed: bytes) -> bytes:
        if len(sealed) > LARGEST_FROM_A_SEAT:
            raise ValueError("too large")
        return self._up.open(sealed)

    def to_seat(self, notice: Notice) -> bytes:
        return self._down.close(zlib.compress(as_json(notice)))

    def read_notice(self, sealed: bytes) -> Notice:
        return Notice.model_validate_json(unpacked(self._down.open(sealed)))


def as_json(model: Model) -> bytes:
    return model.model_dump_json(exclude_defaults=True).encode()


def unpacked(packed: bytes) -> bytes:
    """What would grow too large is cut short, and so is no JSON."""
    try:
        return zlib.decompressobj().decompress(packed, LARGEST_UNPACKED)
    except zlib.error as error:
        raise ValueError(error) from None
