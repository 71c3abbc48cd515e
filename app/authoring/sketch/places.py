"""Where each thing is on the drawing, and which thing is at a place."""

import math
from contextlib import suppress

from app.authoring.sketch.geometry import Line, foot_on
from app.authoring.sketch.references import signal_of_route
from app.authoring.sketch.sketch import CROSSINGS, NODES, Sketch, Thing, number, word
from interlocking.inputs import KeyPath
from interlocking.model import Point, Pose, length_of, pose_on

BESIDE_THE_TRACK = 0.75
BEFORE_THE_END = 0.9  # the middle of a signal's symbol
BUILDING_DEPTH = 1.2
SHUNTING = ("low", "limit")
_MARKED = ("signals", *CROSSINGS, *NODES, "buildings")


def beside(line: Line, back: float = BEFORE_THE_END) -> Pose:
    """On the left, as in Italy, for a train that is about to reach the end of this line."""
    pose = pose_on(line, 1 - back / length_of(line))
    x, y = pose.x + pose.dy * BESIDE_THE_TRACK, pose.y - pose.dx * BESIDE_THE_TRACK
    return Pose(x, y, pose.dx, pose.dy)


def _signal_pose(sketch: Sketch, thing: Thing) -> list[Pose]:
    signal = sketch.entry(thing)
    main = sketch.entry(Thing("signals", word(signal.get("announces")))) or signal
    end = sketch.faced_end(main)
    line = sketch.line_from(end.other) if end else sketch.line(word(main.get("on")))
    if not line:
        return []
    if main is not signal:
        return [beside(line, max(length_of(line) * 0.7, 3 * BEFORE_THE_END))]
    if end is None:
        return [beside(line, length_of(line) / 2)]
    is_second = word(signal.get("kind")) in SHUNTING and len(sketch.standing_at(end)) > 1
    return [beside(line, BEFORE_THE_END * (3 if is_second else 1))]


def poses_of(sketch: Sketch, thing: Thing) -> list[Pose]:
    """None, if it cannot be drawn. A level crossing has one on each track that it crosses."""
    if thing.section == "signals":
        return _signal_pose(sketch, thing)
    if thing.section in CROSSINGS:
        return [
            pose_on(line, metres / sketch.metres(track))
            for track, metres in sketch.crossed(thing)
            if (line := sketch.line(track))
        ]
    if thing.section == "tracks":
        if not (line := sketch.line(thing.name)):
            return []
        if thing.corner is None:
            return [pose_on(line, 0.5)]
        return [Pose(*it, 1, 0) for it in line[1:-1][thing.corner : thing.corner + 1]]
    at = sketch.place(thing)
    return [Pose(*at, 1, 0)] if at else []


def place_of(sketch: Sketch, thing: Thing) -> Point | None:
    if thing.section == "routes":
        thing = Thing("signals", signal_of_route(sketch, thing.name))
    return next((it[:2] for it in poses_of(sketch, thing)), None)


def thing_of(key: KeyPath) -> Thing | None:
    """What a problem at this key of the file is about."""
    with suppress(ValueError):
        section, name, *_ = key
        if section != "frame" and isinstance(name, int) == (section == "buildings"):
            return Thing(str(section), str(name))
    return None


def width_of(sketch: Sketch, building: Thing) -> float:
    return number(sketch.entry(building).get("width")) or 5


class Places:
    """All that can be pointed at, worked out once for a sketch that no longer changes."""

    def __init__(self, sketch: Sketch) -> None:
        self._sketch = sketch
        self.lines = sketch.lines()
        bends = [
            Thing("tracks", name, n) for name, it in self.lines.items() for n in range(len(it) - 2)
        ]
        things = [*sketch.things(*_MARKED), *bends]
        self.poses = {it: poses for it in things if (poses := poses_of(sketch, it))}

    def thing_at(self, at: Point, reach: float) -> Thing | None:
        """Something small is preferred to the track that it is on."""
        gaps = [
            (self._gap(thing, pose, at), thing) for thing, its in self.poses.items() for pose in its
        ]
        gap, thing = min(gaps, key=lambda it: it[0], default=(math.inf, None))
        feet = ((foot_on(line, at).gap, name) for name, line in self.lines.items())
        to_track, track = min(feet, default=(math.inf, ""))
        is_on_track = to_track <= reach
        if thing and gap <= reach and not (thing.section == "signals" and to_track < gap):
            return thing
        return Thing("tracks", track) if is_on_track else None

    def _gap(self, thing: Thing, pose: Pose, at: Point) -> float:
        across, down = abs(at[0] - pose.x), abs(at[1] - pose.y)
        if thing.section == "buildings":
            across, down = across - width_of(self._sketch, thing) / 2, down - BUILDING_DEPTH / 2
        elif thing.section == "signals":
            across -= BEFORE_THE_END / 2
        elif thing.section in CROSSINGS:
            down -= BESIDE_THE_TRACK
        return math.hypot(max(across, 0), max(down, 0))

    def things_within(self, one: Point, other: Point) -> list[Thing]:
        (left, right), (top, bottom) = (sorted(it) for it in zip(one, other, strict=True))

        def holds(at: Point) -> bool:
            return left <= at[0] <= right and top <= at[1] <= bottom

        marked = [it for it, poses in self.poses.items() if holds(poses[0][:2])]
        return marked + [
            Thing("tracks", name) for name, it in self.lines.items() if all(map(holds, it))
        ]

    def in_order(self) -> list[Thing]:
        """From left to right, for the keyboard to go through."""
        places = {it: poses[0] for it, poses in self.poses.items()}
        places |= {Thing("tracks", name): pose_on(it, 0.5) for name, it in self.lines.items()}
        return sorted(places, key=places.__getitem__)
