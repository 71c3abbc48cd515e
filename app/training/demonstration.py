"""Has the built-in Dirigente, or a sparring candidate, work a shift."""

from collections.abc import Iterator

from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.shift_post import ShiftPost
from app.training.sparring import Candidate, moves_of
from interlocking.terms import Command
from interlocking.wording import Text


def steps_of(shift: Shift, candidate: Candidate = Candidate.GOOD) -> Iterator[tuple[Command, Text]]:
    """Each command with its reason, for the caller to give before it asks for the next."""
    return moves_of(candidate, ShiftPost(shift))


def worked(scenario: Scenario, seed: int = 0, candidate: Candidate = Candidate.GOOD) -> Shift:
    shift = Shift(scenario, seed)
    for command, _ in steps_of(shift, candidate):
        shift.run(command)
    return shift
