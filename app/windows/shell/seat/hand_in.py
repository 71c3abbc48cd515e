"""Hand in, where there is no network: the record is saved in a folder that the pupil chooses."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMainWindow, QWidget

from app.windows.common import dialogs
from app.windows.common.preferences import Preferences
from interlocking.inputs import InputError, is_folder
from interlocking.wording import tr
from widgets import controls


def ask_where_to_hand_in(
    parent: QWidget,
    preferences: Preferences,
    write: Callable[[Path], Path],
    then: Callable[[Path], object],
) -> None:
    def hand_in(folder: str) -> None:
        try:
            path = write(Path(folder))
        except InputError as error:
            dialogs.tell(parent, tr("The record was not handed in"), str(error))
            return
        preferences.put("hand_in_folder", folder)
        then(path)

    last = Path(preferences.get("hand_in_folder") or Path.home())
    dialogs.choose_folder(parent, last if is_folder(last) else Path.home(), hand_in)


def offer_to_hand_in(window: QMainWindow, record: Path, preferences: Preferences) -> None:
    """In a strip above the debrief of an exam."""

    def write(folder: Path) -> Path:
        from app.classroom.handing_in import hand_in

        return hand_in(record, folder)

    def say_where(path: Path) -> None:
        words.show_words(tr("Handed in as {file}", file=path))

    words = controls.ElidedLabel(tr("Hand in saves a copy of this record, for your instructor."))
    ask = partial(ask_where_to_hand_in, window, preferences, write, say_where)
    row = controls.row(controls.button(tr("Hand in…"), ask, style="primary"), words)
    row.setContentsMargins(10, 4, 10, 0)
    row.setStretch(1, 1)
    window.setMenuWidget(controls.holder(row))
