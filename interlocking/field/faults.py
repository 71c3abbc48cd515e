"""The ways in which a device can fail, and the things that only look like failures."""

from collections.abc import Iterator
from typing import NamedTuple

from interlocking.apparatus.ace.frame import Frame
from interlocking.device_names import lamp_name
from interlocking.wording import Text


class FaultKind(NamedTuple):
    device: str  # what kind of thing it befalls
    names: str  # what follows it in a command
    meaning: Text


FAULT_KINDS = {
    "circuit": FaultKind("circuit", "CIRCUIT", Text("a circuit shows occupied with no train")),
    "circuit_sticks": FaultKind(
        "circuit", "CIRCUIT", Text("a circuit stays occupied behind a train")
    ),
    "panel_lamp": FaultKind("circuit", "CIRCUIT", Text("a circuit's lamp on the panel burns out")),
    "detection": FaultKind("points", "POINTS", Text("points lose their detection")),
    "obstruction": FaultKind("points", "POINTS", Text("something stops the blades going over")),
    "motor": FaultKind("points", "POINTS", Text("a point motor fails")),
    "lamp": FaultKind("signal", "SIGNAL LAMP", Text("a signal lamp burns out")),
    "flasher": FaultKind("signal", "SIGNAL", Text("a signal's flasher stops")),
    "release": FaultKind("lever", "LEVER", Text("a train does not release the lever")),
    "bi_drop": FaultKind("bi", "CIRCUIT", Text("a bi relay sticks energised")),
    "bi_pickup": FaultKind("bi", "CIRCUIT", Text("a bi relay sticks de-energised")),
    "barrier": FaultKind("barrier", "BARRIER", Text("barriers do not close")),
    "barrier_detection": FaultKind("barrier", "BARRIER", Text("barriers are not detected")),
    "pedal": FaultKind("crossing", "PEDAL", Text("a pedal of an automatic crossing does not work")),
    "road_lamp": FaultKind("crossing", "CROSSING LAMP", Text("a road light burns out")),
    "road_flasher": FaultKind("crossing", "CROSSING", Text("a crossing's flasher stops")),
    "rail_lamp": FaultKind(
        "crossing", "SIGNAL", Text("the rail-side signal of a crossing burns out")
    ),
    "block": FaultKind("block", "END", Text("the block instrument fails")),
    "block_release": FaultKind("block", "END", Text("a train does not release the block")),
    "supply": FaultKind("supply", "", Text("the power supply fails")),
    "wagons": FaultKind("circuit", "CIRCUIT", Text("wagons have really been left on a circuit")),
    "tail": FaultKind(
        "train", "TRAIN", Text("a train leaves its tail just inside the home signal")
    ),
    "stall": FaultKind("train", "TRAIN", Text("a train stalls on the next points")),
}
LOOK_ALIKES = ("wagons", "tail", "stall")


class Fault(NamedTuple):
    kind: str
    names: tuple[str, ...] = ()

    def __str__(self) -> str:
        return " ".join((self.kind, *self.names))

    @property
    def description(self) -> Text:
        meaning, place = (
            FAULT_KINDS[self.kind].meaning,
            [*self.names[:1], *map(lamp_name, self.names[1:])],
        )
        return Text("{fault} ({place})", fault=meaning, place=place) if place else meaning


def possible_faults(frame: Frame) -> Iterator[Fault]:
    """All but those of trains."""
    plan = frame.station.plan
    places = {"circuit": plan.track.circuits, "points": plan.track.points, "barrier": plan.barriers}
    for kind, it in FAULT_KINDS.items():
        yield from (Fault(kind, (name,)) for name in places.get(it.device, ()))
    for fact in frame.indications:
        if fact.kind == "health":
            kind, *names = fact.id.split()
            yield Fault(kind, tuple(names))


def device_of(frame: Frame, fault: Fault) -> tuple[str, ...]:
    """What the maintainer must be sent to: ("points", "5"), or ("supply",)."""
    device = FAULT_KINDS[fault.kind].device
    if device != "crossing":
        return (device, *fault.names[:1])
    groups = frame.station.plan.crossing_groups.values()
    name = fault.names[0]
    group = next(it for it in groups if name in (*it.crossings, it.signal("from"), it.signal("to")))
    return (device, group.id)
