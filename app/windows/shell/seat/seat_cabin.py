"""A cabin in which a paper is sat. Its record is not written here until the shift has ended."""

from collections.abc import Callable, Sequence
from pathlib import Path
from threading import Thread
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QStackedWidget, QWidget
from shiboken6 import isValid

from app.classroom.admission import follow
from app.classroom.handing_in import FinishedShift, marking
from app.classroom.messages import Line
from app.classroom.outgoing import Outgoing
from app.classroom.paper import Paper
from app.classroom.spool import Spool
from app.training.catalogue import require_drawing
from app.training.records.record import read_record
from app.training.shift import Shift
from app.training.work import Work
from app.windows.cabin.window import Cabin
from app.windows.classroom.stage import Stage
from app.windows.common import dialogs
from app.windows.common.application import translate_qt
from app.windows.common.steps import Steps
from app.windows.shell.realtime_clock import RealtimeClock
from app.windows.shell.record_keeper import SYNC_AFTER
from app.windows.shell.seat.cover import Cover, Page
from app.windows.shell.seat.hand_in import ask_where_to_hand_in
from app.windows.shell.settings_dialog import SettingsDialog
from interlocking.inputs import InputError
from interlocking.model import Outcome, refused, rules
from interlocking.terms import Command
from interlocking.wording import Text, set_language, tr
from widgets import theme
from widgets.detachable import PartWindow

NOTE_TIME_EVERY = 10_000  # milliseconds on the wall


def catching_up(paper: Paper, done: Sequence[Line]) -> Work[Shift]:
    """Raises InputError or BadValueError, if this Banco cannot work the paper or what was done."""
    scenario = paper.read()
    require_drawing(scenario, scenario.station.name)
    yield 0
    shift = Shift(scenario, paper.seed)
    for count, line in enumerate(done):
        yield count / len(done)
        follow(shift, [line])
    yield 1
    return shift


class CoveredCabin(NamedTuple):
    """The stack shows either the inside of the cabin or the cover."""

    cabin: Cabin
    cover: Cover
    stack: QStackedWidget


class SeatClock(RealtimeClock):
    """While it is stopped for the whole class, the pupil can neither start it nor act."""

    is_barred = True

    def bar(self, is_barred: bool) -> None:
        if is_barred != self.is_barred:
            self.is_barred = is_barred
            self.set_pace()

    def set_pace(self, speed: int | None = None, paused: bool = False) -> None:
        super().set_pace(speed, paused or self.is_barred)

    def run(self, command: Command) -> Outcome:
        if self.is_barred:
            return refused(rules.NO_EFFECT, Text("the clock is stopped"))
        return super().run(command)

    def obey(self, command: Command) -> Outcome:
        """The instructor may act at any time."""
        return super().run(command)


