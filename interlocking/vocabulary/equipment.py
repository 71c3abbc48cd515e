"""What the maintainer can be sent to, and its name in words."""

from enum import StrEnum
from typing import NamedTuple

from interlocking.wording import Text


class EquipmentKind(StrEnum):
    """A kind of thing that can fail."""

    CIRCUIT = "circuit"
    POINTS = "points"
    SIGNAL = "signal"
    LEVER = "lever"
    BI = "bi"
    BARRIER = "barrier"
    CROSSING = "crossing"
    BLOCK = "block"
    SUPPLY = "supply"
    SEALS = "seals"
    TRAIN = "train"  # no business of the maintainer's


class Equipment(NamedTuple):
    """One device. The supply and the seals have no name."""

    kind: EquipmentKind
    name: str = ""

    def __str__(self) -> str:
        return f"{self.kind} {self.name}".strip()

    @property
    def description(self) -> Text:
        return Text(_NAMES[self.kind].template, name=self.name)


_NAMES = {
    EquipmentKind.CIRCUIT: Text("circuit {name}"),
    EquipmentKind.POINTS: Text("points {name}"),
    EquipmentKind.SIGNAL: Text("signal {name}"),
    EquipmentKind.LEVER: Text("lever {name}"),
    EquipmentKind.BI: Text("bi relay {name}"),
    EquipmentKind.BARRIER: Text("P.L. {name}"),
    EquipmentKind.CROSSING: Text("automatic crossing {name}"),
    EquipmentKind.BLOCK: Text("block instrument {name}"),
    EquipmentKind.SUPPLY: Text("the supply"),
    EquipmentKind.SEALS: Text("the seals"),
    EquipmentKind.TRAIN: Text("train {name}"),
}
_LAMPS = {
    "upper": Text("upper lamp"),
    "middle": Text("middle lamp"),
    "lower": Text("lower lamp"),
    "pivot": Text("pivot lamp"),
    "level": Text("level lamp"),
    "upright": Text("upright lamp"),
    "indicator": Text("direction indicator"),
    "left": Text("left lamp"),
    "right": Text("right lamp"),
}


def lamp_name(lamp: str) -> Text:
    """A lamp of a candeliere has its head's number in front: 2-upper."""
    head, _, place = lamp.rpartition("-")
    return Text("{lamp} of head {head}", lamp=_LAMPS[place], head=head) if head else _LAMPS[place]
