"""The things on the panel, other than signals."""

from PySide6.QtCore import QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPainterPath, QTransform
from PySide6.QtWidgets import QGraphicsItem, QGraphicsRectItem, QStyleOptionGraphicsItem, QWidget

from interlocking.terms import Fact
from widgets import paint, theme
from widgets.glossary.terms import Term
from widgets.panel.geometry import TRACK_WIDTH, outline


class Item(QGraphicsRectItem):
    """Drawn in the scene's own coordinates. With a `fact`, it can be pointed at and marked.

    Qt keeps its bounds and its last picture, so no Python runs for it until it changes.
    """

    GLOW = QMarginsF(10, 10, 10, 10)  # room for glows and marks

    def __init__(self, shape: QPainterPath, fact: Fact | None = None) -> None:
        super().__init__()
        self.fact = fact
        self.mark: QColor | None = None
        self.state: object = None
        self.terms: tuple[Term, ...] = ()  # which explain it, besides those of its fact's kind
        self.setPen(Qt.PenStyle.NoPen)
        self.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
        self.set_shape(shape)

    def set_shape(self, shape: QPainterPath) -> None:
        self._shape = shape
        self.setRect(shape.boundingRect() + self.GLOW)

    def shape(self) -> QPainterPath:
        return self._shape

    def show_state(self, state: object) -> None:
        if state != self.state:
            self.state = state
            self.update()

    def show_mark(self, colour: QColor | None) -> None:
        if colour != self.mark:
            self.mark = colour
            self.update()

    def paint(
        self, painter: QPainter, _: QStyleOptionGraphicsItem, __: QWidget | None = None
    ) -> None:
        if self.mark:
            self.draw_mark(painter, self.mark)
        self.draw(painter)

    def draw_mark(self, painter: QPainter, colour: QColor) -> None:
        paint.mark(painter, self._shape.boundingRect().adjusted(-4, -4, 4, 4), colour)

    def draw(self, painter: QPainter) -> None:
        raise NotImplementedError


def box(rect: QRectF) -> QPainterPath:
    path = QPainterPath()
    path.addRect(rect)
    return path


class CircuitItem(Item):
    """Lit white while free; dark when occupied or failed."""

    def __init__(self, path: QPainterPath, fact: Fact) -> None:
        super().__init__(outline(path, TRACK_WIDTH + 4), fact)
        self._path = path

    def draw_mark(self, painter: QPainter, colour: QColor) -> None:
        """Dashes that stand off the track, since a band of colour would make it look lit."""
        dashes = paint.pen(colour, 2)
        dashes.setDashPattern([3, 3])
        painter.strokePath(outline(self._path, TRACK_WIDTH + 16).simplified(), dashes)

    def draw(self, painter: QPainter) -> None:
        is_free = self.state == "free"
        if is_free:
            painter.strokePath(
                self._path, paint.pen(paint.faded(theme.TRACK_LIT, 30), TRACK_WIDTH + 12)
            )
        painter.strokePath(self._path, paint.pen(theme.GROOVE, TRACK_WIDTH + 4))
        colour = theme.TRACK_LIT if is_free else theme.TRACK_DARK
        painter.strokePath(self._path, paint.pen(colour, TRACK_WIDTH))


class RedCircuitItem(CircuitItem):
    """An ACELI's: unlit while free, and red when occupied or failed."""

    def draw(self, painter: QPainter) -> None:
        colour = theme.TRACK_UNLIT if self.state == "free" else theme.LIGHTS["R"]
        painter.strokePath(self._path, paint.pen(theme.GROOVE, TRACK_WIDTH + 4))
        painter.strokePath(self._path, paint.pen(colour, TRACK_WIDTH))


class LineItem(Item):
    """A line that only stands there: track with no circuit, a buffer stop, a road."""

    def __init__(
        self, path: QPainterPath, colour: QColor, width: float, fact: Fact | None = None
    ) -> None:
        super().__init__(outline(path, width + 2), fact)
        self._path, self._pen = path, paint.pen(colour, width)

    def draw(self, painter: QPainter) -> None:
        painter.strokePath(self._path, self._pen)


