"""The built-in Dirigente works a scenario, to see whether it can be passed."""

from collections.abc import Iterator

from app.reports.result import verdict
from app.training.demonstration import steps_of
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.times import clock_face
from interlocking.wording import sentence, tr


class Trial:
    """One working of a scenario, which can be advanced a few moves at a time."""

    def __init__(self, scenario: Scenario) -> None:
        self._shift = Shift(scenario)

    def work(self) -> Iterator[float]:
        """Yields the share of the shift that has gone, so that a window need not wait."""
        for command, _ in steps_of(self._shift):
            self._shift.run(command)
            yield self._shift.now / max(self._shift.end, 1)

    def outcome(self) -> tuple[str, str]:
        """A headline, and the findings."""
        mark, start = self._shift.finish().mark, self._shift.scenario.start
        lines = [tr("The built-in Dirigente has worked it. {verdict}.", verdict=verdict(mark))]
        lines += [f"{clock_face(start + it.t)}  {sentence(it.text)}" for it in mark.findings]
        if mark.passed:
            return tr("It can be passed"), "\n".join(lines)
        advice = tr("It may need a later end, a quicker repair, or more time between trains.")
        return tr("It was not passed"), "\n".join([*lines, advice])
