"""One part of the story: a heading, and lines that each have their time."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from app.reports.result import Report
from app.reports.story.line import Line
from interlocking.wording import tr
from widgets import controls


class StoryCard(QWidget):
    """A line that tells of a fault has a button that shows it."""

    see_wanted = Signal(object)  # a Line

    def __init__(self, report: Report, heading: str, *below: QWidget) -> None:
        super().__init__()
        self._report = report
        self.lines: Sequence[Line] = ()
        self._stage = controls.column()
        self.setAccessibleName(heading)
        self.setLayout(controls.column(controls.card(heading, self._stage, *below, None)))

    def show_lines(self, lines: Sequence[Line], if_none: str = "") -> None:
        self.lines = lines = lines or [Line(None, if_none)]
        grid, top = QGridLayout(), Qt.AlignmentFlag.AlignTop
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setColumnStretch(1, 1)
        for row, line in enumerate(lines):
            words = controls.label(line.words, wrap=True)
            words.setAlignment(top)
            if line.t is None:
                grid.addWidget(words, row, 0, 1, 3)
                continue
            grid.addWidget(controls.label(self._report.time_of_day(line.t), "faint"), row, 0, top)
            grid.addWidget(words, row, 1)
            if line.fault:
                see = controls.button(tr("See"), partial(self.see_wanted.emit, line))
                see.setAccessibleName(f"{tr('See')}: {line.words}")
                see.setStyleSheet("padding: 1px 8px;")
                grid.addWidget(see, row, 2, top)
        controls.replace_contents(self._stage, controls.holder(grid))
        self.setAccessibleDescription(" ".join(it.words for it in lines))
