"""Points on the panel. The real panel shows nothing of them; an aid shows their detection."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from interlocking.model import Drawing, Element, Port, Track, facts, length_of, pose_on
from widgets import paint, theme
from widgets.panel.geometry import TRACK_WIDTH, UNIT, at
from widgets.panel.items import Item

REACH = 19  # scene units along each leg
DETECTED = QColor("#2f9bff")  # as the blue lamp over a lever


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
        painter.setPen(paint.pen(theme.GROOVE, TRACK_WIDTH + 4))
        for leg in self._legs.values():
            painter.drawLine(self._centre, leg)
        for way in self._points.passages:
            if way.lie == self.state and way.entry < way.exit:  # each way once
                blades = QPainterPath(self._legs[way.entry])
                blades.quadTo(self._centre, self._legs[way.exit])
                painter.strokePath(blades, paint.pen(DETECTED, TRACK_WIDTH))
        if self.state == "none":
            painter.setPen(paint.pen(theme.BLAME, 2.5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(self._centre, 7, 7)
