"""A manual block instrument: windows, handles, bell and sealed key."""

from collections.abc import Mapping

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, QSizeF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QRadialGradient,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractButton, QWidget

from interlocking.model import LineEnd
from interlocking.terms import BlockMove, Key, KeyKind
from interlocking.wording import tr
from widgets import paint, theme
from widgets.frame import key
from widgets.glossary.explanation import Explanation, Spot, terms_at
from widgets.glossary.pointing import explain_within
from widgets.glossary.terms import term, terms

WIDTH, HEIGHT, FOLDED_HEIGHT = 122, 124, 22
BELL_SHOWN = 4000  # milliseconds
_ANGLES = {"normal": 0, "asking": -90, "consent": -90, "bloccato": -180}
_NEXT_MOVES = {"asking": BlockMove.CANCEL, "consent": BlockMove.LOCK, "bloccato": BlockMove.RESTORE}
_WINDOWS = {
    "red": QColor("#cc2b25"),
    "green": QColor("#23b26b"),
    "white": theme.LIGHTS["W"],
    "barred": theme.LIGHTS["W"],
}


def _in_words(state: str) -> str:
    return {
        "normal": tr("normal"),
        "asking": tr("asking"),
        "consent": tr("consent given"),
        "red": tr("red"),
        "green": tr("green"),
        "white": tr("white"),
        "barred": tr("white, barred in red"),
    }.get(state, state)


