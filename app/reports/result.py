"""The results of shifts: a candidate's report, and a class table."""

import csv
import datetime
import io
from collections.abc import Iterator, Sequence
from html import escape
from typing import NamedTuple

from app.reports.locking import Sheet, with_names
from app.reports.markup import sheet_html
from app.training.marking_rules import SKILLS, Severity
from app.training.records.grading import Graded
from app.training.referee.result import Mark, Result
from app.training.scenario import Scenario
from app.training.shift import Entry, Help, Shift
from app.training.times import clock_face
from interlocking.terms import InstructorCommand
from interlocking.wording import sentence, tr


class Report(NamedTuple):
    """What a debrief and a printed report say of one shift."""

    scenario: Scenario
    result: Result
    candidate: str
    date: str
    remarks: list[str]  # what must be known before the mark is taken for the candidate's own


def report_of_shift(shift: Shift, result: Result, candidate: str) -> Report:
    date = datetime.datetime.now().isoformat(timespec="seconds")
    remarks = _circumstances(shift.scenario, shift.helps, shift.journal)
    return Report(shift.scenario, result, candidate, date, remarks)


def report_of_record(graded: Graded) -> Report:
    record, journal = graded.record, graded.replayed.journal if graded.replayed else []
    remarks = [*_doubts(graded), *_circumstances(graded.scenario, record.helps, journal)]
    heading = record.heading
    return Report(graded.scenario, graded.result, heading.candidate, heading.date, remarks)


def _circumstances(scenario: Scenario, helps: set[Help], journal: list[Entry]) -> list[str]:
    is_tampered = scenario.kind == "exam" and any(
        isinstance(entry.command, InstructorCommand) for entry in journal
    )
    notes = {
        tr("Practice: taken over from an earlier attempt."): "rewound" in helps,
        tr("The built-in Dirigente worked some or all of it."): "demonstrated" in helps,
        tr("The exam was broken off, and resumed later."): "interrupted" in helps,
        tr("An instructor's commands were given during the exam."): is_tampered,
        tr("Without lock {locks}", locks=scenario.station.removed): scenario.station.removed,
    }
    return [words for words, applies in notes.items() if applies]


def _doubts(graded: Graded) -> Iterator[str]:
    if not graded.is_finished:
        yield tr("This shift was never finished.")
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


def findings_sheet(report: Report) -> Sheet:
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
                [clock_face(report.scenario.start + it.t)],
                [severity_name(it.severity)],
                [str(it.points)],
                [sentence(it.text)],
                [str(it.remedy)],
                [str(it.source)],
            ]
            for it in report.result.mark.findings
        ],
    )


def report_html(report: Report) -> str:
    scenario, result, candidate, date, remarks = report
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
    sheet = findings_sheet(report)
    sheet = with_names(sheet, scenario.station.names.in_words)
    warning = "".join(f"<p><b>{escape(it)}</b></p>" for it in remarks)
    findings = (
        sheet_html(sheet, "#888") if sheet.rows else f"<p>{escape(tr('Nothing to report.'))}</p>"
    )
    return (
        f"<h1>Banco</h1><h2>{escape(verdict(result.mark))}</h2>{warning}"
        f'<table cellpadding="3">{rows}</table><h3>{escape(sheet.title)}</h3>{findings}'
        f"{_faults_html(report)}"
        f"<p><i>{escape(tr('Banco is a historical trainer, and no operating authority.'))}</i></p>"
    )


def what_was_wrong(report: Report) -> list[str]:
    names = report.scenario.station.names
    return [
        f"{clock_face(report.scenario.start + time)} · "
        + sentence(names.in_words(fault.description))
        + ("" if was_met else " " + tr("It never came in your way."))
        for time, fault, was_met in report.result.faults
    ]


def _faults_html(report: Report) -> str:
    lines = "".join(f"<p>{escape(line)}</p>" for line in what_was_wrong(report))
    return f"<h3>{escape(tr('What was really wrong'))}</h3>{lines}" if lines else ""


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
            it.scenario.station.name,
            str(it.scenario.title),
            str(it.result.mark.score),
            answers[it.result.mark.passed],
            " ".join(report_of_record(it).remarks),
            answers[it.is_finished],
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
