"""Points on the panel. The real panel shows nothing of them; an aid shows their detection."""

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
        ports = dict.fromkeys(way.way_out for way in points.passages)
        self._legs = {port.name: self._leg(port, track, drawing) for port in ports}
        spot = QPainterPath()
        spot.addEllipse(self._centre, 9, 9)
        super().__init__(spot, facts.detection(points.id))
        self.setRect(self.rect().adjusted(-6, -6, 6, 6))
        self.setZValue(1.7)

    def _leg(self, port: Port, track: Track, drawing: Drawing) -> QPointF:
        line = drawing.line(track.beyond(port)[0])
        if len(line) < 2:
            return self._centre
        return at(pose_on(line, REACH / UNIT / length_of(line)))

    def draw_mark(self, painter: QPainter, colour: QColor) -> None:
        paint.mark(painter, self.shape().boundingRect().adjusted(-9, -9, 9, 9), colour, 18)

    def draw(self, painter: QPainter) -> None:
        if self.state is None:
            return
        legs, blades = QPainterPath(), QPainterPath()
        for leg in self._legs.values():
            legs.moveTo(self._centre)
            legs.lineTo(leg)
        for way in self._points.passages:
            if way.lie == self.state and way.entry < way.exit:  # each way once
                blades.moveTo(self._legs[way.entry])
                blades.quadTo(self._centre, self._legs[way.exit])
        # The legs that are set stay as they are, for they still show the circuit's occupation.
        gaps = outline(legs, TRACK_WIDTH + 3)
        for way in self._points.passages:
            if way.lie == self.state:
                kept = QPainterPath(self._centre)
                kept.lineTo(self._centre + (self._legs[way.exit] - self._centre) * 1.2)
                gaps -= outline(kept, TRACK_WIDTH)
        painter.fillPath(gaps, theme.BOARD)
        painter.strokePath(blades, paint.pen(DETECTED, 4, Qt.PenCapStyle.RoundCap))
        if self.state == "none":
            painter.setPen(paint.pen(theme.BLAME, 2.5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(self._centre, 7, 7)
