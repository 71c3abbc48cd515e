"""Gives each row of a list the height that its wrapped words need."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize
from PySide6.QtWidgets import QListView, QStyledItemDelegate, QStyleOptionViewItem


class WrappedRows(QStyledItemDelegate):
    """Qt measures a row at one width and paints it at a narrower, which can cost its last line."""

    def __init__(self, view: QListView) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QSize:
        as_painted = QStyleOptionViewItem(option)
        as_painted.rect = QRect(0, 0, self._view.viewport().width() - 2 * self._view.spacing(), 1)
        return super().sizeHint(as_painted, index)
