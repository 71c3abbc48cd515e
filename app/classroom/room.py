"""The seats of an open class, and what the instructor can do to them. It has no thread."""

import time
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from app.classroom.class_link import Arrival
from app.classroom.held_seat import HeldSeat
from app.classroom.messages import LONGEST_LINE, Line, Notice, Order, Phase, Pulse
from app.classroom.seat_replay import Steps, Urgency
from app.classroom.sitting import Sitting, working_folder
from interlocking.inputs import BadValueError, write_whole
from interlocking.terms import InstructorCommand
from interlocking.wording import Text

URGENT_STEPS_IN_A_ROW = 200  # then one that can wait, so that a flood cannot stop the marking


class Room:
    """Its owner hands it what arrives, and lets it work a little at a time."""

    def __init__(self, sitting: Sitting, folder: Path, tell: Callable[[int, Notice], None]) -> None:
        self.sitting, self.folder, self._tell = sitting, folder, tell
        self.seats = {it.number: HeldSeat(sitting, it, folder) for it in sitting.seats}
        self._phase_file = working_folder(folder) / "phase"
        self.phase = Phase.WAITING
        with suppress(OSError, ValueError):
            self.phase = Phase(self._phase_file.read_text("ascii"))
        self.changed: set[int] = set()  # seats to draw again; whoever draws them empties it
        self._steps: dict[HeldSeat, Steps] = {}
        self._queues: dict[Urgency, deque[HeldSeat]] = {it: deque() for it in Urgency}
        self._urgent_steps = 0
        for seat in self.seats.values():
            self._wake(seat)

    def set_phase(self, phase: Phase) -> None:
        """An ended sitting stays so. Raises InputError if the folder cannot be written."""
        if self.phase is not Phase.ENDED:
            self.phase = phase
            self._notify(self.seats.values())
            write_whole(self._phase_file, phase.encode())

    def say(self, words: str, seats: Iterable[HeldSeat]) -> None:
        if text := " ".join(words.split())[:LONGEST_LINE]:
            self._give(Order(kind="message", text=text), seats)

    def command(self, command: InstructorCommand, seats: Iterable[HeldSeat]) -> None:
        """It is given at the pupil's computer, and comes back among his lines."""
        if self.sitting.plan.is_exam:
            raise BadValueError(Text("an instructor’s command cannot be given in an exam"))
        self._give(Order(kind="command", text=str(command)), seats)

    def _give(self, order: Order, seats: Iterable[HeldSeat]) -> None:
        for seat in seats:
            seat.give(order)
            self._notify([seat])

    def watch(self, seat: HeldSeat, is_watched: bool) -> None:
        seat.is_watched = is_watched
        self._notify([seat])

    def collect(self, seat: HeldSeat) -> None:
        """Mark the shift as it stands, for a pupil who will not be back."""
        seat.backlog.append(Line(t=0, ends=True))
        self._wake(seat)

    def take(self, arrivals: deque[Arrival]) -> None:
        while arrivals:
            number, message = arrivals.popleft()
            seat = self.seats[number]
            self.changed.add(number)
            if message is None:
                seat.refusals += 1
            elif not isinstance(message, Pulse):
                seat.backlog.append(message)
            elif not seat.is_restoring:
                seat.hear(message)
                self._answer(seat, message)
            self._wake(seat)

    def _notify(self, seats: Iterable[HeldSeat]) -> None:
        for seat in seats:
            self.changed.add(seat.number)
            if seat.pulse and seat.is_present:
                self._answer(seat, seat.pulse)

    def _answer(self, seat: HeldSeat, pulse: Pulse) -> None:
        is_secret = self.sitting.plan.is_exam and self.sitting.has_shared_paper
        may_review = self.phase is Phase.ENDED or not is_secret
        self._tell(seat.number, seat.notice(pulse, self.phase, may_review))

    def _wake(self, seat: HeldSeat) -> None:
        if seat not in self._steps and seat.has_work:
            self._steps[seat] = seat.work(self.phase is Phase.ENDED)
            self._queues[Urgency.URGENT].append(seat)

    @property
    def is_busy(self) -> bool:
        return bool(self._steps)

    def work(self, seconds: float) -> None:
        """The seats take turns, except that they are marked one after another."""
        until = time.monotonic() + seconds
        urgent, leisurely = self._queues[Urgency.URGENT], self._queues[Urgency.LEISURELY]
        while self.is_busy and time.monotonic() < until:
            is_overdue = leisurely and self._urgent_steps >= URGENT_STEPS_IN_A_ROW
            queue = urgent if urgent and not is_overdue else leisurely
            self._urgent_steps = self._urgent_steps + 1 if queue is urgent else 0
            seat = queue.popleft()
            urgency = self._step(seat)
            if urgency is Urgency.LEISURELY and queue is leisurely:
                leisurely.appendleft(seat)
            elif urgency:
                self._queues[urgency].append(seat)

    def _step(self, seat: HeldSeat) -> Urgency | None:
        had_receipt = seat.receipt is not None
        try:
            urgency = next(self._steps[seat], None)
        except Exception as error:  # whatever one seat's lines set off, the class goes on
            urgency, seat.trouble = None, Text("its replay failed: {reason}", reason=repr(error))
        if urgency is not Urgency.LEISURELY:
            self.changed.add(seat.number)
        if seat.receipt and not had_receipt:
            self._notify([seat])
        if urgency is None:
            del self._steps[seat]
            self._wake(seat)
        return urgency

    def close(self) -> None:
        """It lets go of the shifts, so that they can be freed one at a time."""
        self._steps.clear()
        for seat in self.seats.values():
            if seat.replay:
                seat.replay.close()
            seat.replay = None
