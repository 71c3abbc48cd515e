"""Writes a file whole, or not at all."""

import os
import tempfile
from pathlib import Path

from interlocking.files.problems import refusal
from interlocking.wording import Text


def write_whole(path: Path, data: bytes) -> None:
    """Raises InputError if the place cannot be written."""
    try:
        if path.exists() and not path.is_file():  # such as /dev/stdout, which must not be replaced
            path.write_bytes(data)
            return
        path = path.resolve()  # a link stays a link
        handle, name = tempfile.mkstemp(dir=path.parent, prefix=".banco-")
        try:
            with os.fdopen(handle, "wb") as file:
                file.write(data)
                os.fsync(file.fileno())
            Path(name).chmod(path.stat().st_mode if path.exists() else 0o644)
            Path(name).replace(path)
        finally:
            Path(name).unlink(missing_ok=True)
    except OSError as error:
        cause = Text("the file cannot be written: {reason}", reason=error.strerror)
        raise refusal(path, cause) from None
