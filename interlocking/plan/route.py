"""A route: one path from a signal to the next, with all that lies on it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from interlocking import parameters
from interlocking.plan.flank import Flank
from interlocking.plan.signals import Signal
from interlocking.plan.track import Element, Passage
from interlocking.vocabulary.ids import (
    BarrierId,
    CircuitId,
    ElementId,
    EndId,
    RouteId,
    SignalId,
    TrackNumber,
)
from interlocking.vocabulary.states import Lie
from interlocking.wording import Text

RouteKind = Literal["arrival", "departure", "shunt"]


@dataclass(frozen=True, eq=False)
class Route:
    """The path that one signal gives to a train or a shunting movement."""

    id: RouteId
    kind: RouteKind
    entry: Signal
    berth: tuple[Passage, ...]  # the track that it starts from: for a departure, the whole of it
    exit: str  # a signal, a line end, a buffer stop, or the joint at a track's limit
    exit_signal: Signal | None
    to_line: bool
    path: tuple[Passage, ...]
    rear: tuple[Passage, ...]  # of its own track, from the first low signal that a departure clears
    flank: tuple[Flank, ...]
    overlap: tuple[CircuitId, ...]
    barriers: Mapping[BarrierId, CircuitId]  # those on the path or in a departure's own track
    low_signals: tuple[SignalId, ...]
    speed: int | None
    origin: Text
    destination: Text
    places: tuple[Text, Text]  # those two, named for no signal. Levers are paired by them
    onto_occupied: bool = False
    leaving_speed: int | None = None  # what the track that it leaves imposes, whatever the signal
    stops_within: bool = False  # it runs on beyond the track where a train stops, as at a halt
    flank_passed_over: tuple[ElementId, ...] = ()  # a compatible route wants them the other way
    flank_rulings: Mapping[ElementId, Lie | None] = field(default_factory=dict)  # by the file

    def __repr__(self) -> str:
        return f"<Route {self.id}>"

    @property
    def line(self) -> EndId:
        """The line end of a route that is `to_line`."""
        assert self.to_line
        return EndId(self.exit)

    @property
    def is_for_trains(self) -> bool:
        return self.kind != "shunt"

    @property
    def takes_a_train_out(self) -> bool:
        return self.kind == "departure" or self.to_line

    @property
    def start(self) -> Passage:
        """It begins at the end of this: at its signal, unless that is a common one."""
        return self.berth[-1]

    @cached_property
    def before_signal(self) -> tuple[CircuitId, ...]:
        """The circuits between the track's limit and a common starting signal."""
        if self.entry.passage not in self.path:
            return ()
        ways = self.path[: self.path.index(self.entry.passage) + 1]
        return tuple(dict.fromkeys(it.element.circuit for it in ways if it.element.circuit))

    @cached_property
    def elements(self) -> frozenset[Element]:
        return frozenset(passage.element for passage in self.path)

    @cached_property
    def length(self) -> float:
        return sum(passage.element.length for passage in self.path)

    @cached_property
    def circuits(self) -> tuple[CircuitId, ...]:
        """In running order."""
        return tuple(dict.fromkeys(way.element.circuit for way in self.path if way.element.circuit))

    @cached_property
    def points(self) -> Mapping[ElementId, Lie]:
        return {way.element.id: way.lie for way in self.path if way.lie}

    @cached_property
    def flank_points(self) -> Mapping[ElementId, Lie]:
        return {flank.points: flank.lie for flank in self.flank}

    @property
    def points_in_berth(self) -> list[Flank]:
        """A departing train may have to run over them, so they are held as flank points are."""
        return [Flank(it.element.id, it.lie, it.element.circuit) for it in self.berth if it.lie]

    @cached_property
    def flank_it_can_spare(self) -> frozenset[ElementId]:
        """The flank points that could be passed over for other protection."""
        own = (it.points for it in self.points_in_berth)
        return frozenset(self.flank_points).difference(own, self.flank_rulings)

    @cached_property
    def lies(self) -> Mapping[ElementId, Lie]:
        """Every points that the route wants, on it or on its flank."""
        return {**self.points, **self.flank_points}

    @cached_property
    def barrier_places(self) -> Mapping[BarrierId, int]:
        """The place in `circuits` of each barrier beyond the signal."""
        met = ((name, on) for name, on in self.barriers.items() if on in self.circuits)
        return {name: self.circuits.index(on) for name, on in met}

    @cached_property
    def track_number(self) -> TrackNumber | None:
        """The track on which a train stops."""
        ways = reversed(self.path) if self.stops_within else self.path[-1:]
        return next((way.element.number for way in ways if way.element.number), None)

    @cached_property
    def standing_path(self) -> tuple[Passage, ...]:
        """The end of the path, on which a train comes to a stand."""
        numbers = [way.element.number for way in self.path]
        return self.path[numbers.index(numbers[-1]) if numbers[-1] else -1 :]

    @cached_property
    def standing_from(self) -> int:
        """The place in `circuits` at which the standing track begins."""
        circuit = self.standing_path[0].element.circuit
        return self.circuits.index(circuit) if circuit else len(self.circuits) - 1

    @property
    def way_in(self) -> tuple[CircuitId, ...]:
        """The circuits before the standing track."""
        return self.circuits[: self.standing_from]

    @property
    def beyond_its_stop(self) -> tuple[CircuitId, ...]:
        """The circuits still ahead of a train that has stopped within it."""
        own = [it.element for it in self.path if it.element.number and it.element.circuit]
        return self.circuits[self.place_of(own[-1]) + 1 :] if self.stops_within and own else ()

    @property
    def is_short(self) -> bool:
        """A reception for which art. 41 provides the double yellow."""
        stops_early = (
            self.onto_occupied
            or self.length < parameters.REDUCED_SIGNAL_DISTANCE
            or any(way.element.short for way in self.standing_path)
        )
        return self.kind == "arrival" and not self.to_line and stops_early

    @property
    def circuits_wanted_free(self) -> tuple[CircuitId, ...]:
        if not self.is_for_trains:
            return ()
        return self.circuits[: self.standing_from] if self.onto_occupied else self.circuits

    def place_of(self, element: Element) -> int:
        """The place in `circuits` of an element that has a circuit."""
        assert element.circuit
        return self.circuits.index(element.circuit)

    def runs_along(self, other: "Route") -> bool:
        """Whether this path is a stretch of the other, in the same direction."""
        if self.path[0] not in other.path:
            return False
        start = other.path.index(self.path[0])
        return other.path[start : start + len(self.path)] == self.path

    def meets_in_rear(self, other: "Route") -> bool:
        """Whether the other runs against the low signals that this one clears in its own track."""
        return any(way.reversed() in (*other.rear, *other.path) for way in self.rear)

    def is_facing(self, points: ElementId) -> bool:
        """A train on this route meets the blades' toes."""
        ways = (way for way in self.path if way.element.id == points)
        return any(way.element.kind == "slip" or way.entry == "toe" for way in ways)

    def enters_against(self, other: "Route") -> bool:
        """Two arrivals whose entries are not independent: one's overlap is on the other's way."""
        return self.entry is not other.entry and not (
            set(self.overlap).isdisjoint(other.circuits)
            and set(other.overlap).isdisjoint(self.circuits)
        )

    def continues(self, other: "Route") -> bool:
        return self.start.way_out == other.path[-1].way_out

    @property
    def description(self) -> Text:
        places = {"origin": self.origin, "destination": self.destination}
        if self.onto_occupied:
            return Text("arrival from {origin} to {destination}, occupied", **places)
        if self.stops_within:
            track = self.track_number
            return Text("from {origin} to {destination}, by track {track}", track=track, **places)
        if self.kind == "arrival" and not self.to_line:
            return Text("arrival from {origin} to {destination}", **places)
        if self.is_for_trains:
            return Text("departure from {origin} to {destination}", **places)
        return Text("shunt from {origin} to {destination}", **places)
