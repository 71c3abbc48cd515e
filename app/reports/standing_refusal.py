"""A refusal for as long as it stands: it keeps up with its causes, and ends when they have gone."""

from app.reports.reasons import Reason, conditions_of
from app.training.post import News, Post
from interlocking.model import Route, facts
from interlocking.terms import (
    Command,
    Happening,
    LineMessage,
    MoveLever,
    Phone,
    Side,
    StateChanged,
    TrainCommand,
    TrainReported,
    TurnHandle,
)
from interlocking.wording import Text


class StandingRefusal:
    """Where the shift permits no reasons, it goes only by what the cabin shows."""

    def __init__(self, post: Post, reason: Reason, command: Command | None) -> None:
        """With no `command`, it is of a lever that is trapped in mid-stroke."""
        self._post, self.reason, self._command = post, reason, command
        self._readings = post.indications.readings
        self._is_followed = isinstance(command, MoveLever) and not self._conditions_hold()
        self._is_lamp_dark = self._lamp_is_dark()
        self._is_new = True  # the next news is still that of the command itself

    def _lamp_is_dark(self) -> bool:
        if not isinstance(aim := self.reason.subject, Side):
            return False
        wired = self._post.indications.frame.levers.get(aim.lever)
        has_lamps = wired is not None and wired.magnet is not None
        return has_lamps and self._readings.state[facts.yellow_lamp(aim.lever)] == "dark"

    def _conditions_hold(self) -> bool:
        explainer, subject = self._post.explainer(), self.reason.subject
        if explainer is None or subject is None or self._post.is_over:
            return True
        return explainer.holds(conditions_of(self._post, subject)[0])

    def follow(self, news: News) -> Text | None:
        """Brings `reason` up to date. Once it no longer stands, gives what to say instead."""
        subject, is_new, self._is_new = self.reason.subject, self._is_new, False
        if self._post.is_over:
            return None
        if isinstance(subject, Route):
            if self._readings.showing[subject.entry.id].route is subject:
                return Text("signal {signal} has cleared", signal=subject.entry.id)
        elif isinstance(subject, Side):
            if ending := self._ending_for(subject):
                return ending
        elif not is_new and any(
            self._is_concerned_by(happening) for _, happening in news.happenings
        ):
            return Text("things have changed since: try again if you still need to")
        if self._is_followed and news.changed and not is_new:
            self._explain_again()
        return None

    def _ending_for(self, aim: Side) -> Text | None:
        state, lever = self._readings.state, aim.lever
        if self._command is None:
            position = state[facts.lever(lever)]
            words = Text("lever {lever} has reached {position}", lever=lever, position=position)
            return None if position.is_mid_stroke else words
        if self._is_followed:
            words = Text("lever {lever} is free to move now", lever=lever)
            if self._post.briefing.station.has_aceli:
                words = Text("lever {lever} can now be put back and turned again", lever=lever)
            return words if self._conditions_hold() else None
        was_dark, self._is_lamp_dark = self._is_lamp_dark, self._lamp_is_dark()
        if was_dark and not self._is_lamp_dark:
            return Text("the yellow lamp of lever {lever} has lit", lever=lever)
        return None

    def _explain_again(self) -> None:
        explainer, subject = self._post.explainer(), self.reason.subject
        if (
            explainer
            and subject
            and (causes := explainer.causes(*conditions_of(self._post, subject)))
        ):
            self.reason = self.reason._replace(causes=causes)

    def _is_concerned_by(self, happening: Happening) -> bool:
        match self._command, happening:
            case TrainCommand(train=ordered), TrainReported(train=reported):
                return ordered == reported
            case TurnHandle(end=end) | Phone(end=end), StateChanged(fact=fact):
                return fact.id == end and fact.kind in ("Mr", "Mc", "A1", "A3")
            case TurnHandle(end=end) | Phone(end=end), LineMessage(end=other, speaker="neighbour"):
                return end == other
        return False
