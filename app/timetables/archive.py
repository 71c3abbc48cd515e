"""Zip files, which hold workbooks and GTFS feeds. Nothing is ever unpacked to the disk."""

import lzma
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from interlocking.inputs import refusal
from interlocking.wording import Text

# All that zipfile lets through from a damaged or enciphered archive.
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError)


@contextmanager
def open_archive(path: Path) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(path) as archive:
            yield archive
    except (*_DAMAGE, ValueError):
        raise refusal(
            path, Text("this zip file or workbook is damaged, or has a password")
        ) from None


def check_unpacked_size(path: Path, members: Iterable[zipfile.ZipInfo], largest: int) -> None:
    """The stated sizes can be trusted: zipfile reads no further than they say."""
    if sum(it.file_size for it in members) > largest:
        raise refusal(path, Text("it unpacks to more than {size} MiB", size=largest >> 20))
