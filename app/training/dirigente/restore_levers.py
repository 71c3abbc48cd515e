"""Puts back every lever that no train needs any longer."""

from collections.abc import Iterator

from app.training.dirigente import hand_points
from app.training.dirigente.actions import (
    make_sure_empty,
    report,
    use_key,
)
from app.training.dirigente.early_routes import set_in_good_time
from app.training.dirigente.intentions import Intentions
from app.training.dirigente.sight import SeenTrain, Sight, Step
from app.training.dirigente.whereabouts import overhangs
from interlocking.model import Route, facts, rules
from interlocking.terms import (
    CallDriver,
    CircuitId,
    Equipment,
    EquipmentKind,
    Found,
    Key,
    KeyKind,
    MoveLever,
    Position,
    Side,
    SignalId,
    Status,
    ToDriver,
    TrainId,
)
from interlocking.wording import Text


def routes_to_keep(sight: Sight, intentions: Intentions) -> set[Route]:
    to_keep = set(intentions.needed)
    if not to_keep.issuperset(sight.notebook.levers.locked_routes()):
        to_keep |= intentions.with_companions(set_in_good_time(sight, intentions))
    return to_keep


def put_back(sight: Sight, intentions: Intentions) -> Iterator[Step]:
    station, levers = sight.station, sight.station.levers
    to_keep = routes_to_keep(sight, intentions)
    for route in sight.notebook.levers.locked_routes():
        if route not in to_keep or is_spent(sight, intentions, route):
            yield from _put_back_route(sight, intentions, route)
    needed = {barrier for route in to_keep for barrier in route.barriers}
    needed |= {
        it
        for route in intentions.in_use
        for it, on in route.barriers.items()
        if on in route.beyond_its_stop
    }
    for barrier, lever in levers.of_barrier.items():
        if (
            barrier not in needed
            and sight.lever(lever) != Position.R
            and not sight.against(lever, Position.R)
        ):
            yield Step(
                MoveLever(lever, Position.R),
                Text("the road can be opened again"),
                facts.lever(lever),
            )
    thrown = {it for route in to_keep for it, lie in route.lies.items() if lie == "R"}
    if not any(it.status in (Status.SHUNTING, Status.STANDING) for it in sight.trains):
        for key_lever in levers.of_kind("points"):
            if key_lever.frees_a_key and thrown.isdisjoint(key_lever.points):
                yield from hand_points.lock_again(sight, key_lever)
    for relay, routes in station.bi_relays.items():
        if sight.shows(facts.bi_lamp(relay)) == "lit":
            yield from _free_bi(sight, intentions, relay, routes)
    yield from _free_direction_locks(sight, intentions)


def is_spent(sight: Sight, intentions: Intentions, route: Route) -> bool:
    """Its signal lever is out, but can do nothing for the next train until it has been back."""
    lever_is_out = sight.is_out(sight.station.levers.signal_side[route])
    if not lever_is_out or sight.is_clear(route) or route in (*intentions.in_use, *intentions.kept):
        return False
    has_no_line = (
        route.to_line
        and sight.shows(facts.consent(route.line)) != "white"
        and route.exit not in sight.notebook.lines.clear_for
    )
    return has_no_line or user_of(sight, route) is not None


def user_of(sight: Sight, route: Route) -> TrainId | None:
    """The train that has run over a route since its signal lever was pulled."""
    pulled = sight.notebook.levers.pulled_at.get(sight.station.levers.signal_side[route].lever, 0)
    if sight.has_aceli:  # the lever may since have been turned the other way
        pulled = sight.notebook.levers.last_signalled(route)
    passings = sight.notebook.trains.passings
    return next(
        (
            name
            for name in reversed(passings)
            if any(it.route is route and it.t >= pulled for it in passings[name])
        ),
        None,
    )


def would_alarm_a_driver(sight: Sight, intentions: Intentions, route: Route) -> bool:
    """A signal is never thrown back in his face."""
    coming = (it for it in sight.trains if intentions.is_next_for(it, route))
    is_moving = any(
        it.status in (Status.APPROACHING, Status.RUNNING, Status.ORDERED) for it in coming
    )
    return is_moving and sight.is_clear(route) and route.is_for_trains


def _put_back_route(sight: Sight, intentions: Intentions, route: Route) -> Iterator[Step]:
    levers = sight.station.levers
    sides = [
        it for it in reversed(sight.station.lever_sequence(route)) if levers.by_id[it.lever].sides
    ]
    own = sides[: sides.index(levers.route_side[route]) + 1]
    side = next(it for it in own if sight.is_out(it))
    if side in levers.distant_side.values() and sight.is_clear(route):
        side = levers.signal_side[route]
    unmet, mark = sight.against(side.lever, Position.N), facts.lever(side.lever)
    if would_alarm_a_driver(sight, intentions, route):
        return
    if sight.is_clear(route) and route.is_for_trains:
        yield Step(
            MoveLever(side.lever, side.position.notch),
            Text("no train wants route {route}", route=route.id),
            mark,
        )
    elif not unmet:
        yield Step(
            MoveLever(side.lever, Position.N),
            Text("route {route} is no longer needed", route=route.id),
            mark,
        )
    elif (
        all(need.rule.code == rules.NOT_RELEASED.code for need in unmet)
        and route not in intentions.in_use
    ):
        yield from release_by_key(sight, intentions, route, side)


