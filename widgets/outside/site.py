"""All of a station that stands still, built once, and what stands on it in a given scene."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtGui import QPainter, QPainterPath

from interlocking import parameters
from interlocking.model import BUILDING_DEPTH, CrossingGroup, Frame, Point, Scene, Spot, Survey
from interlocking.terms import BarrierId, CircuitId, ElementId, Errand, Job, Light
from widgets.outside import blades, buildings, crossings, landscape, paving, track
from widgets.outside.camera import Lens
from widgets.outside.daylight import SHADOW, SHADOW_FALL
from widgets.outside.people import pointsman
from widgets.outside.shapes import Model, path_of
from widgets.outside.signals import marker_board, signal_model
from widgets.outside.sky import Sky
from widgets.outside.solids import Figure, Stance, solid_if_seen
from widgets.outside.subjects import Subject
from widgets.outside.trees import Tree, tree_if_seen
from widgets.panel.signal_item import CALL

POLE_PITCH = 60  # metres
FURNITURE_REACH = 420.0
SIGNALS_REACH = 1500.0


class Placed(NamedTuple):
    """A model in its place, and the device that it is, if it is one."""

    model: Model
    stance: Stance
    subject: Subject | None = None


def shadow_of(model: Model, stance: Stance) -> list[Point]:
    """Of its box, on the ground: the outline of the base, swept away from the sun."""
    (back, right, _), (front, left, top) = model.low, model.high
    back, front, height = back * stance.stretch, front * stance.stretch, top * 0.85
    base = [
        stance.spot.moved(*it)
        for it in ((back, right), (front, right), (front, left), (back, left))
    ]
    dx, dy = SHADOW_FALL[0] * height, SHADOW_FALL[1] * height
    outline = []
    for index, (x, y, _, _) in enumerate(base):
        before, after = base[index - 1], base[(index + 1) % 4]
        for along_x, along_y in ((x - before.x, y - before.y), (after.x - x, after.y - y)):
            is_shaded = along_y * dx - along_x * dy > 0  # this wall faces away from the sun
            outline.append((x + dx, y + dy) if is_shaded else (x, y))
    return outline


class Site:
    """A station laid out on the ground, with its country round it."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.plan = frame, frame.station.plan
        self.survey = survey = Survey(self.plan)
        self.switches = {
            name: blades.Switch(survey, it) for name, it in self.plan.track.points.items()
        }
        self._sky, self._landscape = Sky(frame.station.name), landscape.Landscape(survey)
        self._trackwork = track.Trackwork(survey)
        roads = (*survey.barrier_roads.values(), *survey.open_roads.values())
        self._roads = [it for road in roads for it in paving.road_patches(survey, road)]
        self._forecourts = list(paving.forecourts(survey))
        self._platforms = [it for each in survey.platforms for it in paving.platform_patches(each)]
        self._buildings = [
            Placed(
                buildings.building(it.name if n else frame.station.name, it.length, not n),
                Stance(it.middle),
            )
            for n, it in enumerate(survey.plots)
        ]
        self._shadows: QPainterPath = path_of(shadow_of(*it[:2]) for it in self._buildings)
        self._furniture = [*self._platform_furniture(), *self._lineside_furniture()]
        self._garden = [
            Tree(kind, *plot.middle.moved(side * (plot.length / 2 + out), -back)[:2], height)
            for plot in survey.plots[:1]
            for side in (1, -1)
            for kind, out, back, height in (("pine", 15, BUILDING_DEPTH, 16), ("cypress", 6, 2, 13))
        ]

    def _platform_furniture(self) -> Iterator[Placed]:
        for platform in self.survey.platforms:
            for index, (x, least, most) in enumerate(platform.cuts[1:-1]):
                if most - least > 3.5 and index % 2 == 0:
                    stance = Stance(Spot(x, (least + most) / 2), paving.PLATFORM_TOP)
                    yield Placed(buildings.platform_lamp(), stance)
                    if index % 4 == 0:
                        yield Placed(buildings.bench(), stance._replace(spot=stance.spot.moved(3)))

    def _lineside_furniture(self) -> Iterator[Placed]:
        survey, plan = self.survey, self.plan
        for port in plan.track.buffers:
            end = survey.courses[plan.track.entering(port)[0]].spots[0].turned_round()
            yield Placed(buildings.buffer_stop(), Stance(end))
        for name, switch in self.switches.items():
            yield Placed(blades.point_machine(), Stance(switch.machine), Subject("points", name))
        for signal in plan.signals.values():
            if signal.kind in ("marker", "limit"):
                yield Placed(
                    marker_board(signal.kind == "limit"), Stance(survey.signals[signal.id])
                )
        for group in plan.crossing_groups.values():
            for side in ("from", "to"):
                yield Placed(
                    crossings.warning_board(), Stance(self._before(group, side, group.board))
                )

    def _before(self, group: CrossingGroup, side: str, metres: float) -> Spot:
        """On the left of a train that is so far from the first crossing of a group."""
        way = next(it for it in group.track.passages if it.entry == side)
        return self.survey.courses[way].at(group.nearest(side) - metres).moved(left=2.7)

    def _poles(self, lens: Lens) -> Iterator[Placed]:
        """The telegraph follows the outermost track, on the side away from the buildings."""
        survey, first = self.survey, int((lens.eye[0] - FURNITURE_REACH) // POLE_PITCH)
        roads = [it.x for it in (*survey.barrier_roads.values(), *survey.open_roads.values())]
        for x in range(first * POLE_PITCH, int(lens.eye[0] + FURNITURE_REACH), POLE_PITCH):
            if (ys := survey.tracks_at(x)) and all(abs(x - it) > 8 for it in roads):
                is_below = bool(survey.plots) and survey.plots[0].middle.y > max(ys)
                y = min(ys) - 8.5 if is_below else max(ys) + 8.5
                if (
                    math.dist((x, y), lens.eye[:2]) > lens.camera.distance * 0.7
                ):  # or it is in the way
                    yield Placed(buildings.telegraph_pole(), Stance(Spot(x, y)))

    def paint_ground(self, painter: QPainter, lens: Lens, is_fine: bool) -> None:
        """All that lies flat and never changes. Without `is_fine`, broad edges are left rough."""
        smooth, stretches = QPainter.RenderHint.Antialiasing, self._trackwork.stretches_seen(lens)
        painter.setRenderHints(smooth | QPainter.RenderHint.SmoothPixmapTransform, is_fine)
        self._sky.paint(painter, lens)
        landscape.paint_fields(painter, lens, self._landscape.fields_seen(lens))
        track.paint_verges(painter, lens, stretches)
        paving.paint_patches(painter, lens, self._forecourts)
        track.paint_bed(painter, lens, stretches, has_stones=is_fine)
        paving.paint_patches(painter, lens, self._roads)
        painter.setRenderHint(smooth)
        track.paint_rails(painter, lens, stretches)
        painter.setRenderHint(smooth, is_fine)
        paving.paint_patches(painter, lens, self._platforms)
        painter.setTransform(lens.level(0))
        painter.fillPath(self._shadows, SHADOW)
        painter.resetTransform()
        landscape.paint_haze(painter, lens)

    def scenery(self, lens: Lens) -> Iterator[Figure]:
        yield from landscape.figures_in(lens, self._landscape.fields_seen(lens))
        trees = (it for it in self._garden if self.survey.clearance(it.x, it.y) > 6)
        yield from filter(None, (tree_if_seen(lens, it) for it in trees))
        near = (
            it for it in self._furniture if lens.distance(*it.stance.spot[:2]) < FURNITURE_REACH
        )
        for model, stance, _ in (*self._buildings, *near, *self._poles(lens)):
            if solid := solid_if_seen(lens, model, stance):
                yield solid

    def devices(self, scene: Scene, lens: Lens, flash_on: bool) -> Iterator[Placed]:
        """The signals, barriers and road lights as the scene has them, and the men."""
        for name, shown in scene.showing.items():
            spot = self.survey.signals[name]
            if lens.distance(spot.x, spot.y) < SIGNALS_REACH and lens.sees(spot.x, spot.y, 4, 7):
                if ("call", name) in scene.details:
                    shown = shown._replace(lit={**shown.lit, CALL: Light.WX})
                model = signal_model(self.frame.masts[name], shown, flash_on)
                yield Placed(model, Stance(spot), Subject("signal", name))
        for barrier, road in self.survey.barrier_roads.items():
            for spot in crossings.road_sides(road):
                model = crossings.barrier(scene.booms.get(barrier))
                yield Placed(model, Stance(spot), Subject("barrier", barrier))
        yield from self._automatic_crossings(scene, flash_on)
        yield from self._handiwork(scene)

    def _automatic_crossings(self, scene: Scene, flash_on: bool) -> Iterator[Placed]:
        details = scene.details
        for group in self.plan.crossing_groups.values():
            for name in group.crossings:
                is_lefts_turn = flash_on or ("flasher", name) not in details
                model = crossings.road_lights(
                    is_lefts_turn and ("left", name) in details,
                    not is_lefts_turn and ("right", name) in details,
                )
                for spot in crossings.road_sides(self.survey.open_roads[name]):
                    yield Placed(model, Stance(spot), Subject("crossing", name))
            for side in ("from", "to"):
                is_lit = flash_on and ("rail_signal", group.signal(side)) in details
                spot = self._before(group, side, parameters.RAIL_SIGNAL_BEFORE_CROSSING)
                yield Placed(crossings.rail_signal(is_lit), Stance(spot))

    def _handiwork(self, scene: Scene) -> Iterator[Placed]:
        errands = {scene.errand} if scene.errand else set()
        for kind, name in scene.details:
            if kind == "guard":
                errands.add(Errand(Job.GUARD, BarrierId(name)))
            elif kind in ("clamp", "stone") and ElementId(name) in scene.blades:
                switch, share = self.switches[ElementId(name)], scene.blades[ElementId(name)]
                model = blades.stone() if kind == "stone" else blades.clamp()
                yield Placed(model, Stance(switch.beside_blade(share, is_open=kind == "stone")))
        for errand in errands:
            spot = self.place_of_work(errand, scene)
            yield Placed(pointsman(errand.job is Job.GUARD), Stance(spot, self._height_at(spot)))

    def _height_at(self, spot: Spot) -> float:
        is_on_platform = any(
            west[0] <= spot.x <= east[0] and west[1] <= spot.y <= west[2]
            for platform in self.survey.platforms
            for west, east in pairwise(platform.cuts)
        )
        return paving.PLATFORM_TOP if is_on_platform else 0.0

    def middle_of(self, circuit: CircuitId, scene: Scene) -> Spot:
        """Where there is most to see on a circuit: at its vehicles, or else at its points."""
        elements = self.plan.track.circuits[circuit]
        for rake in scene.rakes:
            for passage, start in rake.steps[::-1]:
                if passage.element in elements:
                    return self.survey.along(
                        passage, min(rake.head - start, passage.element.length)
                    )
        element = max(elements, key=lambda it: (it.is_worked, it.length))
        return self.survey.on(element, element.length / 2)

    def place_of_work(self, errand: Errand, scene: Scene) -> Spot:
        if errand.job is Job.GUARD:
            road = self.survey.barrier_roads[BarrierId(errand.place)]
            return Spot(road.x + 1, road.least_y - crossings.SET_BACK - 2, 0, -1)
        if errand.job in (Job.LOOK, Job.CLEAR):
            spot = self.middle_of(CircuitId(errand.place), scene)
            return spot.moved(1.5, 2.6 * self.open_side(spot))
        return self.switches[ElementId(errand.place)].machine.moved(1.6).turned_round()

    def open_side(self, spot: Spot) -> int:
        """1 if there is more room to the left of a place on the track, and -1 if to the right."""
        left = 1 if spot.dx > 0 else -1
        on_left, on_right = (self.survey.room_beside(spot, it) for it in (left, -left))
        return 1 if on_left > on_right or (on_left == on_right and left == 1) else -1
