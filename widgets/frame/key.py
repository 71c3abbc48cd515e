"""An emergency key, with its wire and lead seal."""

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPaintEvent, QRadialGradient
from PySide6.QtWidgets import QAbstractButton, QWidget

from interlocking.terms import Key, KeyKind, KeyState
from interlocking.wording import tr
from widgets import paint, theme
from widgets.frame.meanings import key_term
from widgets.glossary.explanation import Explanation
from widgets.glossary.terms import term

WIDTH, HEIGHT = 30, 58
WIRE = QColor("#d0a15c")


class SealedKey(QAbstractButton):
    """A button that shows whether its seal is whole."""

    def __init__(self, key: Key, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.key, self.kind = key, key.kind
        self.state: KeyState | None = None
        self.mark: QColor | None = None
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.name_owner(key.place)

    def name_owner(self, owner: str) -> None:
        self.setAccessibleName(tr("Key {kind} {owner}", kind=self.kind, owner=owner))
        state, self.state = self.state or "sealed", None
        self.show_state(state)

    def sizeHint(self) -> QSize:
        return QSize(WIDTH, HEIGHT) * (self.fontMetrics().height() / 16)

    def show_state(self, state: KeyState) -> None:
        if state == self.state:
            return
        self.state = state
        words = {"sealed": tr("sealed"), "pressed": tr("pressed")}.get(state, tr("seal broken"))
        self._state_in_words = words
        self.setAccessibleDescription(f"{words}. {key_purpose(self.kind)}")
        self.update()

    def explanation(self, place: QPoint | None) -> Explanation:
        note = f"{self.accessibleName()}: {self._state_in_words}"
        return Explanation((key_term(self.kind), term("seal")), note)

    def show_mark(self, colour: QColor | None) -> None:
        if colour != self.mark:
            self.mark = colour
            self.update()

    def paintEvent(self, _: QPaintEvent) -> None:
        unit = self.height() / HEIGHT
        half = min(self.width() / unit, WIDTH) / 2
        with QPainter(self) as painter:
            paint.smooth(painter).translate(self.width() / 2, 0)
            painter.scale(unit, unit)
            if colour := (theme.INK if self.hasFocus() else self.mark):
                paint.mark(painter, QRectF(1 - half, 1, 2 * half - 2, HEIGHT - 2), colour, 4)
            size = 11 if self.key.kind in (KeyKind.TBD, KeyKind.TCD) else 13
            paint.text(painter, QRectF(-half, 2, 2 * half, 14), self.kind, size, theme.INK)
            # Where keys stand close, the button is smaller but its name is not.
            painter.translate(0, 28)
            painter.scale(min(half / 12.5, 1), min(half / 12.5, 1))
            painter.translate(0, -28)
            self._paint_button(painter, QPointF(0, 28))
            self._paint_seal(painter)

    def _paint_button(self, painter: QPainter, centre: QPointF) -> None:
        is_down = self.isDown() or self.state == "pressed"
        painter.setBrush(QColor("#1a1e1d"))
        painter.setPen(paint.pen(theme.BLAME if is_down else QColor("#b9beb9"), 2))
        painter.drawEllipse(centre, 10, 10)
        cap = QRadialGradient(centre - QPointF(2, 2), 8)
        cap.setColorAt(0, QColor("#555b58" if is_down else "#b4b9b5"))
        cap.setColorAt(1, QColor("#2c302e"))
        painter.setBrush(cap)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.drawEllipse(centre, 5 if is_down else 6.5, 5 if is_down else 6.5)

    def _paint_seal(self, painter: QPainter) -> None:
        wire = QPainterPath(QPointF(-10, 24))
        if self.state == "sealed":
            wire.lineTo(10, 31)
            wire.quadTo(9, 43, 4, 49)
        else:
            wire.quadTo(-14, 32, -11, 41)
            wire.moveTo(10, 31)
            wire.quadTo(13, 35, 12, 40)
        painter.strokePath(wire, paint.pen(WIRE, 1.4))
        if self.state == "sealed":
            painter.setBrush(QColor("#a9afb4"))
            painter.drawEllipse(QPointF(3, 51), 4, 4)


def key_purpose(kind: KeyKind) -> str:
    return str(key_term(kind).meaning)
