"""A station laid out once, and what stands on it in a given scene."""

from collections.abc import Iterator
from itertools import pairwise

from interlocking import parameters
from interlocking.model import Frame, Scene, Spot, Survey
from interlocking.terms import BarrierId, CircuitId, ElementId, Errand, Job, Light
from widgets.outside import blades, crossings
from widgets.outside.camera import Lens
from widgets.outside.ground import Ground
from widgets.outside.landscape import Landscape
from widgets.outside.paving import PLATFORM_TOP
from widgets.outside.people import pointsman
from widgets.outside.scenery import Scenery
from widgets.outside.signals import signal_model
from widgets.outside.solids import Placed, Stance
from widgets.outside.subjects import Subject
from widgets.panel.signal_item import CALL

SIGNALS_REACH = 1500.0  # metres


class Site:
    """A station on the ground, with its country round it."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.plan = frame, frame.station.plan
        self.survey = survey = Survey(self.plan)
        self.switches = {
            name: blades.Switch(survey, it) for name, it in self.plan.track.points.items()
        }
        self.landscape, self.scenery = Landscape(survey), Scenery(survey)
        self.ground = Ground(survey, self.scenery.shadows)
        self._signal_stances = {name: self._standing(it) for name, it in survey.signals.items()}

    def devices(self, scene: Scene, lens: Lens, flash_on: bool) -> Iterator[Placed]:
        """The signals, barriers and road lights as the scene has them, and the men."""
        for name, shown in scene.showing.items():
            if self.plan.signals[name].is_by_hand:
                continue
            spot = self.survey.signals[name]
            if lens.distance(spot.x, spot.y) < SIGNALS_REACH and lens.sees(spot.x, spot.y, 4, 7):
                if ("call", name) in scene.details:
                    shown = shown._replace(lit={**shown.lit, CALL: Light.WX})
                model = signal_model(self.frame.masts[name], shown, flash_on)
                yield Placed(model, self._signal_stances[name], Subject("signal", name))
        for barrier, road in self.survey.barrier_roads.items():
            for spot in crossings.road_sides(road):
                model = crossings.barrier(scene.booms.get(barrier))
                yield Placed(model, Stance(spot), Subject("barrier", barrier))
        for points, switch in self.switches.items():
            if lens.distance(switch.machine.x, switch.machine.y) < lens.focal / 4:
                yield from self._at_points(points, scene.blades.get(points))
        yield from self._automatic_crossings(scene, flash_on)
        yield from self._handiwork(scene)

    def _at_points(self, points: ElementId, share: float | None) -> Iterator[Placed]:
        switch, subject, levers = (
            self.switches[points],
            Subject("points", points),
            self.frame.station.levers,
        )
        is_reverse, is_by_hand = (
            (share or 0) > 0.5,
            levers.by_id[levers.of_points[points]].frees_a_key,
        )
        model = blades.ground_lever(is_reverse) if is_by_hand else blades.point_machine()
        yield Placed(model, Stance(switch.machine), subject)
        if switch.is_a_derailer:
            yield Placed(blades.derailer(not is_reverse), Stance(switch.middle), subject)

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
                spot = self.survey.before_crossings(
                    group, side, parameters.RAIL_SIGNAL_BEFORE_CROSSING
                )
                yield Placed(crossings.rail_signal(is_lit), Stance(spot))

    def _handiwork(self, scene: Scene) -> Iterator[Placed]:
        errands = {scene.errand} if scene.errand else set()
        for kind, name in scene.details:
            if kind == "guard":
                errands.add(Errand(Job.GUARD, BarrierId(name)))
            elif kind in ("clamp", "stone_N", "stone_R") and ElementId(name) in scene.blades:
                switch, share = self.switches[ElementId(name)], scene.blades[ElementId(name)]
                is_reverse = share == 1 if kind == "clamp" else kind == "stone_R"
                spot = switch.beside_blade("R" if is_reverse else "N", share)
                yield Placed(blades.clamp() if kind == "clamp" else blades.stone(), Stance(spot))
        for errand in errands:
            spot = self.place_of_work(errand, scene)
            yield Placed(pointsman(errand.job is Job.GUARD), self._standing(spot))

    def _standing(self, spot: Spot) -> Stance:
        """On the ground, or on a platform if there is one."""
        is_on_platform = any(
            west[0] <= spot.x <= east[0] and west[1] <= spot.y <= west[2]
            for platform in self.survey.platforms
            if platform.cuts[0][0] <= spot.x <= platform.cuts[-1][0]
            for west, east in pairwise(platform.cuts)
        )
        return Stance(spot, PLATFORM_TOP if is_on_platform else 0.0)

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
            places = [spot.moved(1.5, it / 2 * self.open_side(spot)) for it in range(5, 12)]
            return next((it for it in places if self.survey.clearance(it.x, it.y) > 2.3), places[0])
        return self.switches[ElementId(errand.place)].machine.moved(2.6).turned_round()

    def open_side(self, spot: Spot) -> int:
        """1 if there is more room to the left of a place on the track, and -1 if to the right."""
        left = 1 if spot.dx > 0 else -1
        on_left, on_right = (self.survey.room_beside(spot, it) for it in (left, -left))
        return 1 if on_left > on_right or (on_left == on_right and left == 1) else -1
