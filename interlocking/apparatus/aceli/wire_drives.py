"""Wires what drives each machine, for a route or for its individual lever."""

from collections.abc import Iterator

from interlocking import parameters
from interlocking.apparatus import conditions, facts
from interlocking.apparatus.ace.levers import Lever
from interlocking.apparatus.ace.tables import ARMING_KEY
from interlocking.apparatus.ace.wire_levers import WiredLever
from interlocking.apparatus.aceli import tables
from interlocking.apparatus.aceli.locking import Locking, is_driven_to, opposite
from interlocking.apparatus.aceli.station import AceliStation
from interlocking.logic.guards import Guard, all_of, any_of, is_
from interlocking.logic.tables import Device, Wire
from interlocking.vocabulary.states import LIES, Key, KeyKind, Position, Side, Stage

_USED_BY = {KeyKind.TBD: "leaves", KeyKind.TCD: "arrives"}


def individual_lever(locking: Locking, lever: Lever) -> WiredLever:
    """Its yellow lamp is lit while no route locks the device, and its circuit is free."""
    sides = (Position.N, Position.R)
    device = Device(facts.lever(lever.id), tables.turned_lever(Position.AUTOMATIC, sides))
    unlocked = all_of(locking.unlocked(Side(lever.id, side)) for side in sides)
    agreement = any_of(is_(facts.drive(lever.id), it) & _detected(lever, it) for it in sides)
    return WiredLever(device, tuple(_USED_BY), unlocked & locking.circuits_free(lever), agreement)


def _detected(lever: Lever, position: Position) -> Guard:
    if lever.kind == "points":
        return all_of(conditions.detected(name, position.lie) for name in lever.points)
    barrier = lever.barriers[0]
    is_open = is_(facts.barrier(barrier), "open")
    return conditions.closed(barrier) if position is Position.N else is_open


def wire_drive(station: AceliStation, locking: Locking, lever: Lever) -> Iterator[Device]:
    passable = locking.circuits_free(lever) | facts.pressed(KeyKind.TBD, lever.id)
    wire = _points if lever.kind == "points" else _barriers
    yield from wire(station, locking, lever, passable)
    for kind, pulse in _USED_BY.items():
        yield Device(
            facts.key(Key(kind, lever.id)),
            ARMING_KEY,
            wires=(Wire(facts.drive(lever.id), pulse, "use"),),
            timers={"pressed": parameters.KEY_TIME},
        )


def _called_by_a_route(station: AceliStation, device: Side) -> Guard:
    return any_of(
        is_(facts.stage(route), Stage.REGISTERED, Stage.PATH_LOCKED)
        for route in station.routes.values()
        if device in station.devices_of(route)
    )


def _finished(lever: Lever, position: Position) -> Guard:
    return _detected(lever, position) | facts.pressed(KeyKind.TCD, lever.id)


def _points(
    station: AceliStation, locking: Locking, lever: Lever, passable: Guard
) -> Iterator[Device]:
    fact, request = facts.lever(lever.id), facts.request(lever.id)
    sides = [Side(lever.id, Position(lie)) for lie in LIES]
    called = {it: is_(request, it.position.lie) | _called_by_a_route(station, it) for it in sides}
    asking, driving = {"lever_back": is_(fact, Position.AUTOMATIC)}, {}
    for side in sides:
        lie, may_move = side.position, locking.unlocked(opposite(side)) & passable
        asking[f"may_{lie}"] = is_driven_to(side) | may_move
        driving[f"start_{lie}"] = called[side] & ~called[opposite(side)] & may_move
        driving[f"finish_{lie}"] = _finished(lever, lie)
    wires = tuple(Wire(fact, f"turned_{lie}", f"ask_{lie}") for lie in LIES)
    yield Device(request, tables.REQUEST, asking, wires)
    yield Device(facts.drive(lever.id), tables.POINT_DRIVE, driving)


def _barriers(
    station: AceliStation, locking: Locking, lever: Lever, passable: Guard
) -> Iterator[Device]:
    """They open by themselves as soon as nothing wants them closed."""
    closed = Side(lever.id, Position.N)
    called = facts.at(closed) | _called_by_a_route(station, closed)
    unwanted = ~called & locking.unlocked(closed)
    guards = {
        "start_N": called,
        "finish_N": _finished(lever, Position.N),
        "unwanted": unwanted,
        "start_R": unwanted & passable,
    }
    yield Device(facts.drive(lever.id), tables.BARRIER_DRIVE, guards)
