"""The shift that is being worked in the window."""

from collections.abc import Callable, Iterable
from pathlib import Path

from app.training.lessons.progress import Moment
from app.training.marking import finish
from app.training.records.record import Record
from app.training.records.timeline import Timeline
from app.training.records.timeline_capture import timeline_of
from app.training.referee.result import Result
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.windows.shell.realtime_clock import RealtimeClock
from app.windows.shell.record_keeper import RecordKeeper
from interlocking.terms import Command
from interlocking.wording import Text


class RunningShift:
    """Its clock and its record, from when it is taken up until it is ended or put down."""

    def __init__(self, shift: Shift, script: Iterable[Command]) -> None:
        self.shift, self.realtime = shift, RealtimeClock(shift)
        self.realtime.play(script)
        self._keeper: RecordKeeper | None = None

    def begin(self, source: Record | str, complain: Callable[[Text], None]) -> None:
        """`source` is a record to go on with, or the candidate's name for a new one."""
        self._keeper = RecordKeeper(self.realtime, source, complain)
        self.realtime.set_pace()

    @property
    def record(self) -> Path | None:
        return self._keeper.path if self._keeper else None

    def end(self) -> tuple[Result, Timeline]:
        result = finish(self.shift)
        timeline = timeline_of(self.shift)
        if self._keeper:
            self._keeper.finish(result, timeline)
        return result, timeline

    def halt(self) -> None:
        """Stop the clock, and see the record safe on the disk."""
        self.realtime.stop()
        if self._keeper:
            self._keeper.secure()

    def take_back(self, moment: Moment) -> Shift:
        """The shift as it was, to be taken up in place of this one, whose record goes."""
        self.realtime.stop()
        if self._keeper:
            self._keeper.discard()
        self._keeper = None
        return self.shift.taken_back_to(moment)

    def put_down(self) -> None:
        self.realtime.stop()
        if self._keeper:
            self._keeper.set_aside()


def as_practice_of(scenario: Scenario) -> Scenario:
    from app.training.saving import as_practice  # it brings tomlkit, which a start can do without

    return as_practice(scenario)


def rewound(shift: Shift, time: int) -> Shift:
    """An exam taken over is only practice: it has been seen."""
    earlier = Shift(as_practice_of(shift.scenario), shift.seed)
    earlier.helps = shift.helps | {"rewound"}
    earlier.follow(shift.journal, time)
    earlier.advance_to(time)
    return earlier
