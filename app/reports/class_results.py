"""A class's results: each record's report, with what only the other records can show of it."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from app.reports.result import Report, report_of_record, title_of
from app.training.marking_rules import Severity, Skill
from app.training.records.grading import Graded
from app.training.records.record import Record
from app.training.records.sittings import Repeat, person, repeats_among
from interlocking.grouping import grouped
from interlocking.wording import Text, sentence, tr

# Says how a record's paper differs from the one that was set, given the class's folder.
PaperCheck = Callable[[Record, Path], list[Text]]


class Row(NamedTuple):
    """One record of a class."""

    graded: Graded
    report: Report
    folder: str  # within the class's own
    repeat: Repeat = Repeat()

    @property
    def dangers(self) -> list[str]:
        findings = self.report.result.mark.worst_first()
        return [self.report.in_words(it.text) for it in findings if it.severity == "dangerous"]


def row_of(graded: Graded, folder: Path, check_paper: PaperCheck) -> Row:
    """It lets the replayed shift go, which a large class has no room for."""
    report, place = report_of_record(graded), graded.record.path.parent
    remarks = [*map(sentence, check_paper(graded.record, folder)), *report.remarks]
    within = place.relative_to(folder).parts if place.is_relative_to(folder) else place.parts
    return Row(graded._replace(replayed=None), report._replace(remarks=remarks), "/".join(within))


def side_by_side(rows: Sequence[Row]) -> list[Row]:
    """The same rows, each with a remark if it is a second sitting or a copy."""
    repeats = repeats_among(it.graded for it in rows)

    def remarked(row: Row) -> Row:
        repeat = repeats[row.graded.record.path]
        remarks = [*_remarks_on(repeat), *row.report.remarks]
        return row._replace(report=row.report._replace(remarks=remarks), repeat=repeat)

    return list(map(remarked, rows))


def _remarks_on(repeat: Repeat) -> Iterator[str]:
    if repeat.copy_of:
        yield tr("A copy of the record {file}.", file=repeat.copy_of.name)
    elif repeat.number == 2:
        yield tr("A second sitting of this paper by this candidate.")
    elif repeat.number > 2:
        yield tr("Sitting no. {number} of this paper by this candidate.", number=repeat.number)
    elif repeat.out_of > 1:
        yield tr("This candidate later sat this paper again.")


class Mistake(NamedTuple):
    """One rule, and how the class has fallen foul of it."""

    title: str
    severity: Severity
    pupils: list[str]
    times: int
    points: int
    advice: str


def commonest_mistakes(rows: Sequence[Row]) -> list[Mistake]:
    """First those that most pupils made. What is left undone in an unfinished shift is none."""
    made = grouped(
        (finding.rule, (row.report.candidate, finding))
        for row in rows
        if row.graded.is_finished and not row.repeat.copy_of
        for finding in row.report.result.mark.findings
    )
    mistakes = []
    for cases in made.values():
        pupils = sorted({person(name): name or "–" for name, _ in cases}.values(), key=str.casefold)
        first, points = cases[0][1], sum(it.points for _, it in cases)
        mistakes.append(
            Mistake(title_of(first), first.severity, pupils, len(cases), points, str(first.remedy))
        )
    return sorted(mistakes, key=lambda it: (-len(it.pupils), -it.times, -it.points, it.title))


class SkillScores(NamedTuple):
    """A shift's score in each skill that it tested."""

    date: str
    title: str
    scores: dict[Skill, int]


def skills_over_time(rows: Sequence[Row]) -> dict[str, list[SkillScores]]:
    """For each pupil, by name, the shifts that count as his own work, oldest first."""
    own = (it for it in rows if it.graded.record.is_own_work and not it.repeat.copy_of)
    reports = sorted((it.report for it in own), key=lambda it: it.date)
    by_pupil = grouped((person(it.candidate), it) for it in reports)
    return {
        his[-1].candidate: [
            SkillScores(it.date, str(it.scenario.title), it.result.mark.scores_in(it.skills))
            for it in his
        ]
        for his in sorted(by_pupil.values(), key=lambda his: his[-1].candidate.casefold())
    }
