"""Two pages off the path: any station or scenario, and the records."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from app.training.progress import path
from app.windows.common.preferences import Preferences
from app.windows.start import shelves, unfinished
from app.windows.start.browser import Browser
from app.windows.start.pupil import Pupil
from interlocking.wording import tr
from widgets import controls


class _OpeningPage(QWidget):
    """A title over a list, with one button that opens what is chosen."""

    chosen = Signal(str)  # an id or a path
    edit_wanted = Signal(str)  # the path of a half-drawn station

    def __init__(self, title: str, beside: QWidget) -> None:
        super().__init__()
        self.start = controls.button(tr("Take the shift"), self._open, style="go")
        self.browser = Browser(title, self.start)
        self.browser.activated.connect(self._open)
        self.browser.described.connect(self._name_button)
        heading = controls.row(controls.label(title, "page_title"), None, beside)
        layout = controls.column(heading, self.browser)
        layout.setSpacing(12)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def first_control(self) -> QWidget:
        return self.browser.tree

    def _open(self) -> None:
        if file := self.browser.preview.half_drawn:
            self.edit_wanted.emit(file)
        else:
            self.chosen.emit(self.browser.target)

    def _name_button(self) -> None:
        record = self.browser.preview.record
        go_on = tr("Open the debrief") if record and record.is_finished else tr("Resume")
        is_half_drawn = bool(self.browser.target and self.browser.preview.half_drawn)
        begin = str(unfinished.REMEDY) if is_half_drawn else tr("Take the shift")
        controls.rename(self.start, go_on if record else begin)
        self.start.setEnabled(self.browser.can_open or is_half_drawn)


class StationsPage(_OpeningPage):
    """Free practice at any station, every shipped scenario, and the user's own files."""

    def __init__(self, pupil: Pupil, preferences: Preferences) -> None:
        about = tr("Work any station freely, or take any shift.")
        super().__init__(tr("Stations"), controls.label(about, "faint"))
        self._pupil, self._preferences = pupil, preferences
        self.list_files(path.first_station())
        pupil.changed.connect(self.list_files)

    def list_files(self, chosen: str = "") -> None:
        rows = [
            *shelves.own_files(self._preferences.own_files()),
            *shelves.shipped_stations(tr("Free practice")),
            *shelves.shipped_scenarios(self._pupil.passes),
        ]
        self.browser.fill(rows, chosen)


class RecordsPage(_OpeningPage):
    """The pupil's unfinished shifts and debriefs; or those of everyone on this computer."""

    def __init__(self, pupil: Pupil) -> None:
        self.everyones = QCheckBox(tr("Show everyone’s"))
        super().__init__(tr("Your records"), self.everyones)
        self._pupil = pupil
        self._list()
        self.everyones.toggled.connect(self._list)
        pupil.changed.connect(self._list)

    def _list(self) -> None:
        everyones, shows_all = self._pupil.history.records(), self.everyones.isChecked()
        rows = [
            *shelves.records(everyones if shows_all else self._pupil.records, shows_all),
            *shelves.damaged_records(everyones),
        ]
        self.browser.fill(rows)
        self.start.setVisible(bool(rows))
        if not rows:
            words = tr("Every shift that you work is kept here, under the name that you give.")
            self.browser.preview.show_words(tr("No records yet"), words)
