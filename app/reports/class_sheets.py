"""A class's results as tables, and those as CSV and XLSX. Users' text is never a formula."""

import csv
import io
import re
from collections.abc import Sequence
from typing import NamedTuple

from app.reports.class_results import Row, commonest_mistakes, skills_over_time
from app.reports.result import severity_name, title_of
from app.training.marking_rules import SKILLS
from app.training.work import Work
from interlocking.wording import tr

Cell = str | int
WIDEST_COLUMN = 60  # letters
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Table(NamedTuple):
    """Numbers stay numbers in it, so that they sort and add up."""

    title: str
    headings: list[str]
    rows: list[list[Cell]]


def yes_or_no(answer: bool) -> str:
    return tr("yes") if answer else tr("no")


def date_in_words(date: str) -> str:
    return date.replace("T", " ")


def class_table(rows: Sequence[Row]) -> Table:
    """New columns go at the end, since spreadsheets of users' own count on the order."""
    headings = [tr("Candidate"), tr("Date"), tr("Station"), tr("Scenario"), tr("Score")]
    headings += [tr("Passed"), tr("Remarks"), tr("Finished"), tr("Intact")]
    headings += [f"{tr('Points lost')}: {it}" for it in SKILLS.values()]
    headings += [tr("File"), tr("Folder"), tr("Dangerous findings")]
    return Table(tr("Class table"), headings, list(map(_cells_of, rows)))


def _cells_of(row: Row) -> list[Cell]:
    report, mark = row.report, row.report.result.mark
    return [
        report.candidate,
        date_in_words(report.date),
        report.scenario.station.name,
        str(report.scenario.title),
        mark.score,
        yes_or_no(mark.passed),
        " ".join(report.remarks),
        yes_or_no(row.graded.is_finished),
        yes_or_no(row.graded.is_intact),
        *mark.points_lost().values(),
        row.graded.record.path.name,
        row.folder,
        " ".join(row.dangers),
    ]


def mistakes_table(rows: Sequence[Row]) -> Table:
    headings = [tr("Mistake"), tr("Severity"), tr("Pupils"), tr("Times made"), tr("Points lost")]
    cells: list[list[Cell]] = [
        [
            *(it.title, severity_name(it.severity), len(it.pupils), it.times, it.points),
            *("; ".join(it.pupils), it.advice),
        ]
        for it in commonest_mistakes(rows)
    ]
    headings += [tr("Who made it"), tr("What should have been done")]
    return Table(tr("Commonest mistakes"), headings, cells)


def findings_table(rows: Sequence[Row]) -> Table:
    headings = [tr("Candidate"), tr("Date"), tr("Time"), tr("Severity"), tr("Points lost")]
    cells: list[list[Cell]] = [
        [
            *(report.candidate, date_in_words(report.date)),
            *(report.time_of_day(it.t), severity_name(it.severity), it.points),
            *(title_of(it), report.in_words(it.text)),
        ]
        for report in (row.report for row in rows)
        for it in report.result.mark.worst_first()
    ]
    return Table(tr("Findings"), [*headings, tr("Mistake"), tr("What happened")], cells)


def skills_table(rows: Sequence[Row]) -> Table:
    """A skill that a shift did not test is left blank."""
    headings = [tr("Candidate"), tr("Date"), tr("Scenario"), *map(str, SKILLS.values())]
    cells: list[list[Cell]] = [
        [name, date_in_words(it.date), it.title, *(it.scores.get(skill, "") for skill in SKILLS)]
        for name, shifts in skills_over_time(rows).items()
        for it in shifts
    ]
    return Table(tr("Skills over time"), headings, cells)


def as_csv(table: Table) -> bytes:
    """For Italian Excel: semicolons and a byte-order mark, and no cell taken for a formula."""
    text = io.StringIO()
    lines: list[Sequence[Cell]] = [table.headings, *table.rows]
    rows = (
        [f"'{it}" if it.lstrip().startswith(("=", "+", "-", "@")) else it for it in map(str, row)]
        for row in lines
    )
    csv.writer(text, delimiter=";").writerows(rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def writing_xlsx(rows: Sequence[Row]) -> Work[bytes]:
    """A workbook with a sheet for each table."""
    from openpyxl import Workbook  # slow to import
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    book, makers = Workbook(), (class_table, mistakes_table, findings_table, skills_table)
    book.remove(book.worksheets[0])
    bold, wrapped = Font(bold=True), Alignment(wrap_text=True, vertical="top")
    for count, table in enumerate(make(rows) for make in makers):
        sheet = book.create_sheet(table.title)
        lines: list[Sequence[Cell]] = [table.headings, *table.rows]
        for number, line in enumerate(lines, 1):
            yield count / len(makers)
            for column, value in enumerate(line, 1):
                cell = sheet.cell(number, column)
                cell.alignment = wrapped
                if isinstance(value, int):
                    cell.value = value
                elif value:
                    cell.value = _NOT_IN_XML.sub("\ufffd", value)
                    cell.data_type, cell.number_format = "s", "@"  # text, even when edited
        for column, values in enumerate(zip(*lines, strict=True), 1):
            sheet.cell(1, column).font = bold
            width = min(max(len(str(it)) for it in values) + 4, WIDEST_COLUMN)
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.freeze_panes, sheet.auto_filter.ref = "B2", sheet.dimensions
    book.save(file := io.BytesIO())
    return file.getvalue()
