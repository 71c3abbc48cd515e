"""Puts a pupil's replay on the projector."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QComboBox, QWidget

from app.reports.result import Report, report_of_shift
from app.training.records.folder import records_in
from app.training.records.grading import as_first_given
from app.training.records.record import read_record
from app.training.records.timeline import Timeline
from app.training.records.timeline_capture import capturing
from app.training.referee.result import Result
from app.training.shift import Shift
from app.training.work import Work, as_part
from app.windows.classroom.progress import work_behind_a_bar
from app.windows.common import dialogs
from app.windows.common.preferences import Preferences
from app.windows.common.scaled_window import ScaledWindow
from app.windows.common.steps import take_for
from app.windows.debrief.replay_page import ReplayPage
from app.windows.debrief.right_ways import RightWays
from interlocking.wording import tr
from widgets import controls
from widgets.lettering import legible


def _replaying(path: Path) -> Work[tuple[Report, Timeline, Shift]]:
    """A shift that is still being worked is shown as far as it has got."""
    record = read_record(path)
    shift = yield from as_part(record.replaying(), 0, 0.5)
    referee, graded = shift.referee, as_first_given(record)
    so_far = Result("", shift.now, referee.mark_so_far(), referee.faults.listed())
    report = report_of_shift(shift, graded.result if graded else so_far, record.heading.candidate)
    timeline = yield from as_part(capturing(shift), 0.5, 1)
    yield 1
    return report, timeline, shift


class ProjectorWindow(ScaledWindow):
    """A replay with no mark on it. The pupil's name shows only if it is asked for."""

    def __init__(self, report: Report, timeline: Timeline, shift: Shift, is_still: bool) -> None:
        super().__init__()
        self.setWindowTitle(tr("Projector") + " – Banco")
        self.replay = ReplayPage(report, timeline, RightWays(shift), is_still)
        self.replay.resume.hide()
        paper = f"{report.scenario.station.name} · {report.scenario.title}".strip(" ·")
        self.title = controls.ElidedLabel(paper, "title")
        self.name = controls.button(tr("Show the name"))
        self.name.setCheckable(True)
        self.name.toggled.connect(
            lambda on: self.title.show_words(f"{report.candidate} · {paper}" if on else paper)
        )
        top = controls.row(self.title, self.name, controls.button(tr("Close"), self.close, "Esc"))
        top.setStretch(0, 1)
        self.setCentralWidget(controls.holder(controls.column(top, self.replay, margin=8)))

    def rescaled(self) -> None:
        self.replay.rescale(self.scale, self.height())


class Projector:
    """It fills a second screen if there is one, and otherwise the only one."""

    def __init__(self, parent: QWidget, preferences: Preferences) -> None:
        self._parent, self._preferences = parent, preferences
        self.window: ProjectorWindow | None = None

    def ask_whose(self, folder: Path) -> None:
        records = QComboBox()
        for path in records_in(folder):
            records.addItem(legible(path.stem.replace("_", " · ")), path)
        words = tr("A replay shows the faults of its paper to all who see it.")
        dialog = dialogs.ask(
            self._parent,
            tr("Show on the projector"),
            words if records.count() else tr("No record has arrived yet."),
            {tr("Record"): records},
            tr("Show it"),
            lambda: self.show(records.currentData(), self._parent),
        )
        dialog.accept_button.setEnabled(records.count() > 0)

    def show(self, record: Path, asker: QWidget) -> None:
        words = tr("Making the replay…")
        work_behind_a_bar(asker, words, _replaying(record), lambda made: self._put_up(*made))

    def _put_up(self, report: Report, timeline: Timeline, shift: Shift) -> None:
        self.close()
        is_still = self._preferences.is_on("outside_still", default=False)
        self.window = window = ProjectorWindow(report, timeline, shift, is_still)
        own = self._parent.screen()
        screen = next((it for it in QGuiApplication.screens() if it is not own), own)
        window.setScreen(screen)
        window.setGeometry(screen.geometry())
        window.setWindowState(Qt.WindowState.WindowFullScreen)
        take_for(window, window.preparing(), lambda _: window.show())

    def close(self) -> None:
        if self.window:
            self.window.close()
            self.window.deleteLater()
        self.window = None
