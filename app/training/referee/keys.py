"""Whether an emergency key was needed, and whether its check was made."""

from collections.abc import Iterator

from app.training.notebook import Notebook
from interlocking import parameters
from interlocking.model import HoldKind, Route, block, facts, rules
from interlocking.terms import (
    Aspect,
    CircuitId,
    EndId,
    Found,
    Key,
    KeyKind,
    LeverId,
    Position,
    SignalId,
    Status,
)
from interlocking.truth import Consist, Railway, Train, true_facts
from interlocking.wording import Text


def _gating_circuits(railway: Railway, lever: LeverId) -> list[CircuitId]:
    """Of the moves of a lever that the serratura allows; or, if it allows none, of them all."""
    device = railway.network.devices[facts.lever(lever)]
    here = railway.state[device.fact]
    rows = (
        row for row in device.table.rows if Position(row.source).stop is here or row.source == here
    )
    moves = [list(device.guard(row).unmet(railway.state)) for row in rows]
    allowed = [it for it in moves if not any(need.rule in rules.SERRATURA for need in it)]
    needs = (need for move in allowed or moves for need in move)
    return [CircuitId(it.marks[0].id) for it in needs if it.rule is rules.OCCUPIED]


def _routes_held(railway: Railway, lever: LeverId) -> list[Route]:
    holds: tuple[HoldKind, ...] = ("release", "itinerary", "direction", "approach")
    return [
        route
        for route in railway.station.levers.by_id[lever].routes
        if any(railway.state.get(facts.hold(kind, route)) == "held" for kind in holds)
    ]


def is_of_use(railway: Railway, key: Key) -> bool:
    state, lever = railway.state, LeverId(key.place)
    match key.kind:
        case KeyKind.TB:
            return bool(_gating_circuits(railway, lever))
        case KeyKind.TF:
            return state[facts.lever(lever)].is_mid_stroke
        case KeyKind.TL:
            return bool(_routes_held(railway, lever))
        case KeyKind.BI:
            return state[facts.bi(CircuitId(key.place))] != "up"
        case KeyKind.TZ:
            signals = railway.station.levers.by_id[lever].signals
            return all(railway.showing[signal].route is None for signal in signals)
    end = EndId(key.place)
    return state[block.mc(end)] != "normal" and state[block.a3(end)] == "red"


def checks_missed(railway: Railway, notebook: Notebook, key: Key) -> Iterator[Text]:
    """Tf and Tz are judged with the order that lets a train over what they passed."""
    kind, owner = key.kind, LeverId(key.place)
    if kind is KeyKind.TB:
        is_signal = railway.station.levers.by_id[owner].sides
        for circuit in _gating_circuits(railway, owner):
            look = notebook.ground.looks.get(circuit)
            # A signal lever may be pulled to call a train on to vehicles known to be there.
            if look is None or not (look.found is Found.EMPTY or is_signal):
                yield Text("nobody had found circuit {circuit} empty", circuit=circuit)
    elif kind is KeyKind.TL:
        for route in _routes_held(railway, owner):
            yield from _before_tl(railway, notebook, route)
    elif kind is KeyKind.BI and (name := railway.state[facts.bi(CircuitId(key.place))]) != "up":
        yield from _movements_on(railway, notebook, railway.station.routes[name])
    elif kind is KeyKind.TLA:
        line = railway.traffic.neighbours[EndId(key.place)]
        if line.section.trains:
            yield Text(
                "train {train} was still on the line", train=next(iter(line.section.trains)).name
            )
        elif line.sent and not is_known_complete(railway, notebook, line.sent):
            yield Text("train {train} had not been found complete", train=line.sent.name)


def lost_tail(railway: Railway, train: Train) -> Consist | None:
    """The wagons that broke away from it, while they are still out there."""
    wagons = railway.traffic.wagons.get(f"{train.name}/1")
    return wagons if wagons and not wagons.is_known else None


def is_known_complete(railway: Railway, notebook: Notebook, train: Train) -> bool:
    is_checked = train.name in notebook.trains.is_complete or train.status is Status.GONE
    return is_checked and not lost_tail(railway, train)


def is_coming_to(train: Train, signal: SignalId) -> bool:
    """It is near enough to have read that signal, or the warning of it."""
    if not train.steps or train.driver.work != "run" or train.is_wrecked:
        return False
    ahead = train.next_signal()
    if ahead is None or ahead.id != signal:
        return False
    is_in_sight = train.distance_to_next_signal() <= parameters.SIGHTING_DISTANCE
    return is_in_sight or train.driver.warning not in (Aspect.G, Aspect.GG)


def _movements_on(railway: Railway, notebook: Notebook, route: Route) -> Iterator[Text]:
    if railway.state[facts.clearance(route)] == "clear":
        yield Text("signal {signal} was still clear", signal=route.entry.id)
    if railway.state[true_facts.let_in(route.id)] != "none":
        yield Text("a train was running on route {route}", route=route.id)
    for train in railway.traffic.trains.values():
        if is_coming_to(train, route.entry.id) and train.name not in notebook.trains.told_to_stay:
            if train.is_moving or train.name in notebook.trains.orders:
                yield Text("train {train} was coming, and had not been told", train=train.name)


def _before_tl(railway: Railway, notebook: Notebook, route: Route) -> Iterator[Text]:
    yield from _movements_on(railway, notebook, route)
    pulled = notebook.levers.pulled_at.get(railway.station.levers.signal_side[route].lever, 0)
    for name, passings in notebook.trains.passings.items():
        if any(it.route is route and it.t >= pulled for it in passings):
            train = railway.traffic.trains[name]
            if lost_tail(railway, train) or not (
                is_known_complete(railway, notebook, train)
                or not notebook.ground.doubtful_circuits(route)
                or name in notebook.trains.told_to_stay
            ):
                yield Text("train {train} had not been found complete", train=name)
