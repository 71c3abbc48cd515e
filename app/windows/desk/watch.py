"""The parts of a desk that only show: levers, block, log and findings."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidgetItem, QWidget

from app.reports.command_text import in_words
from app.reports.log import log_line
from app.reports.result import severity_name
from app.training.post import Post
from app.training.referee.result import Finding, Mark
from app.training.shift import Shift
from app.training.times import clock_face
from app.windows.cabin.block_card import BlockCard
from interlocking.model import DONE, facts
from interlocking.terms import (
    CommandRefused,
    DirigenteCommand,
    Happening,
    HazardArose,
    Mishap,
    Side,
)
from interlocking.truth import as_seen
from interlocking.wording import Text, sentence, tr
from widgets import controls, theme
from widgets.casing import Casing
from widgets.findings_strip import SEVERITY_COLOURS
from widgets.frame.lever_frame import LeverFrame
from widgets.frame.secondary_panel import SecondaryPanel
from widgets.lettering import legible
from widgets.log_view import MOST_LINES, LogView


class WatchedFrame(Casing):
    """The trainee's levers. They move as he moves them, and cannot be worked from here."""

    def __init__(self, post: Post) -> None:
        frame, self._state = post.indications.frame, post.indications.readings.state
        self.levers = LeverFrame(frame)
        self._secondary = SecondaryPanel(frame.station) if frame.station.bi_relays else None
        parts = controls.row(self.levers, *filter(None, [self._secondary]))
        super().__init__(controls.holder(parts), theme.CASE)
        for part in filter(None, [*self.levers.columns.values(), self._secondary]):
            part.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.levers.lever_wish.connect(self._put_back)
        self.show_state()
        self.levers.come_to_rest()

    def _put_back(self, wish: Side) -> None:
        self.levers.columns[wish.lever].handle.show_position(self._state[facts.lever(wish.lever)])

    def rescale(self, scale: float) -> None:
        if self._secondary:
            self._secondary.setFixedWidth(round(96 * scale))

    def show_state(self) -> None:
        self.levers.show_state(self._state)
        if self._secondary:
            self._secondary.show_state(self._state)


def watched_block(post: Post) -> BlockCard:
    block = BlockCard(post, lambda _: DONE)
    block.assistant.setEnabled(False)
    return block


class WatchedLog(LogView):
    """The cabin's log, with what was refused and with the hazards that an exam keeps from it."""

    def __init__(self, shift: Shift, post: Post) -> None:
        super().__init__()
        self._shift, self._indications = shift, post.indications

    def add(self, happenings: Sequence[tuple[int, Happening]]) -> None:
        lines: list[tuple[int, Text]] = []
        for time, happening in reversed(happenings):
            if len(lines) == MOST_LINES:
                break
            if line := self._line(happening):
                lines.append((time, line))
        scenario = self._shift.scenario
        for time, line in reversed(lines):
            words = sentence(scenario.station.names.in_words(line)).rstrip(".")
            self.write(clock_face(scenario.start + time, seconds=False), words)

    def _line(self, happening: Happening) -> Text | None:
        if isinstance(happening, CommandRefused) and isinstance(
            happening.command, DirigenteCommand
        ):
            return Text("refused: {command}", command=in_words(happening.command))
        if isinstance(happening, HazardArose | Mishap):
            return happening.text
        seen = as_seen(happening)
        return log_line(self._indications, seen) if seen else None


class FindingsCard(QWidget):
    """What the referee has found, with the latest first."""

    def __init__(self, shift: Shift) -> None:
        super().__init__()
        self._scenario = shift.scenario
        self.list = controls.wrapping_list(tr("Findings"))
        self.score = controls.label(style="strong")
        self._shown: list[tuple[int, str]] | None = None
        self.setLayout(controls.column(controls.card(tr("Findings"), self.list, beside=self.score)))

    def show_mark(self, mark: Mark, is_final: bool) -> None:
        words = tr("Mark: {score}", score=mark.score)
        self.score.setText(words if is_final else tr("So far: {score}", score=mark.score))
        if (found := [(it.t, it.rule) for it in mark.findings]) == self._shown:
            return
        self._shown = found
        self.list.clear()
        for finding in reversed(mark.findings[-MOST_LINES:]):
            self.list.addItem(self._item(finding))
        if not found:
            self.list.addItem(tr("Nothing to report."))

    def _item(self, finding: Finding) -> QListWidgetItem:
        time = clock_face(self._scenario.start + finding.t)
        words = legible(sentence(self._scenario.station.names.in_words(finding.text)))
        item = QListWidgetItem(
            f"{time} · {severity_name(finding.severity)} · –{finding.points}\n{words}"
        )
        item.setForeground(SEVERITY_COLOURS[finding.severity])
        return item
