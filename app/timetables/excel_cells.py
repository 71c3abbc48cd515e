"""What a workbook's cell holds, where that is not what Excel shows."""

import datetime
import re
from typing import Any

from app.timetables.cells import Unreadable
from interlocking.wording import Text

EARLIEST_REAL_YEAR = 1980  # a number typed in a time cell, up to 2359, falls long before it


def cell_value(cell: Any, as_written: Any, epoch: datetime.datetime) -> object:
    """`epoch` is the workbook's day 0, in 1900 or in 1904."""
    value = cell.value
    if value is None and as_written.data_type == "f" and cell.data_type != "str":
        return Unreadable(Text("its formula has no result: open the workbook and save it"))
    if isinstance(value, datetime.datetime | datetime.time | datetime.timedelta):
        return _time_value(cell, epoch)
    if (
        type(value) in (int, float)
        and cell.number_format.endswith("0.00")
        and round(value, 2) == round(value, 9)
    ):
        return f"{value:.2f}"  # as it is shown, for 7.40 is a time and 7.4 is not
    return value


def _time_value(cell: Any, epoch: datetime.datetime) -> object:
    from openpyxl.utils.datetime import to_excel

    value, place = cell.value, cell.coordinate
    shown = re.sub(r'"[^"]*"|\\.|\[\$[^]]*]', "", cell.number_format.lower())
    shows_date = re.search("[dy]|mmm", shown) is not None
    if "h" not in shown and shows_date:
        return Unreadable(Text("it holds a date, and no time, in cell {cell}", cell=place), False)
    if "h" not in shown:
        cause = Text("it holds minutes and seconds: format cell {cell} as hh:mm", cell=place)
        return Unreadable(cause)
    days = float(to_excel(value, epoch))  # type: ignore[no-untyped-call]
    if isinstance(value, datetime.datetime) and value.year >= EARLIEST_REAL_YEAR:
        if shows_date or not days.is_integer():
            return value
    # Whoever types 1.30 in a time cell gets 1.3 days, which Excel shows as 7:12.
    is_typed = round(days, 2) == round(days, 9) and days < 1.6 and not (days == 1 and "[h" in shown)
    if 0 <= days < 1 or (1 <= days < 2 and not is_typed):
        return datetime.timedelta(days=days)
    return Unreadable(
        Text(
            "it holds a number of days, {days}: type the time in cell {cell} with a colon, as 7:42",
            days=round(days, 4),
            cell=place,
        )
    )
