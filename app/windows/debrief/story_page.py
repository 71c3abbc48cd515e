"""The debrief's first page: the outcome, and the story of the worst finding or of any other."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from app.reports.result import Report
from app.reports.story.deeds import what_was_done, what_was_right
from app.reports.story.delay import advice_on_delay
from app.reports.story.line import Line
from app.reports.story.outcome import outcome
from app.reports.story.panel import CabinStory
from app.reports.story.praise import done_well
from app.reports.story.stretch import Stretch, stretch_of, trains_named_in
from app.reports.story.truth import what_was_wrong
from app.training.records.right_way import RightWay
from app.training.records.timeline import Timeline
from app.training.referee.result import Finding
from app.windows.common.background_work import BackgroundWork
from app.windows.debrief.findings_list import colour_of, findings_list, heading_of
from app.windows.debrief.right_ways import RightWays
from app.windows.debrief.story_card import StoryCard
from interlocking.model import ASSUMPTION
from interlocking.wording import tr
from widgets import controls, theme


class StoryPage(QWidget):
    """With no `ways`, the shift cannot be worked again, and only the rule's advice is given."""

    finding_wanted = Signal(int)  # in the replay, by its place in the list
    right_way_wanted = Signal(int)  # the same

    def __init__(self, report: Report, timeline: Timeline, ways: RightWays | None) -> None:
        super().__init__()
        self._report, self._timeline, self._ways = report, timeline, ways
        self._cabin = CabinStory(report, timeline)
        self._findings = report.result.mark.worst_first()
        self.outcome = controls.label(outcome(report), "title", wrap=True)
        self.list = findings_list(report, self._findings)
        self._rank, self._source = (
            controls.label(style="heading"),
            controls.label("", "faint", True),
        )
        self.finding, self.advice = controls.label("", "title", True), controls.label("", wrap=True)
        self.see = controls.button(
            tr("See it in the replay"), lambda: self.finding_wanted.emit(self.list.currentRow())
        )
        self.right_way = controls.button(
            tr("Show the right way"), lambda: self.right_way_wanted.emit(self.list.currentRow())
        )
        self.right_way.setEnabled(ways is not None)
        self.work = BackgroundWork(tr("Working out the right way"))
        self.wrong = StoryCard(report, tr("What was really wrong"))
        self.shown = StoryCard(report, tr("What the panel showed, and what you were told"))
        self.done = StoryCard(report, tr("What you did"))
        self.right = StoryCard(report, tr("What you should have done"), self.work)
        self.praise = StoryCard(report, tr("What you did well"))
        merits = [Line(None, f"✓ {it}") for it in done_well(report)]
        self.praise.show_lines(merits)
        self.wrong.show_lines(
            what_was_wrong(report, timeline), tr("Nothing: no device had failed.")
        )
        self._lay_out(has_merits=bool(merits))
        self.list.currentRowChanged.connect(self._tell_of_finding)
        self.list.itemActivated.connect(self.see.click)
        if self._findings:
            self.list.setCurrentRow(0)
        else:
            self._tell(None)

    def _lay_out(self, has_merits: bool) -> None:
        worst = controls.holder(
            controls.column(
                controls.row(self._rank, None, self.see, self.right_way),
                *(self.finding, self.advice, self._source),
                margin=10,
            )
        )
        worst.setObjectName("card")
        grid = QGridLayout()
        cards = [self.wrong, self.shown, self.done]
        cards = [*cards, self.right] if self._findings else [self.praise] * has_merits + cards
        for index, card in enumerate(cards):
            grid.addWidget(card, index // 2, index % 2)
            grid.setColumnStretch(index % 2, 1)
        remarks = [controls.label(it, "strong", wrap=True) for it in self._report.remarks]
        for remark in remarks:
            remark.setStyleSheet(f"color: {theme.BLAME.name()};")
        story = controls.column(self.outcome, *remarks, worst, grid, None)
        self.side = controls.holder(
            controls.column(controls.card(tr("Findings, worst first"), self.list))
        )
        if self._findings and has_merits:  # a pass is told of them before any detail; a fail, after
            is_a_pass = self._report.result.mark.passed
            story.insertWidget(story.indexOf(worst) + (1 if is_a_pass else 2), self.praise)
        page = controls.scrolling(controls.holder(story))
        page.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # or the keyboard could not scroll it
        page.setAccessibleName(tr("What happened"))
        self.setLayout(controls.row(page, self.side, margin=6))
        for part in (worst, self.side):
            part.setVisible(bool(self._findings))

    def _tell_of_finding(self, index: int) -> None:
        if index < 0:
            return
        finding, report = self._findings[index], self._report
        rank = tr("Another mistake") if index else tr("The worst mistake")
        self._rank.setText(f"{rank.upper()} · {heading_of(report, finding)}")
        self.finding.setText(report.in_words(finding.text))
        self.finding.setStyleSheet(f"color: {colour_of(finding).name()};")
        self.advice.setText(f"→ {finding.remedy}")
        source = tr("This rule is from: {source}", source=finding.source)
        if str(finding.source) == str(ASSUMPTION):
            source = tr("This rule is Banco’s own: no circular that we have lays it down.")
        self._source.setText(source)
        stretch = self._tell(finding)
        if all(it.rule != finding.rule for it in report.found_today):
            self.work.cancel()
            self.right.show_lines([], tr("Today's rules would find no fault with this."))
        elif self._ways:
            self.right.show_lines([], tr("The built-in Dirigente is working it out…"))
            work = self._ways.round_finding(finding, stretch)
            self.work.start(work, lambda way: self._tell_of_right_way(finding, stretch, way))
        else:
            self.right.show_lines([], str(finding.remedy))

    def _tell(self, finding: Finding | None) -> Stretch:
        report, stretch = self._report, stretch_of(self._report, self._timeline, finding)
        shown = self._cabin.told(stretch)
        self.shown.show_lines(shown, tr("Nothing out of the ordinary."))
        self.done.show_lines(what_was_done(report, stretch, finding), tr("You gave no command."))
        return stretch

    def _tell_of_right_way(self, finding: Finding, stretch: Stretch, way: RightWay) -> None:
        lines = what_was_right(self._report, finding, stretch, way)
        self.right.show_lines(lines, str(finding.remedy))
        trains = trains_named_in(finding, self._timeline)
        if self._ways and trains and finding.rule == "own_delay":
            advice = advice_on_delay(self._report, trains[0], stretch, self._ways.events_at_par)
            self.advice.setText(f"→ {finding.remedy} {advice}".strip())
