"""How a line becomes a command: each verb reads its words, and gives an action on a shift."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from app.training.commands.words import Words
from interlocking.apparatus import rules
from interlocking.apparatus.ace.frame import Frame
from interlocking.events import DONE, Outcome, refused
from interlocking.field.faults import possible_faults
from interlocking.field.train import Train
from interlocking.files.fields import BadValueError
from interlocking.grouping import grouped
from interlocking.logic.guards import Fact
from interlocking.parameters import SECOND
from interlocking.wording import Text

if TYPE_CHECKING:
    from app.training.shift import Shift

Action = Callable[["Shift"], Outcome]


@dataclass
class Vocabulary:
    """The names that a command may use. Reading a `train` command adds to them."""

    frame: Frame
    trains: dict[str, None]

    @cached_property
    def keys(self) -> dict[str, list[str]]:
        ids = (it.fact.id.split() for it in self.frame.devices if it.fact.kind == "key")
        return grouped((kind, owner) for kind, owner in ids)

    @cached_property
    def device_faults(self) -> dict[str, list[tuple[str, ...]]]:
        return grouped(possible_faults(self.frame))


Reader = Callable[[Words, Vocabulary], Action]


class Verb(NamedTuple):
    usage: str
    help: Text
    read: Reader
    by: str  # dirigente or instructor; or nobody, for looking and waiting, which change nothing


class Command(NamedTuple):
    text: str
    verb: str
    action: Action

    @property
    def by(self) -> str:
        return VERBS[self.verb].by

    @property
    def acts(self) -> bool:
        return self.by != "nobody"

    @property
    def delay(self) -> int | None:
        """The time that a `wait` of so many seconds lets pass."""
        is_timed = self.verb == "wait" and self.text != "wait next"
        return round(float(self.text.split()[1]) * SECOND) if is_timed else None


VERBS: dict[str, Verb] = {}


def verb(usage: str, help: Text, by: str = "dirigente") -> Callable[[Reader], Reader]:
    def register(read: Reader) -> Reader:
        VERBS[usage.split()[0]] = Verb(usage, help, read, by)
        return read

    return register


def read_command(line: str, vocabulary: Vocabulary) -> Command:
    """Raises BadValueError if the line is not a command for this station."""
    words = Words(line.split())
    name = words.one_of(Text("command"), VERBS)
    try:
        action = VERBS[name].read(words, vocabulary)
        words.end()
    except BadValueError as error:
        cause = Text("{cause} ({usage})", cause=error.cause, usage=VERBS[name].usage)
        raise BadValueError(cause) from None
    return Command(" ".join(words.taken), name, action)


def always_done(deed: Callable[["Shift"], object]) -> Action:
    def action(shift: "Shift") -> Outcome:
        deed(shift)
        return DONE

    return action


def on_train(number: str, order: Callable[["Shift", Train], Outcome]) -> Action:
    def action(shift: "Shift") -> Outcome:
        if train := shift.railway.traffic.trains.get(number):
            return order(shift, train)
        text = Text("train {train} is not in the station", train=number)
        return refused(rules.CANNOT_ORDER, text, Fact("train", number))

    return action


def train_named(words: Words, vocabulary: Vocabulary) -> str:
    return words.one_of(Text("train"), vocabulary.trains)


def circuit_named(words: Words, vocabulary: Vocabulary) -> str:
    return words.one_of(Text("circuit"), vocabulary.frame.station.plan.track.circuits)


def end_named(words: Words, vocabulary: Vocabulary) -> str:
    return words.one_of(Text("line end"), vocabulary.frame.station.plan.track.ends)
