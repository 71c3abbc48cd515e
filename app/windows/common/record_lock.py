"""The lock file that keeps two copies of Banco from working one shift."""

import os
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QSysInfo


class Holder(NamedTuple):
    """Who has a record's lock."""

    computer: str
    is_here: bool  # a copy of Banco that is running on this computer


def lock_on(record: Path) -> QLockFile:
    lock = QLockFile(f"{record}.lock")
    lock.setStaleLockTime(0)  # it holds for as long as its process lives
    return lock


def holder_of(record: Path) -> Holder | None:
    """Whether a process on another computer still lives cannot be told from here."""
    path, lock = Path(f"{record}.lock"), lock_on(record)
    if not path.exists() or lock.tryLock(0) or lock.error() != QLockFile.LockError.LockFailedError:
        return None
    try:  # Qt writes the process, the program and the computer, a line each
        computer = "".join(path.read_text("utf-8", errors="replace").split("\n")[2:3])[:80]
    except OSError:
        computer = ""
    names_of_this = (QSysInfo.machineHostName(), os.environ.get("COMPUTERNAME"))  # Windows has two
    return Holder(computer or "?", is_here=computer in names_of_this)


def override_lock(record: Path) -> None:
    with suppress(OSError):  # the shift goes on in a new file in any case
        Path(f"{record}.lock").unlink()
