"""Equip it, for a plan whose roads were drawn over track that had no metres yet."""

from app.authoring.checking import in_plain_words
from app.authoring.equip import equip
from app.authoring.sketch.fittings import lay_road
from app.authoring.sketch.places import place_of
from app.authoring.sketch.references import move_crossings
from app.authoring.sketch.sketch import CROSSINGS, SIDES, Sketch, Table, Thing, TrackEnd
from app.authoring.station_draft import edited
from interlocking.inputs import Document, InputError, Problem
from interlocking.model import Point

OPEN_LINE = 2000  # metres beyond what is drawn: room for a home signal and its avviso


def equipped(text: str) -> str | list[Problem]:
    """A road in the station is taken up meanwhile, and put back where it was drawn."""
    lifted: dict[Thing, tuple[Table, Point]] = {}

    def lift(sketch: Sketch) -> list[Thing]:
        for road in sketch.things("barriers"):
            for track in _bare_tracks_under(sketch, road):
                _measure_from_the_station(sketch, track)
        for road in sketch.things(*CROSSINGS):
            if _bare_tracks_under(sketch, road) and (at := place_of(sketch, road)):
                lifted[road] = sketch.entry(road), at
                sketch.drop(road)
        return []

    def put_back(sketch: Sketch) -> list[Thing]:
        return [lay_road(sketch, sketch.put(it, entry), at) for it, (entry, at) in lifted.items()]

    try:
        text = equip(edited(text, Sketch(Document(text, "").data), lift)[0], "")
    except InputError as error:
        return in_plain_words(error.problems)
    return edited(text, Sketch(Document(text, "").data), put_back)[0]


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
