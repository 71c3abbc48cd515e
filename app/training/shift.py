"""A shift: one scenario and the timed commands given in it. Nothing else decides its events."""

import hashlib
import json
from collections.abc import Callable
from typing import NamedTuple

from app.training import referee
from app.training.commands import Command, Vocabulary, read_command
from app.training.scenario import Cue, Scenario
from interlocking.events import DONE, Event, Outcome, refused
from interlocking.frame import rules
from interlocking.railway import Railway
from interlocking.wording import Text

# What a Dirigente would look up for.
_NOTICEABLE = (
    *("train", "panel", "signal", "lever", "barrier", "bell", "violation"),
    *("neighbour", "pointsman", "maintainer", "message"),
)
ACCIDENTS = ("derailment", "run_through", "collision", "crossing_open")
FOREVER = 2**62


class Entry(NamedTuple):
    t: int
    line: str
    by: str


class Result(NamedTuple):
    digest: str
    duration: int
    mark: referee.Mark


class Shift:
    def __init__(self, scenario: Scenario, seed: int = 0) -> None:
        self.scenario, self.seed = scenario, seed
        self.railway = railway = Railway(scenario.station, seed)
        self.events: list[Event] = []
        self.journal: list[Entry] = []
        self.listeners: list[Callable[[Event], None]] = []
        self.vocabulary = Vocabulary(railway.frame, {it.number: None for it in scenario.services})
        self.end = FOREVER if scenario.duration is None else scenario.duration
        self.accident: Event | None = None
        self._cued: list[tuple[Cue, Command]] = []
        railway.listeners.append(self._record)
        railway.traffic.set_assistant(scenario.has_assistant)
        railway.staff.repair_time = scenario.repair_time
        self._set_starting_state()
        for service in scenario.services:
            railway.traffic.add(service)
        for cue in scenario.cues:
            command = read_command(cue.line, self.vocabulary)
            if cue.trigger:
                self._cued.append((cue, command))
            else:
                self._book(cue.time, command)
        self._catch_up()

    def _set_starting_state(self) -> None:
        self.railway.lineside.is_instant = True
        for line in self.scenario.setup:
            read_command(line, self.vocabulary).action(self)
            self._catch_up()
        self.railway.lineside.is_instant = False

    def _book(self, delay: int, command: Command) -> None:
        def give() -> None:
            command.action(self)

        self.railway.clock.after(delay, give, give)

    def rewound(self, time: int) -> "Shift":
        """The same shift as it was at an earlier moment."""
        earlier = Shift(self.scenario, self.seed)
        for entry in self.journal:
            if entry.t < time:
                earlier.advance_to(entry.t)
                earlier.do(entry.line)
        earlier.advance_to(time)
        return earlier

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
        if event.kind == "violation" and event.id in ACCIDENTS and not self.accident:
            self.accident, self.end = event, event.t
        for cued in [it for it in self._cued if it[0].trigger and it[0].trigger.matches(event)]:
            self._cued.remove(cued)
            self._book(cued[0].time, cued[1])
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
        self.journal.append(Entry(self.now, command.text, command.by))
        self._record(Event(self.now, "command", command.text, {}))
        outcome = command.action(self)
        self._catch_up()
        if not outcome.ok:
            codes = " ".join(cause.rule.code for cause in outcome.why)
            self._record(Event(self.now, "refused", command.text, {"why": codes}))
        return outcome

    def advance_to(self, time: int) -> None:
        while self.railway.step(min(time, self.end)):  # an accident brings the end forward
            pass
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
