"""Decides what the message bar says, and what is blamed."""

from app.reports.reasons import Reason, lever_reason, trapped_reason
from app.training.commands import Command
from app.training.shift import Shift
from app.windows.cabin.highlights import Highlights
from interlocking import parameters
from interlocking.apparatus import facts
from interlocking.apparatus.ace.levers import Side
from interlocking.events import Outcome
from interlocking.wording import sentence, tr
from widgets.frame import plates
from widgets.message_bar import MessageBar

_STROKE_TIMES = {"points": parameters.POINT_THROW_TIME, "barriers": parameters.BARRIER_TIME}


class MessagePresenter:
    def __init__(
        self, shift: Shift, bar: MessageBar, highlights: Highlights, explains: bool
    ) -> None:
        self._explains = explains
        self.subject: tuple[str, str] | None = None  # what "show me why" should open on
        self._shift, self._bar, self._highlights = shift, bar, highlights
        self._railway = shift.railway
        self.reason: Reason | None = None
        self._strokes: dict[str, int] = {}  # levers in mid-stroke, and when each should finish
        self._last_lever = ""
        scenario = shift.scenario
        self.say(str(scenario.title) or scenario.station.name, str(scenario.briefing))

    def say(self, headline: str, detail: str = "", tone: str = "plain") -> None:
        self.reason, self._last_lever = None, ""
        self._highlights.blame(())
        self._bar.say(headline, detail, tone)

    def _refuse(self, reason: Reason) -> None:
        if not self._explains:
            self.say(sentence(reason.lead or tr("That cannot be done")), tone="refusal")
            return
        self.reason, self._last_lever = reason, ""
        self._highlights.blame(reason.causes)
        self.subject = reason.subject
        self._bar.say(
            reason.headline, reason.detail, "refusal", has_more=reason.subject is not None
        )

    def answer(self, command: Command, outcome: Outcome) -> None:
        if command.verb == "lever":
            self._answer_lever(*command.text.split()[1:], outcome=outcome)
        elif outcome.why:
            self._refuse(Reason(None, outcome.why))
        elif command.verb == "key":
            _, kind, owner = command.text.split()
            waits = self._railway.state[facts.key(kind, owner)] == "pressed"
            advice = tr("It serves the lever's next move, within 10 seconds.") if waits else ""
            self.say(tr("Key {kind} {owner} pressed.", kind=kind, owner=owner), advice)
        elif command.acts and self._bar.tone != "plain":
            self.say(tr("Done."))

    def _answer_lever(self, name: str, aim: str, *, outcome: Outcome) -> None:
        if reason := lever_reason(self._railway, Side(name, aim), outcome):
            self._refuse(reason)
            return
        lever = self._railway.station.levers.by_id[name]
        position = self._railway.state.get(facts.lever(name), "N")
        if position.startswith("mid"):
            self._strokes[name] = self._shift.now + _STROKE_TIMES[lever.kind]
            headline = tr("Lever {lever} waits in mid-stroke for detection.", lever=name)
            self.say(headline, tr("It will finish its stroke by itself."))
            self._last_lever = name
        else:
            self._say_position(name, position)

    def _say_position(self, name: str, position: str) -> None:
        station = self._railway.station
        lever = station.levers.by_id[name]
        set_routes = (it for it in lever.sides.get(position, ()) if self._is_set(it.id))
        detail = " ".join(sentence(route.description) for route in set_routes)
        headline = tr("Lever {lever} is at {position}.", lever=name, position=position)
        self.say(headline, detail or sentence(plates.kind_name(lever.kind)))

    def _is_set(self, route: str) -> bool:
        station = self._railway.station
        return facts.at(station.levers.route_side[station.routes[route]]).holds(self._railway.state)

    def follow_strokes(self) -> None:
        for name, due in list(self._strokes.items()):
            position = self._railway.state[facts.lever(name)]
            if not position.startswith("mid"):
                del self._strokes[name]
                if name == self._last_lever:
                    self._say_position(name, position)
            elif self._shift.now > due + 2 * parameters.SECOND:
                del self._strokes[name]
                if reason := trapped_reason(self._railway, name):
                    self._refuse(reason)
