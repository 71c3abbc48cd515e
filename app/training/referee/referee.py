"""Watches each command as it is given, and marks the shift at its end."""

from collections.abc import Iterator

from app.training.notebook import Notebook
from app.training.referee import keys
from app.training.referee.orders import devices_unsafe, insecurities, trains_relying_on
from app.training.referee.review import Review
from app.training.referee.rules import RULES, Finding, Mark
from app.training.scenario import Scenario
from interlocking.apparatus import facts
from interlocking.events import Event, Outcome
from interlocking.field.driver_lookahead import WrittenOrder
from interlocking.railway import Railway
from interlocking.wording import Text

ACCIDENTS = ("derailment", "run_through", "collision", "crossing_open")
FREE_REFUSALS = 2  # anyone may try a locked lever now and then
MOST_REFUSALS_COUNTED = 10


def violation_text(railway: Railway, event: Event) -> Text:
    if "subject" in event.data:
        return railway.hazards[event.id, event.data["subject"]].text
    who = event.data["train"]
    name = Text("train {train}", train=who) if who in railway.traffic.trains else Text("a wagon")
    names = {"who": name, "place": event.data["place"]}
    return {
        "derailment": Text("{who} has been derailed on points {place}", **names),
        "run_through": Text("{who} has run through points {place}", **names),
        "section_shared": Text("{who} has entered the line to {place} with a train in it", **names),
        "collision": Text("{who} has collided at {place}", **names),
        "crossing_open": Text("{who} has crossed P.L. {place} with the barriers open", **names),
    }[event.id]


