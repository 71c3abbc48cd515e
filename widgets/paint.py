"""Small things that the panel and the frame both draw."""

import math
from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import (
    QColor,
    QFontMetricsF,
    QPainter,
    QPen,
    QPixmap,
    QPixmapCache,
    QRadialGradient,
)
from PySide6.QtWidgets import QWidget

from interlocking.terms import Light
from widgets import theme
from widgets.lettering import legible

UNLIT = QColor("#59615c")
NARROWEST, SMALLEST = 0.72, 0.8  # of a type's own width and size
CENTRED = Qt.AlignmentFlag.AlignCenter


def pen(colour: QColor, width: float, cap: Qt.PenCapStyle = Qt.PenCapStyle.FlatCap) -> QPen:
    return QPen(colour, width, Qt.PenStyle.SolidLine, cap, Qt.PenJoinStyle.RoundJoin)


def faded(colour: QColor, alpha: int) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), alpha)


def smooth(painter: QPainter) -> QPainter:
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    return painter


def lamp(painter: QPainter, centre: QPointF, radius: float, colour: QColor, lit: bool) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    if lit:
        glow = QRadialGradient(centre, radius * 1.9)
        glow.setColorAt(0.45, faded(colour, 120))
        glow.setColorAt(1, faded(colour, 0))
        painter.setBrush(glow)
        painter.drawEllipse(centre, radius * 1.9, radius * 1.9)
    glass = QRadialGradient(centre - QPointF(radius, radius) * 0.3, radius * 1.3)
    glass.setColorAt(0, colour.lighter(165) if lit else colour.darker(420))
    glass.setColorAt(0.45, colour if lit else colour.darker(650))
    glass.setColorAt(1, colour.darker(125 if lit else 900))
    painter.setBrush(glass)
    painter.setPen(pen(QColor("#c4c9c4" if lit else "#8b938d"), radius * 0.16))
    painter.drawEllipse(centre, radius, radius)


def text(
    painter: QPainter, box: QRectF, words: str, size: int, colour: QColor, bold: bool = False
) -> None:
    """Centred in a box. If it would not fit it is narrowed, then made smaller, then cut short."""
    words = legible(words)
    width = max(QFontMetricsF(theme.font(size, bold)).horizontalAdvance(words), 1)
    share = min(box.width() / width, 1)
    if share < NARROWEST:
        smaller = max(int(size * share / NARROWEST), round(size * SMALLEST))
        share, size = share * size / smaller, smaller
    font = theme.font(size, bold)
    metrics, squeeze = QFontMetricsF(font), min(max(share, NARROWEST), 1)
    room = box.width() / squeeze + 1
    painter.save()
    painter.translate(box.center())
    painter.scale(squeeze, 1)
    painter.setFont(font)
    painter.setPen(colour)
    shown = metrics.elidedText(words, Qt.TextElideMode.ElideRight, room)
    painter.drawText(QRectF(-room, -size, 2 * room, 2 * size), CENTRED, shown)
    painter.restore()


def mark(painter: QPainter, box: QRectF, colour: QColor, radius: float = 6) -> None:
    """The frame round something that is pointed at, or to blame."""
    painter.setBrush(faded(colour, 45))
    painter.setPen(pen(colour, 2))
    painter.drawRoundedRect(box, radius, radius)


def signal_lamp(
    painter: QPainter, centre: QPointF, radius: float, light: Light | None, is_burning: bool
) -> None:
    lamp(
        painter,
        centre,
        radius,
        theme.LIGHTS[light.colour] if light and is_burning else UNLIT,
        is_burning,
    )
    if light and is_burning and theme.look.has_letters:
        box = QRectF(centre - QPointF(9, 9) * radius / 7, centre + QPointF(9, 9) * radius / 7)
        text(painter, box, light.colour, max(round(radius * 1.6), 9), QColor("black"), bold=True)


def picture(widget: QWidget, size: QSize, name: str, draw: Callable[[QPainter], None]) -> QPixmap:
    """Drawn once, and kept. The name must hold all that the drawing depends on but its size."""
    ratio, made = widget.devicePixelRatioF(), QPixmap()
    key = f"{name} {size.width()} {size.height()} {ratio} {theme.look.has_letters}"
    if not QPixmapCache.find(key, made):
        made = QPixmap(math.ceil(size.width() * ratio), math.ceil(size.height() * ratio))
        made.setDevicePixelRatio(ratio)
        made.fill(Qt.GlobalColor.transparent)
        with QPainter(made) as painter:
            draw(smooth(painter))
        QPixmapCache.insert(key, made)
    return made
