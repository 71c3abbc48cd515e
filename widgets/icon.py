"""The application's icon: a red lever in its slot."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPixmap

from widgets import paint, theme


def icon_picture(size: int) -> QPixmap:
    picture = QPixmap(size, size)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        paint.smooth(painter).scale(size / 64, size / 64)
        painter.setPen(Qt.PenStyle.NoPen)
        for colour, shape, radius in (
            (theme.STEEL.darker(130), QRectF(2, 2, 60, 60), 12),
            (QColor("#d5d8d4"), QRectF(22, 7, 20, 50), 5),
            (theme.GROOVE, QRectF(29, 11, 6, 42), 3),
            (theme.LEVER_PAINT["signal"][0], QRectF(19, 28, 26, 29), 11),
        ):
            painter.setBrush(colour)
            painter.drawRoundedRect(shape, radius, radius)
    return picture
