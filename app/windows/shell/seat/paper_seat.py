"""An exam sat from a paper's file, with no network."""

from contextlib import suppress

from app.classroom.admission import follow
from app.classroom.handing_in import FinishedShift
from app.classroom.messages import Line, Lines
from app.classroom.paper import Paper
from app.classroom.spool import Spool
from app.windows.classroom.stage import Stage
from app.windows.common import dialogs
from app.windows.shell.seat.cover import Page
from app.windows.shell.seat.seat_cabin import SeatCabin
from interlocking.inputs import InputError
from interlocking.wording import tr

ONLY_TURN = "0" * 16


class PaperSeat(SeatCabin):
    """Opened again under the same name, it goes on where it broke off."""

    def __init__(self, stage: Stage, paper: Paper, name: str) -> None:
        """Raises BadValueError, if this Banco cannot work what was done."""
        self._spool = Spool(f"{paper.fingerprint} {name.casefold()}")
        done = [line for it in self._spool.read() for line in it.lines]
        shift = paper.new_shift()
        follow(shift, done)
        super().__init__(stage, shift, name, self._spool, done)
        self._count, self._has_complained = len(done), False
        self._had_ended = any(it.ends for it in done)
        openings = Spool(paper.fingerprint)
        if done and not self._had_ended:
            shift.helps.add("interrupted")
        elif not done and any(openings.read()):
            shift.helps.add("repeated")
        openings.add(Lines(kind="lines", turn=ONLY_TURN, first=0, lines=[]))

    def show(self) -> None:
        super().show()
        if self._had_ended:
            self.end()

    def _send(self, line: Line) -> None:
        lines = Lines(kind="lines", turn=ONLY_TURN, first=self._count, lines=[line])
        self._count += 1
        if not (self._spool.add(lines) or self._has_complained):
            self._has_complained = True
            words = tr("If Banco is closed before you hand in, the exam will be lost.")
            dialogs.tell(self.cabin, tr("The shift goes on, but is not being recorded"), words)

    def _ended(self) -> None:
        self._once_marked(lambda _: self.refresh())

    def _marked(self, finished: FinishedShift) -> None:
        with suppress(InputError):  # it can still be handed in
            finished.keep()
            self._spool.discard()

    def _page(self) -> Page | None:
        if not self.outgoing.has_ended:
            return None
        back = tr("Back to the start screen")
        if self.handed_in_as:
            words = tr("Handed in as {file}", file=self.handed_in_as)
            buttons = {tr("Open the debrief"): self.open_debrief, back: self.leave}
            return Page(tr("Handed in"), words, buttons)
        words = tr("Press Hand in, and choose the folder or the stick that your instructor named.")
        later = tr("Your record is kept on this computer. Its debrief lets you hand it in later.")
        if not self._finished:
            later = tr("Your work is kept on this computer. Open the paper again to hand it in.")
        return Page(
            tr("The exam is over"),
            words,
            {tr("Hand in…"): self.hand_in_as_a_file, back: self.ask_to_leave(later)},
        )
