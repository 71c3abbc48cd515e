"""Tells the pupil's own commands from those that a lesson's steps asked for."""

from collections.abc import Iterable, Sequence
from itertools import dropwhile
from typing import Protocol, TypeVar

from app.training.lessons.moves import leads_to
from app.training.lessons.steps import Act, LessonStep
from interlocking.terms import Command


class _Timed(Protocol):
    """A command, with the time at which it was given."""

    @property
    def t(self) -> int: ...

    @property
    def command(self) -> Command: ...


Given = TypeVar("Given", bound=_Timed)


def own_work(commands: Iterable[Given], steps: Sequence[LessonStep], began: int) -> list[Given]:
    """Those of the task that `began` then. The steps' last moves fall on that same instant."""
    asked = [it.command for step in steps for it in step.parts if isinstance(it, Act)]

    def is_guided(given: Given) -> bool:
        is_asked = given.t == began > 0 and any(leads_to(given.command, it) for it in asked)
        return is_asked or given.t < began

    return list(dropwhile(is_guided, commands))
