"""The days on which each service of a feed runs."""

import datetime
from pathlib import Path

import numpy as np

from app.timetables.gtfs.schema import WEEKDAYS, Tables
from app.timetables.gtfs.tables import Mask
from interlocking.inputs import refusal
from interlocking.wording import Text

_ADDED, _REMOVED = 1, 2  # a date, to or from a service


class Calendar:
    """The weekly calendar and its exceptions."""

    def __init__(self, path: Path, tables: Tables) -> None:
        self._path, self._weekly, self._dates = path, tables.calendar, tables.calendar_dates
        spans = [self._weekly.required(it) for it in ("start_date", "end_date")]
        days = np.concatenate([*spans, self._dates.required("date")])
        if not len(days):
            raise refusal(path, Text("this feed has no service days"))
        self.first, self.last = (
            datetime.date.fromordinal(int(it)) for it in (days.min(), days.max())
        )
        self.dated = np.zeros(len(self._weekly.words("service_id")), np.bool_)
        for table in (self._weekly, self._dates):
            self.dated[table["service_id"]] = True

    def services_on(self, day: datetime.date) -> Mask:
        if not self.first <= day <= self.last:
            cause = Text("this feed runs from {first} to {last}", first=self.first, last=self.last)
            raise refusal(self._path, cause)
        weekly, dates, today = self._weekly, self._dates, day.toordinal()
        running = np.zeros_like(self.dated)
        is_its_day = weekly.required(WEEKDAYS[day.weekday()], None, 0, 1) == 1
        is_in_span = (weekly["start_date"] <= today) & (today <= weekly["end_date"])
        running[weekly["service_id"][is_its_day & is_in_span]] = True
        rows = np.flatnonzero(dates["date"] == today)
        kinds = dates.required("exception_type", rows, _ADDED, _REMOVED)
        running[dates["service_id"][rows]] = kinds == _ADDED
        return running
