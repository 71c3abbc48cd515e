"""A train's number, apart from the category or the line that is often written beside it."""

import re
from typing import NamedTuple

from app.timetables.cells import as_text, plain
from interlocking.inputs import BadValueError
from interlocking.wording import Text

_BUSES = "bus autobus autocorsa pullman autoservizio coach bussostitutivo"
_CATEGORIES = (
    "r re reg rv rgv regionale regionaleveloce ir ic icn intercity ec en es fr fa fb av e exp "
    "espresso d dd dir diretto direttissimo rap rapido acc accelerato locale merci met sfm "
    "frecciarossa frecciargento frecciabianca eurocity "
    "goods freight express local regional stopping fast"
)
_CATEGORY_WORDS = frozenset(f"{_CATEGORIES} {_BUSES}".split())
_WORD_FOR_TRAIN = re.compile(r"^(?:(?:treno|train|nr|no|n)\b[.°º]? ?)+", re.IGNORECASE)
_FIGURES = re.compile(r"(?<![^\W_])\d+(?: ?(?:bis|ter)\b)?(?![^\W_])", re.IGNORECASE)


class TrainNumber(NamedTuple):
    """The number, and the category that stood beside it."""

    number: str
    category: str | None = None


def is_category(words: str) -> bool:
    return plain(words) in _CATEGORY_WORDS


def is_bus(category: str | None) -> bool:
    return plain(category or "") in _BUSES.split()


def split_number(words: str) -> TrainNumber:
    """Both "REG 4101" and "RE_9 - 4101" are train 4101. "4101/4102" and "M1" stay as they are."""
    words = _WORD_FOR_TRAIN.sub("", words) or words
    if (joined := re.fullmatch(r"([A-Za-z]+)(\d{3,})", words)) and is_category(joined[1]):
        return TrainNumber(joined[2], joined[1])
    found = list(_FIGURES.finditer(words))
    long = [it for it in found if len(it[0]) >= 3]
    if len(long or found) != 1 or re.search(r"\d/\d", words):
        return TrainNumber(words)
    (figures,) = long or found
    before, after = (it.strip(" -–_.:()") for it in words.split(figures[0], 1))
    category = before if before.replace(" ", "").isalpha() else None
    if not long and not (is_category(before) and " " in words):
        return TrainNumber(words)
    return TrainNumber(figures[0], category or (after if is_category(after) else None))


def read_number(cell: object) -> TrainNumber:
    words = re.sub(r"\d", lambda it: str(int(it[0])), as_text(cell))  # figures of any script
    if re.fullmatch(r"\d[.,]\d+E\+0\d", words):
        words = as_text(float(words.replace(",", ".")))
    if re.fullmatch(r"\d{1,3}(?:[.,' ]\d{3})+", words):  # a spreadsheet's thousands
        return TrainNumber(re.sub(r"\D", "", words))
    if not re.search(r"\d", words) or len(words) > 40 or re.fullmatch(r"#.*!", words):
        raise BadValueError(Text('"{value}" is not a train number', value=words[:60]))
    return split_number(re.sub(r"^(\d+)[.,]00?$", r"\1", words))
