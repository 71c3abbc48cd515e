"""Lays a station out on the panel, and finds each label a place that covers nothing."""

from collections.abc import Iterable, Iterator
from itertools import chain, product

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath
from PySide6.QtWidgets import QGraphicsScene

from interlocking.grouping import grouped
from interlocking.model import MAIN, Element, Frame, Point, Port, Pose, facts, length_of, pose_on
from interlocking.terms import CircuitId, Fact
from widgets import theme
from widgets.glossary.mentions import terms_in
from widgets.glossary.terms import Term, terms
from widgets.panel.fit import Fit, shortened
from widgets.panel.geometry import UNIT, at, facing, part_of, path_of
from widgets.panel.items import (
    BarrierItem,
    CircuitItem,
    Item,
    LabelItem,
    LineItem,
    PlaqueItem,
    RedCircuitItem,
)
from widgets.panel.meanings import points_terms, signal_terms
from widgets.panel.points_item import PointsItem
from widgets.panel.signal_item import SignalItem
from widgets.panel.taken_space import TakenSpace

JOINT_GAP = 0.1  # grid units left unlit on each side of an insulated joint
_TURN = {"distant": 1, "low": 2}  # main signals choose their places first
CLOSE, FAR = (10, 16), (24, 34, 44)  # scene units from a track to its label
CLEARANCE = 3  # scene units kept round a label
Anchor = tuple[QPointF, QPointF]  # a point, and the way out from it on which a label lies


