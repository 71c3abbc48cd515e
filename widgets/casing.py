"""The steel case round the panel and the frame, with zoom buttons in a corner."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QLinearGradient, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QBoxLayout, QSizePolicy, QWidget

from interlocking.wording import tr
from widgets import controls, paint, theme
from widgets.glossary.pointing import explain_within

RIM = 6
EDGE = RIM + 3  # between the outside of the case and what it holds
LOWEST_WITH_TITLE = 270  # pixels
ZOOM_STEP = 1.25


def zoom_buttons(zoom: Callable[[float | None], None], what: str) -> QWidget:
    """`zoom` takes a factor, or None to show the whole."""
    buttons = []
    for sign, name, factor in (
        ("–", tr("Zoom out"), 1 / ZOOM_STEP),
        ("+", tr("Zoom in"), ZOOM_STEP),
        ("↔", tr("Show the whole"), None),
    ):
        made = controls.button(sign, partial(zoom, factor))
        made.setAccessibleName(f"{what}: {name}")
        made.setToolTip(controls.tip(f"{what}: {name}"))
        made.setStyleSheet("padding: 0 5px;")
        buttons.append(made)
    group = QWidget()
    layout = controls.row(*buttons)
    layout.setSpacing(3)
    group.setLayout(layout)
    group.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
    return group


class Casing(QWidget):
    """Draws a case round another widget."""

    def __init__(
        self, inside: QWidget, face: QColor, title: str = "", corner: QWidget | None = None
    ) -> None:
        super().__init__()
        self._inside, self._face, self._title, self._corner = inside, face, title, corner
        for child in filter(None, (inside, corner)):
            child.setParent(self)
        self.may_drop_title = False  # where the title is only the station's name
        self.setMinimumHeight(130)
        explain_within(self)  # it may be taken to a window of its own

    def _header(self) -> int:
        is_low = self.may_drop_title and self.height() < LOWEST_WITH_TITLE
        return round(self.fontMetrics().height() * 1.45) if self._title and not is_low else 0

    def resizeEvent(self, _: QResizeEvent) -> None:
        """With no title to stand beside, the buttons of the corner go down the side."""
        inside, header = self.rect().adjusted(EDGE, EDGE, -EDGE, -EDGE), self._header()
        if self._corner and isinstance(buttons := self._corner.layout(), QBoxLayout):
            ways = QBoxLayout.Direction
            buttons.setDirection(ways.LeftToRight if header else ways.TopToBottom)
            self._corner.resize(buttons.sizeHint())
            left = inside.right() - self._corner.width() - (24 if header else 0)
            self._corner.move(left, EDGE + 1)
            inside.setRight(inside.right() if header else left - 2)
        self._inside.setGeometry(inside.adjusted(0, header, 0, 0))

    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint.smooth(painter).setPen(Qt.PenStyle.NoPen)
            box = QRectF(self.rect())
            steel = QLinearGradient(0, 0, 0, box.height())
            steel.setColorAt(0, theme.STEEL.lighter(118))
            steel.setColorAt(1, theme.STEEL.darker(150))
            painter.setBrush(steel)
            painter.drawRoundedRect(box, 10, 10)
            painter.setBrush(self._face)
            painter.drawRoundedRect(box.adjusted(RIM, RIM, -RIM, -RIM), 5, 5)
            if self._header():
                self._paint_title(painter, box)

    def _paint_title(self, painter: QPainter, box: QRectF) -> None:
        header = self._header()
        place = QRectF(150, RIM + 3, box.width() - 300, header)
        spaced = "\N{THIN SPACE}".join(self._title.upper())
        paint.text(painter, place, spaced, round(header * 0.78), theme.INK, bold=True)
        for x in (RIM + 13, box.width() - RIM - 13):
            screw = QPointF(x, RIM + 13)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor("#9aa19b"))
            painter.drawEllipse(screw, 4, 4)
            painter.setPen(paint.pen(theme.GROOVE, 1))
            painter.drawLine(screw + QPointF(-3, -1.5), screw + QPointF(3, 1.5))


def turn_wheel(
    event: QWheelEvent, view: QAbstractScrollArea, zoom: Callable[[float | None], None]
) -> None:
    """It scrolls sideways, and with Ctrl it zooms."""
    turn = event.angleDelta().y() or event.angleDelta().x()
    if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
        zoom(ZOOM_STEP if turn > 0 else 1 / ZOOM_STEP)
    else:
        view.horizontalScrollBar().setValue(view.horizontalScrollBar().value() - turn)
