"""A station that has been saved half drawn."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from app.windows.common import dialogs
from interlocking.inputs import InputError, Problem
from interlocking.wording import Text

TITLE = Text("This station is not finished")
ADVICE = Text("Finish its drawing in the workshop, and press Equip it.")
REMEDY = Text("Open the drawing")


def unfinished_file(error: InputError) -> str | None:
    """The station's file, if all that is wrong with it is that it has yet to be equipped."""
    return error.problems[0].file if all(map(_is_left_to_equip, error.problems)) else None


def _is_left_to_equip(problem: Problem) -> bool:
    return problem.key in (("tracks",), ("signals",)) or problem.key[::2] == ("tracks", "length")


def offer_the_drawing(parent: QWidget, open_it: Callable[[], object]) -> None:
    dialogs.ask(parent, str(TITLE), str(ADVICE), {}, str(REMEDY), open_it)