class LabelItem(Item):
    """Words that the layout puts wherever they cover nothing."""

    def __init__(
        self, words: str, size: int, colour: QColor, bold: bool = False, fact: Fact | None = None
    ) -> None:
        self.words, self._size, self._colour, self._bold = words, size, colour, bold
        self.width = QFontMetricsF(theme.font(size, bold)).horizontalAdvance(words) + 2
        self.height = size + 1.0
        super().__init__(QPainterPath(), fact)

    def rect_at(self, centre: QPointF) -> QRectF:
        return QRectF(
            centre.x() - self.width / 2, centre.y() - self.height / 2, self.width, self.height
        )

    def put(self, centre: QPointF) -> None:
        self.set_shape(box(self.rect_at(centre)))

    def draw(self, painter: QPainter) -> None:
        paint.text(
            painter, self._shape.boundingRect(), self.words, self._size, self._colour, self._bold
        )


class PlaqueItem(Item):
    """Words in a frame: a track's number, or a building."""

    def __init__(self, rect: QRectF, words: str, fill: QColor, radius: float) -> None:
        super().__init__(box(rect))
        self._words, self._fill, self._radius = words, fill, radius

    def draw(self, painter: QPainter) -> None:
        rect = self._shape.boundingRect()
        painter.setBrush(self._fill)
        painter.setPen(paint.pen(theme.FAINT, 1.3))
        painter.drawRoundedRect(rect, self._radius, self._radius)
        paint.text(painter, rect.adjusted(3, 0, -3, 0), self._words, 14, theme.INK, bold=True)


class BarrierItem(Item):
    """A road across the track, with a lamp that is lit while the barriers are detected closed."""

    def __init__(self, road: QRectF, fact: Fact) -> None:
        self._road = road
        self._lamp = QPointF(road.center().x(), road.top() - 12)
        super().__init__(box(road.adjusted(-3, -21, 3, 0)), fact)

    def draw(self, painter: QPainter) -> None:
        road = self._road
        painter.setPen(paint.pen(theme.FAINT, 1.6))
        painter.drawLine(road.topLeft(), road.bottomLeft())
        painter.drawLine(road.topRight(), road.bottomRight())
        paint.lamp(painter, self._lamp, 7, theme.LIGHTS["W"], self.state == "lit")
        for y in (road.top() + 9, road.bottom() - 9) if self.state == "lit" else ():
            boom = (QPointF(road.left() - 3, y), QPointF(road.right() + 3, y))
            painter.setPen(paint.pen(theme.INK, 4))
            painter.drawLine(*boom)
            stripes = paint.pen(theme.LIGHTS["R"], 4)
            stripes.setDashPattern([1.2, 1.2])
            painter.setPen(stripes)
            painter.drawLine(*boom)


class TrainItem(Item):
    """A train or wagons, drawn over the track."""

    GLOW = QMarginsF(72, 16, 72, 16)  # room for its number

    def __init__(self, name: str, colour: QColor, fact: Fact | None) -> None:
        super().__init__(QPainterPath(), fact)
        self._name, self._colour = name, colour
        self._path = QPainterPath()
        self._nose: QTransform | None = None
        self.setCacheMode(QGraphicsItem.CacheMode.NoCache)
        self.setZValue(6)

    def show_train(self, path: QPainterPath, nose: QTransform | None) -> None:
        if (path, nose) != (self._path, self._nose):
            self._path, self._nose = path, nose
            self.set_shape(outline(path, TRACK_WIDTH + 10))
            self.update()

    def draw(self, painter: QPainter) -> None:
        painter.strokePath(self._path, paint.pen(self._colour, TRACK_WIDTH + 4))
        if self._nose is None or not self._path.length():
            return
        tip = [self._nose.map(QPointF(*it)) for it in ((-1, -9), (10, 0), (-1, 9))]
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(self._colour)
        painter.drawPolygon(tip)
        width = min(QFontMetricsF(theme.font(13, True)).horizontalAdvance(self._name) + 8, 70)
        tag = QRectF(0, 0, width, 17)
        tag.moveCenter(self._nose.map(QPointF(-width / 2 - 1, 0)))
        painter.drawRoundedRect(tag, 3, 3)
        paint.text(painter, tag, self._name, 13, theme.PLATE_INK, bold=True)
