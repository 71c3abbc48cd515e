"""The card that shows what is chosen: its station's panel, its title and its briefing."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QPushButton

from app.training import catalogue
from app.training.records.folder import is_record
from app.training.records.record import Record, read_record
from app.training.scenario import Scenario
from app.windows.start.words import pass_mark_of
from interlocking.inputs import InputError, Problem
from interlocking.model import frame_of
from interlocking.wording import tr
from widgets import controls
from widgets.panel.view import panel_at_rest

MOST_LINES = 8  # of a file's problems
LEAST_FOR_WORDS = 36  # pixels


class Preview(QFrame):
    """`scenario` is None while there is nothing that can be opened."""

    def __init__(self, *buttons: QPushButton) -> None:
        super().__init__()
        self.setObjectName("card")
        self.scenario: Scenario | None = None
        self.record: Record | None = None
        self._drawn: object = None
        self.note = controls.label(style="heading")
        self.title = controls.label(style="subject", wrap=True)
        self.words = controls.label(style="prose", wrap=True)
        self.words.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._panel = controls.column()
        words = controls.scrolling(self.words)
        words.setMinimumHeight(LEAST_FOR_WORDS)
        layout = controls.column(
            self.note, self.title, words, self._panel, controls.row(*buttons, None), margin=16
        )
        layout.setSpacing(8)
        layout.setStretchFactor(words, 1)
        layout.setStretchFactor(self._panel, 3)
        self.setLayout(layout)

    def show_target(self, target: str, note: str = "") -> None:
        """An id, or the path of a station, a scenario or a record."""
        try:
            record = read_record(Path(target)) if is_record(Path(target)) else None
            scenario = record.scenario() if record else catalogue.open_target(target)
            catalogue.require_drawing(scenario, target)
        except InputError as error:
            problems = "\n".join(str(error).split("\n")[:MOST_LINES])
            if all(map(_is_left_to_equip, error.problems)):
                advice = tr("Open it in the workshop, finish the drawing, and press Equip it.")
                self.show_words(tr("This station is not finished"), advice)
            else:
                self.show_words(tr("This file cannot be opened"), problems)
            return
        self.scenario, self.record, station = scenario, record, scenario.station
        words = str(scenario.briefing)[:1500]
        if scenario.duration is not None:
            words = f"{words} {pass_mark_of(scenario)}".strip()
        self._write(note, str(scenario.title)[:200] or station.name, words)
        if self._drawn != (drawn := (station.source, station.removed)):
            self._drawn = drawn
            controls.replace_contents(self._panel, panel_at_rest(frame_of(station)))

    def show_words(self, title: str, words: str) -> None:
        self.scenario = self.record = self._drawn = None
        self._write("", title, words)
        controls.replace_contents(self._panel, controls.label())

    def _write(self, note: str, title: str, words: str) -> None:
        self.note.setText(note.upper())
        self.note.setVisible(bool(note))
        self.title.setText(title)
        self.words.setText(words)


def _is_left_to_equip(problem: Problem) -> bool:
    return problem.key in (("tracks",), ("signals",)) or problem.key[::2] == ("tracks", "length")