class Handle(QAbstractButton):
    """A click turns it on to its next position; a right click, or Backspace, turns it back."""

    turned_back = Signal()

    def __init__(self, name: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.name, self.state = name, "normal"
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def explanation(self, place: QPoint | None) -> Explanation:
        """The keyboard cannot reach the windows, so it is told of them with their handle."""
        windows = ("A1",) if self.name == "Mr" else ("A2", "A3")
        own = ("Mr",) if self.name == "Mr" else ("Mc", "bloccato")
        note = f"{self.accessibleName()}: {_in_words(self.state)}\n"
        note += tr("A click turns it on. A right click takes back one that has not been used.")
        return Explanation(terms(*own, *(windows if place is None else ())), note)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self.turned_back.emit()
        super().mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Backspace:
            self.turned_back.emit()
        super().keyPressEvent(event)

    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint.smooth(painter).translate(self.width() / 2, 0)
            painter.scale(self.width() / 44, self.width() / 44)
            if self.hasFocus():
                paint.mark(painter, QRectF(-21, 1, 42, 56), theme.INK, 4)
            paint.text(painter, QRectF(-20, 43, 40, 14), self.name, 12, theme.INK)
            boss = QRadialGradient(QPointF(-4, 17), 20)
            boss.setColorAt(0, QColor("#e2e4e1"))
            boss.setColorAt(1, QColor("#8a8f8b"))
            painter.setBrush(boss)
            painter.setPen(paint.pen(theme.GROOVE, 1))
            painter.drawEllipse(QPointF(0, 22), 15, 15)
            painter.translate(0, 22)
            painter.rotate(_ANGLES[self.state])
            painter.setPen(paint.pen(QColor("#101211"), 6, Qt.PenCapStyle.RoundCap))
            painter.drawLine(0, 0, 0, 17)


class BlockInstrument(QWidget):
    """The instrument of one line end."""

    wish = Signal(object)  # a BlockMove
    opened = Signal()  # by a click, while it is folded

    def __init__(self, end: LineEnd) -> None:
        super().__init__()
        self.end = end
        self.mark: QColor | None = None
        self._parts: Mapping[str, str] = {}
        self._beats = 0
        self.is_folded = False
        self._quiet = QTimer(self, singleShot=True, interval=BELL_SHOWN)
        self._quiet.timeout.connect(lambda: self.ring(0))
        names = {"both": ("Mr", "Mc"), "out": ("Mr",), "in": ("Mc",)}[end.way]
        self.handles = {name: Handle(name, self) for name in names}
        self.key = key.SealedKey(Key(KeyKind.TLA, end.id), self) if "Mc" in names else None
        if self.key:
            self.key.name_owner(end.name)
        for name, handle in self.handles.items():
            handle.setAccessibleName(f"{name} {end.name}")
            handle.clicked.connect(lambda _=False, it=handle: self._turn(it))
            handle.turned_back.connect(
                lambda it=name: self.wish.emit(
                    BlockMove.CANCEL if it == "Mr" else BlockMove.RESTORE
                )
            )
        self.setAccessibleName(tr("Block instrument for {name}", name=end.name))
        explain_within(self)

    def explanation(self, place: QPoint | None) -> Explanation:
        unit, spots = self._unit(), []
        for name, corner, scale in self._windows():
            pane = QRectF(corner * unit, QSizeF(31, 38) * scale * unit)  # with its name under it
            spots.append(Spot(pane.translated(self.width() / 2, 0), terms(name)))
        note = f"{self.accessibleName()}\n{self.accessibleDescription()}"
        return Explanation(terms_at(spots, place) or terms("instrument", "block"), note)

    def _windows(self) -> list[tuple[str, QPointF, float]]:
        """The name, the corner and the scale of each, in units from the middle of the top."""
        names = [name for name in self._parts if name not in self.handles]
        if self.is_folded:
            start = 58 - 15 * len(names)
            return [(it, QPointF(start + 15 * n, 6), 0.43) for n, it in enumerate(names)]
        return [(it, QPointF((n - len(names) / 2) * 37 + 3, 24), 1) for n, it in enumerate(names)]

    def _turn(self, handle: Handle) -> None:
        from_normal = BlockMove.ASK if handle.name == "Mr" else BlockMove.CONSENT
        self.wish.emit(_NEXT_MOVES.get(handle.state, from_normal))

    def minimumSizeHint(self) -> QSize:
        height = FOLDED_HEIGHT - 2 if self.is_folded else HEIGHT - 12
        return QSize(WIDTH - 14, height) * (self.fontInfo().pixelSize() / 14)

    def set_folded(self, is_folded: bool) -> None:
        """Folded, it is one line that shows only its name and its windows."""
        self.is_folded = is_folded
        for control in filter(None, (*self.handles.values(), self.key)):
            control.setVisible(not is_folded)
        self._place_controls()
        self.updateGeometry()
        self.update()

    def mousePressEvent(self, _: QMouseEvent) -> None:
        if self.is_folded:
            self.opened.emit()

    def show_parts(self, parts: Mapping[str, str]) -> None:
        if parts != self._parts:
            self._parts = parts
            for name, handle in self.handles.items():
                handle.state = parts[name]
                handle.setAccessibleDescription(f"{_in_words(parts[name])}. {term(name).meaning}")
            self.setAccessibleDescription(
                ", ".join(f"{name} {_in_words(state)}" for name, state in parts.items())
            )
            self.update()

    def show_mark(self, colour: QColor | None) -> None:
        if colour != self.mark:
            self.mark = colour
            self.update()

    def ring(self, beats: int) -> None:
        self._beats = beats
        if beats:
            self._quiet.start()
        self.update()

    def _unit(self) -> float:
        height = FOLDED_HEIGHT if self.is_folded else HEIGHT
        return min(self.width() / WIDTH, self.height() / height)

    def resizeEvent(self, _: QResizeEvent) -> None:
        self._place_controls()

    def _place_controls(self) -> None:
        unit = self._unit()
        widths: dict[QWidget, int] = {
            **dict.fromkeys(self.handles.values(), 44),
            **({self.key: key.WIDTH} if self.key else {}),
        }
        left = self.width() / 2 - sum(widths.values()) * unit / 2
        for control, width in widths.items():
            control.setGeometry(QRectF(left, 64 * unit, width * unit, key.HEIGHT * unit).toRect())
            left += width * unit

    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint.smooth(painter).setPen(
                paint.pen(self.mark, 3) if self.mark else Qt.PenStyle.NoPen
            )
            painter.setBrush(theme.STEEL.darker(118))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 7, 7)
            painter.translate(self.width() / 2, 0)
            painter.scale(self._unit(), self._unit())
            arrow = {"both": "", "in": " ↘", "out": " ↗"}[self.end.way]
            title = "♪" * self._beats + " " * bool(self._beats) + self.end.name + arrow
            ink = theme.BLAME if self._beats else theme.INK
            windows = self._windows()
            if self.is_folded:
                paint.text(painter, QRectF(-57, 3, 113 - 15 * len(windows), 16), title, 11, ink)
            else:
                paint.text(painter, QRectF(-57, 4, 114, 16), title, 13, ink, bold=True)
            for name, corner, scale in windows:
                self._paint_window(painter, name, corner, scale)
                if not self.is_folded:
                    paint.text(painter, QRectF(corner.x(), 49, 31, 13), name, 11, theme.INK)

    def _paint_window(self, painter: QPainter, name: str, corner: QPointF, scale: float) -> None:
        pane, state = QRectF(0, 0, 31, 23), self._parts[name]
        painter.save()
        painter.translate(corner)
        painter.scale(scale, scale)
        painter.setBrush(_WINDOWS[state])
        painter.setPen(paint.pen(theme.GROOVE, 1.2))
        painter.drawRoundedRect(pane, 3, 3)
        letter = 22 if self.is_folded else 15
        if state == "barred":
            painter.setPen(paint.pen(_WINDOWS["red"], 5))
            painter.drawLine(pane.bottomLeft() + QPointF(3, -3), pane.topRight() + QPointF(-3, 3))
        elif state == "green":  # so that it does not rest on colour alone
            paint.text(painter, pane, "✓", letter, theme.GROOVE, bold=True)
        elif state == "red" and theme.look.has_letters:
            paint.text(painter, pane, "R", letter, theme.INK, bold=True)
        painter.restore()
