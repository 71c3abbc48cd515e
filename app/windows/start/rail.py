"""The strip down the start screen's left side: its pages, the pupil's name, and the settings."""

from functools import partial
from typing import Literal

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtWidgets import QCompleter, QFrame, QLineEdit, QPushButton

from app.windows.common import dialogs
from app.windows.common.preferences import LANGUAGE_NAMES, Preferences
from app.windows.start import look
from app.windows.start.pupil import Pupil
from interlocking.wording import Text, language, tr
from widgets import controls

PageName = Literal["path", "practice", "stations", "records", "instructors"]
PAGE_NAMES: dict[PageName, Text] = {
    "path": Text("Your path"),
    "practice": Text("Practice"),
    "stations": Text("Stations"),
    "records": Text("Your records"),
    "instructors": Text("For instructors"),
}
WIDTH = 216  # at a scale of 1


class Rail(QFrame):
    """It asks for things, and opens none itself."""

    page_wanted = Signal(str)
    file_chosen = Signal(str)
    join_wanted = Signal()
    settings_wanted = Signal()
    language_chosen = Signal(str)

    def __init__(self, pupil: Pupil, preferences: Preferences) -> None:
        super().__init__()
        self.setObjectName("rail")
        self._pupil, self._preferences = pupil, preferences
        self.pages: dict[PageName, QPushButton] = {}
        for number, (name, words) in enumerate(PAGE_NAMES.items(), 1):
            wish = partial(self.page_wanted.emit, name)
            self.pages[name] = button = controls.button(str(words), wish, f"Ctrl+{number}", "page")
            button.setCheckable(True)
        self.join = controls.button(tr("Join a class…"), self.join_wanted.emit)
        self.open = controls.button(
            tr("Open a file…"),
            lambda: dialogs.choose_file(self, "*.toml *.banco *.banco-*", self.file_chosen.emit),
            "Ctrl+O",
        )
        self._reading = controls.label(tr("Reading your records…"), "faint")
        self._gauge = look.gauge(self._reading.text())
        about = tr("A trainer for the ACE lever frame of the Italian State Railways")
        layout = controls.column(
            controls.label("Banco", "banner"),
            controls.label(about, "faint", wrap=True),
            controls.label(),
            *self.pages.values(),
            None,
            self._reading,
            self._gauge,
            controls.label(tr("Trainee").upper(), "heading"),
            self._name_field(),
            self.join,
            self.open,
            controls.button(tr("Help"), self._open_help, "F1"),
            controls.button(tr("Sound and sight…"), self.settings_wanted.emit),
            controls.row(*map(self._language_button, LANGUAGE_NAMES)),
            margin=16,
        )
        self.setLayout(layout)
        pupil.reading.connect(self._show_reading)
        pupil.changed.connect(self._follow_pupil)
        self._follow_pupil()

    def _open_help(self) -> None:
        from app.windows.help.window import open_help

        open_help(self.window())

    def _name_field(self) -> QLineEdit:
        self.trainee = field = QLineEdit(self._preferences.get("candidate"), maxLength=80)
        field.setAccessibleName(tr("Trainee"))
        field.setPlaceholderText(tr("Your name"))
        self._names = QStringListModel(self)
        completer = QCompleter(self._names, field)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        field.setCompleter(completer)
        if popup := completer.popup():
            popup.setAccessibleName(tr("Trainee"))
        # A click on a button does not take the focus, so the name counts as it is typed.
        field.textChanged.connect(self._take_name)
        return field

    def _take_name(self, name: str) -> None:
        self._preferences.put("candidate", name.strip())
        self._pupil.follow_name()

    def _language_button(self, code: str) -> QPushButton:
        button = controls.button(LANGUAGE_NAMES[code], partial(self.language_chosen.emit, code))
        button.setCheckable(True)
        button.setChecked(code == language())
        return button

    def _show_reading(self, share: float) -> None:
        self._gauge.setValue(round(100 * share))
        self._reading.setVisible(bool(self._pupil.records))
        self._gauge.setVisible(bool(self._pupil.records))

    def _follow_pupil(self) -> None:
        if (names := self._pupil.history.names()) != self._names.stringList():
            self._names.setStringList(names)
        self._reading.hide()
        self._gauge.hide()
