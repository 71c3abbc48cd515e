"""Asks where the class is to be held."""

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QRadioButton, QSpinBox, QWidget

from app.classroom.address import USUAL_PORT, Address, Venue, own_hosts, read_school_server
from app.classroom.open_class import last_address
from app.classroom.server_config import SCHOOL_FILE
from app.windows.common import dialogs
from app.windows.common.preferences import Preferences
from interlocking.inputs import BadValueError
from interlocking.wording import sentence, tr
from widgets import controls, theme


class VenueDialog(dialogs.Dialog):
    """It offers the place that the sitting's tickets already lead to, if there is one."""

    chosen = Signal(object)  # a Venue

    def __init__(self, parent: QWidget, folder: Path, preferences: Preferences) -> None:
        super().__init__(parent, tr("Open the class"))
        self._preferences, last = preferences, last_address(folder)
        self.own = QRadioButton(tr("On this computer"))
        self.school = QRadioButton(tr("On the school’s own NATS server"))
        self.host, self.port = dialogs.choice(own_hosts()), QSpinBox(minimum=1, maximum=65_535)
        self.host.setCurrentText(last.host if last else preferences.get("class_host"))
        self.port.setValue(last.port if last else USUAL_PORT)
        self.url = QLineEdit(preferences.get("class_server"), maxLength=300)
        self.url.setPlaceholderText("tls://nats.school.example:4222")
        ring = f"border: 1px solid {theme.FAINT.name()}; border-radius: 7px"
        self.setStyleSheet(
            f"QRadioButton::indicator {{ {ring}; }}"
            f"QRadioButton::indicator:checked {{ background: {theme.INK.name()}; }}"
        )
        self.problem = controls.label(style="strong", wrap=True)
        here = controls.holder(dialogs.form({tr("Address"): self.host, tr("Port"): self.port}))
        there = controls.holder(dialogs.form({tr("Server"): self.url}))
        for button, part in ((self.own, here), (self.school, there)):
            button.setAccessibleName(button.text())
            button.toggled.connect(part.setEnabled)
            part.setEnabled(False)
        is_at_school = self.url.text() and not (last and last.host == self.host.currentText())
        (self.school if is_at_school else self.own).setChecked(True)
        about_own = tr(
            "The address is this computer’s, on the network that the pupils are on. With "
            "127.0.0.1, no other computer can join. If the firewall asks, allow nats-server."
        )
        about_school = tr(
            "For pupils at home, or a firewall that lets nothing in. If the server wants its "
            "users listed, Banco writes them in {file}, in the sitting’s folder.",
            file=SCHOOL_FILE,
        )
        self.fill(
            controls.label(tr("Open the class"), "title"),
            *(self.own, here, controls.label(about_own, "faint", wrap=True)),
            *(self.school, there, controls.label(about_school, "faint", wrap=True)),
            self.problem,
            accept=tr("Open the class"),
        )
        self.fit(85)

    def accept(self) -> None:
        venue = Venue("own", Address(self.host.currentText(), self.port.value()))
        try:
            venue = read_school_server(self.url.text()) if self.school.isChecked() else venue
        except BadValueError as error:
            self.problem.setText(sentence(error.cause))
            return
        school = "" if venue.kind == "own" else f"{venue.kind}://{venue.address}"  # no password
        self._preferences.put("class_server", school)
        self._preferences.put("class_host", self.host.currentText())
        super().accept()
        self.chosen.emit(venue)
