"""A seat as the instructor holds it: who has it, what he has sent, and what he is to be told."""

import time
from collections import deque
from pathlib import Path

from app.classroom.admission import plain_name
from app.classroom.messages import (
    MOST_LINES,
    Goodbye,
    Hello,
    Line,
    Lines,
    Notice,
    Order,
    Phase,
    Pulse,
    Receipt,
    Refusal,
    Welcome,
    Work,
)
from app.classroom.paper import record_name
from app.classroom.seat_link import SILENCE
from app.classroom.seat_log import Logged, Seating, SeatLog
from app.classroom.seat_replay import SeatReplay, Steps, Urgency
from app.classroom.sitting import Seat, Sitting
from interlocking.inputs import BadValueError
from interlocking.wording import Text, tr

ORDERS_IN_A_NOTICE = 20
BETWEEN_WELCOMES = 0.5  # seconds, since a welcome is long and a seat could keep asking


class HeldSeat:
    """Takes each line once and in order, however often the stream is read."""

    def __init__(self, sitting: Sitting, seat: Seat, folder: Path) -> None:
        self.number, self.name, self.paper = seat.number, seat.name, sitting.paper_of(seat)
        self._folder, self._listed_name = folder, seat.name  # that name is the instructor's
        self._log = SeatLog(folder, seat.number)
        self.replay: SeatReplay | None = None  # once the seat is taken
        self.trouble: Text | None = None  # which keeps its record from being written
        self.refusals = self.lines = 0
        self.is_watched = False
        self.pulse: Pulse | None = None  # the latest from the computer that has the seat
        self._heard_at = self._welcomed_at = float("-inf")
        self._turn, self._turns = "", set[str]()  # the present one, and all that there have been
        self._turned_away: deque[tuple[str, Refusal]] = deque(maxlen=8)
        self._is_spent = False
        logged = list(self._log.read())
        self.orders = [it.order for it in logged if it.order]
        self._restoring = deque(it for it in logged if not it.order)
        self.backlog: deque[Work | Line] = deque()  # a bare line is the instructor's own

    @property
    def is_present(self) -> bool:
        return time.monotonic() < self._heard_at + SILENCE

    @property
    def is_restoring(self) -> bool:
        return bool(self._restoring)

    @property
    def receipt(self) -> Receipt | None:
        mark = self.replay.mark if self.replay and not self.trouble else None
        return Receipt(score=mark.score, passed=mark.passed) if mark else None

    def give(self, order: Order) -> None:
        self._write(Logged(order=order))
        self.orders.append(order)

    def hear(self, pulse: Pulse) -> None:
        if pulse.turn == self._turn:
            self.pulse, self._heard_at = pulse, time.monotonic()

    def notice(self, pulse: Pulse, phase: Phase, may_review: bool) -> Notice:
        if pulse.turn != self._turn or self.replay is None:
            refusal = dict(self._turned_away).get(pulse.turn)
            if pulse.turn in self._turns:
                refusal = "moved"
            return Notice(turn=pulse.turn, beat=pulse.beat, phase=phase, refusal=refusal)
        return Notice(
            turn=pulse.turn,
            beat=pulse.beat,
            phase=phase,
            is_watched=self.is_watched,
            may_review=may_review,
            first_order=pulse.orders,
            orders=self.orders[pulse.orders :][:ORDERS_IN_A_NOTICE],
            welcome=None if pulse.has_paper else self._welcome(self.replay),
            receipt=self.receipt,
        )

    def _welcome(self, replay: SeatReplay) -> Welcome | None:
        is_being_marked = replay.has_ended and not replay.mark
        if is_being_marked or time.monotonic() < self._welcomed_at + BETWEEN_WELCOMES:
            return None
        self._welcomed_at = time.monotonic()
        return Welcome(
            seat=self.number,
            name=self.name,
            paper=self.paper,
            done=replay.done,
            lines=self.lines,
            t=replay.shift.now,
        )

    @property
    def has_work(self) -> bool:
        return bool(self._restoring or self.backlog) or self._time_to_reach() is not None

    def _time_to_reach(self) -> int | None:
        """A pulse may overtake lines. Its time counts only when they have all come."""
        pulse, replay = self.pulse, self.replay
        if pulse and replay and pulse.lines == self.lines and not replay.has_ended:
            return pulse.t if min(pulse.t, replay.shift.end) > replay.shift.now else None
        return None

    def work(self, has_ended: bool) -> Steps:
        """One piece of what is waiting. `has_ended` is said of the sitting."""
        if self._restoring:
            try:
                yield from self._apply(self._restoring[0])
            finally:
                self._restoring.popleft()
        elif self.backlog:
            for entry in self._accepted(self.backlog.popleft(), has_ended):
                self._write(entry)
                yield from self._apply(entry)
                yield Urgency.URGENT
        elif self.replay and (goal := self._time_to_reach()):
            yield from self.replay.advance(goal)

    def _accepted(self, work: Work | Line, has_ended: bool) -> list[Logged]:
        if isinstance(work, Hello):
            return self._greet(work, has_ended)
        if self.replay is None:
            return []
        is_current = isinstance(work, Line) or work.turn == self._turn
        if isinstance(work, Goodbye):
            is_news = is_current and self.receipt and not self._is_spent
            return [Logged(is_spent=True)] if is_news else []
        if self.replay.has_ended or not is_current:
            return []
        lines = self._new_lines(work)
        if (has_ended or isinstance(work, Line)) and not self.replay.shift.all_trains_worked:
            lines = [it.model_copy(update={"help": "stopped"}) if it.ends else it for it in lines]
        return [Logged(line=it) for it in lines]

    def _new_lines(self, work: Lines | Line) -> list[Line]:
        if isinstance(work, Line):
            return [work]
        if self.lines >= MOST_LINES:
            self.refusals += 1
            return [it for it in work.lines if it.ends]
        if work.first > self.lines:
            self.refusals += 1
            return []
        return work.lines[self.lines - work.first :]

    def _greet(self, hello: Hello, has_ended: bool) -> list[Logged]:
        if hello.turn in self._turns:
            return []
        if self._is_spent or (has_ended and self.replay is None):
            self._turned_away.append((hello.turn, "handed_in" if self._is_spent else "ended"))
            return []
        if self.replay and (self.lines or self.replay.shift.now):  # too late to change the name
            name, record = self.name, self.replay.path.name
        else:
            name = self._listed_name or plain_name(hello.name) or self.name
            name = name or tr("Seat {number}", number=self.number)
            record = f"{self.number:02}_{record_name(name, self.paper.read())}"
        return [Logged(seating=Seating(turn=hello.turn, name=name, record=record))]

    def _apply(self, entry: Logged) -> Steps:
        self._is_spent |= entry.is_spent
        if entry.seating:
            self._seat(entry.seating)
        if entry.line and self.replay and not self.replay.has_ended:
            self.lines += 1
            try:
                yield from self.replay.take(entry.line)
            except BadValueError:
                self.refusals += 1

    def _seat(self, seating: Seating) -> None:
        self._turns.add(seating.turn)
        self._turn, self.name, self.pulse = seating.turn, seating.name, None
        path = self._folder / Path(seating.record).name
        if self.replay and self.replay.path != path:
            self.replay.discard()
            self.replay = None
        if self.replay is None:
            self.replay = SeatReplay(self.paper, self.name, path, self._complain)
        elif self.lines and not (self.replay.has_ended or self.replay.shift.permissions.pause):
            self.replay.shift.helps.add("interrupted")

    def _write(self, entry: Logged) -> None:
        try:
            self._log.add(entry)
        except OSError as error:
            self._complain(Text("the record cannot be written: {reason}", reason=error.strerror))

    def _complain(self, cause: Text) -> None:
        self.trouble = cause
