"""The result of a shift: a candidate's report."""

import datetime
from collections.abc import Iterator
from typing import NamedTuple

from app.training.event_log import EventLog
from app.training.marking_rules import RULES, Severity, Skill
from app.training.records.diary import diary_in
from app.training.records.grading import Graded
from app.training.records.kept_result import skills_in
from app.training.records.skills import skills_tested_in
from app.training.referee.result import Finding, Mark, Result
from app.training.scenario import Scenario
from app.training.shift import Entry, Help, Shift
from app.training.times import clock_face
from interlocking.terms import Command, CommandDone, CommandRefused, InstructorCommand
from interlocking.wording import sentence, tr


class Deed(NamedTuple):
    """A command that was given in a shift."""

    t: int
    command: Command
    was_refused: bool = False


class Report(NamedTuple):
    """What a debrief and a printed report say of one shift."""

    scenario: Scenario
    result: Result
    candidate: str
    date: str
    remarks: list[str]  # what must be known before the mark is taken for the candidate's own
    skills: list[Skill]  # that the shift tested
    deeds: list[Deed]
    events: EventLog  # only those of the record's diary, if a replay would give others
    found_today: list[Finding]  # an older edition may have found more, or less

    def in_words(self, words: object) -> str:
        """As a sentence, with names for ids."""
        return sentence(self.scenario.station.names.in_words(words))

    def time_of_day(self, time: int) -> str:
        return clock_face(self.scenario.start + time)


def report_of_shift(shift: Shift, result: Result, candidate: str) -> Report:
    date = datetime.datetime.now().isoformat(timespec="seconds")
    remarks = _circumstances(shift.scenario, shift.helps, shift.journal)
    skills, deeds = skills_tested_in(shift, result), _deeds_in(shift.events)
    return Report(
        shift.scenario,
        result,
        candidate,
        date,
        remarks,
        skills,
        deeds,
        shift.events,
        result.mark.findings,
    )


def report_of_record(graded: Graded) -> Report:
    record, scenario, result, shift = graded.record, graded.scenario, graded.result, graded.replayed
    journal = shift.journal if shift else []
    remarks = [*_doubts(graded), *_circumstances(scenario, record.helps, journal)]
    if shift and not (graded.is_finished and graded.is_intact):
        skills = skills_tested_in(shift, result)
    elif graded.awaits_replay and record.ending:
        skills = skills_in(record.ending) or []
    else:
        skills = record.skills_tested(scenario)
    if shift and graded.is_told_by_replay:
        deeds, events = _deeds_in(shift.events), shift.events
    elif graded.awaits_replay:
        deeds, events = [], EventLog()
    else:
        diary = diary_in(record.ending)
        events, refused = diary.events(scenario.station), set(diary.refused)
        deeds = [Deed(t, it, (t, str(it)) in refused) for t, it in record.entries(scenario)]
    name, date = record.heading.candidate, record.heading.date
    today = graded.today if graded.is_told_by_replay else None
    found_today = (today or result).mark.findings
    return Report(scenario, result, name, date, remarks, skills, deeds, events, found_today)


def _deeds_in(events: EventLog) -> list[Deed]:
    return [
        Deed(time, it.command, isinstance(it, CommandRefused))
        for time, it in events
        if isinstance(it, CommandDone | CommandRefused)
    ]


def _circumstances(scenario: Scenario, helps: set[Help], journal: list[Entry]) -> list[str]:
    is_tampered = scenario.kind == "exam" and any(
        isinstance(entry.command, InstructorCommand) for entry in journal
    )
    notes = {
        tr("Practice: taken over from an earlier attempt."): "rewound" in helps,
        tr("The built-in Dirigente worked some or all of it."): "demonstrated" in helps,
        tr("The exam was broken off, and resumed later."): "interrupted" in helps,
        tr("The instructor ended it early. What was left undone counts."): "stopped" in helps,
        tr("An instructor's commands were given during the exam."): is_tampered,
        tr("Without lock {locks}", locks=scenario.station.removed): scenario.station.removed,
    }
    return [words for words, applies in notes.items() if applies]


def _doubts(graded: Graded) -> Iterator[str]:
    if not graded.is_finished:
        yield tr("This shift was never finished.")
        return
    if graded.awaits_replay:
        return
    if not graded.is_intact:
        yield tr("This record has been altered.")
    elif graded.is_in_doubt:
        yield tr("Its commands do not give its mark, though it was made under today's rules.")
    if graded.today is None:
        yield tr("Today's Banco cannot work its commands again.")
    elif graded.today.mark[:2] != graded.result.mark[:2]:
        yield tr("By today's rules: {verdict}.", verdict=verdict(graded.today.mark))
    if graded.is_intact and graded.replay_parts_from_it and graded.record.heading.record == 1:
        yield tr("Today's replay parts from the shift as it was first worked.")


def verdict(mark: Mark) -> str:
    if mark.passed:
        return tr("Passed: {score} out of 100", score=mark.score)
    return tr("Not passed: {score} out of 100", score=mark.score)


def severity_name(severity: Severity) -> str:
    return {"dangerous": tr("dangerous"), "serious": tr("serious"), "minor": tr("minor")}[severity]


def title_of(finding: Finding) -> str:
    """A rule of another edition may be unknown today."""
    return next((str(it.title) for name, it in RULES.items() if name == finding.rule), finding.rule)
