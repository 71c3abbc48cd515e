"""The states of levers, keys and lineside devices."""

from enum import StrEnum
from typing import Literal, NamedTuple

from interlocking.vocabulary.ids import CircuitId, EndId, LeverId

Lie = Literal["N", "R"]
LIES: tuple[Lie, ...] = ("N", "R")
Occupancy = Literal["free", "occupied"]
Detection = Literal["N", "R", "none"]
BarrierDetection = Literal["open", "closed", "none"]
Health = Literal["sound", "failed"]
LampState = Literal["dark", "lit"]
KeyState = Literal["sealed", "unsealed", "pressed"]
BellState = Literal["quiet", "ringing", "silenced"]
MrState = Literal["normal", "asking"]
McState = Literal["normal", "consent", "bloccato"]
A1State = Literal["red", "white", "barred"]
A3State = Literal["red", "green"]
Blades = Literal["N", "R", "moving"]
Booms = Literal["open", "closed", "moving"]


def other_lie(lie: Lie) -> Lie:
    return "R" if lie == "N" else "N"


class Position(StrEnum):
    """Where a lever stands: at a stop, at a waiting notch, or in mid-stroke."""

    N = "N"
    R = "R"
    AVANTI = "a"
    INDIETRO = "i"
    NOTCH_A = "la"
    NOTCH_I = "li"
    MID_TO_N = "mid_N"
    MID_TO_R = "mid_R"
    AUTOMATIC = "auto"  # an ACELI's individual lever, upright

    @property
    def is_mid_stroke(self) -> bool:
        return self in _MID_STROKES.values()

    @property
    def is_notch(self) -> bool:
        return self in _NOTCHES.values()

    @property
    def stop(self) -> "Position":
        """The stop that it belongs to: a for the notch la, and R on the way to R."""
        return _STOPS.get(self, self)

    @property
    def notch(self) -> "Position":
        """The waiting notch on the way back from a or i."""
        return _NOTCHES[self]

    @property
    def mid_stroke(self) -> "Position":
        """Where a lever waits on its way to N or R."""
        return _MID_STROKES[self]

    @property
    def lie(self) -> Lie:
        """How a point lever in this position wants its points."""
        return "R" if self.stop is Position.R else "N"


_NOTCHES = {Position.AVANTI: Position.NOTCH_A, Position.INDIETRO: Position.NOTCH_I}
_MID_STROKES = {Position.N: Position.MID_TO_N, Position.R: Position.MID_TO_R}
_STOPS = {between: stop for stop, between in (_NOTCHES | _MID_STROKES).items()}


class Stage(StrEnum):
    """How far a route of an ACELI has been set."""

    AT_REST = "at_rest"
    REGISTERED = "registered"
    PATH_LOCKED = "path_locked"
    ORIGIN_LOCKED = "origin_locked"


class Side(NamedTuple):
    """A lever in one of its positions."""

    lever: LeverId
    position: Position

    def __str__(self) -> str:
        return self.lever + self.position


class KeyKind(StrEnum):
    """The sealed emergency keys."""

    TB = "Tb"
    TF = "Tf"
    TL = "Tl"
    TZ = "Tz"
    BI = "bi"
    TLA = "TlA"
    TBD = "TbD"
    TCD = "TcD"

    @property
    def effect(self) -> "KeyKind":
        """The ACE's key that does the same."""
        return {KeyKind.TBD: KeyKind.TB, KeyKind.TCD: KeyKind.TF}.get(self, self)


class Key(NamedTuple):
    """One emergency key: of a lever, of a bi relay, or of a block instrument."""

    kind: KeyKind
    place: LeverId | CircuitId | EndId

    def __str__(self) -> str:
        return f"{self.kind} {self.place}"


class BlockMove(StrEnum):
    """A turn of one of a block instrument's handles."""

    ASK = "ask"
    CANCEL = "cancel"
    CONSENT = "consent"
    LOCK = "lock"
    RESTORE = "restore"

    @property
    def is_of_mr(self) -> bool:
        return self in (BlockMove.ASK, BlockMove.CANCEL)
