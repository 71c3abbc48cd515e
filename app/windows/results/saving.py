"""Saves a class's results. Every record is first replayed, so that no remark is missing."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from PySide6.QtWidgets import QWidget

from app.reports.class_results import Row
from app.reports.class_sheets import as_csv, class_table, writing_xlsx
from app.training.bouts import Work
from app.windows.common import dialogs
from app.windows.common.pdf import writing_reports
from interlocking.inputs import InputError, write_whole
from interlocking.wording import tr

Form = Literal["xlsx", "csv", "pdf"]


def writing(form: Form, rows: Sequence[Row]) -> Work[bytes]:
    if form == "csv":
        return as_csv(class_table(rows))
    if form == "xlsx":
        return (yield from writing_xlsx(rows))
    return (yield from writing_reports([it.report for it in rows]))


def write_or_tell(parent: QWidget, path: Path, content: bytes) -> bool:
    try:
        write_whole(path, content)
    except InputError as error:
        dialogs.tell(parent, tr("The file was not saved"), str(error))
        return False
    return True
