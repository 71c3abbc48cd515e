"""The pannello secondario of circular 283: a lamp and a sealed key for each bi relay."""

from collections.abc import Mapping
from functools import partial
from itertools import pairwise

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from interlocking.model import Station, facts
from interlocking.terms import CircuitId, Fact, Key, KeyKind, State
from interlocking.wording import tr
from widgets import paint, theme
from widgets.frame import key
from widgets.glossary.explanation import Explanation
from widgets.glossary.terms import terms

CELL_WIDTH, CELL_HEIGHT = 74, 66


class SecondaryPanel(QWidget):
    """The lamps are joined as the routes join their relays, so that the right key can be found."""

    key_wish = Signal(object)  # a Key

    def __init__(self, station: Station) -> None:
        super().__init__()
        chains = (
            [route.circuits[place] for place in release.bi]
            for route, release in station.releases.items()
        )
        self._links = {link for chain in chains for link in pairwise(chain)}
        self._order = sorted(station.bi_relays, key=partial(_x_of, station))
        self._down: set[CircuitId] = set()
        self._marks: dict[CircuitId, QColor] = {}  # of the relays themselves, and not their keys
        self.keys = {name: key.SealedKey(Key(KeyKind.BI, name), self) for name in self._order}
        for name, button in self.keys.items():
            button.clicked.connect(partial(self._press, name))
        self.setAccessibleName(tr("Secondary panel"))
        self.setMinimumWidth(self.sizeHint().width())

    def _press(self, name: CircuitId) -> None:
        self.key_wish.emit(Key(KeyKind.BI, name))

    def sizeHint(self) -> QSize:
        return QSize(CELL_WIDTH + 22, CELL_HEIGHT * len(self._order))

    def show_state(self, state: State) -> None:
        for name, button in self.keys.items():
            button.show_state(state[facts.key(Key(KeyKind.BI, name))])
        down = {name for name in self._order if state[facts.bi_lamp(name)] == "lit"}
        if down != self._down:
            self._down = down
            self.setAccessibleDescription(tr("bi relays down: {names}", names=sorted(down) or "–"))
            self.update()

    def show_marks(self, marks: Mapping[Fact, QColor]) -> None:
        for button in self.keys.values():
            button.show_mark(marks.get(facts.key(button.key)))
        self._marks = {
            name: marks[facts.bi(name)] for name in self._order if facts.bi(name) in marks
        }
        self.update()

    def explanation(self, place: QPoint | None) -> Explanation:
        return Explanation(terms("bi_relay", "secondary_panel"), self.accessibleDescription())

    def _unit(self) -> float:
        return min(
            self.width() / (CELL_WIDTH + 22), self.height() / (CELL_HEIGHT * len(self._order) + 18)
        )

    def _lamp(self, name: CircuitId) -> QPointF:
        return QPointF(36, 18 + CELL_HEIGHT * self._order.index(name) + 28)

    def resizeEvent(self, _: QResizeEvent) -> None:
        unit = self._unit()
        for name, button in self.keys.items():
            corner = (self._lamp(name) + QPointF(22, -28)) * unit
            button.setGeometry(
                QRectF(corner.x(), corner.y(), key.WIDTH * unit, key.HEIGHT * unit).toRect()
            )

    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint.smooth(painter).scale(self._unit(), self._unit())
            paint.text(painter, QRectF(0, 2, 96, 14), tr("bi relays"), 12, theme.FAINT, bold=True)
            painter.setPen(paint.pen(theme.FAINT, 2))
            for one, other in self._links:
                gap = abs(self._order.index(one) - self._order.index(other))
                aside = QPointF(-14 - 5 * gap, 0)
                start, end = self._lamp(one), self._lamp(other)
                painter.drawPolyline([start, start + aside, end + aside, end])
            for name in self._order:
                at = self._lamp(name)
                paint.lamp(painter, at, 8, theme.LIGHTS["R"], name in self._down)
                paint.text(painter, QRectF(at.x() - 17, at.y() + 12, 38, 14), name, 12, theme.INK)
                if colour := self._marks.get(name):
                    paint.mark(painter, QRectF(at.x() - 13, at.y() - 13, 30, 42), colour, 4)


def _x_of(station: Station, circuit: CircuitId) -> float:
    drawing = station.plan.drawing
    element = station.plan.track.circuits[circuit][0]
    return drawing.line(element.passages[0])[0][0] if drawing else 0
