"""What is on the panel: circuits, signals and barriers as they are detected, and the aids."""

from collections.abc import Iterable, Mapping, Sequence

from PySide6.QtCore import QObject, QRectF, QTimer
from PySide6.QtGui import QColor, QTransform
from PySide6.QtWidgets import QGraphicsScene

from interlocking.indications import Outline, Readings
from interlocking.model import AceliStation, Frame, Point, Route, facts, pose_on
from interlocking.parameters import FLASH_PERIOD
from interlocking.terms import CircuitId, Detection, ElementId, Fact, FactKind, SignalId
from widgets import theme
from widgets.panel.fit import Fit
from widgets.panel.geometry import TRACK_WIDTH, facing, part_of, path_of
from widgets.panel.items import Item, TrainItem
from widgets.panel.layout import Layout
from widgets.panel.overlay import Overlay
from widgets.panel.signal_item import with_call
from widgets.panel.strips import strips

MARGIN = 7
_REPEATS: dict[FactKind, FactKind] = {"panel": "circuit", "barrier_lamp": "barrier"}


class PanelScene(QGraphicsScene):
    """One station at one fit."""

    def __init__(self, frame: Frame, fit: Fit, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._readings: Readings | None = None
        self._station = frame.station
        self.plan = Layout(frame, self, fit)
        self._drawing = self.plan.drawing
        bounds = QRectF()
        for item in self.plan.items:
            bounds |= item.shape().boundingRect()
        self.setSceneRect(bounds.adjusted(-MARGIN, -MARGIN, MARGIN, MARGIN))
        self.set_routes = Overlay(self, self._drawing, theme.ROUTE, 3.5, depth=1.5)
        self.strips = Overlay(self, self._drawing, theme.TRACK_LIT, TRACK_WIDTH, depth=1.2)
        self._pointed_routes = Overlay(
            self, self._drawing, theme.POINTED.darker(145), TRACK_WIDTH + 11, depth=-1
        )
        self.trains: dict[str, TrainItem] = {}
        self._marked: set[Fact] = set()
        self._flashing: set[SignalId] = set()
        self._flash_on = True
        self._flasher = QTimer(self, interval=FLASH_PERIOD // 2)
        self._flasher.timeout.connect(self._flash)

    def show_readings(self, readings: Readings, changed: Iterable[Fact] | None = None) -> None:
        self._readings = readings
        for fact in self._lamps() if changed is None else changed:
            if fact.kind in ("signal", "call"):
                self._show_signal(SignalId(fact.id))
            elif fact.kind in _REPEATS and (
                item := self.item_of(Fact(_REPEATS[fact.kind], fact.id))
            ):
                item.show_state(readings.state[fact])
            if fact.kind == "panel" and not self._station.has_aceli:
                for overlay in (self.set_routes, self._pointed_routes):
                    overlay.show_circuit(CircuitId(fact.id), readings.state[fact] != "free")
        if isinstance(self._station, AceliStation):
            self.strips.cover(set(strips(self._station, readings.state)))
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

    def item_of(self, fact: Fact) -> Item | None:
        """The drawing of a device, which comes before its label."""
        if fact.kind == "train":
            return self.trains.get(fact.id)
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
            if item := self.item_of(fact):
                item.show_mark(marks.get(fact))
        self._marked = set(marks)
        self._pointed_routes.show(routes)

    def show_detections(self, detections: Mapping[ElementId, Detection | None]) -> None:
        for points, detection in detections.items():
            self.plan.by_fact[facts.detection(points)][0].show_state(detection)

    def show_vehicles(self, outlines: Sequence[Outline]) -> None:
        for gone in self.trains.keys() - {outline.name for outline in outlines}:
            self.removeItem(self.trains.pop(gone))
        for outline in outlines:
            if outline.name not in self.trains:
                colour = theme.TRAIN if outline.is_train else theme.TRAIN.darker(140)
                fact = facts.train(outline.name) if outline.is_train else None
                self.trains[outline.name] = TrainItem(outline.name, colour, fact)
                self.addItem(self.trains[outline.name])
            lines, nose = self._lines_under(outline)
            self.trains[outline.name].show_train(path_of(lines), nose if outline.is_train else None)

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
