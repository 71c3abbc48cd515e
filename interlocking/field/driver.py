"""What a driver remembers, and what he has been told."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from interlocking.vocabulary.aspects import Aspect
from interlocking.vocabulary.ids import BarrierId, CrossingId, SignalId
from interlocking.vocabulary.trains import WrittenOrder


class Limit(NamedTuple):
    """A speed that holds until a place is reached."""

    until: float  # where the head will be when the tail is clear
    speed: int


@dataclass
class Driver:
    """What a driver remembers, and what he has been told."""

    work: Literal["run", "shunt", "stand"] = "run"
    warning: Aspect = Aspect.G
    wants_stop: bool = False
    is_departing: bool = False  # only departing trains are bound by low signals (June 1947)
    limits: list[Limit] = field(default_factory=list)
    sure_of: SignalId | None = None  # it has a dark head, and he has stopped and checked
    dark_crossings: set[CrossingId] = field(default_factory=set)
    stopped_at: SignalId | None = None  # the signal at danger that he has come to a stand at
    order: WrittenOrder | None = None
    past_danger: bool = False  # running on a chiamata or a written order, up to the next signal
    is_wary: bool = False  # he expects to find something in his way
    is_warned: bool = False  # of an occupied track, at the station before
    stop_before: set[BarrierId] = field(default_factory=set)  # to cross at walking pace
    has_overrun: bool = False  # a signal at danger: he goes on only when ordered
    must_stay: bool = False
    will_stall: bool = False

    @property
    def is_under_orders(self) -> bool:
        """He has leave to pass a signal at danger, or has just passed one."""
        return self.past_danger or (self.order is not None and self.order.signal is not None)
