"""What goes out of the railway: events, and the outcome of each command."""

from collections.abc import Mapping
from typing import NamedTuple

from interlocking.logic.explain import Cause
from interlocking.logic.guards import Fact, Rule
from interlocking.wording import Text


class Event(NamedTuple):
    """Something that happened. It holds no words, so that it is the same in every language."""

    t: int
    kind: str
    id: str
    data: Mapping[str, str]


class Outcome(NamedTuple):
    ok: bool
    why: tuple[Cause, ...] = ()

    @property
    def held_by(self) -> set[str]:
        """The levers that stand directly in the way."""
        return {mark.id for cause in self.why for mark in cause.marks if mark.kind == "lever"}


DONE = Outcome(ok=True)


def refused(rule: Rule, text: Text, *marks: Fact) -> Outcome:
    return Outcome(ok=False, why=(Cause(rule, text, marks),))
