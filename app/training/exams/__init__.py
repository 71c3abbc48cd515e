"""Makes a fresh exam from a seed. It is handed out only if it tells good work from bad."""

from typing import NamedTuple

from app.training.bouts import Work, to_the_end
from app.training.exams.levels import LEVELS
from app.training.exams.paper import drafts
from app.training.exams.vetting import vet
from app.training.scenario import Scenario, scenario_from_text

__all__ = ["LEVELS", "Exam", "NoExamError", "make_exam", "making_exam"]


class NoExamError(Exception):
    """No draft at this station passed the vetting."""


class Exam(NamedTuple):
    """The text of a scenario file."""

    text: str
    drafts: int  # including the one handed out


def making_exam(practice: Scenario, seed: int, level: int) -> Work[Exam | None]:
    """None if no draft passes. Its progress begins again with each draft."""
    for count, text in enumerate(drafts(practice, seed, level), 1):
        flaw = yield from vet(scenario_from_text(text, "exam", practice.station), LEVELS[level])
        if flaw is None:
            return Exam(text, count)
    return None


def make_exam(practice: Scenario, seed: int, level: int) -> Exam:
    if exam := to_the_end(making_exam(practice, seed, level)):
        return exam
    raise NoExamError
