"""The one place where bytes from a user become text."""

import codecs
import re
import unicodedata
from pathlib import Path

from interlocking.files.problems import refusal
from interlocking.files.system_errors import cannot_read
from interlocking.wording import Text

LARGEST_FILE = 4 * 1024 * 1024

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark begins the same way
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# An accented letter as UTF-8 writes it, or more signs in a row than a western word has.
_NOT_WESTERN = re.compile(rb"\xc3[\x80-\xbf]|[\xa1-\xff]{5}")


def first_bytes(path: Path, count: int) -> bytes:
    """Enough to tell what kind of file it is. Whoever reads it in full will say what is wrong."""
    try:
        if path.is_file():
            with path.open("rb") as file:
                return file.read(count)
    except (OSError, ValueError):
        pass
    return b""


def is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except (OSError, ValueError):  # a name that the system cannot even look up
        return False


def read_text(path: Path, largest: int = LARGEST_FILE, may_be_torn: bool = False) -> str:
    """`may_be_torn` is for a file that is written to as it goes, and that a power cut can end."""
    try:
        with path.open("rb") as file:
            data = file.read(largest + 1)
        return decode(_without_torn_end(data) if may_be_torn else data, str(path), largest)
    except ValueError:
        raise refusal(path, Text("there is no such file")) from None
    except OSError as error:
        raise cannot_read(path, error) from None


def _without_torn_end(data: bytes) -> bytes:
    """A file's length can reach the disk before its data, which leaves zero bytes at its end."""
    is_wide = "utf-8" not in _likely_encodings(data)[0]  # zero bytes are then part of its letters
    return data if is_wide else data.rstrip(b"\0")


def decode(data: bytes, name: str, largest: int = LARGEST_FILE) -> str:
    """Text with plain line ends, however an editor saved it."""
    if len(data) > largest:
        cause = Text("the file is larger than {size} MiB", size=largest >> 20)
        raise refusal(name, cause)
    for encoding in _likely_encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if encoding == "cp1252":
            _check_guess(data, text, name)
        if "\0" not in text:
            return unicodedata.normalize("NFC", _plain_line_ends(text)).strip("\x1a\ufeff")
    raise refusal(name, Text("this is not a text file: save it as UTF-8"))


def _check_guess(data: bytes, text: str, name: str) -> None:
    """Windows-1252 reads almost any bytes, so look for signs that they were something else."""
    if odd := _NOT_WESTERN.search(data):
        cause = Text("the accents on this line cannot be made out: save the file as UTF-8")
        raise refusal(name, cause, text.count("\n", 0, odd.start()) + 1)


def _plain_line_ends(text: str) -> str:
    """CR CR LF is one line end: it comes of writing CR LF in Windows' text mode."""
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _likely_encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    if data[:1] == b"\0":
        return ("utf-16-be",)
    if data[1:2] == b"\0":
        return ("utf-16-le",)
    return ("utf-8", "cp1252")  # what Windows calls ANSI in Italy and Britain
