"""Which faults came in the trainee's way: in that of a route, a lever or a train of his."""

from collections.abc import Iterator
from dataclasses import replace

from app.training.referee.evidence import Evidence
from interlocking.model import Route
from interlocking.terms import (
    FAULT_KINDS,
    BarrierId,
    CircuitId,
    ElementId,
    EndId,
    EquipmentKind,
    Fault,
    FaultKind,
    LeverId,
    SignalId,
    Status,
    TrackNumber,
    TrainId,
)


class InTheWay:
    """Says whether a fault is in the way at this moment."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence, self._railway = evidence, evidence.railway
        self._notebook, self._station = evidence.notebook, evidence.station

    def _routes_in_use(self) -> list[Route]:
        sides, levers = self._station.levers.route_side, self._notebook.levers
        now = self._railway.now
        return [
            it
            for it, side in sides.items()
            if levers.is_out(side) or levers.tried_at.get(side) == now
        ]

    def is_in_the_way(self, fault: Fault) -> bool:
        traffic = self._railway.traffic
        match FAULT_KINDS[fault.kind].befalls:
            case EquipmentKind.CIRCUIT:
                return self._circuit_is_wanted(CircuitId(fault.place))
            case EquipmentKind.POINTS | EquipmentKind.BARRIER:
                return self._machine_is_wanted(fault)
            case EquipmentKind.SIGNAL:
                return self._lamp_is_wanted(fault)
            case EquipmentKind.LEVER:
                routes = self._station.levers.by_id[LeverId(fault.place)].routes
                return any(it in routes for it in self._routes_entered())
            case EquipmentKind.BI:
                routes = self._station.bi_relays[CircuitId(fault.place)]
                return any(map(self._notebook.levers.is_signalled, routes))
            case EquipmentKind.BLOCK:
                return self._line_is_wanted(fault)
            case EquipmentKind.CROSSING:
                group = self._railway.frame.equipment_with(fault).name
                return any(group in train.driver.dark_crossings for train in traffic.about.values())
            case EquipmentKind.TRAIN:
                train = traffic.trains.get(TrainId(fault.place))
                is_tail = fault.kind is FaultKind.TAIL
                return train is not None and (
                    not train.is_complete if is_tail else train.has_stalled
                )
        return bool(traffic.about)

    def _routes_entered(self) -> list[Route]:
        """Those that are still set, and that a train has run into since they were."""
        levers = self._notebook.levers
        return [
            passing.route
            for name in self._railway.traffic.about
            for passing in self._notebook.trains.passings.get(name, ())
            if levers.is_signalled(passing.route)
            and passing.t >= levers.signalled_at.get(passing.route, 0)
        ]

    def _routes_awaited(self) -> Iterator[Route]:
        """The booked way in of each train in sight, and the way out of each that is ready."""
        for train in self._railway.traffic.about.values():
            if train.status in (Status.APPROACHING, Status.HELD) and not train.is_inside:
                kind, service = "arrival", train.service
            elif train.status is Status.READY:
                kind, service = "departure", replace(train.service, track=TrackNumber(train.where))
            else:
                continue
            yield from (it for it in self._station.booked_routes(service) if it.kind == kind)

    def _circuit_is_wanted(self, circuit: CircuitId) -> bool:
        railway, station = self._railway, self._station
        has_train = any(consist.is_a_train for consist in railway.rails.on_circuit(circuit))
        if has_train or circuit not in self._notebook.ground.dark_since:
            return False
        lines = (end for end, neighbour in railway.traffic.neighbours.items() if neighbour.offers)
        tried = (
            side.lever for side, t in self._notebook.levers.tried_at.items() if t == railway.now
        )
        points = (name for lever in tried for name in station.levers.by_id[lever].points)
        return (
            any(circuit in it.circuits for it in (*self._routes_in_use(), *self._routes_awaited()))
            or any(circuit in station.circuits_outside(end) for end in lines)
            or any(station.plan.track.points[name].circuit == circuit for name in points)
        )

    def _machine_is_wanted(self, fault: Fault) -> bool:
        levers = self._station.levers
        is_points = FAULT_KINDS[fault.kind].befalls is EquipmentKind.POINTS
        points, barrier = ElementId(fault.place), BarrierId(fault.place)
        lever = levers.of_points[points] if is_points else levers.of_barrier[barrier]
        if self._notebook.levers.positions[lever].is_mid_stroke:
            return True
        return fault.kind in (FaultKind.DETECTION, FaultKind.BARRIER_DETECTION) and any(
            points in route.lies if is_points else barrier in route.barriers
            for route in self._routes_in_use()
        )

    def _lamp_is_wanted(self, fault: Fault) -> bool:
        """The signal would show something else for a route in use, were it sound."""
        mast, routes = self._railway.frame.masts[SignalId(fault.place)], self._routes_in_use()
        mended = self._evidence.state_if_mended(fault)
        for aspect in mast.aspects:
            if aspect.route in routes and aspect.wanted.holds(mended):
                flashes = any(light.flashes for light in aspect.lit.values())
                if fault.lamp in aspect.lit or (fault.kind is FaultKind.FLASHER and flashes):
                    return True
        return False

    def _line_is_wanted(self, fault: Fault) -> bool:
        neighbour = self._railway.traffic.neighbours[EndId(fault.place)]
        if fault.kind is FaultKind.BLOCK_RELEASE:
            return neighbour.sent is not None and not neighbour.sent_by_telephone
        leaving = (it.service.destination for it in self._railway.traffic.about.values())
        return bool(neighbour.offers or neighbour.sent) or neighbour.end.id in leaving
