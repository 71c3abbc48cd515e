"""The right way: the built-in Dirigente takes a worked shift over, from some moment of it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from app.training.demonstration import steps_of
from app.training.marking import finish
from app.training.referee.result import Finding, Result
from app.training.scenario import Cue
from app.training.shift import Entry, Shift
from app.training.work import Work, as_part
from interlocking.parameters import MINUTE
from interlocking.terms import Command, InstructorCommand
from interlocking.wording import Text

FIRST_STEP_BACK = MINUTE // 2
PRACTICE_GOES_ON_FOR = 15 * MINUTE  # beyond where a shift with no end was left


class Move(NamedTuple):
    """A command of the built-in Dirigente, with its time and his reason."""

    t: int
    command: Command
    why: Text


class RightWay(NamedTuple):
    """The trainee's shift up to a moment, and the built-in Dirigente's from then on."""

    since: int
    shift: Shift
    moves: list[Move]
    result: Result


def _with_instructor(worked: Shift, since: int) -> Shift:
    """A new shift, in which what an instructor did from that moment on happens by itself."""
    given = [
        Cue(it.command, it.t)
        for it in worked.journal
        if isinstance(it.command, InstructorCommand) and it.t >= since
    ]
    return Shift(replace(worked.scenario, cues=(*worked.scenario.cues, *given)), worked.seed)


def working_at_par(worked: Shift) -> Work[Shift]:
    yield 0
    par = _with_instructor(worked, 0)
    yield 0
    for command, _ in steps_of(par):
        par.run(command)
        yield min(par.now / max(worked.now, 1), 1)
    par.advance_to(par.end)
    yield 1
    return par


def taking_over(worked: Shift, since: int, par: Shift) -> Work[RightWay]:
    """He takes over before any command that the trainee gave at that very moment."""
    shift, moves = _with_instructor(worked, since), []
    has_no_end = worked.scenario.duration is None
    end = worked.now + PRACTICE_GOES_ON_FOR if has_no_end else shift.end
    for time, command in _before(worked.journal, since):
        shift.advance_to(time)
        shift.run(command)
        yield time / max(end, 1)
    shift.advance_to(since)
    for command, why in steps_of(shift):
        if shift.now > end:
            break
        moves.append(Move(shift.now, command, why))
        shift.run(command)
        yield shift.now / max(end, 1)
    yield 1
    return RightWay(since, shift, moves, finish(shift, par))


def _before(journal: list[Entry], time: int) -> Iterator[Entry]:
    return (it for it in journal if it.t < time)


def putting_right(worked: Shift, finding: Finding, latest: int, par: Shift) -> Work[RightWay]:
    """From as late a moment as still lets him avoid the finding, and at no cost of another.

    Each moment is tried, and marked by the referee: `latest` first, then ever further back.
    """
    moments, step = [latest], FIRST_STEP_BACK
    while moments[-1] > 0:
        moments.append(max(latest - step, 0))
        step *= 2
    for index, since in enumerate(moments):
        start, end = 1 - 0.5**index, 1 - 0.5 ** (index + 1)
        way = yield from as_part(taking_over(worked, since, par), start, end)
        if not any(it.t >= since or is_alike(it, finding) for it in way.result.mark.findings):
            break
    return way


def is_alike(one: Finding, other: Finding) -> bool:
    """The same mistake, though it may have lasted for another number of minutes."""

    def gist(finding: Finding) -> str:
        return re.sub(r"\d+ minut\w+", "", str(finding.text))

    return one.rule == other.rule and (one.t == other.t or gist(one) == gist(other))
