"""The names that a command may use at one station."""

from dataclasses import dataclass
from functools import cached_property

from app.training.commands.words import Words
from interlocking.grouping import grouped
from interlocking.model import Frame
from interlocking.terms import (
    LOOK_ALIKES,
    BarrierId,
    CircuitId,
    EndId,
    EquipmentKind,
    Fault,
    FaultKind,
    Key,
    KeyKind,
    LeverId,
    TrainId,
)
from interlocking.wording import Text


@dataclass
class Vocabulary:
    """Reading a `train` command adds to its trains."""

    frame: Frame
    trains: dict[TrainId, None]

    @cached_property
    def keys(self) -> dict[KeyKind, list[LeverId | CircuitId | EndId]]:
        return grouped(self.frame.keys)

    @cached_property
    def device_faults(self) -> dict[FaultKind, list[Fault]]:
        return grouped((fault.kind, fault) for fault in self.frame.possible_faults)

    @cached_property
    def repairable(self) -> dict[EquipmentKind, list[str]]:
        """What the maintainer can be sent to: for each kind of device, their names."""
        faults = (it for it in self.frame.possible_faults if it.kind not in LOOK_ALIKES)
        devices = dict.fromkeys(map(self.frame.equipment_with, faults))
        named = grouped(device for device in devices if device.name)
        return named | {EquipmentKind.SUPPLY: [], EquipmentKind.SEALS: []}

    def train(self, words: Words) -> TrainId:
        return words.one_of(Text("train"), self.trains)

    def circuit(self, words: Words) -> CircuitId:
        return words.one_of(Text("circuit"), self.frame.station.plan.track.circuits)

    def end(self, words: Words) -> EndId:
        return words.one_of(Text("line end"), self.frame.station.plan.track.ends)

    def barrier(self, words: Words) -> BarrierId:
        return words.one_of(Text("level crossing"), self.frame.station.plan.barriers)

    def key(self, words: Words) -> Key:
        kind = words.one_of(Text("emergency key"), self.keys)
        return Key(kind, words.one_of(Text("place for that key"), self.keys[kind]))
