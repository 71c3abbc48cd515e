"""Leads from one window to the next: start screen, cabin, desk, debrief and editors."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMainWindow

from app.training.catalogue import (
    open_target,
    require_drawing,
    shipped_scenarios,
    shipped_stations,
)
from app.training.paper_mark import is_paper, is_ticket
from app.training.progress import path as course
from app.training.records.folder import is_record
from app.training.records.grading import Graded
from app.training.records.record import Record, read_record
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.work import Work, to_the_end
from app.windows.common import dialogs
from app.windows.common.application import translate_qt
from app.windows.common.garbage import Sweeper
from app.windows.common.preferences import Preferences
from app.windows.common.steps import Steps, importing
from app.windows.editing.unsaved_copy import left_by_a_crash
from app.windows.shell import slow_imports
from app.windows.shell.crash_notice import CrashNotice
from app.windows.shell.resuming import is_free
from app.windows.shell.running_shift import RunningShift, as_practice_of
from app.windows.shell.shift_windows import ShiftWindows
from app.windows.shell.window_slots import WindowSlots
from app.windows.start.exam_dialogs import ask_for_candidate
from app.windows.start.unfinished import offer_the_drawing, unfinished_file
from interlocking.inputs import InputError
from interlocking.terms import Command
from interlocking.wording import set_language, tr
from widgets import theme

if TYPE_CHECKING:
    from app.windows.editing.editors import Editors
    from app.windows.results.window import ResultsWindow
    from app.windows.shell.classroom import Classroom
    from app.windows.start.start_screen import StartScreen


class WindowManager(QObject):
    """Opens what the user chooses, in the window that it calls for."""

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.sweeper = Sweeper(self)
        self._preferences, self._slots = preferences, WindowSlots(preferences)
        self.results: ResultsWindow | None = None
        self._crash_notice = CrashNotice()
        # One leads to the next main window, and the other to any that opens beside it.
        self._steps, self._side_steps = Steps(lambda: self.window), Steps(lambda: self.window)
        self._shifts = ShiftWindows(preferences, self._slots, self._steps, self._side_steps)
        self._shifts.left.connect(self.show_start_screen)
        self._shifts.open_wanted.connect(self.open)
        self._shifts.language_chosen.connect(self._change_language)
        self._shifts.settings_wanted.connect(self._ask_for_settings)
        translate_qt()
        theme.look.has_letters = preferences.is_on("letters", default=False)

    @property
    def window(self) -> QMainWindow | None:
        return self._slots.main

    @property
    def desk(self) -> QMainWindow | None:
        return self._slots.desk

    @property
    def running(self) -> RunningShift | None:
        return self._shifts.running

    @property
    def is_busy(self) -> bool:
        """Some window is on its way."""
        return self._steps.is_busy or self._side_steps.is_busy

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
        self._shifts.put_down()
        self._slots.close_desk()
        self._steps.take(self._making_start_screen(), self._show_behind_an_editor)

    def _show_behind_an_editor(self, screen: "StartScreen") -> None:
        self._slots.show_main(screen)
        if "editors" in vars(self):
            self.editors.come_back()

    def _making_start_screen(self) -> Work["StartScreen"]:
        yield from importing("app.windows.start.start_screen")
        from app.windows.start.start_screen import StartScreen

        page = self.window.page_name if isinstance(self.window, StartScreen) else "path"
        screen = StartScreen(self._preferences, page)
        screen.edit_wanted.connect(self.edit)
        screen.scenario_wanted.connect(
            lambda station: self._with_editors(lambda: self.editors.new_scenario(station))
        )
        screen.station_wanted.connect(
            lambda: self._with_editors(lambda: self.editors.new_station(self._some_window()))
        )
        screen.chosen.connect(self.open)
        screen.results_wanted.connect(self.show_results)
        screen.made.connect(self.start)
        screen.sitting_wanted.connect(self.hold_a_sitting)
        screen.join_wanted.connect(self.join_class)
        screen.language_chosen.connect(self._change_language)
        screen.settings_wanted.connect(self._ask_for_settings)
        yield from self._slots.preparing_main(screen)
        return screen

    def _with_editors(self, use: Callable[[], object]) -> None:
        def go_on(_: None) -> None:
            with self._telling_of_a_bad_file():
                use()

        self._side_steps.take(importing(*slow_imports.EDITORS), go_on)

    def _with_classroom(self, use: Callable[["Classroom"], object]) -> None:
        self._side_steps.take(importing(*slow_imports.CLASSROOM), lambda _: use(self.classroom))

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

        way_in = (self._steps, self._slots.preparing_main, self._show_seat)
        ways_out = (self.show_start_screen, self.show_results, self.review)
        return Classroom(Stage(self._preferences, *way_in, *ways_out))

    def _show_seat(self, cabin: QMainWindow) -> None:
        self._shifts.put_down()
        self._slots.close_desk()
        self._slots.show_main(cabin)

    def hold_a_sitting(self) -> None:
        self._with_classroom(lambda it: it.hold_a_sitting(self._some_window()))

    def join_class(self, ticket: str = "", name: str = "") -> None:
        self._with_classroom(lambda it: it.join(self._some_window(), ticket, name))

    def open_class_file(self, path: Path) -> None:
        def open_it(classroom: "Classroom") -> None:
            with self._telling_of_a_bad_file() if self.window else nullcontext():
                classroom.open_file(self._some_window, path)

        self._with_classroom(open_it)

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
            if file := unfinished_file(error):
                offer_the_drawing(self._some_window(), lambda: self.edit(file))
            else:
                dialogs.tell(self.window, tr("This file cannot be opened"), str(error))

    def edit(self, target: str) -> None:
        self._with_editors(lambda: self.editors.edit(target))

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
            self._shifts.review(record, exam=record.path if record.is_of_an_exam else None)
        elif is_free(record, self._some_window, lambda: self.open(str(record.path))):
            self._shifts.resume(record)

    def _some_window(self) -> QMainWindow:
        """For a question to stand on."""
        if self.window is None:
            self._slots.show_main(to_the_end(self._making_start_screen()))
        assert self.window
        return self.window

    def review(self, record: Record | Graded) -> None:
        """The debrief of a record, finished or not."""
        with self._telling_of_a_bad_file():
            self._shifts.review(record)

    def start(self, scenario: Scenario) -> None:
        def sit(name: str) -> None:
            self._preferences.put("candidate", name)
            self._shifts.start(scenario, name)

        name = self._preferences.get("candidate")
        if scenario.kind == "exam":
            ask_for_candidate(self._some_window(), scenario, name, sit)
        else:
            self._shifts.start(scenario, name)

    def work(self, shift: Shift, script: Iterable[Command] = ()) -> None:
        self._shifts.work(shift, script)

    def open_desk(self) -> None:
        self._shifts.open_desk()

    def show_results(self, folder: Path) -> None:
        """In a window of its own, which stays open while debriefs are read."""

        def making() -> Work["ResultsWindow"]:
            yield from importing(*slow_imports.RESULTS)
            from app.windows.results.window import ResultsWindow

            return ResultsWindow(folder, self._preferences)

        def show(window: "ResultsWindow") -> None:
            if self.results:
                self.results.close()
                self.results.deleteLater()
            self.results = window
            window.review_wanted.connect(self.review)
            window.show()

        self._side_steps.take(making(), show)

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
            self._shifts.show_cabin_again()
        else:
            self.show_start_screen()

    def tell_of_crash(self, words: str) -> None:
        self._crash_notice.tell(words, self.window, self.running)

    def shut(self) -> None:
        self._steps.stop()
        self._side_steps.stop()
        self.sweeper.stop()
        self._shifts.put_down()
        if self.results:
            self.results.close()
        if "classroom" in vars(self):
            self.classroom.shut()
        self._slots.remember_places()
