"""What is said on the telephone: to the pointsman, a driver and the next station, and by them."""

from enum import StrEnum
from typing import NamedTuple

from interlocking.vocabulary.ids import BarrierId, CircuitId, ElementId
from interlocking.vocabulary.states import Lie


class Job(StrEnum):
    """What the pointsman can be sent to do."""

    LOOK = "look"
    CLEAR = "clear"
    INSPECT = "inspect"
    CRANK = "crank"
    CLAMP = "clamp"
    UNCLAMP = "unclamp"
    GUARD = "guard"
    THROW = "throw"  # hand points, with the key that their lever has released


class Errand(NamedTuple):
    """A job, and the circuit, points or barrier that it is done at."""

    job: Job
    place: CircuitId | ElementId | BarrierId
    lie: Lie | None = None  # to which points are cranked or thrown

    def __str__(self) -> str:
        return " ".join(filter(None, self))


class Found(StrEnum):
    """The pointsman's report."""

    EMPTY = "empty"
    WAGONS = "wagons"
    TRAIN = "train"
    NORMAL = "N"
    REVERSE = "R"
    HALF_OPEN = "moving"
    UNBLOCKED = "unblocked"
    VEHICLE_ON_THEM = "vehicle_on_them"
    STILL_CLAMPED = "still_clamped"
    DONE = "done"

    @property
    def lie(self) -> Lie | None:
        return "N" if self is Found.NORMAL else "R" if self is Found.REVERSE else None


class ToDriver(StrEnum):
    """What a driver can be asked or told."""

    WHERE = "where"
    TAIL = "tail"
    STAY = "stay"
    GO = "go"


class FromDriver(StrEnum):
    """A driver's answer."""

    MOVING = "moving"
    STANDING = "standing"
    STALLED = "stalled"
    COMPLETE = "complete"
    INCOMPLETE = "incomplete"
    OUTSIDE = "outside"
    UNDERSTOOD = "understood"
    RAN_ROUND = "ran_round"  # which he says unasked


class LineCall(StrEnum):
    """What the Dirigente can say to the next station."""

    ASK = "ask"
    ARRIVED = "arrived"
    WARN = "warn"
    GRANT = "grant"
    REFUSE = "refuse"
    LINE = "line"
    CANCEL = "cancel"

    @property
    def names_a_train(self) -> bool:
        return self in (LineCall.ASK, LineCall.ARRIVED, LineCall.WARN)


class Says(StrEnum):
    """A message between two stations, by bell or by telephone."""

    RINGS_TWICE = "rings_twice"
    RINGS_THREE = "rings_three"
    CONSENTS = "consents"
    REFUSES = "refuses"
    ASKS_BY_TELEPHONE = "asks_by_telephone"
    GRANTS_BY_TELEPHONE = "grants_by_telephone"
    REFUSES_BY_TELEPHONE = "refuses_by_telephone"
    ARRIVED_BY_TELEPHONE = "arrived_by_telephone"
    CANCELS_BY_TELEPHONE = "cancels_by_telephone"
    WARNED = "warned"
    TOO_LATE_TO_WARN = "too_late_to_warn"
    LINE_HAS = "line_has"
    LINE_IS_FREE = "line_is_free"
    INSTRUMENT_DEAD = "instrument_dead"
    INSTRUMENT_BACK = "instrument_back"

    @property
    def is_of_the_telephone_block(self) -> bool:
        """Such messages are numbered, and entered in the register."""
        return self in (
            Says.ASKS_BY_TELEPHONE,
            Says.GRANTS_BY_TELEPHONE,
            Says.REFUSES_BY_TELEPHONE,
            Says.ARRIVED_BY_TELEPHONE,
            Says.CANCELS_BY_TELEPHONE,
        )

    @property
    def beats(self) -> int:
        """Of the block bell; 0 if it is not rung."""
        return {Says.RINGS_TWICE: 2, Says.RINGS_THREE: 3}.get(self, 0)
