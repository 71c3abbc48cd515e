"""`banco shot --view outside`: the outside view alone."""

from argparse import Namespace
from collections.abc import Collection

from PySide6.QtGui import QPixmap

from app.training.shift import Shift
from interlocking.inputs import refusal, unknown
from interlocking.model import Scene
from interlocking.truth import scene_of
from interlocking.wording import Text
from widgets.outside.site import Site
from widgets.outside.still import painted, picture_of
from widgets.outside.subjects import STATION, Subject, SubjectKind


def subject_from(arguments: Namespace, shift: Shift, scene: Scene) -> Subject:
    if not arguments.at:
        return STATION
    plan, trains = shift.railway.station.plan, [it.makeup.name for it in scene.rakes]
    automatic = [name for group in plan.crossing_groups.values() for name in group.crossings]
    choices: dict[SubjectKind, tuple[Text, Collection[str]]] = {
        "points": (Text("points"), plan.track.points),
        "signal": (Text("signal"), plan.signals),
        "barrier": (Text("barrier"), [*plan.barriers, *automatic]),
        "circuit": (Text("circuit"), plan.track.circuits),
        "train": (Text("train"), trains),
        "cab": (Text("train"), trains),
    }
    word, name = arguments.at
    kind = next((it for it in choices if it == word), None)
    if kind is None:
        raise refusal("--at", unknown(Text("kind of thing"), word, choices))
    what, names = choices[kind]
    if kind in ("train", "cab") and name in shift.railway.traffic.trains and name not in names:
        cause = Text("train {train} is not in sight of the station after the script", train=name)
        raise refusal("--at", cause)
    if name not in names:
        raise refusal("--at", unknown(what, name, names))
    return Subject("crossing" if kind == "barrier" and name not in plan.barriers else kind, name)


def outside_picture(arguments: Namespace, shift: Shift) -> QPixmap:
    scene = scene_of(shift.railway)
    subject = subject_from(arguments, shift, scene)
    picture = picture_of(Site(shift.railway.frame), scene, subject, *arguments.size)
    return QPixmap.fromImage(painted(picture))
