"""The sparring candidates work a scenario, to see whether it tells good work from bad."""

from collections.abc import Iterator
from typing import NamedTuple

from app.reports.result import verdict
from app.training.bouts import Bout, spar
from app.training.referee.result import Mark
from app.training.scenario import Scenario
from app.training.sparring import SHOULD_PASS, Candidate
from app.training.times import clock_face
from app.training.work import Work, as_part
from interlocking.wording import Text, sentence, tr

MOST_FINDINGS_SHOWN = 3  # of a candidate who is meant to fail
DESCRIPTIONS = {
    Candidate.GOOD: Text("The built-in Dirigente"),
    Candidate.SLOW: Text("A slow but correct candidate"),
    Candidate.RECKLESS: Text("One who uses keys without checking"),
    Candidate.SLEEPER: Text("One who sleeps through the first train"),
    Candidate.WAITER: Text("One who only waits for repairs"),
    Candidate.RITUALIST: Text("One who performs every ritual"),
}


class Trial(NamedTuple):
    """Each candidate's mark."""

    scenario: Scenario
    marks: dict[Candidate, Mark]

    def headline(self) -> str:
        return (
            tr("It can be passed") if self.marks[Candidate.GOOD].passed else tr("It was not passed")
        )

    def account(self) -> str:
        marks = [f"{DESCRIPTIONS[it]}. {verdict(mark)}." for it, mark in self.marks.items()]
        parts = (marks, list(self._advice()), *map(self._findings, self.marks))
        return "\n\n".join("\n".join(lines) for lines in parts if lines)

    def _advice(self) -> Iterator[str]:
        passed = {it for it, mark in self.marks.items() if mark.passed}
        if not passed.issuperset(SHOULD_PASS):
            yield tr("It may need a later end, a quicker repair, or more time between trains.")
        if not self.scenario.has_faults:
            return
        if Candidate.RECKLESS in passed:
            yield tr("None of its faults calls for a check on the ground.")
        if Candidate.WAITER in passed:
            yield tr("Waiting passes: the repair is too quick, or no fault holds a train for long.")

    def _findings(self, candidate: Candidate) -> list[str]:
        findings = self.marks[candidate].findings
        shown = findings if candidate in SHOULD_PASS else findings[:MOST_FINDINGS_SHOWN]
        lines = [f"{clock_face(self.scenario.start + it.t)}  {sentence(it.text)}" for it in shown]
        more = ["…"] if len(shown) < len(findings) else []
        return [f"{DESCRIPTIONS[candidate]}:", *lines, *more] if lines else []


def try_out(scenario: Scenario) -> Work[Trial]:
    bouts: dict[Candidate, Bout] = {}
    for done, candidate in enumerate(Candidate):
        work = spar(scenario, candidate, bouts.get(Candidate.GOOD))
        bouts[candidate] = yield from as_part(
            work, done / len(Candidate), (done + 1) / len(Candidate)
        )
    return Trial(scenario, {it: bout.result.mark for it, bout in bouts.items()})
