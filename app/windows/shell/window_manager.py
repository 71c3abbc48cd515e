"""Leads from one window to the next: start screen, cabin, desk, debrief and editors."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMainWindow

from app.reports.result import Report, report_of_record, report_of_shift
from app.training.catalogue import (
    open_target,
    require_drawing,
    shipped_id,
    shipped_scenarios,
    shipped_stations,
)
from app.training.lessons.progress import Moment
from app.training.paper_mark import is_paper, is_ticket
from app.training.progress import path as course
from app.training.records.folder import is_record
from app.training.records.grading import Graded, grade
from app.training.records.record import Record, read_record
from app.training.records.timeline import Timeline
from app.training.records.timeline_capture import timeline_of
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.windows.cabin.window import Cabin
from app.windows.common import dialogs
from app.windows.common.application import translate_qt
from app.windows.common.preferences import Preferences
from app.windows.common.record_lock import holder_of, override_lock
from app.windows.editing.unsaved_copy import left_by_a_crash
from app.windows.shell.crash_notice import CrashNotice
from app.windows.shell.realtime_clock import RealtimeClock
from app.windows.shell.running_shift import RunningShift, as_practice_of, rewound
from app.windows.shell.seat.hand_in import offer_to_hand_in
from app.windows.shell.unworkable import warn_if_unworkable
from app.windows.shell.window_slots import WindowSlots
from app.windows.start.exam_dialogs import ask_for_candidate
from interlocking.inputs import InputError, refusal
from interlocking.terms import Command
from interlocking.wording import Text, sentence, set_language, tr
from widgets import controls, theme

if TYPE_CHECKING:
    from app.windows.editing.editors import Editors
    from app.windows.results.window import ResultsWindow
    from app.windows.shell.classroom import Classroom


class WindowManager(QObject):
    """Opens what the user chooses, in the window that it calls for."""

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences, self._slots = preferences, WindowSlots(preferences)
        self.running: RunningShift | None = None
        self.results: ResultsWindow | None = None
        self._candidate = ""
        self._crash_notice = CrashNotice()
        translate_qt()
        theme.look.has_letters = preferences.is_on("letters", default=False)

    @property
    def window(self) -> QMainWindow | None:
        return self._slots.main

    @property
    def desk(self) -> QMainWindow | None:
        return self._slots.desk

    def begin(self) -> None:
        """The very first time, straight into the first lesson."""
        if self._preferences.is_on("has_started", default=False):
            self.show_start_screen()
        else:
            self._preferences.switch("has_started", True)
            self.open(course.items()[0].id)
        if left_by_a_crash():
            self.editors.offer_recovery(self._some_window())

    def show_start_screen(self) -> None:
        from app.windows.start.start_screen import StartScreen

        self._put_down()
        self._slots.close_desk()
        page = self.window.page_name if isinstance(self.window, StartScreen) else "path"
        screen = StartScreen(self._preferences, page)
        screen.edit_wanted.connect(self.edit)
        screen.scenario_wanted.connect(lambda station: self.editors.new_scenario(station))
        screen.station_wanted.connect(lambda: self.editors.new_station(screen))
        screen.chosen.connect(self.open)
        screen.results_wanted.connect(self.show_results)
        screen.made.connect(self.start)
        screen.sitting_wanted.connect(self.hold_a_sitting)
        screen.join_wanted.connect(self.join_class)
        screen.language_chosen.connect(self._change_language)
        screen.settings_wanted.connect(self._ask_for_settings)
        self._slots.show_main(screen)

    @cached_property
    def editors(self) -> "Editors":
        from app.windows.editing.editors import Editors

        editors = Editors(self._preferences, lambda it: self._slots.show_editor(it, it.closed))
        editors.work_wanted.connect(self._work_draft)
        editors.exam_made.connect(self.start)
        editors.saved.connect(self._list_again)
        return editors

    @cached_property
    def classroom(self) -> "Classroom":
        from app.windows.classroom.stage import Stage
        from app.windows.shell.classroom import Classroom

        ways_out = (self.show_start_screen, self.show_results, self.review)
        return Classroom(Stage(self._preferences, self._show_seat, *ways_out))

    def _show_seat(self, cabin: QMainWindow) -> None:
        self._put_down()
        self._slots.close_desk()
        self._slots.show_main(cabin)

    def hold_a_sitting(self) -> None:
        self.classroom.hold_a_sitting(self._some_window())

    def join_class(self, ticket: str = "", name: str = "") -> None:
        self.classroom.join(self._some_window(), ticket, name)

    def open_class_file(self, path: Path) -> None:
        self.classroom.open_file(self._some_window, path)

    def _offer_to_hand_in(self, record: Path | None) -> None:
        if record and self.window:
            offer_to_hand_in(self.window, record, self._preferences)

    def _work_draft(self, scenario: Scenario) -> None:
        self.work(Shift(as_practice_of(scenario)))

    def _list_again(self, path: Path) -> None:
        from app.windows.start.start_screen import StartScreen

        if isinstance(self.window, StartScreen):
            self.window.show_saved(path)

    @contextmanager
    def _telling_of_a_bad_file(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            dialogs.tell(self.window, tr("This file cannot be opened"), str(error))

    def edit(self, target: str) -> None:
        with self._telling_of_a_bad_file():
            self.editors.edit(target)

    def open(self, target: str) -> None:
        with self._telling_of_a_bad_file():
            if is_paper(Path(target)) or is_ticket(Path(target)):
                self.open_class_file(Path(target))
            elif is_record(Path(target)):
                self.open_record(read_record(Path(target)))
            else:
                scenario = open_target(target)
                require_drawing(scenario, target)
                if target not in shipped_stations() | shipped_scenarios():
                    self._preferences.remember_file(Path(target))
                self.start(scenario)

    def open_record(self, record: Record) -> None:
        """A finished shift opens as its debrief, and an unfinished one resumes."""
        if record.is_finished:
            self._review(grade(record))
            self._offer_to_hand_in(record.path if record.is_of_an_exam else None)
        elif (holder := holder_of(record.path)) is None:
            self._resume(record)
        elif holder.is_here:
            raise refusal(record.path, Text("this shift is being worked in another window"))
        else:
            self._ask_to_override(record, holder.computer)

    def _ask_to_override(self, record: Record, computer: str) -> None:
        def take_over() -> None:
            override_lock(record.path)
            self.open(str(record.path))

        words = tr(
            "The computer {computer} has this shift open, or was switched off while it had. "
            "Resume it here only if nobody is working it there.",
            computer=computer,
        )
        title = tr("This shift is locked")
        dialogs.ask(self._some_window(), title, words, {}, tr("Resume it here"), take_over)

    def _some_window(self) -> QMainWindow:
        """For a question to stand on."""
        if self.window is None:
            self.show_start_screen()
        assert self.window
        return self.window

    def _resume(self, record: Record) -> None:
        shift, self._candidate = record.replay(), record.heading.candidate
        require_drawing(shift.scenario, str(record.path))
        if not shift.permissions.pause:
            shift.helps.add("interrupted")
        self._take_up(shift, record)

    def review(self, graded: Graded) -> None:
        """The debrief of a record, finished or not."""
        with self._telling_of_a_bad_file():
            self._review(graded)

    def _review(self, graded: Graded) -> None:
        require_drawing(graded.scenario, str(graded.record.path))
        self._candidate = graded.record.heading.candidate
        timeline = graded.kept_timeline or timeline_of(graded.replayed or graded.record.replay())
        self._debrief(report_of_record(graded), timeline, graded.replayed)

    def start(self, scenario: Scenario) -> None:
        self._candidate = self._preferences.get("candidate")
        if scenario.kind != "exam":
            self.work(Shift(scenario))
            return

        def sit(name: str) -> None:
            self._candidate = name
            self._preferences.put("candidate", name)
            self.work(Shift(scenario))

        ask_for_candidate(self._some_window(), scenario, self._candidate, sit)

    def work(self, shift: Shift, script: Iterable[Command] = ()) -> None:
        self._take_up(shift, self._candidate, script)

    def _take_up(self, shift: Shift, source: Record | str, script: Iterable[Command] = ()) -> None:
        self._put_down()
        self.running = RunningShift(shift, script)
        self.running.realtime.taken_back.connect(
            self._take_back, Qt.ConnectionType.QueuedConnection
        )
        self._show_cabin(self.running.realtime)
        if self.desk and shift.permissions.desk:
            self.open_desk()
        else:
            self._slots.close_desk()
        self.running.begin(source, self._complain)
        if isinstance(self.window, Cabin) and not shift.now:
            self.window.show_handover()
            warn_if_unworkable(self.window, shift.scenario)

    def _take_back(self, moment: Moment) -> None:
        if self.running:
            self.work(self.running.take_back(moment))
        if isinstance(self.window, Cabin):
            self.window.coach.say_taken_back()

    def _put_down(self) -> None:
        if self.running:
            self.running.put_down()
        self.running = None

    def _complain(self, cause: Text) -> None:
        dialogs.tell(
            self.window, tr("The shift goes on, but is not being recorded"), sentence(cause)
        )

    def _show_cabin(self, realtime: RealtimeClock) -> None:
        cabin = Cabin(realtime, self._preferences)
        cabin.menu.left.connect(self.show_start_screen)
        cabin.ended.connect(self._end_shift, Qt.ConnectionType.QueuedConnection)
        cabin.menu.desk_wanted.connect(self.open_desk)
        cabin.menu.proof_wanted.connect(lambda: _open_proof(cabin))
        cabin.menu.language_chosen.connect(self._change_language)
        cabin.menu.settings_wanted.connect(self._ask_for_settings)
        self._slots.show_main(cabin)
        cabin.levers.select(next(iter(cabin.levers.columns)))
        if realtime.shift.is_over:
            cabin.ended.emit()

    def _end_shift(self) -> None:
        if not self.running:
            return
        shift, (result, timeline) = self.running.shift, self.running.end()
        if result.mark.passed and "demonstrated" not in shift.helps:
            self._preferences.remember_pass(shipped_id(shift.scenario), self._candidate)
        record = self.running.record if shift.scenario.kind == "exam" else None
        self._debrief(report_of_shift(shift, result, self._candidate), timeline, shift)
        self._offer_to_hand_in(record)

    def _debrief(self, report: Report, timeline: Timeline, shift: Shift | None) -> None:
        """With no `shift`, today's Banco cannot work it again, and so it cannot be taken over."""
        from app.windows.debrief.window import Debrief

        self._put_down()
        debrief = Debrief(report, timeline, self._preferences.is_on("outside_still", False), shift)
        debrief.leave.connect(self.show_start_screen)
        debrief.try_again.connect(lambda: self._try_again(report.scenario, shift))
        if shift:
            debrief.take_over.connect(lambda time: self.work(rewound(shift, time)))
        if following := course.following(shipped_id(report.scenario)):
            debrief.go_on.connect(lambda: self.open(following))
            controls.rename(debrief.next_lesson, tr("Next on your path"))
            debrief.next_lesson.show()
        self._slots.show_main(debrief)

    def _try_again(self, scenario: Scenario, earlier: Shift | None) -> None:
        """An exam tried again is only practice: its faults have been told."""
        shift = Shift(as_practice_of(scenario), earlier.seed if earlier else 0)
        if scenario.kind == "exam":
            shift.helps.add("rewound")
        self._candidate = self._preferences.get("candidate")
        self.work(shift)

    def show_results(self, folder: Path) -> None:
        """In a window of its own, which stays open while debriefs are read."""
        from app.windows.results.window import ResultsWindow

        if self.results:
            self.results.close()
            self.results.deleteLater()
        self.results = ResultsWindow(folder, self._preferences)
        self.results.review_wanted.connect(self.review)
        self.results.show()

    def open_desk(self) -> None:
        from app.windows.desk.window import Desk

        assert self.running
        assert isinstance(self.window, Cabin)
        shift, clock = self.running.shift, self.running.realtime
        if clock.is_automatic:
            clock.set_pace(1, clock.paused)  # it must not run away while faults are being set
        desk = Desk(shift, self.running.realtime, self._preferences)
        desk.rewind.connect(lambda time: self.work(rewound(shift, time)))
        desk.load.connect(self.open)
        self.window.aids.redraw()
        self.window.refresh()  # its outside view goes, now that there may be faults
        self._slots.show_desk(desk)

    def _change_language(self, code: str) -> None:
        set_language(code)
        translate_qt()
        self._preferences.put("language", code)
        self._show_again()

    def _ask_for_settings(self) -> None:
        from app.windows.shell.settings_dialog import SettingsDialog

        dialog = SettingsDialog(self.window, self._preferences)
        dialog.changed.connect(self._show_again, Qt.ConnectionType.QueuedConnection)
        dialog.open()

    def _show_again(self) -> None:
        theme.look.has_letters = self._preferences.is_on("letters", default=False)
        if self.running:
            self._show_cabin(self.running.realtime)
        else:
            self.show_start_screen()

    def tell_of_crash(self, words: str) -> None:
        self._crash_notice.tell(words, self.window, self.running)

    def shut(self) -> None:
        self._put_down()
        if self.results:
            self.results.close()
        if "classroom" in vars(self):
            self.classroom.shut()
        self._slots.remember_places()


def _open_proof(cabin: Cabin) -> None:
    from app.windows.shell.proof_demonstration import open_proof  # QProcess is slow to load

    open_proof(cabin)
