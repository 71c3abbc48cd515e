"""What must hold while a train runs, or is about to run, past a signal at danger."""

from collections.abc import Iterator, Sequence

from app.training.referee.evidence import Evidence
from app.training.referee.rituals import lies_on
from interlocking.model import Passage, Route, facts
from interlocking.terms import (
    Aspect,
    CircuitId,
    ElementId,
    Equipment,
    EquipmentKind,
    Fault,
    FaultKind,
    Lie,
    WrittenOrder,
)
from interlocking.truth import Train
from interlocking.wording import Text


def lacking_devices(
    evidence: Evidence, route: Route, ahead: Sequence[Passage], order: WrittenOrder
) -> Iterator[Text]:
    """The points and crossings still ahead of the train must be locked, and known to be safe."""
    plan, ground = evidence.station.plan, evidence.notebook.ground
    points = [way for way in ahead if way.lie]
    barriers = [it.id for way in ahead for it in plan.barriers_on.get(way.element, ())]
    if (points or barriers) and not _is_locked_if_it_can_be(evidence, route):
        yield Text("route {route} was not locked", route=route.id)
    for way in points:
        yield from _lacking_at_points(evidence, route, way.element.id, way.lie)
    for barrier in barriers:
        is_protected = barrier == ground.guarded or barrier in order.crossings
        if evidence.state[facts.barrier(barrier)] != "closed" and not is_protected:
            yield Text("P.L. {barrier} was neither closed nor guarded", barrier=barrier)


def _is_locked_if_it_can_be(evidence: Evidence, route: Route) -> bool:
    """A mixed lever cannot be pulled without the block, and then nothing is left to lock with."""
    levers = evidence.station.levers
    is_mixed = levers.route_side[route] == levers.signal_side[route]
    wants_the_block = is_mixed and not levers.by_id[levers.route_side[route].lever].is_turned
    if wants_the_block and route.to_line and not has_consent(evidence, route):
        return True
    return evidence.notebook.levers.is_out(levers.route_side[route])


def _lacking_at_points(
    evidence: Evidence, route: Route, points: ElementId, lie: Lie | None
) -> Iterator[Text]:
    ground = evidence.notebook.ground
    is_fitful = Equipment(EquipmentKind.POINTS, points) in evidence.reported_as_fitful()
    if evidence.state[facts.detection(points)] == lie and not is_fitful:
        return
    report = ground.lies.get(points)
    if report is None or report.found.lie != lie:
        yield Text("points {points} had not been found lying right", points=points)
    elif route.is_facing(points) and points not in ground.clamped:
        yield Text("facing points {points} had not been clamped", points=points)


def has_consent(evidence: Evidence, route: Route) -> bool:
    is_dead = route.line in evidence.notebook.lines.dead_instruments
    return evidence.state[facts.consent(route.line)] == "white" and not is_dead


def lacking_at_the_signal(
    evidence: Evidence, route: Route, train: Train | None, order: WrittenOrder
) -> Iterator[Text]:
    """What can be made sure of only until the train has gone by."""
    is_warned = order.onto_occupied or route.onto_occupied or _was_warned(evidence, route, train)
    for circuit in route.circuits:
        if evidence.is_known_empty(circuit) or _is_only_under(evidence, circuit, train):
            continue
        may_share = route.kind == "arrival" and circuit not in route.way_in
        if not evidence.is_known_occupied(circuit):
            yield evidence.want_of_a_look(circuit)
        elif not may_share:
            yield Text("there were vehicles on circuit {circuit}", circuit=circuit)
        elif not is_warned:
            yield Text("the driver was not told that his track is occupied")
    by_telephone = route.to_line and _has_line_clear(evidence, route, train)
    if route.to_line and not (by_telephone or _may_use_consent(evidence, route)):
        yield Text("there was no line clear from {name}", name=route.destination)
    if not order.at_sight and not (by_telephone and _shows_no_trouble(evidence, route)):
        yield Text("the order did not say to go at sight")


