"""What to tell the Dirigente about the command that he has just given."""

from typing import NamedTuple

from app.training.post import Post
from interlocking.model import (
    AUTO,
    Cause,
    Guard,
    Outcome,
    Route,
    all_of,
    chosen,
    facts,
    flatten,
    levers_wanted,
    rules,
)
from interlocking.terms import Fact, LeverId, Position, Side, Stage
from interlocking.wording import Text, sentence, tr


class Reason(NamedTuple):
    """Why something did not happen."""

    lead: Text | None  # what did not happen
    causes: tuple[Cause, ...]
    subject: Side | Route | None = None  # what "show me why" should open on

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


def conditions_of(post: Post, subject: Side | Route) -> tuple[Guard, Fact | None]:
    """What a lever needs to get to a position, or a signal to clear; and the lever that asks."""
    frame = post.indications.frame
    if isinstance(subject, Route):
        return frame.conditions[subject], None
    device, asker = frame.levers[subject.lever].device, facts.lever(subject.lever)
    way = device.table.way(post.indications.readings.state[asker], subject.position)
    rows = [row for index, row in enumerate(way) if row.trigger != AUTO or not index]
    return all_of([*map(device.guard, rows), frame.takes_effect(subject)]), asker


def lever_reason(post: Post, aim: Side, outcome: Outcome) -> Reason | None:
    """Where the shift permits no reasons, it says only what did not happen."""
    (state, showing), frame = post.indications.readings, post.indications.frame
    lever, explainer = aim.lever, post.explainer()
    position = state.get(facts.lever(lever)) or Position.N
    if not outcome.ok and position.is_notch:
        lead = Text("lever {lever} stops at the waiting notch", lever=lever)
        return Reason(lead, outcome.why, aim)
    if not outcome.ok:
        return Reason(Text("lever {lever} will not move", lever=lever), outcome.why, aim)
    levers = frame.station.levers
    if levers.by_id[lever].is_turned:
        return _turned_reason(post, aim)
    for route in levers.by_id[lever].sides.get(position, ()):
        is_its_signal = levers.signal_side[route] == aim and chosen(frame.station, route).holds(
            state
        )
        if is_its_signal and showing[route.entry.id].route is not route:
            causes = explainer.causes(frame.conditions[route]) if explainer else ()
            # With a circuit dark, to put the lever back would not help.
            causes = tuple(it for it in causes if it.rule is not rules.SPENT) or causes
            return Reason(
                Text("signal {signal} stays at danger", signal=route.entry.id), causes, route
            )
    return None


def _turned_reason(post: Post, aim: Side) -> Reason | None:
    """A turned lever is never refused, but may do nothing. Points that are running are no fault."""
    (state, showing), frame = post.indications.readings, post.indications.frame
    lever, explainer = frame.station.levers.by_id[aim.lever], post.explainer()
    if aim.position is lever.rest:
        return None
    route = next(iter(lever.sides.get(aim.position, ())), None)
    if (
        state[facts.stage(route)] == Stage.AT_REST
        if route
        else state[lever.drive].stop is not aim.position
    ):
        causes = explainer.causes(frame.takes_effect(aim)) if explainer else ()
        return Reason(Text("lever {lever} has no effect", lever=lever.id), causes, aim)
    if route is None or showing[route.entry.id].route is route:
        return None
    drives = (state[facts.drive(it.lever)] for _, it in levers_wanted(route, frame.station.levers))
    if state[facts.stage(route)] == Stage.PATH_LOCKED and any(it.is_mid_stroke for it in drives):
        return None
    causes = explainer.causes(frame.conditions[route]) if explainer else ()
    return Reason(Text("signal {signal} stays at danger", signal=route.entry.id), causes, route)


def trapped_reason(post: Post, lever: LeverId) -> Reason:
    explainer = post.explainer()
    aim = post.indications.readings.state[facts.lever(lever)].stop
    lead = Text("lever {lever} is trapped in mid-stroke", lever=lever)
    return Reason(lead, explainer.why_lever_waits(lever) if explainer else (), Side(lever, aim))
