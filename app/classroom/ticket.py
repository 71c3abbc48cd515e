"""A ticket: where the class is, and the secret of one seat."""

import hashlib
import re
import secrets
import unicodedata
from pathlib import Path
from typing import NamedTuple, get_args

from app.classroom.address import USUAL_PORT, Address, ServerKind, read_address
from interlocking.inputs import BadValueError, read_text
from interlocking.wording import Text

# Crockford's base 32 has no letter that can be taken for another.
ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_LOOK_ALIKES = str.maketrans("OIL", "011")
SECRET_LENGTH = 16  # 80 bits
CHECK_LENGTH = 3
GROUP = 5
_KINDS: dict[str, ServerKind] = dict(zip("BTN", get_args(ServerKind), strict=True))


class Ticket(NamedTuple):
    """Written as 192.168.1.20/B7K2M-9QXW4-HT3RD-8ZN5C."""

    kind: ServerKind
    address: Address
    secret: str

    def __str__(self) -> str:
        kind = next(letter for letter, it in _KINDS.items() if it == self.kind)
        code = kind + self.secret + self._check()
        groups = (code[at : at + GROUP] for at in range(0, len(code), GROUP))
        return f"{str(self.address).removesuffix(f':{USUAL_PORT}')}/{'-'.join(groups)}"

    def _check(self) -> str:
        """It covers the address too, so that a slip of the finger never calls another computer."""
        digest = hashlib.sha256(f"{self.kind} {self.address} {self.secret}".encode()).digest()
        return "".join(ALPHABET[it % len(ALPHABET)] for it in digest[:CHECK_LENGTH])


def new_secret() -> str:
    return "".join(secrets.choice(ALPHABET) for _ in range(SECRET_LENGTH))


def read_ticket(text: str) -> Ticket:
    """Case, spaces and dashes do not matter. Raises BadValueError."""
    place, _, code = "".join(unicodedata.normalize("NFKC", text).split()).rpartition("/")
    code = re.sub(r"[\W_]", "", code).upper().translate(_LOOK_ALIKES)
    if not place or len(code) != 1 + SECRET_LENGTH + CHECK_LENGTH:
        raise BadValueError(
            Text("a ticket is an address, a slash, and four groups of five letters or figures")
        )
    mistyped = BadValueError(Text("this ticket is mistyped: check each letter and figure"))
    if code[0] not in _KINDS or not code.isascii():
        raise mistyped
    ticket = Ticket(_KINDS[code[0]], read_address(place.lstrip("\"'")), code[1:-CHECK_LENGTH])
    if ticket._check() != code[-CHECK_LENGTH:]:
        raise mistyped
    return ticket


def text_of_ticket_file(path: Path) -> str:
    """Raises InputError."""
    return read_text(path).strip()
