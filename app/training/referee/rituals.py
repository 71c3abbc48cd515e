"""Judges what the staff are sent to do. Looking is always free; work on a sound device is not."""

from collections.abc import Iterable, Iterator

from app.training.marking_rules import RuleId
from app.training.referee.duties import same_lamp_as
from app.training.referee.evidence import Evidence, Judge
from app.training.referee.fault_history import FaultHistory
from interlocking.model import Route, Station, facts
from interlocking.terms import (
    CallMaintainer,
    CircuitId,
    Command,
    ElementId,
    Equipment,
    EquipmentKind,
    Errand,
    FaultKind,
    Job,
    LeverId,
    SendPointsman,
    SignalId,
    Stage,
)
from interlocking.wording import Text

_SHOW_AT_A_GLANCE = (
    FaultKind.BARRIER_DETECTION,
    FaultKind.LAMP,
    FaultKind.FLASHER,
    FaultKind.PANEL_LAMP,
)


class Rituals(Judge):
    """Charges a call or an errand for which nothing that he had seen gave any reason."""

    def __init__(self, evidence: Evidence, faults: FaultHistory) -> None:
        super().__init__(evidence)
        self._faults = faults

    def objections(self, command: Command) -> Iterator[tuple[RuleId, Text]]:
        match command:
            case CallMaintainer(equipment) if not self._is_suspect(equipment):
                text = Text(
                    "the maintainer was called to {device}, which had shown no fault",
                    device=equipment.description,
                )
                yield "needless_report", text
            case SendPointsman(errand):
                yield from self._errand(errand)

    def _errand(self, errand: Errand) -> Iterator[tuple[RuleId, Text]]:
        ground = self.evidence.notebook.ground
        if errand.job is Job.CLEAR:
            circuit = CircuitId(errand.place)
            is_sought = circuit in ground.looks or Errand(Job.LOOK, circuit) in ground.errands
            if not (is_sought or self.evidence.is_known_occupied(circuit)):
                text = Text(
                    "wagons were ordered off circuit {circuit}, where nobody had seen any",
                    circuit=circuit,
                )
                yield "cause_not_sought", text
        elif errand.job in (Job.CLAMP, Job.CRANK, Job.GUARD):
            kind = EquipmentKind.BARRIER if errand.job is Job.GUARD else EquipmentKind.POINTS
            equipment = Equipment(kind, errand.place)
            if not (self._is_suspect(equipment) or self._is_wanted_unsignalled(errand)):
                text = Text(
                    "the pointsman was set to work on {device}, which had shown no fault",
                    device=equipment.description,
                )
                yield "needless_report", text
            elif kind is EquipmentKind.POINTS and self._is_trapped_unseen(ElementId(errand.place)):
                text = Text(
                    "points {points} were worked by hand, "
                    "and not inspected since their lever last moved",
                    points=errand.place,
                )
                yield "cause_not_sought", text

    def _is_wanted_unsignalled(self, errand: Errand) -> bool:
        """To secure more than is asked, on a route that a fault has touched, is prudence."""
        noticed = [spell for spell in self._faults.noticed() if spell.ended is None]
        routes = self.evidence.station.train_routes
        over_it = (
            it
            for it in routes
            if errand.place in (it.barriers if errand.job is Job.GUARD else it.lies)
        )
        return errand.job is not Job.CRANK and any(
            lies_on(self.evidence.station, spell.equipment, route)
            for route in over_it
            for spell in noticed
        )

    def _is_trapped_unseen(self, points: ElementId) -> bool:
        notebook = self.evidence.notebook
        position = notebook.levers.positions[self.evidence.station.levers.of_points[points]]
        is_sought = (
            points in notebook.ground.lies or Errand(Job.INSPECT, points) in notebook.ground.errands
        )
        return position.is_mid_stroke and not is_sought

    def _is_suspect(self, equipment: Equipment) -> bool:
        evidence = self.evidence
        alike = same_lamp_as(evidence.station, equipment)
        noticed = self._faults.noticed()
        for spell in self._faults.recent():
            could_be_seen = spell in noticed or spell.fault.kind in _SHOW_AT_A_GLANCE
            if spell.fault.kind is FaultKind.SUPPLY or (could_be_seen and spell.equipment in alike):
                return True
        return self._looks_amiss(equipment)

    def _looks_amiss(self, equipment: Equipment) -> bool:
        """Whatever the cause really is."""
        evidence, (kind, name) = self.evidence, equipment
        broken = [
            key
            for key in evidence.notebook.levers.unsealed
            if evidence.state[facts.key(key)] != "sealed"
        ]
        match kind:
            case EquipmentKind.SEALS:
                return bool(broken)
            case EquipmentKind.CIRCUIT:
                return evidence.is_dark_for_no_known_reason(CircuitId(name))
            case EquipmentKind.SIGNAL:
                return self._will_not_clear(SignalId(name))
            case EquipmentKind.POINTS:
                return (
                    evidence.state[facts.bell(evidence.station.levers.of_points[ElementId(name)])]
                    != "quiet"
                )
            case EquipmentKind.LEVER if self._faults.recent():
                routes = evidence.station.levers.by_id[LeverId(name)].routes
                if any(map(self._is_unreleased, routes)):
                    return True
            case EquipmentKind.BI:
                return evidence.state[facts.bi(CircuitId(name))] != "up" and bool(
                    self._faults.noticed()
                )
        return any(key.place == name for key in broken)

    def _is_unreleased(self, route: Route) -> bool:
        state = self.evidence.state
        is_locked = state.get(facts.stage(route)) not in (None, Stage.AT_REST)
        return is_locked or state.get(facts.hold("release", route)) == "held"

    def _will_not_clear(self, signal: SignalId) -> bool:
        """Its lever is out, no train has passed it since, and the panel does not say why."""
        evidence, notebook = self.evidence, self.evidence.notebook
        for route in evidence.station.routes_from[signal]:
            if route.is_for_trains and notebook.levers.is_signalled(route):
                pulled = notebook.levers.last_signalled(route)
                passings = (it for each in notebook.trains.passings.values() for it in each)
                is_used = any(it.route is route and it.t >= pulled for it in passings)
                is_clear = evidence.railway.showing[signal].route is route
                return not (is_used or is_clear or any(map(evidence.is_dark, route.circuits)))
        return False


def lies_on(station: Station, equipment: Equipment, route: Route) -> bool:
    kind, name = equipment
    names: dict[EquipmentKind, Iterable[str]] = {
        EquipmentKind.CIRCUIT: route.circuits,
        EquipmentKind.BI: route.circuits,
        EquipmentKind.POINTS: route.lies,
        EquipmentKind.BARRIER: route.barriers,
        EquipmentKind.SIGNAL: (route.entry.id, *route.low_signals),
        EquipmentKind.LEVER: [side.lever for side in station.lever_sequence(route)],
    }
    return name in names.get(kind, ())
