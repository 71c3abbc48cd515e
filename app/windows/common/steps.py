"""Leads up to a new window a step at a time, while the old one goes on answering."""

import importlib
from collections.abc import Callable

from PySide6.QtCore import QObject, QThread, QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from app.training.work import Made, Work, to_the_end
from app.windows.common import dialogs
from app.windows.common.work_dialog import Slices
from interlocking.inputs import InputError
from interlocking.wording import tr
from widgets import controls

BAR_AFTER = 100  # milliseconds, so that short work shows no dialog


def importing(*modules: str) -> Work[None]:
    """Each is a step. Name the parts of a slow module before it."""
    for module in modules:
        yield 0
        importlib.import_module(module)
    yield 0


def in_a_step(make: Callable[[], Made]) -> Work[Made]:
    yield 0
    return make()


class Steps(QObject):
    """New work takes the place of the old. A file that the work refuses is told of."""

    def __init__(self, window: Callable[[], QWidget | None]) -> None:
        super().__init__()
        self._window = window
        self._slices = Slices(self)
        self._slices.advanced.connect(self._show_progress)
        self._slices.failed.connect(self.stop)
        self._bar: tuple[dialogs.Dialog, QProgressBar] | None = None
        self._words = ""
        self._cancelled: Callable[[], object] | None = None
        self._delay = QTimer(self, singleShot=True, interval=BAR_AFTER)
        self._delay.timeout.connect(self.show_bar)

    @property
    def is_busy(self) -> bool:
        return self._slices.is_busy

    def take(
        self,
        work: Work[Made],
        then: Callable[[Made], object],
        words: str = "",
        cancelled: Callable[[], object] | None = None,
    ) -> None:
        """With `words` it may be long, and has a bar and Cancel.

        Before the event loop runs there is no window to hold, and it is all done at once.
        """
        self.stop()
        if QThread.currentThread().loopLevel() == 0:
            then(to_the_end(work))
            return
        self._words, self._cancelled = words, cancelled
        self._slices.start(self._guarded(work, then), self._end)
        if words:
            self._delay.start()

    def _guarded(
        self, work: Work[Made], then: Callable[[Made], object]
    ) -> Work[Callable[[], object]]:
        try:
            made = yield from work
        except InputError as error:
            reason = str(error)
            return lambda: dialogs.tell(self._window(), tr("This file cannot be opened"), reason)
        return lambda: then(made)

    def _end(self, go_on: Callable[[], object]) -> None:
        self.stop()
        go_on()

    def show_bar(self) -> None:
        """Until the work ends, the window beneath takes no clicks or keys."""
        if self._bar or not self.is_busy:
            return
        dialog, progress = self._bar = dialogs.Dialog(self._window(), "Banco"), QProgressBar()
        progress.setAccessibleName(tr("Work done so far"))
        dialog.fill(controls.label(self._words, wrap=True), progress)
        controls.rename(dialog.close_button, tr("Cancel"))
        dialog.close_button.setAutoDefault(False)  # a second Enter must not cancel
        dialog.close_button.setDefault(False)
        dialog.rejected.connect(self._cancel)
        dialog.fit(60)
        dialog.open()

    def _show_progress(self, percent: int) -> None:
        if self._bar:
            self._bar[1].setValue(max(percent, self._bar[1].value()))

    def _cancel(self) -> None:
        self._bar = None
        self.stop()
        if self._cancelled:
            self._cancelled()

    def stop(self) -> None:
        self._slices.stop()
        self._delay.stop()
        bar, self._bar = self._bar, None
        if bar:
            bar[0].accept()


def take_for(owner: QWidget, work: Work[Made], then: Callable[[Made], object]) -> None:
    """Short work, which takes the place of no other. It is given up if its owner is deleted."""

    def end(made: Made) -> None:
        steps.deleteLater()
        then(made)

    steps = Steps(owner.window)
    steps.setParent(owner)
    steps.take(work, end)
