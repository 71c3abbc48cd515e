"""What follows from a station's text, as plain data that another process can work out."""

from typing import NamedTuple

from app.authoring.equip import equip
from app.authoring.sketch.fittings import lay_road
from app.authoring.sketch.places import place_of
from app.authoring.sketch.removing import remove
from app.authoring.sketch.sketch import CROSSINGS, Sketch, Thing
from app.authoring.station_draft import edited
from app.reports.locking import Sheet, lever_sheet, route_sheet
from interlocking.inputs import Document, InputError, Problem
from interlocking.model import frame_of, read_station
from interlocking.wording import Text


class Checked(NamedTuple):
    """A text's problems; or, if it loads, its tables."""

    text: str
    problems: list[Problem] = []
    warnings: list[Problem] = []  # of a station that loads, but cannot be worked
    sheets: list[Sheet] = []  # the routes and the levers
    ways: dict[str, list[str]] = {}  # the tracks of each route

    @property
    def loads(self) -> bool:
        return bool(self.sheets)


def in_plain_words(problems: list[Problem]) -> list[Problem]:
    """A cause may hold any object, and not every object can be sent to another process."""
    return [it._replace(cause=Text("{name}", name=str(it.cause))) for it in problems]


def check(text: str) -> Checked:
    try:
        station = read_station(Document(text, ""))
    except InputError as error:
        return Checked(text, in_plain_words(error.problems))
    frame = frame_of(station)
    ways: dict[str, list[str]] = {
        name: [it.element.id for it in route.path] for name, route in station.routes.items()
    }
    return Checked(text, [], [], [route_sheet(frame), lever_sheet(frame)], ways)


def is_for_equipping(problem: Problem, sketch: Sketch) -> bool:
    """It says only that a track has no length yet, or that there is no track or no signal."""
    if problem.key in (("tracks",), ("signals",)):
        return not sketch.data.get(str(problem.key[0]))
    is_of_a_length = problem.key[::2] == ("tracks", "length")
    return is_of_a_length and "length" not in sketch.track(str(problem.key[1]))


def equipped(text: str) -> str | list[Problem]:
    """A road stays where it was drawn, though the track under it has only now got its metres."""
    sketch = Sketch(Document(text, "").data)
    roads = {
        it: (sketch.entry(it), at)
        for it in sketch.things(*CROSSINGS)
        if any("length" not in sketch.track(track) for track, _ in sketch.crossed(it))
        if (at := place_of(sketch, it))
    }

    def lift(changed: Sketch) -> list[Thing]:
        remove(changed, roads)
        return []

    def lay_again(changed: Sketch) -> list[Thing]:
        return [lay_road(changed, changed.put(it, entry), at) for it, (entry, at) in roads.items()]

    try:
        text = equip(edited(text, sketch, lift)[0] if roads else text, "")
    except InputError as error:
        return in_plain_words(error.problems)
    return edited(text, Sketch(Document(text, "").data), lay_again)[0] if roads else text
