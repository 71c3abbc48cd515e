"""Says why the system would not read or write a file."""

import errno
import os
import sys
from contextlib import suppress
from pathlib import Path

from interlocking.files.problems import InputError, refusal
from interlocking.wording import Text

_IN_USE = (32, 33)  # Windows' sharing violation and lock violation


def cannot_read(path: Path, error: OSError) -> InputError:
    if error.errno in (errno.ENOENT, errno.EINVAL):  # on Windows, a name with * or ? in it
        return refusal(path, Text("there is no such file"))
    return refusal(path, Text("the file cannot be read: {reason}", reason=reason_for(error, path)))


def reason_for(error: OSError, path: Path) -> Text | str | None:
    """The system says only "Permission denied" of a file that is open in another program."""
    is_denied = error.errno in (errno.EACCES, errno.EBUSY)
    with suppress(OSError):
        if getattr(error, "winerror", None) in _IN_USE or (is_denied and _is_held(path)):
            return Text("it is open in another program, such as Excel. Close it there, and retry")
    return error.strerror


def _is_held(path: Path) -> bool:
    if not path.is_file():
        return False
    if sys.platform == "win32":
        import _winapi

        try:  # ask to have it alone
            _winapi.CloseHandle(
                _winapi.CreateFile(
                    str(path), _winapi.GENERIC_READ, 0, 0, _winapi.OPEN_EXISTING, 0, 0
                )
            )
        except OSError as error:
            return error.winerror in _IN_USE
        return False
    # On a Windows computer's shared folder: the permissions allow what has been refused.
    return all(os.access(it, os.R_OK | os.W_OK) for it in (path, path.parent))
