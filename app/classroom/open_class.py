"""An open class: its folder's lock, its server, its link and its room."""

import json
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from app.classroom.address import Address, Venue, own_hosts, read_address
from app.classroom.class_link import ClassLink
from app.classroom.room import Room
from app.classroom.server import Server
from app.classroom.server_config import SCHOOL_FILE, for_a_school
from app.classroom.sitting import Sitting, cannot_write, make_folder, working_folder, write_private
from app.classroom.ticket import Ticket
from app.training.paper_mark import TICKET_SUFFIX
from interlocking.inputs import refusal
from interlocking.wording import Text

SLICE = 0.015  # seconds of work between two looks at what has arrived


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """The system lets go of it when Banco ends, however that comes. Raises InputError."""
    lock = FileLock(working_folder(folder) / "lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise refusal(folder, Text("this class is open already, in another Banco")) from None
    except OSError as error:
        raise cannot_write(folder, error) from None
    try:
        yield
    finally:
        lock.release()


def last_address(folder: Path) -> Address | None:
    """Where the tickets already handed out lead."""
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
        first = json.loads((folder / "tickets.json").read_bytes())[0]["ticket"]
        return read_address(first.rpartition("/")[0])
    return None


class OpenClass:
    """Its owner calls `work` when `wake` has been called, and for as long as the room is busy."""

    def __init__(
        self, sitting: Sitting, folder: Path, venue: Venue, wake: Callable[[], object]
    ) -> None:
        """Raises InputError."""
        self._sitting, self._folder, self._venue = sitting, folder, venue
        self._server = None
        with ExitStack() as undo:
            undo.enter_context(locked(folder))
            if venue.kind == "own":
                port = venue.address.port or (last_address(folder) or venue.address).port
                self._server = Server(sitting, folder, venue.address._replace(port=port))
            else:
                write_private(folder / SCHOOL_FILE, for_a_school(sitting))
            self.link = ClassLink(sitting, venue, self._server, wake)
            self.room = Room(sitting, folder, self.link.tell)
            undo.callback(self.room.close)
            self.link.start()
            undo.callback(self.link.stop)
            self._undo = undo.pop_all()

    @property
    def address(self) -> Address:
        """The one that pupils use. It is known once the link has opened."""
        address = self._server.address if self._server else self._venue.address
        if not address.is_everywhere:
            return address
        hosts, last = own_hosts(), last_address(self._folder)
        return address._replace(host=last.host if last and last.host in hosts else hosts[0])

    def tickets(self) -> dict[int, Ticket]:
        kind, address = self._venue.kind, self.address
        return {it.number: Ticket(kind, address, it.secret) for it in self._sitting.seats}

    def write_tickets(self) -> None:
        """A file for each, and last the list of them all. Raises InputError."""
        tickets, folder = self.tickets(), make_folder(self._folder / "tickets", 0o700)
        try:
            for number, it in tickets.items():
                (folder / f"{number:02}{TICKET_SUFFIX}").write_text(f"{it}\n", "utf-8")
        except OSError as error:
            raise cannot_write(folder, error) from None
        listed = [{"seat": number, "ticket": str(it)} for number, it in tickets.items()]
        write_private(self._folder / "tickets.json", json.dumps(listed, indent=1).encode())

    def work(self) -> None:
        self.room.take(self.link.arrivals)
        self.room.work(SLICE)

    def close(self) -> None:
        self._undo.close()
