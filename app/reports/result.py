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


def circumstances(shift: Shift) -> list[str]:
    """What must be known before a mark is taken for the candidate's own."""
    is_tampered = shift.scenario.kind == "exam" and any(
        it.by == "instructor" for it in shift.journal
    )
    notes = {
        tr("Practice: taken over from an earlier attempt."): "rewound" in shift.helps,
        tr("The built-in Dirigente worked some or all of it."): "demonstrated" in shift.helps,
        tr("The exam was broken off, and resumed later."): "interrupted" in shift.helps,
        tr("An instructor's commands were given during the exam."): is_tampered,
        tr(
            "Without lock {locks}", locks=shift.scenario.station.removed
        ): shift.scenario.station.removed,
    }
    return [words for words, applies in notes.items() if applies]


def doubts(graded: Graded) -> list[str]:
    notes = {
        tr("This record has been altered."): not graded.is_intact,
        tr("This shift was never finished."): graded.record.first_mark is None,
    }
    return [words for words, applies in notes.items() if applies]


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
    shift: Shift, result: Result, candidate: str, date: str, warnings: Sequence[str] = ()
) -> str:
    scenario = shift.scenario
    by_skill = result.mark.points_lost().items()
    lost = [f"{SKILLS[skill]}: {points}" for skill, points in by_skill if points]
    facts = {
        tr("Candidate"): candidate or "–",
        tr("Date"): date.replace("T", " "),
        tr("Station"): scenario.station.name,
        tr("Scenario"): str(scenario.title) or tr("Free practice"),
        tr("Pass mark"): str(scenario.pass_mark),
        tr("Points lost"): ", ".join(lost) or "0",
        tr("Digest"): result.digest[:32],
    }
    rows = "".join(
        f"<tr><td><b>{escape(k)}</b></td><td>{escape(v)}</td></tr>" for k, v in facts.items()
    )
    sheet = findings_sheet(shift, result)
    warning = "".join(f"<p><b>{escape(it)}</b></p>" for it in (*warnings, *circumstances(shift)))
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
    return report_html(graded.shift, graded.result, heading.candidate, heading.date, doubts(graded))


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
    headings += [tr("Remarks"), tr("Finished"), tr("Intact")]
    headings += [*(f"{tr('Points lost')}: {it}" for it in SKILLS.values()), tr("File")]
    return [headings] + [
        [
            it.record.heading.candidate,
            it.record.heading.date.replace("T", " "),
            it.shift.scenario.station.name,
            str(it.shift.scenario.title),
            str(it.result.mark.score),
            answers[it.result.mark.passed],
            " ".join(circumstances(it.shift)),
            answers[it.record.first_mark is not None],
            answers[it.is_intact],
            *map(str, it.result.mark.points_lost().values()),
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
