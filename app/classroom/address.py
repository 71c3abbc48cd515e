"""Where a class is held."""

import ipaddress
import re
from typing import Literal, NamedTuple
from urllib.parse import unquote

from interlocking.inputs import BadValueError
from interlocking.wording import Text

USUAL_PORT = 4222
LOOPBACK = "127.0.0.1"
# Banco's own server; or a school's, with TLS or without.
ServerKind = Literal["own", "tls", "nats"]


class Address(NamedTuple):
    """A computer and a port."""

    host: str
    port: int = USUAL_PORT

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"

    @property
    def is_everywhere(self) -> bool:
        """To listen here is to listen at every address that the computer has."""
        return self.host in ("0.0.0.0", "::")


class Venue(NamedTuple):
    """The server of a class. Banco starts its own, and only connects to a school's."""

    kind: ServerKind
    address: Address
    login: tuple[str, str] | None = None  # the instructor's, if the school has given him one


def read_address(text: str) -> Address:
    """HOST or HOST:PORT. Raises BadValueError."""
    host = r"((?:[a-z0-9_-]{1,63}\.){0,9}[a-z0-9_-]{1,63})|\[([0-9a-f:]{2,39})\]"
    parts = re.fullmatch(rf"(?:{host})(?::([0-9]{{1,5}}))?", text.strip().lower())
    if not parts or int(parts[3] or 0) > 65_535:
        cause = Text('"{value}" is not an address: write it as 192.168.1.20:4222', value=text[:60])
        raise BadValueError(cause)
    return Address(parts[1] or parts[2], int(parts[3] or USUAL_PORT))


def read_school_server(text: str) -> Venue:
    """[tls:// or nats://][USER:PASSWORD@]HOST[:PORT]. Raises BadValueError."""
    # Not urlsplit, which ends a password at the first / ? or #.
    url = re.fullmatch(r"(?:(\w+)://)?(?:(.*)@)?([^/?#]*).*", text.strip(), re.DOTALL)
    scheme = url[1].lower() if url and url[1] else "tls"
    if not url or scheme not in ("tls", "nats"):
        raise BadValueError(Text("write the school’s server as tls://nats.school.example:4222"))
    user, _, password = (url[2] or "").partition(":")
    login = (unquote(user), unquote(password)) if user else None
    return Venue("tls" if scheme == "tls" else "nats", read_address(url[3]), login)


def own_hosts() -> list[str]:
    """This computer's addresses, the likeliest first. The system is asked, and nothing is sent."""
    import ifaddr

    found = (it.ip for adapter in ifaddr.get_adapters() for it in adapter.ips)
    hosts = [ipaddress.ip_address(it) for it in found if isinstance(it, str)]
    hosts.sort(key=lambda it: (it.is_loopback, it.is_link_local, it.packed[0] == 172))
    return list(dict.fromkeys([*map(str, hosts), LOOPBACK]))
