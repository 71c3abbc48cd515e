"""The facts of the field as it really is. No guard of the frame may read them."""

from interlocking.logic.guards import Fact
from interlocking.logic.tables import Row, Table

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
