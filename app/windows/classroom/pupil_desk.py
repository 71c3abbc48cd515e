"""The desk of one pupil in a class, which follows the instructor's own replay of his shift."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent

from app.classroom.glance import Presence
from app.classroom.held_seat import HeldSeat
from app.classroom.room import Room
from app.classroom.seat_replay import SeatReplay
from app.training.referee.result import Mark
from app.training.shift_post import ShiftPost
from app.windows.cabin.pace import Pace
from app.windows.classroom.tiles import Tile
from app.windows.common import dialogs
from app.windows.common.preferences import Preferences
from app.windows.desk.view import DeskView, ask_for_message
from interlocking.model import DONE, Outcome, refused, rules
from interlocking.terms import Command, InstructorCommand
from interlocking.wording import Text, tr
from widgets import controls


class _RemotePace(Pace):
    """Sends a command to the pupil's computer, where the shift runs."""

    def __init__(self, room: Room, seat: HeldSeat, replay: SeatReplay) -> None:
        super().__init__(ShiftPost(replay.shift))
        self._room, self._seat, self._replay = room, seat, replay

    def run(self, command: Command) -> Outcome:
        assert isinstance(command, InstructorCommand)
        if self._replay.has_ended:
            return refused(rules.NO_EFFECT, Text("the shift is over"))
        self._room.command(command, [self._seat])
        return DONE


class PupilDesk(DeskView):
    """In an exam it only watches."""

    projector_wanted = Signal()
    collection_wanted = Signal()
    closed = Signal()

    def __init__(
        self, room: Room, seat: HeldSeat, replay: SeatReplay, preferences: Preferences
    ) -> None:
        pace = _RemotePace(room, seat, replay)
        super().__init__(replay.shift, pace, preferences, not room.sitting.plan.is_exam)
        self.seat, self._room, self.replay = seat, room, replay
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(f"{seat.name} – Banco")
        name = controls.ElidedLabel(f"{seat.number}  {seat.name}", "title")
        self._status = controls.ElidedLabel("", "faint")
        self.message = controls.button(tr("Send a message…"), self._ask_for_message)
        self.project = controls.button(tr("Show on the projector"), self.projector_wanted.emit)
        self.collect = controls.button(tr("Collect the record…"), self._ask_to_collect)
        back = controls.button(tr("Back to the room"), self.close, "Ctrl+W")
        row = controls.row(  # on the right, it would lie over the room's Close the class
            back, name, self.clock, self._status, self.message, self.project, self.collect
        )
        row.setSpacing(10)
        row.setStretch(1, 1)
        row.setStretch(3, 1)
        self.top.addLayout(row)
        room.watch(seat, True)
        self.begin()

    def final_mark(self) -> Mark | None:
        return self.replay.mark

    def follow(self, tile: Tile) -> None:
        self._status.show_words(tile.status)
        for button in (self.collect, self.message):
            button.setEnabled(tile.presence in (Presence.HERE, Presence.AWAY))
        self._pace.ticked.emit()

    def _ask_for_message(self) -> None:
        title = tr("Message to {name}", name=self.seat.name)
        ask_for_message(self, title, lambda words: self._room.say(words, [self.seat]))

    def _ask_to_collect(self) -> None:
        words = tr(
            "The shift is marked as it stands here, and cannot go on. If the pupil is out of "
            "touch, what he has done since then is left out."
        )
        title = tr("Collect the record of {name}?", name=self.seat.name)
        dialogs.ask(self, title, words, {}, tr("Collect it"), self.collection_wanted.emit)

    def closeEvent(self, event: QCloseEvent) -> None:
        super().closeEvent(event)
        self._room.watch(self.seat, False)
        self.closed.emit()
