"""Menus of the faults that a station can have, for the desk and the scenario editor."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QMenu, QWidget

from app.windows.common.command_menus import device_kind, empty
from interlocking.grouping import grouped
from interlocking.model import Frame
from interlocking.terms import EndId, EquipmentKind, Fact, FactKind, Fault, FaultKind
from interlocking.wording import sentence
from widgets.controls import no_mnemonic

_MARKS: dict[EquipmentKind, FactKind] = {
    EquipmentKind.CIRCUIT: "circuit",
    EquipmentKind.POINTS: "points",
    EquipmentKind.SIGNAL: "signal",
    EquipmentKind.BARRIER: "barrier",
    EquipmentKind.CROSSING: "crossing",
    EquipmentKind.BLOCK: "line",
    EquipmentKind.TRAIN: "train",
}


def fault_words(fault: Fault) -> str:
    return sentence(fault.description)[:-1]


def every_fault(frame: Frame, trains: Iterable[str]) -> list[Fault]:
    of_trains = (Fault(kind, name) for name in trains for kind in (FaultKind.TAIL, FaultKind.STALL))
    return [*frame.possible_faults, *of_trains]


def places_of(frame: Frame, fault: Fault) -> list[Fact]:
    """Where on the panel a fault lies, if anywhere."""
    kind, name = frame.equipment_with(fault)
    return [Fact(_MARKS[kind], name)] if kind in _MARKS else []


class FaultMenus:
    """Lists faults, all together or for one device."""

    def __init__(
        self, frame: Frame, trains: Iterable[str], add: Callable[[QMenu, Fault], None]
    ) -> None:
        self._frame, self._add = frame, add
        self._faults = every_fault(frame, trains)

    def pop_up(self, parent: QWidget, device: Fact) -> None:
        menu = QMenu(parent)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for fault in self._faults:
            if device in places_of(self._frame, fault):
                self._add(menu, fault)
        menu.popup(QCursor.pos())

    def _shown(self, kind: EquipmentKind, name: str) -> str:
        is_a_line = kind is EquipmentKind.BLOCK
        return no_mnemonic(str(self._frame.station.names.line(EndId(name))) if is_a_line else name)

    def fill(self, menu: QMenu) -> None:
        """With every fault, by kind of device and then by device."""
        empty(menu)
        by_kind = grouped((self._frame.equipment_with(it).kind, it) for it in self._faults)
        for kind, faults in by_kind.items():
            of_kind = menu.addMenu(device_kind(kind))
            for name, its in grouped(
                (self._frame.equipment_with(it).name, it) for it in faults
            ).items():
                of_device = of_kind.addMenu(self._shown(kind, name)) if name else of_kind
                for fault in its:
                    self._add(of_device, fault)
