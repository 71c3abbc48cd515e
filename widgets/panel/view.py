"""The panel: circuits, signals and barriers as they are detected, and the optional aids."""

from collections.abc import Iterable, Mapping, Sequence

from PySide6.QtCore import QEvent, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QFocusEvent,
    QMouseEvent,
    QPainter,
    QResizeEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QGraphicsScene, QGraphicsView

from interlocking.indications import Outline, Readings, readings_at_rest
from interlocking.model import Frame, Point, Route, facts, pose_on
from interlocking.parameters import FLASH_PERIOD
from interlocking.terms import Fact, FactKind, SignalId
from interlocking.wording import tr
from widgets import theme
from widgets.casing import Casing, turn_wheel, zoom_buttons
from widgets.panel.geometry import TRACK_WIDTH, facing, part_of, path_of
from widgets.panel.items import Item, TrainItem
from widgets.panel.layout import Layout
from widgets.panel.overlay import Overlay
from widgets.panel.signal_item import with_call

SMALLEST_READABLE = 0.74  # a larger station scrolls rather than shrink below this
MARGIN = 2
_REPEATS: dict[FactKind, FactKind] = {"panel": "circuit", "barrier_lamp": "barrier"}


class PanelView(QGraphicsView):
    """Shows readings on the panel, and tells what is pointed at or clicked."""

    pointed = Signal(object)  # a Fact, or None
    clicked = Signal(object)  # a Fact

    def __init__(self, frame: Frame) -> None:
        super().__init__()
        self._readings: Readings | None = None
        self._station = frame.station
        assert frame.station.plan.drawing
        self._drawing = frame.station.plan.drawing
        self._scene = QGraphicsScene(self)
        self.plan = Layout(frame, self._scene)
        self._scene.setSceneRect(
            self._scene.itemsBoundingRect().adjusted(-MARGIN, -MARGIN, MARGIN, MARGIN)
        )
        self.set_routes = Overlay(self._scene, self._drawing, theme.ROUTE, 3.5, depth=1.5)
        self._pointed_routes = Overlay(
            self._scene, self._drawing, theme.POINTED.darker(145), TRACK_WIDTH + 11, depth=0.5
        )
        self._trains: dict[str, TrainItem] = {}
        self._marked: set[Fact] = set()
        self._flashing: set[SignalId] = set()
        self._flash_on = True
        self._flasher = QTimer(self, interval=FLASH_PERIOD // 2)
        self._flasher.timeout.connect(self._flash)
        self._pointed: Fact | None = None
        self._scale: float | None = None  # once the user has zoomed
        self.setScene(self._scene)
        self.setAccessibleName(tr("Illuminated panel"))
        self.setBackgroundBrush(theme.BOARD)
        self.setFrameShape(QGraphicsView.Shape.NoFrame)
        self.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        self.setOptimizationFlag(QGraphicsView.OptimizationFlag.DontAdjustForAntialiasing)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setDragMode(QGraphicsView.DragMode.ScrollHandDrag)
        self.viewport().setCursor(Qt.CursorShape.ArrowCursor)

    def show_readings(self, readings: Readings, changed: Iterable[Fact] | None = None) -> None:
        self._readings = readings
        for fact in self._lamps() if changed is None else changed:
            if fact.kind in ("signal", "call"):
                self._show_signal(SignalId(fact.id))
            elif fact.kind in _REPEATS and (
                item := self._item_of(Fact(_REPEATS[fact.kind], fact.id))
            ):
                item.show_state(readings.state[fact])
        if self._flashing and not self._flasher.isActive():
            self._flasher.start()
        elif not self._flashing:
            self._flasher.stop()

    def _lamps(self) -> list[Fact]:
        plan = self._station.plan
        signals = (fact for fact in self.plan.by_fact if fact.kind == "signal")
        return [
            *signals,
            *map(facts.panel, plan.track.circuits),
            *map(facts.barrier_lamp, plan.barriers),
        ]

    def _item_of(self, fact: Fact) -> Item | None:
        """The drawing of a device, which comes before its label."""
        items = self.plan.by_fact.get(fact)
        return items[0] if items else None

    def _show_signal(self, signal: SignalId) -> None:
        assert self._readings
        shown = with_call(self._readings, signal)
        flashes = any(light.flashes for light in shown.lit.values())
        if flashes:
            self._flashing.add(signal)
        else:
            self._flashing.discard(signal)
        self.plan.by_fact[facts.signal(signal)][0].show_state(
            (shown, self._flash_on or not flashes)
        )

    def _flash(self) -> None:
        self._flash_on = not self._flash_on
        for signal in list(self._flashing):
            self._show_signal(signal)

    def show_marks(self, marks: Mapping[Fact, QColor], routes: Iterable[Route] = ()) -> None:
        for fact in self._marked | marks.keys():
            if item := self._item_of(fact):
                item.show_mark(marks.get(fact))
        self._marked = set(marks)
        self._pointed_routes.show(routes)

    def show_vehicles(self, outlines: Sequence[Outline]) -> None:
        for gone in self._trains.keys() - {outline.name for outline in outlines}:
            self._scene.removeItem(self._trains.pop(gone))
        for outline in outlines:
            if outline.name not in self._trains:
                colour = theme.TRAIN if outline.is_train else theme.TRAIN.darker(140)
                self._trains[outline.name] = TrainItem(outline.name, colour)
                self._scene.addItem(self._trains[outline.name])
            lines, nose = self._lines_under(outline)
            self._trains[outline.name].show_train(
                path_of(lines), nose if outline.is_train else None
            )

    def _lines_under(self, vehicles: Outline) -> tuple[list[list[Point]], QTransform | None]:
        lines, nose = [], None
        for passage, start, end in vehicles.extents:
            line, length = self._drawing.line(passage), passage.element.length
            if len(line) > 1:
                lines.append(part_of(line, start / length, end / length))
                nose = facing(pose_on(line, end / length))
            elif not lines:  # wholly on points, which are drawn as a spot
                lines.append([(line[0][0] - 0.2, line[0][1]), (line[0][0] + 0.2, line[0][1])])
        return lines, nose

    def place_of(self, fact: Fact) -> QPoint:
        """Where a device is, in the viewport."""
        return self.mapFromScene(self.plan.by_fact[fact][0].shape().boundingRect().center())

    def bring_into_view(self, fact: Fact) -> None:
        if item := self._item_of(fact):
            self.ensureVisible(item.boundingRect(), 80, 20)

    def _fact_at(self, place: QPoint) -> Fact | None:
        found = (it.fact for it in self.items(place) if isinstance(it, Item))
        return next(filter(None, found), None)

    def _point_at(self, fact: Fact | None) -> None:
        if fact != self._pointed:
            self._pointed = fact
            self.pointed.emit(fact)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self._point_at(self._fact_at(event.position().toPoint()))

    def focusInEvent(self, event: QFocusEvent) -> None:
        """For a screen reader, the panel in words as it is now."""
        assert self._readings
        state, showing = self._readings
        circuits = self._station.plan.track.circuits
        dark = [name for name in circuits if state[facts.panel(name)] == "occupied"]
        words = {"dark": tr("dark"), "stop": tr("stop"), "proceed": tr("proceed")}
        shown = [f"{name} {words.get(it.code, it.code)}" for name, it in showing.items()]
        self.setAccessibleDescription(
            tr("Occupied: {circuits}. Signals: {signals}.", circuits=dark or "–", signals=shown)
        )
        super().focusInEvent(event)

    def leaveEvent(self, _: QEvent) -> None:
        self._point_at(None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if fact := self._fact_at(event.position().toPoint()):
            self.clicked.emit(fact)
        else:
            super().mousePressEvent(event)

    def zoom(self, factor: float | None) -> None:
        self._scale = self.transform().m11() * factor if factor else 0
        self._fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn_wheel(event, self, self.zoom)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        room, plan = self.maximumViewportSize(), self._scene.sceneRect()
        whole = min((room.width() - 2) / plan.width(), (room.height() - 2) / plan.height())
        scale = min(
            max(whole, SMALLEST_READABLE if self._scale is None else self._scale), max(whole, 4)
        )
        if abs(scale - self.transform().m11()) > 1e-6:
            self.setTransform(QTransform.fromScale(scale, scale))


def panel_at_rest(frame: Frame) -> Casing:
    """To be looked at, not worked."""
    panel = PanelView(frame)
    panel.show_readings(readings_at_rest(frame))
    panel.zoom(None)
    zoom = zoom_buttons(panel.zoom, panel.accessibleName())
    return Casing(panel, theme.BOARD, frame.station.name, zoom)
