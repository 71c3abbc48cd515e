"""A sparring candidate works a scenario and is marked, a move at a time so that no window waits."""

from collections.abc import Generator
from typing import NamedTuple, TypeVar

from app.training.demonstration import steps_of
from app.training.marking import finish
from app.training.referee.result import Result
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.sparring import Candidate

Made = TypeVar("Made")
# Yields the share done so far, from 0 to 1, and returns what has come of it.
Work = Generator[float, None, Made]


class Bout(NamedTuple):
    """One candidate's working of a scenario, and its result."""

    shift: Shift
    result: Result


def spar(scenario: Scenario, candidate: Candidate, par: Bout | None = None) -> Work[Bout]:
    """Give the good Dirigente's bout as `par`, to save working it again."""
    shift = Shift(scenario)
    for command, _ in steps_of(shift, candidate):
        shift.run(command)
        yield shift.now / max(shift.end, 1)
    is_par = candidate is Candidate.GOOD
    return Bout(shift, finish(shift, shift if is_par else par.shift if par else None))


def as_part(work: Work[Made], start: float, end: float) -> Work[Made]:
    """Reports its progress as that stretch of a longer work."""
    while True:
        try:
            share = next(work)
        except StopIteration as done:
            made: Made = done.value
            return made
        yield start + share * (end - start)


def to_the_end(work: Work[Made]) -> Made:
    while True:
        try:
            next(work)
        except StopIteration as done:
            made: Made = done.value
            return made
