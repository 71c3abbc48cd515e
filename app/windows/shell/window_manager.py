"""Shows the right window at the right time, and keeps the shift's record."""

import datetime
import gc
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMainWindow

from app.training import records
from app.training.catalogue import (
    lessons,
    open_target,
    require_drawing,
    shipped_id,
    shipped_scenarios,
    shipped_stations,
)
from app.training.commands import Command
from app.training.scenario import Scenario
from app.training.shift import Result, Shift
from app.windows.cabin.window import Cabin
from app.windows.common import dialogs
from app.windows.common.application import translate_qt
from app.windows.common.preferences import Preferences
from app.windows.shell.realtime_clock import RealtimeClock
from app.windows.shell.record_keeper import RecordKeeper, is_being_written
from app.windows.shell.window_geometry import WindowGeometry
from app.windows.start.exam_dialogs import ask_for_candidate
from interlocking.files.problems import InputError, refusal
from interlocking.wording import Text, sentence, set_language, tr
from widgets import theme

if TYPE_CHECKING:
    from app.windows.editing.editors import Editors
    from app.windows.editing.file_window import FileWindow


class WindowManager(QObject):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences, self._geometry = preferences, WindowGeometry(preferences)
        self.window: QMainWindow | None = None
        self.desk: QMainWindow | None = None
        self._keeper: RecordKeeper | None = None
        self._realtime: RealtimeClock | None = None
        self._candidate = ""
        self._crash_dialog: dialogs.Dialog | None = None
        translate_qt()
        theme.look.has_letters = preferences.is_on("letters", default=False)

    def begin(self) -> None:
        """The very first time, straight into the first lesson."""
        if self._preferences.is_on("has_started", default=False):
            self.show_start_screen()
        else:
            self._preferences.switch("has_started", True)
            self.open(lessons()[0])

    def show_start_screen(self) -> None:
        from app.windows.start.start_screen import StartScreen

        self._put_down()
        self._close_desk()
        screen = StartScreen(self._preferences)
        screen.edit_wanted.connect(self.edit)
        screen.scenario_wanted.connect(lambda station: self.editors.new_scenario(station))
        screen.station_wanted.connect(lambda: self.editors.new_station(screen))
        screen.chosen.connect(self.open)
        screen.review_wanted.connect(self.review)
        screen.made.connect(self.start)
        screen.language_chosen.connect(self._change_language)
        screen.settings_wanted.connect(self._ask_for_settings)
        self._replace(screen)

    @cached_property
    def editors(self) -> "Editors":
        from app.windows.editing.editors import Editors

        editors = Editors(self._preferences, self._show_editor)
        editors.work_wanted.connect(self._work_draft)
        editors.saved.connect(self._list_again)
        return editors

    def _show_editor(self, window: "FileWindow") -> None:
        window.closed.connect(lambda: self._geometry.remember(window, "editor_place"))
        self._geometry.show(window, "editor_place")

    def _work_draft(self, scenario: Scenario) -> None:
        self.work(Shift(_as_practice(scenario)))

    def _list_again(self, path: Path) -> None:
        from app.windows.start.start_screen import StartScreen

        if isinstance(self.window, StartScreen):
            self.window.tree.fill(str(path.absolute()))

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
            if records.is_record(Path(target)):
                self.open_record(records.read_record(Path(target)))
            else:
                scenario = open_target(target)
                require_drawing(scenario, target)
                if target not in shipped_stations() | shipped_scenarios():
                    self._preferences.remember_file(Path(target))
                self.start(scenario)

    def open_record(self, record: records.Record) -> None:
        """A finished shift opens as its debrief, and an unfinished one resumes."""
        if is_being_written(record.path):
            raise refusal(record.path, Text("this shift is being worked in another window"))
        shift, self._candidate = record.replay(), record.heading.candidate
        require_drawing(shift.scenario, str(record.path))
        if record.first_mark is None:
            if shift.scenario.kind == "exam":
                shift.helps.add("interrupted")
            self._take_up(shift, record)
        else:
            self.review(records.Graded(record, shift, shift.finish()))

    def review(self, graded: records.Graded) -> None:
        """The debrief of a record, finished or not."""
        record, shift, result = graded
        with self._telling_of_a_bad_file():
            require_drawing(shift.scenario, str(record.path))
            self._candidate = record.heading.candidate
            self._debrief(shift, result, record.heading.date, graded.is_intact)

    def start(self, scenario: Scenario) -> None:
        self._candidate = self._preferences.get("candidate")
        if scenario.kind != "exam":
            self.work(Shift(scenario))
            return
        if self.window is None:
            self.show_start_screen()
        assert self.window

        def sit(name: str) -> None:
            self._candidate = name
            self._preferences.put("candidate", name)
            self.work(Shift(scenario))

        ask_for_candidate(self.window, scenario, self._candidate, sit)

    def work(self, shift: Shift, script: Iterable[Command] = ()) -> None:
        self._take_up(shift, self._candidate, script)

    def _take_up(
        self, shift: Shift, source: records.Record | str, script: Iterable[Command] = ()
    ) -> None:
        self._put_down()
        self._realtime = RealtimeClock(shift)
        self._realtime.play(script)
        self._show_cabin(self._realtime)
        self._keeper = RecordKeeper(self._realtime, source, self._complain)
        if self.desk and shift.scenario.kind != "exam":
            self.open_desk()
        else:
            self._close_desk()
        self._realtime.set_pace()

    def _put_down(self) -> None:
        if self._realtime:
            self._realtime.stop()
        if self._keeper:
            self._keeper.set_aside()
        self._realtime = self._keeper = None

    def _complain(self, cause: Text) -> None:
        dialogs.tell(
            self.window, tr("The shift goes on, but is not being recorded"), sentence(cause)
        )

    def _show_cabin(self, realtime: RealtimeClock) -> None:
        cabin = Cabin(realtime, self._preferences)
        cabin.leave.connect(self.show_start_screen)
        cabin.ended.connect(self._end_shift, Qt.ConnectionType.QueuedConnection)
        cabin.desk_wanted.connect(self.open_desk)
        cabin.language_chosen.connect(self._change_language)
        cabin.settings_wanted.connect(self._ask_for_settings)
        self._replace(cabin)
        cabin.levers.select(next(iter(cabin.levers.columns)))
        if realtime.shift.is_over:
            cabin.ended.emit()

    def _end_shift(self) -> None:
        if not (self._realtime and self._keeper):
            return
        shift = self._realtime.shift
        result = shift.finish()
        self._keeper.finish(result)
        if result.mark.passed and "demonstrated" not in shift.helps:
            self._preferences.remember_pass(shipped_id(shift.scenario))
        self._debrief(shift, result, datetime.datetime.now().isoformat(timespec="seconds"))

    def _debrief(self, shift: Shift, result: Result, date: str, intact: bool = True) -> None:
        from app.windows.debrief.window import Debrief

        self._put_down()
        debrief = Debrief(shift, result, self._candidate, date, intact)
        debrief.leave.connect(self.show_start_screen)
        debrief.take_over.connect(lambda time: self._rewind(shift, time))
        course = dict(pairwise(lessons()))
        if following := course.get(shipped_id(shift.scenario)):
            debrief.go_on.connect(lambda: self.open(following))
            debrief.next_lesson.show()
        self._replace(debrief)

    def _rewind(self, shift: Shift, time: int) -> None:
        """An exam taken over is only practice: it has been seen."""
        earlier = Shift(_as_practice(shift.scenario), shift.seed)
        earlier.helps = shift.helps | {"rewound"}
        earlier.follow(shift.journal, time)
        earlier.advance_to(time)
        self.work(earlier)

    def open_desk(self) -> None:
        from app.windows.desk.window import Desk

        assert self._realtime
        assert isinstance(self.window, Cabin)
        shift, desk = self._realtime.shift, Desk(self._realtime, self._preferences)
        desk.rewind.connect(lambda time: self._rewind(shift, time))
        desk.load.connect(self.open)
        self.window.aids.may_see_the_field = False
        self.window.aids.redraw()
        self._geometry.show(desk, "desk_place", self.desk)
        self._close_desk()
        self.desk = desk

    def _close_desk(self) -> None:
        if self.desk:
            self._geometry.remember(self.desk, "desk_place")
            self.desk.close()
            self.desk.deleteLater()
        self.desk = None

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
        if self._realtime:
            self._show_cabin(self._realtime)
        else:
            self.show_start_screen()

    def _replace(self, window: QMainWindow) -> None:
        old, self.window = self.window, window
        self._geometry.show(window, "place", old)
        if old:
            old.close()
            old.deleteLater()
            gc.unfreeze()
            gc.collect()
        # A station's tables last as long as its window. Searching them for garbage drops frames.
        gc.freeze()

    def tell_of_crash(self, words: str) -> None:
        """One message at a time, since an error in drawing comes again with every frame."""
        if self._crash_dialog:
            return
        if self._realtime and self._keeper:
            self._realtime.stop()
            self._keeper.secure()
            words += "\n\n" + tr(
                "The clock has been stopped, and the record is safe. Press 1× to go on, or resume "
                "the shift from the start screen."
            )
        self._crash_dialog = dialogs.tell(self.window, tr("Something went wrong"), words)
        self._crash_dialog.destroyed.connect(self._forget_crash_dialog)

    def _forget_crash_dialog(self) -> None:
        self._crash_dialog = None

    def shut(self) -> None:
        self._put_down()
        self._close_desk()
        if self.window:
            self._geometry.remember(self.window, "place")


def _as_practice(scenario: Scenario) -> Scenario:
    from app.training.saving import as_practice  # it brings tomlkit, which a start can do without

    return as_practice(scenario)
