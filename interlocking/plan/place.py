"""A place: its plan, and the routes that follow from it whatever apparatus works them."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from interlocking import parameters
from interlocking.grouping import grouped
from interlocking.plan.conflicts import Conflicts, routes_onward
from interlocking.plan.heads import Head, derive_heads
from interlocking.plan.names import Names
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.plan.signals import MAIN, Signal
from interlocking.plan.track import Passage
from interlocking.vocabulary.ids import CircuitId, EndId, RouteId, SignalId, TrackNumber
from interlocking.vocabulary.trains import Service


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
            for passage in self.plan.track.plain_track_behind(end.port) if end.way != "out" else ():
                if signal := self.plan.signal_at(passage.way_in, *MAIN):
                    found.setdefault(name, signal)
        return found

    def home_of(self, end: EndId | None) -> Signal | None:
        return self.home_from.get(end) if end else None

    def circuits_inside(self, end: EndId) -> set[CircuitId]:
        """That side of the station: those between a line's home signal and the standing tracks."""
        home = self.home_of(end)
        routes = list(self.routes_from[home.id]) if home else []
        for route in routes:  # it grows as it is read, past any inner home signal
            if not route.track_number:
                routes += [it for it in self.onward[route] if it not in routes]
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

    @cached_property
    def onward(self) -> Mapping[Route, list[Route]]:
        """The routes by which a train can go on from the end of each."""
        return routes_onward(list(self.routes.values()))

    @cached_property
    def onto_single_line(self) -> frozenset[Route]:
        """The routes that end at a signal on a stretch which trains also run the other way.

        A train that waits there bars that stretch, as between a station and a junction.
        """
        run_over = {way for route in self.train_routes for way in route.path}
        return frozenset(
            it
            for it in self.train_routes
            if not (it.to_line or it.track_number) and it.path[-1].reversed() in run_over
        )

    def way(self, first: Iterable[Route], is_goal: Callable[[Route], bool]) -> list[Route] | None:
        """The fewest routes that begin with one of these, and end with one that is the goal."""
        ways = deque([route] for route in first)
        seen = {way[0] for way in ways}
        while ways:
            way = ways.popleft()
            if is_goal(way[-1]):
                return way
            ways += ([*way, it] for it in self.onward[way[-1]] if it not in seen)
            seen.update(self.onward[way[-1]])
        return None

    def way_to_track(
        self, signal: Signal, number: TrackNumber | None, end: EndId | None = None
    ) -> list[Route] | None:
        """A route that runs on from the track, as at a halt, must be one that leads to `end`."""

        def is_goal(route: Route) -> bool:
            leads_on = not (end and route.stops_within) or self.way_on(route, end) is not None
            return route.track_number == number and not route.onto_occupied and leads_on

        return self.way(self.routes_from[signal.id], is_goal)

    def way_to_line(self, signal: Signal, end: EndId | None) -> list[Route] | None:
        """With None, to any line."""
        return self._way_to_line(self.routes_from[signal.id], end)

    def _way_to_line(self, first: Iterable[Route], end: EndId | None) -> list[Route] | None:
        return self.way(first, lambda it: it.to_line and end in (it.exit, None))

    def way_avoiding_tracks(self, signal: Signal, end: EndId | None) -> list[Route] | None:
        """Over a junction, or along a line that has no standing track."""
        ways = [[it] for it in self.routes_from[signal.id]]
        for way in ways:  # it grows as it is read
            if way[-1].track_number is None:
                if way[-1].to_line and end in (way[-1].exit, None):
                    return way
                ways += [[*way, it] for it in self.onward[way[-1]] if it not in way]
        return None

    def way_on(self, route: Route, end: EndId | None) -> list[Route] | None:
        """What takes a train on to a line without reversing. It is empty if this route does."""
        way = self._way_to_line([route], end)
        return None if way is None else way[1:]

    def way_out(self, track: TrackNumber | None, end: EndId | None) -> list[Route] | None:
        """For a train that starts from a stand, whichever way it faces. None is any line."""
        return self._ways_out.get((track, end))

    def leads_to(self, signal: Signal, end: EndId | None) -> bool:
        return bool(self.way_to_line(signal, end))

    def starting_place(
        self, track: TrackNumber | None, end: EndId | None
    ) -> tuple[Passage, ...] | None:
        """A standing track, facing the way that a train leaves it for a line; None is any line."""
        way = self.way_out(track, end)
        return way[0].berth if way else None

    @cached_property
    def _ways_out(self) -> dict[tuple[TrackNumber | None, EndId | None], list[Route]]:
        ways: dict[tuple[TrackNumber | None, EndId | None], list[Route]] = {}
        departures = (it for it in self.routes.values() if it.kind == "departure")
        for start, routes in grouped((it.start, it) for it in departures).items():
            for end in (None, *self.plan.track.ends):
                if way := self._way_to_line(routes, end):
                    ways.setdefault((start.element.number, end), way)
        return ways

    def booked_routes(self, service: Service) -> list[Route]:
        """The way in to its booked track, and the way out."""
        home, end = self.home_of(service.origin), service.destination
        if home and not service.track:
            return self.way_avoiding_tracks(home, end) or []
        way_in = (home and self.way_to_track(home, service.track, end)) or []
        if way_in and (way_in[-1].stops_within or not service.stops):
            return way_in + (self.way_on(way_in[-1], end) or [])
        return way_in + (self.way_out(service.track, end) or [])

    def can_leave(self, way_in: Route, end: EndId | None) -> bool:
        """A train that has stopped on this route's track can go on to that line, or turn round."""
        if way_in.stops_within:
            return self.way_on(way_in, end) is not None
        return self.way_out(way_in.track_number, end) is not None

    @cached_property
    def heads(self) -> Mapping[SignalId, tuple[Head, ...]]:
        """Of each main signal and avviso, from left to right."""
        return {
            name: derive_heads(self.plan, it, self.routes_from[it.options.announces or name])
            for name, it in self.plan.signals.items()
            if it.is_main or it.kind == "distant"
        }
