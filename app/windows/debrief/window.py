"""After a shift: what happened, its replay, and the graphs."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLayout, QTabWidget

from app.reports.class_results import SkillScores
from app.reports.progress import progress_of
from app.reports.result import Report, verdict
from app.training.records.folder import records_folder
from app.training.records.timeline import Timeline
from app.training.work import to_the_end
from app.windows.common import dialogs
from app.windows.common.background_work import BackgroundWork
from app.windows.common.graph_loading import once_graphs_load
from app.windows.common.pdf import writing_reports
from app.windows.common.scaled_window import ScaledWindow
from app.windows.debrief.replay_page import ReplayPage
from app.windows.debrief.story_page import StoryPage
from interlocking.wording import tr
from widgets import controls, theme


class Debrief(ScaledWindow):
    """Shows a report and its timeline. Its two large pages are made first, each in its turn."""

    leave = Signal()
    take_over = Signal(int)
    try_again = Signal()
    go_on = Signal()  # to the next lesson

    def __init__(
        self, report: Report, timeline: Timeline, story: StoryPage, replay: ReplayPage
    ) -> None:
        super().__init__()
        self._report, self.timeline = report, timeline
        self.setWindowTitle(tr("Debrief") + " – Banco")
        mark = report.result.mark
        self.heading = verdict(mark)
        self.story, self.replay = story, replay
        self.again = controls.button(
            tr("Try again"), self.try_again.emit, style="" if mark.passed else "primary"
        )
        name = f"{report.candidate} {report.scenario.title}"
        self.save = controls.button(
            tr("Save the report…"), lambda: dialogs.save_file(self, "pdf", self.report, name)
        )
        self.next_lesson = controls.button(
            tr("Next lesson"), self.go_on.emit, style="primary" if mark.passed else ""
        )
        self.next_lesson.hide()
        self.tabs = QTabWidget()
        self._lay_out()
        self.tabs.currentChanged.connect(self._draw_graph)
        self.replay.take_over.connect(self.take_over)
        for wanted, show in (
            (self.story.finding_wanted, self.replay.show_finding),
            (self.story.right_way_wanted, self.replay.show_right_way),
            (self.story.wrong.see_wanted, self.replay.show_fault),
        ):
            wanted.connect(self.show_replay)
            wanted.connect(show)

    def _lay_out(self) -> None:
        self.tabs.setAccessibleName(tr("Debrief"))
        self.tabs.addTab(self.story, tr("What happened"))
        self.tabs.addTab(self.replay, tr("Replay"))
        self._undrawn = {}
        for name, draw in (
            (tr("Train graph"), self._draw_trains),
            (tr("Levers, circuits and signals"), self._draw_states),
            (tr("Progress"), self._draw_progress),
        ):
            layout = controls.column()
            self._undrawn[self.tabs.addTab(controls.holder(layout), name)] = (draw, layout)
        report = self._report
        heading = controls.label(self.heading, "title")
        colour = theme.GOOD if report.result.mark.passed else theme.BAD
        heading.setStyleSheet(f"color: {colour.name()};")
        title = controls.ElidedLabel(
            f"{report.candidate}  {report.scenario.title}".strip(), "faint"
        )
        leave = controls.button(tr("Back to the start screen"), self.leave.emit)
        top = controls.row(heading, title, self.save, leave, self.again, self.next_lesson)
        top.setSpacing(10)
        top.setStretchFactor(title, 1)
        self.setCentralWidget(controls.holder(controls.column(top, self.tabs, margin=10)))

    def show_replay(self) -> None:
        self.tabs.setCurrentWidget(self.replay)

    def rescaled(self) -> None:
        self.story.side.setFixedWidth(round(340 * self.scale))
        self.replay.rescale(self.scale, self.height())

    def _draw_graph(self, index: int) -> None:
        if index in self._undrawn:
            draw, layout = self._undrawn.pop(index)
            once_graphs_load(self, lambda: draw(layout))

    def _draw_trains(self, layout: QLayout) -> None:
        from app.windows.debrief.graphs import train_graph

        controls.replace_contents(layout, train_graph(self.timeline, self._report.scenario))

    def _draw_states(self, layout: QLayout) -> None:
        from app.windows.debrief.graphs import state_chart

        controls.replace_contents(layout, state_chart(self.timeline, self._report.scenario))

    def _draw_progress(self, layout: QLayout) -> None:
        from app.windows.common.skills_graph import skills_graph

        def draw(shifts: list[SkillScores]) -> None:
            controls.replace_contents(layout, skills_graph(shifts))

        layout.addWidget(work := BackgroundWork(tr("Reading the records")))
        work.start(progress_of(self._report.candidate, records_folder()), draw)

    def report(self) -> bytes:
        return to_the_end(writing_reports([self._report]))