def release_by_key(
    sight: Sight, intentions: Intentions, route: Route, side: Side
) -> Iterator[Step]:
    name = user_of(sight, route)
    train = next((it for it in sight.trains if it.name == name), None)
    if train and train.is_at_a_stand and overhangs(train, route) and train.service.destination:
        return  # too long for its track: it will release the lever as it leaves
    if _is_coming(sight, intentions, route):
        return
    if train and train.status is not Status.DEPARTED and not train.is_at_a_stand:
        return
    if steps := list(_make_sure_nothing_is_left(sight, intentions, route)):
        yield from steps
        return
    if name and _should_have_released(sight, route, name):
        yield from report(
            sight, Equipment(EquipmentKind.LEVER, side.lever), facts.lever(side.lever)
        )
    why = Text("no train will release lever {lever}", lever=side.lever)
    yield use_key(sight, Key(KeyKind.TL, side.lever), f"it. {route.id}", why)


def _should_have_released(sight: Sight, route: Route, train: TrainId) -> bool:
    """Every circuit on its way went dark and lit up again in its turn."""
    passed = next(
        it.t for it in reversed(sight.notebook.trains.passings[train]) if it.route is route
    )
    ground = sight.notebook.ground
    was_looked_at = any(circuit in ground.looks for circuit in route.circuits)
    has_lit_up = (
        it not in ground.dark_since and ground.lit_at.get(it, 0) > passed for it in route.way_in
    )
    return not was_looked_at and all(has_lit_up) and not is_freed_to_its_track(sight, route)


def is_freed_to_its_track(sight: Sight, route: Route) -> bool:
    """On an ACELI, only the sections of the standing track are still locked."""
    stage = sight.shows(facts.stage(route)) or ""
    return stage.isdigit() and int(stage) >= route.standing_from


def _make_sure_nothing_is_left(
    sight: Sight, intentions: Intentions, route: Route
) -> Iterator[Step]:
    """A circuit that stays dark behind a train may have its tail on it."""
    notes, name = sight.notebook.trains, user_of(sight, route)
    doubtful = sight.notebook.ground.doubtful_among(route.way_in)
    if not (name and doubtful and sight.habits.checks) or notes.is_complete.get(name):
        return
    train = next((it for it in sight.trains if it.name == name), None)
    # A circuit that was dark before the train has been looked at already: its tail will tell.
    looks = sight.notebook.ground.looks
    was_looked_at = all(it in looks and looks[it].found is Found.EMPTY for it in doubtful)
    if train and train.is_at_a_stand and was_looked_at and name not in notes.is_complete:
        why = Text("before Tl, make sure that train {train} is complete", train=name)
        yield Step(CallDriver(name, ToDriver.TAIL), why)
    elif route.kind == "arrival" or (train and train.status is not Status.DEPARTED):
        for circuit in doubtful:
            yield from make_sure_empty(sight, circuit, intentions.circuits_explained())


def _is_coming(sight: Sight, intentions: Intentions, route: Route) -> bool:
    def is_running_up(train: SeenTrain) -> bool:
        return intentions.is_next_for(train, route) and train.status in (
            Status.APPROACHING,
            Status.RUNNING,
        )

    return any(map(is_running_up, sight.trains))


def _free_bi(
    sight: Sight, intentions: Intentions, relay: CircuitId, routes: list[Route]
) -> Iterator[Step]:
    """Only a relay that no train, moving or standing, accounts for."""
    sides = sight.station.levers.signal_side
    for route in routes:
        is_set = sight.is_out(sides[route]) and sight.is_out(sight.station.levers.route_side[route])
        stands_in_it = any(
            it.passings
            and it.passings[-1].route is route
            and relay in route.circuits[route.standing_from :]
            for it in sight.trains
        )
        leaves_it = any(
            it.route is route for train in intentions.in_use.values() for it in train.passings
        )
        if is_set or stands_in_it or leaves_it or _is_coming(sight, intentions, route):
            return
    # A route that was given up unused leaves it down, and so does a failed circuit.
    was_used = any(user_of(sight, route) for route in routes)
    looks = sight.notebook.ground.looks
    if was_used and not any(it in looks for route in routes for it in route.circuits):
        yield from report(sight, Equipment(EquipmentKind.BI, relay), facts.bi(relay))
    why = Text("bi relay {relay} is down with no movement on its way", relay=relay)
    yield use_key(sight, Key(KeyKind.BI, relay), f"bi {relay}", why)


def _free_direction_locks(sight: Sight, intentions: Intentions) -> Iterator[Step]:
    """One that a failed circuit has kept after its train came in."""
    station = sight.station
    for wanted in intentions.wanted:
        for need in sight.against_signal(wanted) if station.direction_locks else ():
            routes = (
                station.routes_from[SignalId(need.marks[0].id)]
                if need.rule is rules.DIRECTION
                else []
            )
            levers = dict.fromkeys(station.levers.signal_side[it].lever for it in routes)
            if any(it in intentions.in_use for it in routes) or any(
                sight.lever(it) != Position.N for it in levers
            ):
                continue
            trains = [it for it in sight.trains if it.passings and it.passings[-1].route in routes]
            if any(overhangs(it, it.passings[-1].route) for it in trains):
                continue
            checks = [
                step for it in routes for step in _make_sure_nothing_is_left(sight, intentions, it)
            ]
            if checks:
                yield from checks
                continue
            for lever in levers:
                yield use_key(sight, Key(KeyKind.TL, lever), "dir.", need.text)
