"""The room at a glance: a tile for each seat."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QKeyEvent, QPainter, QResizeEvent
from PySide6.QtWidgets import (
    QListView,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from app.classroom.glance import Presence
from app.windows.classroom.tiles import Alarm, Tile
from interlocking.wording import tr
from widgets import controls, paint, theme
from widgets.lettering import legible

NARROWEST, WIDEST = 29, 48  # letters across a tile
LINES = 5
GAP, PADDING = 3, 8  # pixels
_GROUNDS: dict[Alarm, QColor] = {"danger": QColor("#6e1d17"), "warning": QColor("#4d3f14")}
_NOTICE_INKS: dict[Alarm, QColor] = {"past": theme.BAD, "warning": theme.BLAME}
_LAMPS = {
    Presence.HERE: theme.GOOD,
    Presence.AWAY: theme.BLAME,
    Presence.BEING_MARKED: theme.POINTED,
    Presence.HANDED_IN: theme.POINTED,
}
Index = QModelIndex | QPersistentModelIndex


class _TilePainter(QStyledItemDelegate):
    """Draws a seat's tile."""

    def __init__(self, view: "RoomView") -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, _: QStyleOptionViewItem, __: Index) -> QSize:
        return self._view.gridSize()

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        tile, font = self._view.tiles[index.row()], self._view.font()
        box = option.rect.adjusted(GAP, GAP, -GAP, -GAP)
        has_focus = bool(option.state & QStyle.StateFlag.State_HasFocus)
        painter.save()
        paint.smooth(painter).setBrush(_GROUNDS.get(tile.alarm, theme.CARD))
        painter.setPen(paint.pen(theme.POINTED, 1) if has_focus else Qt.PenStyle.NoPen)
        painter.drawRoundedRect(box, 6, 6)
        lamp = _LAMPS.get(tile.presence) if tile.presence else None
        painter.fillRect(box.left() + 4, box.top() + 7, 3, box.height() - 14, lamp or theme.STEEL)
        rail = box.adjusted(PADDING + 6, box.height() - 4, -PADDING, -2)
        rail.setWidth(rail.width() * tile.progress // 100)
        if tile.progress:
            painter.fillRect(rail, theme.STEEL)
        inside, bold = box.adjusted(PADDING + 6, PADDING - 2, -PADDING, 0), QFont(font)
        bold.setBold(True)
        pitch = QFontMetrics(font).lineSpacing()

        def write(words: str, line: int, ink: QColor, font: QFont, keep: int = 0) -> None:
            place = QRect(inside.left(), inside.top() + line * pitch, inside.width() - keep, pitch)
            painter.setFont(font)
            painter.setPen(ink)
            elided = painter.fontMetrics().elidedText(
                legible(words), Qt.TextElideMode.ElideRight, place.width()
            )
            painter.drawText(place, Qt.AlignmentFlag.AlignLeft, elided)

        keep = QFontMetrics(bold).horizontalAdvance(f" {tile.score}")
        write(f"{tile.number}  {tile.name}", 0, theme.INK if lamp else theme.FAINT, bold, keep)
        painter.drawText(inside, Qt.AlignmentFlag.AlignRight, tile.score)
        write(" · ".join(filter(None, (tile.clock, tile.status))), 1, lamp or theme.FAINT, font)
        write(tile.latest, 2, theme.FAINT, font)
        painter.setPen(_NOTICE_INKS.get(tile.alarm, theme.INK))
        rest = QRect(inside.left(), inside.top() + 3 * pitch, inside.width(), (LINES - 3) * pitch)
        room = round((LINES - 3.3) * rest.width())  # a line seldom breaks at its very end
        notice = painter.fontMetrics().elidedText(
            legible(tile.notice), Qt.TextElideMode.ElideRight, room
        )
        painter.drawText(rest, Qt.TextFlag.TextWordWrap, notice)
        painter.restore()


class RoomView(QListWidget):
    """A click or Enter chooses a seat. Only a tile that has changed is drawn again."""

    chosen = Signal(int)  # a seat's number

    def __init__(self, tiles: list[Tile]) -> None:
        super().__init__()
        self.tiles = [it._replace(number=0) for it in tiles]
        self.setAccessibleName(tr("Seats"))
        self.setViewMode(QListView.ViewMode.IconMode)
        self.setMovement(QListView.Movement.Static)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setUniformItemSizes(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setStyleSheet("QListView { background: transparent; border: 0; }")
        self.setItemDelegate(_TilePainter(self))
        for tile in tiles:
            self.addItem(QListWidgetItem())
            self.show_tile(tile)
        self.setCurrentRow(0)
        self.clicked.connect(lambda index: self.chosen.emit(index.row() + 1))

    def show_tile(self, tile: Tile) -> None:
        row = tile.number - 1
        if self.tiles[row] != tile:
            self.tiles[row] = tile
            self.item(row).setText(tile.in_words())  # for a screen reader, and it redraws
            self.item(row).setToolTip(controls.tip(tile.in_words()))
            self.update(self.model().index(row, 0))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self.chosen.emit(self.currentRow() + 1)
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.rescale()
        super().resizeEvent(event)

    def rescale(self) -> None:
        """A few seats have wider tiles."""
        self.ensurePolished()
        metrics, room = self.fontMetrics(), self.width() - 24
        letter = metrics.horizontalAdvance("0") * 0.87
        height = LINES * metrics.lineSpacing() + 2 * (GAP + PADDING) - 4
        needed = -(-self.count() // max(self.height() // height, 1))
        fewest, most = (max(int(room / letter / it), 1) for it in (WIDEST, NARROWEST))
        self.setGridSize(QSize(room // min(max(needed, fewest), most), height))
