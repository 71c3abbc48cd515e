"""All that the instructor has accepted for one seat, in order. A sitting resumes from it."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from app.classroom.messages import Line, Order, as_json
from app.classroom.paper import Model
from app.classroom.sitting import working_folder


class Seating(Model):
    """A computer has taken the seat."""

    turn: str
    name: str
    record: str  # the name of its file


class Logged(Model):
    """One entry, which has one of these."""

    seating: Seating | None = None
    line: Line | None = None
    order: Order | None = None
    is_spent: bool = False


class SeatLog:
    """It is not synced: what a power cut takes from its end is still in the stream."""

    def __init__(self, folder: Path, seat: int) -> None:
        """`folder` is the sitting's."""
        self._path = working_folder(folder) / f"seat-{seat}.jsonl"

    def add(self, entry: Logged) -> None:
        """Raises OSError."""
        with self._path.open("ab") as file:  # each begins its line, in case the last was torn
            file.write(b"\n" + as_json(entry))

    def read(self) -> Iterator[Logged]:
        with suppress(OSError):
            for row in self._path.read_bytes().split(b"\n"):
                with suppress(ValueError):
                    yield Logged.model_validate_json(row)
