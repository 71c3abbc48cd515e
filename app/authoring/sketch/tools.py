"""The tools of the drawing: what each would do with a stroke, shown before it is done."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from app.authoring.sketch import courses, fittings
from app.authoring.sketch.courses import Stroke
from app.authoring.sketch.geometry import Line
from app.authoring.sketch.joining import add_derailer, split
from app.authoring.sketch.laying import lay
from app.authoring.sketch.places import beside
from app.authoring.sketch.sketch import Sketch, Thing
from interlocking.model import Pose

Edit = Callable[[Sketch], list[Thing]]  # it gives what is to be selected afterwards
Tool = Literal[
    "track",
    "loop",
    "crossover",
    "siding",
    "signal",
    "crossing",
    "platform",
    "joint",
    "derailer",
    "building",
]


class Proposal(NamedTuple):
    """An edit, with the lines and the spots that show it beforehand."""

    edit: Edit
    lines: list[Line] = []
    poses: list[Pose] = []


def _laying(course: Line, is_a_siding: bool = False, is_a_crossover: bool = False) -> Proposal:
    def edit(sketch: Sketch) -> list[Thing]:
        points = [it for it in lay(sketch, course, is_a_siding) if it.section == "points"]
        if is_a_crossover and len(points) == 2:
            sketch.entry(points[1])["coupled"] = points[0].name
        return []

    return Proposal(edit, [course])


def _signal(sketch: Sketch, stroke: Stroke) -> Proposal:
    stand = fittings.stand_at(sketch, stroke.end)
    return Proposal(lambda it: [fittings.add_signal(it, stand)], poses=[beside(stand.approach)])


def _crossing(sketch: Sketch, stroke: Stroke) -> Proposal:
    poses = [Pose(*it.at, 1, 0) for it in fittings.road_at(sketch, stroke.end).values()]
    return Proposal(lambda it: [fittings.add_crossing(it, stroke.end)], poses=poses)


def _platform(sketch: Sketch, stroke: Stroke) -> Proposal:
    track, _ = fittings.track_near(sketch, stroke.end)
    return Proposal(lambda it: [fittings.toggle_platform(it, track)], [sketch.line(track)])


def _joint(sketch: Sketch, stroke: Stroke) -> Proposal:
    track, at = fittings.spot_for_joint(sketch, stroke.end)
    return Proposal(lambda it: [split(it, track, at)], poses=[Pose(*at, 1, 0)])


def _derailer(sketch: Sketch, stroke: Stroke) -> Proposal:
    track, at = fittings.spot_for_joint(sketch, stroke.end)
    return Proposal(lambda it: [add_derailer(it, track, at)], poses=[Pose(*at, 1, 0)])


def _building(_: Sketch, stroke: Stroke) -> Proposal:
    at = stroke.end
    return Proposal(lambda it: [fittings.add_building(it, at)], poses=[Pose(*at, 1, 0)])


# Each raises BadValueError, with the cause, if it can do nothing with the stroke.
TOOLS: dict[Tool, Callable[[Sketch, Stroke], Proposal]] = {
    "track": lambda sketch, it: _laying(courses.plain_course(sketch, it)),
    "loop": lambda sketch, it: _laying(courses.loop_course(sketch, it)),
    "crossover": lambda sketch, it: _laying(
        courses.crossover_course(sketch, it), is_a_crossover=True
    ),
    "siding": lambda sketch, it: _laying(courses.siding_course(sketch, it), is_a_siding=True),
    "signal": _signal,
    "crossing": _crossing,
    "platform": _platform,
    "joint": _joint,
    "derailer": _derailer,
    "building": _building,
}
