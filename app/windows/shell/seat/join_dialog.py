"""Asks a pupil for his ticket and his name, and stays until the class has answered."""

from pathlib import Path

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from app.classroom.admission import plain_name
from app.classroom.seat_link import SeatLink
from app.classroom.sitting import LONGEST_NAME
from app.classroom.ticket import read_ticket, text_of_ticket_file
from app.training.paper_mark import TICKET_SUFFIX
from app.windows.common import dialogs
from app.windows.shell.seat.live_seat import Doorbell
from interlocking.inputs import BadValueError, InputError
from interlocking.wording import sentence, tr
from widgets import controls

LOOK_EVERY = 500  # milliseconds, for a class that never answers


class JoinDialog(dialogs.Dialog):
    """What was typed stays in it after a refusal, to be put right."""

    seated = Signal(object, object)  # a SeatLink that has its paper, and its Doorbell

    def __init__(self, parent: QWidget, ticket: str, name: str) -> None:
        super().__init__(parent, tr("Join a class"))
        self.ticket = QLineEdit(ticket, maxLength=400)
        self.ticket.setPlaceholderText("192.168.1.20/B7K2M-9QXW4-HT3RD-8ZN5C")
        self.name = QLineEdit(name, maxLength=LONGEST_NAME)
        self.status = controls.label(style="strong", wrap=True)
        self._link: SeatLink | None = None
        self._bell = Doorbell()
        self._bell.rang.connect(self._look)
        self._looker = QTimer(self, interval=LOOK_EVERY)
        self._looker.timeout.connect(self._look)
        self.finished.connect(self._give_up)
        from_file = controls.button(tr("Open a ticket’s file…"), self._ask_for_file)
        self.fill(
            controls.label(tr("Join a class"), "title"),
            controls.label(tr("Type the ticket that your instructor gave you."), wrap=True),
            dialogs.form({tr("Ticket"): self.ticket, tr("Your name"): self.name}),
            self.status,
            None,
            accept=tr("Join"),
            other=from_file,
        )
        self.fit(85, 15)
        (self.name if ticket else self.ticket).setFocus()

    def _ask_for_file(self) -> None:
        dialogs.choose_file(self, f"*{TICKET_SUFFIX}", lambda it: self.read_file(Path(it)))

    def read_file(self, path: Path) -> None:
        try:
            self.ticket.setText(text_of_ticket_file(path))
        except InputError as error:
            self.status.setText(str(error))
        self.name.setFocus()

    def accept(self) -> None:
        if self._link:
            return
        try:
            ticket = read_ticket(self.ticket.text())
        except BadValueError as error:
            self.status.setText(sentence(error.cause))
            self.ticket.setFocus()
            return
        if not plain_name(self.name.text()):
            self.status.setText(tr("Give your name, for the record."))
            self.name.setFocus()
            return
        self.status.setText(tr("Calling the class at {address}…", address=ticket.address))
        self.accept_button.setEnabled(False)
        self._link = SeatLink(ticket, self.name.text(), self._bell.ring)
        self._link.start()
        self._looker.start()

    def _look(self) -> None:
        if (link := self._link) is None:
            return
        if link.welcome:
            self._link = None
            self._bell.rang.disconnect(self._look)
            super().accept()
            self.seated.emit(link, self._bell)
        elif refusal := link.refusal:
            self._give_up()
            self.status.setText(sentence(refusal))

    def _give_up(self) -> None:
        if self._link:
            self._link.stop(wait=0)
        self._link = None
        self._looker.stop()
        self.accept_button.setEnabled(True)
