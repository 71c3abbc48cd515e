"""Wires each lever: the serratura from the locking table, and the magnet from the field."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from interlocking import parameters
from interlocking.apparatus import conditions, facts, rules
from interlocking.apparatus.ace import lever_conditions, tables, wire_release
from interlocking.apparatus.ace.levers import MAIN_SIGNAL, Lever
from interlocking.apparatus.ace.locks import Lock, LockKind
from interlocking.apparatus.ace.station import Station
from interlocking.logic.guards import FALSE, TRUE, Guard, all_of, any_of, is_, when
from interlocking.logic.tables import Device, Wire
from interlocking.plan.route import Route
from interlocking.vocabulary.faults import FaultKind
from interlocking.vocabulary.ids import LeverId
from interlocking.vocabulary.states import LIES, Key, KeyKind, Position, Side


class WiredLever(NamedTuple):
    """A lever's device, with its keys and the guards of its two lamps."""

    device: Device
    keys: tuple[KeyKind, ...] = ()
    magnet: Guard | None = None  # the yellow lamp: the magnet would let the lever move
    agreement: Guard = FALSE  # the blue lamp: its device is detected in agreement with it
    hand_points: Device | None = None  # those whose key it releases


_WANTS_ONE_POSITION: tuple[LockKind, ...] = ("points", "flank", "crossing", "istradamento")
_USED_BY = {KeyKind.TB: ("leaves",), KeyKind.TF: ("arrives",), KeyKind.TL: ("returns", "leaves")}


class Serratura:
    """The mechanical locking. If 4i needs 5R to be pulled, it then holds lever 5 at R."""

    def __init__(self, station: Station) -> None:
        self._routes = {side: route for route, side in station.levers.route_side.items()}
        self._levers = station.levers.by_id
        self._needing: defaultdict[Side, list[Lock]] = defaultdict(list)
        self._holding: defaultdict[Side, list[Lock]] = defaultdict(list)
        # Lever 1a needs 3i or 4i. Taking out the lock 1a/3i is meant to show 1a pulled with no
        # itinerary, so it then needs neither; it still holds 4i.
        self._unbound = {name.partition("/")[0] for name in station.removed}
        for lock in station.locks.values():
            self._needing[lock.side].append(lock)
            self._holding[lock.needs].append(lock)

    def to_reach(self, side: Side) -> Guard:
        own = self._needing[side]
        choice = [] if str(side) in self._unbound else _of_kind(own, "itinerary", "signal")
        return all_of(
            [
                *map(self._in_position, _of_kind(own, *_WANTS_ONE_POSITION)),
                lever_conditions.one_of(choice) if choice else TRUE,
                *(self._clear_of(it.needs, side) for it in _of_kind(own, "conflict")),
                *(
                    self._clear_of(it.side, side)
                    for it in _of_kind(self._holding[side], "conflict")
                ),
            ]
        )

    def _in_position(self, lock: Lock) -> Guard:
        lever = self._levers[lock.needs.lever]
        is_there = lever_conditions.lever_at(lock.needs, lever_conditions.source_of(lock))
        if lever.frees_a_key and lock.needs.position is Position.R:
            return is_there & lever_conditions.thrown(lever)
        return is_there

    def _clear_of(self, other: Side, side: Side) -> Guard:
        return lever_conditions.not_set(other, self._routes[other], self._routes[side])

    def to_leave(self, side: Side) -> Guard:
        holders = _of_kind(self._holding[side], *_WANTS_ONE_POSITION, "itinerary", "signal")
        return all_of(map(lever_conditions.not_held_by, holders))

    def bi_relays(self, *sides: Side) -> Guard:
        locks = (lock for side in sides for lock in _of_kind(self._holding[side], "bi"))
        return all_of(map(lever_conditions.bi_up, locks))


def _of_kind(locks: list[Lock], *kinds: LockKind) -> list[Lock]:
    return [lock for lock in locks if lock.kind in kinds]


