"""What to tell the Dirigente about the command that he has just given."""

from typing import NamedTuple

from interlocking.events import Outcome
from interlocking.frame import facts
from interlocking.logic.explain import Cause, flatten
from interlocking.plan.levers import Side
from interlocking.railway import Railway
from interlocking.wording import Text, sentence, tr


class Reason(NamedTuple):
    lead: Text | None  # what did not happen
    causes: tuple[Cause, ...]

    @property
    def headline(self) -> str:
        first = self.causes[0].text
        return sentence(
            Text("{lead}: {cause}", lead=self.lead, cause=first) if self.lead else first
        )

    @property
    def detail(self) -> str:
        """The other direct causes come before the deeper ones."""
        rest = sorted(list(flatten(self.causes))[1:], key=lambda it: it[0] > 0)
        return " ".join(sentence(cause.text) for _, cause in rest)

    @property
    def in_full(self) -> str:
        lines = [
            f"{'      ' * depth}• {sentence(it.text)}  [{it.rule.source}]"
            for depth, it in flatten(self.causes)
        ]
        if any(cause.because for cause in self.causes):
            lines += ["", tr("An indented line is what stands in the way of the line above it.")]
        return "\n".join(lines)


def lever_reason(railway: Railway, lever: str, outcome: Outcome) -> Reason | None:
    position = railway.state.get(facts.lever(lever), "N")
    if not outcome.ok:
        if position in ("la", "li"):
            return Reason(
                Text("lever {lever} stops at the waiting notch", lever=lever), outcome.why
            )
        return Reason(Text("lever {lever} will not move", lever=lever), outcome.why)
    for route, side in railway.station.levers.signal_side.items():
        if side == Side(lever, position) and railway.showing[route.entry.id].route is None:
            lead = Text("signal {signal} stays at danger", signal=route.entry.id)
            causes = railway.why_at_danger(route.entry.id)
            return Reason(lead, causes) if causes else None
    return None


def trapped_reason(railway: Railway, lever: str) -> Reason | None:
    causes = railway.why_lever_waits(lever)
    return (
        Reason(Text("lever {lever} is trapped in mid-stroke", lever=lever), causes)
        if causes
        else None
    )
