"""When a fault shows itself plainly enough for a Dirigente to be blamed for missing it."""

from app.training.referee.evidence import Evidence
from interlocking.model import AUTO, HoldKind, Route, block, facts
from interlocking.parameters import SECOND
from interlocking.terms import (
    FAULT_KINDS,
    Aspect,
    BarrierId,
    CircuitId,
    ElementId,
    EndId,
    EquipmentKind,
    Fact,
    Fault,
    FaultKind,
    LeverId,
    Position,
    SignalId,
    Status,
)

_LEVER_HOLDS: tuple[HoldKind, ...] = ("release", "itinerary")
TRAPPED_AFTER = 5 * SECOND  # beyond a lever's usual stroke


def is_plain(evidence: Evidence, fault: Fault, was_met: bool) -> bool:
    """Asked at every step while the fault lasts, until it is true."""
    if fault.kind is FaultKind.SUPPLY:
        return True
    if Fault(FaultKind.SUPPLY) in evidence.railway.injector.faults:
        return False  # everything is dark, and one thing cannot be told from another
    match FAULT_KINDS[fault.kind].befalls:
        case EquipmentKind.CIRCUIT:
            return evidence.is_dark_for_no_known_reason(CircuitId(fault.place))
        case EquipmentKind.POINTS | EquipmentKind.BARRIER:
            return _machine_is_plain(evidence, fault, was_met)
        case EquipmentKind.SIGNAL:
            return fault.kind is FaultKind.LAMP and _lamp_is_plain(evidence, fault)
        case EquipmentKind.LEVER:
            return _lever_stays_out(evidence, fault)
        case EquipmentKind.BI:
            return _bi_is_plain(evidence, fault)
        case EquipmentKind.BLOCK:
            return _block_is_plain(evidence, fault)
        case EquipmentKind.CROSSING:
            return (
                evidence.railway.frame.equipment_with(fault) in evidence.notebook.ground.to_report
            )
    return False


def _machine_is_plain(evidence: Evidence, fault: Fault, was_met: bool) -> bool:
    levers, notes = evidence.station.levers, evidence.notebook.levers
    is_points = FAULT_KINDS[fault.kind].befalls is EquipmentKind.POINTS
    name = (
        levers.of_points[ElementId(fault.place)]
        if is_points
        else levers.of_barrier[BarrierId(fault.place)]
    )
    if notes.positions[name].is_mid_stroke:
        return evidence.now > notes.moved_at[name] + levers.by_id[name].stroke_time + TRAPPED_AFTER
    if is_points:
        return fault.kind is FaultKind.DETECTION and evidence.state[facts.bell(name)] != "quiet"
    # No bell rings for barriers, so it is plain only once they are wanted.
    is_lost = evidence.state[facts.barrier(BarrierId(fault.place))] != "closed"
    return was_met and is_lost and notes.positions[name] is Position.N


def _lamp_is_plain(evidence: Evidence, fault: Fault) -> bool:
    """The signal is dark, will not clear for want of that lamp alone, or has stopped a train."""
    railway, signal = evidence.railway, SignalId(fault.place)
    if railway.showing[signal].code is Aspect.DARK:
        return True
    has_stopped_a_train = any(
        train.where == signal and train.status is Status.IN_DOUBT
        for train in evidence.traffic.about.values()
    )
    mended = evidence.state_if_mended(fault)
    conditions = (railway.frame.conditions[it] for it in evidence.station.routes_from[signal])
    return has_stopped_a_train or any(
        it.holds(mended) and not it.holds(evidence.state) for it in conditions
    )


def _lever_stays_out(evidence: Evidence, fault: Fault) -> bool:
    routes = evidence.station.levers.by_id[LeverId(fault.place)].routes
    sound = (it for it in routes if not _has_a_failed_circuit(evidence, it))
    if evidence.station.has_aceli:
        return any(_would_have_moved(evidence, facts.stage(route), fault) for route in sound)
    holds = (facts.hold(kind, route) for route in sound for kind in _LEVER_HOLDS)
    return any(_would_have_moved(evidence, hold, fault) for hold in holds)


def _bi_is_plain(evidence: Evidence, fault: Fault) -> bool:
    relay = CircuitId(fault.place)
    if any(_has_a_failed_circuit(evidence, it) for it in evidence.station.bi_relays[relay]):
        return False
    return _would_have_moved(evidence, facts.bi(relay), fault)


def _has_a_failed_circuit(evidence: Evidence, route: Route) -> bool:
    """That would hold a lever or a relay too, and so hides a fault of theirs."""
    looks = evidence.notebook.ground.looks
    return any(it in looks or evidence.is_dark_for_no_known_reason(it) for it in route.circuits)


def _would_have_moved(evidence: Evidence, relay: Fact, fault: Fault) -> bool:
    if (device := evidence.railway.network.devices.get(relay)) is None:
        return False
    mended = evidence.state_if_mended(fault)
    guards = map(device.guard, device.table.rows_from(evidence.state[relay], AUTO))
    return any(guard.holds(mended) and not guard.holds(evidence.state) for guard in guards)


def _block_is_plain(evidence: Evidence, fault: Fault) -> bool:
    end = EndId(fault.place)
    if fault.kind is FaultKind.BLOCK:
        return end in evidence.notebook.lines.dead_instruments
    neighbour = evidence.traffic.neighbours[end]
    is_in = neighbour.sent is not None and neighbour.sent not in neighbour.section.trains
    return is_in and not neighbour.sent_by_telephone and evidence.state[block.a3(end)] == "red"
