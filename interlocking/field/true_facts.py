"""The facts of the field as it really is. No guard of the frame may read them."""

from interlocking.logic.guards import Fact
from interlocking.logic.tables import Row, Table
from interlocking.plan.plan import Plan
from interlocking.plan.route import Route

KINDS = ("vehicles", "blades", "booms", "let_in")

OCCUPANCY = Table(
    "occupancy",
    (
        Row("free", "enter", "occupied", pulses=("entered",)),
        Row("occupied", "leave", "free", pulses=("left",)),
    ),
)


def vehicles(circuit: str) -> Fact:
    """free or occupied"""
    return Fact("vehicles", circuit)


def blades(points: str) -> Fact:
    """N, R or moving"""
    return Fact("blades", points)


def booms(barrier: str) -> Fact:
    """open, closed or moving"""
    return Fact("booms", barrier)


def at_rest(plan: Plan) -> dict[Fact, str]:
    lies = {blades(name): "N" for name in plan.track.points}
    return lies | {booms(name): "open" for name in plan.barriers}


def let_in(route: Route) -> Fact:
    """How far the head is of a train that has passed the route's signal: none, 0, 1..."""
    return Fact("let_in", route.id)
