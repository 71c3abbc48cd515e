"""Menu items that give commands."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QMenu, QWidgetAction

from interlocking.terms import Command, EquipmentKind
from interlocking.wording import tr
from widgets.controls import label, no_mnemonic

Do = Callable[[Command], object]


class Submenu(QMenu):
    """Opens to the left if its parent did. Qt would lay it over the first menu."""

    def showEvent(self, event: QShowEvent) -> None:
        parent = self.parent()
        first = parent.parent() if isinstance(parent, QMenu) else None
        if isinstance(parent, QMenu) and isinstance(first, QMenu) and first.x() > parent.x():
            self.move(max(parent.x() - self.width(), self.screen().geometry().x()), self.y())
        super().showEvent(event)


def add_deed(menu: QMenu, words: str, deed: Callable[[], object]) -> None:
    menu.addAction(no_mnemonic(words)).triggered.connect(lambda: deed())


def add_heading(menu: QMenu, words: str) -> None:
    heading = QWidgetAction(menu)
    heading.setText(no_mnemonic(words))
    heading.setDefaultWidget(label(words, "menu_heading"))
    heading.setEnabled(False)
    menu.addAction(heading)
    menu.addSeparator()


def empty(menu: QMenu) -> None:
    """Qt's own `clear` keeps the submenus, with all that their actions hold."""
    menu.clear()
    for submenu in menu.findChildren(QMenu):
        submenu.deleteLater()


def add_command(menu: QMenu, words: str, do: Do, command: Command) -> None:
    add_deed(menu, words, lambda: do(command))


def add_choice(menu: QMenu, words: str, do: Do, commands: Mapping[Any, Command]) -> None:
    """A submenu with a command for each name."""
    menu.addMenu(choice := Submenu(no_mnemonic(words), menu))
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
