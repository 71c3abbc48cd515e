"""The start screen's own styles, and the lamps that stand beside its rows."""

from functools import cache
from typing import Literal

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import (
    QFrame,
    QHeaderView,
    QProgressBar,
    QTreeWidget,
)

from widgets import controls, paint, theme

Lamp = Literal["dark", "next", "half", "lit", "done", "wrong"]
_COLOURS: dict[Lamp, QColor] = {
    "dark": theme.TRACK_UNLIT,
    "next": theme.BLAME,
    "half": theme.BLAME,
    "lit": theme.GOOD,
    "done": theme.GOOD,
    "wrong": theme.BAD,
}
_ICON_SIZE = 64


def style_sheet(scale: float) -> str:
    def px(size: float) -> str:
        return f"{round(size * scale)}px"

    good, dark, focus = theme.GOOD.name(), theme.GROOVE.name(), theme.POINTED.name()
    return f"""
    #rail {{ background: #171a19; }}
    #page {{ background: transparent; text-align: left; font-size: {px(15)};
        padding: {px(9)} {px(14)}; color: {theme.FAINT.name()}; }}
    #page:hover {{ background: #222725; }}
    #page:checked {{ background: #2c3a33; color: {theme.INK.name()}; font-weight: bold; }}
    #page_title {{ font-weight: bold; font-size: {px(24)}; }}
    #subject {{ font-weight: bold; font-size: {px(20)}; }}
    #prose {{ font-size: {px(14)}; }}
    #go {{ background: {good}; color: {dark}; font-weight: bold; font-size: {px(15)};
        padding: {px(8)} {px(26)}; border: 2px solid transparent; }}
    #go:hover {{ background: #9cebbd; }}
    #go:disabled {{ background: #2f3432; color: #7b8580; }}
    #go:focus {{ border: 2px solid {theme.TRACK_LIT.name()}; }}
    #page:focus {{ border: 1px solid {focus}; }}
    QTreeView {{ icon-size: {px(20)}; }}
    QTreeView::item {{ padding: {px(4)}; }}
    QTreeView::item:selected {{ background: #40524a; }}
    #steps {{ font-size: {px(14)}; }}
    #steps::item {{ padding: {px(9)} {px(6)}; }}
    #gauge {{ background: {dark}; border: 0; border-radius: {px(3)};
        min-height: {px(6)}; max-height: {px(6)}; }}
    #gauge::chunk {{ background: {good}; border-radius: {px(3)}; }}
    """


def panel(*parts: controls.Part) -> QFrame:
    """A card with more air than the cabin can spare."""
    made = QFrame()
    made.setObjectName("card")
    layout = controls.column(*parts, margin=16)
    layout.setSpacing(8)
    made.setLayout(layout)
    return made


def gauge(name: str) -> QProgressBar:
    made = QProgressBar(textVisible=False)
    made.setObjectName("gauge")
    made.setAccessibleName(name)
    return made


def rows(name: str, headings: list[str]) -> QTreeWidget:
    """A flat list whose first column takes the room that the others leave."""
    made = QTreeWidget()
    made.setRootIsDecorated(False)
    made.setAllColumnsShowFocus(True)
    made.setAccessibleName(name)
    made.setHeaderLabels(headings)
    made.header().setStretchLastSection(False)
    made.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    made.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
    return made


def draw_tick(painter: QPainter, box: QRectF) -> None:
    painter.setPen(paint.pen(theme.GROOVE, box.width() / 8, Qt.PenCapStyle.RoundCap))
    corners = ((0.28, 0.52), (0.44, 0.68), (0.72, 0.35))
    painter.drawPolyline([box.topLeft() + QPointF(x, y) * box.width() for x, y in corners])


@cache
def icon(lamp: Lamp) -> QIcon:
    """Each has a shape of its own, for those who cannot go by colour."""
    picture, colour = QPixmap(_ICON_SIZE, _ICON_SIZE), _COLOURS[lamp]
    picture.fill(Qt.GlobalColor.transparent)
    box = QRectF(picture.rect()).adjusted(8, 8, -8, -8)
    with QPainter(picture) as painter:
        paint.smooth(painter).setPen(paint.pen(colour, 6))
        painter.drawEllipse(box)
        painter.setBrush(colour)
        if lamp == "next":
            painter.drawEllipse(box.center(), 8, 8)
        elif lamp == "half":
            painter.drawChord(box, 90 * 16, 180 * 16)
        elif lamp != "dark":
            painter.drawEllipse(box)
        if lamp == "done":
            draw_tick(painter, box)
        elif lamp == "wrong":
            painter.fillRect(QRectF(17, 28, 30, 8), theme.GROOVE)
    made = QIcon(picture)
    made.addPixmap(picture, QIcon.Mode.Selected)  # or Qt would tint it
    return made
