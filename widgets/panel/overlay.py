"""Routes drawn over the track: those that are set, or those of a lever that is pointed at."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QGraphicsPathItem, QGraphicsScene

from interlocking.model import Drawing, Element, Route
from interlocking.terms import CircuitId
from widgets import paint
from widgets.panel.geometry import path_of


class Overlay:
    """An item for each track, so that a change repaints only the tracks that it touches."""

    def __init__(
        self, scene: QGraphicsScene, drawing: Drawing, colour: QColor, width: float, depth: float
    ) -> None:
        self._scene, self._drawing, self._depth = scene, drawing, depth
        self._pen = paint.pen(colour, width, Qt.PenCapStyle.RoundCap)
        self._items: dict[Element, QGraphicsPathItem] = {}
        self.covered: set[Element] = set()
        self.routes: set[Route] = set()
        self._dark: set[CircuitId] = set()

    def show(self, routes: Iterable[Route]) -> None:
        before, self.routes = self.routes, set(routes)
        if self.routes != before:
            self._cover_routes()

    def show_circuit(self, circuit: CircuitId, is_dark: bool) -> None:
        """A route is not drawn over a dark circuit, which would then look lit."""
        if is_dark != (circuit in self._dark):
            self._dark ^= {circuit}
            self._cover_routes()

    def _cover_routes(self) -> None:
        elements = (it for route in self.routes for it in route.elements)
        self.cover({it for it in elements if it.circuit not in self._dark})

    def cover(self, wanted: set[Element]) -> None:
        for element in wanted ^ self.covered:
            if element.kind == "track":
                self._item(element).setVisible(element in wanted)
        self.covered = wanted

    def _item(self, track: Element) -> QGraphicsPathItem:
        if track not in self._items:
            path = path_of([self._drawing.lines[track.id]])
            self._items[track] = self._scene.addPath(path, self._pen)
            self._items[track].setZValue(self._depth)
        return self._items[track]
