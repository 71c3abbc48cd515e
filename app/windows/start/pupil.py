"""The pupil at the start screen: his records are read in slices, so that it never waits."""

import time
from datetime import datetime

from PySide6.QtCore import QObject, QTimer, Signal

from app.training import catalogue
from app.training.progress.history import AspectRound, History, Listed
from app.windows.common.preferences import Preferences
from app.windows.common.record_lock import holder_of
from app.windows.common.turns import in_its_turn
from app.windows.common.work_dialog import SLICE

BEFORE_OPENING = 0.1  # seconds of reading: enough for the shift that he has just worked
LOOK_AGAIN_EVERY = 60_000  # milliseconds, for what has fallen due


class Pupil(QObject):
    """Whoever is named on the start screen, and what is known of him so far."""

    changed = Signal()
    reading = Signal(float)  # the share of his records that has been read

    def __init__(self, parent: QObject, preferences: Preferences) -> None:
        super().__init__(parent)
        self._preferences, self.history = preferences, History()
        self.name = preferences.get("candidate")
        self._wants_every_lesson = False
        self._begin_reading()
        self._clock = QTimer(self, interval=LOOK_AGAIN_EVERY)
        self._clock.timeout.connect(self._look_for_what_is_due)
        self._clock.start()
        until = time.monotonic() + BEFORE_OPENING
        self._take_stock()
        while not self.history.has_listed_all and time.monotonic() < until:
            self._read_on()
        self._take_stock()

    def follow_name(self) -> None:
        """To whoever is now named in the preferences."""
        if self.name != (name := self._preferences.get("candidate")):
            self.name = name
            self._begin_reading()
            self._take_stock()

    def find_lessons(self) -> None:
        """Works out what each lesson teaches, and not only those that he has passed."""
        self._wants_every_lesson = True
        self._begin_reading()

    def _begin_reading(self) -> None:
        lessons = catalogue.lessons() if self._wants_every_lesson else self._preferences.passes()
        self._work = self.history.catching_up(self.name, lessons)
        self.is_being_read = True
        in_its_turn(self, self._read_on)

    def note_aspect_round(self, mistakes: int) -> None:
        self._preferences.remember_aspect_round(datetime.now(), mistakes)
        self._take_stock()

    def left_unfinished(self) -> Listed | None:
        """His latest shift, if it waits to be resumed."""
        latest = next((it for it in self.records if not is_being_worked(it)), None)
        return latest if latest and not latest.summary.is_finished else None

    def stop(self) -> None:
        self.is_being_read = False
        self._clock.stop()
        self.history.save()

    def _read_on(self) -> None:
        if not self.is_being_read:
            return
        until, stages_done = time.monotonic() + SLICE, self.history.stages_done
        try:
            share = next(self._work)
            while time.monotonic() < until:
                share = next(self._work)
        except StopIteration:
            self.is_being_read = False
            self._take_stock()
            return
        in_its_turn(self, self._read_on)
        self.reading.emit(share)
        if self.history.stages_done > stages_done:
            self._take_stock()

    def _take_stock(self) -> None:
        self.records = self.history.records_of(self.name)
        self.passes = {*self._preferences.passes(), *self.history.passes_of(self.name)}
        rounds = [AspectRound(*it) for it in self._preferences.aspect_rounds()]
        self.mastery = self.history.mastery_of(self.name, self.passes, rounds, datetime.now())
        self.changed.emit()

    def _look_for_what_is_due(self) -> None:
        dues = (it.due for it in self.mastery.standings.values() if it.due)
        if any(self.mastery.now < it <= datetime.now() for it in dues):
            self._take_stock()


def is_being_worked(record: Listed) -> bool:
    """In another window on this computer."""
    holder = None if record.summary.is_finished else holder_of(record.path)
    return holder is not None and holder.is_here
