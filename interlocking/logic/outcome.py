"""Whether a command was carried out, and if not, why."""

from typing import NamedTuple

from interlocking.logic.explain import Cause
from interlocking.logic.guards import Rule
from interlocking.vocabulary.fact import Fact
from interlocking.wording import Text


class Outcome(NamedTuple):
    """The answer to a command."""

    ok: bool
    why: tuple[Cause, ...] = ()

    @property
    def held_by(self) -> set[str]:
        """The levers that stand directly in the way."""
        return {mark.id for cause in self.why for mark in cause.marks if mark.kind == "lever"}


DONE = Outcome(ok=True)


def refused(rule: Rule, text: Text, *marks: Fact) -> Outcome:
    return Outcome(ok=False, why=(Cause(rule, text, marks),))
