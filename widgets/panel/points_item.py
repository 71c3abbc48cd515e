"""Points on the panel. The real panel shows nothing of them; an aid shows their detection."""

from functools import cached_property

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from interlocking.model import Drawing, Element, Port, Track, facts, length_of, pose_on
from widgets import paint, theme
from widgets.panel.geometry import TRACK_WIDTH, UNIT, at, outline
from widgets.panel.items import Item

REACH = 17  # scene units along each leg
DETECTED = QColor("#1c86f2")  # as the blue lamp over a lever


class PointsItem(Item):
    """`state` is a Detection, or None without the aid. A leg that is not set has a gap."""

    def __init__(self, points: Element, track: Track, drawing: Drawing) -> None:
        self._points, self._centre = points, at(drawing.places[points.id])
        self._track, self._drawing = track, drawing
        self._shapes: dict[object, tuple[QPainterPath, QPainterPath]] = {}
        spot = QPainterPath()
        spot.addEllipse(self._centre, 9, 9)
        super().__init__(spot, facts.detection(points.id))
        self.setRect(self.rect().adjusted(-6, -6, 6, 6))
        self.setZValue(1.7)

    @cached_property
    def _legs(self) -> dict[str, QPointF]:
        return {way.exit: self._leg(way.way_out) for way in self._points.passages}

    def _leg(self, port: Port) -> QPointF:
        line = self._drawing.line(self._track.beyond(port)[0])
        if len(line) < 2:
            return self._centre
        return at(pose_on(line, REACH / UNIT / length_of(line)))

    def draw_mark(self, painter: QPainter, colour: QColor) -> None:
        paint.mark(painter, self.shape().boundingRect().adjusted(-9, -9, 9, 9), colour, 18)

    def _shapes_for(self, detection: object) -> tuple[QPainterPath, QPainterPath]:
        """The gaps, and the blades. The legs that are set still show their circuit."""
        legs, kept, blades = QPainterPath(), QPainterPath(), QPainterPath()
        for leg in self._legs.values():
            legs.moveTo(self._centre)
            legs.lineTo(leg)
        for way in self._points.passages:
            if way.lie == detection and way.entry < way.exit:  # each way once
                start, end = self._legs[way.entry], self._legs[way.exit]
                blades.moveTo(start)
                blades.quadTo(self._centre, end)
                beyond = [self._centre + (it - self._centre) * 1.2 for it in (start, end)]
                kept.addPolygon([beyond[0], self._centre, beyond[1]])
        return outline(legs, TRACK_WIDTH + 3) - outline(kept, TRACK_WIDTH), blades

    def _draw_wedge(self, painter: QPainter) -> None:
        wedge = QPainterPath()
        wedge.addPolygon([self._centre + QPointF(*it) for it in ((-8, -5), (8, -5), (8, -14))])
        painter.fillPath(wedge, theme.INK)

    def draw(self, painter: QPainter) -> None:
        if self._points.kind == "derailer":
            self._draw_wedge(painter)
        if self.state is None:
            return
        if self.state not in self._shapes:
            self._shapes[self.state] = self._shapes_for(self.state)
        gaps, blades = self._shapes[self.state]
        painter.fillPath(gaps, theme.BOARD)
        painter.strokePath(blades, paint.pen(DETECTED, 4, Qt.PenCapStyle.RoundCap))
        if self.state == "none":
            painter.setPen(paint.pen(theme.BLAME, 2.5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(self._centre, 7, 7)
