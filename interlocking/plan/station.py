"""A station: its plan, and everything that is derived from the plan."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from interlocking import figures
from interlocking.files.document import Document
from interlocking.grouping import grouped
from interlocking.plan.checks import check_routes
from interlocking.plan.conflicts import Conflicts, find_conflicts
from interlocking.plan.find_routes import find_routes
from interlocking.plan.levers import Levers, Side
from interlocking.plan.locks import (
    DirectionLock,
    Lock,
    derive_direction_locks,
    derive_locks,
    istradamenti_needed,
    levers_wanted,
)
from interlocking.plan.masts import Head, derive_heads
from interlocking.plan.number_levers import number_levers
from interlocking.plan.plan import Plan, read_plan
from interlocking.plan.release import Release, derive_release
from interlocking.plan.route import Route
from interlocking.plan.signals import MAIN, Signal


@dataclass(frozen=True, eq=False)
class Station:
    source: str  # the text of its file
    plan: Plan
    routes: Mapping[str, Route]
    conflicts: Conflicts
    releases: Mapping[Route, Release]  # of each train route
    levers: Levers
    locks: Mapping[str, Lock]
    direction_locks: Mapping[str, DirectionLock]
    removed: tuple[str, ...] = ()  # locks taken out, to show why they are there

    @property
    def name(self) -> str:
        return self.plan.options.name

    @property
    def train_routes(self) -> Iterable[Route]:
        return self.releases

    @cached_property
    def routes_from(self) -> Mapping[str, list[Route]]:
        """The routes of each signal."""
        found = grouped((route.entry.id, route) for route in self.routes.values())
        return {name: found.get(name, []) for name in self.plan.signals}

    @cached_property
    def home_from(self) -> Mapping[str, Signal]:
        """The first main signal that a train from each line end meets."""
        found: dict[str, Signal] = {}
        for name, end in self.plan.track.ends.items():
            for passage in self.plan.track.plain_track_behind(end.port):
                if signal := self.plan.signal_at(passage.way_in, *MAIN):
                    found.setdefault(name, signal)
        return found

    def circuits_outside(self, end: str) -> list[str]:
        """Those between a line end and its home signal, which no signal of ours protects."""
        home = self.home_from.get(end)
        approach = self.plan.track.plain_track_behind(home.port) if home else ()
        return list(dict.fromkeys(it.element.circuit for it in approach if it.element.circuit))

    @cached_property
    def track_numbers(self) -> list[str]:
        return list(
            dict.fromkeys(it.number for it in self.plan.track.elements.values() if it.number)
        )

    @cached_property
    def platform_tracks(self) -> set[str | None]:
        return {it.number for it in self.plan.track.elements.values() if it.platform}

    @cached_property
    def room_on(self) -> dict[str, float]:
        """The longest train that stands clear on each numbered track."""
        track = self.plan.track
        lengths = grouped(
            (part.number, sum(it.element.length for it in track.standing_track_to(way)))
            for part in track.elements.values()
            if part.number
            for way in part.passages
        )
        return {number: max(it) - figures.STOP_SHORT_OF_SIGNAL for number, it in lengths.items()}

    def way(self, signal: Signal, is_goal: Callable[[Route], bool]) -> list[Route] | None:
        """The fewest routes that lead on from a signal to one that is the goal."""
        ways: dict[str, list[Route]] = {signal.id: []}
        pending = deque([signal.id])
        while pending:
            here = pending.popleft()
            for route in self.routes_from[here]:
                if is_goal(route):
                    return [*ways[here], route]
                if route.exit_signal and route.exit not in ways:
                    ways[route.exit] = [*ways[here], route]
                    pending.append(route.exit)
        return None

    def way_to_track(self, signal: Signal, number: str | None) -> list[Route] | None:
        return self.way(signal, lambda it: it.track_number == number and not it.onto_occupied)

    def way_to_line(self, signal: Signal, end: str | None) -> list[Route] | None:
        """With None, to any line."""
        return self.way(signal, lambda it: it.to_line and end in (it.exit, None))

    def leads_to(self, signal: Signal, end: str | None) -> bool:
        return bool(self.way_to_line(signal, end))

    @cached_property
    def heads(self) -> Mapping[str, tuple[Head, ...]]:
        """Of each main signal and avviso, from left to right."""
        return {
            name: derive_heads(self.plan, it, self.routes_from[it.options.announces or name])
            for name, it in self.plan.signals.items()
            if it.is_main or it.kind == "distant"
        }

    @cached_property
    def bi_relays(self) -> Mapping[str, list[Route]]:
        """The routes that drop each bi relay, which takes its name from its circuit."""
        releases = self.releases.items()
        return grouped((route.circuits[at], route) for route, it in releases for at in it.bi)

    @property
    def lock_ids(self) -> list[str]:
        return [*self.locks, *self.direction_locks]

    def without(self, *lock_ids: str) -> "Station":
        return replace(
            self,
            locks={name: it for name, it in self.locks.items() if name not in lock_ids},
            direction_locks={n: it for n, it in self.direction_locks.items() if n not in lock_ids},
            removed=(*self.removed, *lock_ids),
        )

    def lever_sequence(self, route: Route) -> list[Side]:
        """Every lever of a route, in an order in which it can be pulled."""
        shunts = istradamenti_needed(self.plan, route, self.routes)
        sides = [side for it in (route, *shunts) for _, side in levers_wanted(it, self.levers)]
        sides += [self.levers.route_side[it] for it in (*shunts, route)]
        sides.append(self.levers.signal_side[route])
        sides += [
            side
            for distant, side in self.levers.distant_side.items()
            if self.plan.signals[distant].options.announces == route.entry.id
        ]
        return list(dict.fromkeys(sides))

    def setup(self, route: Route) -> list[str]:
        """A script that takes the station from rest to this route's signal clear."""
        by_id = self.levers.by_id
        moves = [it for it in self.lever_sequence(route) if it.position != by_id[it.lever].rest]
        lines = [f"lever {side.lever} {side.position}" for side in moves]
        times = {"points": figures.POINT_THROW_TIME, "barriers": figures.BARRIER_TIME}
        if waits := [times[kind] for it in moves if (kind := by_id[it.lever].kind) in times]:
            lines.insert(len(waits), f"wait {max(waits) // figures.SECOND + 1}")
        return lines


def read_station(document: Document) -> Station:
    plan = read_plan(document)
    routes = find_routes(plan, document)
    check_routes(plan, routes, document)
    document.raise_problems()
    conflicts = find_conflicts(plan, routes.values(), document)
    releases = {
        it: derive_release(plan, it, document) for it in routes.values() if it.is_for_trains
    }
    levers = number_levers(plan, routes, conflicts, document)
    return Station(
        document.text,
        plan,
        routes,
        conflicts,
        releases,
        levers,
        derive_locks(plan, routes, conflicts, levers, releases),
        derive_direction_locks(routes, conflicts, releases),
    )


def load_station(path: str | Path) -> Station:
    """Read a station file, or raise InputError with what is wrong with it."""
    return read_station(Document.read(Path(path)))
