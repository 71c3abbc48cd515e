"""Dates as people type them. The day comes before the month, as in Italy and Britain."""

import datetime
import re
from contextlib import suppress

from app.timetables.cells import plain
from interlocking.inputs import BadValueError
from interlocking.wording import Text

_MONTHS = (
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "january february march april may june july august september october november december",
)
_WEEKDAY = r"(?:lun|mar|mer|gio|ven|sab|dom|mon|tue|wed|thu|fri|sat|sun)[^\W\d]*[.,]? "
_DAY_FIRST = re.compile(
    rf"(?:{_WEEKDAY})?(?P<day>\d\d?)(?:[°º]|st|nd|rd|th)?[-/. ]+"
    r"(?P<month>\d\d?|[a-z]{3,})[-/., ]+['’]?(?P<year>\d{4}|\d\d)"
)
_YEAR_FIRST = re.compile(r"(?P<year>\d{4})[-/. ](?P<month>\d\d?)[-/. ](?P<day>\d\d?)")


def read_date(words: str) -> datetime.date:
    """10/03/2026, 10.3.26, 10 marzo 2026 and 2026-03-10 are all the same day."""
    typed = " ".join(words.lower().split())
    with suppress(ValueError):
        if parts := _DAY_FIRST.fullmatch(typed) or _YEAR_FIRST.fullmatch(typed):
            year = int(parts["year"]) + (2000 if len(parts["year"]) == 2 else 0)
            return datetime.date(year, _month(parts["month"]), int(parts["day"]))
        return datetime.date.fromisoformat(typed.upper())
    cause = Text('"{value}" is not a date: write it as 25/03/2026 or 2026-03-25', value=words[:60])
    raise BadValueError(cause)


def _month(word: str) -> int:
    for names in _MONTHS:
        for number, name in enumerate(names.split(), 1):
            if name.startswith(plain(word)):
                return number
    return int(word)
