"""Makes a fresh exam from a seed. It is handed out only if it tells good work from bad."""

from typing import NamedTuple

from app.training.exams.levels import LEVELS
from app.training.exams.obstacles import NoExam, after_every_draft, obstacle_at
from app.training.exams.paper import drafts
from app.training.exams.vetting import vet
from app.training.scenario import Scenario, scenario_from_text
from app.training.work import Work, to_the_end
from interlocking.wording import Text

__all__ = ["LEVELS", "Exam", "NoExam", "NoExamError", "make_exam", "making_exam"]


class NoExamError(Exception):
    """No exam can be made at this station."""

    def __init__(self, cause: Text) -> None:
        super().__init__(str(cause))
        self.cause = cause


class Exam(NamedTuple):
    """The text of a scenario file."""

    text: str
    drafts: int  # including the one handed out


def making_exam(practice: Scenario, seed: int, level: int) -> Work[Exam | NoExam]:
    """Its progress begins again with each draft."""
    if (obstacle := (yield from obstacle_at(practice))) is not None:
        return obstacle
    flaws = []
    for count, text in enumerate(drafts(practice, seed, level), 1):
        flaw = yield from vet(scenario_from_text(text, "exam", practice.station), LEVELS[level])
        if flaw is None:
            return Exam(text, count)
        flaws.append(flaw)
    return after_every_draft(flaws)


def make_exam(practice: Scenario, seed: int, level: int) -> Exam:
    made = to_the_end(making_exam(practice, seed, level))
    if isinstance(made, NoExam):
        raise NoExamError(made.cause)
    return made
