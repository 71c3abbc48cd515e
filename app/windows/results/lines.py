"""What the class table says of each record, and of them all."""

from app.reports.class_results import Row
from app.reports.class_sheets import date_in_words, yes_or_no
from app.reports.result import verdict
from app.windows.results.table_view import Column, Line
from interlocking.wording import tr
from widgets import theme


def class_columns() -> list[Column]:
    return [
        Column(tr("Candidate"), 3),
        Column(tr("Score")),
        Column(tr("Passed")),
        Column(tr("Dangerous findings"), 6),
        Column(tr("Remarks"), 5),
        Column(tr("Scenario"), 4),
        Column(tr("Date")),
        Column(tr("Folder"), 1),
    ]


def line_of(row: Row) -> Line:
    report, mark = row.report, row.report.result.mark
    cells: list[str | int] = [
        *(report.candidate, mark.score, yes_or_no(mark.passed)),
        *(" ".join(row.dangers), " ".join(report.remarks)),
        str(report.scenario.title) or f"{tr('Free practice')}, {report.scenario.station.name}",
        *(date_in_words(report.date)[:16], row.folder),
    ]
    colours = {2: theme.GOOD if mark.passed else theme.BAD, 3: theme.BAD, 4: theme.BLAME}
    return Line(row.graded.record.path, cells, colours)


def details(row: Row) -> str:
    report = row.report
    heading = " · ".join(filter(None, (report.candidate, verdict(report.result.mark))))
    return "\n".join([f"{heading} · {row.graded.record.path.name}", *report.remarks, *row.dangers])


def summary(rows: list[Row], out_of: int) -> str:
    counted = [it for it in rows if not it.repeat.copy_of]
    return tr(
        "Records: {shown} · passed: {passed} · with a dangerous finding: {dangerous}",
        shown=len(rows) if len(rows) == out_of else f"{len(rows)}/{out_of}",
        passed=sum(it.report.result.mark.passed for it in counted),
        dangerous=sum(bool(it.dangers) for it in counted),
    )
