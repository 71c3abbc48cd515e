"""An exam sat from a paper's file, with no network."""

from contextlib import suppress

from app.classroom.handing_in import FinishedShift
from app.classroom.messages import Line, Lines
from app.classroom.paper import Paper
from app.classroom.spool import Spool
from app.training.shift import Shift
from app.training.work import Work
from app.windows.classroom.stage import Stage
from app.windows.common import dialogs
from app.windows.shell.seat.cover import Page
from app.windows.shell.seat.seat_cabin import CoveredCabin, SeatCabin, catching_up
from interlocking.inputs import InputError
from interlocking.wording import tr

ONLY_TURN = "0" * 16


def taking_paper(stage: Stage, paper: Paper, name: str) -> Work["PaperSeat"]:
    spool = Spool(f"{paper.fingerprint} {name.casefold()}")
    done = [line for it in spool.read() for line in it.lines]
    shift = yield from catching_up(paper, done)
    return PaperSeat(stage, shift, name, spool, done, Spool(paper.fingerprint))


class PaperSeat(SeatCabin):
    """Opened again under the same name, it goes on where it broke off."""

    def __init__(
        self, stage: Stage, shift: Shift, name: str, spool: Spool, done: list[Line], openings: Spool
    ) -> None:
        """`openings` has an entry for each time that anyone has opened the paper here."""
        super().__init__(stage, shift, name, spool, done)
        self._count, self._has_complained = len(done), False
        self._had_ended = any(it.ends for it in done)
        self._openings = openings
        if done and not self._had_ended:
            shift.helps.add("interrupted")
        elif not done and any(openings.read()):
            shift.helps.add("repeated")

    def begin(self, made: CoveredCabin) -> None:
        self._openings.add(Lines(kind="lines", turn=ONLY_TURN, first=0, lines=[]))
        super().begin(made)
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
        self.refresh()  # first, or the cover would put the marking's bar away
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
