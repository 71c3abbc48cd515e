"""Puts back every lever that no train needs any longer."""

from collections.abc import Iterator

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
    Authority,
    CallDriver,
    CircuitId,
    Equipment,
    EquipmentKind,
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


def put_back(sight: Sight, intentions: Intentions) -> Iterator[Step]:
    station, levers = sight.station, sight.station.levers
    locked = sight.notebook.levers.locked_routes()
    to_keep = set(intentions.needed)
    if not to_keep.issuperset(locked):
        to_keep |= intentions.with_companions(set_in_good_time(sight, intentions))
    for route in locked:
        if route not in to_keep or _is_spent(sight, intentions, route):
            yield from _put_back_route(sight, intentions, route)
    needed = {barrier for route in to_keep for barrier in route.barriers}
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
    for relay, routes in station.bi_relays.items():
        if sight.shows(facts.bi_lamp(relay)) == "lit":
            yield from _free_bi(sight, intentions, relay, routes)
    yield from _free_direction_locks(sight, intentions)


def _is_spent(sight: Sight, intentions: Intentions, route: Route) -> bool:
    """Its signal lever is out, but can do nothing for the next train until it has been back."""
    lever_is_out = sight.is_out(sight.station.levers.signal_side[route])
    if not lever_is_out or sight.is_clear(route) or route in (*intentions.in_use, *intentions.kept):
        return False
    has_no_line = (
        route.to_line
        and sight.shows(facts.consent(route.line)) != "white"
        and route.exit not in sight.notebook.lines.clear_for
    )
    return has_no_line or _user_of(sight, route) is not None


def _user_of(sight: Sight, route: Route) -> TrainId | None:
    """The train that has run over a route since its signal lever was pulled."""
    pulled = sight.notebook.levers.pulled_at.get(sight.station.levers.signal_side[route].lever, 0)
    passings = sight.notebook.trains.passings
    return next(
        (
            name
            for name in reversed(passings)
            if any(it.route is route and it.t >= pulled for it in passings[name])
        ),
        None,
    )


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
    coming = next((it for it in sight.trains if intentions.next_signal(it) is route.entry), None)
    if sight.is_clear(route) and route.is_for_trains:
        if coming and coming.status in (Status.APPROACHING, Status.RUNNING, Status.ORDERED):
            return  # never in a driver's face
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
    elif all(need.rule is rules.NOT_RELEASED for need in unmet) and route not in intentions.in_use:
        yield from _release_by_key(sight, intentions, route, side)


def _release_by_key(
    sight: Sight, intentions: Intentions, route: Route, side: Side
) -> Iterator[Step]:
    notebook, name = sight.notebook, _user_of(sight, route)
    train = next((it for it in sight.trains if it.name == name), None)
    if train and train.is_at_a_stand and overhangs(train, route) and train.service.destination:
        return  # too long for its track: it will release the lever as it leaves
    if _is_coming(sight, intentions, route):
        return
    if (
        train
        and train.status is not Status.DEPARTED
        and train.name not in notebook.trains.is_complete
    ):
        if train.is_at_a_stand:
            why = Text("before Tl, make sure that train {train} is complete", train=train.name)
            yield Step(CallDriver(train.name, ToDriver.TAIL), why)
        return
    if name and not notebook.trains.is_complete.get(name):
        if steps := list(_look_for_a_tail(sight, intentions, [route])):
            yield from steps
            return
    if name and not any(
        it in notebook.ground.dark_since for it in route.circuits[: route.standing_from]
    ):
        if all(
            it.by is Authority.ASPECT for it in notebook.trains.passings[name] if it.route is route
        ):
            yield from report(
                sight, Equipment(EquipmentKind.LEVER, side.lever), facts.lever(side.lever)
            )
    why = Text("no train will release lever {lever}", lever=side.lever)
    yield use_key(sight, Key(KeyKind.TL, side.lever), f"it. {route.id}", why)


def _look_for_a_tail(sight: Sight, intentions: Intentions, routes: list[Route]) -> Iterator[Step]:
    doubtful = (it for route in routes for it in sight.notebook.ground.doubtful_circuits(route))
    for circuit in dict.fromkeys(doubtful):
        yield from make_sure_empty(sight, circuit, intentions.circuits_explained())


def _is_coming(sight: Sight, intentions: Intentions, route: Route) -> bool:
    def is_running_up(train: SeenTrain) -> bool:
        return intentions.next_signal(train) is route.entry and train.status in (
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
            for train in (
                it
                for it in trains
                if it.name not in sight.notebook.trains.is_complete and it.is_at_a_stand
            ):
                yield Step(CallDriver(train.name, ToDriver.TAIL), need.text)
            users = filter(None, (_user_of(sight, it) for it in routes))
            if any(not sight.notebook.trains.is_complete.get(it) for it in users):
                if steps := list(_look_for_a_tail(sight, intentions, routes)):
                    yield from steps
                    continue
            for lever in levers:
                yield use_key(sight, Key(KeyKind.TL, lever), "dir.", need.text)
