"""Where each train must be, going by the signals that it has passed."""

from collections.abc import Iterator

from app.training.dirigente.sight import SeenTrain, Sight
from app.training.notebook.trains import Passing
from interlocking.model import MAIN, Route, Whereabouts, facts
from interlocking.parameters import STOP_SHORT_OF_SIGNAL
from interlocking.terms import Authority, CircuitId, EndId, Status, TrackNumber

_ON_ITS_ROUTE = (Status.READY, Status.ORDERED, Status.RUNNING, Status.HELD)


def unfinished(sight: Sight, train: SeenTrain) -> list[Passing]:
    """The routes that it is still running over, or has stopped within, as at a halt."""
    stood = sight.notebook.trains.stood_at.get(train.name, -1)
    passings = [passing for passing in train.passings if passing.t >= stood]
    last = train.last_passing
    if last and last.route.stops_within and train.status in _ON_ITS_ROUTE:
        return passings or [last]
    return passings


def track_of(sight: Sight, train: SeenTrain) -> TrackNumber | None:
    """The track that it stands on, or has been let into."""
    stands = train.status in (Status.READY, Status.STANDING)
    if stands and train.where in sight.station.track_numbers:
        return TrackNumber(train.where)
    if train.passings:
        return train.passings[-1].route.track_number
    return train.service.track if train.service.origin is None else None


def whereabouts_of(train: SeenTrain) -> Whereabouts:
    if train.status in (Status.WAITING, Status.ON_LINE):
        return Whereabouts("coming")
    tracks = (it.route.track_number for it in reversed(train.passings))
    track = next(filter(None, tracks), None if train.service.origin else train.service.track)
    is_in = track or any(it.route.to_line for it in train.passings)
    last = train.last_passing
    is_leaving = bool(last and last.route.kind == "departure" and not last.route.to_line)
    return Whereabouts("in", track, is_leaving) if is_in else Whereabouts("in_sight")


def has_left_for(sight: Sight, end: EndId) -> bool:
    """A train still in sight has passed the last signal before that line, and had the line."""
    sent = (it for it in sight.trains if not line_lacked_by(sight, it))
    routes = (it.route for train in sent for it in train.passings)
    return any(it.to_line and it.exit == end for it in routes)


def line_lacked_by(sight: Sight, train: SeenTrain) -> EndId | None:
    """It stands beyond the last signal, which it passed at danger, and the line is not given."""
    last, lines = train.last_passing, sight.notebook.lines
    if not (last and last.route.to_line and train.status in (Status.READY, Status.STANDING)):
        return None
    end = last.route.line
    went_by_telephone = last.by is Authority.ORDER and end in lines.dead_instruments
    if last.by is Authority.ASPECT or went_by_telephone or lines.clear_for.get(end) == train.name:
        return None
    return end if sight.shows(facts.consent(end)) == "red" else None


def overhangs(train: SeenTrain, route: Route) -> bool:
    room = sum(way.element.length for way in route.standing_path) - STOP_SHORT_OF_SIGNAL
    return train.service.length > room


def circuits_under(sight: Sight, train: SeenTrain) -> Iterator[CircuitId]:
    station, track = sight.station, sight.station.plan.track
    if train.status in (Status.WAITING, Status.ON_LINE, Status.DEPARTED):
        return
    if train.status is Status.SHUNTING or (
        train.service.leaves and train.status is Status.STANDING
    ):
        yield from track.circuits
    yield from _on_its_way_to_a_common_signal(sight, train)
    running = unfinished(sight, train)
    before = train.passings[: len(train.passings) - len(running)]
    yield from (circuit for passing in running for circuit in passing.route.circuits)
    if before:
        route = before[-1].route
        yield from route.circuits[0 if overhangs(train, route) else route.standing_from :]
    elif train.service.origin:
        for passage in track.plain_track_behind(track.ends[train.service.origin].port):
            if passage.element.circuit:
                yield passage.element.circuit
            if station.plan.signal_at(passage.way_in, *MAIN):
                break
    else:
        own_track = (it for it in track.elements.values() if it.number == train.service.track)
        yield from (element.circuit for element in own_track if element.circuit)


def _on_its_way_to_a_common_signal(sight: Sight, train: SeenTrain) -> Iterator[CircuitId]:
    if train.status is Status.HELD:
        yield from sight.circuits_stood_on(train.name)
    elif train.status is Status.RUNNING and (train.has_arrived or not train.service.stops):
        track = whereabouts_of(train).track
        for route in sight.notebook.levers.locked_routes():
            if route.before_signal and route.start.element.number == track:
                yield from route.before_signal
