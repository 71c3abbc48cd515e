"""Takes up a shift that was broken off, if no other Banco is working it."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from app.training.catalogue import require_drawing
from app.training.records.record import Record
from app.training.shift import Shift
from app.training.work import Work
from app.windows.common import dialogs
from app.windows.common.record_lock import holder_of, override_lock
from interlocking.inputs import refusal
from interlocking.wording import Text, tr


def is_free(record: Record, parent: Callable[[], QWidget], retry: Callable[[], object]) -> bool:
    """If another computer has it, the user is asked whether to take it. Raises InputError."""
    if (holder := holder_of(record.path)) is None:
        return True
    if holder.is_here:
        raise refusal(record.path, Text("this shift is being worked in another window"))

    def take_over() -> None:
        override_lock(record.path)
        retry()

    words = tr(
        "The computer {computer} has this shift open, or was switched off while it had. "
        "Resume it here only if nobody is working it there.",
        computer=holder.computer,
    )
    dialogs.ask(parent(), tr("This shift is locked"), words, {}, tr("Resume it here"), take_over)
    return False


def resuming(record: Record) -> Work[Shift]:
    shift = yield from record.replaying()
    require_drawing(shift.scenario, str(record.path))
    if not (shift.permissions.pause or shift.is_over):
        shift.helps.add("interrupted")
    return shift
