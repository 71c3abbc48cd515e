"""When a scenario's events come: at a time, or when something happens."""

from collections.abc import Collection
from typing import NamedTuple

from app.training.commands.verbs import (
    Vocabulary,
    circuit_named,
    end_named,
    read_command,
    train_named,
)
from app.training.commands.words import Words
from interlocking.apparatus import facts
from interlocking.events import Event
from interlocking.logic.guards import Fact
from interlocking.wording import Text

_STATUSES = {
    "approaches": "approaching",
    "halts": "held",
    "arrives": "ready",
    "stands": "standing",
    "leaves": "departed",
}
_ASPECTS = (
    *(red + it for red in ("", "R") for it in ("G", "Gx", "GG", "GV", "GVx", "V")),
    "R",
    "stop",
    "proceed",
)
_BLOCK_STATES = {
    "asking": "Mr",
    "white": "A1",
    "barred": "A1",
    "consent": "Mc",
    "bloccato": "Mc",
    "normal": "Mc",
    "green": "A3",
}


class Trigger(NamedTuple):
    kind: str
    id: str
    data: dict[str, str]

    def matches(self, event: Event) -> bool:
        return (event.kind, event.id) == self[:2] and self.data.items() <= event.data.items()

    @property
    def happens_once(self) -> bool:
        return self.kind in ("train", "passed", "done")

    @property
    def mark(self) -> Fact | None:
        """The control that brings it about, if that is plain."""
        if self.kind in _BLOCK_STATES.values():
            return facts.instrument(self.id)
        return Fact(self.kind, self.id) if self.kind in ("lever", "signal") else None


def read_trigger(line: str, vocabulary: Vocabulary) -> Trigger:
    """Raises BadValueError. The forms are listed in docs/scenarios.md."""
    words, frame = Words(line.split()), vocabulary.frame
    if words.has("lever"):
        lever = words.one_of(Text("lever"), frame.levers)
        position = words.one_of(Text("position"), frame.levers[lever].device.table.states)
        trigger = Trigger("lever", lever, {"state": position})
    elif words.has("circuit"):
        circuit = circuit_named(words, vocabulary)
        trigger = Trigger(
            "circuit", circuit, {"state": words.one_of(Text("word"), ("occupied", "free"))}
        )
    elif words.has("signal"):
        signal = words.one_of(Text("signal"), frame.masts)
        trigger = Trigger("signal", signal, {"state": words.one_of(Text("aspect"), _ASPECTS)})
    elif words.has("block"):
        end, state = end_named(words, vocabulary), words.one_of(Text("word"), _BLOCK_STATES)
        trigger = Trigger(_BLOCK_STATES[state], end, {"state": state})
    elif words.has("done"):
        trigger = Trigger("done", read_command(words.rest(), vocabulary).text, {})
    else:
        trigger = _of_a_train(words, vocabulary)
    words.end()
    return trigger


def _of_a_train(words: Words, vocabulary: Vocabulary) -> Trigger:
    number = train_named(words, vocabulary)
    deed = words.one_of(Text("word"), ("passes", *_STATUSES))
    if deed != "passes":
        return Trigger("train", number, {"status": _STATUSES[deed]})
    signals = [name for name, mast in vocabulary.frame.masts.items() if mast.signal.kind != "low"]
    return Trigger("passed", number, {"signal": words.one_of(Text("signal"), signals)})


class Pointer(NamedTuple):
    """A control that a lesson marks, and for a lever the position at which the mark moves on."""

    control: Fact
    until: str | None = None


def read_marks(line: str, vocabulary: Vocabulary) -> list[Pointer]:
    return [_read_mark(it, vocabulary) for it in line.split(",")]


def _read_mark(line: str, vocabulary: Vocabulary) -> Pointer:
    words, frame = Words(line.split()), vocabulary.frame
    known: dict[str, Collection[str]] = {
        "lever": frame.station.levers.by_id,
        "signal": frame.masts,
        "circuit": frame.station.plan.track.circuits,
        "bi": frame.station.bi_relays,
        "key": vocabulary.keys,
    }
    kind = words.one_of(Text("word"), known)
    name = words.one_of(Text("device"), known[kind])
    if kind == "key":
        name += " " + words.one_of(Text("place for that key"), vocabulary.keys[name])
    until = None
    if kind == "lever" and len(line.split()) > 2:
        until = words.one_of(Text("position"), frame.station.levers.by_id[name].positions)
    words.end()
    return Pointer(Fact(kind, name), until)
