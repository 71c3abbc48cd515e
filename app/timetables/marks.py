"""What timetables print around a time: "a." and "p.", marks for passing, and footnotes."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from app.timetables import cells
from app.timetables.cells import Unreadable, as_text
from interlocking.inputs import BadValueError

Side = Literal["arrival", "departure"]

_ARRIVAL = "a|ar|arr|arrivo|arrivi|arriva|arrive|arrives|arrival"
_DEPARTURE = "p|d|par|part|parte|partenza|partenze|dep|depart|departs|departure"
_SIDE = rf"\(?((?i:{_ARRIVAL}|{_DEPARTURE}))[.:]?\)?"
_PASSING = re.compile(
    r"[|¦│┃‖\u2223\uff5c↓↑⇓⇑▼▲⋮!Il]{1,2}|(?i:t|tr|trans|transit[ao]|pass|passa|passes|non ferma)\.?"
)
_OTHER_WAY = re.compile(r"[<>∫≀~{}⌇·•_ .-]+|(?i:via \D+)")
_CLOCK = r"\d\d?[.:,]\d\d(?:[.:]\d\d)?"
_TWO_TIMES = re.compile(rf"(?:{_SIDE} ?)?({_CLOCK}) ?[-–/ ] ?(?:{_SIDE} ?)?({_CLOCK})")
_MARKED_TIME = re.compile(rf"(\D{{0,10}}?) ?({_CLOCK}) ?(\D{{0,10}}|\(\d\))")
_FOOTNOTE = re.compile(r"[*†‡§#°^+◆♦●■✕×xXfFsSuU]{1,3}|\(\w\)")


class Timing(NamedTuple):
    """What one cell says of a train at a station."""

    times: tuple[int, ...] = ()  # two are its arrival and its departure
    side: Side | None = None
    passes: bool = False
    footnote: str = ""

    def in_table(self, side: Side | None) -> "Timing":
        """The mark "(a)" is a footnote if the table gives the time's side, and else an arrival."""
        if not (self.side and self.footnote):
            return self._replace(side=self.side or side)
        return self._replace(side=side) if side else self._replace(footnote="")


def is_footnote(mark: str) -> bool:
    return _FOOTNOTE.fullmatch(mark) is not None


def side_of(cell: object) -> Side | None:
    if not (mark := re.fullmatch(_SIDE, as_text(cell))):
        return None
    return "arrival" if mark[1][0] in "aA" else "departure"


def split_side(label: str, capitals: bool) -> tuple[str, Side | None]:
    """Parts "Mezzano a.". A lone capital may be part of a name, as in "P. Garibaldi"."""
    if side := side_of(label):
        return "", side
    words = re.sub(r"(?<=\w)(\(|\.{2,}|…+)", r" \1", label).split()
    for mark, rest in ((words[-1:], words[:-1]), (words[:1], words[1:])):
        letters = "".join(mark).strip("().:…")
        if (side := side_of(letters)) and (capitals or not letters.isupper() or len(letters) > 1):
            return re.sub(r"[ ,–-]*(\.{2,}|…+)?$", "", " ".join(rest)), side
    return label, None


def read_timing(cell: object, among_day_fractions: bool = False) -> Timing:
    words = as_text(cell)
    if _PASSING.fullmatch(words):
        return Timing(passes=True)
    if cells.is_empty(cell) or _OTHER_WAY.fullmatch(words):
        return Timing()
    if pair := _TWO_TIMES.fullmatch(words):
        return Timing((cells.read_time(pair[2]), cells.read_time(pair[4])))
    if (marked := _MARKED_TIME.fullmatch(words)) and (mark := (marked[1] + marked[3]).strip()):
        times = (cells.read_time(marked[2]),)
        if mark in ("()", "[]") or _PASSING.fullmatch(mark):
            return Timing(times, passes=True)
        if (side := side_of(mark)) or is_footnote(mark):
            return Timing(times, side, footnote=mark if is_footnote(mark) else "")
    return Timing((cells.read_time(cell, among_day_fractions),))


@lru_cache(maxsize=4096, typed=True)
def is_time(cell: object) -> bool:
    if isinstance(cell, Unreadable):
        return cell.looks_like_time
    if re.fullmatch(r"[1-9]\d?[.,]\d{3}", as_text(cell)):  # thousands, or kilometres
        return False
    try:
        return bool(read_timing(cell, cells.is_day_fraction(cell)).times)
    except BadValueError:
        return False


def is_passing(cell: object) -> bool:
    return _PASSING.fullmatch(as_text(cell)) is not None
