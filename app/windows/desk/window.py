"""The instructor's desk at the trainee's own computer: a second window beside the cabin."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSlider

from app.authoring.draft import Draft
from app.training.saving import as_scenario
from app.training.shift import Shift
from app.training.times import clock_face
from app.windows.cabin.pace import Pace
from app.windows.common import dialogs
from app.windows.common.preferences import Preferences
from app.windows.desk.view import DeskView, ask_for_message
from interlocking.parameters import SECOND
from interlocking.terms import SendMessage, one_line
from interlocking.wording import tr
from widgets import controls


class Desk(DeskView):
    """It can also pause the shift, rewind it, and save it as a scenario."""

    rewind = Signal(int)
    load = Signal(str)

    def __init__(self, shift: Shift, pace: Pace, preferences: Preferences) -> None:
        super().__init__(shift, pace, preferences)
        self.setWindowTitle(tr("Instructor's desk") + " – Banco")
        self.pause = controls.button(tr("Pause"), lambda: pace.set_pace(paused=not pace.paused))
        self.pause.setCheckable(True)
        self.moment = QSlider(Qt.Orientation.Horizontal)
        self.moment.setAccessibleName(tr("Moment to rewind to"))
        self.moment.valueChanged.connect(self._label_rewind)
        self.go_back = controls.button("", lambda: self.rewind.emit(self.moment.value() * SECOND))
        deeds = (
            controls.button(tr("Send a message…"), self._ask_for_message),
            controls.button(
                tr("Load a scenario…"), lambda: dialogs.choose_file(self, "*.toml", self.load.emit)
            ),
            controls.button(
                tr("Save as a scenario…"),
                lambda: dialogs.choose_place(
                    self, dialogs.suggested_path(tr("New scenario"), "toml"), self.save_scenario
                ),
            ),
        )
        self.top.addLayout(controls.row(self.clock, self.pause, self.moment, self.go_back, *deeds))
        self._label_rewind()
        self.begin()

    def save_scenario(self, path: Path) -> None:
        draft = Draft(as_scenario(self._shift), Path.cwd())
        for code, title in draft.words("title").items():
            if title:  # or the start screen would list two of one name
                draft.set_words("title", code, f"{title} ({path.stem})")
        draft.save(path)

    def refresh(self) -> None:
        super().refresh()
        self.pause.setChecked(self._pace.paused)
        self.moment.setMaximum(self._shift.now // SECOND)

    def _label_rewind(self) -> None:
        words = tr(
            "Rewind to {time}",
            time=clock_face(self._shift.scenario.start + self.moment.value() * SECOND),
        )
        controls.rename(self.go_back, words)

    def _ask_for_message(self) -> None:
        ask_for_message(self, tr("Send a message"), lambda it: self.do(SendMessage(one_line(it))))
