"""The small routines that every duty shares: a key, an errand, a look at a dark circuit."""

from collections.abc import Iterator

from app.training.dirigente.sight import SeenTrain, Sight, Step
from interlocking.model import facts
from interlocking.parameters import SECOND
from interlocking.terms import (
    CallMaintainer,
    CircuitId,
    Equipment,
    Errand,
    Fact,
    Found,
    Job,
    Key,
    Press,
    SendPointsman,
    Unseal,
)
from interlocking.wording import Text

LOOK_AGAIN_AFTER = 30 * SECOND


def use_key(sight: Sight, key: Key, reason: str, why: Text) -> Step:
    """`reason` goes in the book. It is railway shorthand, the same in any language."""
    mark = facts.key(key)
    if sight.shows(mark) == "sealed":
        return Step(Unseal(key, reason), why, mark)
    return Step(Press(key), why, mark)


def send_pointsman(sight: Sight, errand: Errand, why: Text, mark: Fact) -> Step:
    if errand in sight.notebook.ground.errands:
        return Step(None, Text("wait for the pointsman's report"), mark)
    return Step(SendPointsman(errand), why, mark)


def report(sight: Sight, device: Equipment, mark: Fact | None = None) -> Iterator[Step]:
    if device not in sight.notebook.ground.with_maintainer:
        yield Step(CallMaintainer(device), Text("every fault is reported to the maintainer"), mark)


def make_sure_empty(sight: Sight, circuit: CircuitId, explained: set[CircuitId]) -> Iterator[Step]:
    """Yields nothing once the circuit is known to be empty."""
    mark, look = facts.circuit(circuit), sight.notebook.ground.looks.get(circuit)
    if circuit in explained:
        yield Step(
            None, Text("wait for the train to clear circuit {circuit}", circuit=circuit), mark
        )
    elif look and look.found is Found.WAGONS:
        why = Text("there are wagons on circuit {circuit}: have them taken away", circuit=circuit)
        yield send_pointsman(sight, Errand(Job.CLEAR, circuit), why, mark)
    elif look and look.found is Found.TRAIN and sight.now < look.t + LOOK_AGAIN_AFTER:
        yield Step(
            None, Text("wait for the train to clear circuit {circuit}", circuit=circuit), mark
        )
    elif look is None or look.found is not Found.EMPTY:
        why = Text("circuit {circuit} is dark, and no train is known to be on it", circuit=circuit)
        yield send_pointsman(sight, Errand(Job.LOOK, circuit), why, mark)


def is_accounted_for(sight: Sight, train: SeenTrain) -> bool:
    """It was found complete, or its way in is known to be clear."""
    ways_in = (it.route for it in train.passings if it.route.kind == "arrival")
    is_clear = not any(sight.notebook.ground.doubtful_circuits(it) for it in ways_in)
    return is_clear or sight.notebook.trains.is_complete.get(train.name, False)
