"""After a shift: its findings, the frame at any instant of it, and the graphs."""

from collections.abc import Callable

from PySide6.QtCore import QSignalBlocker, QTimer, Signal
from PySide6.QtWidgets import QListWidgetItem, QTabWidget, QWidget

from app.reports.printed_report import report_html
from app.reports.result import Report, severity_name, verdict
from app.reports.story.truth import what_was_wrong
from app.training.records.folder import records_folder, records_in
from app.training.records.record import read_record
from app.training.records.timeline import Timeline
from app.training.referee.result import Mark
from app.training.times import LONGEST_SHIFT, clock_face
from app.windows.common import dialogs
from app.windows.common.pdf import pdf_of
from app.windows.common.scaled_window import ScaledWindow
from app.windows.debrief.replay_view import ReplayView
from interlocking.indications import state_at_rest
from interlocking.inputs import InputError
from interlocking.model import frame_of
from interlocking.parameters import SECOND
from interlocking.wording import sentence, tr
from widgets import controls
from widgets.apparatus import Apparatus
from widgets.findings_strip import SEVERITY_COLOURS, FindingsStrip
from widgets.lettering import legible

PLAY_SPEED = 10
FRAME_TIME = 40  # milliseconds
MOST_SHIFTS_CHARTED = 20


class Debrief(ScaledWindow):
    """Shows a report and its timeline. It needs no running shift."""

    leave = Signal()
    take_over = Signal(int)
    go_on = Signal()  # to the next lesson

    def __init__(self, report: Report, timeline: Timeline, is_camera_still: bool = False) -> None:
        super().__init__()
        self._report, self.timeline = report, timeline
        self._scenario, result, candidate = report.scenario, report.result, report.candidate
        self._findings, self._candidate = result.mark.findings, candidate
        self._frame = frame_of(report.scenario.station)
        self._at_rest = state_at_rest(self._frame)
        self.setWindowTitle(tr("Debrief") + " – Banco")
        self.apparatus = Apparatus(self._frame)
        self.outside = ReplayView(self._frame, timeline, is_camera_still)
        self.apparatus.put_beside_panel(self.outside)
        self.apparatus.panel.clicked.connect(self.outside.look_at)
        self._time = 0
        self.strip = FindingsStrip(
            result.duration // SECOND, [(it.t // SECOND, it.severity) for it in self._findings]
        )
        self.strip.setAccessibleName(tr("Timeline"))
        self.clock = controls.label(style="clock")
        self.list = controls.wrapping_list(tr("Findings"))
        self.advice = controls.label(wrap=True)
        self.play = controls.button(tr("Play"), self._toggle_play, "P")
        self.play.setCheckable(True)
        self.resume = controls.button(
            tr("Take over from here"), lambda: self.take_over.emit(self.strip.value() * SECOND)
        )
        self.save = controls.button(
            tr("Save the report…"),
            lambda: dialogs.save_file(
                self, "pdf", self.report, f"{candidate} {self._scenario.title}"
            ),
        )
        self.tabs = QTabWidget()
        self._player = QTimer(self, interval=FRAME_TIME)
        self._player.timeout.connect(self._play_on)
        self.heading = verdict(result.mark)
        self._notes = " ".join(report.remarks)
        self.next_lesson = controls.button(tr("Next lesson"), self.go_on.emit, style="primary")
        self.next_lesson.hide()
        self._lay_out()
        self._list_findings()
        self.strip.valueChanged.connect(lambda seconds: self.seek(seconds * SECOND + SECOND - 1))
        self.strip.flag_clicked.connect(self.list.setCurrentRow)
        self.list.currentRowChanged.connect(self._show_finding)
        self.seek(0)
        self.list.setCurrentRow(0)

    def _lay_out(self) -> None:
        controls_row = controls.row(self.clock, self.strip, self.play, self.resume)
        controls_row.setStretch(1, 1)
        replay = controls.column(self.apparatus, controls_row)
        replay.setStretch(0, 1)
        self.tabs.addTab(controls.holder(replay), tr("Replay"))
        self.tabs.setAccessibleName(tr("Debrief"))
        self._graphs = [tr("Train graph"), tr("Levers, circuits and signals"), tr("Progress")]
        for name in self._graphs:
            self.tabs.addTab(controls.holder(controls.column()), name)
        self.tabs.currentChanged.connect(self._draw_graph)
        notes = [controls.label(self._notes, "strong", wrap=True)] if self._notes else []
        self._side = controls.card(
            tr("Findings"), *notes, self.list, self.advice, *self._what_was_wrong()
        )
        title = controls.ElidedLabel(f"{self._candidate}  {self._scenario.title}".strip(), "faint")
        top = controls.row(
            controls.label(self.heading, "title"),
            title,
            self.save,
            controls.button(tr("Back to the start screen"), self.leave.emit),
            self.next_lesson,
        )
        top.setSpacing(14)
        top.setStretchFactor(title, 1)
        self.setCentralWidget(
            controls.holder(controls.column(top, controls.row(self.tabs, self._side), margin=10))
        )

    def _what_was_wrong(self) -> list[QWidget]:
        if not (lines := what_was_wrong(self._report)):
            return []
        self.faults = controls.wrapping_list(tr("What was really wrong"))
        self.faults.addItems([it.words for it in lines])
        self.faults.currentRowChanged.connect(self._show_fault)
        self.faults.setMaximumHeight(self.fontMetrics().lineSpacing() * 8)
        return [controls.label(tr("What was really wrong").upper(), "heading"), self.faults]

    def rescaled(self) -> None:
        self._side.setFixedWidth(round(320 * self.scale))
        self.apparatus.rescale(self.scale)

    def _list_findings(self) -> None:
        for finding in self._findings:
            time = clock_face(self._scenario.start + finding.t)
            heading = f"{time} · {severity_name(finding.severity)} · –{finding.points}"
            item = QListWidgetItem(f"{heading}\n{self._in_words(finding.text)}")
            item.setForeground(SEVERITY_COLOURS[finding.severity])
            self.list.addItem(item)
        if not self._findings:
            self.advice.setText(tr("Nothing to report."))

    def _in_words(self, words: object) -> str:
        return legible(sentence(self._frame.station.names.in_words(words)))

    def _show_finding(self, index: int) -> None:
        if index >= 0:
            finding = self._findings[index]
            self.advice.setText(f"{finding.remedy}\n{tr('Source')}: {finding.source}")
            self.strip.setValue(finding.t // SECOND)
            self.seek(finding.t)

    def seek(self, time: int) -> None:
        self._time, readings = time, self.timeline.readings_at(time, self._at_rest, self._frame)
        self.apparatus.show_readings(readings)
        self.outside.seek(time, readings)
        if not self._player.isActive():
            self.apparatus.levers.come_to_rest()
        self.resume.setEnabled(time < self._last_moment_to_take_over())
        self.clock.setText(clock_face(self._scenario.start + time))

    def _play_on(self) -> None:
        """In steps finer than the strip's seconds, so that trains and blades move smoothly."""
        time = min(self._time + FRAME_TIME * PLAY_SPEED, self._report.result.duration)
        with QSignalBlocker(self.strip):
            self.strip.setValue(time // SECOND)
        self.seek(time)

    def _show_fault(self, index: int) -> None:
        if index >= 0:
            time, fault, _ = self._report.result.faults[index]
            self.strip.setValue(time // SECOND)
            self.outside.look_at_fault(fault)

    def _last_moment_to_take_over(self) -> int:
        """After it the shift is over, or an accident has ended it."""
        duration, findings = self._scenario.duration, self._findings
        if duration is None and not any(finding.rule == "accident" for finding in findings):
            return LONGEST_SHIFT
        return self._report.result.duration - SECOND

    def _toggle_play(self) -> None:
        if self.play.isChecked():
            self._player.start()
        else:
            self._player.stop()

    def _draw_graph(self, index: int) -> None:
        page = self.tabs.widget(index)
        layout = page.layout() if page and index else None
        if layout is None or layout.count():
            return
        from app.windows.debrief import graphs

        makers: list[Callable[[], QWidget]] = [
            lambda: graphs.train_graph(self.timeline, self._scenario),
            lambda: graphs.state_chart(self.timeline, self._scenario),
            lambda: graphs.progress_graph(marks_of(self._candidate)),
        ]
        controls.replace_contents(layout, makers[index - 1]())

    def report(self) -> bytes:
        return pdf_of([report_html(self._report)])


def marks_of(candidate: str) -> list[Mark]:
    """The marks first given to a trainee's latest shifts on this computer."""
    marks = []
    for path in reversed(records_in(records_folder())):
        try:
            record = read_record(path)
        except InputError:
            continue  # a graph of progress is no place to complain of someone's damaged file
        is_his_own = record.heading.candidate == candidate and "demonstrated" not in record.helps
        if is_his_own and record.is_intact and (mark := record.mark_first_given()):
            marks.append(mark)
        if len(marks) == MOST_SHIFTS_CHARTED:
            break
    return marks[::-1]
