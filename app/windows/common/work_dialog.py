"""A dialog that does a long piece of work in slices, with a bar that shows how far it has got."""

import time
from collections.abc import Callable
from typing import Any, Generic

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QProgressBar, QWidget

from app.training.work import Made, Work
from app.windows.common import dialogs
from app.windows.common.turns import in_its_turn
from interlocking.wording import tr

SLICE = 0.02  # seconds of work between two chances for the window to answer


class Slices(QObject):
    """Does a work between the turns of the event loop. New work takes the place of the old."""

    advanced = Signal(int)  # per cent
    failed = Signal()  # the error itself goes on its usual way

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._job: tuple[Work[Any], Callable[[Any], object]] | None = None

    @property
    def is_busy(self) -> bool:
        return self._job is not None

    def start(self, work: Work[Made], then: Callable[[Made], object]) -> None:
        self._job = (work, then)
        in_its_turn(self, self._go_on)

    def stop(self) -> None:
        self._job = None

    def _go_on(self) -> None:
        if not (job := self._job):
            return
        (work, then), until = job, time.monotonic() + SLICE
        try:
            share = next(work)
            while time.monotonic() < until and self._job is job:
                share = next(work)
        except StopIteration as done:
            made = done.value
        except Exception:
            self.stop()  # or the dead work would seem to have ended, with nothing made
            self.failed.emit()
            raise
        else:
            if self._job is job:
                in_its_turn(self, self._go_on)
                self.advanced.emit(round(100 * share))
            return
        self.stop()
        then(made)


class WorkDialog(dialogs.Dialog, Generic[Made]):
    """Closing it abandons the work. `then` is given what the work has made."""

    def __init__(
        self, parent: QWidget, title: str, work: Work[Made], then: Callable[[Made], object]
    ) -> None:
        super().__init__(parent, title)
        self.progress = QProgressBar()
        self.progress.setAccessibleName(tr("Work done so far"))
        # Kept to the last: they may be all that holds the parent, which must outlive the closing.
        self._job = (work, then)
        self._slices = Slices(self)
        self._slices.advanced.connect(self.progress.setValue)
        self.finished.connect(self._slices.stop)
        self._slices.start(work, then)
