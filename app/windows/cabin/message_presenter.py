"""Decides what the message bar says, and what is blamed."""

from collections.abc import Iterator

from app.reports.messages import delay_says, meeting_says
from app.reports.reasons import Reason, lever_reason, trapped_reason
from app.reports.standing_refusal import StandingRefusal
from app.training.post import News, Post
from app.windows.cabin.highlights import Highlights
from interlocking.model import Outcome, Route, facts
from interlocking.parameters import SECOND
from interlocking.terms import (
    Command,
    DelayReported,
    Depart,
    Happening,
    HazardArose,
    KeyKind,
    LeverId,
    MeetingMessage,
    MessageSent,
    Mishap,
    MoveLever,
    Position,
    Press,
    Side,
    Status,
    TrainReported,
)
from interlocking.wording import sentence, tr
from widgets.frame import plates
from widgets.message_bar import MessageBar, Tone

OVERDUE = 2 * SECOND  # after which a lever in mid-stroke is said to be trapped


class MessagePresenter:
    """Answers each command, and announces what calls for the Dirigente."""

    def __init__(self, post: Post, bar: MessageBar, highlights: Highlights) -> None:
        self._post, self._bar, self._highlights = post, bar, highlights
        self._station, self._state = post.briefing.station, post.indications.readings.state
        self.subject: Side | Route | None = None  # what "show me why" should open on
        self._refusal: StandingRefusal | None = None
        self._strokes: dict[LeverId, int] = {}  # levers in mid-stroke, and when each should finish
        self._trapped: set[LeverId] = set()
        self._last_lever: LeverId | None = None
        self.say(str(post.briefing.title) or self._station.name, str(post.briefing.briefing))

    def say(self, headline: str, detail: str = "", tone: Tone = "plain") -> None:
        self._refusal = self._last_lever = None
        self._highlights.blame(())
        self._show(headline, detail, tone)

    def _show(self, headline: str, detail: str, tone: Tone, has_more: bool = False) -> None:
        in_words = self._station.names.in_words
        self._bar.say(in_words(headline), in_words(detail), tone, has_more)

    def _refuse(self, reason: Reason, command: Command | None = None) -> None:
        self._refusal, self._last_lever = StandingRefusal(self._post, reason, command), None
        self._show_refusal(reason)

    def _show_refusal(self, reason: Reason) -> None:
        self._highlights.blame(reason.causes)
        if reason.causes:
            self.subject = reason.subject
            self._show(reason.headline, reason.detail, "refusal", reason.subject is not None)
        else:
            self._show(sentence(reason.lead or tr("That cannot be done")), "", "refusal")

    def follow_refusal(self, news: News) -> None:
        if not (refusal := self._refusal):
            return
        before = refusal.reason
        if ending := refusal.follow(news):
            self.say(sentence(ending))
        elif refusal.reason is not before:
            self._show_refusal(refusal.reason)

    def answer(self, command: Command, outcome: Outcome) -> None:
        if isinstance(command, MoveLever):
            self._answer_lever(Side(command.lever, command.position), outcome)
        elif outcome.why or not outcome.ok:
            self._refuse(Reason(None, outcome.why), command)
        elif isinstance(command, Press):
            kind, owner = command.key
            waits = self._state[facts.key(command.key)] == "pressed"
            advice = tr("It serves the lever's next move, within 10 seconds.") if waits else ""
            if kind is KeyKind.TZ:
                advice = self._chiamata_of(LeverId(owner))
            self.say(tr("Key {kind} {owner} pressed.", kind=kind, owner=owner), advice)
        elif isinstance(command, Depart):
            self.say(tr("Train {train} has its departure order.", train=command.train))
        elif command.acts and self._bar.tone != "plain":
            self.say(tr("Done."))

    def _chiamata_of(self, lever: LeverId) -> str:
        signals = (route.entry.id for route in self._station.levers.by_id[lever].routes)
        if lit := next((it for it in signals if self._state.get(facts.call(it)) == "lit"), None):
            return tr(
                "The chiamata of signal {signal} is lit. The signal itself stays red.", signal=lit
            )
        return ""

    def _answer_lever(self, aim: Side, outcome: Outcome) -> None:
        name, position = aim.lever, self._post.notebook.levers.handles[aim.lever]
        if reason := lever_reason(self._post, aim, outcome):
            self._refuse(reason, MoveLever(*aim))
        elif position.is_mid_stroke:
            self._strokes[name] = self._post.now + self._station.levers.by_id[name].stroke_time
            self._trapped.discard(name)
            headline = tr("Lever {lever} waits in mid-stroke for detection.", lever=name)
            self.say(headline, tr("If all is well, it finishes its stroke by itself."))
            self._last_lever = name
        else:
            self._say_position(name, position)

    def _say_position(self, name: LeverId, position: Position) -> None:
        levers = self._station.levers
        lever = levers.by_id[name]
        routes = lever.sides.get(position, ())
        set_routes = (it for it in routes if facts.at(levers.route_side[it]).holds(self._state))
        detail = " ".join(sentence(route.description) for route in set_routes)
        headline = tr("Lever {lever} is at {position}.", lever=name, position=position)
        if lever.frees_a_key and position is Position.R:
            detail = tr("The key is released: the pointsman can now be told to throw the points.")
        detail = detail or sentence(plates.kind_name(lever.kind))
        self.say(headline, " ".join([*self._still_trapped(), detail]))

    def _still_trapped(self) -> Iterator[str]:
        """So that the next move's message does not hide it."""
        for name in sorted(self._trapped):
            if self._state[facts.lever(name)].is_mid_stroke:
                yield tr("Lever {lever} is still trapped in mid-stroke.", lever=name)

    def follow_strokes(self) -> None:
        for name, due in list(self._strokes.items()):
            position = self._state[facts.lever(name)]
            if not position.is_mid_stroke:
                del self._strokes[name]
                if name == self._last_lever:
                    self._say_position(name, position)
            elif self._post.now > due + OVERDUE:
                del self._strokes[name]
                self._trapped.add(name)
                self._refuse(trapped_reason(self._post, name))

    def announce(self, happening: Happening) -> None:
        match happening:
            case Mishap() | HazardArose():
                self.say(tr("Danger!"), sentence(happening.text), "danger")
            case MessageSent(words):
                self.say(tr("A message for you"), words)
            case MeetingMessage("neighbour"):
                self.say(tr("A message for you"), sentence(meeting_says(self._station, happening)))
            case DelayReported("neighbour") if self._post.briefing.meetings:
                self.say(tr("A message for you"), sentence(delay_says(self._station, happening)))
            case TrainReported(_, Status.DEPARTED | Status.READY) if self._post.all_trains_worked:
                advice = tr("Put the levers back, see to faults and seals, and end the shift.")
                if self._post.lesson():
                    advice = tr("When all is in order, press Finish in the green strip.")
                self.say(tr("Every train has been worked."), advice, "good")
