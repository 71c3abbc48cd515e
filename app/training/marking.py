"""Ends a shift and marks it, with the built-in Dirigente's working of the same shift as par."""

from dataclasses import replace
from functools import cache

from app.training.demonstration import worked
from app.training.referee.result import Mark, Result
from app.training.referee.timekeeping import Runs, runs_in
from app.training.scenario import Cue
from app.training.shift import Shift
from interlocking.terms import InstructorCommand


def finish(shift: Shift, par: Shift | None = None) -> Result:
    """Runs on to the scenario's end. Give `par` if the shift has been worked at par already."""
    if shift.scenario.duration is not None:
        shift.advance_to(shift.end)

    @cache
    def par_runs() -> Runs:
        return runs_in((par or _worked_at_par(shift)).events, shift.scenario.services)

    mark = shift.referee.mark(shift.events, par_runs)
    began = 0
    if shift.lesson and shift.lesson.task_began:
        began = shift.lesson.task_began.t
        mark = _on_the_task(mark, began, shift.scenario.pass_mark)
    return Result(shift.events.digest(), shift.now, mark, shift.referee.faults.listed(), began)


def needs_par(shift: Shift) -> bool:
    """Whether the mark of a shift that has run to its end depends on the par."""
    asked = []

    def note() -> Runs:
        asked.append(True)
        return runs_in(shift.events, shift.scenario.services)

    shift.referee.mark(shift.events, cache(note))
    return bool(asked)


def _on_the_task(mark: Mark, began: int, pass_mark: int) -> Mark:
    """What came before it was done on the lesson's word, which also teaches him to try a lever."""
    findings = [it for it in mark.findings if it.t >= began and it.rule != "lever_forced"]
    score = max(100 - sum(it.points for it in findings), 0)
    is_safe = all(it.severity != "dangerous" for it in findings)
    return Mark(score, is_safe and score >= pass_mark, findings)


def _worked_at_par(shift: Shift) -> Shift:
    """Whatever an instructor did in the shift, he does again at the same times."""
    scenario = shift.scenario
    given = [
        Cue(it.command, it.t) for it in shift.journal if isinstance(it.command, InstructorCommand)
    ]
    par = worked(replace(scenario, cues=(*scenario.cues, *given)), shift.seed)
    par.advance_to(par.end)
    return par
