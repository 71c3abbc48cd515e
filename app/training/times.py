"""Times of day, as a timetable writes them."""

import datetime
import re
from typing import Annotated

from pydantic import PlainValidator

from interlocking.inputs import BadValueError
from interlocking.parameters import MINUTE, SECOND
from interlocking.wording import Text

HOUR = 60 * MINUTE
DAY = 24 * HOUR
LONGEST_SHIFT = 7 * DAY  # of free practice; a scenario lasts less than a day


def parse_time(value: object) -> int:
    """Milliseconds from midnight. Hours run on past 24, as in a working timetable."""
    if isinstance(value, datetime.time):
        return value.hour * HOUR + value.minute * MINUTE + value.second * SECOND
    pattern = r"([0-3]?[0-9]|4[0-7])[:.]([0-5][0-9])(?:[:.]([0-5][0-9]))?"
    parts = re.fullmatch(pattern, value.strip()) if isinstance(value, str) else None
    if isinstance(value, float):
        raise BadValueError(Text('a time needs quotation marks: write it as "07:42"'))
    if not parts:
        raise BadValueError(Text('"{value}" is not a time: write it as "07:42"', value=value))
    return int(parts[1]) * HOUR + int(parts[2]) * MINUTE + int(parts[3] or 0) * SECOND


TimeOfDay = Annotated[int, PlainValidator(parse_time)]


def clock_face(time: int, seconds: bool = True) -> str:
    face = f"{time // HOUR % 24:02}:{time // MINUTE % 60:02}"
    return f"{face}:{time // SECOND % 60:02}" if seconds else face


def timetable_face(time: int) -> str:
    """With seconds only where there are some."""
    return clock_face(time, seconds=time % MINUTE != 0)


def in_seconds(time: int) -> int | float:
    return time // SECOND if time % SECOND == 0 else time / SECOND
