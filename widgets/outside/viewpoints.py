"""Where the camera stands to show each subject."""

import math

from interlocking.model import Rake, Scene, Spot
from interlocking.terms import BarrierId, CircuitId, CrossingId, ElementId, SignalId
from widgets.outside.camera import Camera, Vector
from widgets.outside.site import Site
from widgets.outside.subjects import Subject
from widgets.outside.trains import spot_on

CAB_HEIGHT, CAB_SIGHT = 3.0, 40.0


def rake_named(scene: Scene, name: str) -> Rake | None:
    return next((it for it in scene.rakes if it.makeup.name == name), None)


def _looking(spot: Spot, z: float, turn: float, pitch: float, distance: float) -> Camera:
    """At a spot, from behind it and turned so many degrees to the left."""
    yaw = math.atan2(spot.dy, spot.dx) + math.radians(turn)
    return Camera(spot.x, spot.y, z, yaw, math.radians(pitch), distance)


def camera_for(site: Site, subject: Subject, scene: Scene) -> Camera | None:
    """None for a train that is not on the plan."""
    survey, name = site.survey, subject.name
    match subject.kind:
        case "station":
            return _over_the_station(site)
        case "points":
            switch = site.switches[ElementId(name)]
            side = 1 if switch.tips.leftness(switch.machine) > 0 else -1
            if any(it.element.id == name for rake in scene.rakes for it, _ in rake.steps):
                return _looking(switch.tips.moved(6), 1.2, -38 * side, 14, 24)
            return _looking(switch.tips.moved(4.6), 0.6, -11 * side, 13.5, 12.5)
        case "signal":
            spot = survey.signals[SignalId(name)]
            if site.plan.signals[SignalId(name)].kind in ("low", "limit"):
                return _looking(spot.moved(left=-0.6), 0.9, -3, 9, 7.5)
            # From the signal's own side of the track, so that a waiting train does not hide it.
            return _looking(spot.moved(left=-1.5), 4.3, -13, 4, 18)
        case "barrier" | "crossing":
            is_barrier = subject.kind == "barrier"
            road = (
                survey.barrier_roads[BarrierId(name)]
                if is_barrier
                else survey.open_roads[CrossingId(name)]
            )
            middle = Spot(road.x, (road.least_y + road.most_y) / 2 - 2, 0, 1)
            return _looking(middle, 2.4, -38, 11, 23 + road.most_y - road.least_y)
        case "circuit":
            spot = site.middle_of(CircuitId(name), scene)
            return _looking(spot.moved(-3).turned_round(), 1.6, 32 * site.open_side(spot), 11, 24)
        case "train" | "cab":
            rake = rake_named(scene, name)
            return _with_the_train(site, rake, subject.kind == "cab") if rake else None


def _with_the_train(site: Site, rake: Rake, is_in_cab: bool) -> Camera:
    survey = site.survey
    head = spot_on(survey, rake, rake.head)
    if is_in_cab:
        # He looks the way that the leading vehicle points, as a driver does.
        behind = spot_on(survey, rake, rake.head - 8)
        yaw = math.atan2(head.y - behind.y, head.x - behind.x)
        eye = Spot(head.x, head.y, math.cos(yaw), math.sin(yaw)).moved(0.2, 0.5)
        return _looking(eye.moved(CAB_SIGHT), CAB_HEIGHT - 1.4, 0, 2, CAB_SIGHT)
    # From ahead, on the side away from the buildings. It keeps its bearing over the points.
    way = math.copysign(1, head.dx)
    side = -1 if survey.plots and survey.plots[0].middle.y > head.y + 5 else 1
    back = min(rake.makeup.length / 2, 11)
    return _looking(Spot(head.x - way * back, head.y, -way, 0), 2.2, 27 * way * side, 11, 34)


def _over_the_station(site: Site) -> Camera:
    survey = site.survey
    if survey.plots:
        front = survey.plots[0].middle
        return _looking(front.moved(0, 12), 3.5, -28, 10, 62)
    tracks = site.plan.track.elements.values()
    main = max(tracks, key=lambda it: (it.platform, it.is_worked, it.length))
    return _looking(survey.on(main, main.length * 0.1), 1.0, -16, 11, 70)


def anchor_of(site: Site, subject: Subject, scene: Scene) -> Vector | None:
    """The place that a subject's tag points to. A train that is seen only in part has none."""
    survey, name = site.survey, subject.name
    match subject.kind:
        case "points":
            return (*site.switches[ElementId(name)].machine[:2], 0.45)
        case "barrier":
            road = survey.barrier_roads[BarrierId(name)]
            return road.x + 3.7, road.least_y - 4.6, 1.4
        case "crossing":
            road = survey.open_roads[CrossingId(name)]
            return road.x + 3.7, road.least_y - 4.6, 4.0
        case "train" if scene.within is None and (rake := rake_named(scene, name)):
            return (*spot_on(survey, rake, rake.head - min(rake.makeup.length / 2, 5))[:2], 4.1)
        case _:
            return None
