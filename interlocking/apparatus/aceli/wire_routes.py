"""Wires each route lever, its keys, and the stages through which its routes are set and freed."""

from collections.abc import Iterator

from interlocking import parameters
from interlocking.apparatus import conditions, facts, rules
from interlocking.apparatus.ace import tables as ace_tables
from interlocking.apparatus.ace.lever_conditions import lever_at
from interlocking.apparatus.ace.levers import MAIN_SIGNAL, Lever
from interlocking.apparatus.ace.wire_levers import WiredLever
from interlocking.apparatus.ace.wire_release import has_cleared, sequence_guards
from interlocking.apparatus.aceli import tables
from interlocking.apparatus.aceli.locking import Locking, is_registered
from interlocking.apparatus.aceli.station import AceliStation
from interlocking.logic.guards import TRUE, Guard, Need, all_of, any_of, is_
from interlocking.logic.tables import Device, Wire
from interlocking.plan.route import Route
from interlocking.vocabulary.faults import FaultKind
from interlocking.vocabulary.states import Key, KeyKind, Position, Side, Stage
from interlocking.wording import Text


def route_lever(station: AceliStation, lever: Lever) -> WiredLever:
    """Its yellow lamp is lit once a route is registered, and its blue once the origin is locked."""
    device = Device(facts.lever(lever.id), tables.turned_lever(Position.N, tuple(lever.sides)))
    keys = (KeyKind.TB, KeyKind.TL) if lever.kind in MAIN_SIGNAL else ()
    locked = any_of(station.locked_to(it, station.last_section(it)) for it in lever.routes)
    return WiredLever(device, keys, any_of(map(is_registered, lever.routes)), locked)


def wire_route_keys(lever: Lever) -> Iterator[Device]:
    yield Device(
        facts.key(Key(KeyKind.TB, lever.id)),
        ace_tables.ARMING_KEY,
        wires=tuple(Wire(facts.stage(route), "path_locks", "use") for route in lever.routes),
        timers={"pressed": parameters.KEY_TIME},
    )
    upright = lever_at(Side(lever.id, Position.N), rules.ASSUMPTION)
    yield Device(
        facts.key(Key(KeyKind.TL, lever.id)), ace_tables.INSTANT_KEY, {"may_press": upright}
    )


def _driven(station: AceliStation, route: Route) -> Guard:
    return all_of(
        Need(
            is_(facts.drive(lever), position),
            rules.NO_DETECTION,
            Text("the device of lever {lever} has yet to finish its stroke", lever=lever),
            "",
            (facts.lever(lever),),
        )
        for lever, position in station.devices_of(route)
    )


def ready_for_chiamata(station: AceliStation, side: Side) -> Guard:
    (route,) = station.levers.by_id[side.lever].sides[side.position]
    locked = is_(facts.stage(route), Stage.PATH_LOCKED, Stage.ORIGIN_LOCKED)
    return path_need(route, locked) & _driven(station, route)


def path_need(route: Route, guard: Guard) -> Guard:
    text = Text("the path is not locked ({route})", route=route.description)
    return Need(guard, rules.NOT_LOCKED, text, "")


def path_free(route: Route) -> Guard:
    beyond = route.overlap if route.is_for_trains else ()
    return conditions.circuits_free((*route.circuits_wanted_free, *beyond))


def wire_route(station: AceliStation, locking: Locking, route: Route) -> Iterator[Device]:
    side, stage = station.levers.route_side[route], facts.stage(route)
    turned, pulse = facts.at(side), f"turned_{side.position}"
    tb = facts.pressed(KeyKind.TB, side.lever)
    detected = all_of(
        [
            *(conditions.detected(*it) for it in route.lies.items()),
            *map(conditions.closed, route.barriers),
        ]
    )
    guards = {
        "may_register": locking.may_register(route),
        "turned": turned,
        "lever_back": ~turned,
        "way_free": turned & (path_free(route) | tb if route.is_for_trains else TRUE),
        "detected": turned & detected & _driven(station, route),
    }
    wires = [Wire(facts.lever(side.lever), pulse, "command")]
    if not route.is_for_trains:
        yield Device(stage, tables.ISTRADAMENTO, guards, tuple(wires))
        return
    sections = station.last_section(route) + 1
    for section in range(sections):
        guards[f"passed_{section}"] = _passed(route, section) & facts.sound(
            FaultKind.RELEASE, side.lever
        )
    # Every route hears Tz, but only the lever of a home signal has that key.
    wires += [
        Wire(facts.key(Key(KeyKind.TL, side.lever)), "pressed", "free"),
        Wire(facts.key(Key(KeyKind.TZ, side.lever)), "pressed", "call_on"),
    ]
    yield Device(stage, tables.train_route(sections), guards, tuple(wires))

    # A route that is still locked, with nothing on it, may have its signal cleared again.
    again = is_(stage, Stage.ORIGIN_LOCKED) & facts.free(*route.circuits_wanted_free)
    counting = sequence_guards(route, ~is_registered(route) | again)
    counting["enters_0"] &= is_(stage, Stage.ORIGIN_LOCKED)
    restart = Wire(facts.lever(side.lever), pulse, "restart")
    table = ace_tables.sequence(len(route.circuits))
    yield Device(facts.sequence(route), table, counting, (restart,))


def _passed(route: Route, section: int) -> Guard:
    """The section clears while the next is occupied; or the train came in, and has gone back.

    So a supply that fails and returns, which occupies and clears all at once, frees nothing.
    """
    if len(route.circuits) == 1:
        return facts.reached(route, 0)
    if section < len(route.before_signal):  # its points are held for as long as the signal is clear
        return has_cleared(route, section) & ~facts.is_clear(route)
    if section >= max(route.standing_from, 1):
        return has_cleared(route, section) | facts.free(*route.circuits)
    return has_cleared(route, section)
