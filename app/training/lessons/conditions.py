"""What a lesson's step can wait for: any trigger, a lever set free, or a lapse of time."""

from dataclasses import dataclass

from app.training.commands.vocabulary import Vocabulary
from app.training.commands.words import Words
from app.training.notebook import Notebook
from app.training.triggers import (
    ComesTo,
    Hears,
    Passes,
    Reaches,
    Reports,
    Shows,
    Trigger,
    read_trigger,
)
from interlocking.model import Station, facts
from interlocking.parameters import SECOND
from interlocking.terms import CommandDone, Fact, LeverId, Status
from interlocking.truth import Railway
from interlocking.wording import Text

TRAPPED_AFTER = 3 * SECOND  # beyond a lever's usual stroke
_MAY_RECUR = (Status.HELD, Status.STANDING)
_TRAIN_WORDS = {
    Status.WAITING: Text("the line is asked for train {train}"),
    Status.ON_LINE: Text("train {train} is on its way here"),
    Status.APPROACHING: Text("train {train} is in sight"),
    Status.HELD: Text("train {train} has stopped at the signal"),
    Status.READY: Text("train {train} has stopped in its track"),
    Status.STANDING: Text("train {train} has come to a stand"),
    Status.DEPARTED: Text("train {train} has left the station"),
}


@dataclass(frozen=True)
class SetFree:
    """A lever's magnet would let it move: its yellow lamp is lit."""

    lever: LeverId


@dataclass(frozen=True)
class Lapse:
    """So many milliseconds have gone by."""

    time: int


@dataclass(frozen=True)
class StrokesEnd:
    """Every lever has finished its stroke, or is plainly trapped."""


Condition = Trigger | SetFree | Lapse | StrokesEnd


def read_condition(line: str, vocabulary: Vocabulary) -> Condition:
    """Raises BadValueError."""
    words = line.lower().split()
    if len(words) == 3 and (words[0], words[2]) == ("lever", "free"):
        magnets = [name for name, lever in vocabulary.frame.levers.items() if lever.magnet]
        return SetFree(Words(line.split()[1:]).one_of(Text("lever"), magnets))
    return read_trigger(line, vocabulary)


def subject_of(condition: Condition) -> Fact | None:
    match condition:
        case Reaches(train) | Passes(train):
            return facts.train(train)
        case Shows(signal):
            return facts.signal(signal)
        case ComesTo(fact):
            return fact
    return None


def in_words(condition: Condition) -> Text:
    """It follows "until"."""
    match condition:
        case Reaches(train, status):
            return Text(_TRAIN_WORDS[status].template, train=train)
        case Passes(train, signal):
            return Text("train {train} has passed signal {signal}", train=train, signal=signal)
        case Shows(signal):
            return Text("signal {signal} has changed", signal=signal)
        case SetFree(lever):
            return Text("the yellow lamp of lever {lever} lights", lever=lever)
        case StrokesEnd() | ComesTo(Fact("lever")):
            return Text("the lever has finished its stroke")
        case Reports("pointsman"):
            return Text("the pointsman has reported")
        case Reports():
            return Text("the maintainer has been")
        case Hears(end) | ComesTo(Fact("A1", end), "white"):
            return Text("word has come from {place}", place=end)
        case ComesTo(Fact("circuit", name), "occupied"):
            return Text("circuit {circuit} is occupied", circuit=name)
        case ComesTo(Fact("circuit", name)):
            return Text("circuit {circuit} is free", circuit=name)
        case ComesTo(Fact("A1" | "A3" as window)):
            return Text("window {window} has changed", window=window)
    return Text("the lesson goes on")


def strokes_end(notebook: Notebook, station: Station) -> int:
    """When the last of the levers in mid-stroke will be plainly trapped; 0 if there is none."""
    notes, levers = notebook.levers, station.levers.by_id
    moving = (name for name, position in notes.positions.items() if position.is_mid_stroke)
    ends = (notes.moved_at[name] + levers[name].stroke_time + TRAPPED_AFTER for name in moving)
    return max(ends, default=0)


class Lookout:
    """Says whether a condition has come about."""

    def __init__(self, railway: Railway, notebook: Notebook) -> None:
        self._railway, self._notebook = railway, notebook
        self._once: set[Trigger] = set()  # what happens only once stays true
        self._lately: set[Trigger] = set()

    def note(self, trigger: Trigger) -> None:
        is_for_good = isinstance(trigger, Passes | Hears) or (
            isinstance(trigger, Reaches) and trigger.status not in _MAY_RECUR
        )
        (self._once if is_for_good else self._lately).add(trigger)

    def start_afresh(self) -> None:
        """What came and went before the pupil's last move no longer counts."""
        self._lately.clear()

    def is_so_now(self, condition: Condition) -> bool:
        match condition:
            case Shows(signal, aspect):
                return self._railway.showing[signal].code is aspect
            case ComesTo(fact, state):
                return bool(self._railway.state.get(fact) == state)
        return False

    def has_come(self, condition: Condition, waited: int) -> bool:
        railway = self._railway
        match condition:
            case Lapse(time):
                return waited >= time
            case StrokesEnd():
                return not self.is_a_lever_on_its_way()
            case SetFree(lever):
                magnet = railway.frame.levers[lever].magnet
                return magnet is None or magnet.holds(railway.state)
            case Reports("pointsman"):
                return not self._notebook.ground.errands
            case Reports():
                return not self._notebook.ground.with_maintainer
            case Reaches(train, status) if status in _MAY_RECUR:
                return condition in self._lately or railway.traffic.trains[train].status is status
            case CommandDone():
                return condition in self._lately
        return condition in self._once or condition in self._lately or self.is_so_now(condition)

    def is_a_lever_on_its_way(self) -> bool:
        return self._railway.now < strokes_end(self._notebook, self._railway.station)

    def when_it_came(self, condition: Condition, since: int) -> int:
        """No happening marks the end of a lapse, and a replay must find the same moment."""
        if isinstance(condition, Lapse):
            return since + condition.time
        trapped_at = strokes_end(self._notebook, self._railway.station)
        if isinstance(condition, StrokesEnd) and trapped_at:
            return max(since, trapped_at)
        return self._railway.now
