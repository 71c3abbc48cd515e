"""Long work of the classroom's, behind a bar and a Cancel button."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from app.training.work import Made, Work
from app.windows.common import dialogs
from app.windows.common.work_dialog import WorkDialog
from interlocking.inputs import BadValueError, InputError
from interlocking.wording import sentence, tr
from widgets import controls


def work_behind_a_bar(
    parent: QWidget, words: str, work: Work[Made], then: Callable[[Made], object]
) -> None:
    """If the work refuses, its reason is shown and `then` is not called."""

    def guarded() -> Work[Callable[[], object]]:
        try:
            made = yield from work
        except (InputError, BadValueError) as error:
            reason = sentence(error.cause) if isinstance(error, BadValueError) else str(error)
            return lambda: dialogs.tell(parent, tr("That cannot be done"), reason)
        return lambda: then(made)

    def end(go_on: Callable[[], object]) -> None:
        dialog.accept()
        go_on()

    dialog = WorkDialog(parent, "Banco", guarded(), end)
    dialog.fill(controls.label(words, wrap=True), dialog.progress)
    controls.rename(dialog.close_button, tr("Cancel"))
    dialog.fit(70)
    dialog.open()
