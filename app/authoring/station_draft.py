"""A station while it is edited: one text, which the drawing and the keyboard both change."""

import copy
from collections.abc import Collection
from pathlib import Path

from app.authoring.history import History
from app.authoring.sketch.sketch import FixedSketch, Sketch, Thing
from app.authoring.sketch.tools import Edit
from app.authoring.toml_rewriting import rewritten
from app.authoring.toml_statements import written_value
from interlocking.inputs import BadValueError, Document, InputError, Problem, read_text
from interlocking.model import StationEntry
from interlocking.wording import Text, tr

EMPTY_SHEET = 'format = 1\nname = {name}\n\n[frame]\nnumbering = "points"\n'


def first_text(template: Path | None, name: str) -> str:
    """Of a new station. With no name, it keeps the template's. Raises InputError."""
    if template is None:
        return EMPTY_SHEET.format(name=written_value(name or tr("New station")))
    text = read_text(template)
    data = Document(text, str(template)).data if name else {}
    return rewritten(text, data, data | {"name": name}, {}) if name else text


def edited(
    text: str, sketch: Sketch, edit: Edit, reserved: Collection[str] = ()
) -> tuple[str, list[Thing]]:
    """The text after an edit of its sketch, and what the edit gave. Raises BadValueError."""
    changed = Sketch(copy.deepcopy(sketch.data), reserved)
    things = edit(changed)
    order = list(StationEntry.model_fields)
    return rewritten(text, sketch.data, changed.data, changed.renamed, order), things


class StationDraft:
    """A station's text, right or wrong, with its sketch and its undo."""

    def __init__(self, text: str) -> None:
        self._history = History(text)
        self.sketch = Sketch({})  # of the last text that could be read
        self.syntax_problem: Problem | None = None
        self._read()
        self.note_saved()

    @property
    def text(self) -> str:
        return self._history.text

    @property
    def is_changed(self) -> bool:
        return self.text != self._saved

    def note_saved(self) -> None:
        self._saved, self._saved_names = self.text, self.sketch.names()
        self._history.end_run()

    def _read(self) -> None:
        try:
            self.sketch, self.syntax_problem = FixedSketch(Document(self.text, "").data), None
        except InputError as error:
            self.syntax_problem = error.problems[0]

    def write(self, text: str, is_typing: bool = False) -> None:
        """Typing is one step to undo, until there is a `pause`."""
        self._history.keep(text, "typing" if is_typing else None)
        self._read()

    def pause(self) -> None:
        self._history.end_run()

    def edit(self, edit: Edit) -> list[Thing]:
        """All of it is done, or none: it raises BadValueError with the cause."""
        if self.syntax_problem:
            line = self.syntax_problem.line
            raise BadValueError(Text("line {n} of the text must be mended first", n=line))
        text, things = edited(self.text, self.sketch, edit, self._saved_names)
        try:
            self.sketch = FixedSketch(Document(text, "").data)
        except InputError:
            cause = Text("the text is laid out in a way that the drawing cannot change here")
            raise BadValueError(cause) from None
        self._history.keep(text)
        return things

    def can_step(self, steps: int) -> bool:
        return self._history.can_step(steps)

    def step(self, steps: int) -> None:
        """-1 undoes, and 1 does again."""
        self._history.step(steps)
        self._read()
