"""The copy of a workshop's unsaved work, and the lock that shows its workshop to be alive."""

from pathlib import Path

from app.authoring import recovery
from app.authoring.recovery import Unsaved
from app.windows.common.record_lock import holder_of, lock_on


class UnsavedCopy:
    """It is there while the workshop has changes, and stays there only if Banco dies."""

    def __init__(self) -> None:
        self._copy = recovery.new_copy()
        self._lock = lock_on(self._copy)
        self._lock.tryLock(0)

    def keep(self, title: str, text: str, path: Path | None) -> None:
        """Raises InputError."""
        recovery.keep(Unsaved(self._copy, title, text, path))

    def throw_away(self) -> None:
        recovery.throw_away(self._copy)

    def close(self) -> None:
        self.throw_away()
        self._lock.unlock()


def left_by_a_crash() -> list[Unsaved]:
    return [it for it in recovery.all_unsaved() if holder_of(it.copy) is None]
