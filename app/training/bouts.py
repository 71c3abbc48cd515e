"""A sparring candidate works a scenario and is marked, a move at a time so that no window waits."""

from typing import NamedTuple

from app.training.demonstration import steps_of
from app.training.marking import finish
from app.training.referee.result import Result
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.sparring import Candidate
from app.training.work import Work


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
