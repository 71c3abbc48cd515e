"""A train as the timetable has it, as it is reported, and as it can be given orders."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal, NamedTuple

from interlocking import parameters
from interlocking.vocabulary.ids import BarrierId, ElementId, EndId, SignalId, TrackNumber, TrainId

SHORTEST_TRAIN = 15
LONGEST_TRAIN = 1500
USUAL_LENGTH = 120
Category = Literal["accelerato", "diretto", "direttissimo", "rapido", "merci"]


@dataclass(frozen=True)
class Service:
    """One train of the timetable. Times are milliseconds from the start of the shift."""

    number: TrainId
    length: float
    origin: EndId | None  # a line end; None if it stands in the station from the start
    destination: EndId | None = None  # None if it ends its run here
    track: TrackNumber | None = None
    category: Category = "accelerato"
    stops: bool = False
    arrival: int | None = None  # or the time at which it passes
    departure: int | None = None
    top_speed: int | None = None
    leaves: float | None = None  # metres of wagons, in this siding
    siding: ElementId | None = None

    @property
    def is_goods(self) -> bool:
        return self.category == "merci"

    @property
    def speed(self) -> int:
        return self.top_speed or (60 if self.is_goods else parameters.TOP_SPEED)

    @property
    def acceleration(self) -> float:
        return parameters.GOODS_ACCELERATION if self.is_goods else parameters.PASSENGER_ACCELERATION


class Status(StrEnum):
    """How far a train has got, as the Dirigente is told."""

    DUE = "due"  # not yet offered
    WAITING = "waiting"  # at the next station, for the line
    ON_LINE = "on_line"
    APPROACHING = "approaching"
    RUNNING = "running"
    HELD = "held"  # at a signal, or behind a vehicle
    IN_DOUBT = "in_doubt"  # at a signal with a dark head
    READY = "ready"  # at its stopping place
    ORDERED = "ordered"  # it has its departure order
    SHUNTING = "shunting"
    STANDING = "standing"  # after a shunt, or beyond a signal that it has run past
    DEPARTED = "departed"
    GONE = "gone"  # it has reached the next station
    WRECKED = "wrecked"


class Authority(StrEnum):
    """On what a train has passed a main signal."""

    ASPECT = "aspect"
    ORDER = "order"
    CHIAMATA = "chiamata"
    OVERRUN = "overrun"  # on none: it could not stop


class WrittenOrder(NamedTuple):
    """Form M.40. The driver does what it says, right or wrong."""

    signal: SignalId | None = None  # to be passed at danger
    at_sight: bool = False
    crossings: tuple[BarrierId, ...] = ()
    onto_occupied: bool = False

    def __str__(self) -> str:
        clauses = [f"pass {self.signal}"] if self.signal else []
        clauses += ["sight"] if self.at_sight else []
        clauses += ["occupied"] if self.onto_occupied else []
        return " ".join([*clauses, *(f"crossing {name}" for name in self.crossings)])
