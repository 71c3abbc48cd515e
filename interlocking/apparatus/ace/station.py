"""A station: a place, and the levers and locking that are derived for it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from interlocking import parameters
from interlocking.apparatus.ace.levers import Levers
from interlocking.apparatus.ace.locks import (
    DirectionLock,
    Lock,
    derive_direction_locks,
    derive_locks,
    istradamenti_needed,
    levers_wanted,
)
from interlocking.apparatus.ace.number_levers import number_levers
from interlocking.apparatus.ace.release import Release, derive_release
from interlocking.files.document import Document
from interlocking.files.problems import Problem
from interlocking.grouping import grouped
from interlocking.plan.place import Place
from interlocking.plan.route import Route
from interlocking.vocabulary.calls import Errand, Job
from interlocking.vocabulary.commands import Command, MoveLever, SendPointsman, Wait
from interlocking.vocabulary.ids import CircuitId
from interlocking.vocabulary.states import Position, Side


@dataclass(frozen=True, eq=False)
class Station(Place):
    """A place, with the levers and the locking of the ACE that works it."""

    releases: Mapping[Route, Release]  # of each train route
    levers: Levers
    locks: Mapping[str, Lock]
    direction_locks: Mapping[str, DirectionLock]
    removed: tuple[str, ...] = ()  # locks taken out, to show why they are there
    unheeded: tuple[Problem, ...] = ()  # for which its plan had to be read literally

    @cached_property
    def bi_relays(self) -> Mapping[CircuitId, list[Route]]:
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
        return self._lever_sequences[route]

    @cached_property
    def _lever_sequences(self) -> dict[Route, list[Side]]:
        return {route: self._lever_sequence(route) for route in self.routes.values()}

    def _lever_sequence(self, route: Route) -> list[Side]:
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

    def moves_to(self, side: Side) -> list[Command]:
        """What brings a lever to a position, with its hand points if it has any."""
        lever, move = self.levers.by_id[side.lever], MoveLever(*side)
        if not lever.frees_a_key:
            return [move]
        throw = SendPointsman(Errand(Job.THROW, lever.points[0], side.position.lie))
        wait = Wait(lever.stroke_time + parameters.SECOND)
        return [move, throw, wait] if side.position is Position.R else [throw, wait, move]

    def moves_to_set(self, route: Route) -> list[Command]:
        """What takes the station from rest to this route's signal clear."""
        by_id = self.levers.by_id
        sides = [it for it in self.lever_sequence(route) if it.position != by_id[it.lever].rest]
        devices = [it for it in sides if by_id[it.lever].stroke_time]
        moves = [move for side in devices for move in self.moves_to(side)]
        if strokes := [
            by_id[it.lever].stroke_time for it in devices if not by_id[it.lever].frees_a_key
        ]:
            moves.append(Wait(max(strokes) + parameters.SECOND))
        return [*moves, *(MoveLever(*side) for side in sides[len(devices) :])]

    def moves_to_rest(self, route: Route) -> list[Command]:
        """What takes it back to rest, once a train has released the route."""
        levers = (self.levers.by_id[side.lever] for side in reversed(self.lever_sequence(route)))
        return [move for it in levers for move in self.moves_to(Side(it.id, it.rest))]

    def setup(self, route: Route) -> list[str]:
        """What sets a route, as the lines of a script."""
        return list(map(str, self.moves_to_set(route)))


def derive_ace(place: Place, document: Document, earlier: Levers | None = None) -> Station:
    plan, routes, conflicts = place.plan, place.routes, place.conflicts
    releases = {
        it: derive_release(plan, it, document) for it in routes.values() if it.is_for_trains
    }
    levers = number_levers(plan, routes, conflicts, document, earlier)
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
