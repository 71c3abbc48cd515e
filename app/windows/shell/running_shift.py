"""The shift that is being worked in the window."""

from collections.abc import Callable, Iterable
from pathlib import Path

from app.reports.result import report_of_shift
from app.training.records.finishing import finishing, running_on
from app.training.records.record import Record
from app.training.records.timeline_capture import capturing
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.work import Work, as_part
from app.windows.shell.realtime_clock import RealtimeClock
from app.windows.shell.record_keeper import RecordKeeper
from app.windows.shell.reviewing import Review
from interlocking.terms import Command
from interlocking.wording import Text


class RunningShift:
    """Its clock and its record, from when it is taken up until it is ended or put down."""

    def __init__(self, shift: Shift, script: Iterable[Command]) -> None:
        self.shift, self.realtime = shift, RealtimeClock(shift)
        self.realtime.play(script)
        self.is_ending = False  # from then on it cannot be worked, but only marked or put down
        self._keeper: RecordKeeper | None = None

    def begin(self, source: Record | str, complain: Callable[[Text], None]) -> None:
        """`source` is a record to go on with, or the candidate's name for a new one."""
        self._keeper = RecordKeeper(self.realtime, source, complain)
        self.realtime.set_pace()

    @property
    def record(self) -> Path | None:
        return self._keeper.path if self._keeper else None

    def end(self) -> None:
        self.is_ending = True
        self.realtime.stop()
        if self._keeper:
            self._keeper.stop_time()

    def marking(self, candidate: str) -> Work[Review]:
        """If it is abandoned, the record is that of a shift which can be resumed."""
        result = yield from as_part(finishing(self.shift), 0, 0.6)
        timeline = yield from as_part(capturing(self.shift), 0.6, 1)
        yield 1
        if self._keeper:
            self._keeper.finish(result, timeline)
        yield 1
        return Review(report_of_shift(self.shift, result, candidate), timeline, self.shift)

    def halt(self) -> None:
        """Stop the clock, and see the record safe on the disk."""
        self.realtime.stop()
        if self._keeper:
            self._keeper.secure()

    def discard_record(self) -> None:
        """For a move that is taken back: the shift as it was is recorded afresh."""
        if self._keeper:
            self._keeper.discard()
        self._keeper = None

    def put_down(self) -> None:
        self.realtime.stop()
        if self._keeper:
            self._keeper.set_aside()


def as_practice_of(scenario: Scenario) -> Scenario:
    from app.training.saving import as_practice  # it brings tomlkit, which a start can do without

    return as_practice(scenario)


def rewinding(shift: Shift, time: int) -> Work[Shift]:
    """An exam taken over is only practice: it has been seen."""
    scenario = as_practice_of(shift.scenario)
    yield 0
    earlier = Shift(scenario, shift.seed)
    earlier.helps = shift.helps | {"rewound"}
    for entry in [it for it in shift.journal if it.t < time]:
        earlier.advance_to(entry.t)
        earlier.run(entry.command)
        yield entry.t / time
    yield from running_on(earlier, time)
    return earlier
