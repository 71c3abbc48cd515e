"""Tells by its content what kind of timetable a file is, and reads it."""

import datetime
from pathlib import Path
from typing import Literal

from app.timetables.archive import open_archive
from app.timetables.calls import Timetable
from app.timetables.columns import Said
from app.timetables.gtfs.feed import Feed, read_feed
from app.timetables.journeys import LineTimetable
from app.timetables.rows import csv_rows
from app.timetables.spreadsheet import Spreadsheet
from app.timetables.workbook import Sheet, read_workbook
from app.training.work import Work, to_the_end
from interlocking.inputs import first_bytes, is_folder, refusal
from interlocking.wording import Text

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"  # an .xls file, and any workbook with a password


def kind_of(path: Path) -> Literal["csv", "workbook", "gtfs"]:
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


def read_file(path: Path) -> Work[Feed | Spreadsheet]:
    """The file is not touched again, whichever stop, day or sheet is then chosen."""
    match kind_of(path):
        case "gtfs":
            return (yield from read_feed(path))
        case "workbook":
            return Spreadsheet(path, (yield from read_workbook(path)))
        case "csv":
            return Spreadsheet(path, {"": Sheet((yield from csv_rows(path)), [])})


def read_timetable(
    path: Path,
    stop: str | None = None,
    day: datetime.date | None = None,
    sheet: str | None = None,
    said: Said | None = None,
) -> Timetable:
    source = to_the_end(read_file(path))
    if isinstance(source, Feed):
        if said:
            raise refusal(path, Text("a GTFS feed names its own columns: leave out --column"))
        if stop is None or day is None:
            raise refusal(path, Text("a GTFS feed needs a stop and a date: give --stop and --date"))
        return source.timetable(stop, day)
    if day is not None:
        raise refusal(path, Text("only a GTFS feed has dates to choose from"))
    read = to_the_end(source.read(sheet, said or {}))
    if isinstance(read, LineTimetable):
        return read.timetable(stop)
    if stop is not None:
        raise refusal(path, Text("no column names the stations, so there is no stop to choose"))
    return read
