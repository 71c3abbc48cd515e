"""What is put on track that is already laid: signals, joints, crossings and platforms."""

from collections.abc import Iterator
from typing import NamedTuple

from app.authoring.sketch.geometry import ROW, STEP, Foot, Line, cut, foot_on, snapped, written
from app.authoring.sketch.joining import split
from app.authoring.sketch.references import set_crossed
from app.authoring.sketch.sketch import Sketch, Thing, TrackEnd, word
from interlocking.inputs import BadValueError
from interlocking.model import Point, length_of, pose_on
from interlocking.wording import Text

AT_THE_END = 2  # a signal that is dropped this near to the end of a track stands there
AVVISO_DISTANCE = 1000  # metres, as in the templates


def track_near(sketch: Sketch, at: Point) -> tuple[str, Foot]:
    if found := sketch.nearest_track(at, ROW * 0.75):
        return found
    raise BadValueError(Text("point at a track"))


def spot_for_joint(sketch: Sketch, at: Point) -> tuple[str, Point]:
    track, foot = track_near(sketch, at)
    spot = foot_on(sketch.line(track), (snapped(foot.at[0], STEP / 2), foot.at[1])).at
    if sketch.nearest_node(spot, STEP / 4):
        raise BadValueError(Text("there is a joint there already"))
    return track, spot


class Stand(NamedTuple):
    """Where a signal would stand."""

    end: TrackEnd
    approach: Line  # the track up to it, as a train runs
    needs_a_joint: bool


def stand_at(sketch: Sketch, at: Point) -> Stand:
    """A signal stands on the left of its trains, so the side that is pointed at gives its way."""
    track, foot = track_near(sketch, at)
    line = sketch.line(track)
    is_forwards = pose_on(line, foot.along / length_of(line)).leftness(at) >= 0
    end = TrackEnd(track, "to" if is_forwards else "from")
    ahead = length_of(line) - foot.along if is_forwards else foot.along
    node = sketch.node(end)
    if ahead <= AT_THE_END and node and node.section == "joints":
        return Stand(end, sketch.line_from(end.other), False)
    if length_of(line) - ahead < STEP / 2 and (behind := _track_behind(sketch, end)):
        return Stand(behind, sketch.line_from(behind.other), False)
    spot = spot_for_joint(sketch, at)[1]
    return Stand(end, cut(sketch.line_from(end.other), spot)[0], True)


def _track_behind(sketch: Sketch, end: TrackEnd) -> TrackEnd | None:
    node = sketch.node(end.other)
    if node is None or node.section != "joints":
        return None
    others = (it for it in sketch.ends_at(node) if it != end.other and sketch.line(it.track))
    return next(others, None)


def _plain_track_behind(sketch: Sketch, end: TrackEnd) -> Iterator[TrackEnd]:
    at: TrackEnd | None = end
    for _ in sketch.table("tracks"):  # a ring of track has no beginning
        if at:
            yield at
            at = _track_behind(sketch, at)


def _made_ready(sketch: Sketch, stand: Stand) -> TrackEnd:
    if not stand.needs_a_joint:
        return stand.end
    joint = split(sketch, stand.end.track, stand.approach[-1])
    return next(it for it in sketch.ends_at(joint) if it.side == stand.end.side)


def stand_signal(sketch: Sketch, signal: Thing, stand: Stand) -> TrackEnd:
    end = _made_ready(sketch, stand)
    sketch.entry(signal).update(on=end.track, towards=sketch.track(end.track)[end.side])
    return end


def add_signal(sketch: Sketch, stand: Stand) -> Thing:
    """Of the kind that its place suggests. A home signal brings its avviso."""
    end = _made_ready(sketch, stand)
    kinds = {word(sketch.entry(it).get("kind")) for it in sketch.standing_at(end)}
    if "low" in kinds:
        raise BadValueError(Text("there is a signal there already"))
    behind = list(_plain_track_behind(sketch, end))
    origin, track = sketch.node(behind[-1].other), sketch.track(end.track)
    is_first = not any(map(sketch.standing_at, behind))
    if kinds or word(track.get("use")) in ("siding", "yard"):
        kind, stem = "low", "B"
    elif origin and origin.section == "ends" and is_first and "number" not in track:
        kind, stem = "home", "P"
    else:
        kind, stem = "starting", "S"
    signal = sketch.put(Thing("signals", sketch.new_name(stem)), {"kind": kind})
    stand_signal(sketch, signal, Stand(end, [], False))
    if kind == "home":
        add_avviso(sketch, signal)
    return signal


def add_avviso(sketch: Sketch, signal: Thing) -> Thing:
    avviso = Thing("signals", sketch.new_name(f"Avv{signal.name}", is_bare_first=True))
    entry = {"kind": "distant", "announces": signal.name, "distance": AVVISO_DISTANCE}
    return sketch.put(avviso, entry)


def road_at(sketch: Sketch, at: Point) -> dict[str, Foot]:
    """A road runs down the sheet, over all the tracks that lie side by side there."""
    first, foot = track_near(sketch, at)
    road, lines = {first: foot}, sketch.lines()
    for way in (-ROW, ROW):
        x, y = foot.at
        while found := sketch.nearest_track((x, y + way), STEP / 2):
            if found[0] in road:
                break
            y = found[1].at[1]
            road[found[0]] = foot_on(lines[found[0]], (x, y))
    return road


def lay_road(sketch: Sketch, crossing: Thing, at: Point) -> Thing:
    spots: list[tuple[str, float]] = []
    for track, foot in road_at(sketch, at).items():
        whole = sketch.metres(track)
        metres = round(whole * foot.along / length_of(sketch.line(track)))
        spots.append((track, max(min(metres, int(whole) - 1), 1)))
    if others := [it for _, it in sketch.crossed(crossing)[1:] if crossing.section != "barriers"]:
        shift = spots[0][1] - sketch.crossed(crossing)[0][1]  # a group moves as one
        spots = [spots[0], *((spots[0][0], it + shift) for it in others)]
    set_crossed(sketch, crossing, spots)
    return crossing


def add_crossing(sketch: Sketch, at: Point) -> Thing:
    return lay_road(sketch, sketch.put(Thing("barriers", sketch.new_name("PL")), {}), at)


def toggle_platform(sketch: Sketch, track: str) -> Thing:
    if not sketch.track(track).pop("platform", False):
        sketch.track(track)["platform"] = True
    return Thing("tracks", track)


def add_building(sketch: Sketch, at: Point) -> Thing:
    buildings = list(sketch.table("buildings").values())
    place = written((snapped(at[0], STEP / 2), snapped(at[1], STEP / 2)))
    sketch.data["buildings"] = [*buildings, {"name": "F.V.", "at": place}]
    return Thing("buildings", str(len(buildings)))