def wire_levers(station: Station) -> Mapping[LeverId, WiredLever]:
    serratura = Serratura(station)
    wired = {}
    for lever in station.levers.by_id.values():
        if lever.frees_a_key:
            wired[lever.id] = _key_lever(station, serratura, lever)
        elif lever.kind == "points":
            wired[lever.id] = _point_lever(station, serratura, lever)
        elif lever.kind == "barriers":
            wired[lever.id] = _barrier_lever(station, serratura, lever)
        elif lever.kind in MAIN_SIGNAL:
            wired[lever.id] = _signal_lever(station, serratura, lever)
        elif lever.kind == "itinerary" and any(_has_magnet(station, it) for it in lever.routes):
            wired[lever.id] = _itinerary_lever_with_magnet(station, serratura, lever)
        elif lever.sides:
            wired[lever.id] = _plain_lever(serratura, lever)
    return wired


def _electric_lock(station: Station, serratura: Serratura, lever: Lever, circuits: Guard) -> Guard:
    return all_of(
        [
            circuits | facts.pressed(KeyKind.TB, lever.id),
            serratura.bi_relays(Side(lever.id, Position.N), Side(lever.id, Position.R)),
            wire_release.no_train_approaching(station, lever.id),
        ]
    )


def _point_lever(station: Station, serratura: Serratura, lever: Lever) -> WiredLever:
    fact = facts.lever(lever.id)
    circuits = filter(None, (station.plan.track.points[name].circuit for name in lever.points))
    magnet = _electric_lock(station, serratura, lever, conditions.circuits_free(circuits))
    guards, agreement = {"swing": magnet}, []
    for lie in LIES:
        detected = all_of(conditions.detected(name, lie) for name in lever.points)
        guards[f"leave_{lie}"] = serratura.to_leave(Side(lever.id, Position(lie))) & magnet
        guards[f"finish_{lie}"] = detected | facts.pressed(KeyKind.TF, lever.id)
        agreement.append(is_(lever.drive, Position(lie)) & detected)
    device = Device(fact, tables.POINT_LEVER, guards)
    return WiredLever(
        device,
        (KeyKind.TB, KeyKind.TF),
        is_(fact, Position.N, Position.R) & magnet,
        any_of(agreement),
    )


def _key_lever(station: Station, serratura: Serratura, lever: Lever) -> WiredLever:
    """The pointsman may throw the points just when a lever of their own could."""
    as_if_worked = _point_lever(station, serratura, lever)
    own, released = as_if_worked.device.guards, Side(lever.id, Position.R)
    has_key, fact = lever_conditions.lever_at(released, rules.ASSUMPTION), facts.lever(lever.id)
    throwing = {"may_R": has_key & own["swing"], "may_N": has_key & own["leave_R"]}
    key_in = lever_conditions.key_in(lever)
    guards = {"leave_N": own["leave_N"], "leave_R": serratura.to_leave(released) & key_in}
    finishing = {name: own[name] for name in ("finish_N", "finish_R")}
    return as_if_worked._replace(
        device=Device(fact, tables.KEY_LEVER, guards),
        magnet=(is_(fact, Position.N) & own["swing"]) | (is_(fact, Position.R) & key_in),
        hand_points=Device(lever.drive, tables.HAND_POINTS, throwing | finishing),
    )


def _barrier_lever(station: Station, serratura: Serratura, lever: Lever) -> WiredLever:
    fact, barrier = facts.lever(lever.id), station.plan.barriers[lever.barriers[0]]
    magnet = _electric_lock(station, serratura, lever, conditions.circuits_free(barrier.circuits))
    closed = conditions.closed(barrier.id)
    guards = {
        "leave_N": serratura.to_leave(Side(lever.id, Position.N)) & magnet,
        "finish_N": closed | facts.pressed(KeyKind.TF, lever.id),
    }
    return WiredLever(
        Device(fact, tables.BARRIER_LEVER, guards),
        (KeyKind.TB, KeyKind.TF),
        is_(fact, Position.R) | (is_(fact, Position.N) & magnet),
        (is_(fact, Position.N) & closed)
        | (is_(fact, Position.R) & is_(facts.barrier(barrier.id), "open")),
    )


def _plain_lever(serratura: Serratura, lever: Lever) -> WiredLever:
    guards = {}
    for position in lever.sides:
        guards[f"pull_{position}"] = serratura.to_reach(Side(lever.id, position))
        guards[f"return_{position}"] = serratura.to_leave(Side(lever.id, position))
    return WiredLever(Device(facts.lever(lever.id), tables.plain_lever(tuple(lever.sides)), guards))


