"""A dialog that does a long piece of work in slices, with a bar that shows how far it has got."""

import time
from collections.abc import Callable
from typing import Generic

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from app.training.bouts import Made, Work
from app.windows.common import dialogs
from interlocking.wording import tr

SLICE = 0.02  # seconds of work between two chances for the window to answer


class WorkDialog(dialogs.Dialog, Generic[Made]):
    """Closing it abandons the work. `then` is given what the work has made."""

    def __init__(
        self, parent: QWidget, title: str, work: Work[Made], then: Callable[[Made], object]
    ) -> None:
        super().__init__(parent, title)
        self._work, self._then = work, then
        self.progress = QProgressBar()
        self.progress.setAccessibleName(tr("Work done so far"))
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._go_on)
        self.finished.connect(self._timer.stop)
        self._timer.start()

    def _go_on(self) -> None:
        until = time.monotonic() + SLICE
        try:
            while time.monotonic() < until:
                self.progress.setValue(round(100 * next(self._work)))
        except StopIteration as done:
            self._timer.stop()
            self._then(done.value)
