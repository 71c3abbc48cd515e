"""Saves a class's results. Every record is first replayed, so that no remark is missing."""

from collections.abc import Sequence
from typing import Literal

from app.reports.class_results import Row
from app.reports.class_sheets import as_csv, class_table, writing_xlsx
from app.training.work import Work
from app.windows.common.pdf import writing_reports

Form = Literal["xlsx", "csv", "pdf"]


def writing(form: Form, rows: Sequence[Row]) -> Work[bytes]:
    if form == "csv":
        return as_csv(class_table(rows))
    if form == "xlsx":
        return (yield from writing_xlsx(rows))
    return (yield from writing_reports([it.report for it in rows]))