def _signal_lever(station: Station, serratura: Serratura, lever: Lever) -> WiredLever:
    fact = facts.lever(lever.id)
    guards, magnet = {}, []
    for position, routes in lever.sides.items():
        side = Side(lever.id, position)
        way_clear = [(wire_release.chosen(station, it), _way_clear(lever, it)) for it in routes]
        released = facts.pressed(KeyKind.TL, lever.id) | all_of(
            lever_conditions.released("release", it, lever.id, station.releases[it].circuit(it))
            for it in routes
        )
        guards[f"pull_{position}"] = serratura.to_reach(side) & all_of(
            when(chosen, clear) for chosen, clear in way_clear
        )
        guards[f"notch_{position}"] = TRUE
        guards[f"return_{position}"] = serratura.to_leave(side) & released
        magnet.append(facts.out(side) & released)
        magnet += [is_(fact, Position.N) & chosen & clear for chosen, clear in way_clear]
    reds = all_of(facts.sound(FaultKind.LAMP, *lamp) for lamp in _red_lamps(station, lever))
    agreement = any_of(map(facts.is_clear, lever.routes)) | (
        ~is_(fact, Position.AVANTI, Position.INDIETRO) & reds
    )
    device = Device(fact, tables.notched_lever(tuple(lever.sides)), guards)
    return WiredLever(device, (KeyKind.TB, KeyKind.TL), any_of(magnet), agreement)


def _way_clear(lever: Lever, route: Route) -> Guard:
    circuits = conditions.circuits_free(route.circuits_wanted_free) | facts.pressed(
        KeyKind.TB, lever.id
    )
    return circuits & (conditions.consent_held(route) if route.to_line else TRUE)


def _red_lamps(station: Station, lever: Lever) -> Iterator[tuple[str, str]]:
    for name in lever.signals:
        for head in station.heads[name]:
            yield name, head.top_lamp


def _has_magnet(station: Station, route: Route) -> bool:
    return station.releases[route].itinerary is not None


def _itinerary_lever_with_magnet(
    station: Station, serratura: Serratura, lever: Lever
) -> WiredLever:
    """Figure 1 of circular 283."""
    fact = facts.lever(lever.id)
    guards, magnet = {}, [is_(fact, Position.N)]
    for position, (route,) in lever.sides.items():
        side, place = Side(lever.id, position), station.releases[route].itinerary
        released = TRUE
        if place is not None:
            released = lever_conditions.released(
                "itinerary", route, lever.id, route.circuits[max(place, 0)]
            )
        guards[f"pull_{position}"] = serratura.to_reach(side)
        guards[f"notch_{position}"] = serratura.to_leave(side)
        guards[f"return_{position}"] = released | facts.pressed(KeyKind.TL, lever.id)
        magnet.append(facts.out(side) & guards[f"return_{position}"])
    device = Device(fact, tables.notched_lever(tuple(lever.sides)), guards)
    detected = any_of(
        facts.at(Side(lever.id, position))
        & all_of(conditions.detected(*it) for it in route.lies.items())
        for position, (route,) in lever.sides.items()
    )
    return WiredLever(device, (KeyKind.TL,), any_of(magnet), is_(fact, Position.N) | detected)


def wire_keys(levers: Mapping[LeverId, WiredLever]) -> Iterator[Device]:
    for name, lever in levers.items():
        for kind in lever.keys:
            users = filter(None, (lever.device, lever.hand_points))
            wires = tuple(Wire(it.fact, pulse, "use") for it in users for pulse in _USED_BY[kind])
            timers = {"pressed": parameters.KEY_TIME}
            yield Device(facts.key(Key(kind, name)), tables.ARMING_KEY, wires=wires, timers=timers)


def wire_bells(station: Station, levers: Mapping[LeverId, WiredLever]) -> Iterator[Device]:
    for lever in station.levers.of_kind("points"):
        agreement = levers[lever.id].agreement
        lost = is_(lever.drive, Position.N, Position.R) & ~agreement
        yield Device(facts.bell(lever.id), tables.BELL, {"lost": lost, "regained": agreement})
