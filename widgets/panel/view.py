"""The panel: circuits, signals and barriers as they are detected, and the optional aids."""

from collections.abc import Callable, Iterable, Mapping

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

from interlocking.apparatus import facts
from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.masts import Showing
from interlocking.field.consist import Consist
from interlocking.field.train import Train
from interlocking.logic.guards import Fact, State
from interlocking.parameters import FLASH_PERIOD
from interlocking.plan.drawing import Point, pose_on
from interlocking.plan.route import Route
from interlocking.railway import Railway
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


class PanelView(QGraphicsView):
    pointed = Signal(object)  # a Fact, or None
    clicked = Signal(object)  # a Fact

    def __init__(self, frame: Frame, lamp_of: Callable[[str], Fact] = facts.panel) -> None:
        """`lamp_of` names the fact that lights each circuit: an instructor sees the truth."""
        super().__init__()
        self._lamp_of = lamp_of
        self._state: State = {}
        self._showing: Mapping[str, Showing] = {}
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
        self._trains: dict[Consist, TrainItem] = {}
        self._marked: set[Fact] = set()
        self._flashing: dict[Fact, Showing] = {}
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

    def show_state(
        self, state: State, showing: Mapping[str, Showing], changed: Iterable[Fact] | None = None
    ) -> None:
        self._state, self._showing = state, showing
        for fact in self.plan.by_fact if changed is None else changed:
            if fact.kind == "signal":
                self._show_signal(fact, showing[fact.id])
            elif fact.kind == "call":
                self._show_signal(facts.signal(fact.id), showing[fact.id])
            elif fact.kind in ("circuit", "panel"):
                for item in self.plan.by_fact.get(facts.circuit(fact.id), ())[:1]:
                    item.show_state(state[self._lamp_of(fact.id)])
            elif fact.kind == "barrier":
                self.plan.by_fact[fact][0].show_state(state[fact])
        if bool(self._flashing) != self._flasher.isActive():
            self._flasher.start() if self._flashing else self._flasher.stop()

    def _show_signal(self, fact: Fact, shown: Showing) -> None:
        lit = with_call(shown.lit, self._state.get(facts.call(fact.id)) == "lit")
        flashes = any(light.endswith("x") for light in lit.values())
        if flashes:
            self._flashing[fact] = shown
        else:
            self._flashing.pop(fact, None)
        self.plan.by_fact[fact][0].show_state((lit, self._flash_on or not flashes))

    def _flash(self) -> None:
        self._flash_on = not self._flash_on
        for fact, shown in list(self._flashing.items()):
            self._show_signal(fact, shown)

    def show_marks(self, marks: Mapping[Fact, QColor], routes: Iterable[Route] = ()) -> None:
        for fact in self._marked | marks.keys():
            for item in self.plan.by_fact.get(fact, ())[:1]:
                item.show_mark(marks.get(fact))
        self._marked = set(marks)
        self._pointed_routes.show(routes)

    def show_vehicles(self, consists: Iterable[Consist], time: int) -> None:
        present = [consist for consist in consists if consist.steps]
        for gone in self._trains.keys() - set(present):
            self._scene.removeItem(self._trains.pop(gone))
        for consist in present:
            is_train = isinstance(consist, Train)
            if consist not in self._trains:
                colour = theme.TRAIN if is_train else theme.TRAIN.darker(140)
                self._trains[consist] = TrainItem(consist.name, colour)
                self._scene.addItem(self._trains[consist])
            lines, nose = self._lines_under(consist, time)
            self._trains[consist].show_train(path_of(lines), nose if is_train else None)

    def _lines_under(
        self, consist: Consist, time: int
    ) -> tuple[list[list[Point]], QTransform | None]:
        lines, nose = [], None
        for passage, start, end in consist.extents(time):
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
        for item in self.plan.by_fact.get(fact, ())[:1]:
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
        circuits = (it.id for it in self.plan.by_fact if it.kind == "circuit")
        dark = [it for it in circuits if self._state.get(self._lamp_of(it)) == "occupied"]
        words = {"dark": tr("dark"), "stop": tr("stop"), "proceed": tr("proceed")}
        shown = [f"{name} {words.get(it.code, it.code)}" for name, it in self._showing.items()]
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


def panel_at_rest(railway: Railway) -> Casing:
    """To be looked at, not worked."""
    panel = PanelView(railway.frame)
    panel.show_state(railway.state, railway.showing)
    panel.zoom(None)
    zoom = zoom_buttons(panel.zoom, panel.accessibleName())
    return Casing(panel, theme.BOARD, railway.station.name, zoom)
