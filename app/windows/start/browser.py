"""A list of things on shelves, beside a preview of the chosen one."""

from collections.abc import Iterable

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QPushButton, QTreeWidget, QTreeWidgetItem, QWidget

from app.windows.start import look
from app.windows.start.preview import Preview
from app.windows.start.shelves import Row
from widgets import controls
from widgets.lettering import legible

SHELVES_OPEN = 2
_TARGET = Qt.ItemDataRole.UserRole


class Browser(QWidget):
    """The buttons stand under the preview, and act on `target`."""

    described = Signal()
    activated = Signal()

    def __init__(self, name: str, *buttons: QPushButton) -> None:
        super().__init__()
        self._listed: list[Row] = []
        self.tree = QTreeWidget()
        self.tree.setHeaderHidden(True)
        self.tree.setUniformRowHeights(True)
        self.tree.setAccessibleName(name)
        self.preview = Preview(*buttons)
        layout = controls.row(look.panel(self.tree), self.preview)
        layout.setSpacing(12)
        layout.setStretch(0, 5)
        layout.setStretch(1, 7)
        self.setLayout(layout)
        self.tree.currentItemChanged.connect(self._describe)
        self.tree.itemActivated.connect(self._activate)

    @property
    def target(self) -> str:
        """The id or path that is chosen; empty for the heading of a shelf."""
        item = self.tree.currentItem()
        return (item.data(0, _TARGET) if item else None) or ""

    def fill(self, rows: Iterable[Row], chosen: str = "") -> None:
        """Unless told, it keeps what was chosen, or else takes the first."""
        if (rows := list(rows)) == self._listed and not chosen:
            return
        self._listed, chosen = rows, chosen or self.target
        self.tree.clear()
        shelves = {it: self._add_shelf(it) for it in dict.fromkeys(it.shelf for it in rows)}
        items = {}
        for shelf, words, target in rows:
            items[target] = item = QTreeWidgetItem(shelves[shelf], [legible(words)])
            item.setData(0, _TARGET, target)
            item.setToolTip(0, controls.tip(f"{words}\n{target}"))
        for heading in list(shelves.values())[:SHELVES_OPEN]:
            heading.setExpanded(True)
        if items:
            self.tree.setCurrentItem(items.get(chosen, items[rows[0].target]))

    def _add_shelf(self, name: str) -> QTreeWidgetItem:
        heading = QTreeWidgetItem(self.tree, [name])
        font = heading.font(0)
        font.setBold(True)
        heading.setFont(0, font)
        return heading

    def _activate(self) -> None:
        if self.target:
            self.activated.emit()

    def _describe(self, item: QTreeWidgetItem | None) -> None:
        if item and (shelf := item.parent()):
            self.preview.show_target(self.target, shelf.text(0))
        elif item:
            item.setExpanded(True)
        self.described.emit()

    @property
    def can_open(self) -> bool:
        return bool(self.target) and self.preview.scenario is not None
