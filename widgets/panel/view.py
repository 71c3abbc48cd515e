"""The window on to the panel: it fits the station, zooms, and tells what is clicked."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from PySide6.QtCore import QEvent, QPoint, QRect, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QCursor,
    QFocusEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QResizeEvent,
    QShowEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QGraphicsView

from interlocking.indications import Outline, Readings, readings_at_rest
from interlocking.model import Frame, Route, facts
from interlocking.terms import Detection, ElementId, Fact
from interlocking.wording import tr
from widgets import theme
from widgets.casing import Casing, turn_wheel, zoom_buttons
from widgets.glossary.explanation import Explanation, without_repeats
from widgets.glossary.pointing import explain_within
from widgets.glossary.terms import term
from widgets.panel.fit import COMFORTABLE, SMALLEST_READABLE, Fit, fit_for
from widgets.panel.items import Item
from widgets.panel.layout import Layout
from widgets.panel.meanings import device_explanation
from widgets.panel.scene import PanelScene

NEAR = 5  # pixels by which a click may miss a device
_STEPS: dict[int, int] = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}
_OPENS = (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Menu)


class PanelView(QGraphicsView):
    """Keeps what it was told to show, for the station is laid out anew when its room changes."""

    pointed = Signal(object)  # a Fact, or None
    clicked = Signal(object)  # a Fact
    device_chosen = Signal(object)  # a Fact, from the keyboard

    def __init__(self, frame: Frame) -> None:
        super().__init__()
        self._frame, self._station = frame, frame.station
        self._scene: PanelScene | None = None  # until its room is known
        self._wanted: Fit | None = None
        self.fit = Fit()  # as much of what was wanted as leaves every label its place
        self._readings: Readings | None = None
        self._marks: tuple[Mapping[Fact, QColor], list[Route]] = ({}, [])
        self._vehicles: Sequence[Outline] = ()
        self.set_routes: set[Route] = set()
        self.detections: dict[ElementId, Detection | None] = {}
        self.clicked_at = QPoint()  # on the screen
        self.chosen: Fact | None = None  # from the keyboard
        self._pointed: Fact | None = None
        self._mouse_left_at: QPoint | None = None  # on the screen, as the panel appeared under it
        self._scale: float | None = None  # once the user has zoomed
        self.setAccessibleName(tr("Illuminated panel"))
        self.setBackgroundBrush(theme.BOARD)
        self.setFrameShape(QGraphicsView.Shape.NoFrame)
        self.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        self.setOptimizationFlag(QGraphicsView.OptimizationFlag.DontAdjustForAntialiasing)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setDragMode(QGraphicsView.DragMode.ScrollHandDrag)
        self.viewport().setCursor(Qt.CursorShape.ArrowCursor)
        explain_within(self.viewport())

    @property
    def _laid_out(self) -> PanelScene:
        return self._scene or self._lay_out(Fit())

    @property
    def plan(self) -> Layout:
        return self._laid_out.plan

    @cached_property
    def _own_clashes(self) -> int:
        """Those that the plan has as it was drawn, which no easing would cure."""
        return PanelScene(self._frame, Fit()).plan.clashes

    def _lay_out(self, fit: Fit) -> PanelScene:
        self._wanted, scene = fit, PanelScene(self._frame, fit, self)
        while fit != Fit() and scene.plan.clashes and scene.plan.clashes > self._own_clashes:
            scene.deleteLater()
            fit = fit.eased()
            scene = PanelScene(self._frame, fit, self)
        if self._scene:
            self._scene.deleteLater()
        self._scene, self.fit = scene, fit
        if self._readings:
            scene.show_readings(self._readings)
        scene.set_routes.show(self.set_routes)
        scene.show_vehicles(self._vehicles)
        scene.show_detections(self.detections)
        self._show_marks()
        self.setScene(scene)
        return scene

    def show_readings(self, readings: Readings, changed: Iterable[Fact] | None = None) -> None:
        self._readings = readings
        if self._scene:
            self._scene.show_readings(readings, changed)

    def show_marks(self, marks: Mapping[Fact, QColor], routes: Iterable[Route] = ()) -> None:
        self._marks = (marks, list(routes))
        self._show_marks()

    def _show_marks(self) -> None:
        marks, routes = self._marks
        if self._scene:
            chosen = {self.chosen: theme.POINTED} if self.chosen else {}
            self._scene.show_marks({**marks, **chosen}, routes)

    def show_set_routes(self, routes: set[Route]) -> None:
        self.set_routes = routes
        if self._scene:
            self._scene.set_routes.show(routes)

    def show_vehicles(self, outlines: Sequence[Outline]) -> None:
        self._vehicles = outlines
        if self._scene:
            self._scene.show_vehicles(outlines)

    def show_detections(self, detections: Mapping[ElementId, Detection | None]) -> None:
        """Points that are not named stay as they are. None takes the aid away."""
        self.detections |= detections
        if self._scene:
            self._scene.show_detections(detections)

    def place_of(self, fact: Fact) -> QPoint:
        """A spot in the viewport at which a click finds a device."""
        item = self._laid_out.item_of(fact)
        assert item
        shapes = [it.shape() for it in self.plan.by_fact.get(fact, [item])]
        spots = [self.mapFromScene(it.boundingRect().center()) for it in shapes]
        return next((it for it in spots if self._fact_at(it) == fact), spots[0])

    def bring_into_view(self, fact: Fact) -> None:
        if self._scene and (item := self._scene.item_of(fact)):
            self.ensureVisible(item.boundingRect(), 80, 20)

    def _items_at(self, place: QPoint) -> list[Item]:
        around = QRect(place.x() - NEAR, place.y() - NEAR, 2 * NEAR, 2 * NEAR)
        return [it for it in (*self.items(place), *self.items(around)) if isinstance(it, Item)]

    def _fact_at(self, place: QPoint) -> Fact | None:
        return next((it.fact for it in self._items_at(place) if it.fact), None)

    def _explanation_of(self, item: Item) -> Explanation:
        if item.fact is None:
            return Explanation(item.terms)
        drawing = self._laid_out.item_of(item.fact) or item
        return device_explanation(self._station, item.fact, drawing.terms)

    def explanation(self, place: QPoint | None) -> Explanation:
        """From the keyboard: the device that is chosen, or else everything on the panel."""
        if place is not None:
            found = filter(None, map(self._explanation_of, self._items_at(place)))
            return next(found, Explanation())
        if self.chosen and (item := self._laid_out.item_of(self.chosen)):
            return self._explanation_of(item)
        shown = (term for it in self.plan.items for term in self._explanation_of(it).terms)
        return Explanation(without_repeats((term("panel"), *shown)))

    def _point_at(self, fact: Fact | None) -> None:
        if fact != self._pointed:
            self._pointed = fact
            cursor = Qt.CursorShape.PointingHandCursor if fact else Qt.CursorShape.ArrowCursor
            self.viewport().setCursor(cursor)
            self.pointed.emit(fact)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._mouse_left_at = QCursor.pos()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if event.globalPosition().toPoint() != self._mouse_left_at:
            self._mouse_left_at = None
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

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self.chosen = None
            self._show_marks()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if fact := self._fact_at(event.position().toPoint()):
            self.clicked_at = event.globalPosition().toPoint()
            self.clicked.emit(fact)
        else:
            super().mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _STEPS:
            self._choose_next(_STEPS[event.key()])
        elif event.key() in _OPENS and self.chosen:
            self.clicked_at = self.viewport().mapToGlobal(self.place_of(self.chosen))
            self.clicked.emit(self.chosen)
        else:
            super().keyPressEvent(event)

    def _choose_next(self, step: int) -> None:
        """Through the devices from left to right."""
        items = self.plan.by_fact
        order = sorted(items, key=lambda fact: items[fact][0].boundingRect().center().x())
        here = order.index(self.chosen) if self.chosen else min(-step, 0)
        self.chosen = order[(here + step) % len(order)]
        self._show_marks()
        self.bring_into_view(self.chosen)
        self.device_chosen.emit(self.chosen)

    def zoom(self, factor: float | None) -> None:
        self._scale = self.transform().m11() * factor if factor else 0
        if self._scene:
            self._fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn_wheel(event, self, self.zoom)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _scrolling_scale(self) -> float:
        """For a station too long to read whole: all its height if may be, to scroll only along."""
        height = (
            self.maximumViewportSize().height() - self.horizontalScrollBar().sizeHint().height()
        )
        return min(max((height - 2) / self.sceneRect().height(), SMALLEST_READABLE), COMFORTABLE)

    def _fit(self) -> None:
        room, drawing = self.maximumViewportSize(), self._station.plan.drawing
        assert drawing
        if (fit := fit_for(drawing, room.width(), room.height())) != self._wanted:
            self._lay_out(fit)
        plan = self.sceneRect()
        whole = min((room.width() - 2) / plan.width(), (room.height() - 2) / plan.height())
        if self._scale is not None:
            scale = min(max(whole, self._scale), max(whole, 4))
        else:
            scale = whole if whole >= SMALLEST_READABLE * 0.8 else self._scrolling_scale()
        if scale > 0 and abs(scale - self.transform().m11()) > 1e-6:
            self.setTransform(QTransform.fromScale(scale, scale))


def panel_at_rest(frame: Frame) -> Casing:
    """To be looked at, not worked."""
    panel = PanelView(frame)
    panel.show_readings(readings_at_rest(frame))
    panel.zoom(None)
    zoom = zoom_buttons(panel.zoom, panel.accessibleName())
    casing = Casing(panel, theme.BOARD, frame.station.name, zoom)
    casing.may_drop_title = True
    return casing
