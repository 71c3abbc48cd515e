"""What one finished shift shows of each ability. It reads the record, and replays nothing."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Literal, NamedTuple

from app.training.commands import Vocabulary, read_command
from app.training.lessons.own_work import own_work
from app.training.lessons.progress import Phase
from app.training.marking_rules import Skill
from app.training.progress.abilities import (
    ABILITY_FOR_FAULT,
    OF_FAULTS,
    OF_KEYS,
    OF_TRAFFIC,
    Ability,
    in_order,
)
from app.training.progress.demands import abilities_in_command
from app.training.records.record import Record
from app.training.referee.result import Finding, Result
from app.training.scenario import Scenario
from app.training.shift import Entry
from interlocking.inputs import BadValueError
from interlocking.model import frame_of
from interlocking.terms import InstructorCommand, OfferTrain

# "guided" is right, but in a lesson's steps, or with an instructor's help, or at a second try.
Outcome = Literal["right", "guided", "wrong"]
SLIP = 4  # points that one ability may cost and still count as right

_ORDERS = {Ability.M40, Ability.KEY_TZ}
_LINE = {Ability.BLOCK, Ability.TELEPHONE_BLOCK}
_MEETINGS = {Ability.MOVED_CROSSING, Ability.TWO_TRAINS}
# The abilities that a finding may be about: by its rule, or else by the skill of its mark.
_SUSPECTS: dict[str, set[Ability]] = {
    "accident": {*OF_FAULTS, *OF_KEYS, *_ORDERS, Ability.SHUNTING},
    "unsafe_state": {*OF_FAULTS, *OF_KEYS},
    "unsecured_order": {*OF_FAULTS, *_ORDERS},
    "needless_order": {*_ORDERS, Ability.TELEPHONE_BLOCK},
    "needless_seal": {*OF_KEYS},
    "false_report": {*_LINE, Ability.VEHICLES},
    "no_giunto": _LINE,
    "danger_ignored": {Ability.DARK_CIRCUIT, Ability.VEHICLES},
    "cause_not_sought": {*OF_FAULTS},
    "fault_not_reported": {*OF_FAULTS, Ability.BOOKS},
    "wagons_not_left": {Ability.SHUNTING},
    "shunt_against_train": {Ability.SHUNTING},
    "barriers_down_too_long": {Ability.BARRIERS},
    "second_train": {Ability.TWO_TRAINS},
    "meeting_ignored": _MEETINGS,
    "driver_not_told": {Ability.MOVED_CROSSING},
    "wrong_way": {Ability.OTHER_TRACK},
    "wrong_track": {Ability.OTHER_TRACK},
}
_SUSPECTS_BY_SKILL: dict[Skill, set[Ability]] = {
    "routes": set(),
    "keys": {*OF_FAULTS, *OF_KEYS},
    "orders": {*_ORDERS, *_LINE},
    "paper": {Ability.BOOKS, Ability.DELAYS},
    "time": set(),
}
_EVERYDAY = {Ability.ROUTES, Ability.BARRIERS, Ability.BOOKS, Ability.ACELI}
_MAY_HOLD_A_TRAIN = {*OF_TRAFFIC, *_LINE, *_MEETINGS, Ability.SHUNTING, Ability.ACELI}
_OF_A_MISHAP = ("accident", "unsafe_state")
_OF_A_HELD_TRAIN = ("train_not_worked", "own_delay")


class Trial(NamedTuple):
    """How one ability fared in one shift."""

    ability: Ability
    outcome: Outcome
    points_lost: int = 0


def _journal(record: Record, scenario: Scenario) -> Iterator[Entry]:
    trains = [it.number for it in scenario.services]
    trains += [
        it.command.service.number for it in scenario.cues if isinstance(it.command, OfferTrain)
    ]
    vocabulary = Vocabulary(frame_of(scenario.station), dict.fromkeys(trains))
    for _, moment in record.moments:
        with suppress(BadValueError):  # such as an order to a train that an instructor added
            if moment.do:
                yield Entry(moment.t, read_command(moment.do, vocabulary))


class _Working:
    """What a shift demanded, beside what the pupil did in it."""

    def __init__(
        self, journal: list[Entry], scenario: Scenario, result: Result, demands: frozenset[Ability]
    ) -> None:
        self._is_passed = result.mark.passed
        self._faults = [
            it for it in result.faults if it.was_met or ABILITY_FOR_FAULT[it.fault.kind] in demands
        ]
        self._uses = [
            (entry.t, ability)
            for entry in journal
            for ability in abilities_in_command(entry.command, scenario.station)
        ]
        self.shown = {it for _, it in self._uses} | (demands & OF_TRAFFIC)
        self.shown.update(ABILITY_FOR_FAULT[it.fault.kind] for it in self._faults)
        self._left_undone = demands - self.shown - OF_FAULTS
        self._in_play = self.shown | demands

    def to_blame(self, finding: Finding) -> set[Ability]:
        """Whatever nothing else explains is put down to the setting of routes."""
        if finding.rule in _OF_A_HELD_TRAIN:
            return self._what_held_a_train(finding) or {Ability.ROUTES}
        suspects = _SUSPECTS.get(finding.rule, _SUSPECTS_BY_SKILL[finding.skill]) & self._in_play
        blamed = self._procedures(finding, suspects - OF_FAULTS)
        blamed |= suspects & self._latest_fault(finding)
        return blamed or {Ability.BOOKS if finding.skill == "paper" else Ability.ROUTES}

    def _procedures(self, finding: Finding, suspects: set[Ability]) -> set[Ability]:
        """The one used at that moment; or else those left undone; or else the last one used."""
        used = [(t, ability) for t, ability in self._uses if ability in suspects and t <= finding.t]
        last = {ability for t, ability in used if t == used[-1][0]}
        if finding.rule in _OF_A_MISHAP or (used and used[-1][0] == finding.t):
            return last
        return suspects & self._left_undone or last or suspects

    def _what_held_a_train(self, finding: Finding) -> set[Ability]:
        """A pupil who did nothing at all has shown nothing of any fault or procedure."""
        if not self._uses:
            return set()
        # In a pass every train got through, so a procedure that he did without held none up.
        undone = set() if self._is_passed else self._left_undone - _EVERYDAY
        blamed = undone | self._latest_fault(finding)
        return set(blamed) or self._in_play & _MAY_HOLD_A_TRAIN

    def _latest_fault(self, finding: Finding) -> set[Ability]:
        begun = [it for it in self._faults if it.t <= finding.t]
        return {ABILITY_FOR_FAULT[begun[-1].fault.kind]} if begun else set()


def trials_in(
    record: Record, scenario: Scenario, result: Result, demands: frozenset[Ability]
) -> list[Trial]:
    """An ability is right only if he used it in a shift that he passed, and it cost him little.

    Slips do not add up in a pass. A lesson's task has no prompts, and counts as a drill does.
    """
    journal = list(_journal(record, scenario))
    working = _Working(journal, scenario, result, demands)
    lost = dict.fromkeys(Ability, 0)
    for finding in result.mark.findings:
        if finding.points > SLIP or not result.mark.passed:
            for ability in working.to_blame(finding):
                lost[ability] += finding.points
    wrong = {ability for ability, points in lost.items() if points > SLIP}
    trials = [Trial(it, "wrong", lost[it]) for it in in_order(wrong)]
    if result.mark.passed:
        is_helped = "rewound" in record.helps
        is_helped |= any(isinstance(it.command, InstructorCommand) for it in journal)
        alone = set() if is_helped else working.shown
        if scenario.kind == "lesson":
            alone = alone & _shown_in_the_task(journal, scenario, result)
        for ability in in_order(working.shown - wrong):
            trials.append(Trial(ability, "right" if ability in alone else "guided"))
    return trials


def _shown_in_the_task(journal: list[Entry], scenario: Scenario, result: Result) -> set[Ability]:
    """What he used in it; and the faults that it left for him to deal with."""
    if not (scenario.steps and scenario.steps[-1].talk is Phase.TASK_SET):
        return set()
    own = own_work(journal, scenario.steps, result.marked_from)
    shown = {it for entry in own for it in abilities_in_command(entry.command, scenario.station)}
    # Faults come in order, and the task's is the last, though it may lie in wait from the start.
    met = [it for it in result.faults if it.was_met]
    faults = [it for it in met if it.t >= result.marked_from] or met[-1:]
    return shown | OF_TRAFFIC | {ABILITY_FOR_FAULT[it.fault.kind] for it in faults}
