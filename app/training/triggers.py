"""When a scenario's events come: at a time, or when something happens."""

from typing import NamedTuple

from app.training.commands.verbs import Vocabulary, circuit_named, train_named
from app.training.commands.words import Words
from interlocking.events import Event
from interlocking.wording import Text

_STATUSES = {"approaches": "approaching", "arrives": "ready", "leaves": "departed"}


class Trigger(NamedTuple):
    kind: str
    id: str
    data: dict[str, str]

    def matches(self, event: Event) -> bool:
        return (event.kind, event.id) == self[:2] and self.data.items() <= event.data.items()


def read_trigger(line: str, vocabulary: Vocabulary) -> Trigger:
    """Raises BadValueError. The forms are listed in docs/scenarios.md."""
    words, station = Words(line.split()), vocabulary.frame.station
    if words.has("lever"):
        lever = station.levers.by_id[words.one_of(Text("lever"), station.levers.by_id)]
        trigger = Trigger(
            "lever", lever.id, {"state": words.one_of(Text("position"), lever.positions)}
        )
    elif words.has("circuit"):
        circuit = circuit_named(words, vocabulary)
        trigger = Trigger(
            "circuit", circuit, {"state": words.one_of(Text("word"), ("occupied", "free"))}
        )
    else:
        number = train_named(words, vocabulary)
        deed = words.one_of(Text("word"), ("passes", *_STATUSES))
        if deed == "passes":
            signals = [
                name for name, mast in vocabulary.frame.masts.items() if mast.signal.kind != "low"
            ]
            trigger = Trigger("passed", number, {"signal": words.one_of(Text("signal"), signals)})
        else:
            trigger = Trigger("train", number, {"status": _STATUSES[deed]})
    words.end()
    return trigger
