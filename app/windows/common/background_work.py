"""Long work that a window does in slices, behind a dialog or while it goes on being used."""

import time
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from app.training.bouts import Made, Work
from app.windows.common import dialogs
from app.windows.common.work_dialog import SLICE, WorkDialog
from interlocking.wording import tr
from widgets import controls


class BackgroundWork(QProgressBar):
    """A thin bar, seen only while there is work. New work takes the place of the old."""

    def __init__(self, name: str) -> None:
        super().__init__(textVisible=False)
        self.setAccessibleName(name)
        self.setFixedHeight(6)
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)
        self.hide()
        self._job: tuple[Work[Any], Callable[[Any], object]] | None = None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._go_on)

    @property
    def is_busy(self) -> bool:
        return self._job is not None

    def start(self, work: Work[Made], then: Callable[[Made], object]) -> None:
        self._job = (work, then)
        self._timer.start()

    def cancel(self) -> None:
        self._job = None
        self._timer.stop()
        self.hide()

    def _go_on(self) -> None:
        assert self._job
        (work, then), until = self._job, time.monotonic() + SLICE
        try:
            share = next(work)
            while time.monotonic() < until:
                share = next(work)
        except StopIteration as done:
            self.cancel()
            then(done.value)
        except Exception:
            self.cancel()  # or the dead work would seem to have ended, with nothing made
            raise
        else:
            self.setValue(round(100 * share))
            self.show()


def wait_for(
    parent: QWidget, title: str, work: Work[Made], then: Callable[[Made], object]
) -> dialogs.Dialog:
    """Shows how far the work has got, and lets it be cancelled."""

    def done(made: Made) -> None:
        dialog.accept()
        then(made)

    dialog = WorkDialog(parent, title, work, done)
    dialog.fill(controls.label(title, "title"), dialog.progress)
    controls.rename(dialog.close_button, tr("Cancel"))
    dialog.fit(60)
    dialog.open()
    return dialog
