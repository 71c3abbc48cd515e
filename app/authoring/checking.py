"""What follows from a station's text, as plain data that another process can work out."""

from typing import NamedTuple

from app.authoring.sketch.sketch import Sketch
from app.reports.locking import Sheet, lever_sheet, route_sheet
from app.training.workability import warnings_of_station
from interlocking.inputs import Document, InputError, Problem
from interlocking.model import frame_of, read_station
from interlocking.wording import Text


class Checked(NamedTuple):
    """A text's problems, and its tables if it loads in spite of them."""

    text: str
    problems: list[Problem] = []
    warnings: list[Problem] = []  # which keep no train from being worked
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
    cautions = warnings_of_station(station, "")
    grave, slight = (
        in_plain_words([it.problem for it in cautions if it.is_grave == is_grave])
        for is_grave in (True, False)
    )
    return Checked(text, grave, slight, [route_sheet(frame), lever_sheet(frame)], ways)


def is_for_equipping(problem: Problem, sketch: Sketch) -> bool:
    """It says only that a track has no length yet, or that there is no track or no signal."""
    if problem.key in (("tracks",), ("signals",)):
        return not sketch.data.get(str(problem.key[0]))
    is_of_a_length = problem.key[::2] == ("tracks", "length")
    return is_of_a_length and "length" not in sketch.track(str(problem.key[1]))
