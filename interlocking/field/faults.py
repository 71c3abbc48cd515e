"""The ways in which a device can fail."""

from collections.abc import Iterator
from typing import NamedTuple

from interlocking.frame.frame import Frame
from interlocking.wording import Text


class FaultKind(NamedTuple):
    names: str  # what follows it in a command
    meaning: Text


FAULT_KINDS = {
    "circuit": FaultKind("CIRCUIT", Text("a circuit shows occupied with no train")),
    "detection": FaultKind("POINTS", Text("points lose their detection")),
    "lamp": FaultKind("SIGNAL LAMP", Text("a signal lamp burns out")),
    "flasher": FaultKind("SIGNAL", Text("a signal's flasher stops")),
    "release": FaultKind("LEVER", Text("a train does not release the lever")),
    "bi_drop": FaultKind("CIRCUIT", Text("a bi relay sticks energised")),
    "bi_pickup": FaultKind("CIRCUIT", Text("a bi relay sticks de-energised")),
    "pedal": FaultKind("PEDAL", Text("a pedal of an automatic crossing does not work")),
    "road_lamp": FaultKind("CROSSING LAMP", Text("a road light burns out")),
    "road_flasher": FaultKind("CROSSING", Text("a crossing's flasher stops")),
    "rail_lamp": FaultKind("SIGNAL", Text("the rail-side signal of a crossing burns out")),
}


class Fault(NamedTuple):
    kind: str
    names: tuple[str, ...]

    def __str__(self) -> str:
        return " ".join((self.kind, *self.names))


def possible_faults(frame: Frame) -> Iterator[Fault]:
    track = frame.station.plan.track
    yield from (Fault("circuit", (name,)) for name in track.circuits)
    yield from (Fault("detection", (name,)) for name in track.points)
    for fact in frame.indications:
        if fact.kind == "health":
            kind, *names = fact.id.split()
            yield Fault(kind, tuple(names))
