"""The ways in which a device can fail, and the things that only look like failures."""

from enum import StrEnum
from typing import NamedTuple

from interlocking.vocabulary.equipment import EquipmentKind, lamp_name
from interlocking.wording import Text


class FaultKind(StrEnum):
    """What has gone wrong. `FAULT_KINDS` has the meaning of each."""

    CIRCUIT = "circuit"
    CIRCUIT_STICKS = "circuit_sticks"
    PANEL_LAMP = "panel_lamp"
    DETECTION = "detection"
    OBSTRUCTION = "obstruction"
    MOTOR = "motor"
    LAMP = "lamp"
    FLASHER = "flasher"
    RELEASE = "release"
    BI_DROP = "bi_drop"
    BI_PICKUP = "bi_pickup"
    BARRIER = "barrier"
    BARRIER_DETECTION = "barrier_detection"
    PEDAL = "pedal"
    ROAD_LAMP = "road_lamp"
    ROAD_FLASHER = "road_flasher"
    RAIL_LAMP = "rail_lamp"
    BLOCK = "block"
    BLOCK_RELEASE = "block_release"
    SUPPLY = "supply"
    WAGONS = "wagons"
    TAIL = "tail"
    STALL = "stall"


class FaultFacts(NamedTuple):
    """What there is to say about one kind of fault."""

    befalls: EquipmentKind
    usage: str  # what follows it in a command
    meaning: Text


FAULT_KINDS = {
    FaultKind.CIRCUIT: FaultFacts(
        EquipmentKind.CIRCUIT, "CIRCUIT", Text("a circuit shows occupied with no train")
    ),
    FaultKind.CIRCUIT_STICKS: FaultFacts(
        EquipmentKind.CIRCUIT, "CIRCUIT", Text("a circuit stays occupied behind a train")
    ),
    FaultKind.PANEL_LAMP: FaultFacts(
        EquipmentKind.CIRCUIT, "CIRCUIT", Text("a circuit's lamp on the panel burns out")
    ),
    FaultKind.DETECTION: FaultFacts(
        EquipmentKind.POINTS, "POINTS", Text("points lose their detection")
    ),
    FaultKind.OBSTRUCTION: FaultFacts(
        EquipmentKind.POINTS, "POINTS", Text("something stops the blades going over")
    ),
    FaultKind.MOTOR: FaultFacts(EquipmentKind.POINTS, "POINTS", Text("a point motor fails")),
    FaultKind.LAMP: FaultFacts(
        EquipmentKind.SIGNAL, "SIGNAL LAMP", Text("a signal lamp burns out")
    ),
    FaultKind.FLASHER: FaultFacts(EquipmentKind.SIGNAL, "SIGNAL", Text("a signal's flasher stops")),
    FaultKind.RELEASE: FaultFacts(
        EquipmentKind.LEVER, "LEVER", Text("a train does not release the lever")
    ),
    FaultKind.BI_DROP: FaultFacts(EquipmentKind.BI, "CIRCUIT", Text("a bi relay sticks energised")),
    FaultKind.BI_PICKUP: FaultFacts(
        EquipmentKind.BI, "CIRCUIT", Text("a bi relay sticks de-energised")
    ),
    FaultKind.BARRIER: FaultFacts(EquipmentKind.BARRIER, "BARRIER", Text("barriers do not close")),
    FaultKind.BARRIER_DETECTION: FaultFacts(
        EquipmentKind.BARRIER, "BARRIER", Text("barriers are not detected")
    ),
    FaultKind.PEDAL: FaultFacts(
        EquipmentKind.CROSSING, "PEDAL", Text("a pedal of an automatic crossing does not work")
    ),
    FaultKind.ROAD_LAMP: FaultFacts(
        EquipmentKind.CROSSING, "CROSSING LAMP", Text("a road light burns out")
    ),
    FaultKind.ROAD_FLASHER: FaultFacts(
        EquipmentKind.CROSSING, "CROSSING", Text("a crossing's flasher stops")
    ),
    FaultKind.RAIL_LAMP: FaultFacts(
        EquipmentKind.CROSSING, "SIGNAL", Text("the rail-side signal of a crossing burns out")
    ),
    FaultKind.BLOCK: FaultFacts(EquipmentKind.BLOCK, "END", Text("the block instrument fails")),
    FaultKind.BLOCK_RELEASE: FaultFacts(
        EquipmentKind.BLOCK, "END", Text("a train does not release the block")
    ),
    FaultKind.SUPPLY: FaultFacts(EquipmentKind.SUPPLY, "", Text("the power supply fails")),
    FaultKind.WAGONS: FaultFacts(
        EquipmentKind.CIRCUIT, "CIRCUIT", Text("wagons have really been left on a circuit")
    ),
    FaultKind.TAIL: FaultFacts(
        EquipmentKind.TRAIN, "TRAIN", Text("a train leaves its tail just inside the home signal")
    ),
    FaultKind.STALL: FaultFacts(
        EquipmentKind.TRAIN, "TRAIN", Text("a train stalls on the next points")
    ),
}

LOOK_ALIKES = (FaultKind.WAGONS, FaultKind.TAIL, FaultKind.STALL)


class Fault(NamedTuple):
    """A kind of fault at one place."""

    kind: FaultKind
    place: str = ""  # the name of the device or train; the supply has none
    lamp: str = ""

    def __str__(self) -> str:
        return " ".join(filter(None, self))

    @property
    def description(self) -> Text:
        meaning = FAULT_KINDS[self.kind].meaning
        place = [self.place, lamp_name(self.lamp)] if self.lamp else [self.place]
        return Text("{fault} ({place})", fault=meaning, place=place) if self.place else meaning
