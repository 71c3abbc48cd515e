"""The files of a GTFS feed, from a folder or a zip file, a little text at a time."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from app.timetables.archive import check_unpacked_size, open_archive
from interlocking.inputs import InputError, decode, refusal
from interlocking.wording import Text

LARGEST_FEED = 128 * 1024 * 1024  # unpacked, of the tables below
TABLES = (
    *("stops", "routes", "trips", "stop_times"),
    *("calendar", "calendar_dates", "frequencies", "transfers"),
)
_BITE = 256 * 1024


class FeedFile(NamedTuple):
    """One table's file, not yet opened."""

    size: int
    open: Callable[[], IO[bytes]]


def _table_named(name: str) -> str | None:
    table = name.lower().removesuffix(".txt")
    return table if table in TABLES and name.lower().endswith(".txt") else None


@contextmanager
def files_of(path: Path) -> Iterator[dict[str, FeedFile]]:
    with _in_folder(path) if path.is_dir() else _in_archive(path) as files:
        yield files


@contextmanager
def _in_folder(folder: Path) -> Iterator[dict[str, FeedFile]]:
    try:
        files = {}
        for path in sorted(folder.glob("*")):
            if (table := _table_named(path.name)) and path.is_file():
                files[table] = FeedFile(path.stat().st_size, partial(_open, path))
                if files[table].size > LARGEST_FEED:
                    cause = Text("the file is larger than {size} MiB", size=LARGEST_FEED >> 20)
                    raise refusal(path, cause)
        yield files
    except OSError as error:
        cause = Text("the file cannot be read: {reason}", reason=error.strerror)
        raise refusal(error.filename or folder, cause) from None


def _open(path: Path) -> IO[bytes]:
    return path.open("rb")


@contextmanager
def _in_archive(path: Path) -> Iterator[dict[str, FeedFile]]:
    """The tables may lie in a folder, as they do when a whole folder has been zipped."""
    with open_archive(path) as archive:
        named = ((_table_named(PurePosixPath(it.filename).name), it) for it in archive.infolist())
        members = [(table, it) for table, it in named if table]
        if len(dict(members)) < len(members):
            raise refusal(path, Text("this zip file holds more than one feed"))
        check_unpacked_size(path, dict(members).values(), LARGEST_FEED)
        yield {table: FeedFile(it.file_size, partial(archive.open, it)) for table, it in members}


def texts_of(file: IO[bytes], name: str) -> Iterator[io.StringIO]:
    """Whole lines, in bites, so that the file is never all in memory as text."""
    data, lines = file.read(_BITE), 0
    if b"\0" in data[:4]:  # UTF-16 or UTF-32, whose bytes cannot be cut at any line feed
        file = io.BytesIO(decode(data + file.read(), name, LARGEST_FEED).encode())
        data = file.read(_BITE)
    while data:
        try:
            text = decode(data + file.readline(), name, LARGEST_FEED)
        except InputError as error:
            raise InputError(it._replace(line=it.line + lines) for it in error.problems) from None
        yield io.StringIO(text)
        data, lines = file.read(_BITE), lines + text.count("\n")
