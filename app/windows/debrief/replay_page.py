"""The replay: the frame, the trains, the block and the outside view, at any instant."""

from bisect import bisect_right

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QStackedWidget, QWidget

from app.reports.result import Report
from app.reports.story.deeds import with_its_reason
from app.reports.story.line import Line
from app.reports.story.outcome import accident_in
from app.reports.story.past_tense import as_done
from app.reports.story.stretch import stretch_of
from app.training.records.right_way import RightWay
from app.training.records.timeline import Timeline
from app.training.records.timeline_capture import capturing
from app.training.times import LONGEST_SHIFT
from app.training.work import Work, as_part
from app.windows.common.background_work import wait_for
from app.windows.debrief.findings_list import findings_list
from app.windows.debrief.player import Player
from app.windows.debrief.replay_cards import ReplayBlock, ReplayTrains
from app.windows.debrief.replay_view import ReplayView
from app.windows.debrief.right_ways import RightWays
from interlocking.indications import state_at_rest
from interlocking.model import frame_of
from interlocking.parameters import SECOND
from interlocking.terms import DirigenteCommand
from interlocking.wording import tr
from widgets import controls, theme
from widgets.apparatus import Apparatus
from widgets.lettering import legible

RUN_UP = 10 * SECOND  # of the right way, before its first step


