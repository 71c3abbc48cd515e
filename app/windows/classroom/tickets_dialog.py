"""The tickets, to be read out, copied, or printed and cut apart."""

from collections.abc import Mapping
from html import escape

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem, QWidget

from app.classroom.room import Room
from app.classroom.ticket import Ticket
from app.training.work import Work
from app.windows.common import dialogs
from app.windows.common.background_work import save_long_file
from app.windows.common.pdf import writing_pdf
from interlocking.wording import tr
from widgets import controls
from widgets.lettering import legible

SLIPS_ON_A_PAGE = 8


def _writing_slips(names: Mapping[int, str], tickets: Mapping[int, Ticket]) -> Work[bytes]:
    how = escape(tr("In Banco, choose Join a class, and type this ticket and your name."))
    rows = [
        f"<tr><td><b>{escape(tr('Seat {number}', number=number))}</b> {escape(names[number])}"
        f'<br><span style="font-family: monospace; font-size: 22px">{escape(str(ticket))}</span>'
        f"<br>{how}</td></tr>"
        for number, ticket in tickets.items()
    ]
    table = '<table border="1" cellpadding="22" width="100%" style="border-collapse: collapse">'
    pages = ("".join(rows[at:][:SLIPS_ON_A_PAGE]) for at in range(0, len(rows), SLIPS_ON_A_PAGE))
    return writing_pdf([f"{table}{it}</table>" for it in pages])


class TicketsDialog(dialogs.Dialog):
    """Lists the tickets that it is given."""

    def __init__(self, parent: QWidget, room: Room, tickets: Mapping[int, Ticket]) -> None:
        super().__init__(parent, tr("Tickets"))
        names = {number: room.seats[number].name for number in tickets}
        self._tickets = list(map(str, tickets.values()))
        self.table = controls.table(tr("Tickets"), [tr("Seat"), tr("Name"), tr("Ticket")])
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.table.setRowCount(len(tickets))
        for row, (number, ticket) in enumerate(tickets.items()):
            for column, words in enumerate((number, names[number][:40], ticket)):
                self.table.setItem(row, column, QTableWidgetItem(legible(str(words))))
        self.table.selectRow(0)
        self.copy = controls.button(tr("Copy the ticket"), self._copy, "Ctrl+C")
        self.save = controls.button(
            tr("Save as slips to print…"),
            lambda: save_long_file(
                self, "pdf", lambda: _writing_slips(names, tickets), tr("Tickets")
            ),
        )
        words = tr(
            "Give each pupil his own ticket, and no other: whoever has it can take the seat. "
            "Each is also a file that he can open, in {folder}.",
            folder=room.folder / "tickets",
        )
        buttons = controls.holder(controls.row(self.copy, self.save))
        self.fill(controls.label(words, wrap=True), self.table, other=buttons)
        self.fit(105, min(2 * len(tickets) + 12, 36))

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self._tickets[max(self.table.currentRow(), 0)])
