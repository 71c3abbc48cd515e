"""A plan that cannot yet be a station, with a numbered ring round each of its problems."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPolygonF, QTransform
from PySide6.QtWidgets import QWidget

from interlocking.grouping import grouped
from interlocking.inputs import KeyPath
from interlocking.model import Sketch, pose_on
from interlocking.wording import tr
from widgets import paint, theme

MARGIN = 1.3  # grid units


class SketchView(QWidget):
    """Draws a sketch, fitted to the widget."""

    def __init__(self, sketch: Sketch, problems: Sequence[KeyPath]) -> None:
        super().__init__()
        self._sketch = sketch
        places = ((sketch.place_of(key), str(number)) for number, key in enumerate(problems, 1))
        self.rings = grouped((place, number) for place, number in places if place)
        self.setAccessibleName(tr("Sketch of the plan"))

    def _fitting(self) -> QTransform:
        corners = [it for line in self._sketch.lines.values() for it in line]
        points = [QPointF(*it) for it in (*self._sketch.places.values(), *corners)]
        box = QPolygonF(points).boundingRect().adjusted(-MARGIN, -MARGIN, MARGIN, MARGIN)
        scale = min(self.width() / box.width(), self.height() / box.height())
        shift = QRectF(self.rect()).center() - box.center() * scale
        return QTransform(scale, 0, 0, scale, shift.x(), shift.y())

    def paintEvent(self, _: QPaintEvent) -> None:
        fitting, size = self._fitting(), round(self.fontMetrics().height() * 0.75)

        def write(at: QPointF, words: str, is_bold: bool = True) -> None:
            box = QRectF(at.x() - 60, at.y() - size / 2, 120, size)
            paint.text(painter, box, words, size, theme.INK if is_bold else theme.FAINT, is_bold)

        with QPainter(self) as painter:
            paint.smooth(painter)
            for name, line in self._sketch.lines.items():
                course = fitting.map(QPolygonF([QPointF(*it) for it in line]))
                painter.setPen(paint.pen(theme.TRACK_PLAIN, 3))
                painter.drawPolyline(course)
                if course.boundingRect().width() > size * (len(name) + 3) * 0.6:
                    write(
                        fitting.map(QPointF(*pose_on(line, 0.5)[:2])) + QPointF(0, size),
                        name,
                        False,
                    )
            for (section, name), place in self._sketch.places.items():
                at = fitting.map(QPointF(*place))
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(theme.LIGHTS["R"] if section == "signals" else theme.INK)
                painter.drawEllipse(at, 3.5, 3.5)
                is_below = section != "signals"
                write(at + QPointF(0, size if is_below else -size), name, section != "joints")
            for place, numbers in self.rings.items():
                at = fitting.map(QPointF(*place))
                painter.setPen(paint.pen(theme.BAD, 2.5))
                painter.setBrush(paint.faded(theme.BAD, 50))
                painter.drawEllipse(at, size * 1.8, size * 1.8)
                box = QRectF(at.x() - 40, at.y() - size * 3.2, 80, size)
                paint.text(painter, box, ", ".join(numbers), size + 2, theme.BAD, bold=True)
