"""The facts of the field as it really is. No guard of the frame may read them."""

from collections.abc import Iterator, Sequence

from interlocking.logic.guards import Guard
from interlocking.logic.tables import Device, Row, Table, Wire
from interlocking.plan.plan import Plan
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import BarrierId, CircuitId, ElementId, RouteId
from interlocking.vocabulary.states import Blades, Booms, Occupancy

NO_TRAIN = "none"
OCCUPANCY = Table(
    "occupancy",
    (
        Row("free", "enter", "occupied", pulses=("entered",)),
        Row("occupied", "leave", "free", pulses=("left",)),
    ),
)


def vehicles(circuit: CircuitId) -> Fact[Occupancy]:
    return Fact("vehicles", circuit)


def blades(points: ElementId) -> Fact[Blades]:
    return Fact("blades", points)


def booms(barrier: BarrierId) -> Fact[Booms]:
    return Fact("booms", barrier)


def at_rest(plan: Plan) -> dict[Fact, str]:
    lies: dict[Fact, str] = {blades(name): "N" for name in plan.track.points}
    return lies | {booms(name): "open" for name in plan.barriers}


def let_in(route: RouteId) -> Fact:
    """How far the head is of a train that has passed the route's signal: none, 0, 1..."""
    return Fact("let_in", route)


def occupancies(plan: Plan) -> Iterator[Device]:
    """The truth about each circuit."""
    return (Device(vehicles(name), OCCUPANCY) for name in plan.track.circuits)


def follower(fact: Fact, circuits: Sequence[CircuitId], is_clear: Guard) -> Device:
    """Follows the head of a train from a clear signal until it enters the last of these."""
    states = [*map(str, range(len(circuits) - 1)), NO_TRAIN]
    rows = [Row(NO_TRAIN, "enters_0", states[0], "clear")]
    wires = [Wire(vehicles(circuits[0]), "entered", "enters_0")]
    for place in range(len(circuits) - 1):
        rows += [
            Row(states[place], f"enters_{place + 1}", states[place + 1]),
            Row(states[place], f"leaves_{place}", NO_TRAIN),  # it has set back
            Row(states[place], "stands", NO_TRAIN),  # and has been told to stay
        ]
        wires += [
            Wire(vehicles(circuits[place + 1]), "entered", f"enters_{place + 1}"),
            Wire(vehicles(circuits[place]), "left", f"leaves_{place}"),
        ]
    return Device(fact, Table("train let in", tuple(rows)), {"clear": is_clear}, tuple(wires))
