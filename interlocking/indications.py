"""All that a Dirigente can know of the railway. Nothing here leads to the field."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple, Protocol

from interlocking.apparatus import facts
from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.masts import Showing
from interlocking.grouping import grouped
from interlocking.logic.guards import Guard, is_
from interlocking.plan.track import Passage
from interlocking.vocabulary.fact import Fact, FactKind, State
from interlocking.vocabulary.ids import SignalId, TrainId
from interlocking.vocabulary.trains import Service, Status

# What the cabin shows just as the frame has it. The other lamps are worked out by `ShownState`.
SHOWN_AS_IT_IS: frozenset[FactKind] = frozenset(
    ("lever", "key", "panel", "bell", "call", "stage", "drive", "Mr", "Mc", "A1", "A3")
)


class Readings(NamedTuple):
    """What the levers, lamps and signal repeaters show."""

    state: State
    showing: Mapping[SignalId, Showing]


class TrainReport(NamedTuple):
    """A train, as the list in the cabin has it."""

    service: Service
    status: Status
    where: str


class Standing(NamedTuple):
    """How a train stands on the track: what one sees from the cabin's window."""

    passages: tuple[Passage, ...]  # from the tail to the head
    engine_leads: bool


class Outline(NamedTuple):
    """Where some vehicles really are, for an aid or the desk to draw."""

    name: str
    is_train: bool
    extents: tuple[tuple[Passage, float, float], ...]  # metres along each, from and to


class Indications(Protocol):
    """The running railway, as the cabin shows it."""

    frame: Frame
    readings: Readings

    @property
    def now(self) -> int: ...

    @property
    def has_assistant(self) -> bool: ...

    def trains(self) -> list[TrainReport]:
        """Every train of the shift."""

    def trains_about(self) -> list[TrainReport]:
        """Those that are neither still due nor gone."""

    def standing_of(self, train: TrainId) -> Standing | None:
        """None unless it has reported that it stands in the station."""


class Lamps:
    """The cabin's lamps that repeat something in the relay room, each with its guard."""

    def __init__(self, frame: Frame) -> None:
        station = frame.station
        self.guards: dict[Fact, Guard] = {}
        for barrier in station.plan.barriers:
            self.guards[facts.barrier_lamp(barrier)] = is_(facts.barrier(barrier), "closed")
        for relay in station.bi_relays:
            self.guards[facts.bi_lamp(relay)] = ~is_(facts.bi(relay), "up")
        for name, lever in frame.levers.items():
            if lever.magnet:
                self.guards[facts.yellow_lamp(name)] = lever.magnet
                self.guards[facts.blue_lamp(name)] = lever.agreement

    @cached_property
    def _reading(self) -> dict[Fact, list[Fact]]:
        guards = self.guards.items()
        return grouped((fact, lamp) for lamp, guard in guards for fact in guard.facts())

    def touched_by(self, fact: Fact) -> list[Fact]:
        """What the cabin must look at again when a fact changes."""
        lamps = self._reading.get(fact, [])
        return [fact, *lamps] if fact.kind in SHOWN_AS_IT_IS else lamps


class ShownState:
    """A `State` with only what the cabin shows. To ask for anything else is an error."""

    def __init__(self, lamps: Lamps, state: State) -> None:
        self.__guards, self.__state = lamps.guards, state

    def get(self, fact: Fact) -> Any:
        if fact.kind in SHOWN_AS_IT_IS:
            return self.__state.get(fact)
        if fact in self.__guards:
            return "lit" if self.__guards[fact].holds(self.__state) else "dark"
        raise KeyError(f"the Dirigente cannot see {fact}")

    def __getitem__(self, fact: Fact) -> Any:
        if (value := self.get(fact)) is None:
            raise KeyError(fact)
        return value


def shown_facts(frame: Frame) -> list[Fact]:
    """Every fact that the cabin shows."""
    known = (*frame.inputs, *(device.fact for device in frame.devices))
    return [*(fact for fact in known if fact.kind in SHOWN_AS_IT_IS), *Lamps(frame).guards]


def state_at_rest(frame: Frame) -> dict[Fact, Any]:
    """What the cabin shows with nothing touched."""
    state: dict[Fact, Any] = frame.inputs | {it.fact: it.table.rest for it in frame.devices}
    shown = ShownState(Lamps(frame), state)
    return {fact: shown[fact] for fact in shown_facts(frame)}


def readings_at_rest(frame: Frame) -> Readings:
    return Readings(state_at_rest(frame), {name: it.at_rest for name, it in frame.masts.items()})