class ReplayPage(QWidget):
    """Shows the trainee's own shift, or the right way from some moment of it."""

    take_over = Signal(int)

    def __init__(
        self, report: Report, timeline: Timeline, ways: RightWays | None, is_camera_still: bool
    ) -> None:
        super().__init__()
        self._report, self._own, self._ways = report, timeline, ways
        self.timeline = timeline  # the one that is shown
        self.way: RightWay | None = None
        self._findings = report.result.mark.worst_first()
        self._frame = frame = frame_of(report.scenario.station)
        self._at_rest = state_at_rest(frame)
        self._deeds = [it for it in report.deeds if isinstance(it.command, DirigenteCommand)]
        self._steps: list[Line] = []
        self.apparatus = Apparatus(frame)
        self.outside = ReplayView(frame, timeline, is_camera_still)
        self.apparatus.put_beside_panel(self.outside)
        self.player = Player(report.scenario.start)
        self.caption = controls.ElidedLabel("")
        self.list = findings_list(report, self._findings)
        self.steps = controls.wrapping_list(tr("The right way"))
        self._worth = controls.label("", "strong", wrap=True)
        self._worth.setStyleSheet(f"color: {theme.GOOD.name()};")
        self.trains, self.block = ReplayTrains(report), ReplayBlock(frame.station)
        self.right_way = controls.button("", self._switch)
        self.resume = controls.button(
            tr("Take over from here"),
            lambda: self.take_over.emit(self.player.time // SECOND * SECOND),
        )
        self._lay_out()
        self.apparatus.panel.clicked.connect(self.outside.look_at)
        self.player.moved.connect(self._show_instant)
        self.player.strip.flag_clicked.connect(self.show_finding)
        self.list.currentRowChanged.connect(self.show_finding)
        self.list.itemClicked.connect(self._show_chosen_finding)
        self.steps.currentRowChanged.connect(self._show_step)
        self._show_own()
        self.show_finding(0)

    def _lay_out(self) -> None:
        foot = controls.row(self.caption, self.right_way, self.resume)
        foot.setStretch(0, 1)
        replay = controls.column(self.apparatus, self.player, foot)
        replay.setStretch(0, 1)
        self._lists = QStackedWidget()
        nothing = controls.column(controls.label(tr("Nothing to report.")), None)
        own = self.list if self._findings else nothing
        self._lists.addWidget(controls.card(tr("Findings, worst first"), own))
        self._lists.addWidget(controls.card(tr("The right way"), self._worth, self.steps))
        cards = controls.card(tr("Trains"), self.trains), controls.card(tr("Block"), self.block)
        side = controls.column(self._lists, *cards)
        side.setStretch(0, 3)
        side.setStretch(1, 1 if self._findings else 4)
        self._side = controls.holder(side)
        self.setLayout(controls.row(replay, self._side))
        for button in (self.right_way, self.resume):
            button.setVisible(self._ways is not None)

    def rescale(self, scale: float, height: int) -> None:
        self._side.setFixedWidth(round(300 * scale))
        self.trains.setMaximumHeight(height // (7 if self._findings else 3))
        self.block.rescale(scale, height // 3)
        self.apparatus.rescale(scale)

    def show_finding(self, index: int) -> None:
        self._show_own()
        is_known = 0 <= index < len(self._findings)
        with QSignalBlocker(self.list):
            self.list.setCurrentRow(index)
        self.player.seek(self._moment_of(index) if is_known else 0)

    def _show_chosen_finding(self) -> None:
        self.show_finding(self.list.currentRow())

    def _moment_of(self, index: int) -> int:
        """A delay is charged at its end, but it is seen while the train stands."""
        finding = self._findings[index]
        crux = stretch_of(self._report, self._own, finding).crux
        return finding.t if finding.rule == "accident" else crux

    def show_fault(self, line: Line) -> None:
        self._show_own()
        self.player.seek((line.t or 0) + SECOND - 1)
        if line.fault:
            self.outside.look_at_fault(line.fault)

    def _show_instant(self, time: int) -> None:
        timeline, station = self.timeline, self._frame.station
        readings = timeline.readings_at(time, self._at_rest, self._frame)
        self.apparatus.show_readings(readings)
        self.apparatus.panel.show_vehicles(timeline.field.outlines_at(time, station.plan.track))
        self.outside.seek(time, readings)
        self.block.show_state(readings.state)
        self.trains.seek(timeline, time)
        if not self.player.play.isChecked():
            self.apparatus.levers.come_to_rest()
        self.resume.setEnabled(not self.way and time < self._last_moment_to_take_over())
        self.right_way.setEnabled(bool(self.way or self._findings) or self.resume.isEnabled())
        self._show_caption(time)

    def _show_caption(self, time: int) -> None:
        """The last thing that had been done by then."""
        report, line = self._report, None
        count = bisect_right(self._steps, time, key=lambda it: it.t or 0)
        if count:
            line = self._steps[count - 1]
        elif done := bisect_right(self._deeds, min(time, self._own_until()), key=lambda it: it.t):
            t, command, was_refused = self._deeds[done - 1]
            line = Line(t, report.in_words(as_done(command, was_refused)))
        self.caption.show_words(self._with_time(line) if line else "")
        chosen = self.steps.currentRow()
        if chosen < 0 or not line or self._steps[chosen].t != line.t:
            with QSignalBlocker(self.steps):
                self.steps.setCurrentRow(count - 1)

    def _own_until(self) -> int:
        return self.way.since - 1 if self.way else LONGEST_SHIFT

    def _with_time(self, line: Line) -> str:
        return f"{self._report.time_of_day(line.t or 0)} · {line.words}"

    def _last_moment_to_take_over(self) -> int:
        """After it the shift is over, or an accident has ended it."""
        if self._report.scenario.duration is None and not accident_in(self._report):
            return LONGEST_SHIFT
        return self._report.result.duration - SECOND

    def _switch(self) -> None:
        time, index = self.player.time, max(self.list.currentRow(), 0)
        if self.way:
            since = self.way.since
            self._show_own()
            self.player.seek(since)
        elif self._findings and (time == self._moment_of(index) or not self.resume.isEnabled()):
            self.show_right_way(index)  # the moment of a mistake is often too late to avoid it
        elif self._ways:
            self._work_out(self._ways.from_moment(time))

    def show_right_way(self, index: int) -> None:
        if self._ways:
            self.show_finding(index)
            stretch = stretch_of(self._report, self._own, self._findings[index])
            self._work_out(self._ways.round_finding(self._findings[index], stretch))

    def _work_out(self, finding_the_way: Work[RightWay]) -> None:
        def work() -> Work[tuple[RightWay, Timeline]]:
            way = yield from as_part(finding_the_way, 0, 0.7)
            return way, (yield from as_part(capturing(way.shift), 0.7, 1))

        self.player.play.setChecked(False)
        wait_for(self, tr("Working out the right way"), work(), lambda it: self._show_way(*it))

    def _show_own(self) -> None:
        self.way = None
        self._show(self._own, [], tr("Show the right way from here"))
        self.player.show_shift(self._report.result.duration, self._findings)

    def _show_way(self, way: RightWay, timeline: Timeline) -> None:
        self.way, report = way, self._report
        steps = [with_its_reason(report, it) for it in way.moves if it.command.acts]
        self._show(timeline, steps, tr("Back to what you did"))
        self._worth.setText(
            tr(
                "The built-in Dirigente takes over at {time}, and the shift then scores {score}.",
                time=report.time_of_day(way.since),
                score=way.result.mark.score,
            )
        )
        self.player.show_shift(way.result.duration, [])
        self.player.seek(max((it.t or 0 for it in steps[:1]), default=way.since) - RUN_UP)
        self.player.play.setChecked(True)

    def _show(self, timeline: Timeline, steps: list[Line], other_way: str) -> None:
        self.timeline, self._steps = timeline, steps
        self.player.play.setChecked(False)
        self.outside.show_timeline(timeline)
        with QSignalBlocker(self.steps):
            self.steps.clear()
            self.steps.addItems([legible(self._with_time(it)) for it in steps])
        self._lists.setCurrentIndex(int(self.way is not None))
        controls.rename(self.right_way, other_way)

    def _show_step(self, index: int) -> None:
        if index >= 0:
            self.player.play.setChecked(False)
            self.player.seek(self._steps[index].t or 0)
