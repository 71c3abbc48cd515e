"""Grades a record: the mark first given, and beside it what today's Banco makes of the shift."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from app.training.marking_rules import EDITION
from app.training.records.finishing import finishing
from app.training.records.folder import records_in
from app.training.records.kept_result import result_in, timeline_in
from app.training.records.record import Record, read_record
from app.training.records.timeline import Timeline
from app.training.referee.result import Mark, Result
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.work import Work, as_part, to_the_end
from interlocking.inputs import InputError, Problem, is_folder
from interlocking.wording import Text


class Graded(NamedTuple):
    """Keeps three questions apart: was it edited, was it finished, is it reproduced today."""

    record: Record
    scenario: Scenario
    result: Result  # the one that stands
    replayed: Shift | None  # None if today's Banco cannot work its commands
    today: Result | None
    awaits_replay: bool = False  # it has only been read, and `scenario` is only the cover

    @property
    def is_intact(self) -> bool:
        return self.record.is_intact

    @property
    def is_finished(self) -> bool:
        return self.record.is_finished

    @property
    def is_reproduced(self) -> bool:
        """Today's replay gives the mark that is written in the record."""
        first = self.record.mark_first_given()
        return bool(first and self.today and _essence(first) == _essence(self.today.mark))

    @property
    def is_in_doubt(self) -> bool:
        """A replay binds only under the edition that made the record."""
        must_agree = self.is_finished and self.record.heading.edition == EDITION
        differs = not (self.awaits_replay or self.is_reproduced)
        return not self.is_intact or (must_agree and differs)

    @property
    def kept_timeline(self) -> Timeline | None:
        ending = self.record.ending
        return timeline_in(ending) if ending and self.is_intact else None

    @property
    def replay_parts_from_it(self) -> bool:
        return self.today is None or self.today.digest != self.result.digest

    @property
    def is_told_by_replay(self) -> bool:
        """Its replay is the same shift, or else all that there is to go by."""
        ending = self.record.ending
        return not (self.replay_parts_from_it and ending and ending.debrief and self.is_intact)


def _essence(mark: Mark) -> tuple[int, bool, list[tuple[str, int]]]:
    return mark.score, mark.passed, sorted((it.rule, it.points) for it in mark.findings)


def as_first_given(record: Record) -> Graded | None:
    """With no replay. None if only a replay can give it a mark: it is unfinished, or edited."""
    first = result_in(record.ending) if record.ending and record.is_intact else None
    return first and Graded(record, record.cover(), first, None, None, awaits_replay=True)


def grade(record: Record) -> Graded:
    return to_the_end(grading(record))


def grading(record: Record) -> Work[Graded]:
    ending = record.ending
    try:
        shift = yield from as_part(record.replaying(), 0, 0.4)
    except InputError:
        first = result_in(ending) if ending and ending.debrief and record.is_intact else None
        if first is None:
            raise
        return Graded(record, record.scenario(), first, None, None)
    today = yield from as_part(finishing(shift), 0.4, 1)
    if ending is None:
        today = today._replace(mark=today.mark._replace(passed=False))
    first = result_in(ending, today) if ending else None
    if first is None or (not record.is_intact and _is_better(first.mark, today.mark)):
        first = today  # an edited mark is never taken for more than the replay gives
    yield 1
    return Graded(record, shift.scenario, first, shift, today)


def _is_better(one: Mark, other: Mark) -> bool:
    return one.passed > other.passed or one.score > other.score


def grade_all(paths: Iterable[Path]) -> tuple[list[Graded], list[Problem]]:
    """Records, and folders of them. An unreadable one does not cost the others their marks."""
    graded, problems = [], []
    for path in paths:
        if not (found := records_in(path) if is_folder(path) else [path]):
            problems.append(Problem(str(path), 1, Text("this folder holds no records")))
        for file in found:
            try:
                graded.append(grade(read_record(file)))
            except InputError as error:
                problems += error.problems
    return graded, problems
