"""Judges a lever forced, a signal thrown back, and one left clear over a dark circuit."""

from collections.abc import Iterator

from app.training.marking_rules import RuleId
from app.training.referee.evidence import FAIR_TIME, Evidence, Judge, is_coming_to
from app.training.referee.fault_history import FaultHistory
from app.training.referee.rituals import lies_on
from interlocking.model import Outcome, Route, facts, rules
from interlocking.terms import (
    Authority,
    Command,
    FaultKind,
    Found,
    Happening,
    MoveLever,
    PassedSignal,
    Position,
    TrainId,
)
from interlocking.wording import Text

FREE_REFUSALS = 2  # anyone may try a locked lever now and then
MOST_REFUSALS_COUNTED = 10


class SignalHandling(Judge):
    """A signal put back for any visible reason costs nothing. One left clear despite it does."""

    def __init__(self, evidence: Evidence, faults: FaultHistory) -> None:
        super().__init__(evidence)
        self._faults = faults
        self._refusals = 0
        self._lever_was = Position.N
        self._thrown_back: list[Text] = []

    def objections(self, command: Command) -> Iterator[tuple[RuleId, Text]]:
        if isinstance(command, MoveLever):
            self._lever_was = self.evidence.notebook.levers.handles[command.lever]
            self._thrown_back = list(self._in_a_drivers_face(command))
        return iter(())

    def after(self, command: Command, outcome: Outcome) -> None:
        if not isinstance(command, MoveLever):
            return
        evidence = self.evidence
        if evidence.notebook.levers.handles[command.lever] is not self._lever_was:
            for text in self._thrown_back:  # even if it got only as far as its notch
                evidence.charge("signal_thrown_back", text)
        elif not outcome.ok and not self._has_met_a_fault(outcome):
            self._refusals += 1
            if 0 < self._refusals - FREE_REFUSALS <= MOST_REFUSALS_COUNTED:
                evidence.charge(
                    "lever_forced",
                    Text("lever {lever} was tried while it was locked", lever=command.lever),
                )

    def _has_met_a_fault(self, outcome: Outcome) -> bool:
        """Trying a lever is how one finds out that its magnet holds it."""
        is_electric = not any(cause.rule.code in rules.SERRATURA_CODES for cause in outcome.why)
        return is_electric and bool(self.evidence.railway.injector.faults)

    def _in_a_drivers_face(self, move: MoveLever) -> Iterator[Text]:
        evidence, levers = self.evidence, self.evidence.station.levers
        for route in dict.fromkeys(levers.by_id[move.lever].routes):
            side, signal = levers.signal_side[route], route.entry.id
            is_put_back = side.lever == move.lever and side.position is not move.position
            is_clear = route.is_for_trains and evidence.state[facts.clearance(route)] == "clear"
            if not (is_put_back and is_clear) or self._has_cause_for_alarm(route):
                continue
            for train in evidence.traffic.about.values():
                if train.is_moving and is_coming_to(train, signal):
                    yield Text(
                        "signal {signal} was thrown back in the face of train {train}",
                        signal=signal,
                        train=train.name,
                    )

    def _has_cause_for_alarm(self, route: Route) -> bool:
        """Anything that he has just seen go wrong will do: there is no time to weigh it."""
        evidence = self.evidence
        is_fresh = any(
            spell.plain_at is not None
            and spell.ended is None
            and (
                evidence.now - spell.plain_at < 2 * FAIR_TIME
                or lies_on(evidence.station, spell.equipment, route)
            )
            for spell in self._faults.spells
        )
        has_overrun = any(train.driver.has_overrun for train in evidence.traffic.about.values())
        near = (*route.circuits, *route.overlap)
        return is_fresh or has_overrun or any(map(evidence.is_dark, near))

    def look(self, happenings: list[Happening]) -> None:
        for happening in happenings if self._faults.spells else ():
            if isinstance(happening, PassedSignal) and happening.by is Authority.ASPECT:
                self._note_passing(happening.train)

    def _note_passing(self, train: TrainId) -> None:
        """The signal's own circuit may find the track free. He cannot know that the panel lies."""
        evidence, ground = self.evidence, self.evidence.notebook.ground
        if not (passings := evidence.notebook.trains.passings.get(train)):
            return
        route = passings[-1].route
        faulty = {
            it.fault.place
            for it in self._faults.spells
            if it.fault.kind is FaultKind.PANEL_LAMP and it.ended is None
        }
        for circuit in route.circuits_wanted_free:
            look = ground.looks.get(circuit)
            is_unchecked = look is None or look.found is not Found.EMPTY
            if circuit in faulty and circuit in ground.dark_since and is_unchecked:
                if evidence.now - ground.dark_since[circuit] > FAIR_TIME:
                    text = Text(
                        "train {train} was signalled over dark circuit {circuit}, "
                        "which nobody had found empty",
                        train=train,
                        circuit=circuit,
                    )
                    evidence.charge("danger_ignored", text)
