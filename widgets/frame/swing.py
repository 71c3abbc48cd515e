"""Draws a lever that swings: a slotted quadrant on a drum, a steel stem, and a ball knob."""

import math
from dataclasses import dataclass
from functools import lru_cache

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QLinearGradient, QPainter, QPainterPath, QRadialGradient

from interlocking.model import Lever, LeverKind
from widgets import paint, theme

WIDTH, HEIGHT = 54, 132  # the least room that it needs, in its own units
LONGEST_REACH = 66  # of the knob from the middle; a taller place does not stretch it further
LIFT = 0.22  # of the reach: how far above the middle an upright lever's knob is seen
SHADOW = QColor(0, 0, 0, 72)
_ROUND = Qt.PenCapStyle.RoundCap
_DRUM = ((0, "#323d37"), (0.1, "#56665c"), (0.33, "#8b9d90"), (0.62, "#5d6e63"), (1, "#232c27"))
_QUADRANT = ((0, "#747975"), (0.28, "#f3f5f2"), (0.6, "#b4b8b4"), (1, "#5b605d"))
_CHROME = ((0, "#5d6361"), (0.3, "#ffffff"), (0.55, "#c3c8c6"), (1, "#414644"))
# From the Italian names: deviatoio, itinerario, istradamento, segnale, basso.
_LETTERS: dict[LeverKind, str] = {
    "points": "D",
    "barriers": "PL",
    "itinerary": "It",
    "istradamento": "Is",
    "signal": "S",
    "distant": "A",
    "low_signal": "B",
    "signal_itinerary": "S It",
    "low_istradamento": "B Is",
    "spare": "–",
}


@dataclass(frozen=True)
class Swing:
    """Where a lever's parts are seen, in pixels, at each `travel` from 0 (away) to 1 (near).

    The operator looks from a little in front, so that the stem shows even at N. The knob is
    farther from the pivot than the slot is: it moves more, and overtakes the stem's foot.
    """

    width: int
    height: int
    unit: float

    @property
    def _reach(self) -> float:
        return min(self.height / 2 - 19 * self.unit, LONGEST_REACH * self.unit)

    def _at(self, share: float) -> QPointF:
        middle = self.height / 2 - 2 * self.unit
        return QPointF(self.width / 2 + 6 * self.unit, middle + share * self._reach)

    def knob(self, travel: float) -> QPointF:
        lean = 2 * travel - 1
        return self._at(lean - LIFT * (1 - lean * lean))

    def travel_at(self, y: float) -> float:
        """At which the knob is level with `y`."""
        share = min(max((y - self._at(0).y()) / max(self._reach, 1), -1), 1)
        lean = (math.sqrt(1 + 4 * LIFT * (LIFT + share)) - 1) / (2 * LIFT)
        return (lean + 1) / 2

    def foot(self, travel: float) -> QPointF:
        """Where the stem leaves the slot."""
        lean = 2 * travel - 1
        return self._at(0.3 + 0.34 * lean - 0.2 * lean * lean - 0.04 * lean**3)

    def radius(self, travel: float) -> int:
        """The knob grows as it comes towards the operator."""
        return max(round((12 + 3.5 * math.sin(travel * 2)) * self.unit), 2)

    def _shadow(self, travel: float) -> QPointF:
        rise = 1 - 0.5 * (2 * travel - 1) ** 2  # above the drum
        return self.knob(travel) + QPointF(7, 11) * rise * self.unit

    @lru_cache(maxsize=256)  # noqa: B019 - a Swing is three numbers, and all levers share a few
    def bounds(self, travel: float) -> QRect:
        """Of the stem, the knob and their shadow."""
        edge = self.radius(travel) + 2
        ys = [it.y() for it in (self.knob(travel), self.foot(travel), self._shadow(travel))]
        return QRectF(0, min(ys) - edge, self.width, max(ys) - min(ys) + 2 * edge).toAlignedRect()

    def paint_drum(self, painter: QPainter) -> None:
        painter.fillRect(0, 0, self.width + 1, self.height + 1, theme.GROOVE)
        drum = QRectF(0.5, 0, self.width - 1, self.height)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(_gradient(drum.topLeft(), drum.bottomLeft(), _DRUM))
        painter.drawRoundedRect(drum, 3 * self.unit, 3 * self.unit)

    def paint_quadrant(self, painter: QPainter) -> None:
        unit, top, bottom = self.unit, self._at(-0.42), self._at(0.62)
        plate = QRectF(top, bottom).adjusted(-10.5 * unit, -12 * unit, 10.5 * unit, 12 * unit)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(SHADOW)
        painter.drawRoundedRect(plate.translated(1.5 * unit, 2 * unit), 8 * unit, 8 * unit)
        painter.setBrush(_gradient(plate.topLeft(), plate.bottomLeft(), _QUADRANT))
        painter.setPen(paint.pen(theme.GROOVE, 0.9))
        painter.drawRoundedRect(plate, 8 * unit, 8 * unit)
        painter.setPen(paint.pen(QColor("#060707"), 10 * unit, _ROUND))
        painter.drawLine(top, bottom)

    def paint_stem(self, painter: QPainter, travel: float) -> None:
        unit, foot, knob = self.unit, self.foot(travel), self.knob(travel)
        radius, shadow = self.radius(travel), self._shadow(travel)
        painter.setPen(paint.pen(SHADOW, 5 * unit))
        painter.drawLine(foot, shadow)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(SHADOW)
        painter.drawEllipse(shadow, radius * 0.9, radius * 0.9)
        narrow, wide = QPointF(3 * unit, 0), QPointF(4.6 * unit, 0)
        painter.setBrush(_gradient(foot - wide, foot + wide, _CHROME))
        painter.drawEllipse(foot, 4.6 * unit, 3.6 * unit)
        painter.setPen(paint.pen(QColor(0, 0, 0, 130), 0.8))
        painter.drawPolygon([foot - narrow, foot + narrow, knob + wide, knob - wide])


