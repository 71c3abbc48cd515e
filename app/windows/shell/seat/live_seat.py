"""A seat in a live class."""

import time
from contextlib import suppress

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QFrame, QWidget

from app.classroom.handing_in import FinishedShift
from app.classroom.messages import Line, Phase, Receipt
from app.classroom.seat_link import SeatLink
from app.reports.result import verdict
from app.training.records.finishing import running_on
from app.training.referee.result import Mark
from app.training.shift import Shift
from app.training.work import Work
from app.windows.classroom.stage import Stage
from app.windows.common import dialogs
from app.windows.shell.seat.cover import Page
from app.windows.shell.seat.seat_cabin import CoveredCabin, SeatCabin, catching_up
from app.windows.start.exam_dialogs import rules_of
from interlocking.inputs import InputError
from interlocking.wording import sentence, tr
from widgets import controls

LOOK_EVERY = 1000  # milliseconds, for a class that has gone silent
LONGEST_MARKING = 60  # seconds, after which something must be wrong at the instructor's end
LONGEST_HANGING_UP = 0.05  # seconds. The link's own thread sees to the rest


class Doorbell(QObject):
    """Carries word from a link's thread to the window's."""

    rang = Signal()
    _pulled = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._pulled.connect(self.rang, Qt.ConnectionType.QueuedConnection)

    def ring(self) -> None:
        self._pulled.emit()


class ClassStrip(QFrame):
    """Above the cabin: the seat, whether the class is in touch, and the latest message."""

    def __init__(self, seat: str) -> None:
        super().__init__()
        self._messages: list[str] = []
        self.touch = controls.label(style="faint")
        self.message = controls.label(style="strong", wrap=True)
        self.read = controls.button(tr("Got it"), self._put_away, "Ctrl+G")
        self.all = controls.button(tr("Messages…"), self._show_all)
        row = controls.row(controls.label(seat[:50]), self.touch, self.message, self.read, self.all)
        row.setContentsMargins(16, 2, 12, 2)
        row.setSpacing(14)
        row.setStretch(2, 1)
        self.setLayout(row)
        self._put_away()
        self.all.hide()

    def show_news(self, is_in_touch: bool, messages: list[str]) -> bool:
        """True if a message is new."""
        away = tr("Out of touch with the class. Work on: nothing is lost.")
        self.touch.setText(tr("In touch with the class") if is_in_touch else away)
        if is_new := len(messages) > len(self._messages):
            self._messages = messages
            self.message.setText(tr("Instructor: {words}", words=messages[-1]))
            self._colour("#1f4a63")
            self.read.show()
            self.all.show()
        return is_new

    def _put_away(self) -> None:
        self.message.clear()
        self.read.hide()
        self._colour("#171a19")

    def _colour(self, ground: str) -> None:
        self.setStyleSheet(
            f"ClassStrip {{ background: {ground}; }} QPushButton {{ padding: 1px 8px; }}"
        )

    def _show_all(self) -> None:
        dialogs.tell(self.window(), tr("The instructor’s messages"), "\n\n".join(self._messages))


def taking_seat(stage: Stage, link: SeatLink, bell: Doorbell) -> Work["LiveSeat"]:
    assert link.welcome
    shift = yield from catching_up(link.welcome.paper, link.welcome.done)
    shift.expect_faults()
    yield from running_on(shift, link.welcome.t)
    return LiveSeat(stage, shift, link, bell)


