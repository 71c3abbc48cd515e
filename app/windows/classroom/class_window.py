"""The instructor's window on a sitting."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QMenu

from app.classroom.address import Venue
from app.classroom.glance import Presence, glance_at
from app.classroom.handed_in import HandedIn, finding_handed_in
from app.classroom.messages import Phase
from app.classroom.sitting import Sitting
from app.windows.classroom.give_to_all import GiveToAll
from app.windows.classroom.host import ClassHost
from app.windows.classroom.paper_tools import PaperTools
from app.windows.classroom.projector import Projector
from app.windows.classroom.pupil_desk import PupilDesk
from app.windows.classroom.room_view import RoomView
from app.windows.classroom.stage import Stage
from app.windows.classroom.tickets_dialog import TicketsDialog
from app.windows.classroom.tiles import Tile, tile_of, tile_of_a_record
from app.windows.classroom.venue_dialog import VenueDialog
from app.windows.common import dialogs
from app.windows.common.command_menus import empty
from app.windows.common.scaled_window import ScaledWindow
from app.windows.common.steps import take_for
from app.windows.desk.view import ask_for_message
from interlocking.inputs import InputError
from interlocking.wording import Text, tr
from widgets import controls

_PHASES = {
    Phase.WAITING: Text("Not started"),
    Phase.RUNNING: Text("Under way"),
    Phase.PAUSED: Text("Paused"),
    Phase.ENDED: Text("Ended"),
}
_NEXT_STEPS = {
    None: Text("Open the class; or, with no network, save the papers as files."),
    Phase.WAITING: Text("Give out the tickets. When everyone is here, start."),
    Phase.RUNNING: Text("Click a seat to open its desk. Red is danger, and amber needs a look."),
    Phase.PAUSED: Text("Every clock is stopped, and every cabin is covered."),
    Phase.ENDED: Text("When all who sat have handed in, open the results."),
}
_SEE_THE_RESULTS = Text(
    "Open the results; or open the class again, for pupils who have not finished."
)
_OPEN_FOR_PRACTICE = Text("Open the class, and then give out the tickets.")  # it has no files


class ClassWindow(ScaledWindow):
    """Opens the class, shows the room, and leads to each desk. To close it closes the class."""

    closed = Signal()

    def __init__(self, sitting: Sitting, folder: Path, stage: Stage) -> None:
        super().__init__()
        self.sitting, self.folder, self._preferences = sitting, folder, stage.preferences
        self.host: ClassHost | None = None
        self.desk: PupilDesk | None = None
        self.projector = Projector(self, stage.preferences)
        self.papers = PaperTools(self, sitting, folder, stage)
        self._gifts: GiveToAll | None = None
        self._dangers_seen: Counter[int] = Counter()
        self.setWindowTitle(f"{folder.name} – Banco")
        self.room = RoomView([Tile(it.number, it.name) for it in sitting.seats])
        self.room.chosen.connect(self.open_seat)
        self.status = controls.ElidedLabel("", "strong")
        self._hint = controls.label(style="faint")
        self.open = controls.button(tr("Open the class"), self._ask_where, style="primary")
        self.shut = controls.button(tr("Close the class"), self._ask_to_close)
        self.tickets = controls.button(tr("Tickets…"), lambda: self._show_tickets(None))
        self.start = controls.button(
            tr("Start for all"), lambda: self._set(Phase.RUNNING), style="primary"
        )
        self.pause = controls.button(tr("Pause for all"), lambda: self._set(Phase.PAUSED))
        self.end = controls.button(tr("End for all…"), self._ask_to_end)
        self.message = controls.button(tr("Message to all…"), self._ask_for_message)
        self.give = controls.button(tr("Give to all…"))
        self.give.setMenu(QMenu(self))
        self.give.menu().aboutToShow.connect(self._list_gifts)
        self._lay_out()
        self._show_state()
        take_for(self, finding_handed_in(sitting, folder), self._show_handed_in)

    def _show_handed_in(self, records: list[HandedIn]) -> None:
        if self.host is None:  # an open class draws its own
            for record in records:
                self.room.show_tile(tile_of_a_record(record))
            self._show_state()

    def _lay_out(self) -> None:
        title = controls.ElidedLabel(self.papers.title, "title")
        live = (self.tickets, self.start, self.pause, self.end, self.message, self.give)
        top = controls.row(title, *live, self.open, self.shut)
        top.setStretch(0, 1)
        project = controls.button(tr("Projector…"), lambda: self.projector.ask_whose(self.folder))
        foot = controls.row(self.status, project, *self.papers.buttons)
        foot.setStretch(0, 1)
        self.setCentralWidget(
            controls.holder(controls.column(top, self._hint, self.room, foot, margin=12))
        )
        self.give.setVisible(not self.sitting.plan.is_exam)

    def rescaled(self) -> None:
        self.room.rescale()

    def _ask_where(self) -> None:
        dialog = VenueDialog(self, self.folder, self._preferences)
        dialog.chosen.connect(self.open_class)
        dialog.open()

    def open_class(self, venue: Venue) -> None:
        try:
            self.host = ClassHost(self.sitting, self.folder, venue)
        except InputError as error:
            self._fail(str(error))
            return
        self.host.failed.connect(self._fail)
        self.host.opened.connect(lambda: self._show_seats(it.number for it in self.sitting.seats))
        self.host.changed.connect(self._show_seats)
        self._show_state()

    def _fail(self, words: str) -> None:
        self.close_class()
        dialogs.tell(self, tr("The class cannot be opened"), words)

    def close_class(self) -> None:
        if self.desk:
            self.desk.close()
        if self.host:
            self.host.close()
        self.host = self._gifts = None
        empty(self.give.menu())  # its actions hold the room
        for tile in list(self.room.tiles):
            if tile.presence is not Presence.HANDED_IN:
                self.room.show_tile(Tile(tile.number, tile.name))
        self._show_state()

    def _show_seats(self, numbers: Iterable[int]) -> None:
        assert self.host
        if self.desk and self.desk.replay is not self.desk.seat.replay:
            self.desk.close()  # the seat has been taken afresh
        for number in numbers:
            seat, is_watched = self.host.room.seats[number], False
            if self.desk and (is_watched := self.desk.seat is seat):
                self._dangers_seen[number] = len(glance_at(seat).dangers)
            self.room.show_tile(tile := tile_of(seat, self._dangers_seen[number]))
            if self.desk and is_watched:
                self.desk.follow(tile)
        self._show_state()

    def _show_state(self) -> None:
        phase = self.host.room.phase if self.host and self.host.is_open else None
        hint = _NEXT_STEPS[phase] if phase or self.sitting.plan.is_exam else _OPEN_FOR_PRACTICE
        if phase is None and any(it.presence is Presence.HANDED_IN for it in self.room.tiles):
            hint = _SEE_THE_RESULTS
        self._hint.setText(str(hint))
        self.open.setVisible(self.host is None)
        self.shut.setVisible(self.host is not None)
        self.tickets.setEnabled(phase is not None)
        self.start.setEnabled(phase in (Phase.WAITING, Phase.PAUSED))
        words = tr("Go on for all") if phase is Phase.PAUSED else tr("Start for all")
        if words != self.start.accessibleName():
            controls.rename(self.start, words)
        self.pause.setEnabled(phase is Phase.RUNNING)
        self.end.setEnabled(phase in (Phase.RUNNING, Phase.PAUSED))
        self.message.setEnabled(phase is not None)
        self.give.setEnabled(phase not in (None, Phase.ENDED))
        if (status := self._status_words()) != self.status.accessibleName():
            self.status.show_words(status)

    def _status_words(self) -> str:
        if self.host is None:
            return tr("The class is closed, and nothing is listening.")
        if not self.host.is_open:
            return tr("Opening the class…")
        if not self.host.held.link.is_connected:
            return tr("The server is not answering. The pupils work on, and Banco keeps trying.")
        count = Counter(it.presence for it in self.room.tiles)
        return tr(
            "{phase} · here: {here} · out of touch: {away} · handed in: {done} of {seats}",
            phase=_PHASES[self.host.room.phase],
            here=count[Presence.HERE],
            away=count[Presence.AWAY],
            done=count[Presence.HANDED_IN],
            seats=len(self.room.tiles),
        )

    def open_seat(self, number: int) -> None:
        """Its desk; or its ticket, until it is taken; or its paper, while the class is closed."""
        if not (self.host and self.host.is_open):
            self.papers.preview(number)
            return
        room = self.host.room
        if (replay := (seat := room.seats[number]).replay) is None:
            self._show_tickets(number)
            return
        if self.desk:
            self.desk.close()
        self.desk = desk = PupilDesk(room, seat, replay, self._preferences)
        desk.projector_wanted.connect(lambda: self.projector.show(replay.path, desk))
        desk.collection_wanted.connect(lambda: room.collect(seat))
        desk.closed.connect(self._forget_desk)
        if not self._preferences.restore_place(desk, "pupil_desk_place"):
            desk.restoreGeometry(self.saveGeometry())
        self._show_seats([number])
        take_for(desk, desk.preparing(), lambda _: desk.show())

    def _forget_desk(self) -> None:
        if self.desk:
            self._preferences.remember_place(self.desk, "pupil_desk_place")
        self.desk = None

    def _show_tickets(self, only: int | None) -> None:
        assert self.host
        tickets = self.host.held.tickets()
        TicketsDialog(self, self.host.room, {only: tickets[only]} if only else tickets).open()

    def _set(self, phase: Phase) -> None:
        try:
            if self.host:
                self.host.room.set_phase(phase)
        except InputError as error:
            dialogs.tell(self, tr("The file was not saved"), str(error))
        self._show_state()

    def _ask_to_end(self) -> None:
        words = tr(
            "Every pupil’s shift is handed in, and runs on to its end without him. Trains not yet "
            "worked count against him, and so do faults still to come, which he cannot report. "
            "This cannot be undone."
        )
        title = tr("End the sitting for all?")
        dialogs.ask(self, title, words, {}, tr("End it"), lambda: self._set(Phase.ENDED))

    def _ask_for_message(self) -> None:
        assert self.host
        room = self.host.room
        ask_for_message(self, tr("Message to all"), lambda it: room.say(it, room.seats.values()))

    def _list_gifts(self) -> None:
        assert self.host
        self._gifts = self._gifts or GiveToAll(self, self.host.room)
        self._gifts.fill(self.give.menu())

    def _unfinished(self) -> int:
        at_work = (Presence.HERE, Presence.AWAY, Presence.BEING_MARKED)
        return sum(it.presence in at_work for it in self.room.tiles)

    def _ask_to_close(self, window_too: bool = False) -> None:
        def close() -> None:
            self.close_class()
            if window_too:
                self.close()

        if not self._unfinished():
            close()
            return
        words = tr(
            "Records not yet handed in: {count}. Those pupils can work on, and their records "
            "will arrive when you open the class again.",
            count=self._unfinished(),
        )
        dialogs.ask(self, tr("Close the class?"), words, {}, tr("Close the class"), close)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._unfinished():
            event.ignore()
            self._ask_to_close(window_too=True)
            return
        self.close_class()
        self.projector.close()
        self.closed.emit()
