"""The small routines that every duty shares: a key, an errand, a look at a dark circuit."""

from collections.abc import Iterator

from app.training.dirigente.sight import SeenTrain, Sight, Step
from interlocking.apparatus import facts
from interlocking.logic.guards import Fact
from interlocking.parameters import SECOND
from interlocking.wording import Text

LOOK_AGAIN_AFTER = 30 * SECOND


def use_key(sight: Sight, kind: str, owner: str, reason: str, why: Text) -> Step:
    """`reason` goes in the book. It is railway shorthand, the same in any language."""
    key = facts.key(kind, owner)
    if sight.shows(key) == "sealed":
        return Step(f"unseal {kind} {owner} {reason}", why, key)
    return Step(f"key {kind} {owner}", why, key)


def send_pointsman(sight: Sight, job: str, why: Text, mark: Fact) -> Step:
    if job in sight.notebook.out:
        return Step(None, Text("wait for the pointsman's report"), mark)
    return Step(f"pointsman {job}", why, mark)


def report(sight: Sight, device: str, mark: Fact | None = None) -> Iterator[Step]:
    if device not in sight.notebook.with_maintainer:
        yield Step(f"maintainer {device}", Text("every fault is reported to the maintainer"), mark)


def make_sure_empty(sight: Sight, circuit: str, explained: set[str]) -> Iterator[Step]:
    """Yields nothing once the circuit is known to be empty."""
    mark, look = facts.circuit(circuit), sight.notebook.looks.get(circuit)
    if circuit in explained:
        yield Step(
            None, Text("wait for the train to clear circuit {circuit}", circuit=circuit), mark
        )
    elif look and look.found == "wagons":
        why = Text("there are wagons on circuit {circuit}: have them taken away", circuit=circuit)
        yield send_pointsman(sight, f"clear {circuit}", why, mark)
    elif look and look.found == "train" and sight.now < look.t + LOOK_AGAIN_AFTER:
        yield Step(
            None, Text("wait for the train to clear circuit {circuit}", circuit=circuit), mark
        )
    elif look is None or look.found != "empty":
        why = Text("circuit {circuit} is dark, and no train is known to be on it", circuit=circuit)
        yield send_pointsman(sight, f"look {circuit}", why, mark)


def is_accounted_for(sight: Sight, train: SeenTrain) -> bool:
    """It was found complete, or its way in is known to be clear."""
    ways_in = (it.route for it in train.passings if it.route.kind == "arrival")
    is_clear = not any(sight.notebook.doubtful_circuits(it) for it in ways_in)
    return is_clear or sight.notebook.tails.get(train.name) == "complete"
