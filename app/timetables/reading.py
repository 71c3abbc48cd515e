"""Tells by its content what kind of timetable a file is, and reads it."""

import datetime
from pathlib import Path

from app.timetables.archive import open_archive
from app.timetables.calls import Timetable
from app.timetables.feed import Feed
from app.timetables.gtfs import Gtfs
from app.timetables.rows import csv_rows
from app.timetables.sheet import read_sheet
from app.timetables.workbook import Workbook
from interlocking.inputs import first_bytes, is_folder, refusal
from interlocking.wording import Text

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"  # an .xls file, and any workbook with a password


def kind_of(path: Path) -> str:
    """csv, workbook or gtfs."""
    start = first_bytes(path, 4)
    if not start and is_folder(path):
        return "gtfs"
    names = []
    if start.startswith(b"PK") and not start.isalpha():
        with open_archive(path) as archive:
            names = archive.namelist()
    if start == _OLD_OFFICE or "content.xml" in names:
        raise refusal(path, Text("save this workbook as XLSX with no password, or as CSV"))
    return "workbook" if "[Content_Types].xml" in names else "gtfs" if names else "csv"


def read_timetable(
    path: Path, stop: str | None = None, day: datetime.date | None = None, sheet: str | None = None
) -> Timetable:
    kind = kind_of(path)
    if kind == "gtfs":
        feed = Gtfs(Feed(path))
        if stop is None or day is None:
            raise refusal(path, Text("a GTFS feed needs a stop and a date: give --stop and --date"))
        return feed.timetable(stop, day)
    book = Workbook(path) if kind == "workbook" else None
    rows = book.rows(sheet) if book else csv_rows(path)
    if stop is not None or day is not None:
        raise refusal(path, Text("only a GTFS feed has stops and dates to choose from"))
    timetable = read_sheet(path, rows)
    timetable.notes.extend(book.notes() if book else ())
    return timetable
