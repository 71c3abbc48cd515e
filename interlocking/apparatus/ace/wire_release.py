"""Wires what a train gives back as it runs: levers, bi relays and the direction lock.

Each is freed only when every circuit behind the place of release shows free. A failed circuit can
look occupied but never free, so no failure releases anything ahead of a train.
"""

from collections.abc import Iterator

from interlocking.apparatus import conditions, facts, rules
from interlocking.apparatus.ace import tables
from interlocking.apparatus.ace.locks import DirectionLock, levers_held_on
from interlocking.apparatus.ace.station import Station
from interlocking.apparatus.facts import HoldKind
from interlocking.logic.guards import FALSE, TRUE, Guard, Need, all_of, is_
from interlocking.logic.tables import Device, Wire
from interlocking.plan.route import Route
from interlocking.vocabulary.faults import FaultKind
from interlocking.vocabulary.ids import CircuitId, LeverId
from interlocking.vocabulary.states import Key, KeyKind, Position, Side
from interlocking.wording import Text


def chosen(station: Station, route: Route) -> Guard:
    """This is the route for which its signal lever goes out."""
    side = station.levers.route_side[route]
    return TRUE if side == station.levers.signal_side[route] else facts.at(side)


def wire_releases(station: Station) -> Iterator[Device]:
    for route, release in station.releases.items():
        signal_side = station.levers.signal_side[route]
        yield _sequence(station, route)
        if release.on_occupation:
            served = facts.reached(route, release.signal)
            yield _hold(station, "release", route, served, signal_side)
            yield _approach(station, route, release.signal)
        else:
            yield _hold(station, "release", route, has_cleared(route, release.signal), signal_side)
        if release.itinerary is not None:
            served = has_cleared(route, release.itinerary)
            yield _hold(station, "itinerary", route, served, station.levers.route_side[route])
    for lock in station.direction_locks.values():
        yield _direction(station, lock.route)
    for relay, routes in station.bi_relays.items():
        yield Device(facts.key(Key(KeyKind.BI, relay)), tables.INSTANT_KEY, {"may_press": TRUE})
        yield _bi_relay(station, relay, routes)


def _pulled(station: Station, route: Route, trigger: str) -> Wire:
    side = station.levers.signal_side[route]
    return Wire(facts.lever(side.lever), f"pulled_{side.position}", trigger)


def sequence_guards(route: Route, restarts: Guard) -> dict[str, Guard]:
    circuits = route.circuits
    guards = {"chosen": restarts, "enters_0": facts.occupied(circuits[0])}
    for place in range(1, len(circuits)):
        guards[f"enters_{place}"] = facts.occupied(circuits[place - 1], circuits[place])
    if route.before_signal:  # or a stray vehicle would count as its train, until the signal drops
        guards["enters_0"] &= conditions.start_occupied(route) | ~facts.is_clear(route)
    if route.to_line and len(circuits) == 1:  # or its failing would use up the block consent
        guards["enters_0"] &= ~is_(facts.clearance(route), "danger")
    guards[f"enters_{len(route.before_signal)}"] &= ~facts.is_clear(route)
    return guards


def _sequence(station: Station, route: Route) -> Device:
    guards = sequence_guards(route, chosen(station, route))
    wires = (_pulled(station, route, "restart"),)
    return Device(facts.sequence(route), tables.sequence(len(route.circuits)), guards, wires)


def _left(route: Route, place: int) -> Guard:
    """The whole train is beyond this circuit."""
    return facts.reached(route, place + 1) & facts.free(*route.circuits[: place + 1])


def has_cleared(route: Route, place: int) -> Guard:
    """The release circuit is cleared while the next is occupied."""
    return _left(route, place) & facts.occupied(route.circuits[place + 1])


def _hold(station: Station, kind: HoldKind, route: Route, served: Guard, held: Side) -> Device:
    guards = {
        "chosen": chosen(station, route),
        "served": served & facts.sound(FaultKind.RELEASE, held.lever),
        "abandoned": TRUE,  # only Tl lets the lever return while this holds
    }
    wires = (_pulled(station, route, "take"), Wire(facts.lever(held.lever), "returns", "give_up"))
    return Device(facts.hold(kind, route), tables.HOLD, guards, wires)


def _lasting_hold(station: Station, kind: HoldKind, route: Route, served: Guard) -> Device:
    """Kept whatever the levers do, unless Tl is used.

    It is taken as the lever goes out, since a train may be let in past a signal that never clears.
    """
    lever = station.levers.signal_side[route].lever
    tl = facts.pressed(KeyKind.TL, lever)
    guards = {
        "chosen": chosen(station, route),
        "served": served | (tl & is_(facts.lever(lever), Position.N)),
        "abandoned": tl,
    }
    wires = (_pulled(station, route, "take"), Wire(facts.lever(lever), "returns", "give_up"))
    return Device(facts.hold(kind, route), tables.HOLD, guards, wires)


def _direction(station: Station, route: Route) -> Device:
    return _lasting_hold(station, "direction", route, _left(route, route.standing_from - 1))


def _approach(station: Station, route: Route, place: int) -> Device:
    """In figure 5 a flicker of the release circuit would free points with the train short of them.

    So they stay held until it is sure that the train has come to them: the circuits before are
    clear, or the one after has been reached.
    """
    served = _left(route, place - 1) | facts.reached(route, place + 1)
    return _lasting_hold(station, "approach", route, served)


def no_train_approaching(station: Station, lever: LeverId) -> Guard:
    return all_of(
        Need(
            is_(facts.hold("approach", route), "free"),
            rules.APPROACH,
            Text("a train has yet to pass these points ({route})", route=route.description),
            "",
            (facts.signal(route.entry.id),),
        )
        for route, release in station.releases.items()
        if release.on_occupation
        and any(
            side.lever == lever
            for side in levers_held_on(route, release.circuit(route), station.levers)
        )
    )


def unopposed(lock: DirectionLock, other: Route) -> Guard:
    """What the signal of another route asks of a direction lock."""
    route, fouled = lock.route, lock.holds[other]
    passed = FALSE if fouled is None else _left(route, fouled)
    text = Text(
        "the direction lock of signal {signal} holds until its train has come in ({route})",
        signal=route.entry.id,
        route=route.description,
    )
    guard = is_(facts.hold("direction", route), "free") | passed
    return Need(guard, rules.DIRECTION, text, f"dir. {route.id}", (facts.signal(route.entry.id),))


def _bi_relay(station: Station, relay: CircuitId, routes: list[Route]) -> Device:
    guards = {}
    for route in routes:
        place = route.circuits.index(relay)
        before = max((it for it in station.releases[route].bi if it < place), default=-1)
        in_order = TRUE if before < 0 else ~is_(facts.bi(route.circuits[before]), route.id)
        guards[f"drop {route.id}"] = all_of(
            [
                facts.at(station.levers.signal_side[route]),
                chosen(station, route),
                is_(facts.sequence(route), "0"),
                facts.sound(FaultKind.BI_DROP, relay),
            ]
        )
        passed = (
            in_order
            & facts.reached(route, place)
            & facts.free(*route.circuits[before + 1 : place + 1])
        )
        gone_back = facts.reached(route, 1) & facts.free(*route.circuits)
        guards[f"pick_up {route.id}"] = (passed | gone_back) & facts.sound(
            FaultKind.BI_PICKUP, relay
        )
    table = tables.bi_relay(tuple(route.id for route in routes))
    return Device(
        facts.bi(relay),
        table,
        guards,
        (Wire(facts.key(Key(KeyKind.BI, relay)), "pressed", "free"),),
    )
