"""What a cell of a timetable means, however it was typed or saved."""

import datetime
import re
import unicodedata
from typing import NamedTuple

from app.training.times import DAY, HOUR, parse_time
from app.training.track_numbers import in_roman
from interlocking.inputs import BadValueError
from interlocking.parameters import SECOND
from interlocking.wording import Text

LONGEST_NAME = 200
TOO_MANY = Text("this row has more cells than the header: is a separator inside a value?")
NOTHING_TO_REPEAT = Text("this ditto mark has nothing to repeat")
_NOTHING = re.compile(r"[-–—/|=.…]*|n/?a|n\.?d\.?|null|none", re.IGNORECASE)
_DATE = re.compile(r"^(?:\d{1,4}[-/]\d\d?[-/]\d{1,4}|\d\d?\.\d\d?\.\d{4}),?[ T]+")
# What Excel writes out for a number that was typed in a time cell: 742 is a day of 1902.
_STRAY_DATE = re.compile(r"(?!.*\b0?[012][-/.]0?[012]\b).*\b19[0-4]\d\b")
_DITTO = re.compile(r"""(?:["”“»«〃] ?){1,4}|''?|,,|id(em|\.)?|ditto""", re.IGNORECASE)
# Dots that lead the eye to the times, and the marks of footnotes.
_AFTER_A_NAME = re.compile(r"(?: ?(?:\. ?\.|[…*†‡_]|\([\da-z]\)))(?:[ .…*†‡_]|\([\da-z]\))*$")
_DAY_FRACTION = re.compile(r"[01]?[.,]\d{3,20}")


class Unreadable(NamedTuple):
    """Stands for a cell whose value cannot be trusted."""

    cause: Text
    looks_like_time: bool = True

    def __str__(self) -> str:
        return "###"


def plain(words: str) -> str:
    """Without case, accents, spaces or signs, so that names can be compared."""
    letters = unicodedata.normalize("NFKD", words.casefold())
    return "".join(it for it in letters if it.isalnum() and it not in "ºª")


def as_text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    words = " ".join(("" if cell is None else str(cell)).replace("\u200b", "").split())
    words = unicodedata.normalize("NFC", words)
    kept_as_text = re.fullmatch(r"""'(.*)|="(.*)\"""", words)  # two ways of telling Excel so
    return (kept_as_text[1] or kept_as_text[2] or "") if kept_as_text else words


def is_empty(cell: object) -> bool:
    return _NOTHING.fullmatch(as_text(cell)) is not None


def is_ditto(cell: object) -> bool:
    return _DITTO.fullmatch(as_text(cell)) is not None


def place_name(cell: object) -> str:
    """Both "Mezzano ....." and "Mezzano (1)" are Mezzano. A brace may join a station's rows."""
    return _AFTER_A_NAME.sub("", as_text(cell)[:LONGEST_NAME].strip(" {}⎧⎨⎩⎫⎬⎭┌└├│|"))


def is_day_fraction(cell: object) -> bool:
    """How Excel keeps a time, and writes it out once the cell has lost its format."""
    return _DAY_FRACTION.fullmatch(as_text(cell)) is not None


def read_time(cell: object, among_day_fractions: bool = False) -> int:
    """Milliseconds from midnight, within one day."""
    if isinstance(cell, Unreadable):
        raise BadValueError(cell.cause)
    if isinstance(cell, datetime.datetime):
        cell = cell.time()
    if isinstance(cell, datetime.time):
        return _to_the_second(parse_time(cell) + cell.microsecond / 1000)
    if isinstance(cell, datetime.timedelta):
        return _to_the_second(cell.total_seconds() * SECOND)
    words = as_text(cell)
    if among_day_fractions and re.fullmatch(r"[01][.,][0-5]\d", words):
        cause = Text(
            '"{value}" could be a time or a fraction of a day: write it as "07:42"', value=words
        )
        raise BadValueError(cause)
    if among_day_fractions and re.fullmatch(r"[01]?[.,]\d{1,20}", words):
        return _to_the_second(float(words.replace(",", ".")) * DAY)
    if re.fullmatch(r"\d\d?([.,]\d)?", words):
        cause = Text(
            '"{value}" is ambiguous as a time, for a spreadsheet drops the last zero of a number: '
            'type it with a colon, as in "07:40"',
            value=words,
        )
        raise BadValueError(cause)
    if and_a_half := re.fullmatch(r"(\d\d?[.:, ]\d\d)(?: ?½| 1/2)", words):
        return (_typed_time(and_a_half[1]) + 30 * SECOND) % DAY
    return _typed_time(words) % DAY


def _to_the_second(time: float) -> int:
    return round(time / SECOND) * SECOND % DAY


def _typed_time(words: str) -> int:
    if (date := _DATE.match(words)) and _STRAY_DATE.match(date[0]):
        return parse_time(words[:60])  # which refuses it
    face = re.sub(r"(?<=\d) ?[,h:] ?(?=\d)", ":", _DATE.sub("", words).lower())
    face = re.sub(r"^(\d\d?) (\d\d)$", r"\1:\2", face)
    face = re.sub(r"(:\d\d:\d\d)[.:]0+$", r"\1", face)
    half = re.fullmatch(r"((?:0?[1-9]|1[0-2])[:.][\d:.]+) ?([ap])\.?m\.?", face)
    try:
        time = parse_time(half[1] if half else face)
    except BadValueError:
        return parse_time(words[:60])  # so that it is refused in the user's own words
    return time % (12 * HOUR) + 12 * HOUR * (half[2] == "p") if half else time


def read_track(cell: object) -> str:
    return in_roman(as_text(cell))


def read_length(cell: object) -> float:
    words = as_text(cell).lower().removesuffix("m").strip()
    if not re.fullmatch(r"\d{1,4}([.,]\d\d?)?|\d[.,]\d+e\+0?\d", words):
        cause = Text(
            '"{value}" is not a length: write the metres as 120 or 120,5', value=words[:60]
        )
        raise BadValueError(cause)
    return float(words.replace(",", "."))
