"""Equip it, for a plan whose roads were drawn over track that had no metres yet."""

import math

from app.authoring.checking import in_plain_words
from app.authoring.equip import equip
from app.authoring.sketch.fittings import lay_road
from app.authoring.sketch.geometry import STEP, meetings, snapped
from app.authoring.sketch.places import place_of
from app.authoring.sketch.references import move_crossings
from app.authoring.sketch.roads import straighten_road
from app.authoring.sketch.sketch import CROSSINGS, JUNCTIONS, SIDES, Sketch, Table, Thing, TrackEnd
from app.authoring.sketch.stretches import section_at
from app.authoring.station_draft import edited
from interlocking.inputs import Document, InputError, Problem
from interlocking.model import Point, length_of

LEAST_DRAWN_LINE = 8 * STEP
OPEN_LINE = 2000  # metres beyond what is drawn: room for a home signal and its avviso


def equipped(text: str) -> str | list[Problem]:
    """A road in the station is taken up meanwhile, and put back where it was drawn."""
    lifted: dict[Thing, tuple[Table, Point]] = {}
    measured: dict[Thing, Point] = {}

    def lift(sketch: Sketch) -> list[Thing]:
        _make_room_for_signals(sketch)
        for road in sketch.things("barriers"):
            if _bare_tracks_under(sketch, road) and (at := place_of(sketch, road)):
                measured[road] = at
            for track in _bare_tracks_under(sketch, road):
                _measure_from_the_station(sketch, track)
        for road in sketch.things(*CROSSINGS):
            if _bare_tracks_under(sketch, road) and (at := place_of(sketch, road)):
                lifted[road] = sketch.entry(road), measured.pop(road, at)
                sketch.drop(road)
        return []

    def put_back(sketch: Sketch) -> list[Thing]:
        for road, (x, _) in measured.items():
            straighten_road(sketch, road, x)
        return [lay_road(sketch, sketch.put(it, entry), at) for it, (entry, at) in lifted.items()]

    try:
        text = equip(edited(text, Sketch(Document(text, "").data), lift)[0], "")
    except InputError as error:
        return in_plain_words(error.problems)
    return edited(text, Sketch(Document(text, "").data), put_back)[0]


def _make_room_for_signals(sketch: Sketch) -> None:
    """A bare line that is drawn too short for its signals is drawn farther out."""
    for end in sketch.things("ends"):
        for at_end in sketch.ends_at(end):
            line, track = sketch.line_from(at_end), at_end.track
            if not line or "length" in sketch.track(track) or line[0][1] != line[1][1]:
                continue
            (x, y), inner_x = line[0], line[1][0]
            if section_at(sketch, at_end.other) in JUNCTIONS and length_of(line) < LEAST_DRAWN_LINE:
                more = snapped(LEAST_DRAWN_LINE - length_of(line), STEP)
                _draw_out(sketch, end, track, (x + math.copysign(more, x - inner_x), y))


def _draw_out(sketch: Sketch, end: Thing, track: str, to: Point) -> None:
    """Unless other track is in the way. Roads stay where they are drawn."""
    way = [sketch.place(end) or to, to]
    if any(any(meetings(way, line)) for name, line in sketch.lines().items() if name != track):
        return
    roads = [it for it in sketch.things(*CROSSINGS) if track in dict(sketch.crossed(it))]
    places = {road: at for road in roads if (at := place_of(sketch, road))}
    sketch.set_place(end, to)
    for road, at in places.items():
        lay_road(sketch, road, at)


def _bare_tracks_under(sketch: Sketch, road: Thing) -> list[str]:
    return [it for it, _ in sketch.crossed(road) if "length" not in sketch.track(it)]


def _measure_from_the_station(sketch: Sketch, track: str) -> None:
    """Barriers on the way in keep their distance from the station, and get a signal beyond them."""
    nodes = {side: sketch.node(TrackEnd(track, side)) for side in SIDES}
    outer = [side for side, node in nodes.items() if node and node.section == "ends"]
    if len(outer) == 1:
        sketch.track(track)["length"] = round(sketch.metres(track)) + OPEN_LINE
        move_crossings(
            sketch, track, lambda metres: (track, metres + OPEN_LINE * (outer == ["from"]))
        )
