"""An automatic crossing at work, as someone standing on the line would see it."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from interlocking import parameters
from interlocking.indications import Outline
from interlocking.model import CrossingGroup, crossings, facts
from interlocking.terms import CrossingId, FaultKind, State
from interlocking.wording import tr
from widgets import paint, theme
from widgets.glossary.explanation import Explanation, Spot, terms_at
from widgets.glossary.pointing import counts_as_label
from widgets.glossary.terms import terms

WIDTH, HEIGHT, RAIL = 960, 270, 135
RELAYS = (24, 700, 830)  # how far along their lamps stand
BEYOND_PEDALS = 110  # metres shown


class LineView(QWidget):
    """Draws one group of automatic crossings, with its pedals and relays."""

    def __init__(self, group: CrossingGroup) -> None:
        super().__init__()
        self._group = group
        self._state: State | None = None
        self._vehicles: Sequence[Outline] = ()
        self._now = 0
        self._start = group.first - group.pedal - BEYOND_PEDALS
        self._span = group.last + group.pedal + BEYOND_PEDALS - self._start
        self.setAccessibleName(tr("Automatic crossing {name}", name=group.id))
        counts_as_label(self)

    def show_field(self, state: State, vehicles: Sequence[Outline], now: int) -> None:
        self._state, self._vehicles, self._now = state, vehicles, now
        self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(WIDTH, HEIGHT)

    def explanation(self, place: QPoint | None) -> Explanation:
        unit = min(self.width() / WIDTH, self.height() / HEIGHT)
        margin, group = (self.width() - WIDTH * unit) / 2, self._group

        def spot(x: float, y: float, width: float, height: float, name: str) -> Spot:
            return Spot(
                QRectF(margin + x * unit, y * unit, width * unit, height * unit), terms(name)
            )

        relays = zip(RELAYS, (260, 120, 120), ("relay_s", "tem_s", "tem_v"), strict=True)
        spots = [spot(x - 10, 240, width, 26, name) for x, width, name in relays]
        for first, way in ((group.first, 1), (group.last, -1)):
            for out, name in ((group.pedal, "pedal"), (group.board, "warning_board")):
                spots.append(spot(self._x(first - way * out) - 40, RAIL - 65, 80, 130, name))
        spots.append(spot(0, 0, WIDTH, HEIGHT, "automatic_crossing"))
        return Explanation(terms_at(spots, place))

    def _x(self, metres: float) -> float:
        return (metres - self._start) / self._span * WIDTH

    def paintEvent(self, _: QPaintEvent) -> None:
        if (state := self._state) is None:
            return
        bright = self._now % parameters.FLASH_PERIOD < parameters.FLASH_PERIOD / 2
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.BOARD)
            unit = min(self.width() / WIDTH, self.height() / HEIGHT)
            paint.smooth(painter).translate((self.width() - WIDTH * unit) / 2, 0)
            painter.scale(unit, unit)
            for name, metres in self._group.crossings.items():
                self._paint_road(painter, state, name, self._x(metres), bright)
            painter.setPen(paint.pen(theme.TRACK_PLAIN, 4))
            painter.drawLine(0, RAIL, WIDTH, RAIL)
            for side in crossings.SIDES:
                self._paint_approach(painter, state, side, bright)
            self._paint_trains(painter)
            self._paint_relays(painter, state)

    def _paint_road(
        self, painter: QPainter, state: State, name: CrossingId, x: float, bright: bool
    ) -> None:
        painter.fillRect(QRectF(x - 9, 40, 18, 180), QColor("#4b524f"))
        paint.text(painter, QRectF(x - 40, 4, 80, 16), name, 13, theme.INK, bold=True)
        is_on = state[crossings.road_lights(name)] == "on"
        flashes = facts.sound(FaultKind.ROAD_FLASHER, name).holds(state)
        for y in (36, 222):
            for lamp, offset in zip(crossings.ROAD_LAMPS, (-9, 9), strict=True):
                its_turn = (offset < 0) == (bright or not flashes)
                lit = (
                    is_on and its_turn and facts.sound(FaultKind.ROAD_LAMP, name, lamp).holds(state)
                )
                paint.lamp(painter, QPointF(x + offset, y), 7, theme.LIGHTS["R"], lit)
        for offset in (-15, 15):
            painter.fillRect(QRectF(x + offset - 2, RAIL - 7, 4, 14), theme.FAINT)

    def _paint_approach(self, painter: QPainter, state: State, side: str, bright: bool) -> None:
        group = self._group
        way = 1 if side == "from" else -1
        first = group.first if side == "from" else group.last
        y = RAIL - 30 * way  # on the driver's left
        pedal, board = self._x(first - way * group.pedal), self._x(first - way * group.board)
        signal = self._x(first) - way * 32
        painter.fillRect(QRectF(pedal - 4, RAIL - 8, 8, 16), theme.POINTED)
        painter.setPen(paint.pen(theme.INK, 2))
        painter.setBrush(theme.INK)
        painter.drawRect(QRectF(board - 9, y - 9, 18, 18))
        painter.setPen(paint.pen(theme.GROOVE, 3))
        painter.drawLine(QPointF(board - 8, y + 8), QPointF(board + 8, y - 8))
        flashes = crossings.rail_signal_flashes(group, side).holds(state)
        paint.lamp(painter, QPointF(signal, y), 8, theme.LIGHTS["W"], flashes and bright)
        for x, words in (
            (pedal, tr("pedal, {metres} m", metres=group.pedal)),
            (board, tr("board, {metres} m", metres=group.board)),
            (signal - way * 14, tr("signal")),
        ):
            paint.text(painter, QRectF(x - 56, y - 8 - 22 * way, 112, 16), words, 12, theme.FAINT)

    def _paint_trains(self, painter: QPainter) -> None:
        track = self._group.track
        for consist in self._vehicles:
            for passage, start, end in consist.extents:
                if passage.element is track:
                    left, right = sorted(self._x(passage.along(it)) for it in (start, end))
                    body = QRectF(left, RAIL - 9, right - left, 18)
                    painter.fillRect(body, theme.TRAIN)
                    paint.text(painter, body, consist.name, 12, theme.PLATE_INK, bold=True)

    def _paint_relays(self, painter: QPainter, state: State) -> None:
        group = self._group
        relays = (
            (tr("relay S: road lights proved"), crossings.relay_s(group).holds(state)),
            (
                f"TemS {parameters.TEM_S // parameters.SECOND} s",
                state[crossings.tem_s(group)] != "out",
            ),
            (
                f"TemV {round(group.tem_v / parameters.SECOND)} s",
                state[crossings.tem_v(group)] != "idle",
            ),
        )
        painter.setFont(theme.font(13))
        for x, (words, is_on) in zip(RELAYS, relays, strict=True):
            paint.lamp(painter, QPointF(x, 252), 6, theme.LIGHTS["G"], is_on)
            painter.setPen(theme.INK)
            painter.drawText(QPointF(x + 14, 257), words)
