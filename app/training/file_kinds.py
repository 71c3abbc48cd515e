"""Tells what a file is for, when nothing has been said but "open it"."""

from enum import Enum, auto
from pathlib import Path

from app.training.catalogue import shipped_scenarios, shipped_stations
from app.training.paper_mark import is_paper, is_ticket
from app.training.records.folder import is_record
from interlocking.inputs import is_folder
from interlocking.wording import Text

_TIMETABLES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".zip")
_IN_EVERY_FEED = "stop_times.txt"


class FileKind(Enum):
    """Each opens in a window of its own kind."""

    RECORDS = auto()  # a folder of them
    TIMETABLE = auto()
    SHIFT = auto()  # a record, a paper or a ticket
    OTHER = auto()  # a station or a scenario, if it is anything


def is_shipped(target: str) -> bool:
    """An id comes before any file or folder that happens to have that name."""
    return target in shipped_stations() | shipped_scenarios()


def kind_of_file(path: Path) -> FileKind:
    if is_folder(path):
        return FileKind.TIMETABLE if (path / _IN_EVERY_FEED).exists() else FileKind.RECORDS
    if is_record(path) or is_paper(path) or is_ticket(path):
        return FileKind.SHIFT
    is_of_a_feed = path.suffix == ".txt" and path.with_name(_IN_EVERY_FEED).exists()
    is_a_timetable = is_of_a_feed or path.suffix.lower() in _TIMETABLES
    return FileKind.TIMETABLE if is_a_timetable else FileKind.OTHER


def one_at_a_time() -> Text:
    return Text("open one file at a time, or a whole folder of records")
