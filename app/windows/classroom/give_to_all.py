"""The menu by which the instructor gives the whole class a fault or a train."""

import re

from PySide6.QtWidgets import QMenu, QWidget

from app.classroom.room import Room
from app.training.shift_post import ShiftPost
from app.windows.cabin.trains_card import ask_for_train
from app.windows.common.command_menus import add_command, empty
from app.windows.common.fault_menus import FaultMenus, fault_words
from interlocking.terms import Command, Fault, InstructorCommand, Repair, StartFault, TrainId
from interlocking.wording import tr


class GiveToAll:
    """A fault that has been given is ticked, and to choose it again clears it."""

    def __init__(self, window: QWidget, room: Room) -> None:
        self._window, self._room = window, room
        self._post = ShiftPost(room.seats[1].paper.new_shift())
        self._given: set[Fault] = set()

    def fill(self, menu: QMenu) -> None:
        empty(menu)
        menu.addAction(tr("A train…")).triggered.connect(self._ask_for_train)
        faults = FaultMenus(self._post.indications.frame, (), self._add_fault)
        faults.fill(menu.addMenu(tr("A fault")))

    def _add_fault(self, menu: QMenu, fault: Fault) -> None:
        is_on = fault in self._given
        words = self._post.briefing.station.names.in_words(fault_words(fault))
        add_command(menu, words, self.give, Repair(fault) if is_on else StartFault(fault))
        menu.actions()[-1].setCheckable(True)
        menu.actions()[-1].setChecked(is_on)

    def _ask_for_train(self) -> None:
        """Its number must be new to every seat, whatever its paper."""
        for seat in self._room.seats.values():
            done = (it.do or "" for it in seat.replay.done) if seat.replay else ()
            texts = [seat.paper.scenario, *(it.text for it in seat.orders), *done]
            numbers = map(TrainId, re.findall("[0-9]+", " ".join(texts)))
            self._post.vocabulary.trains.update(dict.fromkeys(numbers))
        ask_for_train(self._window, self._post, self.give)

    def give(self, command: Command) -> None:
        assert isinstance(command, InstructorCommand)
        if isinstance(command, StartFault | Repair):
            self._given ^= {command.fault}
        self._room.command(command, self._room.seats.values())
