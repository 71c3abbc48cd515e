"""Watches each command as it is given, and marks the shift at its end."""

from collections.abc import Iterator

from app.training.event_log import EventLog
from app.training.marking_rules import RULES, Breach, RuleId
from app.training.notebook import Notebook
from app.training.referee import keys
from app.training.referee.faults_met import FaultsMet
from app.training.referee.orders import devices_unsafe, insecurities, trains_relying_on
from app.training.referee.result import Mark, finding_under
from app.training.referee.review import Review
from app.training.scenario import Scenario
from interlocking.model import Outcome, facts
from interlocking.terms import (
    Command,
    Depart,
    EndId,
    GiveOrder,
    HazardArose,
    Key,
    KeyKind,
    LeverId,
    LineCall,
    Mishap,
    MoveLever,
    PassedLowAtStop,
    Phone,
    Position,
    Press,
    SignalId,
    TrainId,
    Unseal,
    WrittenOrder,
)
from interlocking.truth import Railway
from interlocking.wording import Text

FREE_REFUSALS = 2  # anyone may try a locked lever now and then
MOST_REFUSALS_COUNTED = 10


class Referee:
    def __init__(self, scenario: Scenario, railway: Railway, notebook: Notebook) -> None:
        self._scenario, self._railway, self._notebook = scenario, railway, notebook
        self._findings: list[Breach] = []
        self._unused_seals: list[tuple[Key, int]] = []
        self._unreported_seals: dict[Key, int] = {}
        self.faults = FaultsMet(railway, notebook)
        self._refusals = 0
        self._pending: list[Breach] = []
        self._key_is_of_use = False
        self._lever_was: Position | None = None

    def look(self) -> None:
        self.faults.look()

    def before(self, command: Command) -> None:
        """Judge a command by the state that it meets. It counts only if it is carried out."""
        self._pending = [Breach(self._railway.now, *it) for it in self._objections(command)]
        self._key_is_of_use = isinstance(command, Press) and keys.is_of_use(
            self._railway, command.key
        )
        if isinstance(command, MoveLever):
            self._lever_was = self._notebook.levers.positions[command.lever]

    def after(self, command: Command, outcome: Outcome) -> None:
        now = self._railway.now
        if outcome.ok:
            self._findings += self._pending
        elif isinstance(command, MoveLever):
            self._after_refusal(command.lever)
        if outcome.ok and isinstance(command, Unseal):
            self._unused_seals.append((command.key, now))
            self._unreported_seals[command.key] = now
        elif outcome.ok and isinstance(command, Press) and self._key_is_of_use:
            self._unused_seals = [it for it in self._unused_seals if it[0] != command.key]
        if self._notebook.ground.with_maintainer:
            self._unreported_seals.clear()

    def _after_refusal(self, lever: LeverId) -> None:
        if self._notebook.levers.positions[lever] != self._lever_was:  # as far as its notch
            self._findings += [it for it in self._pending if it.rule == "signal_thrown_back"]
            return
        self._refusals += 1
        if 0 < self._refusals - FREE_REFUSALS <= MOST_REFUSALS_COUNTED:
            text = Text("lever {lever} was tried while it was locked", lever=lever)
            self._findings.append(Breach(self._railway.now, "lever_forced", text))

    def _objections(self, command: Command) -> Iterator[tuple[RuleId, Text]]:
        railway, notebook = self._railway, self._notebook
        match command:
            case Press(Key(KeyKind.TZ, place)):
                lever = LeverId(place)
                routes = railway.station.levers.by_id[lever].sides.get(
                    notebook.levers.positions[lever], ()
                )
                for route in routes[:1]:
                    yield from self._order(None, WrittenOrder(route.entry.id, at_sight=True))
            case Press(Key(kind, owner) as key):
                if missed := list(keys.checks_missed(railway, notebook, key)):
                    text = Text(
                        "{kind} {owner} was pressed, but {missed}",
                        kind=kind,
                        owner=owner,
                        missed=missed,
                    )
                    yield "key_without_check", text
            case Unseal(Key(kind, owner), ""):
                yield (
                    "paperwork",
                    Text(
                        "no reason was entered for the seal of {kind} {owner}",
                        kind=kind,
                        owner=owner,
                    ),
                )
            case GiveOrder(train, order) if order.signal:
                yield from self._order(train, order)
            case Depart(train):
                yield from self._on_after_overrun(train)
            case MoveLever(lever, position):
                yield from self._thrown_back(lever, position)
                yield from self._unlocked(lever, position)
            case Phone(end, LineCall.ARRIVED | LineCall.GRANT, named):
                yield from self._false_report(end, [named] if named else [])

    def _false_report(self, end: EndId, trains: list[TrainId]) -> Iterator[tuple[RuleId, Text]]:
        traffic = self._railway.traffic
        if there := next(iter(traffic.neighbours[end].section.trains), None):
            text = Text("the line was given up with train {train} still on it", train=there.name)
            yield "false_report", text
        for name in trains:
            if name in traffic.trains and keys.lost_tail(self._railway, traffic.trains[name]):
                yield (
                    "false_report",
                    Text("train {train} was reported in without its tail", train=name),
                )

    def _unlocked(self, lever: LeverId, position: Position) -> Iterator[tuple[RuleId, Text]]:
        """The frame does not know of a train sent past a signal at danger, so it cannot refuse."""
        railway, levers = self._railway, self._railway.station.levers
        for route in dict.fromkeys(levers.by_id[lever].routes):
            side = levers.route_side[route]
            is_put_back = side.lever == lever and position.stop is not side.position
            if is_put_back and facts.out(side).holds(railway.state):
                for train in trains_relying_on(railway, self._notebook, route):
                    names = {"route": route.id, "train": train.name}
                    text = Text("route {route} was unlocked ahead of train {train}", **names)
                    yield "unsecured_order", text

    def _order(self, train: TrainId | None, order: WrittenOrder) -> Iterator[tuple[RuleId, Text]]:
        if missed := list(insecurities(self._railway, self._notebook, train, order)):
            text = Text(
                "a train was sent past signal {signal}, but {missed}",
                signal=order.signal,
                missed=missed,
            )
            yield "unsecured_order", text

    def _on_after_overrun(self, name: TrainId) -> Iterator[tuple[RuleId, Text]]:
        train = self._railway.traffic.trains.get(name)
        for passing in (
            self._notebook.trains.passings.get(name, [])[-1:]
            if train and train.driver.has_overrun
            else ()
        ):
            if missed := list(devices_unsafe(self._railway, self._notebook, passing.route)):
                yield (
                    "unsecured_order",
                    Text("train {train} was sent on, but {missed}", train=name, missed=missed),
                )

    def _signals_dropped(self, lever: LeverId, position: Position) -> Iterator[SignalId]:
        levers, state = self._railway.station.levers, self._railway.state
        for route in dict.fromkeys(levers.by_id[lever].routes):
            side = levers.signal_side[route]
            is_put_back = side.lever == lever and side.position != position
            if is_put_back and route.is_for_trains and state[facts.clearance(route)] == "clear":
                yield route.entry.id

    def _thrown_back(self, lever: LeverId, position: Position) -> Iterator[tuple[RuleId, Text]]:
        for signal in self._signals_dropped(lever, position):
            for train in self._railway.traffic.about.values():
                if train.is_moving and keys.is_coming_to(train, signal):
                    text = Text(
                        "signal {signal} was thrown back in the face of train {train}",
                        signal=signal,
                        train=train.name,
                    )
                    yield "signal_thrown_back", text

    def _from_events(self, events: EventLog) -> Iterator[Breach]:
        # Where the frame clears them, putting back a released lever rightly drops them.
        lows_are_his = not self._railway.station.plan.options.frame.arrivals_clear_low_signals
        for time, happening in events:
            match happening:
                case Mishap(kind):
                    rule: RuleId = "accident" if kind.is_an_accident else "unsafe_state"
                    yield Breach(time, rule, happening.text)
                case HazardArose(text=text):
                    yield Breach(time, "unsafe_state", text)
                case PassedLowAtStop(train, signal) if lows_are_his:
                    text = Text(
                        "low signal {signal} was left at stop for train {train}",
                        signal=signal,
                        train=train,
                    )
                    yield Breach(time, "low_signal_at_stop", text)

    def _seals(self) -> Iterator[Breach]:
        for name, time in self._unused_seals:
            text = Text("the seal of {key} was broken for nothing", key=name)
            yield Breach(time, "needless_seal", text)
        for name, time in self._unreported_seals.items():
            yield Breach(time, "paperwork", Text("nobody was called to reseal {key}", key=name))

    def mark(self, events: EventLog) -> Mark:
        review = Review(self._scenario, self._railway, events)
        found = [*self._findings, *self._from_events(events), *self._seals(), *review.findings()]
        weights = self._scenario.weights
        findings = [
            finding_under(it.rule, it.t, weights.get(it.rule, RULES[it.rule].points), it.text)
            for it in sorted(found, key=lambda it: it.t)
        ]
        score = max(100 - sum(it.points for it in findings), 0)
        is_safe = all(it.severity != "dangerous" for it in findings)
        return Mark(score, is_safe and score >= self._scenario.pass_mark, findings)
