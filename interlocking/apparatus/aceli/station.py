"""A place worked by an ACELI: its levers, and what each route locks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count

from interlocking import parameters
from interlocking.apparatus import facts
from interlocking.apparatus.ace.levers import Levers
from interlocking.apparatus.ace.locks import Lock, levers_wanted
from interlocking.apparatus.ace.number_levers import (
    Duty,
    as_fixed,
    device_duties,
    levers_from,
    number_as_named,
    paired,
    route_duty,
)
from interlocking.apparatus.ace.release import Release, check_circuit_after
from interlocking.apparatus.ace.station import Station
from interlocking.apparatus.aceli import sections
from interlocking.files.document import Document
from interlocking.logic.guards import Guard, is_
from interlocking.plan.place import Place
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.plan.schema import FrameEntry
from interlocking.vocabulary.commands import Command, MoveLever, Wait
from interlocking.vocabulary.states import Position, Side, Stage


@dataclass(frozen=True, eq=False)
class AceliStation(Station):
    """Each route lever is a mixed lever that always turns, and each lock is electric."""

    def last_section(self, route: Route) -> int:
        return self.releases[route].signal if route.is_for_trains else 0

    def locked_to(self, route: Route, section: int) -> Guard:
        """The origin has been locked, and the train has yet to free this section."""
        freed = range(1, min(section, self.last_section(route)) + 1)
        return is_(facts.stage(route), Stage.ORIGIN_LOCKED, *map(str, freed))

    def holds(self, route: Route, section: int) -> Guard:
        """From registration on."""
        forming = is_(facts.stage(route), Stage.REGISTERED, Stage.PATH_LOCKED)
        return forming | self.locked_to(route, section)

    def excludes(self, route: Route, other: Route) -> Guard:
        return self.holds(route, sections.in_the_way_of(self.plan, route, other))

    def section_of(self, route: Route, device: Side) -> int:
        """The last that needs the points or barriers of an individual lever."""
        lever = self.levers.by_id[device.lever]
        if lever.barriers:
            return sections.of_barrier(route, lever.barriers[0])
        return sections.of_points(self.plan, route, lever.points[0])

    def devices_of(self, route: Route) -> list[Side]:
        """The individual levers of its points and barriers, each as the route wants it."""
        return list(dict.fromkeys(side for _, side in levers_wanted(route, self.levers)))

    def _lever_sequence(self, route: Route) -> list[Side]:
        return [self.levers.route_side[route]]

    def moves_to_set(self, route: Route) -> list[Command]:
        turn = MoveLever(*self.levers.route_side[route])
        strokes = [self.levers.by_id[side.lever].stroke_time for side in self.devices_of(route)]
        return [turn, Wait(max(strokes) + parameters.SECOND)] if strokes else [turn]

    def moves_to_rest(self, route: Route) -> list[Command]:
        """Points stay where a route leaves them, so their own levers bring them back."""
        thrown = (it.lever for it in self.devices_of(route) if it.position is Position.R)
        return [
            MoveLever(self.levers.route_side[route].lever, Position.N),
            *(MoveLever(it, to) for it in thrown for to in (Position.N, Position.AUTOMATIC)),
        ]


def derive_aceli(place: Place, document: Document) -> Station:
    """The [frame] table, each `lever` and the release figures describe an ACE: none binds."""
    options = place.plan.options.model_copy(update={"frame": FrameEntry(itinerary_levers=False)})
    plan = replace(place.plan, options=options)
    for route in place.train_routes:
        check_circuit_after(route, document)
    releases = {it: Release("normal", sections.last_section(plan, it)) for it in place.train_routes}
    levers = _number_levers(place, document)
    locks: dict[str, Lock] = {}
    for lock in _locks(place, levers):
        locks.setdefault(lock.id, lock)  # the two ends of a crossover make one lock
    return AceliStation(
        place.source, plan, place.routes, place.conflicts, releases, levers, locks, {}
    )


def _number_levers(place: Place, document: Document) -> Levers:
    """Route levers stand in the middle, and individual levers at the ends."""
    plan = place.plan
    duties = [route_duty(plan, it.entry, it, is_mixed=True) for it in place.routes.values()]
    duties = [replace(it, fixed=_fixed_number(plan, it)) for it in (*duties, *device_duties(plan))]
    numbered = as_fixed(duties, place.conflicts, document, "aceli_lever")
    loose = [it for it in duties if it.fixed is None]
    of_routes = paired([it for it in loose if it.routes], place.conflicts)
    middle = sorted(of_routes, key=lambda group: group[0].x)
    ends = [[duty] for duty in sorted(loose, key=lambda duty: duty.x) if not duty.routes]
    half = len(ends) // 2
    groups = [*ends[:half], *middle, *ends[half:]]
    if plan.options.frame.numbering == "points":
        groups = number_as_named(groups, numbered, len(groups) + len(numbered))
    free_numbers = (number for number in count(1) if number not in numbered)
    for group in groups:
        numbered[next(free_numbers)] = group
    return levers_from(numbered, max(numbered, default=0), document, are_turned=True)


def _fixed_number(plan: Plan, duty: Duty) -> int | str | None:
    options = plan.options
    if duty.routes:
        entry = options.routes.get(duty.routes[0].id)
        return entry.aceli_lever if entry else None
    entries = {"barriers": options.barriers.items(), "points": options.worked.items()}[duty.kind]
    return next(
        (it.aceli_lever for name, it in entries if name in duty.works and it.aceli_lever), None
    )


def _locks(place: Place, levers: Levers) -> Iterator[Lock]:
    for route, side in levers.route_side.items():
        for kind, needs in levers_wanted(route, levers):
            yield Lock(f"{side}/{needs.lever}", kind, route, side, needs)
        for other in place.conflicts[route.id]:
            needs = levers.route_side[place.routes[other]]
            if (int(side.lever), side.position) < (int(needs.lever), needs.position):
                yield Lock(f"{side}/{needs}", "conflict", route, side, needs)