class Referee:
    def __init__(self, scenario: Scenario, railway: Railway, notebook: Notebook) -> None:
        self._scenario, self._railway, self._notebook = scenario, railway, notebook
        self._findings: list[Finding] = []
        self._unused_seals: dict[str, int] = {}
        self._unreported_seals: dict[str, int] = {}
        self._refusals = 0
        self._pending: list[Finding] = []
        self._key_is_of_use = False
        self._lever_was = ""

    def before(self, line: str) -> None:
        """Judge a command by the state that it meets. It counts only if it is carried out."""
        words = line.split()
        self._pending = [Finding(self._railway.now, *it) for it in self._objections(words)]
        self._key_is_of_use = words[0] == "key" and keys.is_of_use(self._railway, *words[1:])
        self._lever_was = self._notebook.levers.get(words[1], "") if words[0] == "lever" else ""

    def after(self, line: str, outcome: Outcome) -> None:
        verb, *words = line.split()
        now, key = self._railway.now, " ".join(words[:2])
        has_moved = verb == "lever" and self._notebook.levers[words[0]] != self._lever_was
        if outcome.ok:
            self._findings += self._pending
        elif has_moved:  # only as far as its notch, which keeps the route locked
            self._findings += [it for it in self._pending if it.rule == "signal_thrown_back"]
        elif verb == "lever":
            self._refusals += 1
            if 0 < self._refusals - FREE_REFUSALS <= MOST_REFUSALS_COUNTED:
                text = Text("lever {lever} was tried while it was locked", lever=words[0])
                self._findings.append(Finding(now, "lever_forced", text))
        if outcome.ok and verb == "unseal":
            self._unused_seals[f"{key} {now}"] = self._unreported_seals[key] = now
        elif outcome.ok and self._key_is_of_use:
            self._unused_seals = {
                k: t for k, t in self._unused_seals.items() if not k.startswith(f"{key} ")
            }
        if self._notebook.with_maintainer:
            self._unreported_seals.clear()

    def _objections(self, words: list[str]) -> Iterator[tuple[str, Text]]:
        railway, notebook = self._railway, self._notebook
        match words:
            case ["key", "Tz", lever]:
                routes = railway.station.levers.by_id[lever].sides.get(notebook.levers[lever], ())
                for route in routes[:1]:
                    yield from self._order(None, WrittenOrder(route.entry.id, at_sight=True))
            case ["key", kind, owner]:
                if missed := list(keys.checks_missed(railway, notebook, kind, owner)):
                    text = Text(
                        "{kind} {owner} was pressed, but {missed}",
                        kind=kind,
                        owner=owner,
                        missed=missed,
                    )
                    yield "key_without_check", text
            case ["unseal", kind, owner]:
                yield (
                    "paperwork",
                    Text(
                        "no reason was entered for the seal of {kind} {owner}",
                        kind=kind,
                        owner=owner,
                    ),
                )
            case ["m40", train, *clauses] if "pass" in clauses:
                yield from self._order(train, WrittenOrder.from_words(clauses))
            case ["depart", train]:
                yield from self._on_after_overrun(train)
            case ["lever", lever, position]:
                yield from self._thrown_back(lever, position)
                yield from self._unlocked(lever, position)
            case ["phone", end, "arrived" | "grant", *trains]:
                yield from self._false_report(end, trains)

    def _false_report(self, end: str, trains: list[str]) -> Iterator[tuple[str, Text]]:
        traffic = self._railway.traffic
        if there := next(iter(traffic.lines[end].in_section), None):
            text = Text("the line was given up with train {train} still on it", train=there.name)
            yield "false_report", text
        for name in trains:
            if name in traffic.trains and keys.lost_tail(self._railway, traffic.trains[name]):
                yield (
                    "false_report",
                    Text("train {train} was reported in without its tail", train=name),
                )

    def _unlocked(self, lever: str, position: str) -> Iterator[tuple[str, Text]]:
        """The frame does not know of a train sent past a signal at danger, so it cannot refuse."""
        railway, levers = self._railway, self._railway.station.levers
        for route in dict.fromkeys(levers.by_id[lever].routes):
            side = levers.route_side[route]
            is_put_back = side.lever == lever and not position.endswith(side.position)
            if is_put_back and facts.out(side).holds(railway.state):
                for train in trains_relying_on(railway, self._notebook, route):
                    names = {"route": route.id, "train": train.name}
                    text = Text("route {route} was unlocked ahead of train {train}", **names)
                    yield "unsecured_order", text

    def _order(self, train: str | None, order: WrittenOrder) -> Iterator[tuple[str, Text]]:
        if missed := list(insecurities(self._railway, self._notebook, train, order)):
            text = Text(
                "a train was sent past signal {signal}, but {missed}",
                signal=order.signal,
                missed=missed,
            )
            yield "unsecured_order", text

    def _on_after_overrun(self, name: str) -> Iterator[tuple[str, Text]]:
        train = self._railway.traffic.trains.get(name)
        for passing in (
            self._notebook.passings.get(name, [])[-1:] if train and train.driver.has_overrun else ()
        ):
            if missed := list(devices_unsafe(self._railway, self._notebook, passing.route)):
                yield (
                    "unsecured_order",
                    Text("train {train} was sent on, but {missed}", train=name, missed=missed),
                )

    def _signals_dropped(self, lever: str, position: str) -> Iterator[str]:
        levers, state = self._railway.station.levers, self._railway.state
        for route in dict.fromkeys(levers.by_id[lever].routes):
            side = levers.signal_side[route]
            is_put_back = side.lever == lever and side.position != position
            if is_put_back and route.is_for_trains and state[facts.clearance(route)] == "clear":
                yield route.entry.id

    def _thrown_back(self, lever: str, position: str) -> Iterator[tuple[str, Text]]:
        for signal in self._signals_dropped(lever, position):
            for train in self._railway.traffic.about.values():
                if train.is_moving and keys.is_coming_to(train, signal):
                    text = Text(
                        "signal {signal} was thrown back in the face of train {train}",
                        signal=signal,
                        train=train.name,
                    )
                    yield "signal_thrown_back", text

    def _from_events(self, events: list[Event]) -> Iterator[Finding]:
        # Where the frame clears them, putting back a released lever rightly drops them.
        lows_are_his = not self._railway.station.plan.options.frame.arrivals_clear_low_signals
        for event in events:
            if event.kind == "violation":
                rule = "accident" if event.id in ACCIDENTS else "unsafe_state"
                yield Finding(event.t, rule, violation_text(self._railway, event))
            elif event.kind == "passed_low_at_stop" and lows_are_his:
                text = Text(
                    "low signal {signal} was left at stop for train {train}",
                    signal=event.data["signal"],
                    train=event.id,
                )
                yield Finding(event.t, "low_signal_at_stop", text)

    def _seals(self) -> Iterator[Finding]:
        for name, time in self._unused_seals.items():
            text = Text("the seal of {key} was broken for nothing", key=name.rpartition(" ")[0])
            yield Finding(time, "needless_seal", text)
        for name, time in self._unreported_seals.items():
            yield Finding(time, "paperwork", Text("nobody was called to reseal {key}", key=name))

    def mark(self, events: list[Event]) -> Mark:
        review = Review(self._scenario, self._railway, events)
        found = [*self._findings, *self._from_events(events), *self._seals(), *review.findings()]
        weights = self._scenario.weights
        findings = [
            it._replace(points=weights.get(it.rule, RULES[it.rule].points))
            for it in sorted(found, key=lambda it: it.t)
        ]
        score = max(100 - sum(it.points for it in findings), 0)
        is_safe = all(it.severity != "dangerous" for it in findings)
        return Mark(score, is_safe and score >= self._scenario.pass_mark, findings)
