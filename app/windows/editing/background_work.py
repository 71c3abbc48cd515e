"""A bar that does one piece of work at a time, in slices, while its dialog goes on answering."""

import time
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QProgressBar

from app.training.work import Made, Work
from app.windows.common.work_dialog import SLICE
from interlocking.inputs import InputError
from interlocking.wording import tr


class BackgroundWork(QProgressBar):
    """It shows only while it works. New work takes the place of the old."""

    refused = Signal(InputError)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Progress"))
        self._job: tuple[Work[Any], Callable[[Any], object]] | None = None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self.go_on)
        self.hide()

    @property
    def is_busy(self) -> bool:
        return self._job is not None

    def start(
        self, title: str, work: Work[Made], then: Callable[[Made], object], delay: int = 0
    ) -> None:
        """It begins after `delay` milliseconds."""
        self.stop()
        self._job = work, then
        self.setFormat(f"{title} %p%")
        self.setValue(0)
        self.show()
        self._timer.start(delay)

    def stop(self) -> None:
        if self._job:
            self._job[0].close()  # and with it any file that it holds open
        self._job = None
        self._timer.stop()
        self.hide()

    def go_on(self) -> None:
        self._timer.setInterval(0)
        until, share = time.monotonic() + SLICE, 0.0
        while self._job and time.monotonic() < until:
            work, then = self._job
            try:
                share = next(work)
            except StopIteration as done:
                self.stop()
                then(done.value)
                share = 0
            except InputError as error:
                self.stop()
                self.refused.emit(error)
        self.setValue(round(100 * share))
