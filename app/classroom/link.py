"""A connection to a NATS server, kept up by a thread of its own."""

import asyncio
import logging
import ssl
from collections.abc import Callable
from contextlib import suppress
from threading import Thread

import nats.errors
from nats.aio.client import Client

from app.classroom.address import Address, ServerKind
from app.classroom.certificate import trusting_only, vouches_for
from app.classroom.messages import Login
from interlocking.wording import Text

PATIENCE = 5  # seconds, for any one answer from the server
BETWEEN_TRIES = 0.5
NETWORK_ERRORS = (OSError, TimeoutError, nats.errors.Error)
_OTHER_NAME = (62, 64)  # OpenSSL's codes for a host name, and an IP address, that does not match

# It warns of each TLS connection that drops. A link says that in the user's own words.
logging.getLogger("asyncio").setLevel(logging.ERROR)


class LinkError(Exception):
    """The server cannot be used."""

    def __init__(self, cause: Text) -> None:
        super().__init__(cause.template)
        self.cause = cause


class NoAnswerError(LinkError):
    """Nobody answers there, as yet."""

    def __init__(self, address: Address) -> None:
        words = Text(
            "no class answers at {address}: it is not open, or a firewall is in the way",
            address=address,
        )
        super().__init__(words)


class NotAdmittedError(LinkError):
    """The server answers, and refuses the login."""

    def __init__(self, address: Address) -> None:
        words = Text("the server at {address} does not let this sitting in", address=address)
        super().__init__(words)


async def certificate_at(address: Address) -> bytes:
    """Whoever's it is. Nothing is sent but the TLS handshake. Raises NoAnswerError."""
    unchecked = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    unchecked.check_hostname, unchecked.verify_mode = False, ssl.CERT_NONE
    try:
        async with asyncio.timeout(PATIENCE):
            reader, writer = await asyncio.open_connection(*address)
            try:
                if b'"tls_required":true' not in await reader.readuntil(b"\n"):
                    return b""
                await writer.start_tls(unchecked)
                return bytes(writer.get_extra_info("ssl_object").getpeercert(binary_form=True))
            finally:
                writer.transport.abort()
    except (OSError, EOFError, ValueError, asyncio.LimitOverrunError):
        raise NoAnswerError(address) from None


async def _tls_for(kind: ServerKind, address: Address, secret: str) -> ssl.SSLContext | None:
    if kind != "own":
        return ssl.create_default_context() if kind == "tls" else None
    if not vouches_for(certificate := await certificate_at(address), secret):
        raise LinkError(Text("this ticket is not for the class at {address}", address=address))
    return trusting_only(certificate)


async def connect(
    kind: ServerKind, address: Address, secret: str, given: tuple[str, str] | None = None
) -> Client:
    """From then on the client connects again by itself. Raises LinkError."""
    login, tls = Login(secret), await _tls_for(kind, address, secret)
    logins: list[tuple[str, str] | None] = [given or (login.user, login.password)]
    if kind != "own" and not given:
        logins.append(None)  # a school's server may admit guests instead
    for attempt in logins:
        if client := await _log_in(address, tls, attempt, login.inbox):
            return client
    raise NotAdmittedError(address)


async def _log_in(
    address: Address, tls: ssl.SSLContext | None, login: tuple[str, str] | None, inbox: str
) -> Client | None:
    async def ignore(_: Exception) -> None:
        """Whoever uses the client sees whether it is connected."""

    client, (user, password) = Client(), login or (None, None)
    try:
        await client.connect(
            f"{'tls' if tls else 'nats'}://{address}",
            tls=tls,
            user=user,
            password=password,
            inbox_prefix=inbox,
            error_cb=ignore,
            allow_reconnect=False,  # so that a first failure is told
            max_reconnect_attempts=1,
            connect_timeout=PATIENCE,
            reconnect_time_wait=1,
            ping_interval=PATIENCE,
        )
    except NETWORK_ERRORS as error:
        with suppress(*NETWORK_ERRORS):
            await asyncio.wait_for(client.close(), BETWEEN_TRIES)
        if isinstance(error, nats.errors.SecureConnWantedError):
            cause = Text("the server at {address} does not use TLS", address=address)
            raise LinkError(cause) from None
        if isinstance(error, ssl.SSLCertVerificationError) and error.verify_code in _OTHER_NAME:
            cause = Text(
                "the certificate of the server at {address} is for another name", address=address
            )
            raise LinkError(cause) from None
        if isinstance(error, ssl.SSLCertVerificationError):
            cause = Text(
                "the server at {address} has no certificate that this computer trusts",
                address=address,
            )
            raise LinkError(cause) from None
        if "authorization" in str(error).lower():
            return None
        raise NoAnswerError(address) from None
    client.options.update(allow_reconnect=True, max_reconnect_attempts=-1)
    return client


class Link:
    """`changed` is called from the link's thread, whenever there is something new to look at."""

    def __init__(self, changed: Callable[[], object]) -> None:
        self._changed = changed
        self.trouble: LinkError | None = None  # why it has not connected, if it has tried
        self._client: Client | None = None
        self._loop = asyncio.SelectorEventLoop()  # Windows' usual kind takes over signals
        self._stopping = asyncio.Event()
        self._thread = Thread(target=self._run, name="classroom link", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self, wait: float = PATIENCE) -> None:
        self._soon(self._stopping.set)
        self._thread.join(wait)

    @property
    def is_connected(self) -> bool:
        return self._client is not None and self._client.is_connected

    def _soon(self, action: Callable[[], object]) -> None:
        """From any thread."""
        with suppress(RuntimeError):  # it has stopped
            self._loop.call_soon_threadsafe(action)

    def _run(self) -> None:
        try:
            with asyncio.Runner(loop_factory=lambda: self._loop) as runner:
                runner.run(self._until_stopped())
        finally:
            self._put_away()

    async def _until_stopped(self) -> None:
        tasks = [asyncio.create_task(self._keep_up()), asyncio.create_task(self._stopping.wait())]
        done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
        while not tasks[0].done():  # the client may swallow a cancellation
            tasks[0].cancel()
            await asyncio.wait(tasks[:1], timeout=0.1)
        await self._hang_up()
        for task in done:
            task.result()

    async def _keep_up(self) -> None:
        while True:
            try:
                self._client = await self._connect()
                self.trouble = None
                with suppress(*NETWORK_ERRORS):
                    await self._serve(self._client)
            except LinkError as error:
                self.trouble = error
                self._changed()
            await self._hang_up()
            await asyncio.sleep(BETWEEN_TRIES)

    async def _hang_up(self) -> None:
        if self._client:
            with suppress(*NETWORK_ERRORS):
                await asyncio.wait_for(self._client.close(), 1)
        self._client = None

    async def _connect(self) -> Client:
        raise NotImplementedError

    async def _serve(self, client: Client) -> None:
        """Until the client has closed."""
        raise NotImplementedError

    def _put_away(self) -> None:
        """The last thing that the link's thread does."""