class SeatCabin(QObject):
    """Keeps the cabin in the main window, with a cover over it whenever work may not go on."""

    left = Signal()

    def __init__(
        self, stage: Stage, shift: Shift, name: str, spool: Spool, done: Sequence[Line]
    ) -> None:
        super().__init__()
        self._stage, self.shift, self.name, self._spool = stage, shift, name, spool
        self.clock, self.outgoing = SeatClock(shift), Outgoing(shift, self._send, done)
        self.handed_in_as: Path | None = None  # a file
        self._finished: FinishedShift | None = None
        self._steps = Steps(lambda: self.cabin)
        self._covered: list[QWidget] = []
        self._is_put_down = self._has_begun = False
        self._noter = QTimer(self, interval=NOTE_TIME_EVERY)
        self._noter.timeout.connect(self.outgoing.note_time)
        self._syncer = QTimer(self, singleShot=True, interval=SYNC_AFTER)
        self._syncer.timeout.connect(self._sync)
        self.clock.answered.connect(self._sync_soon)

    def _sync_soon(self) -> None:
        self._syncer.start()

    def _sync(self) -> None:
        Thread(target=self._spool.sync).start()

    def _send(self, line: Line) -> None:
        raise NotImplementedError

    def _page(self) -> Page | None:
        """What the cover says; None while the pupil may work."""
        raise NotImplementedError

    def _strip(self) -> QWidget | None:
        """For the top of a new cabin."""
        return None

    def making_cabin(self) -> Work[CoveredCabin]:
        preferences = self._stage.preferences
        theme.look.has_letters = preferences.is_on("letters", default=False)
        self.shift.permissions = self.shift.permissions._replace(desk=False)
        cabin, cover, stack = Cabin(self.clock, preferences), Cover(), QStackedWidget()
        inside = cabin.takeCentralWidget()
        assert inside
        stack.addWidget(inside)
        stack.addWidget(cover)
        cabin.setCentralWidget(stack)
        if strip := self._strip():
            cabin.setMenuWidget(strip)
        cabin.menu.end.setText(tr("End the shift, and hand in"))
        yield from self._stage.preparing(cabin)
        return CoveredCabin(cabin, cover, stack)

    def begin(self, made: CoveredCabin) -> None:
        """Until now it has told nobody anything, and could be given up."""
        self._noter.start()
        self._show(made)

    def _show_again(self) -> None:
        self._stage.steps.take(self.making_cabin(), self._show)

    def _show(self, made: CoveredCabin) -> None:
        self.cabin, self.cover, self._stack = made
        cabin = self.cabin
        cabin.menu.left.connect(self.leave, Qt.ConnectionType.QueuedConnection)
        cabin.ended.connect(self.end, Qt.ConnectionType.QueuedConnection)
        cabin.menu.language_chosen.connect(self._change_language)
        cabin.menu.settings_wanted.connect(self._ask_for_settings)
        cabin.installEventFilter(self)
        self._stage.show(cabin)
        self._select_a_lever()
        if self.shift.is_over:
            self.end()
        self.refresh()

    def _select_a_lever(self) -> None:
        self.cabin.levers.select(next(iter(self.cabin.levers.columns)))

    def refresh(self) -> None:
        if self._is_put_down:
            return
        page = self._page()
        self.clock.bar(page is not None)
        for action in self.cabin.actions():  # their keys would work through the cover
            action.setEnabled(page is None)
        if page:
            self._cover_up()
            self.cover.show_page(page)
            return
        if self._stack.currentWidget() is self.cover:
            self._stack.setCurrentIndex(0)
            for window in filter(isValid, self._covered):
                window.show()
            self._select_a_lever()
        if not (self._has_begun or self.shift.now):
            self.cabin.show_handover()
        self._has_begun = True

    def _cover_up(self) -> None:
        """A form that is half filled in, or a panel on another screen, comes back afterwards."""
        if self._stack.currentWidget() is not self.cover:
            self._stack.setCurrentWidget(self.cover)
            others = [
                *self.cabin.findChildren(dialogs.Dialog),
                *self.cabin.findChildren(PartWindow),
            ]
            self._covered = [it for it in others if it.isVisible()]
            for window in self._covered:
                window.hide()

    def end(self) -> None:
        if not (self.outgoing.has_ended or self._is_put_down):
            self.clock.bar(True)
            self.outgoing.end()
            self.cabin.menu.screens.put_away()
            self.cabin.bells.sound_alarm(False)
            for dialog in self.cabin.findChildren(dialogs.Dialog):
                dialog.reject()
            self._ended()
            self.refresh()

    def _ended(self) -> None:
        """The shift has just ended."""

    def _once_marked(self, use: Callable[[FinishedShift], object]) -> None:
        def keep(finished: FinishedShift) -> None:
            self._finished = finished
            self._marked(finished)
            use(finished)

        if self._finished:
            use(self._finished)
        else:
            self._steps.take(marking(self.shift, self.name), keep, tr("Marking the shift"))
            self._steps.show_bar()

    def _marked(self, finished: FinishedShift) -> None:
        """It has just been marked on this computer."""

    def hand_in_as_a_file(self) -> None:
        def note(path: Path) -> None:
            self.handed_in_as = path
            self.refresh()

        preferences = self._stage.preferences
        self._once_marked(
            lambda it: ask_where_to_hand_in(self.cabin, preferences, it.hand_in, note)
        )

    def open_debrief(self) -> None:
        def review(finished: FinishedShift) -> None:
            try:
                self._stage.review(read_record(finished.keep()))
            except InputError as error:
                dialogs.tell(self.cabin, tr("The file was not saved"), str(error))

        self._once_marked(review)

    def leave(self) -> None:
        self.put_down()
        self._stage.show_start_screen()

    def ask_to_leave(self, words: str) -> Callable[[], object]:
        title = tr("Leave without handing in?")
        return lambda: dialogs.ask(self.cabin, title, words, {}, tr("Leave it"), self.leave)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.Close or watched is not self.cabin:
            return False
        if event.spontaneous() and not self._is_put_down and self._page() is None:
            event.ignore()
            words = tr("Your work is kept. To go on, use the same ticket or open the same paper.")
            self.ask_to_leave(words)()
            return True
        self.put_down()
        return False

    def put_down(self) -> None:
        if not self._is_put_down:
            self._is_put_down = True
            self.clock.stop()
            self._noter.stop()
            self._steps.stop()
            self.outgoing.note_time()
            self.left.emit()

    def _change_language(self, code: str) -> None:
        set_language(code)
        translate_qt()
        self._stage.preferences.put("language", code)
        self._show_again()

    def _ask_for_settings(self) -> None:
        dialog = SettingsDialog(self.cabin, self._stage.preferences)
        dialog.changed.connect(self._show_again, Qt.ConnectionType.QueuedConnection)
        dialog.open()
