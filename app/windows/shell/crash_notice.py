"""Tells the user of an error of Banco's own."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from app.windows.common import dialogs
from app.windows.shell.running_shift import RunningShift
from interlocking.wording import tr


class CrashRelay(QObject):
    """Carries word of an error from any thread to the one that may open a dialog."""

    crashed = Signal(str)

    def __init__(self, parent: QObject, tell: Callable[[str], None]) -> None:
        super().__init__(parent)
        self._tell = tell
        self.crashed.connect(self._pass_on)

    def _pass_on(self, words: str) -> None:
        self._tell(words)


class CrashNotice:
    """One message at a time, since an error in drawing comes again with every frame."""

    def __init__(self) -> None:
        self._dialog: dialogs.Dialog | None = None

    def tell(self, words: str, parent: QWidget | None, running: RunningShift | None) -> None:
        if self._dialog:
            return
        if running:
            running.halt()
            words += "\n\n" + tr(
                "The clock has been stopped, and the record is safe. Press 1× to go on, or resume "
                "the shift from the start screen."
            )
        self._dialog = dialogs.tell(parent, tr("Something went wrong"), words)
        self._dialog.destroyed.connect(self._forget)

    def _forget(self) -> None:
        self._dialog = None
