"""What follows from a station's text, as plain data that another process can work out."""

from collections.abc import Iterator
from typing import NamedTuple

from app.authoring.sketch.choices import Choices, choices_at
from app.authoring.sketch.sketch import LOOSE_ENDS, FixedSketch, Sketch
from app.authoring.sketch.stretches import Stretch, is_siding
from app.reports.locking import Sheet, lever_sheet, route_sheet
from app.training.workability import warnings_of_station
from interlocking.inputs import Document, InputError, Problem, key_lines
from interlocking.model import frame_of, read_station
from interlocking.wording import Text


class Checked(NamedTuple):
    """A text's problems, and its tables if it loads in spite of them."""

    text: str
    problems: list[Problem] = []
    warnings: list[Problem] = []  # which keep no train from being worked
    sheets: list[Sheet] = []  # the routes and the levers
    ways: dict[str, list[str]] = {}  # the tracks of each route
    choices: Choices = {}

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
    cautions = warnings_of_station(station, "")
    grave, slight = (
        in_plain_words([it.problem for it in cautions if it.is_grave == is_grave])
        for is_grave in (True, False)
    )
    used = {name for path in ways.values() for name in path}
    slight += in_plain_words(list(_idle_tracks(text, used)))
    sheets = [route_sheet(frame), lever_sheet(frame)]
    return Checked(text, grave, slight, sheets, ways, choices_at(station))


def _idle_tracks(text: str, used: set[str]) -> Iterator[Problem]:
    """Loops that got no number or signals, because trains stop on another track of their way."""
    sketch, seen = FixedSketch(Document(text, "").data), set(used)
    for name in sketch.entries("tracks"):
        if name in seen or is_siding(sketch, name):
            continue
        stretch = Stretch(sketch, name)
        seen |= stretch.tracks
        is_numbered = any("number" in sketch.track(it) for it in stretch.tracks)
        if not (is_numbered or stretch.tracks & used or stretch.ends_in & {*LOOSE_ENDS}):
            cause = Text(
                "no route runs over this track. It gets no number or signals, since it only lies "
                "on the way to a standing track: delete it, or make it a siding"
            )
            yield Problem("", key_lines(text).get(("tracks", name), 0), cause, ("tracks", name))


def is_for_equipping(problem: Problem, sketch: Sketch) -> bool:
    """It says only that a track has no length yet, or that there is no track or no signal."""
    if problem.key in (("tracks",), ("signals",)):
        return not sketch.data.get(str(problem.key[0]))
    is_of_a_length = problem.key[::2] == ("tracks", "length")
    return is_of_a_length and "length" not in sketch.track(str(problem.key[1]))
