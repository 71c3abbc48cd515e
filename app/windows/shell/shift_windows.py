"""A shift's windows: its cabin, the desk beside it, and its debrief."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, Signal

from app.training.catalogue import (
    shipped_id,
)
from app.training.lessons.progress import Moment
from app.training.records.grading import Graded
from app.training.records.record import Record
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.work import Work, as_part
from app.windows.cabin.window import Cabin
from app.windows.common import dialogs
from app.windows.common.preferences import Preferences
from app.windows.common.steps import Steps, importing, in_a_step
from app.windows.shell.realtime_clock import RealtimeClock
from app.windows.shell.resuming import resuming
from app.windows.shell.reviewing import Review, making_debrief, reviewing
from app.windows.shell.running_shift import RunningShift, as_practice_of, rewinding
from app.windows.shell.seat.hand_in import offer_to_hand_in
from app.windows.shell.unworkable import warn_if_unworkable
from app.windows.shell.window_slots import WindowSlots
from interlocking.terms import Command
from interlocking.wording import Text, sentence, tr

if TYPE_CHECKING:
    from app.windows.debrief.window import Debrief
    from app.windows.desk.window import Desk


class ShiftWindows(QObject):
    """Has the running shift. Each window is made in steps, and shown only when it is ready."""

    left = Signal()  # for the start screen
    open_wanted = Signal(str)  # an id or a path
    language_chosen = Signal(str)
    settings_wanted = Signal()

    def __init__(
        self, preferences: Preferences, slots: WindowSlots, steps: Steps, side_steps: Steps
    ) -> None:
        super().__init__()
        self._preferences, self._slots = preferences, slots
        self._steps, self._side_steps = steps, side_steps
        self.running: RunningShift | None = None
        self._candidate = ""

    def start(self, scenario: Scenario, candidate: str) -> None:
        self._take_up(in_a_step(lambda: Shift(scenario)), candidate)

    def resume(self, record: Record) -> None:
        self._take_up(resuming(record), record, words=tr("Replaying the shift"))

    def review(self, record: Record | Graded, exam: Path | None = None) -> None:
        self._debrief(reviewing(record), tr("Replaying the shift"), exam)

    def show_cabin_again(self) -> None:
        """In another language, or with other settings."""
        if self.running and not self.running.is_ending:
            self._steps.take(self._making_cabin(self.running.realtime), self._show_cabin)

    def work(self, shift: Shift, script: Iterable[Command] = ()) -> None:
        self._take_up(in_a_step(lambda: shift), self._candidate, script)

    def _rewind(self, shift: Shift, time: int) -> None:
        self._take_up(rewinding(shift, time), self._candidate, words=tr("Replaying the shift"))

    def _take_up(
        self,
        making: Work[Shift],
        source: Record | str,
        script: Iterable[Command] = (),
        words: str = "",
        is_taken_back: bool = False,
    ) -> None:
        """The shift that is being worked is put down only once the new cabin is ready."""

        def work() -> Work[tuple[RunningShift, Cabin]]:
            running = RunningShift((yield from as_part(making, 0, 0.9)), script)
            return running, (yield from self._making_cabin(running.realtime))

        def begin(made: tuple[RunningShift, Cabin]) -> None:
            if is_taken_back and self.running:
                self.running.discard_record()
            self._begin(*made, source)
            if is_taken_back:
                made[1].coach.say_taken_back()

        self._steps.take(work(), begin, words, self._leave_an_ended_shift)

    def _begin(self, running: RunningShift, cabin: Cabin, source: Record | str) -> None:
        self.put_down()
        self.running, shift = running, running.shift
        self._candidate = source if isinstance(source, str) else source.heading.candidate
        running.realtime.taken_back.connect(self._take_back, Qt.ConnectionType.QueuedConnection)
        self._show_cabin(cabin)
        if self._slots.desk and shift.permissions.desk:
            self._slots.desk.setEnabled(False)  # it is the old shift's
            self.open_desk()
        else:
            self._slots.close_desk()
        running.begin(source, self._complain)
        if not shift.now:
            cabin.show_handover()
            warn_if_unworkable(cabin, shift.scenario)

    def _take_back(self, moment: Moment) -> None:
        if running := self.running:
            earlier = in_a_step(lambda: running.shift.taken_back_to(moment))
            self._take_up(earlier, self._candidate, is_taken_back=True)

    def put_down(self) -> None:
        if self.running:
            self.running.put_down()
        self.running = None

    def _complain(self, cause: Text) -> None:
        dialogs.tell(
            self._slots.main, tr("The shift goes on, but is not being recorded"), sentence(cause)
        )

    def _making_cabin(self, realtime: RealtimeClock) -> Work[Cabin]:
        yield 1
        cabin = Cabin(realtime, self._preferences)
        yield from self._slots.preparing_main(cabin)
        return cabin

    def _show_cabin(self, cabin: Cabin) -> None:
        cabin.menu.left.connect(self.left)
        cabin.ended.connect(self._end_shift, Qt.ConnectionType.QueuedConnection)
        cabin.menu.desk_wanted.connect(self.open_desk)
        cabin.menu.proof_wanted.connect(lambda: _open_proof(cabin))
        cabin.menu.language_chosen.connect(self.language_chosen)
        cabin.menu.settings_wanted.connect(self.settings_wanted)
        self._slots.show_main(cabin)
        cabin.levers.select(next(iter(cabin.levers.columns)))
        if cabin.post.is_over:
            cabin.ended.emit()

    def _end_shift(self) -> None:
        running, candidate = self.running, self._candidate
        if not running or running.is_ending:
            return

        def marking() -> Work[Review]:
            review = yield from running.marking(candidate)
            if review.report.result.mark.passed and "demonstrated" not in shift.helps:
                self._preferences.remember_pass(shipped_id(shift.scenario), candidate)
            return review

        shift = running.shift
        running.end()
        if self._slots.desk:
            self._slots.desk.setEnabled(False)  # a fault given now would not be in the mark
        words = tr("Marking the shift. If you cancel, it is kept among your records.")
        self._debrief(marking(), words, running.record if shift.scenario.kind == "exam" else None)
        self._steps.show_bar()

    def _leave_an_ended_shift(self) -> None:
        if self.running and self.running.is_ending:
            self.left.emit()

    def _debrief(self, making: Work[Review], words: str, exam: Path | None = None) -> None:
        """`exam` is a record that may be handed in."""

        def work() -> Work[tuple[Review, "Debrief"]]:
            review = yield from as_part(making, 0, 0.9)
            debrief = yield from making_debrief(review, self._preferences)
            yield from self._slots.preparing_main(debrief)
            return review, debrief

        def show(made: tuple[Review, "Debrief"]) -> None:
            self._show_debrief(*made)
            if exam:
                offer_to_hand_in(made[1], exam, self._preferences)

        self._steps.take(work(), show, words, self._leave_an_ended_shift)

    def _show_debrief(self, review: Review, debrief: "Debrief") -> None:
        self.put_down()
        self._candidate, shift = review.report.candidate, review.shift
        if self._slots.desk:
            self._slots.desk.setEnabled(True)  # it can still rewind
        debrief.leave.connect(self.left)
        debrief.try_again.connect(lambda: self._try_again(review.report.scenario, shift))
        if shift:
            debrief.take_over.connect(lambda time: self._rewind(shift, time))
        if following := review.following:
            debrief.go_on.connect(lambda: self.open_wanted.emit(following))
        self._slots.show_main(debrief)

    def _try_again(self, scenario: Scenario, earlier: Shift | None) -> None:
        """An exam tried again is only practice: its faults have been told."""

        def again() -> Shift:
            shift = Shift(as_practice_of(scenario), earlier.seed if earlier else 0)
            if scenario.kind == "exam":
                shift.helps.add("rewound")
            return shift

        self._take_up(in_a_step(again), self._preferences.get("candidate"))

    def open_desk(self) -> None:
        running = self.running
        assert running
        shift, clock = running.shift, running.realtime
        if clock.is_automatic:
            clock.set_pace(1, clock.paused)  # it must not run away while faults are being set

        def making() -> Work["Desk"]:
            yield from importing("app.authoring.draft", "app.windows.desk.window")
            from app.windows.desk.window import Desk

            desk = Desk(shift, clock, self._preferences)
            yield from self._slots.preparing_desk(desk)
            return desk

        def show(desk: "Desk") -> None:
            if self.running is not running or not isinstance(self._slots.main, Cabin):
                desk.close()
                return
            desk.rewind.connect(lambda time: self._rewind(shift, time))
            desk.load.connect(self.open_wanted)
            desk.setEnabled(not running.is_ending)
            self._slots.main.aids.redraw()
            self._slots.main.refresh()  # its outside view goes, now that there may be faults
            self._slots.show_desk(desk)

        self._side_steps.take(making(), show)


def _open_proof(cabin: Cabin) -> None:
    from app.windows.shell.proof_demonstration import open_proof  # QProcess is slow to load

    open_proof(cabin)
