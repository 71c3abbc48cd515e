"""Long work that a window does in slices, behind a dialog or while it goes on being used."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QProgressBar, QWidget

from app.training.work import Made, Work
from app.windows.common import dialogs
from app.windows.common.steps import Steps
from app.windows.common.work_dialog import Slices, WorkDialog
from interlocking.inputs import InputError, write_whole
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
        self._slices = Slices(self)
        self._slices.advanced.connect(self._show_progress)
        self._slices.failed.connect(self.hide)

    @property
    def is_busy(self) -> bool:
        return self._slices.is_busy

    def start(self, work: Work[Made], then: Callable[[Made], object]) -> None:
        def end(made: Made) -> None:
            self.hide()
            then(made)

        self._slices.start(work, end)

    def cancel(self) -> None:
        self._slices.stop()
        self.hide()

    def _show_progress(self, percent: int) -> None:
        self.setValue(percent)
        self.show()


def write_or_tell(parent: QWidget, path: Path, content: bytes) -> bool:
    try:
        write_whole(path, content)
    except InputError as error:
        dialogs.tell(parent, tr("The file was not saved"), str(error))
        return False
    return True


def save_long_file(
    parent: QWidget, suffix: str, writing: Callable[[], Work[bytes]], title: str
) -> None:
    """As `dialogs.save_file`, for a file that takes a while to make."""

    def save(path: Path) -> None:
        steps = Steps(parent.window)
        steps.setParent(parent)
        steps.take(writing(), lambda it: write_or_tell(parent, path, it), tr("Saving the file…"))

    dialogs.choose_place(parent, dialogs.suggested_path(title, suffix), save)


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
