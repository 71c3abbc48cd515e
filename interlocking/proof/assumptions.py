"""What the proof assumes of the field. docs/proof.md says the same in words."""

from collections.abc import Iterable, Iterator

from interlocking.field import true_facts
from interlocking.logic.guards import FALSE, TRUE, Guard, any_of, is_
from interlocking.proof.apparatus import Control
from interlocking.proof.movements import short_of
from interlocking.proof.paths import Path
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import CircuitId
from interlocking.vocabulary.states import LIES

# Keys stay sealed, and no guard of the frame reads the others.
LEFT_OUT = ("key", "call", "bell", "pedal", "road", "TemS", "TemV")


def failure(fact: Fact) -> Fact:
    """sound or failed. It may be either at each step, so faults come and go at will."""
    return Fact("failure", f"{fact.kind} {fact.id}")


def free_to_change(facts: Iterable[Fact]) -> Iterator[tuple[Fact, tuple[str, ...]]]:
    """For these inputs and machines, what may be in either state at any step."""
    for fact in facts:
        if fact.kind in ("circuit", "points", "barrier", "blades", "booms"):
            yield failure(fact), ("sound", "failed")
        elif fact.kind == "health":
            yield fact, ("sound", "failed")
        elif fact.kind == "line":
            yield fact, ("free", "occupied")


def indication(fact: Fact, state: str) -> Guard | None:
    """What makes an indication show a state. A failure only ever takes the good news away."""
    sound = is_(failure(fact), "sound")
    match fact.kind:
        case "circuit":
            shows_free = is_(true_facts.vehicles(CircuitId(fact.id)), "free") & sound
            return shows_free if state == "free" else ~shows_free
        case "points" | "barrier":
            really: Fact = Fact("blades" if fact.kind == "points" else "booms", fact.id)
            good = LIES if fact.kind == "points" else ("open", "closed")
            if state == "none":
                return ~(is_(really, *good) & sound)
            return is_(really, state) & sound
        case "key":
            return TRUE if state == "sealed" else FALSE
    return None


def may_be_entered(circuit: CircuitId, promised_to: Iterable[Path]) -> Guard:
    """Only a train itself enters the track promised to it, and it does so in running order."""
    return ~any_of(short_of(path, path.circuits.index(circuit) - 1) for path in promised_to)


def machines_started(control: Control) -> dict[Fact, list[tuple[Guard, str]]]:
    """A machine whose motor has failed stays where it is."""
    machines: list[Fact] = [
        *map(true_facts.blades, control.points),
        *map(true_facts.booms, control.barriers),
    ]
    return {machine: [(is_(failure(machine), "sound"), "moving")] for machine in machines}