class Layout:
    """The items of one station's panel."""

    def __init__(self, frame: Frame, scene: QGraphicsScene, fit: Fit) -> None:
        self._frame, self._scene = frame, scene
        self._plan = plan = frame.station.plan
        assert plan.drawing
        self._drawing = self.drawing = shortened(plan.drawing, fit.length)
        self._type_size = fit.type_size
        self.clashes = 0  # signals and labels that found no free place
        self._tracks = [it for it in plan.track.elements.values() if it.kind == "track"]
        self._taken = TakenSpace()
        self.items: list[Item] = []
        self.by_fact: dict[Fact, list[Item]] = {}
        self._add_track()
        self._add_furniture()
        signals = list(self._add_signals())
        roads = list(self._add_crossings())
        for points in plan.track.points.values():
            self._add(
                PointsItem(points, plan.track, self._drawing), points_terms(frame.station, points)
            )
        # The labels that matter most choose first.
        for item in signals:
            self._label_signal(item)
        self._label_points()
        for road, words in roads:
            self._put(
                LabelItem(words, self._size(14), theme.INK, True, road.fact), _beside(road.shape())
            )
        self._label_track()
        self._label_line_ends()

    def _add(self, item: Item, meanings: tuple[Term, ...] = ()) -> Item:
        item.terms += meanings
        self._scene.addItem(item)
        self.items.append(item)
        self._taken.add(item.shape())
        if item.fact:
            self.by_fact.setdefault(item.fact, []).append(item)
        return item

    def _line(self, track: Element) -> list[Point]:
        """A track's line, cut back where it meets another circuit."""
        line, links = self._drawing.lines[track.id], self._plan.track.links
        beyond = (links.get(Port(track.id, end)) for end in ("from", "to"))
        start, end = (
            min(JOINT_GAP / length_of(line), 0.3)
            if port and self._plan.track.elements[port.element].circuit != track.circuit
            else 0
            for port in beyond
        )
        return part_of(line, start, 1 - end)

    def _add_track(self) -> None:
        item = RedCircuitItem if self._plan.options.apparatus == "ACELI" else CircuitItem
        for circuit, lines in grouped((it.circuit, self._line(it)) for it in self._tracks).items():
            if circuit:
                self._add(item(path_of(lines), facts.circuit(circuit))).setZValue(1)
            else:
                self._add(LineItem(path_of(lines), theme.TRACK_PLAIN, 3), terms("plain_track"))

    def _end_pose(self, port: Port) -> Pose:
        passage = self._plan.track.entering(port)[0].reversed()
        return self._drawing.pose(passage, passage.element.length)

    def _add_furniture(self) -> None:
        stops = [*self._plan.track.buffers]
        stops += [it.port for it in self._plan.signals.values() if it.kind in ("limit", "marker")]
        for port in stops:
            bar = QPainterPath(QPointF(0, -9))
            bar.lineTo(0, 9)
            stop = LineItem(facing(self._end_pose(port)).map(bar), theme.TRACK_PLAIN, 3)
            self._add(stop, terms("buffer_stop" if port in self._plan.track.buffers else "limit"))
        for building in self._drawing.buildings:
            rect = QRectF(0, 0, building.width * UNIT, 26)
            rect.moveCenter(at(building.at))
            plaque = PlaqueItem(rect, building.name, theme.BOARD.lighter(135), 2)
            self._add(plaque, terms_in(building.name) or terms("other_building"))
        for number, tracks in grouped((it.number, it) for it in self._tracks).items():
            if number:
                rect = QRectF(0, 0, 20 + 8 * len(number), 21)
                rect.moveCenter(at(pose_on(sorted(self._longest(tracks)), 0.28)))
                self._add(PlaqueItem(rect, number, theme.GROOVE, 10), terms("track")).setZValue(2)

    def _longest(self, tracks: Iterable[Element]) -> tuple[Point, ...]:
        return max((self._drawing.lines[it.id] for it in tracks), key=length_of)

    def _add_signals(self) -> Iterator[SignalItem]:
        """On the driver's left, as in Italy, unless that place is taken."""
        for mast in sorted(self._frame.masts.values(), key=lambda it: _TURN.get(it.signal.kind, 0)):
            pose = self._drawing.pose(mast.signal.passage, mast.signal.metres)
            # An avviso has no exact place on a diagram, and stands back to make room.
            steps = (0, 0.5, 1, 1.5) if mast.signal.kind == "distant" else (0,)
            poses = [
                pose._replace(x=pose.x - pose.dx * it, y=pose.y - pose.dy * it) for it in steps
            ]
            sides = [SignalItem(mast, it, right) for right in (False, True) for it in poses]
            if mast.signal.kind == "low" and self._plan.signal_at(mast.signal.port, *MAIN):
                sides.reverse()
            free = next(
                (it for it in sides if self._taken.is_free(it.shape().boundingRect())), None
            )
            self.clashes += free is None
            item = free or sides[0]
            self._add(item, signal_terms(mast))
            yield item

    def _add_crossings(self) -> Iterator[tuple[Item, str]]:
        for barrier in self._plan.barriers.values():
            spots = [self._spot(track, metres) for track, metres in barrier.over.items()]
            ys = [spot.y() for spot in spots]
            road = QRectF(spots[0].x() - 9, min(ys) - 34, 18, max(ys) - min(ys) + 68)
            yield self._add(BarrierItem(road, facts.barrier(barrier.id))), f"P.L. {barrier.id}"
        for group in self._plan.crossing_groups.values():
            roads = QPainterPath()
            for metres, x in product(group.crossings.values(), (-3, 3)):
                roads.moveTo(self._spot(group.track, metres) + QPointF(x, -16))
                roads.lineTo(roads.currentPosition() + QPointF(0, 32))
            lines = LineItem(roads, theme.FAINT, 1.2, facts.crossing(group.id))
            yield self._add(lines), f"P.L.A. {group.id}"

    def _spot(self, track: Element, metres: float) -> QPointF:
        return at(pose_on(self._drawing.lines[track.id], metres / track.length))

    def _size(self, pixels: int) -> int:
        return round(pixels * self._type_size)

    def _free_place(self, label: LabelItem, anchors: Iterable[Anchor]) -> QPointF | None:
        margin = (-CLEARANCE, -CLEARANCE + 1, CLEARANCE, CLEARANCE - 1)
        centres = (_centre_of(label, anchor) for anchor in anchors)
        free = (it for it in centres if self._taken.is_free(label.rect_at(it).adjusted(*margin)))
        return next(free, None)

    def _put(self, label: LabelItem, anchors: Iterable[Anchor]) -> None:
        anchors = iter(anchors)
        first = next(anchors)
        centre = self._free_place(label, chain([first], anchors))
        self.clashes += centre is None
        self._put_at(label, _centre_of(label, first) if centre is None else centre)

    def _put_at(self, label: LabelItem, centre: QPointF) -> None:
        label.put(centre)
        self._add(label).setZValue(4)

    def _label_signal(self, item: SignalItem) -> None:
        bounds, behind = item.shape().boundingRect(), item.behind
        foot = bounds.center() + behind * (bounds.width() / 2 + 6)
        size = 12 if item.mast.signal.kind == "low" else 14
        label = LabelItem(item.mast.signal.id, self._size(size), theme.INK, True, item.fact)
        self._put(label, [(foot, behind), *_beside(item.shape())])

    def _label_points(self) -> None:
        for name, place in self._drawing.places.items():
            if name in self._plan.track.points:
                label = LabelItem(name, self._size(14), theme.INK, True, facts.detection(name))
                self._put(label, _round(at(place)))

    def _label_track(self) -> None:
        for track in self._tracks:
            if track.use != "running" and not track.circuit and track.length >= 60:
                name = self._frame.station.names.track(track)
                label = LabelItem(name, self._size(13), theme.FAINT)
                label.terms = terms_in(name) or terms("siding")
                self._put(label, self._along([track], CLOSE + FAR))
        for circuit, tracks in grouped((it.circuit, it) for it in self._tracks).items():
            if circuit and all(str(track.number) != circuit for track in tracks):
                self._label_circuit(circuit, tracks)

    def _label_circuit(self, circuit: CircuitId, tracks: list[Element]) -> None:
        """Its bare number beside it is better than its full name beside another track."""
        size, fact = self._size(12), facts.circuit(circuit)
        full = LabelItem(f"cdb {circuit}", size, theme.FAINT, fact=fact)
        if (centre := self._free_place(full, self._along(tracks, CLOSE))) is not None:
            self._put_at(full, centre)
        else:
            bare = LabelItem(circuit, size, theme.FAINT, fact=fact)
            self._put(bare, self._along(tracks, CLOSE + FAR))

    def _label_line_ends(self) -> None:
        for name, end in self._plan.track.ends.items():
            pose = self._end_pose(end.port)
            place = end.name.upper()
            leftwards = (pose.dx < 0) != (end.way == "in")
            words = f"← {place}" if leftwards else f"{place} →"
            inwards = -1 if pose.dx >= 0 else 1
            rises = [side * rise for rise in range(14, 130, 8) for side in (-1, 1)]
            anchors = [
                (at(pose) + QPointF(0, y), QPointF(inwards, 1 if y > 0 else -1)) for y in rises
            ]
            self._put(LabelItem(words, self._size(14), theme.FAINT, fact=facts.line(name)), anchors)

    def _along(self, tracks: list[Element], gaps: tuple[int, ...]) -> Iterator[Anchor]:
        lines = sorted((self._drawing.lines[it.id] for it in tracks), key=length_of, reverse=True)
        for gap, line, share in product(gaps, lines, (0.5, 0.3, 0.7, 0.12, 0.88)):
            pose = pose_on(line, share)
            for side in (1, -1):
                out = QPointF(-pose.dy * side, pose.dx * side) * (1 if pose.dx >= 0 else -1)
                sign = QPointF(
                    (out.x() > 0.3) - (out.x() < -0.3), (out.y() > 0.3) - (out.y() < -0.3)
                )
                yield at(pose) + out * gap, sign


def _centre_of(label: LabelItem, anchor: Anchor) -> QPointF:
    point, out = anchor
    return point + QPointF(out.x() * label.width / 2, out.y() * label.height / 2)


def _round(centre: QPointF) -> Iterator[Anchor]:
    for gap, x, y in product((12, 20, 30), (0, -1, 1), (1, -1)):
        yield centre + QPointF(x * (gap - 9), y * gap), QPointF(x, y)


def _beside(shape: QPainterPath) -> Iterator[Anchor]:
    bounds = shape.boundingRect()
    sides = ((0, -1), (0, 1), (-1, 0), (1, 0), (-1, -1), (1, -1), (-1, 1), (1, 1))
    for gap, (x, y) in product((5, 14), sides):
        reach = QPointF(x * (bounds.width() / 2 + gap), y * (bounds.height() / 2 + gap))
        yield bounds.center() + reach, QPointF(x, y)
