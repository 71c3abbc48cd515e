"""A place: its plan, and the routes that follow from it whatever apparatus works them."""

from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from interlocking import parameters
from interlocking.grouping import grouped
from interlocking.plan.conflicts import Conflicts
from interlocking.plan.heads import Head, derive_heads
from interlocking.plan.names import Names
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.plan.signals import MAIN, Signal
from interlocking.plan.track import Passage
from interlocking.vocabulary.ids import CircuitId, EndId, RouteId, SignalId, TrackNumber


@dataclass(frozen=True, eq=False)
class Place:
    """A station's track, signals, routes and conflicts."""

    source: str  # the text of its file
    plan: Plan
    routes: Mapping[RouteId, Route]
    conflicts: Conflicts

    @cached_property
    def train_routes(self) -> list[Route]:
        return [route for route in self.routes.values() if route.is_for_trains]

    @property
    def name(self) -> str:
        return self.plan.options.name

    @property
    def has_aceli(self) -> bool:
        return self.plan.options.apparatus == "ACELI"

    @cached_property
    def names(self) -> Names:
        return Names(self.plan, self.routes.values())

    @cached_property
    def routes_from(self) -> Mapping[SignalId, list[Route]]:
        """The routes of each signal."""
        found = grouped((route.entry.id, route) for route in self.routes.values())
        return {name: found.get(name, []) for name in self.plan.signals}

    @cached_property
    def home_from(self) -> Mapping[EndId, Signal]:
        """The first main signal that a train from each line end meets."""
        found: dict[EndId, Signal] = {}
        for name, end in self.plan.track.ends.items():
            for passage in self.plan.track.plain_track_behind(end.port):
                if signal := self.plan.signal_at(passage.way_in, *MAIN):
                    found.setdefault(name, signal)
        return found

    def home_of(self, end: EndId | None) -> Signal | None:
        return self.home_from.get(end) if end else None

    def circuits_inside(self, end: EndId) -> set[CircuitId]:
        """That side of the station: those between a line's home signal and the standing tracks."""
        home = self.home_of(end)
        routes = self.routes_from[home.id] if home else []
        return {circuit for route in routes for circuit in route.way_in}

    def circuits_outside(self, end: EndId) -> list[CircuitId]:
        """Those between a line end and its home signal, which no signal of ours protects."""
        home = self.home_from.get(end)
        approach = self.plan.track.plain_track_behind(home.port) if home else ()
        return list(dict.fromkeys(it.element.circuit for it in approach if it.element.circuit))

    @cached_property
    def track_numbers(self) -> list[TrackNumber]:
        return list(
            dict.fromkeys(it.number for it in self.plan.track.elements.values() if it.number)
        )

    @cached_property
    def platform_tracks(self) -> set[TrackNumber | None]:
        return {it.number for it in self.plan.track.elements.values() if it.platform}

    @cached_property
    def room_on(self) -> dict[TrackNumber, float]:
        """The longest train that stands clear on each numbered track."""
        track = self.plan.track
        lengths = grouped(
            (part.number, sum(it.element.length for it in track.standing_track_to(way)))
            for part in track.elements.values()
            if part.number
            for way in part.passages
        )
        return {number: max(it) - parameters.STOP_SHORT_OF_SIGNAL for number, it in lengths.items()}

    def way(self, signal: Signal, is_goal: Callable[[Route], bool]) -> list[Route] | None:
        """The fewest routes that lead on from a signal to one that is the goal."""
        ways: dict[SignalId, list[Route]] = {signal.id: []}
        pending = deque([signal.id])
        while pending:
            here = pending.popleft()
            for route in self.routes_from[here]:
                if is_goal(route):
                    return [*ways[here], route]
                if route.exit_signal and route.exit_signal.id not in ways:
                    ways[route.exit_signal.id] = [*ways[here], route]
                    pending.append(route.exit_signal.id)
        return None

    def way_to_track(self, signal: Signal, number: TrackNumber | None) -> list[Route] | None:
        return self.way(signal, lambda it: it.track_number == number and not it.onto_occupied)

    def way_to_line(self, signal: Signal, end: EndId | None) -> list[Route] | None:
        """With None, to any line."""
        return self.way(signal, lambda it: it.to_line and end in (it.exit, None))

    def leads_to(self, signal: Signal, end: EndId | None) -> bool:
        return bool(self.way_to_line(signal, end))

    def starting_place(
        self, track: TrackNumber | None, end: EndId | None
    ) -> tuple[Passage, ...] | None:
        """A standing track, facing the way that a train leaves it for a line; None is any line."""
        return self._starting_places.get((track, end))

    @cached_property
    def _starting_places(
        self,
    ) -> dict[tuple[TrackNumber | None, EndId | None], tuple[Passage, ...]]:
        places: dict[tuple[TrackNumber | None, EndId | None], tuple[Passage, ...]] = {}
        for signal in (it for it in self.plan.signals.values() if it.kind == "starting"):
            path = self.plan.track.standing_track_to(signal.passage)
            for end in (None, *self.plan.track.ends):
                if self.leads_to(signal, end):
                    places.setdefault((signal.passage.element.number, end), path)
        return places

    @cached_property
    def heads(self) -> Mapping[SignalId, tuple[Head, ...]]:
        """Of each main signal and avviso, from left to right."""
        return {
            name: derive_heads(self.plan, it, self.routes_from[it.options.announces or name])
            for name, it in self.plan.signals.items()
            if it.is_main or it.kind == "distant"
        }
