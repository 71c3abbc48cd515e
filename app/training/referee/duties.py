"""A symptom opens a duty: to find out, to protect, to report, or to give the giunto."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.training.marking_rules import Breach, RuleId
from app.training.notebook.ground import LONGEST_FLICKER
from app.training.referee.evidence import FAIR_TIME, Evidence, Judge
from app.training.referee.fault_history import FaultHistory, Spell
from interlocking.model import Station, block
from interlocking.parameters import MINUTE
from interlocking.terms import (
    FAULT_KINDS,
    LOOK_ALIKES,
    CallMaintainer,
    CircuitId,
    CommandDone,
    ElementId,
    Equipment,
    EquipmentKind,
    Errand,
    Fact,
    Fault,
    FaultKind,
    Found,
    Happening,
    Job,
    MaintainerReported,
    PointsmanReported,
    SendPointsman,
    StateChanged,
)
from interlocking.truth import Train
from interlocking.wording import Text

LAPSES_AFTER = 6 * MINUTE  # a symptom that goes by itself any sooner leaves no duty
LATE_AFTER = 10 * MINUTE
LATE_SHARE = 1 / 3  # of the points for a duty never done


@dataclass
class Duty:
    """Something that the Dirigente has had to do since a moment."""

    opened: int
    rule: RuleId
    text: Text
    share: float = 1
    done: int | None = None
    lapsed: int | None = None  # when its cause went without him

    def breach(self, end: int) -> Breach | None:
        """None if it was done in time, or if there was no fair time to do it."""
        if self.done is not None:
            if self.done - self.opened <= LATE_AFTER:
                return None
            minutes = (self.done - self.opened) // MINUTE
            text = Text("for {minutes} minutes {neglect}", minutes=minutes, neglect=self.text)
            return Breach(self.opened, self.rule, text, self.share * LATE_SHARE)
        lasted, allowed = (
            (end - self.opened, FAIR_TIME)
            if self.lapsed is None
            else (self.lapsed - self.opened, LAPSES_AFTER)
        )
        return Breach(self.opened, self.rule, self.text, self.share) if lasted >= allowed else None


class Duties(Judge):
    """Opens and closes duties as the shift runs. Those left open at its end are findings."""

    def __init__(self, evidence: Evidence, faults: FaultHistory) -> None:
        super().__init__(evidence)
        self._faults = faults
        self._closed: list[Duty] = []
        self._open: dict[tuple[str, str], Duty] = {}  # by what it is, and where
        self._calls: list[tuple[int, Equipment]] = []
        self._sought: set[CircuitId] = set()  # dark circuits that he has sent someone to

    def _begin(self, name: tuple[str, str], rule: RuleId, text: Text, share: float = 1) -> None:
        self._open.setdefault(name, Duty(self.evidence.now, rule, text, share))

    def _close(self, name: tuple[str, str], is_done: bool) -> None:
        if duty := self._open.pop(name, None):
            duty.done, duty.lapsed = (
                (self.evidence.now, None) if is_done else (None, self.evidence.now)
            )
            self._closed.append(duty)

    def look(self, happenings: list[Happening]) -> None:
        for happening in happenings:
            self._note(happening)
        if self._faults.spells:
            self._dark_circuits()
        if not self.evidence.traffic.has_assistant or self._faults.spells or self._open:
            self._trains_come_in()

    def _note(self, happening: Happening) -> None:
        match happening:
            case CommandDone(CallMaintainer(equipment)):
                self._calls.append((self.evidence.now, equipment))
            case CommandDone(SendPointsman(Errand(Job.LOOK | Job.CLEAR as job, place))):
                if self.evidence.is_dark(circuit := CircuitId(place)):
                    self._sought.add(circuit)
                    self._close(("look", place), is_done=True)
                if job is Job.CLEAR:
                    self._close(("clear", place), is_done=True)
            case PointsmanReported(errand, Found.WAGONS) if self._has_strays(
                CircuitId(errand.place)
            ):
                text = Text("stray wagons were left on circuit {circuit}", circuit=errand.place)
                self._begin(("clear", errand.place), "danger_ignored", text)
            case StateChanged(Fact("vehicles", name), "free"):
                self._close(("clear", name), is_done=False)
            case MaintainerReported(Equipment(EquipmentKind.CIRCUIT, name), found) if found:
                self._sought.discard(CircuitId(name))

    def _has_strays(self, circuit: CircuitId) -> bool:
        return any(not it.is_known for it in self.evidence.railway.rails.on_circuit(circuit))

    def _dark_circuits(self) -> None:
        evidence, ground = self.evidence, self.evidence.notebook.ground
        if Fault(FaultKind.SUPPLY) in evidence.railway.injector.faults:
            return
        for circuit in list(self._sought):
            if (
                not evidence.is_dark(circuit)
                and evidence.now - ground.lit_at.get(circuit, 0) > LONGEST_FLICKER
            ):
                self._sought.remove(circuit)
        for circuit in ground.dark_since.keys() - self._sought:
            if evidence.is_dark_for_no_known_reason(circuit):
                text = Text("nobody was sent to look at dark circuit {circuit}", circuit=circuit)
                rule: RuleId = (
                    "fault_not_reported" if self._has_strays(circuit) else "cause_not_sought"
                )
                self._begin(("look", circuit), rule, text)
        for kind, name in list(self._open):
            if kind == "look" and not evidence.is_dark(CircuitId(name)):
                self._close((kind, name), is_done=False)

    def _trains_come_in(self) -> None:
        """The station that sent a train must learn that it is in, by instrument or by telephone."""
        for end, neighbour in self.evidence.traffic.neighbours.items():
            train = neighbour.sent
            if train is None or train.name in self.evidence.notebook.lines.reported_in:
                self._close(("giunto", end), is_done=True)
            elif train not in neighbour.section.trains and self._can_be_reported(train):
                text = Text(
                    "{name} was not told that train {train} was in",
                    name=neighbour.end.name,
                    train=train.name,
                )
                is_by_handle = self.evidence.state[block.a3(end)] == "green"
                self._begin(("giunto", end), "no_giunto", text, LATE_SHARE if is_by_handle else 1)

    def _can_be_reported(self, train: Train) -> bool:
        has_got_there = train.arrived_at is not None or train.driver.is_departing
        return has_got_there and not self.evidence.has_lost_its_tail(train)

    def _reports(self) -> Iterator[Duty]:
        for spell in self._faults.spells:
            if spell.plain_at is None or spell.fault.kind in LOOK_ALIKES:
                continue
            text = Text(
                "the maintainer was not called to {device} (fault: {fault})",
                device=spell.equipment.description,
                fault=FAULT_KINDS[spell.fault.kind].meaning,
            )
            duty = Duty(spell.plain_at, "fault_not_reported", text, lapsed=spell.ended)
            if spell.showing_since is None:
                duty.lapsed = spell.plain_at + spell.shown_for
            duty.done = self._called_at(spell)
            is_cleared_by_hand = (
                spell.fault.kind is FaultKind.OBSTRUCTION and spell.ended is not None
            )
            if not is_cleared_by_hand:
                yield duty

    def _called_at(self, spell: Spell) -> int | None:
        """One lamp serves both ends of a crossover, so a call to either end counts."""
        alike = same_lamp_as(self.evidence.station, spell.equipment)
        # A call made earlier serves too, if the maintainer came and mended this fault.
        since = spell.began - (self.evidence.scenario.repair_time if spell.ended else 0)
        until = self.evidence.now if spell.ended is None else spell.ended
        calls = (time for time, called in self._calls if called in alike and since <= time <= until)
        return next(calls, None)

    def at_the_end(self) -> Iterator[Breach]:
        duties = (*self._closed, *self._open.values(), *self._reports())
        return filter(None, (duty.breach(self.evidence.now) for duty in duties))


def same_lamp_as(station: Station, equipment: Equipment) -> list[Equipment]:
    if equipment.kind is not EquipmentKind.POINTS:
        return [equipment]
    return [
        Equipment(equipment.kind, name) for name in station.plan.coupled[ElementId(equipment.name)]
    ]
