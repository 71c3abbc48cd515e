"""Ends a shift and marks it a little at a time, so that no window waits."""

from app.training.marking import finish, needs_par
from app.training.records.right_way import working_at_par
from app.training.referee.result import Result
from app.training.shift import Shift
from app.training.work import Work, as_part


def running_on(shift: Shift, time: int) -> Work[None]:
    """As `advance_to`."""
    while shift.step(time):
        yield shift.now / max(time, 1)
    shift.advance_to(time)


def finishing(shift: Shift) -> Work[Result]:
    """As `finish`."""
    if shift.scenario.duration is not None:
        yield from as_part(running_on(shift, shift.end), 0, 0.1)
    par = (yield from as_part(working_at_par(shift), 0.1, 1)) if needs_par(shift) else None
    yield 1
    return finish(shift, par)
