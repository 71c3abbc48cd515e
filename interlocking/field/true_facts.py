"""The facts of the field as it really is. No guard of the frame may read them."""

from interlocking.logic.tables import Row, Table
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import BarrierId, CircuitId, ElementId
from interlocking.vocabulary.states import Blades, Booms, Occupancy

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


def let_in(route: Route) -> Fact:
    """How far the head is of a train that has passed the route's signal: none, 0, 1..."""
    return Fact("let_in", route.id)
