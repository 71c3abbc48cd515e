"""A pupil's end of the network. Nothing that the shift asks of it waits for the network."""

import asyncio
import secrets
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from nats.aio.client import Client
from nats.aio.msg import Msg

from app.classroom.admission import plain_name
from app.classroom.link import BETWEEN_TRIES, NETWORK_ERRORS, Link, NoAnswerError, connect
from app.classroom.messages import (
    LARGEST_FROM_A_SEAT,
    Channel,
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
    as_json,
)
from app.classroom.spool import Spool
from app.classroom.ticket import Ticket
from interlocking.wording import Text

BEAT, WATCHED_BEAT, JOINING_BEAT = 1.0, 0.1, 0.25  # seconds between pulses
SILENCE = 5.0  # after which the other end is taken to be away
LONGEST_JOINING = 20.0
REFUSALS: dict[Refusal, Text] = {
    "moved": Text("this seat has been taken at another computer"),
    "handed_in": Text("this ticket has been used, and its record is handed in"),
    "ended": Text("this sitting has ended"),
}


class SeatLink(Link):
    """Its public attributes say how things stand, and any thread may read them."""

    def __init__(self, ticket: Ticket, name: str, changed: Callable[[], object]) -> None:
        super().__init__(changed)
        self._ticket, self._channel = ticket, Channel(ticket.secret)
        self.spool, self._turn = Spool(ticket.secret), secrets.token_hex(8)
        self.welcome: Welcome | None = None
        self.receipt: Receipt | None = None
        self.orders: list[Order] = []
        self.phase, self.may_review = Phase.WAITING, False
        self.has_left = False  # the instructor will learn that the receipt was seen
        self._refusal: Refusal | None = None
        self._began, self._heard_at = time.monotonic(), float("-inf")
        self._clock = (0, 0)  # the lines given, and the time reached
        self._beat = self._answered_beat = self._published = 0
        self._is_watched = False
        # What an earlier run on this computer may not have sent goes first.
        hello = Hello(kind="hello", turn=self._turn, name=plain_name(name))
        self._outbox: deque[Work] = deque([*self.spool.read(), hello])
        self._in_flight: Work | None = None
        self._has_work, self._was_answered = asyncio.Event(), asyncio.Event()

    @property
    def is_in_touch(self) -> bool:
        return self.is_connected and time.monotonic() < self._heard_at + SILENCE

    @property
    def refusal(self) -> Text | None:
        """Why the seat cannot be taken, or kept."""
        if self._refusal:
            return REFUSALS[self._refusal]
        if self.welcome:
            return None
        if self.trouble and not isinstance(self.trouble, NoAnswerError):
            return self.trouble.cause
        is_late = time.monotonic() > max(self._began, self._heard_at) + LONGEST_JOINING
        return NoAnswerError(self._ticket.address).cause if is_late else None

    def send(self, line: Line) -> None:
        count = self._clock[0]
        lines = Lines(kind="lines", turn=self._turn, first=count, lines=[line])
        self.spool.add(lines)
        self._clock = (count + 1, line.t)
        self._soon(partial(self._post, lines))

    def note_time(self, now: int) -> None:
        self._clock = (self._clock[0], now)

    def _post(self, work: Work) -> None:
        self._outbox.append(work)
        self._has_work.set()

    async def _connect(self) -> Client:
        return await connect(*self._ticket)

    async def _serve(self, client: Client) -> None:
        await client.subscribe(self._channel.notices, cb=self._hear)
        sender = asyncio.create_task(self._send_work(client))
        try:
            while not client.is_closed:
                if client.is_connected:
                    await self._pulse(client)
                beat = WATCHED_BEAT if self._is_watched else BEAT
                await asyncio.sleep(beat if self.welcome else JOINING_BEAT)
        finally:
            sender.cancel()

    async def _pulse(self, client: Client) -> None:
        self._beat += 1
        lines, now = self._clock
        pulse = Pulse(
            turn=self._turn,
            beat=self._beat,
            lines=lines,
            t=now,
            orders=len(self.orders),
            has_paper=self.welcome is not None,
        )
        await client.publish(self._channel.pulses, self._channel.from_seat(pulse))

    async def _send_work(self, client: Client) -> None:
        """Only once the instructor has answered: a hello left waiting could unseat someone."""
        await self._was_answered.wait()
        stream = client.jetstream(timeout=2)
        while True:
            while not (self._in_flight or self._outbox):
                self._has_work.clear()
                await self._has_work.wait()
            work = self._in_flight = self._in_flight or self._next_work()
            if client.is_connected:
                with suppress(*NETWORK_ERRORS):
                    # JetStream stores it once, however often it is sent under one id.
                    identity = {"Nats-Msg-Id": f"{self._turn}-{self._published}"}
                    sealed = self._channel.from_seat(work)
                    await stream.publish(self._channel.work, sealed, headers=identity)
                    self._in_flight, self._published = None, self._published + 1
            if self._in_flight:
                await asyncio.sleep(BETWEEN_TRIES)
            elif isinstance(work, Goodbye):
                self.has_left = True
                self._changed()

    def _next_work(self) -> Work:
        """Lines that have piled up go together."""
        work = self._outbox.popleft()
        if not isinstance(work, Lines):
            return work
        lines, room = list(work.lines), LARGEST_FROM_A_SEAT - 1024 - len(as_json(work))
        while self._outbox and isinstance(more := self._outbox[0], Lines):
            room -= len(as_json(more))
            if room < 0 or (more.turn, more.first) != (work.turn, work.first + len(lines)):
                break
            lines += more.lines
            self._outbox.popleft()
        return work.model_copy(update={"lines": lines})

    async def _hear(self, message: Msg) -> None:
        try:
            notice = self._channel.read_notice(message.data)
        except ValueError:
            return
        if notice.turn == self._turn and notice.beat >= self._answered_beat:  # so it is no old one
            self._answered_beat, self._heard_at = notice.beat, time.monotonic()
            self._take(notice)
            self._was_answered.set()
            self._changed()

    def _take(self, notice: Notice) -> None:
        self.phase, self.may_review = notice.phase, notice.may_review
        self._is_watched = notice.is_watched
        self._refusal = self._refusal or notice.refusal
        if notice.first_order <= len(self.orders):
            self.orders = self.orders + notice.orders[len(self.orders) - notice.first_order :]
        is_new_receipt = notice.receipt and not self.receipt
        self.receipt = self.receipt or notice.receipt
        if notice.welcome and not self.welcome:
            self.spool.discard()  # the instructor has had all that was in it
            self._clock = (notice.welcome.lines, notice.welcome.t)
            self.welcome = notice.welcome
        if is_new_receipt:
            self.spool.discard()
            self._post(Goodbye(kind="goodbye", turn=self._turn))
