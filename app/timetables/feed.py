"""The tables of a GTFS feed, from a folder or a zip file."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from app.timetables import cells
from app.timetables.archive import check_unpacked_size, open_archive
from interlocking.inputs import InputError, decode, read_text, refusal
from interlocking.wording import Text

LARGEST_FEED = 128 * 1024 * 1024  # unpacked, of the tables below
MOST_FEED_ROWS = 2_000_000  # in one table
_TABLES = ("stops", "routes", "trips", "stop_times", "calendar", "calendar_dates", "frequencies")
_NEEDED = _TABLES[:4]


class FeedRow(dict[str, str]):
    """A row of one of a feed's tables, which knows its line."""

    table, line = "", 1

    def __missing__(self, _: str) -> str:
        return ""  # GTFS lets most columns be left out


class Feed:
    """The tables of a GTFS feed, from a folder or an archive."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._texts = dict(_from_folder(path) if path.is_dir() else _from_archive(path))
        if not self.has("calendar"):
            self._require("calendar_dates")
        for table in _NEEDED:
            self._require(table)
            if next(self.rows(table), None) is None:
                raise self.fault(table, 1, Text("this table has no rows"))

    def has(self, table: str) -> bool:
        return table in self._texts

    def _require(self, table: str) -> None:
        if not self.has(table):
            raise refusal(self.path, Text("this is no GTFS feed: it lacks {name}.txt", name=table))

    def fault(self, table: str, line: int, cause: Text) -> InputError:
        return refusal(self.path / f"{table}.txt", cause, line)

    def whole_number(self, row: FeedRow, column: str, *choices: int) -> int:
        """A spreadsheet may have saved 1 as 1.0."""
        digits = re.fullmatch(r"(\d{1,12})([.,]0+)?", row[column])
        if digits and (not choices or int(digits[1]) in choices):
            return int(digits[1])
        fault = (
            Text("must be one of {choices}", choices=choices)
            if choices
            else Text("must be a whole number")
        )
        raise self.fault(row.table, row.line, Text("{key}: {fault}", key=column, fault=fault))

    def rows(self, table: str, *required: str) -> Iterator[FeedRow]:
        text = self._texts.get(table, "")
        if text.count("\n") > MOST_FEED_ROWS:
            raise self.fault(table, 1, Text("it has more than {most} rows", most=MOST_FEED_ROWS))
        separator = max(",;\t", key=text[:10_000].lstrip().partition("\n")[0].count)
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        try:
            filled = (it for it in reader if any(it))
            names = [it.strip().lower() for it in next(filled, required)]
            for name in (it for it in required if it not in names):
                raise self.fault(table, 1, Text('column "{name}" is missing', name=name))
            for values in filled:
                if any(map(str.strip, values[len(names) :])):
                    raise self.fault(table, reader.line_num, cells.TOO_MANY)
                row = FeedRow(zip(names, map(str.strip, values), strict=False))
                row.table, row.line = table, reader.line_num
                yield row
        except csv.Error:
            cause = Text("a quotation mark is never closed")
            raise self.fault(table, reader.line_num, cause) from None


def _table_named(name: str) -> str | None:
    table = name.lower().removesuffix(".txt")
    return table if table in _TABLES and name.lower().endswith(".txt") else None


def _from_folder(folder: Path) -> Iterator[tuple[str, str]]:
    for path in sorted(folder.glob("*")):
        if (table := _table_named(path.name)) and path.is_file():
            yield table, read_text(path, LARGEST_FEED)


def _from_archive(path: Path) -> Iterator[tuple[str, str]]:
    """The tables may lie in a folder, as they do when a whole folder has been zipped."""
    with open_archive(path) as archive:
        named = ((_table_named(PurePosixPath(it.filename).name), it) for it in archive.infolist())
        members = [(table, it) for table, it in named if table]
        if len(dict(members)) < len(members):
            raise refusal(path, Text("this zip file holds more than one feed"))
        check_unpacked_size(path, dict(members).values(), LARGEST_FEED)
        for table, member in members:
            with archive.open(member) as file:
                data = file.read(member.file_size)
            yield table, decode(data, str(path / f"{table}.txt"), LARGEST_FEED)
