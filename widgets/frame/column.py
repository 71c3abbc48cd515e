"""One lever's share of the frame: lamps, keys, plate, and the lever itself."""

from collections.abc import Iterator

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QEnterEvent, QLinearGradient, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from interlocking.model import Frame, Lever
from interlocking.terms import Key, KeyKind
from interlocking.wording import tr
from widgets import paint, theme
from widgets.frame import key, plates, swing
from widgets.frame.lever import LeverHandle
from widgets.frame.meanings import key_term, lever_terms
from widgets.frame.turned_lever import TurnedHandle
from widgets.glossary.explanation import Explanation, Spot, terms_at, without_repeats
from widgets.glossary.mentions import terms_in
from widgets.glossary.terms import Term, terms

# Heights down the column, in units of its own.
LAMPS, KEYS, PLATE, CASE_ENDS = 12, 23, 74, 137
FIRST_LINE, LINE = 19, 13  # on the plate, under the lever's number
LEAST_WIDTH, LEAST_HEIGHT = swing.WIDTH, CASE_ENDS + 3 + swing.HEIGHT


class LeverColumn(QWidget):
    """The case above one lever, and the lever's handle."""

    pointed = Signal(bool)
    menu_wanted = Signal(QPoint)  # where on the screen

    def __init__(self, frame: Frame, lever: Lever, parent: QWidget) -> None:
        super().__init__(parent)
        kinds = frame.keys_of(lever.id)
        self.lever = lever
        self.handle = (
            TurnedHandle(lever, self)
            if lever.is_turned
            else LeverHandle(lever, has_notch=KeyKind.TL in kinds, parent=self)
        )
        self.keys = {kind: key.SealedKey(Key(kind, lever.id), self) for kind in kinds}
        self._unit = 1.0
        self.lamps: tuple[bool, bool] | None = None
        self._plate = plates.plate_lines(frame.station, lever)
        self._purpose = plates.purpose(frame.station, lever)
        self.handle.setAccessibleName(self._purpose.replace("\n", "; "))
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def show_lamps(self, magnet: bool, agreement: bool) -> None:
        if (magnet, agreement) == self.lamps:
            return
        self.lamps = (magnet, agreement)
        self.setAccessibleDescription(_lamps_in_words(self.lever, magnet, agreement))
        self.update(self._lamp_band())

    def _spots(self) -> Iterator[Spot]:
        """The lamps, and each line of the plate."""
        unit, width = self._unit, self.width()
        for side, name in enumerate(("yellow_lamp", "blue_lamp") if self.lamps else ()):
            yield Spot(QRectF(side * width / 2, 0, width / 2, KEYS * unit), terms(name))
        for index, words in enumerate(self._plate):
            line = QRectF(0, (PLATE + FIRST_LINE + LINE * index) * unit, width, LINE * unit)
            yield Spot(line, self._terms_of(words, is_heading=index == 0))

    def _terms_of(self, words: str, is_heading: bool) -> tuple[Term, ...]:
        if is_heading:
            # The Italian for a starting signal's plate is also that for a departure.
            written = () if self.lever.kind == "signal" else terms_in(words)
            return without_repeats((*written, *lever_terms(self.lever)))
        return without_repeats((*terms_in(words), *terms(*["route"] * ("→" in words))))

    def explanation(self, place: QPoint | None) -> Explanation:
        found, lamps = terms_at(self._spots(), place), self.accessibleDescription()
        if place is None:
            letters, keys = terms_at(self.handle.spots(), None), map(key_term, self.keys)
            everything = without_repeats((*lever_terms(self.lever), *letters, *found, *keys))
            return Explanation(everything, f"{self._purpose}\n{lamps}".strip())
        if found and self._lamp_band().contains(place):
            return Explanation(found, lamps)
        # The pointer rests on a lever after each move, and a long tip would hide the answer below.
        is_on_handle = self.handle.geometry().contains(place)
        return Explanation(() if is_on_handle else found or lever_terms(self.lever), self._purpose)

    def _lamp_band(self) -> QRect:
        return QRect(0, 0, self.width(), int(KEYS * self._unit))

    def place(self, left: float, top: int, width: float, height: int) -> None:
        """Widths are rounded to pixels, but the unit is not, so that neighbours line up."""
        self._unit = unit = min(width / (LEAST_WIDTH - 4), height / LEAST_HEIGHT)
        self.setGeometry(round(left), top, round(left + width) - round(left), height)
        self.handle.unit = min(width / swing.WIDTH, (height - CASE_ENDS * unit) / swing.HEIGHT)
        pitch = min(27 * unit, (self.width() - 2) / max(len(self.keys), 1))
        for index, button in enumerate(self.keys.values()):
            left = self.width() / 2 + (index - len(self.keys) / 2) * pitch
            button.setGeometry(QRectF(left, KEYS * unit, pitch, (PLATE - KEYS) * unit).toRect())
        top = round((CASE_ENDS + 3) * unit)
        self.handle.setGeometry(QRect(0, top, self.width(), self.height() - top))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_wanted.emit(event.globalPos())

    def enterEvent(self, _: QEnterEvent) -> None:
        self.pointed.emit(True)

    def leaveEvent(self, _: QEvent) -> None:
        self.pointed.emit(False)

    def paintEvent(self, event: QPaintEvent) -> None:
        band, unit = self._lamp_band(), self._unit
        with QPainter(self) as painter:
            if not band.contains(event.rect()):
                name = f"column {self.lever.id} {self._plate} {unit}"
                size = QSize(self.width(), self.handle.y())
                painter.drawPixmap(0, 0, paint.picture(self, size, name, self._paint_case))
            name = f"lamps {self.lamps} {unit}"
            painter.drawPixmap(0, 0, paint.picture(self, band.size(), name, self._paint_lamps))

    def _paint_sheet(self, painter: QPainter) -> None:
        """The case's bare face. It leaves the painter in the column's own units."""
        unit, width = self._unit, self.width()
        case = round(CASE_ENDS * unit)
        painter.fillRect(0, 0, width + 1, case, theme.CASE)
        painter.fillRect(width - 1, 4, 1, case - 8, theme.CASE.darker(135))
        painter.fillRect(0, case, width + 1, round(8 * unit), theme.STEEL.lighter(115))
        painter.translate(width / 2, 0)
        painter.scale(unit, unit)

    def _paint_case(self, painter: QPainter) -> None:
        self._paint_sheet(painter)
        self._paint_plate(painter, min(self.width() / self._unit - 3, 96))

    def _paint_lamps(self, painter: QPainter) -> None:
        self._paint_sheet(painter)
        for lit, colour, x in zip(self.lamps or (), "GB", (-12, 12), strict=False):
            paint.lamp(painter, QPointF(x, LAMPS), 6, theme.LIGHTS[colour], lit)

    def _paint_plate(self, painter: QPainter, width: float) -> None:
        box = QRectF(-width / 2, PLATE, width, CASE_ENDS - PLATE - 3)
        ivory = QLinearGradient(box.topLeft(), box.bottomLeft())
        ivory.setColorAt(0, theme.PLATE.lighter(105))
        ivory.setColorAt(1, theme.PLATE.darker(112))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(ivory)
        painter.drawRoundedRect(box, 3, 3)
        line = QRectF(box.left() + 2, box.top() + 2, width - 4, 17)
        paint.text(painter, line, self.lever.id, 15, theme.PLATE_INK, bold=True)
        for index, words in enumerate(self._plate):
            line = QRectF(box.left() + 1.5, box.top() + FIRST_LINE + LINE * index, width - 3, LINE)
            paint.text(painter, line, words, 10, theme.PLATE_INK, bold=index == 0)


def _lamps_in_words(lever: Lever, magnet: bool, agreement: bool) -> str:
    if lever.is_turned and lever.sides:
        if agreement:
            return tr("Both lamps lit: the route is locked.")
        return (
            tr("Yellow lamp lit: the route is registered.")
            if magnet
            else tr("Lamps out: no route is registered.")
        )
    yellow = (
        tr("Yellow lamp lit: the magnet would let it move.")
        if magnet
        else tr("Yellow lamp out: the magnet would not let it move.")
    )
    if lever.is_individual:
        yellow = (
            tr("Yellow lamp lit: its device is free to move.")
            if magnet
            else tr("Yellow lamp out: its device is locked.")
        )
    blue = (
        tr("Blue lamp lit: its device is detected in agreement.")
        if agreement
        else tr("Blue lamp out: its device is not detected in agreement.")
    )
    return f"{yellow}\n{blue}"
