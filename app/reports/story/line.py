"""One line of a story."""

from typing import NamedTuple

from interlocking.terms import Fault


class Line(NamedTuple):
    """A sentence, the moment of the shift that it tells of, and any fault to be seen then."""

    t: int | None
    words: str
    fault: Fault | None = None
