"""The part of a shift that a finding is about."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from app.reports.result import Report
from app.reports.story.outcome import accident_in
from app.reports.story.truth import faults_in_force
from app.training.records.timeline import Timeline
from app.training.referee.result import Finding
from interlocking.parameters import MINUTE
from interlocking.terms import Status, TrainId

LEAD_UP, AFTERMATH = 6 * MINUTE, 4 * MINUTE
OF_A_WAIT = ("train_not_worked", "own_delay")
OF_A_NEGLECT = ("fault_not_reported", "cause_not_sought", "no_giunto", "danger_ignored")
_KEPT_WAITING = (
    *(Status.WAITING, Status.HELD, Status.IN_DOUBT),
    *(Status.READY, Status.ORDERED, Status.STANDING),
)


class Stretch(NamedTuple):
    """From when it could be seen coming to when it was over."""

    start: int
    crux: int  # the moment to look at, and the last at which it could have been put right
    end: int
    trouble_began: int  # the faults that were still in force at the crux, or else `start`

    def has(self, time: int) -> bool:
        return self.start <= time <= self.end

    def has_in_its_background(self, time: int) -> bool:
        """What was done about a fault, and said of it, belongs to the story however long before."""
        return self.trouble_began <= time <= self.end


def stretch_of(report: Report, timeline: Timeline, finding: Finding | None) -> Stretch:
    """With no finding, it is all of the shift that was marked."""
    last = report.result.duration
    if finding is None:
        start = report.result.marked_from
        first_fault = min((it.t for it in report.result.faults), default=0)
        return Stretch(start, max(first_fault, start), last, start)
    crux = end = min(finding.t, last)
    if finding.rule == "train_not_worked" and (accident := accident_in(report)):
        return stretch_of(report, timeline, accident)
    if finding.rule in OF_A_WAIT and (waits := list(_waits(report, timeline, finding))):
        crux, end = max(waits, key=lambda wait: wait[1] - wait[0])
    elif finding.rule in OF_A_NEGLECT:
        end = min(end + AFTERMATH, last)
    elif finding.rule == "accident":
        # By then it was too late: it began with the first of the dangerous mistakes that led to it.
        dangers = (it.t for it in report.result.mark.findings if it.severity == "dangerous")
        crux = min((it for it in dangers if it >= crux - LEAD_UP), default=crux)
    start = max(crux - LEAD_UP, 0)
    began = min([start, *(it.t for it in faults_in_force(report, crux))])
    return Stretch(start, crux, end, max(began, min(report.result.marked_from, start)))


def words_of(finding: Finding) -> list[str]:
    """A record keeps only a finding's words, so what it is about must be looked for in them."""
    return re.findall(r"[\w/-]+", str(finding.text))


def trains_named_in(finding: Finding, timeline: Timeline) -> list[TrainId]:
    """The first number that is a train's."""
    return [TrainId(it) for it in words_of(finding) if it in timeline.trains][:1]


def _waits(report: Report, timeline: Timeline, finding: Finding) -> Iterator[tuple[int, int]]:
    """When its train stood for want of the Dirigente. A booked stop is no such wait."""
    departures = {it.number: it.departure or 0 for it in report.scenario.services}
    for train in trains_named_in(finding, timeline):
        history = timeline.trains[train]
        ends = [*(time for time, _, _ in history[1:]), report.result.duration]
        for (start, status, _), end in zip(history, ends, strict=False):
            if status in (Status.READY, Status.ORDERED):
                start = max(start, departures.get(train, 0))
            if status in _KEPT_WAITING and start + MINUTE <= end:
                yield start, end
