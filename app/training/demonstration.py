"""Has the built-in Dirigente work a shift."""

from collections.abc import Iterator

from app.training import dirigente
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.shift_post import ShiftPost
from interlocking.terms import Command
from interlocking.wording import Text


def steps_of(shift: Shift) -> Iterator[tuple[Command, Text]]:
    """Each command with its reason, for the caller to give before it asks for the next."""
    return dirigente.work(ShiftPost(shift))


def worked(scenario: Scenario, seed: int = 0) -> Shift:
    shift = Shift(scenario, seed)
    for command, _ in steps_of(shift):
        shift.run(command)
    return shift
