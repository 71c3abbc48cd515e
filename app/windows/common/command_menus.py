"""Menu items that give commands."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtWidgets import QMenu, QWidgetAction

from interlocking.terms import Command, EquipmentKind
from interlocking.wording import tr
from widgets.controls import label, no_mnemonic

Do = Callable[[Command], object]


def add_deed(menu: QMenu, words: str, deed: Callable[[], object]) -> None:
    menu.addAction(no_mnemonic(words)).triggered.connect(lambda: deed())


def add_heading(menu: QMenu, words: str) -> None:
    heading = QWidgetAction(menu)
    heading.setText(no_mnemonic(words))
    heading.setDefaultWidget(label(words, "menu_heading"))
    heading.setEnabled(False)
    menu.addAction(heading)
    menu.addSeparator()


def add_command(menu: QMenu, words: str, do: Do, command: Command) -> None:
    add_deed(menu, words, lambda: do(command))


def add_choice(menu: QMenu, words: str, do: Do, commands: Mapping[Any, Command]) -> None:
    """A submenu with a command for each name."""
    choice = menu.addMenu(no_mnemonic(words))
    for name, command in commands.items():
        add_command(choice, name, do, command)
    choice.setEnabled(not choice.isEmpty())


def device_kind(kind: EquipmentKind) -> str:
    return {
        EquipmentKind.CIRCUIT: tr("Track circuit"),
        EquipmentKind.POINTS: tr("Points"),
        EquipmentKind.SIGNAL: tr("Signal"),
        EquipmentKind.LEVER: tr("Lever"),
        EquipmentKind.BI: tr("bi relay"),
        EquipmentKind.BARRIER: tr("Barriers"),
        EquipmentKind.CROSSING: tr("Automatic crossing"),
        EquipmentKind.BLOCK: tr("Block instrument"),
        EquipmentKind.SUPPLY: tr("Power supply"),
        EquipmentKind.SEALS: tr("Reseal the keys"),
        EquipmentKind.TRAIN: tr("Train"),
    }[kind]
