"""The files of a GTFS feed, from a folder or a zip file, a little text at a time."""

import codecs
import io
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import chain
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from app.timetables.archive import check_unpacked_size, open_archive
from interlocking.inputs import LARGEST_FILE, InputError, cannot_read, decode, refusal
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
        raise cannot_read(Path(error.filename or folder), error) from None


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
    lines = 0
    try:
        for data in _whole_lines(_bites(file)):
            text = decode(data, name)
            lines += text.count("\n")
            yield io.StringIO(text)
    except InputError as error:
        raise InputError(it._replace(line=it.line + lines) for it in error.problems) from None
    except UnicodeDecodeError:
        raise refusal(name, Text("this is not a text file: save it as UTF-8")) from None


def _bites(file: IO[bytes]) -> Iterator[bytes]:
    first = file.read(_BITE)
    bites = chain([first], iter(partial(file.read, _BITE), b""))
    if b"\0" not in first[:4]:
        return bites
    # UTF-16 and UTF-32 cannot be cut at any byte that looks like a line feed.
    return (it.encode() for it in codecs.iterdecode(bites, json.detect_encoding(first)))


def _whole_lines(bites: Iterator[bytes]) -> Iterator[bytes]:
    rest = b""
    for bite in bites:
        data = rest + bite
        cut = data.rfind(b"\n") + 1 or data.rfind(b"\r", 0, -2) + 1
        if len(data) > LARGEST_FILE:
            cut = len(data)  # no line is so long, and it will be refused
        rest = data[cut:]
        yield data[:cut]
    yield rest
