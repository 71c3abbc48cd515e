"""A pupil's own lines on his own disk, so that they outlive a crash. It holds no paper."""

import base64
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from app.classroom.messages import Lines, as_json
from app.classroom.sealing import Seal, derive
from app.training.records.folder import records_folder


class Spool:
    """If the disk refuses, the shift goes on without it."""

    def __init__(self, secret: str) -> None:
        self._seal = Seal(secret, "spool")
        name = derive(secret, "spool name").hex()[:32]
        self.path: Path = records_folder().parent / "seats" / name

    def add(self, lines: Lines) -> bool:
        """False if it could not be written."""
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with self.path.open("ab") as file:  # each begins its line, in case the last was torn
                file.write(b"\n" + base64.b64encode(self._seal.close(as_json(lines))))
        except OSError:
            return False
        return True

    def sync(self) -> None:
        """Make it outlive a power cut."""
        with suppress(OSError), self.path.open("r+b") as file:
            os.fsync(file.fileno())

    def read(self) -> Iterator[Lines]:
        with suppress(OSError):
            for row in self.path.read_bytes().split():
                with suppress(ValueError):
                    yield Lines.model_validate_json(self._seal.open(base64.b64decode(row)))

    def discard(self) -> None:
        with suppress(OSError):
            self.path.unlink()
