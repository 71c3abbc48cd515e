"""A shift: one scenario and the timed commands given in it. Nothing else decides its events."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from app.training.briefing import Handover, permissions_of
from app.training.commands.verbs import read_command
from app.training.commands.vocabulary import Vocabulary
from app.training.event_log import EventLog
from app.training.lessons.lesson import Lesson
from app.training.lessons.progress import Moment
from app.training.notebook import Notebook
from app.training.referee.referee import Referee
from app.training.scenario import Cue, Scenario, set_at_once
from app.training.times import LONGEST_SHIFT
from app.training.triggers import Trigger, trigger_met_by
from interlocking.model import DONE, Glimpse, Outcome, refused, rules
from interlocking.terms import (
    BlockNotReleased,
    Command,
    CommandDone,
    CommandGiven,
    CommandRefused,
    DelayReported,
    Happening,
    HazardArose,
    HeldBack,
    LineMessage,
    MaintainerReported,
    MeetingMessage,
    MessageSent,
    Mishap,
    OfferTrain,
    PointsmanReported,
    SetAssistant,
    SignalChanged,
    StartFault,
    StateChanged,
    Status,
    TrainReported,
    Wait,
    WaitForEvent,
)
from interlocking.truth import Railway, Train, as_seen, carry_out, glimpse_of
from interlocking.wording import Text

Help = Literal["rewound", "demonstrated", "interrupted", "repeated", "stopped"]
# What a Dirigente would look up for.
_NOTICED_FACTS = ("panel", "lever", "barrier", "points", "bell")
_NOTICED = (
    TrainReported,
    SignalChanged,
    Mishap,
    HazardArose,
    PointsmanReported,
    MaintainerReported,
    MessageSent,
    HeldBack,
    BlockNotReleased,
)


class Entry(NamedTuple):
    """A line of the journal: a command, and when it was given."""

    t: int
    command: Command


class Shift:
    """Runs a scenario on a railway, and keeps the journal and the events."""

    def __init__(self, scenario: Scenario, seed: int = 0) -> None:
        self.scenario, self.seed = scenario, seed
        self.railway = railway = Railway(scenario.station, seed)
        self.events = EventLog()
        self.journal: list[Entry] = []
        self.helps: set[Help] = set()  # none of them changes any event
        self.on_entry: list[Callable[[Entry], None]] = []
        self.observers: list[Callable[[Happening], None]] = []
        self.vocabulary = Vocabulary(railway.frame, {it.number: None for it in scenario.services})
        self.end = LONGEST_SHIFT if scenario.duration is None else scenario.duration
        self.accident: Mishap | None = None
        self.glimpse: Glimpse | None = None  # of the pointsman's latest report
        self.notebook = Notebook(scenario.station, scenario.meetings)
        self.referee = Referee(scenario, railway, self.notebook)
        self.permissions = permissions_of(scenario, scenario.has_faults)
        self.lesson: Lesson | None = None
        if scenario.steps:
            self.lesson = Lesson(scenario.steps, railway, self.notebook, self.referee.breaches)
        self._commands: dict[Command, Command] = {}
        self._cued: dict[Trigger | None, list[Cue]] = {}
        railway.observers.append(self._record)
        railway.traffic.set_assistant(scenario.has_assistant)
        railway.maintainer.repair_time = scenario.repair_time
        for command in scenario.setup:
            set_at_once(railway, command)
        if scenario.handover:
            self._take_over(scenario.handover)
        for service in scenario.services:
            railway.traffic.add(service)
        for meeting in scenario.meetings:
            railway.traffic.regulation.book(meeting, scenario.no_room_at.get(meeting, ()))
        for cue in scenario.cues:
            self._learn_train(cue.command)
            if cue.trigger:
                self._cued.setdefault(cue.trigger, []).append(cue)
            else:
                self._book(cue)
        self._catch_up()
        self._follow_the_lesson()

    def _take_over(self, handover: Handover) -> None:
        for points, lie in handover.clamped:
            self.railway.lineside.clamped.add(points)
            self.notebook.ground.note_clamped_at_start(points, lie)
        for key in handover.unsealed:
            self.railway.unseal(*key)
            self.notebook.levers.unsealed.add(key)

    def _book(self, cue: Cue) -> None:
        def give() -> None:
            carry_out(self.railway, cue.command)

        self.railway.clock.after(cue.time, give, give)

    def _learn_train(self, command: Command) -> None:
        if isinstance(command, OfferTrain):
            self.vocabulary.trains[command.service.number] = None

    def expect_faults(self) -> None:
        """From now on no aid shows the field. An instructor's desk calls this as it opens."""
        self.permissions = permissions_of(self.scenario, may_have_faults=True)

    def follow(self, journal: list[Entry], until: int) -> None:
        """Give again the commands of an earlier working of this shift, up to a moment."""
        for entry in journal:
            if entry.t < until:
                self.advance_to(entry.t)
                self.run(entry.command)

    def taken_back_to(self, moment: Moment) -> "Shift":
        """The same shift as it then was, as if nothing since had been done."""
        earlier = Shift(self.scenario, self.seed)
        earlier.helps, earlier.permissions = set(self.helps), self.permissions
        earlier.follow(self.journal[: moment.commands], moment.t + 1)
        earlier.advance_to(moment.t)
        if earlier.lesson and self.lesson:
            earlier.lesson.heard = min(self.lesson.heard, len(self.lesson.steps) - 1)
            if moment == self.lesson.task_began:
                earlier.helps.discard("demonstrated")  # the task is his own again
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
        return bool(services) and all(
            _is_worked(self.railway.traffic.trains[it.number]) for it in services
        )

    def _record(self, happening: Happening) -> None:
        now = self.now
        self.events.append(now, happening)
        self.referee.note(happening)
        if seen := as_seen(happening):
            self.notebook.note(now, seen)
        if isinstance(happening, Mishap) and happening.kind.is_an_accident and not self.accident:
            self.accident, self.end = happening, now
        if isinstance(happening, PointsmanReported):
            self.glimpse = glimpse_of(self.railway, happening)
        if self._cued:
            for cue in self._cued.pop(trigger_met_by(happening), ()):
                self._book(cue)
        if self.lesson:
            self.lesson.note(happening)
        for observer in self.observers:
            observer(happening)

    def _catch_up(self) -> None:
        self.railway.settle()
        self.railway.advance_to(self.now)
        self.referee.look()

    def _follow_the_lesson(self) -> None:
        if self.lesson:
            self.lesson.look()

    def do(self, line: str) -> Outcome:
        return self.run(read_command(line, self.vocabulary))

    def run(self, command: Command) -> Outcome:
        if not command.acts:
            return self._look_or_wait(command)
        if self.is_over:
            return refused(rules.NO_EFFECT, Text("the shift is over"))
        command = self._commands.setdefault(command, command)  # a long journal repeats a few
        self.journal.append(Entry(self.now, command))
        for write in self.on_entry:  # before it is acted on, so that nothing seen can be lost
            write(self.journal[-1])
        if self.lesson:
            self.lesson.before()
        self._record(CommandGiven(command))
        self.referee.before(command)
        outcome = self._carry_out(command)
        if outcome.ok:
            self._record(CommandDone(command))
        self._catch_up()
        self.referee.after(command, outcome)
        if not outcome.ok:
            self._record(CommandRefused(command, tuple(cause.rule.code for cause in outcome.why)))
        if self.lesson:
            self.lesson.after(command, outcome.ok)
        return outcome

    def _look_or_wait(self, command: Command) -> Outcome:
        if isinstance(command, WaitForEvent):
            return self.skip_to_next_event()
        if isinstance(command, Wait):
            self.advance_to(self.now + command.time)
            return DONE
        return carry_out(self.railway, command)

    def _carry_out(self, command: Command) -> Outcome:
        if isinstance(command, SetAssistant) and not self.permissions.own_traffic:
            return refused(rules.NO_EFFECT, Text("the scenario says who works the block"))
        if isinstance(command, StartFault):
            self.expect_faults()
        self._learn_train(command)
        return carry_out(self.railway, command)

    def step(self, limit: int) -> bool:
        """To the next thing that happens, if it is by then. An accident brings the end forward."""
        has_stepped = self.railway.step(min(limit, self.end))
        if has_stepped:
            self.referee.look()
            self._follow_the_lesson()
        return has_stepped

    def advance_to(self, time: int) -> None:
        while self.step(time):
            pass
        self.railway.advance_to(min(time, self.end))
        self._follow_the_lesson()

    def skip_to_next_event(self, limit: int = LONGEST_SHIFT) -> Outcome:
        seen = len(self.events)
        while self.step(limit):
            if any(_is_noticed(happening) for _, happening in self.events.since(seen)):
                self.advance_to(self.now)
                return DONE
            seen = len(self.events)
        return refused(rules.NO_EFFECT, Text("nothing more will happen until you act"))


def _is_noticed(happening: Happening) -> bool:
    if isinstance(happening, StateChanged):
        return happening.fact.kind in _NOTICED_FACTS
    if isinstance(happening, LineMessage | MeetingMessage | DelayReported):
        return happening.speaker == "neighbour"
    return isinstance(happening, _NOTICED)


def _is_worked(train: Train) -> bool:
    if train.service.destination is None:
        return train.arrived_at is not None or train.service.origin is None
    return train.status in (Status.DEPARTED, Status.GONE)
