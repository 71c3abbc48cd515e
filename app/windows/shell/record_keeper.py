"""Keeps the record of the shift in the window, and keeps other copies of Banco away from it."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, QTimer

from app.training.records.record import Record
from app.training.records.recorder import Recorder
from app.training.records.timeline import Timeline
from app.training.referee.result import Result
from app.windows.common.record_lock import lock_on
from app.windows.shell.realtime_clock import RealtimeClock
from interlocking.wording import Text

SYNC_AFTER = 500  # milliseconds, so that a run of commands waits for the disk once


class RecordKeeper(QObject):
    """Holds a record's lock, and has the disk synced soon after each command."""

    def __init__(
        self, realtime: RealtimeClock, source: Record | str, complain: Callable[[Text], None]
    ) -> None:
        """`source` is a record to go on with, or the name for a new one."""
        super().__init__()
        self._recorder = recorder = Recorder(realtime.shift, None, complain)
        recorder.begin(source) if isinstance(source, str) else recorder.resume(source)
        self._lock = lock_on(recorder.path) if recorder.path else None
        if self._lock:
            self._lock.tryLock(0)
        self._timer = QTimer(self, singleShot=True, interval=SYNC_AFTER)
        self._timer.timeout.connect(recorder.start_sync)
        realtime.answered.connect(self._sync_soon)
        realtime.ticked.connect(recorder.note_time)

    @property
    def path(self) -> Path | None:
        return self._recorder.path

    def _sync_soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def secure(self) -> None:
        self._recorder.note_time(force=True)
        self._recorder.sync()

    def stop_time(self) -> None:
        self._recorder.stop_time()

    def finish(self, result: Result, timeline: Timeline) -> None:
        self._recorder.finish(result, timeline)

    def discard(self) -> None:
        self.set_aside()
        if self._recorder.path:
            with suppress(OSError):
                self._recorder.path.unlink()

    def set_aside(self) -> None:
        self._recorder.set_aside()
        if self._lock:
            self._lock.unlock()
