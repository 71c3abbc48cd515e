"""Has the sparring candidates sit a draft, to see whether it is fit to hand out."""

from enum import StrEnum

from app.training.bouts import Bout, spar
from app.training.exams.levels import Level
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.sparring import SHOULD_FAIL, SHOULD_PASS, Candidate
from app.training.work import Work, as_part
from interlocking.terms import (
    CallDriver,
    CallMaintainer,
    GiveOrder,
    Phone,
    Press,
    SendPointsman,
)

LEAST_SCORE_AT_PAR = 100


class Flaw(StrEnum):
    """Why a draft is thrown away."""

    GOOD_WORK_LOSES = "good work loses marks"
    FAULT_NOT_MET = "a fault is not met"
    NO_EMERGENCY = "it needs no key or M.40, or no check on the ground"
    DIFFICULTY = "it is too easy or too hard"
    BAD_WORK_PASSES = "bad work passes"


def difficulty(model: Shift) -> int:
    """The acts of emergency working: errands, keys pressed, M.40s, and telephone calls."""
    acts = SendPointsman | Press | GiveOrder | Phone | CallDriver | CallMaintainer
    return sum(isinstance(it.command, acts) for it in model.journal)


def flaw_in_the_model(model: Bout, level: Level) -> Flaw | None:
    commands = [it.command for it in model.shift.journal]
    passes_a_safeguard = any(isinstance(it, Press | GiveOrder) for it in commands)
    if model.result.mark.score < LEAST_SCORE_AT_PAR:
        return Flaw.GOOD_WORK_LOSES
    if sum(it.was_met for it in model.result.faults) < len(level.troubled):
        return Flaw.FAULT_NOT_MET
    if not (passes_a_safeguard and any(isinstance(it, SendPointsman) for it in commands)):
        return Flaw.NO_EMERGENCY
    return None if difficulty(model.shift) in level.difficulty else Flaw.DIFFICULTY


def vet(draft: Scenario, level: Level) -> Work[Flaw | None]:
    """It stops at the first flaw."""
    others = [it for it in (*SHOULD_FAIL, *SHOULD_PASS) if it is not Candidate.GOOD]
    share = 1 / (len(others) + 1)
    model = yield from as_part(spar(draft, Candidate.GOOD), 0, share)
    if flaw := flaw_in_the_model(model, level):
        return flaw
    for done, candidate in enumerate(others, 1):
        bout = yield from as_part(spar(draft, candidate, model), done * share, (done + 1) * share)
        if bout.result.mark.passed != (candidate in SHOULD_PASS):
            return Flaw.BAD_WORK_PASSES if bout.result.mark.passed else Flaw.GOOD_WORK_LOSES
    return None
