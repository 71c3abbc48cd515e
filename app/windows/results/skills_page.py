"""Each pupil's skills over time."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from app.reports.class_results import Row, SkillScores, skills_over_time
from app.windows.common.graph_loading import once_graphs_load
from interlocking.wording import tr
from widgets import controls
from widgets.lettering import legible


class SkillsPage(QWidget):
    """The pupils, beside the graph of the chosen one. It draws only while it is seen."""

    def __init__(self) -> None:
        super().__init__()
        self._by_pupil: dict[str, list[SkillScores]] = {}
        self._drawn: list[SkillScores] | None = None
        self.pupils = controls.wrapping_list(tr("Pupils"))
        self.pupils.currentRowChanged.connect(self._draw)
        self._stage = controls.column()
        layout = controls.row(self.pupils, self._stage)
        layout.setStretch(0, 1)
        layout.setStretch(1, 4)
        self.setLayout(layout)

    def show_rows(self, rows: Sequence[Row]) -> None:
        before, self._by_pupil = list(self._by_pupil), skills_over_time(rows)
        if (names := list(self._by_pupil)) != before:
            chosen = before[self.pupils.currentRow()] if before else None
            with QSignalBlocker(self.pupils):
                self.pupils.clear()
                self.pupils.addItems([legible(it) or tr("(no name)") for it in names])
                self.pupils.setCurrentRow(names.index(chosen) if chosen in names else 0)
        self._draw()

    def showEvent(self, _: QShowEvent) -> None:
        self._draw()

    def _draw(self) -> None:
        if self.isVisible():
            once_graphs_load(self, self._draw_chosen)

    def _draw_chosen(self) -> None:
        everyones = list(self._by_pupil.values())
        shifts = everyones[self.pupils.currentRow()] if everyones else []
        if shifts != self._drawn:
            from app.windows.common.skills_graph import skills_graph

            self._drawn = shifts
            controls.replace_contents(self._stage, skills_graph(shifts))