def _is_only_under(evidence: Evidence, circuit: CircuitId, train: Train | None) -> bool:
    return evidence.railway.rails.on_circuit(circuit) == [train]


def _was_warned(evidence: Evidence, route: Route, train: Train | None) -> bool:
    """A train that is in no timetable leaves no time for the warning, so to try is enough."""

    def is_warned(it: Train) -> bool:
        is_booked = it.service in evidence.scenario.services
        return it.driver.is_warned if is_booked else it.name in evidence.notebook.trains.warned

    about = (it for it in evidence.traffic.about.values() if _is_next_at(evidence, it, route))
    return any(map(is_warned, [train] if train else about))


def _is_next_at(evidence: Evidence, train: Train, route: Route) -> bool:
    is_outside = train.name not in evidence.notebook.trains.passings
    return is_outside and evidence.station.home_of(train.service.origin) is route.entry


def _has_line_clear(evidence: Evidence, route: Route, train: Train | None) -> bool:
    return train is not None and evidence.notebook.lines.clear_for.get(route.line) == train.name


def _may_use_consent(evidence: Evidence, route: Route) -> bool:
    """One obtained before the instrument died still stands, but it serves one train."""
    is_unused = not evidence.traffic.neighbours[route.line].section.trains
    return evidence.state[facts.consent(route.line)] == "white" and is_unused


def _shows_no_trouble(evidence: Evidence, route: Route) -> bool:
    state = evidence.state
    return (
        not any(map(evidence.is_dark, route.circuits))
        and all(state[facts.detection(points)] == lie for points, lie in route.lies.items())
        and all(state[facts.barrier(barrier)] == "closed" for barrier in route.barriers)
    )


def signal_would_serve(evidence: Evidence, route: Route, has_faults: bool) -> bool:
    """As far as he could tell, it was clear, or would have cleared had he pulled its lever."""
    if any(lies_on(evidence.station, it, route) for it in evidence.reported_as_fitful()):
        return False
    if evidence.railway.showing[route.entry.id].route is route:
        return not _low_signal_is_stuck(evidence, route) and _shows_no_trouble(evidence, route)
    if any(map(evidence.is_dark, route.circuits)) or _lacks_the_block(evidence, route):
        return False
    if not has_faults:  # barriers that are still falling, or a lever put back, are no failure
        return not _is_pulled_in_vain(evidence, route)
    was_tried = evidence.notebook.levers.is_signalled(route)
    is_dark = evidence.railway.showing[route.entry.id].code is Aspect.DARK
    is_faulty = any(_befalls(evidence, fault, route) for fault in evidence.railway.injector.faults)
    return _shows_no_trouble(evidence, route) and not (was_tried or is_dark or is_faulty)


def _lacks_the_block(evidence: Evidence, route: Route) -> bool:
    lines = evidence.notebook.lines
    if not route.to_line:
        return False
    if route.line in lines.dead_instruments or route.line in lines.clear_for:
        return True
    return not (evidence.traffic.has_assistant or has_consent(evidence, route))


def _is_pulled_in_vain(evidence: Evidence, route: Route) -> bool:
    """Its lever is out and all lies ready, and the signal has not cleared since the pull."""
    levers = evidence.notebook.levers
    has_cleared = levers.cleared_at.get(route.entry.id, -1) >= levers.last_signalled(route)
    return levers.is_signalled(route) and not has_cleared and _shows_no_trouble(evidence, route)


def _low_signal_is_stuck(evidence: Evidence, route: Route) -> bool:
    faults = evidence.railway.injector.faults
    return any(it.kind is FaultKind.LAMP and it.place in route.low_signals for it in faults)


def _befalls(evidence: Evidence, fault: Fault, route: Route) -> bool:
    """It has been reported, so he knows that the signal will not clear."""
    equipment = evidence.railway.frame.equipment_with(fault)
    if equipment not in evidence.notebook.ground.with_maintainer:
        return False
    if equipment.kind is EquipmentKind.BI:
        return equipment.name in route.circuits
    return equipment == (EquipmentKind.SIGNAL, route.entry.id)
