"""A shift: one scenario and the timed commands given in it. Nothing else decides its events."""

import hashlib
import json
import sys
from collections.abc import Callable
from typing import NamedTuple

from app.training.commands import Command, Vocabulary, read_command
from app.training.event_log import EventLog
from app.training.notebook import Notebook
from app.training.referee.referee import ACCIDENTS, Referee
from app.training.referee.review import is_worked
from app.training.referee.rules import Mark
from app.training.scenario import Cue, Scenario
from app.training.times import LONGEST_SHIFT
from interlocking.apparatus import rules
from interlocking.events import DONE, Event, Outcome, refused
from interlocking.railway import Railway
from interlocking.wording import Text

# What a Dirigente would look up for.
_NOTICEABLE = (
    *("train", "panel", "signal", "lever", "barrier", "points", "bell", "violation"),
    *("neighbour", "pointsman", "maintainer", "message", "held_back"),
)


class Entry(NamedTuple):
    t: int
    line: str
    by: str


class Result(NamedTuple):
    digest: str
    duration: int
    mark: Mark


class Shift:
    def __init__(self, scenario: Scenario, seed: int = 0) -> None:
        self.scenario, self.seed = scenario, seed
        self.railway = railway = Railway(scenario.station, seed)
        self.events = EventLog()
        self.journal: list[Entry] = []
        self.helps: set[str] = set()  # rewound, demonstrated or interrupted: it changes no event
        self.on_entry: list[Callable[[Entry], None]] = []
        self.listeners: list[Callable[[Event], None]] = []
        self.vocabulary = Vocabulary(railway.frame, {it.number: None for it in scenario.services})
        self.end = LONGEST_SHIFT if scenario.duration is None else scenario.duration
        self.accident: Event | None = None
        self.notebook = Notebook(scenario.station)
        self._referee = Referee(scenario, railway, self.notebook)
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

    def follow(self, journal: list[Entry], until: int) -> None:
        """Give again the commands of an earlier working of this shift, up to a moment."""
        for entry in journal:
            if entry.t < until:
                self.advance_to(entry.t)
                self.do(entry.line)

    @property
    def now(self) -> int:
        return self.railway.now

    @property
    def is_over(self) -> bool:
        return self.now >= self.end

    @property
    def all_trains_worked(self) -> bool:
        services = self.scenario.services
        return bool(services) and all(
            is_worked(self.railway.traffic.trains[it.number]) for it in services
        )

    def _record(self, event: Event) -> None:
        self.events.append(event)
        self.notebook.note(event)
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
        self.journal.append(Entry(self.now, sys.intern(command.text), command.by))
        for write in self.on_entry:  # before it is acted on, so that nothing seen can be lost
            write(self.journal[-1])
        self._record(Event(self.now, "command", command.text, {}))
        self._referee.before(command.text)
        outcome = command.action(self)
        if outcome.ok:
            self.notebook.did(command.text)
            self._record(Event(self.now, "done", command.text, {}))
        self._catch_up()
        self._referee.after(command.text, outcome)
        if not outcome.ok:
            codes = " ".join(cause.rule.code for cause in outcome.why)
            self._record(Event(self.now, "refused", command.text, {"why": codes}))
        return outcome

    def advance_to(self, time: int) -> None:
        while self.railway.step(min(time, self.end)):  # an accident brings the end forward
            pass
        self.railway.advance_to(min(time, self.end))

    def skip_to_next_event(self, limit: int = LONGEST_SHIFT) -> Outcome:
        seen = len(self.events)
        while self.railway.step(min(limit, self.end)):
            if any(event.kind in _NOTICEABLE for event in self.events.since(seen)):
                self.advance_to(self.now)
                return DONE
            seen = len(self.events)
        return refused(rules.NO_EFFECT, Text("nothing more will happen until you act"))

    def finish(self) -> Result:
        """Run on to the scenario's end, and mark the shift."""
        if self.scenario.duration is not None:
            self.advance_to(self.end)
        events = list(self.events)
        digest = hashlib.sha256(json.dumps(events, sort_keys=True).encode()).hexdigest()
        return Result(digest, self.now, self._referee.mark(events))
