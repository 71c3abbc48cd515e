"""What comes of a shift. Each part carries its own words, so that a record can keep it whole."""

from collections.abc import Iterable
from typing import NamedTuple

from app.training.marking_rules import RULES, SKILLS, RuleId, Severity, Skill
from interlocking.terms import Fault
from interlocking.wording import Phrase


class Finding(NamedTuple):
    """Something that the referee found fault with."""

    t: int
    rule: str  # of the edition that gave it
    severity: Severity
    skill: Skill
    points: int
    text: Phrase
    remedy: Phrase
    source: Phrase


def finding_under(name: RuleId, t: int, points: int, text: Phrase | None = None) -> Finding:
    """With no text of its own, it takes the rule's title."""
    rule = RULES[name]
    words = text or rule.title
    return Finding(t, name, rule.severity, rule.skill, points, words, rule.remedy, rule.source)


class Mark(NamedTuple):
    """A score out of 100, and the findings in order of time."""

    score: int
    passed: bool
    findings: list[Finding]

    def points_lost(self) -> dict[Skill, int]:
        return {
            skill: sum(it.points for it in self.findings if it.skill == skill) for skill in SKILLS
        }

    def scores_in(self, skills: Iterable[Skill]) -> dict[Skill, int]:
        """For each of these skills, 100 less the points lost under it."""
        lost = self.points_lost()
        return {skill: max(100 - lost[skill], 0) for skill in skills}

    def worst_first(self) -> list[Finding]:
        """An accident, then whatever else was dangerous, then by the points lost."""
        return sorted(
            self.findings,
            key=lambda it: (it.rule != "accident", it.severity != "dangerous", -it.points, it.t),
        )


class WhatWasWrong(NamedTuple):
    """A fault of the shift, from when it began."""

    t: int
    fault: Fault
    was_met: bool  # it came in the trainee's way


class Result(NamedTuple):
    """A shift's mark, with a hash of its events and what was really wrong."""

    digest: str
    duration: int
    mark: Mark
    faults: list[WhatWasWrong]
    marked_from: int = 0  # a lesson is marked only on its task, which begins then
