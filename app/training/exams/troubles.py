"""The faults that trains will meet whichever tracks they are put on."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Literal, NamedTuple

from app.training.exams.journeys import Journey
from interlocking.model import Frame, Route, Station
from interlocking.terms import Aspect, ElementId, Fault, FaultKind, Lie, TrainId

# A fault that shows at once comes with its train, so that it cannot have been mended in time.
Onset = Literal["beforehand", "approaches", "arrives"]

_USUAL_ACTS = {
    FaultKind.CIRCUIT: 6,
    FaultKind.DETECTION: 5,
    FaultKind.MOTOR: 4.5,
    FaultKind.TAIL: 4.5,
    FaultKind.BARRIER: 4,
    FaultKind.BARRIER_DETECTION: 4,
    FaultKind.BLOCK: 4,
    FaultKind.CIRCUIT_STICKS: 4,
    FaultKind.BLOCK_RELEASE: 3,
    FaultKind.STALL: 1,
}
_STOPS_EVERY_TRAIN = (
    FaultKind.CIRCUIT,
    FaultKind.DETECTION,
    FaultKind.BARRIER,
    FaultKind.BARRIER_DETECTION,
    FaultKind.BLOCK,
    FaultKind.PANEL_LAMP,
)


class Trouble(NamedTuple):
    """A fault, and the train that will meet it."""

    fault: Fault
    train: TrainId
    onset: Onset

    def usual_acts(self, trains: int) -> float:
        """A guess at its difficulty, so that few drafts are thrown away for theirs."""
        kind = self.fault.kind
        if self.onset == "arrives":
            return min(_USUAL_ACTS.get(kind, 2), 4)
        return _USUAL_ACTS.get(kind, 2) + 2 * (trains > 1 and kind in _STOPS_EVERY_TRAIN)


def unavoidable(frame: Frame, choices: dict[TrainId, list[Journey]]) -> list[Trouble]:
    """`choices` has the tracks open to each of the trains that are in the station together."""
    trains = list(choices)
    met = [
        list(_met_by(frame, trains, journeys))
        for journeys in product(*choices.values())
        if _are_on_different_tracks(journeys)
    ]
    others = [set(it) for it in met[1:]]
    return [it for it in dict.fromkeys(met[0]) if all(it in other for other in others)]


def _are_on_different_tracks(journeys: Sequence[Journey]) -> bool:
    tracks = [it.track for it in journeys if it.can_wait]
    return len(set(tracks)) == len(tracks)


def _met_by(frame: Frame, trains: list[TrainId], journeys: Sequence[Journey]) -> Iterator[Trouble]:
    """The last train to come meets them, so that the first is inside by then."""
    train, journey = trains[-1], journeys[-1]
    if not journey.way_in:
        return
    # The route of an outer home signal may have nothing on it to fail.
    entry = next((it for it in journey.way_in if it.way_in), journey.way_in[0])
    for fault in _on_the_way_in(frame.station, entry):
        yield Trouble(fault, train, "approaches")
    for fault in _on_the_way_out(journey.way_out[0]) if journey.way_out else ():
        yield Trouble(fault, train, "approaches" if journey.kind == "passes" else "arrives")
    for fault in (
        *_before_it_comes(train, journey),
        *_at_automatic_crossings(frame.station, journey),
    ):
        yield Trouble(fault, train, "beforehand")
    for fault in _of_the_apparatus(frame, journey):
        yield Trouble(fault, train, "approaches")
    lies = [set(route.points.items()) for it in journeys for route in it.routes]
    wanted = set[tuple[ElementId, Lie]]().union(*lies)
    for points in frame.station.plan.track.points:
        if {(points, "N"), (points, "R")} <= wanted:  # so they must be thrown, however they lie
            yield Trouble(Fault(FaultKind.MOTOR, points), trains[0], "beforehand")
            yield Trouble(Fault(FaultKind.OBSTRUCTION, points), trains[0], "beforehand")


def _on_the_way_in(station: Station, route: Route) -> Iterator[Fault]:
    release = station.releases[route]
    # At a block post, the signal may have nothing beyond it but the line.
    circuits = route.way_in or (route.circuits if route.to_line else ())
    for kind in (FaultKind.CIRCUIT, FaultKind.WAGONS, FaultKind.PANEL_LAMP):
        yield from (Fault(kind, it) for it in circuits)
    if not release.on_occupation:
        yield from (
            Fault(FaultKind.CIRCUIT_STICKS, it) for it in route.way_in[: release.signal + 1]
        )
    yield from (Fault(FaultKind.DETECTION, it) for it in route.points)
    yield from (Fault(FaultKind.BARRIER_DETECTION, it) for it in route.barriers)


def _on_the_way_out(route: Route) -> Iterator[Fault]:
    for kind in (FaultKind.CIRCUIT, FaultKind.WAGONS):
        yield from (Fault(kind, it) for it in route.circuits_wanted_free)
    yield from (Fault(FaultKind.DETECTION, it) for it in route.points)
    yield from (Fault(FaultKind.BARRIER_DETECTION, it) for it in route.barriers)


def _before_it_comes(train: TrainId, journey: Journey) -> Iterator[Fault]:
    arrival = journey.way_in[0]
    assert journey.origin
    # Only a train that waits can have its tail checked before it goes on.
    if journey.can_wait and journey.kind != "passes":
        yield Fault(FaultKind.TAIL, train)
    if arrival.points:
        yield Fault(FaultKind.STALL, train)
    yield Fault(FaultKind.BLOCK, journey.origin)
    yield from (Fault(FaultKind.BARRIER, it) for route in journey.routes for it in route.barriers)


def _of_the_apparatus(frame: Frame, journey: Journey) -> Iterator[Fault]:
    station, arrival = frame.station, journey.way_in[0]
    assert journey.origin
    yield Fault(FaultKind.BLOCK_RELEASE, journey.origin)
    for route in (arrival, *journey.way_out[:1]):
        head = next(it for it in station.heads[route.entry.id] if route in it.routes)
        if route is arrival or (route.speed and not route.entry.is_by_hand):
            yield Fault(FaultKind.LAMP, route.entry.id, head.top_lamp)
        yield Fault(FaultKind.RELEASE, station.levers.signal_side[route].lever)
    for signal, mast in frame.masts.items():
        flashes = any(it.route is arrival and it.code is Aspect.GVX for it in mast.aspects)
        if flashes and mast.signal.kind == "distant":
            yield Fault(FaultKind.FLASHER, signal)
    for kind in (FaultKind.BI_DROP, FaultKind.BI_PICKUP):
        yield from (Fault(kind, arrival.circuits[at]) for at in station.releases[arrival].bi)


def _at_automatic_crossings(station: Station, journey: Journey) -> Iterator[Fault]:
    for passage in station.plan.track.plain_track_behind(journey.way_in[0].entry.port):
        for group in station.plan.crossing_groups_on.get(passage.element, ()):
            signal = group.signal(passage.entry)
            yield from (Fault(kind, signal) for kind in (FaultKind.PEDAL, FaultKind.RAIL_LAMP))
            for name in group.crossings:
                yield Fault(FaultKind.ROAD_FLASHER, name)
                yield Fault(FaultKind.ROAD_LAMP, name, "left")
