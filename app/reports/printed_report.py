"""A candidate's report, for paper. Users' text is always escaped."""

from collections.abc import Iterable
from html import escape

from app.reports.locking import Sheet
from app.reports.markup import sheet_html
from app.reports.result import Report, severity_name, verdict
from app.reports.story.outcome import outcome
from app.reports.story.praise import done_well
from app.reports.story.truth import what_was_wrong
from app.training.marking_rules import SKILLS
from interlocking.wording import tr


def report_html(report: Report) -> str:
    mark = report.result.mark
    wrong = [
        it.words if it.t is None else f"{report.time_of_day(it.t)} · {it.words}"
        for it in what_was_wrong(report)
    ]
    findings = _heading(tr("Findings")) + sheet_html(_findings_sheet(report), "#888")
    return (
        f"<h2>Banco – {escape(verdict(mark))}</h2><p>{escape(outcome(report))}</p>"
        + "".join(f"<p><b>{escape(it)}</b></p>" for it in report.remarks)
        + _facts_html(report)
        + (findings if mark.findings else "")
        + _list_html(tr("The faults that were set"), wrong or [tr("None.")])
        + _list_html(tr("What was done well"), done_well(report))
        + _signatures_html()
    )


def foot_of(report: Report) -> str:
    """For each of its pages, in case they come apart."""
    parts = (report.candidate, str(report.scenario.title), report.date.replace("T", " "))
    return " · ".join(filter(None, parts))


def _heading(words: str) -> str:
    return f"<h3>{escape(words)}</h3>"


def _list_html(heading: str, lines: Iterable[str]) -> str:
    items = "".join(f"<li>{escape(it)}</li>" for it in lines)
    return f"{_heading(heading)}<ul>{items}</ul>" if items else ""


def _facts_html(report: Report) -> str:
    scenario, scores = report.scenario, report.result.mark.scores_in(report.skills)
    facts = {
        tr("Candidate"): report.candidate or "–",
        tr("Date"): report.date.replace("T", " "),
        tr("Station"): scenario.station.name,
        tr("Scenario"): str(scenario.title) or tr("Free practice"),
        tr("Pass mark"): str(scenario.pass_mark),
        tr("Skills tested"): "; ".join(f"{SKILLS[it]} {scores[it]}" for it in scores) or "–",
        tr("Digest"): report.result.digest[:32],
    }
    rows = "".join(
        f"<tr><td><b>{escape(name)}</b></td><td>{escape(value)}</td></tr>"
        for name, value in facts.items()
    )
    return f'<table cellpadding="2">{rows}</table>'


def _findings_sheet(report: Report) -> Sheet:
    headings = [tr("Time"), tr("Severity"), tr("Points lost"), tr("What happened")]
    rows = [
        [
            [report.time_of_day(it.t)],
            [severity_name(it.severity)],
            [str(it.points)],
            [report.in_words(it.text)],
            [str(it.remedy)],
            [str(it.source)],
        ]
        for it in report.result.mark.worst_first()
    ]
    return Sheet(tr("Findings"), [*headings, tr("What should have been done"), tr("Source")], rows)


def _signatures_html() -> str:
    """One row of a table, so that a page never breaks between a line and its name."""
    names = (tr("Place and date"), tr("The candidate's signature"), tr("The examiner's signature"))
    cells = "".join(f'<td width="33%"><br><br><br>{"_" * 28}<br>{escape(it)}</td>' for it in names)
    notice = escape(tr("Banco is a historical trainer, and no operating authority."))
    return f'<p><i>{notice}</i></p><table width="100%"><tr>{cells}</tr></table>'
