"""What the pointer does on the drawing, with the tool that it holds."""

from typing import Literal

from PySide6.QtCore import QObject, Qt, Signal

from app.authoring.sketch.courses import Stroke, snap
from app.authoring.sketch.geometry import STEP, shifted
from app.authoring.sketch.moving import lines_moved, move, shift_for
from app.authoring.sketch.places import Places, place_of
from app.authoring.sketch.removing import remove
from app.authoring.sketch.sketch import Sketch, Thing
from app.authoring.sketch.titles import title_on
from app.authoring.sketch.tools import TOOLS, Proposal, Tool
from app.windows.editing.drawing.figures import outline_of
from interlocking.inputs import BadValueError
from interlocking.model import Point
from interlocking.wording import sentence, tr
from widgets.drawing.canvas import Canvas
from widgets.drawing.figure import Mark, Outline, Overlay, Shape

Held = Tool | Literal["select", "erase"]

_GHOSTS: dict[Held, Shape] = {
    "signal": "starting",
    "crossing": "barrier",
    "joint": "joint",
    "derailer": "derailer",
    "building": "building",
}


class Hand(QObject):
    """Keeps the selection, shows what a stroke would do, and asks for it to be done."""

    edit_wanted = Signal(object)  # an Edit
    selected = Signal()
    told = Signal(str, bool)  # some words, and whether they are a refusal

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self.sketch = Sketch({})
        self.places = Places(self.sketch)
        self.ways: dict[str, list[str]] = {}  # the tracks of each route
        self.tool: Held = "select"
        self.selection: list[Thing] = []
        self._stroke: Stroke | None = None
        self._afresh: Stroke | None = None  # the second click of a track, should it become a drag
        self._grasped: Thing | None = None
        self._adds = self._is_anchored = False
        canvas.pressed.connect(self._press)
        canvas.moved.connect(self._move)
        canvas.released.connect(self._release)
        canvas.nudged.connect(self._nudge)

    def show_sketch(self, sketch: Sketch) -> None:
        self.sketch, self.places = sketch, Places(sketch)
        self.let_go()

    def take(self, tool: Held) -> None:
        self.tool = tool
        shapes = Qt.CursorShape
        self._canvas.setCursor(shapes.ArrowCursor if tool == "select" else shapes.CrossCursor)
        self.let_go()

    def let_go(self) -> bool:
        """Whether a stroke was under way."""
        had_one, self._stroke = self._stroke is not None, None
        self._is_anchored = self._canvas.is_held = False
        self._afresh = None
        self._show(Overlay())
        return had_one

    def select(self, things: list[Thing]) -> None:
        self.selection = [it for it in things if it.section == "routes" or self.sketch.has(it)]
        self._show(Overlay())
        self.selected.emit()

    def select_next(self, way: int) -> None:
        if things := self.places.in_order():
            last = self.selection[-1] if self.selection else None
            index = things.index(last) + way if last in things else min(way, 0)
            self.go_to(things[index % len(things)])

    def go_to(self, thing: Thing) -> None:
        self.select([thing])
        if at := place_of(self.sketch, thing):
            self._canvas.point_at(at)
        self.told.emit(title_on(self.sketch, thing), False)

    def delete(self) -> None:
        self._remove(self.selection)

    def _remove(self, things: list[Thing]) -> None:
        def edit(sketch: Sketch) -> list[Thing]:
            remove(sketch, things)
            return []

        if things:
            self.edit_wanted.emit(edit)

    def thing_at(self, at: Point) -> Thing | None:
        return self.places.thing_at(at, self._canvas.reach)

    def _show(self, overlay: Overlay) -> None:
        selected = outline_of(self.places, self.selection, self.ways)
        self._canvas.show_overlay(overlay._replace(selected=selected))

    def _press(self, at: Point, adds: bool) -> None:
        stroke = Stroke(at, at, at[1], self._canvas.reach)
        if self._is_anchored:
            self._afresh = stroke
            return
        self._stroke, self._adds = stroke, adds
        self._grasped = thing = self.thing_at(at)
        if self.tool == "select" and thing and not adds and thing not in self.selection:
            self.select([thing])

    def _drawn_to(self, stroke: Stroke, at: Point) -> Stroke:
        if self._afresh and not self._afresh._replace(end=at).is_a_click:
            stroke, self._afresh = self._afresh, None
        farthest = max(stroke.farthest, at[1], key=lambda y: abs(y - stroke.start[1]))
        self._stroke = stroke._replace(end=at, farthest=farthest)
        return self._stroke

    def _move(self, at: Point | None) -> None:
        if at is None:
            self._show(Overlay())
            return
        stroke = self._stroke and self._drawn_to(self._stroke, at)
        if self.tool == "select" or self.tool == "erase":
            is_dragging = stroke and not self._is_a_click(stroke)
            self._show(self._dragging(stroke) if stroke and is_dragging else self._pointing(at))
        elif self.tool == "track" and (stroke is None or stroke.is_a_click):
            spot = snap(self.sketch, at, self._canvas.reach)
            self._show(Overlay(ghost=Outline(spots=[spot])))
        else:
            proposal = self._proposal(
                self.tool, stroke or Stroke(at, at, at[1], self._canvas.reach)
            )
            self._show(self._ghost(proposal) if proposal else Overlay())

    def _is_a_click(self, stroke: Stroke) -> bool:
        """Something held may be moved by less than it takes to draw a track."""
        if self._grasped and self.tool == "select":
            return not any(shift_for(self.sketch, self._grasped, stroke.start, stroke.end))
        return stroke.is_a_click

    def _pointing(self, at: Point) -> Overlay:
        thing = self.thing_at(at)
        self.told.emit(title_on(self.sketch, thing) if thing else "", False)
        return Overlay(pointed=outline_of(self.places, [thing] if thing else [], {}))

    def _dragging(self, stroke: Stroke) -> Overlay:
        if not self._grasped or self._adds or self.tool == "erase":
            return Overlay(band=(stroke.start, stroke.end))
        by = shift_for(self.sketch, self._grasped, stroke.start, stroke.end)
        spots = [shifted(it, by) for it in outline_of(self.places, self.selection, {}).spots]
        lines = lines_moved(self.sketch, self.selection, by)
        return Overlay(ghost=Outline(list(lines.values()), spots))

    def _proposal(self, tool: Tool, stroke: Stroke, is_meant: bool = False) -> Proposal | None:
        try:
            proposal = TOOLS[tool](self.sketch, stroke)
        except BadValueError as error:
            is_told = is_meant or self._stroke is not None
            self.told.emit(sentence(error.cause) if is_told else "", is_meant)
            return None
        self.told.emit("", False)
        return proposal

    def _ghost(self, proposal: Proposal) -> Overlay:
        ends = [at for line in proposal.lines for at in (line[0], line[-1])]
        marks = [Mark(_GHOSTS[self.tool], it, width=5) for it in proposal.poses]
        return Overlay(ghost=Outline(proposal.lines, ends), ghost_marks=marks)

    def _release(self, at: Point) -> None:
        if self._stroke is None:
            return
        stroke = self._drawn_to(self._stroke, at)
        if self.tool == "track" and stroke.is_a_click and not self._is_anchored:
            if self._canvas.is_by_keyboard or not self._grasped:
                self._is_anchored = True
                self.told.emit(tr("Click where the track ends, or press Esc."), False)
                return
            self.select([self._grasped])
            self.let_go()
            return
        self.let_go()
        if self.tool == "select":
            self._end_selecting(stroke)
        elif self.tool == "erase":
            self._remove(self._picked(stroke))
        elif proposal := self._proposal(self.tool, stroke, is_meant=True):
            self.edit_wanted.emit(proposal.edit)

    def _picked(self, stroke: Stroke) -> list[Thing]:
        if self._is_a_click(stroke):
            return [self._grasped] if self._grasped else []
        return self.places.things_within(stroke.start, stroke.end)

    def _end_selecting(self, stroke: Stroke) -> None:
        picked = self._picked(stroke)
        if self._adds:
            both = [*self.selection, *picked]
            self.select([it for it in both if both.count(it) == 1])
        elif self._grasped and not self._is_a_click(stroke):
            self._shift(shift_for(self.sketch, self._grasped, stroke.start, stroke.end))
        else:
            self.select(picked)

    def _nudge(self, way: Point) -> None:
        self._shift((way[0] * STEP / 2, way[1] * STEP))

    def _shift(self, by: Point) -> None:
        if things := self.selection:
            self.edit_wanted.emit(lambda sketch: move(sketch, things, by))
