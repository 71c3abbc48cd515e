"""The small routines that every duty shares: a key, an errand, a look at a dark circuit."""

from collections.abc import Iterator

from app.training.dirigente.sight import SeenTrain, Sight, Step
from app.training.dirigente.whereabouts import unfinished
from interlocking.model import facts
from interlocking.parameters import SECOND
from interlocking.terms import (
    BarrierId,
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
    ground = sight.notebook.ground
    if errand in ground.errands:
        return Step(None, Text("wait for the pointsman's report"), mark)
    if ground.guarded and _train_relies_on_the_guard(sight, ground.guarded):
        why = Text(
            "the pointsman must stay at P.L. {barrier} until the train is by",
            barrier=ground.guarded,
        )
        return Step(None, why, mark)
    return Step(SendPointsman(errand), why, mark)


def _train_relies_on_the_guard(sight: Sight, barrier: BarrierId) -> bool:
    notebook = sight.notebook
    running = [it.route for train in sight.trains for it in unfinished(sight, train)]
    called = (
        it for it in sight.station.home_from.values() if sight.shows(facts.call(it.id)) == "lit"
    )
    signals = [*notebook.trains.orders.values(), *(signal.id for signal in called)]
    to_run = filter(None, map(notebook.levers.route_set_from, signals))
    return any(barrier in route.barriers for route in (*running, *to_run))


def report(sight: Sight, device: Equipment, mark: Fact | None = None) -> Iterator[Step]:
    if device not in sight.notebook.ground.with_maintainer:
        yield Step(CallMaintainer(device), Text("every fault is reported to the maintainer"), mark)


def make_sure_empty(sight: Sight, circuit: CircuitId, explained: set[CircuitId]) -> Iterator[Step]:
    """Yields nothing once the circuit is known to be empty."""
    mark, look = facts.circuit(circuit), sight.notebook.ground.looks.get(circuit)
    if not sight.habits.checks and circuit not in explained:
        return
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
    elif not sight.notebook.ground.is_found_empty(circuit):
        why = Text("circuit {circuit} is dark, and no train is known to be on it", circuit=circuit)
        yield send_pointsman(sight, Errand(Job.LOOK, circuit), why, mark)


def is_accounted_for(sight: Sight, train: SeenTrain) -> bool:
    """It was found complete, or its way in is known to be clear."""
    ways_in = (it.route for it in train.passings if it.route.kind == "arrival")
    is_clear = not any(sight.notebook.ground.doubtful_among(it.way_in) for it in ways_in)
    return is_clear or sight.notebook.trains.is_complete.get(train.name, False)
