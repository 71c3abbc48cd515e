"""The instructor's end of the network. It opens what the seats send, and queues it for the room."""

import asyncio
import datetime
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import partial

import nats.js.errors
from nats.aio.client import Client
from nats.aio.msg import Msg
from nats.aio.subscription import Subscription
from nats.js import api

from app.classroom.address import Venue
from app.classroom.link import (
    BETWEEN_TRIES,
    NETWORK_ERRORS,
    Link,
    LinkError,
    NoAnswerError,
    NotAdmittedError,
    connect,
)
from app.classroom.messages import LARGEST_FROM_A_SEAT, MOST_LINES, Channel, Notice, Pulse, Work
from app.classroom.server import Server
from app.classroom.server_config import SCHOOL_FILE, stream_name
from app.classroom.sitting import Sitting
from interlocking.wording import Text

KEPT_FOR = datetime.timedelta(days=30)  # by the server; the sitting's folder keeps it for good
SHORTEST_BEAT = 0.02  # seconds. A seat's pulses are not read any faster
Arrival = tuple[int, Work | Pulse | None]  # a seat's number; None is a message that was refused


class ClassLink(Link):
    """It starts the server, if that is Banco's own, and starts it again if it dies."""

    def __init__(
        self, sitting: Sitting, venue: Venue, server: Server | None, changed: Callable[[], object]
    ) -> None:
        super().__init__(changed)
        self._sitting, self._venue, self._server = sitting, venue, server
        self._channels = {it.number: Channel(it.secret) for it in sitting.seats}
        self._seat_of = {it.work: number for number, it in self._channels.items()}
        self.arrivals: deque[Arrival] = deque()
        self.has_opened = False
        self._leaving: asyncio.Queue[tuple[str, bytes]] = asyncio.Queue()
        self._read: tuple[object, int] = (None, 0)  # when the stream was made; how far it is read

    def tell(self, seat: int, notice: Notice) -> None:
        channel = self._channels[seat]
        self._soon(partial(self._leaving.put_nowait, (channel.notices, channel.to_seat(notice))))

    async def _connect(self) -> Client:
        kind, address, login = self._venue
        if self._server:
            await self._server.keep_running()
            return await connect(kind, self._server.local_address, self._sitting.secret)
        try:
            return await connect(kind, address, self._sitting.secret, login)
        except NoAnswerError:
            cause = Text(
                "no server answers at {address}: check the address, and that the server is running",
                address=address,
            )
        except NotAdmittedError as error:
            cause = self._with_remedy(error.cause)
        raise LinkError(cause)

    def _with_remedy(self, cause: Text) -> Text:
        """For a school's server that turns the instructor away."""
        if self._venue.login:
            return Text("{cause}: check your user and password", cause=cause)
        return Text(
            "{cause}: give its administrator {file} from the sitting’s folder, or write your own "
            "login in the address",
            cause=cause,
            file=SCHOOL_FILE,
        )

    async def _serve(self, client: Client) -> None:
        for number, channel in self._channels.items():
            hear = partial(self._hear_pulse, number)
            await client.subscribe(channel.pulses, cb=hear, pending_msgs_limit=8)
        sender = asyncio.create_task(self._send(client))
        try:
            await self._watch(client)
        finally:
            sender.cancel()

    async def _watch(self, client: Client) -> None:
        """The server forgets a reader when it stops, so each reconnection needs a new one."""
        reader, reconnections = await self._read_the_stream(client), client.stats["reconnects"]
        self.has_opened = True
        self._changed()
        while not client.is_closed:
            await asyncio.sleep(BETWEEN_TRIES)
            if self._server:
                await self._server.keep_running()
            if client.is_connected and reconnections != client.stats["reconnects"]:
                reconnections = client.stats["reconnects"]
                await reader.unsubscribe()
                reader = await self._read_the_stream(client)

    async def _read_the_stream(self, client: Client) -> Subscription:
        stream, name = client.jetstream(), stream_name(self._sitting)
        try:
            info = await stream.add_stream(
                name=name,
                subjects=list(self._seat_of),
                max_msg_size=LARGEST_FROM_A_SEAT,
                max_msgs_per_subject=2 * MOST_LINES,  # a seat that floods it fills only its own
                discard=api.DiscardPolicy.NEW,
                discard_new_per_subject=True,
                max_age=KEPT_FOR.total_seconds(),
            )
        except (nats.js.errors.Error, TimeoutError):
            cause = Text("the server does not let this sitting use JetStream")
            if client.options["user"] is None:  # he was let in as a guest, as pupils are
                cause = self._with_remedy(cause)
            raise LinkError(cause) from None
        if self._read[0] != info.created:
            self._read = (info.created, 0)
        start = api.ConsumerConfig(
            deliver_policy=api.DeliverPolicy.BY_START_SEQUENCE, opt_start_seq=self._read[1] + 1
        )
        return await stream.subscribe(
            "banco.*.work", stream=name, cb=self._hear_work, config=start, ordered_consumer=True
        )

    async def _hear_work(self, message: Msg) -> None:
        self._read = (self._read[0], message.metadata.sequence.stream)
        if number := self._seat_of.get(message.subject):
            self._queue(number, self._channels[number].read_work, message.data)

    async def _hear_pulse(self, number: int, message: Msg) -> None:
        self._queue(number, self._channels[number].read_pulse, message.data)
        await asyncio.sleep(SHORTEST_BEAT)

    def _queue(self, number: int, read: Callable[[bytes], Work | Pulse], sealed: bytes) -> None:
        try:
            self.arrivals.append((number, read(sealed)))
        except ValueError:
            self.arrivals.append((number, None))
        if len(self.arrivals) <= 1:  # otherwise the room has been told already
            self._changed()

    async def _send(self, client: Client) -> None:
        while True:
            subject, sealed = await self._leaving.get()
            if client.is_connected:
                with suppress(*NETWORK_ERRORS):
                    await client.publish(subject, sealed)

    def _put_away(self) -> None:
        if self._server:
            self._server.stop()
