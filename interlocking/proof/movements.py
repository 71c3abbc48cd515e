"""The movements that a place's signals allow, and the trains that they have let in."""

from interlocking.field import true_facts
from interlocking.logic.guards import TRUE, Guard, all_of, is_
from interlocking.logic.tables import Device
from interlocking.plan.signals import Signal
from interlocking.proof import lamps
from interlocking.proof.apparatus import Apparatus
from interlocking.proof.paths import Path, Paths
from interlocking.proof.reading import Reading
from interlocking.vocabulary.fact import Fact, State
from interlocking.vocabulary.ids import CircuitId
from interlocking.vocabulary.states import Occupancy


def train_on(path: Path) -> Fact[str]:
    """The place of the head of a train that has passed the path's signal, or none."""
    return Fact("train_on", path.name)


def last_place(path: Path) -> int:
    """Once its head is here, a train has nothing more ahead of it that the signal promised."""
    return path.standing_from if path.is_onto_occupied else len(path.circuits) - 1


def short_of(path: Path, place: int) -> Guard:
    """A train has been let in, and has yet to reach this circuit."""
    return is_(train_on(path), *map(str, range(min(place, last_place(path)))))


def is_set(path: Path) -> Guard:
    """The blades lead this way."""
    meant = is_(lamps.purpose(path.signal.id), path.purpose) if path.purpose else TRUE
    return all_of(is_(true_facts.blades(name), lie) for name, lie in path.lies.items()) & meant


class Movements:
    """Joins the lamps of an apparatus to the paths of its place."""

    def __init__(self, apparatus: Apparatus) -> None:
        self.apparatus, self.plan = apparatus, apparatus.plan
        self.paths = Paths(self.plan)
        self._readings: dict[Signal, Reading] = {}
        self._allowed: dict[Path, Guard] = {}
        self._followers: dict[Path, Device] = {}

    def reading(self, signal: Signal) -> Reading:
        if signal not in self._readings:
            self._readings[signal] = Reading(self.apparatus, signal)
        return self._readings[signal]

    def allowed(self, path: Path) -> Guard:
        """The signal is clear, and whatever passes it will run this way."""
        if path not in self._allowed:
            self._allowed[path] = is_set(path) & self.reading(path.signal).is_clear
        return self._allowed[path]

    def follower(self, path: Path) -> Device:
        """The device that keeps `train_on` for a train's path."""
        if path not in self._followers:
            circuits = path.circuits[: last_place(path) + 1]
            self._followers[path] = true_facts.follower(
                train_on(path), circuits, self.allowed(path)
            )
        return self._followers[path]

    def place_after(self, path: Path, circuit: CircuitId, now: Occupancy, state: State) -> str:
        """What the follower makes of a vehicle entering or leaving a circuit."""
        follower, place = self.follower(path), state[train_on(path)]
        pulse = "entered" if now == "occupied" else "left"
        for wire in follower.wires:
            if wire.pulse == pulse and wire.source.id == circuit:
                for row in follower.table.rows_from(place, wire.trigger):
                    if follower.guard(row).holds(state):
                        return row.dest
        return place
