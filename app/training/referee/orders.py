"""Whether a route was secure when a train was sent into it past a signal at danger."""

from collections.abc import Iterator

from app.training.notebook import Notebook
from interlocking.model import Route, facts
from interlocking.terms import Authority, BarrierId, Found, SignalId, TrainId, WrittenOrder
from interlocking.truth import Railway, Train
from interlocking.wording import Text


def insecurities(
    railway: Railway, notebook: Notebook, train: TrainId | None, order: WrittenOrder
) -> Iterator[Text]:
    """A chiamata is an order to go at sight, to whichever train stands at the signal."""
    assert order.signal
    station, state = railway.station, railway.state
    route = notebook.levers.route_set_from(order.signal)
    if route is None:
        yield Text("no route was set from signal {signal}", signal=order.signal)
        return
    if not order.at_sight:
        yield Text("the order did not say to go at sight")
    sides = station.levers
    # A mixed lever cannot be pulled without the block, and then nothing is left to lock with.
    lacks_consent = route.to_line and state[facts.consent(route.line)] != "white"
    can_lock = sides.route_side[route] != sides.signal_side[route] or not (
        lacks_consent or route.exit in notebook.lines.dead_instruments
    )
    if can_lock and not facts.out(sides.route_side[route]).holds(state):
        yield Text("route {route} was not locked", route=route.id)
    yield from devices_unsafe(railway, notebook, route, order.crossings)
    is_warned = order.onto_occupied or not notebook.trains.warned.isdisjoint(
        _trains_at(railway, order.signal)
    )
    for circuit in route.circuits[: route.standing_from] if is_warned else route.circuits:
        look = notebook.ground.looks.get(circuit)
        if state[facts.circuit(circuit)] == "occupied" and not (look and look.found is Found.EMPTY):
            yield Text("nobody had found circuit {circuit} empty", circuit=circuit)
    if lacks_consent and (train is None or notebook.lines.clear_for.get(route.line) != train):
        yield Text("{name} had not given line clear", name=route.destination)


def _trains_at(railway: Railway, signal: SignalId) -> list[TrainId]:
    ends = [end for end, home in railway.station.home_from.items() if home.id == signal]
    return [train.name for end in ends for train in railway.traffic.neighbours[end].section.trains]


def devices_unsafe(
    railway: Railway, notebook: Notebook, route: Route, at_walking_pace: tuple[BarrierId, ...] = ()
) -> Iterator[Text]:
    for barrier in route.barriers:
        is_protected = barrier in notebook.ground.guarded or barrier in at_walking_pace
        if railway.state[facts.barrier(barrier)] != "closed" and not is_protected:
            yield Text("P.L. {barrier} was neither closed nor guarded", barrier=barrier)
    for way in route.path:
        name = way.element.id
        if way.lie and railway.state[facts.detection(name)] != way.lie:
            report = notebook.ground.lies.get(name)
            is_facing = len(railway.station.plan.track.entering(way.way_in)) > 1
            if report is None or report.found != way.lie:
                yield Text("points {points} had not been found lying right", points=name)
            elif is_facing and name not in notebook.ground.clamped:
                yield Text("facing points {points} had not been clamped", points=name)


def trains_relying_on(railway: Railway, notebook: Notebook, route: Route) -> Iterator[Train]:
    """Those sent past its signal at danger that have yet to reach its last points or crossing."""
    barriers = railway.station.plan.barriers_on
    worked = [at for at, way in enumerate(route.path) if way.lie or way.element in barriers]
    before_last = route.path[: max(worked, default=0)]
    for train in (it for it in railway.traffic.about.values() if not it.driver.must_stay):
        order, passings = train.driver.order, notebook.trains.passings.get(train.name, [])
        is_to_go = order and order.signal == route.entry.id
        running = (
            it for it in passings[-1:] if it.t >= notebook.trains.stood_at.get(train.name, -1)
        )
        has_gone = any(
            it.route is route and it.by in (Authority.ORDER, Authority.CHIAMATA) for it in running
        )
        if is_to_go or (has_gone and train.steps and train.steps[-1].passage in before_last):
            yield train
