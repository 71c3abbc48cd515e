"""Writes a file whole, or not at all."""

import os
from contextlib import suppress
from pathlib import Path

from interlocking.files.problems import refusal
from interlocking.files.system_errors import reason_for
from interlocking.wording import Text


def write_whole(path: Path, data: bytes) -> None:
    """Raises InputError if the place cannot be written."""
    try:
        if path.exists() and not path.is_file():  # such as /dev/stdout, which must not be replaced
            with suppress(BrokenPipeError):
                path.write_bytes(data)
        else:
            _replace(path := path.resolve(), data)  # a link stays a link
    except OSError as error:
        cause = Text("the file cannot be written: {reason}", reason=reason_for(error, path))
        raise refusal(path, cause) from None


def _replace(path: Path, data: bytes) -> None:
    # Not mkstemp, which on Windows tries names almost for ever in a folder that is not the user's.
    draft = path.with_name(f".banco-{os.urandom(6).hex()}")
    draft.touch(0o600, exist_ok=False)
    try:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.chmod(path.stat().st_mode if path.exists() else 0o644)
        draft.replace(path)
    except BaseException:
        with suppress(OSError):
            draft.chmod(0o600)  # Windows deletes no file that is read-only
        draft.unlink(missing_ok=True)
        raise