def _gradient(
    start: QPointF, end: QPointF, shades: tuple[tuple[float, str], ...]
) -> QLinearGradient:
    made = QLinearGradient(start, end)
    made.setStops([(at, QColor(shade)) for at, shade in shades])
    return made


def paint_ball(painter: QPainter, centre: QPointF, radius: float, kind: LeverKind) -> None:
    """A mixed lever has its second colour below."""
    ball = QPainterPath()
    ball.addEllipse(centre, radius, radius)
    for index, colour in enumerate(theme.LEVER_PAINT[kind]):
        gloss = QRadialGradient(centre - QPointF(0.38, 0.5) * radius, radius * 1.6)
        shine = QColor("#8d939b") if colour.lightness() < 50 else colour.lighter(175)
        gloss.setStops([(0, shine), (0.3, colour), (0.6, colour), (1, colour.darker(210))])
        lower = QPainterPath()
        lower.addRect(centre.x() - radius, centre.y() + radius * 0.3, 2 * radius, radius)
        painter.fillPath(ball.intersected(lower) if index else ball, gloss)
    painter.strokePath(ball, paint.pen(QColor(0, 0, 0, 170), 1))


def paint_knob(painter: QPainter, lever: Lever, radius: int) -> None:
    """With its number, in a square that has a pixel to spare on each side."""
    painter.translate(radius + 1, radius + 1)
    paint_ball(painter, QPointF(), radius, lever.kind)
    painter.scale(radius / 14, radius / 14)
    is_pale = theme.LEVER_PAINT[lever.kind][0].lightness() > 135 or lever.kind == "distant"
    ink = theme.PLATE_INK if is_pale else QColor("white")
    if theme.look.has_letters:
        paint.text(painter, QRectF(-10, -12, 20, 13), lever.id, 11, ink, bold=True)
        paint.text(painter, QRectF(-11, -1, 22, 13), _LETTERS[lever.kind], 11, ink, bold=True)
    else:
        paint.text(painter, QRectF(-11, -8, 22, 16), lever.id, 13, ink, bold=True)
