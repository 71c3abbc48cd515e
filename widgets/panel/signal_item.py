"""A signal's repeater: it lies beside its track, with its top light farthest forward."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QTransform

from interlocking.indications import Readings
from interlocking.model import Lit, Mast, Pose, Showing, facts
from interlocking.terms import Light, SignalId
from widgets import paint, theme
from widgets.panel.geometry import facing
from widgets.panel.items import Item, box

RADIUS = 7.5
PITCH = 17  # between lamps, and between heads
ASIDE = 22  # from the middle of the track
POST = 16
HIGHER = 12  # by which a high head stands above the low ones
CALL = "call"  # the two white lights of the chiamata


def with_call(readings: Readings, signal: SignalId) -> Showing:
    """What a signal shows, with its chiamata among the lamps if that is lit."""
    shown = readings.showing[signal]
    is_called = readings.state.get(facts.call(signal)) == "lit"
    return shown._replace(lit={**shown.lit, CALL: Light.WX}) if is_called else shown


def is_burning(light: Light | None, flash_on: bool) -> bool:
    return light is not None and (flash_on or not light.flashes)


def arm_angle(lights: list[Light], is_main_arm: bool) -> float:
    """A lower-quadrant arm: level for danger or warning, dropped for clear."""
    at_rest = (
        lights in ([], [Light.R]) if is_main_arm else not any(it.colour == "V" for it in lights)
    )
    return 0 if at_rest else 45


class SignalItem(Item):
    """`state` is what it shows, and whether flashing lamps are in their bright half."""

    def __init__(self, mast: Mast, pose: Pose, on_the_right: bool = False) -> None:
        self.mast = mast
        self._is_low = mast.signal.kind == "low"
        self._lift = HIGHER if any(head.height == "high" for head in mast.heads) else 0
        self._extra = 14 * bool(mast.signal.options.indicator or mast.signal.options.plate)
        tallest = 1.25 if self._is_low else max(map(len, mast.heads.values()))
        self._foot = -(tallest * PITCH + self._lift + self._extra + (9 if self._is_low else POST))
        across = len(mast.heads) * PITCH + (10 if mast.signal.options.arms else 0)
        near = ASIDE - PITCH / 2
        local = QRectF(self._foot, near if on_the_right else -near - across, -self._foot, across)
        self._frame = (
            facing(pose)
            if mast.signal.kind != "distant"
            else QTransform.fromTranslate(-self._foot / 2, 0) * facing(pose)
        )
        self._rows = [
            local.bottom() - PITCH * (len(mast.heads) - n - 0.5) for n in range(len(mast.heads))
        ]
        self.behind = self._frame.map(QPointF(-1, 0)) - self._frame.map(QPointF(0, 0))
        super().__init__(self._frame.map(box(local)), facts.signal(mast.signal.id))
        self.setZValue(3)

    def _point(self, x: float, y: float) -> QPointF:
        return self._frame.map(QPointF(x, y))

    def draw(self, painter: QPainter) -> None:
        assert isinstance(self.state, tuple)
        shown, flash_on = self.state
        lit = shown.lit
        middle = (self._rows[0] + self._rows[-1]) / 2
        if self.mast.signal.is_by_hand:
            self._draw_baton(painter, Light.V in lit.values(), middle)
            return
        bracket = self._foot + self._extra + (9 if len(self._rows) > 1 else 0)
        painter.setPen(paint.pen(theme.INK, 2))
        painter.drawLine(self._point(self._foot, middle - 7), self._point(self._foot, middle + 7))
        painter.drawLine(self._point(self._foot, middle), self._point(bracket, middle))
        painter.drawLine(self._point(bracket, self._rows[0]), self._point(bracket, self._rows[-1]))
        for y, (head, lamps) in zip(self._rows, self.mast.heads.items(), strict=True):
            top = -PITCH / 2 - (self._lift if head.height == "low" else 0)
            painter.setPen(paint.pen(theme.INK, 2))
            painter.drawLine(self._point(bracket, y), self._point(top, y))
            if self._is_low:
                self._draw_low(painter, lit, y)
                continue
            if self.mast.signal.options.arms:
                self._draw_arms(painter, [lit[it] for it in lamps if it in lit], len(lamps), top, y)
            for index, lamp in enumerate(lamps):
                light, place = lit.get(lamp), self._point(top - index * PITCH, y)
                is_small = self.mast.signal.options.arms and not theme.look.has_letters
                radius = RADIUS * (0.62 if is_small else 1)
                paint.signal_lamp(painter, place, radius, light, is_burning(light, flash_on))
        self._draw_sign(painter, shown.direction, middle)
        for offset in (-4.5, 4.5) if CALL in lit else ():
            place = self._point(self._foot + 8, middle + offset)
            paint.lamp(painter, place, 4, theme.LIGHTS["W"], flash_on)

    def _draw_baton(self, painter: QPainter, is_raised: bool, y: float) -> None:
        """The Dirigente's paletta, where there is no mast."""
        painter.setPen(paint.pen(theme.FAINT, 3))
        painter.drawLine(self._point(-PITCH / 2, y), self._point(-PITCH * 1.6, y))
        painter.setPen(paint.pen(theme.INK, 2))
        painter.setBrush(theme.LIGHTS["V"] if is_raised else theme.GROOVE)
        painter.drawEllipse(self._point(-PITCH / 2, y), RADIUS - 1, RADIUS - 1)

    def _draw_arms(
        self, painter: QPainter, lights: list[Light], count: int, top: float, y: float
    ) -> None:
        kinds = [False] if self.mast.signal.kind == "distant" else [True, False][:count]
        for index, is_main_arm in enumerate(kinds):
            pivot = QPointF(top - index * PITCH, y)
            tip = pivot + QTransform().rotate(-arm_angle(lights, is_main_arm)).map(QPointF(0, -18))
            painter.setPen(paint.pen(theme.LIGHTS["R" if is_main_arm else "G"], 5))
            painter.drawLine(self._frame.map(pivot), self._frame.map(tip))

    def _draw_low(self, painter: QPainter, lit: Lit, y: float) -> None:
        """Drawn face on, so that level and upright read as they do on the ground."""
        face = QRectF(0, 0, 20, 20)
        face.moveCenter(self._point(-11, y))
        painter.setBrush(theme.GROOVE)
        painter.setPen(paint.pen(theme.FAINT, 1.2))
        painter.drawRoundedRect(face, 4, 4)
        painter.setPen(Qt.PenStyle.NoPen)
        for lamp, offset in (
            ("upright", (4.3, -4.3)),
            ("pivot", (4.3, 4.3)),
            ("level", (-4.3, 4.3)),
        ):
            painter.setBrush(theme.LIGHTS["W"] if lamp in lit else theme.TRACK_DARK)
            painter.drawEllipse(face.center() + QPointF(*offset), 3.1, 3.1)

    def _draw_sign(self, painter: QPainter, direction: int | None, y: float) -> None:
        options, x = self.mast.signal.options, self._foot + 12
        painter.setPen(paint.pen(theme.INK, 1.2))
        if options.indicator:
            screen = QRectF(0, 0, 14, 15)
            screen.moveCenter(self._point(x, y))
            painter.setBrush(theme.GROOVE)
            painter.drawRect(screen)
            paint.text(painter, screen, str(direction or ""), 12, theme.LIGHTS["W"], bold=True)
        elif options.plate:
            painter.setBrush(theme.INK)
            painter.drawPolygon(
                [self._point(x + 6, y - 7), self._point(x + 6, y + 7), self._point(x - 6, y)]
            )
