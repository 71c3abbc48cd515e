"""Turns back the levers of an ACELI, and frees the routes that no train will."""

from collections.abc import Iterator

from app.training.dirigente.intentions import Intentions
from app.training.dirigente.restore_levers import (
    is_freed_to_its_track,
    is_spent,
    release_by_key,
    routes_to_keep,
    user_of,
    would_alarm_a_driver,
)
from app.training.dirigente.sight import Sight, Step
from interlocking.model import TWO_POSITION, Route, facts, levers_wanted
from interlocking.terms import MoveLever, Position, Side, Stage
from interlocking.wording import Text

_OF_USE = (Stage.REGISTERED, Stage.PATH_LOCKED, Stage.ORIGIN_LOCKED)


def turn_back(sight: Sight, intentions: Intentions) -> Iterator[Step]:
    to_keep = routes_to_keep(sight, intentions)
    for route, side in sight.station.levers.route_side.items():
        position = sight.lever(side.lever)
        if position is side.position:
            yield from _turn_upright(sight, intentions, route, route in to_keep)
        elif position is Position.N and _is_left_locked(sight, intentions, route, route in to_keep):
            yield from release_by_key(sight, intentions, route, side)
    yield from _individual_levers(sight, intentions)


def _turn_upright(
    sight: Sight, intentions: Intentions, route: Route, is_wanted: bool
) -> Iterator[Step]:
    side = sight.station.levers.route_side[route]
    can_serve = route in intentions.kept or sight.shows(facts.stage(route)) in _OF_USE
    is_kept = is_wanted and can_serve and not is_spent(sight, intentions, route)
    if not sight.is_out(side):
        why = Text("lever {lever} has had no effect, and must be put back", lever=side.lever)
    elif is_kept or would_alarm_a_driver(sight, intentions, route):
        return
    else:
        why = Text("route {route} is no longer needed", route=route.id)
    yield Step(MoveLever(side.lever, Position.N), why, facts.lever(side.lever))


def _is_left_locked(sight: Sight, intentions: Intentions, route: Route, is_wanted: bool) -> bool:
    stage = sight.shows(facts.stage(route)) or Stage.AT_REST
    levers = sight.station.levers
    on_its_key = levers.by_id[levers.route_side[route].lever].routes  # Tl frees them all
    is_busy = any(it in intentions.in_use or it in intentions.kept for it in on_its_key)
    if stage == Stage.AT_REST or is_busy:
        return False
    if is_wanted and stage == Stage.ORIGIN_LOCKED and not user_of(sight, route):
        return False
    # A train that stands short of the points in its track will free them as it leaves.
    stands = any(it.last_passing and it.last_passing.route is route for it in sight.trains)
    is_in_the_way = any(
        facts.stage(route) in need.part.facts()
        for wanted in intentions.wanted
        if not sight.is_out(side := levers.route_side[wanted])
        for need in sight.against(*side)
    )
    return not (is_freed_to_its_track(sight, route) and stands) or is_in_the_way


def _individual_levers(sight: Sight, intentions: Intentions) -> Iterator[Step]:
    levers = sight.station.levers
    routes = (*intentions.wanted, *intentions.kept)  # a train may have run past a freed one
    wanted = {side for it in routes for _, side in levers_wanted(it, levers)}
    for lever in levers.of_kind(*TWO_POSITION):
        handle = sight.notebook.levers.handles[lever.id]
        is_of_use = Side(lever.id, handle) in wanted and sight.lever(lever.id).stop is handle
        if handle is not Position.AUTOMATIC and not is_of_use:
            why = Text("an individual lever is left at automatic")
            yield Step(MoveLever(lever.id, Position.AUTOMATIC), why, facts.lever(lever.id))
