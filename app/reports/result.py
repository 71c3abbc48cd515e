"""The results of shifts: a candidate's report, and a class table."""

import csv
import io
from collections.abc import Sequence
from html import escape

from app.reports.locking import Sheet
from app.reports.markup import sheet_html
from app.training.records import Graded
from app.training.referee.rules import RULES, SKILLS, Mark
from app.training.shift import Result, Shift
from app.training.times import clock_face
from interlocking.wording import sentence, tr


def verdict(mark: Mark) -> str:
    if mark.passed:
        return tr("Passed: {score} out of 100", score=mark.score)
    return tr("Not passed: {score} out of 100", score=mark.score)


def severity_name(severity: str) -> str:
    return {"dangerous": tr("dangerous"), "serious": tr("serious"), "minor": tr("minor")}[severity]


def findings_sheet(shift: Shift, result: Result) -> Sheet:
    return Sheet(
        tr("Findings"),
        [
            tr("Time"),
            tr("Severity"),
            tr("Points lost"),
            tr("What happened"),
            tr("What should have been done"),
            tr("Source"),
        ],
        [
            [
                [clock_face(shift.scenario.start + it.t)],
                [severity_name(it.severity)],
                [str(it.points)],
                [sentence(it.text)],
                [str(RULES[it.rule].remedy)],
                [str(RULES[it.rule].source)],
            ]
            for it in result.mark.findings
        ],
    )


def report_html(
    shift: Shift, result: Result, candidate: str, date: str, intact: bool = True
) -> str:
    scenario = shift.scenario
    facts = {
        tr("Candidate"): candidate or "–",
        tr("Date"): date.replace("T", " "),
        tr("Station"): scenario.station.name,
        tr("Scenario"): str(scenario.title) or tr("Free practice"),
        tr("Pass mark"): str(scenario.pass_mark),
        **{str(SKILLS[skill]): str(score) for skill, score in result.mark.by_skill().items()},
        tr("Digest"): result.digest[:32],
    }
    rows = "".join(
        f"<tr><td><b>{escape(k)}</b></td><td>{escape(v)}</td></tr>" for k, v in facts.items()
    )
    sheet = findings_sheet(shift, result)
    warning = "" if intact else f"<p><b>{escape(tr('This record has been altered.'))}</b></p>"
    findings = (
        sheet_html(sheet, "#888") if sheet.rows else f"<p>{escape(tr('Nothing to report.'))}</p>"
    )
    return (
        f"<h1>Banco</h1><h2>{escape(verdict(result.mark))}</h2>{warning}"
        f'<table cellpadding="3">{rows}</table><h3>{escape(sheet.title)}</h3>{findings}'
        f"<p><i>{escape(tr('Banco is a historical trainer, and no operating authority.'))}</i></p>"
    )


def graded_html(graded: Graded) -> str:
    heading = graded.record.heading
    return report_html(
        graded.shift, graded.result, heading.candidate, heading.date, graded.is_intact
    )


def class_table(shifts: Sequence[Graded]) -> list[list[str]]:
    answers = {True: tr("yes"), False: tr("no")}
    headings = [
        tr("Candidate"),
        tr("Date"),
        tr("Station"),
        tr("Scenario"),
        tr("Score"),
        tr("Passed"),
    ]
    headings += [*map(str, SKILLS.values()), tr("Finished"), tr("Intact"), tr("File")]
    return [headings] + [
        [
            it.record.heading.candidate,
            it.record.heading.date.replace("T", " "),
            it.shift.scenario.station.name,
            str(it.shift.scenario.title),
            str(it.result.mark.score),
            answers[it.result.mark.passed],
            *map(str, it.result.mark.by_skill().values()),
            answers[it.record.first_mark is not None],
            answers[it.is_intact],
            it.record.path.name,
        ]
        for it in shifts
    ]


def as_csv(table: list[list[str]]) -> bytes:
    """For Italian Excel: semicolons and a byte-order mark, and no cell taken for a formula."""
    text = io.StringIO()
    rows = (
        [f"'{it}" if it.lstrip().startswith(("=", "+", "-", "@")) else it for it in row]
        for row in table
    )
    csv.writer(text, delimiter=";").writerows(rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")
