"""What the referee goes by: the field as it really is, and what the Dirigente knew of it."""

from collections import ChainMap
from collections.abc import Iterator
from typing import Any

from app.training.marking_rules import Breach, RuleId
from app.training.notebook import Notebook
from app.training.scenario import Scenario
from interlocking import parameters
from interlocking.model import Outcome, facts
from interlocking.parameters import SECOND
from interlocking.terms import (
    Aspect,
    CircuitId,
    Command,
    Equipment,
    Fact,
    Fault,
    Found,
    Happening,
    SignalId,
    State,
)
from interlocking.truth import Railway, Train
from interlocking.wording import Text

FAIR_TIME = 60 * SECOND  # to see something, and to act on it


class Evidence:
    """Answers the questions that several rules ask, and collects their breaches."""

    def __init__(self, scenario: Scenario, railway: Railway, notebook: Notebook) -> None:
        self.scenario, self.railway, self.notebook = scenario, railway, notebook
        self.station, self.state, self.traffic = railway.station, railway.state, railway.traffic
        self.breaches: list[Breach] = []

    @property
    def now(self) -> int:
        return self.railway.now

    def charge(self, rule: RuleId, text: Text) -> None:
        self.breaches.append(Breach(self.now, rule, text))

    def is_dark(self, circuit: CircuitId) -> bool:
        return circuit in self.notebook.ground.dark_since

    def is_dark_for_no_known_reason(self, circuit: CircuitId) -> bool:
        """No train is on it, and no wagons that he knows of."""
        there = self.railway.rails.on_circuit(circuit) if self.is_dark(circuit) else None
        return there is not None and not any(consist.is_known for consist in there)

    def is_known_empty(self, circuit: CircuitId) -> bool:
        """It shows free, or a look since it went dark has found it so.

        A circuit that flickers needs only one look, as long as nothing has come on to it.
        """
        ground = self.notebook.ground
        if not self.is_dark(circuit):
            return True
        if not ground.is_found_empty(circuit):
            return False
        is_fresh = ground.looks[circuit].t >= ground.dark_since[circuit]
        return is_fresh or not self.railway.rails.on_circuit(circuit)

    def want_of_a_look(self, circuit: CircuitId) -> Text:
        look = self.notebook.ground.looks.get(circuit)
        if look and look.trains:
            return Text(
                "nobody had found circuit {circuit} empty since train {train} ran over it",
                circuit=circuit,
                train=list(look.trains)[-1],
            )
        return Text("nobody had found circuit {circuit} empty", circuit=circuit)

    def is_known_occupied(self, circuit: CircuitId) -> bool:
        """From the briefing, from having put the vehicles there himself, or from a look."""
        look = self.notebook.ground.looks.get(circuit)
        if look and look.found is not Found.EMPTY:
            return True
        return any(consist.is_known for consist in self.railway.rails.on_circuit(circuit))

    def reported_as_fitful(self) -> list[Equipment]:
        """What he has reported, and whose fault comes and goes. Its lamp is not to be trusted."""
        railway, reported = self.railway, self.notebook.ground.with_maintainer
        faults = (it for it, comes_and_goes in railway.injector.faults.items() if comes_and_goes)
        return [it for it in map(railway.frame.equipment_with, faults) if it in reported]

    def has_lost_its_tail(self, train: Train) -> bool:
        """And it is still out there."""
        wagons = self.traffic.wagons.get(f"{train.name}/1")
        return wagons is not None and not wagons.is_known

    def is_known_complete(self, train: Train) -> bool:
        """Its tail has been checked; or it has gone on by, and its way in is known to be clear."""
        passings = self.notebook.trains.passings.get(train.name, [])
        has_gone_by = any(passing.route.takes_a_train_out for passing in passings)
        if self.notebook.trains.is_complete.get(train.name):
            return True
        if not (has_gone_by or train.name in self.notebook.trains.is_complete):
            return False
        ways_in = (it.route.way_in for it in passings if it.route.kind == "arrival")
        return all(self.is_known_empty(circuit) for way in ways_in for circuit in way)

    def state_if_mended(self, fault: Fault) -> State:
        sound: dict[Fact, Any] = {facts.health(fault): "sound"}
        return ChainMap(sound, self.railway.network.values)


def is_coming_to(train: Train, signal: SignalId) -> bool:
    """It is near enough to have read that signal, or the warning of it."""
    if not train.steps or train.driver.work != "run" or train.is_wrecked:
        return False
    ahead = train.next_signal()
    if ahead is None or ahead.id != signal:
        return False
    is_in_sight = train.distance_to_next_signal() <= parameters.SIGHTING_DISTANCE
    return is_in_sight or train.driver.warning not in (Aspect.G, Aspect.GG)


class Judge:
    """One part of the referee. It overrides the moments that it cares about."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence

    def objections(self, command: Command) -> Iterator[tuple[RuleId, Text]]:
        """By the state that a command meets. They count only if it is carried out."""
        return iter(())

    def after(self, command: Command, outcome: Outcome) -> None:
        """The command has been tried, and the railway has settled."""

    def look(self, happenings: list[Happening]) -> None:
        """The railway has settled, after these."""

    def at_the_end(self) -> Iterator[Breach]:
        return iter(())
