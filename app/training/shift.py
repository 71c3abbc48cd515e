"""A shift: one scenario and the timed commands given in it. Nothing else decides its events."""

import hashlib
import json
from collections.abc import Callable
from typing import NamedTuple

from app.training import referee
from app.training.commands import Command, Vocabulary, read_command
from app.training.scenario import Scenario
from interlocking.events import DONE, Event, Outcome, refused
from interlocking.frame import rules
from interlocking.railway import Railway
from interlocking.wording import Text

# What a Dirigente would look up for.
_NOTICEABLE = ("train", "circuit", "signal", "lever", "barrier", "bell", "violation")
FOREVER = 2**62


class Result(NamedTuple):
    digest: str
    duration: int
    mark: referee.Mark


class Shift:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.railway = Railway(scenario.station)
        self.events: list[Event] = []
        self.listeners: list[Callable[[Event], None]] = []
        self.vocabulary = Vocabulary(
            self.railway.frame, {it.number: None for it in scenario.services}
        )
        self.end = FOREVER if scenario.duration is None else scenario.duration
        self.railway.listeners.append(self._record)
        for service in scenario.services:
            self.railway.traffic.add(service)
        self._catch_up()

    @property
    def now(self) -> int:
        return self.railway.now

    @property
    def is_over(self) -> bool:
        return self.now >= self.end

    @property
    def all_trains_worked(self) -> bool:
        services = self.scenario.services
        return bool(services) and all(referee.is_worked(self.railway, it.number) for it in services)

    def _record(self, event: Event) -> None:
        self.events.append(event)
        for listener in self.listeners:
            listener(event)

    def _catch_up(self) -> None:
        self.railway.settle()
        self.railway.advance_to(self.now)

    def do(self, line: str) -> Outcome:
        return self.run(read_command(line, self.vocabulary))

    def run(self, command: Command) -> Outcome:
        if not command.acts:
            return command.action(self)
        if self.is_over:
            return refused(rules.NO_EFFECT, Text("the shift is over"))
        self._record(Event(self.now, "command", command.text, {}))
        outcome = command.action(self)
        self._catch_up()
        if not outcome.ok:
            codes = " ".join(cause.rule.code for cause in outcome.why)
            self._record(Event(self.now, "refused", command.text, {"why": codes}))
        return outcome

    def advance_to(self, time: int) -> None:
        self.railway.advance_to(min(time, self.end))

    def skip_to_next_event(self) -> Outcome:
        seen = len(self.events)
        while self.railway.step(self.end):
            if any(event.kind in _NOTICEABLE for event in self.events[seen:]):
                self.advance_to(self.now)
                return DONE
            seen = len(self.events)
        return refused(rules.NO_EFFECT, Text("nothing more will happen until you act"))

    def finish(self) -> Result:
        """Run on to the scenario's end, and mark the shift."""
        if self.scenario.duration is not None:
            self.advance_to(self.end)
        digest = hashlib.sha256(json.dumps(self.events, sort_keys=True).encode()).hexdigest()
        return Result(digest, self.now, referee.mark(self.scenario, self.railway, self.events))
