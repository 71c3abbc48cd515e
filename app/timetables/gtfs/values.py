"""Turns each value of a feed into one small number, so that millions of rows fit in memory."""

import datetime
import re
from collections.abc import Callable

from app.timetables.cells import read_time
from interlocking.inputs import BadValueError
from interlocking.parameters import SECOND
from interlocking.wording import Text

EMPTY = -1  # anything lower stands for a value that could not be read
_LARGEST = 2**31 - 1
_MOST_REMEMBERED = 200_000
_CLOCK = re.compile(r"(\d{1,3})[:.]([0-5]\d)(?:[:.]([0-5]\d))?")


class Words(dict[str, int]):
    """Numbers each different word. Tables that name the same things share one."""

    def __init__(self) -> None:
        super().__init__({"": 0})
        self.words = [""]

    def __missing__(self, word: str) -> int:
        if word != word.strip():
            return self[word.strip()]
        self[word] = len(self.words)
        self.words.append(word)
        return len(self.words) - 1


class Texts:
    """Keeps words end to end, where nearly all differ and none is looked up. A code is a place."""

    def __init__(self) -> None:
        self._letters = bytearray(b"\0")

    def __getitem__(self, word: str) -> int:
        if not (letters := word.strip().encode()):
            return 0
        self._letters += letters + b"\0"
        return len(self._letters) - len(letters) - 1

    def word(self, code: int) -> str:
        return self._letters[code : self._letters.index(0, code)].decode()


class Numbers(dict[str, int]):
    """Reads each different value once. A bad one is refused only if it is ever needed."""

    def __init__(self, read: Callable[[str], int]) -> None:
        super().__init__()
        self._read = read
        self._causes: list[Text] = []

    def __missing__(self, word: str) -> int:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        try:
            self[word] = self._read(word.strip()) if word.strip() else EMPTY
        except BadValueError as error:
            if len(self._causes) < _MOST_REMEMBERED:
                self._causes.append(error.cause)
            self[word] = EMPTY - len(self._causes)
        return self[word]

    def cause(self, number: int) -> Text:
        return self._causes[EMPTY - number - 1]


Coder = Words | Texts | Numbers


def whole_number(word: str) -> int:
    """A spreadsheet may have saved 1 as 1.0."""
    digits = re.fullmatch(r"(\d{1,10})([.,]0+)?", word)
    if not digits or int(digits[1]) > _LARGEST:
        raise BadValueError(Text("must be a whole number"))
    return int(digits[1])


def seconds(word: str) -> int:
    """From the start of the service day. The hours run on past 24, and past 48."""
    if parts := _CLOCK.fullmatch(word):
        return int(parts[1]) * 3600 + int(parts[2]) * 60 + int(parts[3] or 0)
    return read_time(word) // SECOND


def day_number(word: str) -> int:
    try:
        return datetime.date.fromisoformat(word).toordinal()
    except ValueError:
        cause = Text('"{value}" is not a date: write it as 20260325', value=word[:60])
        raise BadValueError(cause) from None


def distance(word: str) -> int:
    """In hundredths of the feed's unit. It serves only for estimates, which can do without."""
    try:
        return min(max(round(float(word.replace(",", ".")) * 100), EMPTY), _LARGEST)
    except (ValueError, OverflowError):
        return EMPTY
