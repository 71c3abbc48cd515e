"""What to tell the Dirigente about the command that he has just given."""

from typing import NamedTuple

from interlocking.apparatus import facts
from interlocking.apparatus.ace.levers import Side
from interlocking.apparatus.ace.wire_release import chosen
from interlocking.events import Outcome
from interlocking.logic.explain import Cause, explain, flatten
from interlocking.railway import Railway
from interlocking.wording import Text, sentence, tr


class Reason(NamedTuple):
    lead: Text | None  # what did not happen
    causes: tuple[Cause, ...]
    subject: tuple[str, str] | None = None  # a lever and a position, or "" and a route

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


def lever_reason(railway: Railway, aim: Side, outcome: Outcome) -> Reason | None:
    lever, position = aim.lever, railway.state.get(facts.lever(aim.lever), "N")
    if not outcome.ok:
        if position in ("la", "li"):
            return Reason(
                Text("lever {lever} stops at the waiting notch", lever=lever), outcome.why, aim
            )
        return Reason(Text("lever {lever} will not move", lever=lever), outcome.why, aim)
    station = railway.station
    for route in station.levers.by_id[lever].sides.get(position, ()):
        is_its_signal = station.levers.signal_side[route] == aim and chosen(station, route).holds(
            railway.state
        )
        if is_its_signal and (causes := explain(railway.frame.conditions[route], railway.network)):
            return Reason(
                Text("signal {signal} stays at danger", signal=route.entry.id),
                causes,
                ("", route.id),
            )
    return None


def trapped_reason(railway: Railway, lever: str) -> Reason | None:
    causes, aim = railway.why_lever_waits(lever), railway.state[facts.lever(lever)][-1]
    lead = Text("lever {lever} is trapped in mid-stroke", lever=lever)
    return Reason(lead, causes, (lever, aim)) if causes else None