class LiveSeat(SeatCabin):
    """The shift runs here, and its lines go to the instructor as the network lets them."""

    def __init__(self, stage: Stage, shift: Shift, link: SeatLink, bell: Doorbell) -> None:
        assert link.welcome
        self.link, self._bell, self._welcome = link, bell, link.welcome
        super().__init__(stage, shift, self._welcome.name, link.spool, self._welcome.done)
        self._goes_on_alone, self._ended_at = False, 0.0
        self._is_kept = False
        self._looker = QTimer(self, interval=LOOK_EVERY)
        self._looker.timeout.connect(self._hear)
        self.clock.ticked.connect(self._note_time)
        self.left.connect(self._hang_up)

    def _note_time(self) -> None:
        self.link.note_time(self.shift.now)

    def _hang_up(self) -> None:
        self._looker.stop()
        self.link.stop(wait=LONGEST_HANGING_UP)

    def _send(self, line: Line) -> None:
        if not (self.link.receipt or self.link.refusal):
            self.link.send(line)

    def _strip(self) -> QWidget:
        self.strip = ClassStrip(f"{tr('Seat {number}', number=self._welcome.seat)} · {self.name}")
        return self.strip

    def begin(self, made: CoveredCabin) -> None:
        super().begin(made)
        self._looker.start()
        self._bell.rang.connect(self._hear)

    def _show(self, made: CoveredCabin) -> None:
        super()._show(made)
        self._hear()

    def _hear(self) -> None:
        if self._is_put_down:
            return
        link = self.link
        messages = [it.text for it in link.orders if it.kind == "message"]
        if self.strip.show_news(link.is_in_touch, messages):
            self.cabin.bells.ring_block(1)
        self._goes_on_alone &= not link.is_in_touch
        if link.phase is Phase.ENDED or link.receipt:
            is_cut_short = not (self.outgoing.has_ended or self.shift.all_trains_worked)
            self.end()
            if is_cut_short:  # the instructor's copy says so already, so it is not sent
                self.shift.helps.add("stopped")
        elif not self.outgoing.has_ended:
            self.outgoing.obey(link.orders, self.clock.obey)
        self.refresh()
        if link.receipt and link.may_review and not self._is_kept:
            self._is_kept = True  # no sooner, for a record shows its faults
            self._once_marked(self._keep)

    def _keep(self, finished: FinishedShift) -> None:
        with suppress(InputError):  # the instructor has it, and the debrief tries again
            finished.keep()

    def _page(self) -> Page | None:
        link, leave = self.link, {tr("Back to the start screen"): self.leave}
        if link.receipt:
            return self._handed_in(link.receipt)
        if refusal := link.refusal:
            return Page(tr("You have left this seat"), sentence(refusal), leave)
        if self.outgoing.has_ended:
            return self._handing_in()
        if link.phase is Phase.RUNNING or self._goes_on_alone:
            return None
        alone = {} if link.is_in_touch else {tr("Go on without the class"): self._go_on_alone}
        if link.phase is Phase.PAUSED:
            words = tr("The instructor has stopped every clock.")
            return Page(tr("Paused"), words, alone)
        scenario = self.shift.scenario
        rules = rules_of(scenario) if scenario.kind == "exam" else ""
        parts = (scenario.station.name, scenario.title, str(scenario.briefing)[:900], rules)
        words = "\n\n".join(filter(None, map(str, parts)))
        return Page(tr("Waiting for the instructor to start"), words, alone | leave)

    def _ended(self) -> None:
        self._ended_at = time.monotonic()

    def _go_on_alone(self) -> None:
        self._goes_on_alone = True
        self.refresh()

    def _handing_in(self) -> Page:
        later = tr("Your work is kept on this computer. Join again here to hand it in.")
        leave = {tr("Back to the start screen"): self.ask_to_leave(later)}
        if self.handed_in_as:
            words = tr("Handed in as {file}", file=self.handed_in_as)
            return Page(tr("Handed in"), words, {tr("Back to the start screen"): self.leave})
        if self.link.is_in_touch and time.monotonic() < self._ended_at + LONGEST_MARKING:
            return Page(tr("Handing in…"), "", leave)
        words = tr(
            "The instructor has not had your record yet. Banco keeps trying. "
            "If the instructor tells you to, hand it in as a file instead."
        )
        return Page(tr("Handing in…"), words, {tr("Hand in…"): self.hand_in_as_a_file} | leave)

    def _handed_in(self, receipt: Receipt) -> Page:
        words = verdict(Mark(receipt.score, receipt.passed, []))
        buttons = {tr("Open the debrief"): self.open_debrief} if self.link.may_review else {}
        if not buttons:
            words += "\n\n" + tr("The debrief can be opened when the sitting has ended.")
        return Page(tr("Handed in"), words, buttons | {tr("Back to the start screen"): self.leave})
