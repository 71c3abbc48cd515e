"""The live conditions of a lever or signal, as contacts in series."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, QSizeF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from widgets import paint, theme
from widgets.glossary.explanation import Explanation, Spot, terms_at, without_repeats
from widgets.glossary.mentions import terms_in
from widgets.glossary.pointing import counts_as_label
from widgets.glossary.terms import term

CELL, ROW, ACROSS = 104, 62, 7


class Contact(NamedTuple):
    """One condition, met or not."""

    label: str
    is_closed: bool


class ContactChain(QWidget):
    """Draws conditions as contacts that feed a lamp."""

    def __init__(self) -> None:
        super().__init__()
        self.contacts: list[Contact] = []
        self._load = ""
        counts_as_label(self)

    def show_chain(self, contacts: Sequence[Contact], load: str) -> None:
        if (list(contacts), load) != (self.contacts, self._load):
            self.contacts, self._load = list(contacts), load
            self.setAccessibleName(load)
            self.setAccessibleDescription(
                ", ".join(f"{it.label} {'✓' if it.is_closed else '✗'}" for it in contacts)
            )
            self.updateGeometry()
            self.update()

    def explanation(self, place: QPoint | None) -> Explanation:
        unit, spots = self._unit(), []
        for index, contact in enumerate(self.contacts):
            corner = QPointF(20 + index % ACROSS * CELL, 8 + index // ACROSS * ROW)
            found = without_repeats((*terms_in(contact.label), term("contact")))
            spots.append(Spot(QRectF(corner * unit, QSizeF(CELL, ROW) * unit), found))
        return Explanation(terms_at(spots, place))

    def _unit(self) -> float:
        return self.fontMetrics().height() / 16

    def minimumSizeHint(self) -> QSize:
        return (
            QSize(CELL * ACROSS + 40, ROW * (len(self.contacts) // ACROSS + 1) + 16) * self._unit()
        )

    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.BOARD)
            paint.smooth(painter).scale(self._unit(), self._unit())
            is_live = True
            for index, contact in enumerate([*self.contacts, None]):
                left = QPointF(20 + index % ACROSS * CELL, 46 + index // ACROSS * ROW)
                painter.setPen(paint.pen(theme.GOOD if is_live else theme.FAINT, 2))
                if index and not index % ACROSS:  # the wire comes round from the row above
                    end = left + QPointF(CELL * ACROSS, -ROW)
                    turn = [
                        end,
                        end + QPointF(8, 0),
                        end + QPointF(8, 16),
                        left + QPointF(-8, 16 - ROW),
                        left + QPointF(-8, 0),
                        left,
                    ]
                    painter.drawPolyline(turn)
                painter.drawLine(left, left + QPointF(34, 0))
                label = QRectF(left.x() + 2, left.y() - 36, CELL - 4, 16)
                if contact is None:
                    paint.lamp(painter, left + QPointF(46, 0), 11, theme.LIGHTS["V"], is_live)
                    paint.text(painter, label, self._load, 13, theme.INK, bold=True)
                    continue
                is_live &= contact.is_closed
                self._paint_contact(painter, left, contact, is_live)
                paint.text(
                    painter,
                    label,
                    contact.label,
                    13,
                    theme.INK if contact.is_closed else theme.BLAME,
                    not contact.is_closed,
                )

    @staticmethod
    def _paint_contact(painter: QPainter, left: QPointF, contact: Contact, is_live: bool) -> None:
        wire = theme.GOOD if is_live else theme.FAINT
        painter.setPen(paint.pen(wire, 2))
        painter.drawLine(left + QPointF(70, 0), left + QPointF(CELL, 0))
        painter.setPen(paint.pen(wire if contact.is_closed else theme.BLAME, 3))
        painter.drawLine(
            left + QPointF(34, 0),
            left + (QPointF(70, -3) if contact.is_closed else QPointF(65, -17)),
        )
        painter.setBrush(theme.BOARD)
        for x in (34, 70):
            painter.drawEllipse(left + QPointF(x, 0), 3, 3)
