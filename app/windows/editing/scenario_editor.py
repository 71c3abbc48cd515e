"""The scenario editor."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import get_args

from PySide6.QtWidgets import QMenu, QTabWidget, QWidget

from app.authoring.draft import Draft
from app.authoring.library import OwnFile
from app.authoring.next_train import next_train
from app.authoring.renumbering import lines_renumbered
from app.timetables.fitting import Fitting
from app.training.commands.verbs import read_command
from app.training.commands.vocabulary import Vocabulary
from app.training.scenario import Scenario
from app.training.work import Work
from app.windows.common import dialogs
from app.windows.common.fault_menus import FaultMenus, every_fault, fault_words, places_of
from app.windows.common.steps import take_for
from app.windows.editing.entry_table import (
    Column,
    EntryTable,
    as_flag,
    as_list,
    as_number,
    as_written,
    shown,
)
from app.windows.editing.fault_dialog import FaultDialog, train_triggers
from app.windows.editing.file_window import FileWindow
from app.windows.editing.forms import MarkingForm, ShiftForm
from app.windows.editing.import_dialog import ImportDialog
from app.windows.editing.steps_page import StepsPage, step_of
from app.windows.editing.trial_dialog import TrialDialog
from interlocking.inputs import BadValueError, InputError, KeyPath, Problem
from interlocking.model import Frame, frame_of
from interlocking.terms import LOOK_ALIKES, Category, Fact, Fault, SendMessage, StartFault
from interlocking.wording import language, tr
from widgets import controls, theme
from widgets.panel.view import PanelView, panel_at_rest


class ScenarioEditor(FileWindow):
    """Edits a draft through forms and tables, and checks it as it changes."""

    def __init__(self, draft: Draft, stations: list[OwnFile]) -> None:
        super().__init__(tr("Scenario editor"), draft.path)
        self.draft = draft
        self.scenario: Scenario | None = None
        self.panel: PanelView | None = None
        self._frame: Frame | None = None
        self._drawing = controls.column()
        self.shift, self.marking = ShiftForm(draft, stations), MarkingForm(draft)
        self.trains, self.events = self._train_table(), self._event_table()
        self.meetings = self._meeting_table()
        self.steps = StepsPage(draft, self.button)
        self._tables = (self.trains, self.events, self.meetings)
        self.trial = self.button(tr("Try it"), self._try, "F6")
        self.work = self.button(tr("Work it"), self._work, "F5", "primary")
        self.tabs = QTabWidget()
        self._lay_out()
        for form in (self.shift, self.marking, self.steps):
            form.changed.connect(self._changed)
        for table in self._tables:
            table.edited.connect(self._edit)
        self._show_draft()

    def _lay_out(self) -> None:
        pages = (self.shift, self.trains, self.events, self.marking, self.meetings, self.steps)
        names = (
            tr("The shift"),
            tr("Trains"),
            tr("Faults and events"),
            tr("Marking"),
            tr("Meetings"),
            tr("Steps"),
        )
        for page, name in zip(pages, names, strict=True):
            self.tabs.addTab(page, name)
        self.tabs.setAccessibleName(tr("Scenario editor"))
        hint = tr(
            "Click a circuit, a signal, a crossing or the number of some points to give it a fault."
        )
        problems = controls.card(
            tr("Problems"), self.problem_list, beside=controls.label(hint, "faint")
        )
        bar = self.tool_bar(self.trial, self.work)
        whole = controls.column(bar, self._drawing, self.tabs, problems, margin=10)
        for index, share in enumerate((0, 5, 6, 2)):
            whole.setStretch(index, share)
        self.tabs.currentChanged.connect(  # a step's form needs more room than a table
            lambda: whole.setStretch(2, 14 if self.tabs.currentWidget() is self.steps else 6)
        )
        self.setCentralWidget(controls.holder(whole))
        self.tabs.setFocus()
        self.steps.changed.connect(self.shift.refresh)  # a first step makes it a lesson

    def _train_table(self) -> EntryTable:
        def ends(but: str) -> dict[str, str]:
            if not self._frame:
                return {}
            station = self._frame.station
            found = (it.id for it in station.plan.track.ends.values() if it.way != but)
            return {end: str(station.names.line(end)) for end in found}

        def tracks() -> dict[str, str]:
            return as_written(self._frame.station.track_numbers if self._frame else ())

        columns = [
            Column("number", tr("Train")),
            Column("category", tr("Category"), lambda: as_written(get_args(Category))),
            Column("from", tr("From"), partial(ends, "out")),
            Column("to", tr("To"), partial(ends, "in")),
            Column("track", tr("Track"), tracks),
            Column("arrival", tr("Arrival")),
            Column("departure", tr("Departure")),
            Column("passes", tr("Passes")),
            Column("length", tr("Length"), read=as_number),
            Column("speed", "km/h", read=as_number),
            Column("leaves", tr("Leaves, m"), read=as_number),
            Column("siding", tr("In siding")),
            Column("overhangs", tr("Overhangs"), lambda: {"true": tr("yes")}, as_flag),
        ]
        self.add_train = self.button(tr("Add a train"), self._add_train)
        self.remove_trains = self.button(tr("Remove"), lambda: self._remove(self.trains))
        patterns = "*.csv *.tsv *.txt *.xlsx *.zip"
        self.import_button = self.button(
            tr("Import a timetable…"), lambda: dialogs.choose_file(self, patterns, self.import_file)
        )
        buttons = (self.add_train, self.remove_trains, self.import_button)
        return EntryTable("trains", tr("Trains"), columns, *buttons)

    def _event_table(self) -> EntryTable:
        columns = [
            Column("do", tr("What happens"), self._fault_lines),
            Column("at", tr("Time")),
            Column("when", tr("When"), lambda: train_triggers(self._numbers())),
            Column("after", tr("And after") + ", s", read=as_number),
        ]
        self.any_fault = controls.button(tr("Any fault…"))
        self.any_fault.setMenu(menu := QMenu(self))
        menu.aboutToShow.connect(lambda: self._with_menus(lambda it: it.fill(menu)))
        other = {"do": str(SendMessage(tr("Good morning")))}
        buttons = (
            self.any_fault,
            self.button(tr("Add a message"), lambda: self._add(self.events, dict(other))),
            self.button(tr("Remove"), lambda: self._remove(self.events)),
        )
        return EntryTable("events", tr("Faults and events"), columns, *buttons)

    def _meeting_table(self) -> EntryTable:
        def next_stations() -> dict[str, str]:
            ends = self._frame.station.plan.track.ends if self._frame else {}
            return {name: f"{end.name} ({name})" for name, end in ends.items()}

        def add() -> None:
            self._add(self.meetings, {"trains": self._numbers()[-2:]})

        columns = [
            Column("trains", tr("Trains"), read=as_list),
            Column("at", tr("Where, if not here"), next_stations),
            Column("no_room_at", tr("No room at"), read=as_list),
        ]
        self.remove_meetings = self.button(tr("Remove"), lambda: self._remove(self.meetings))
        buttons = (self.button(tr("Add a meeting"), add), self.remove_meetings)
        return EntryTable("meetings", tr("Meetings"), columns, *buttons)

    @property
    def is_changed(self) -> bool:
        return self.draft.is_changed

    def title(self) -> str:
        titles = self.draft.words("title")
        return next(filter(None, (titles[language()], *titles.values())), "")

    def write(self, path: Path) -> None:
        self.draft.save(path)

    def step(self, steps: int) -> None:
        self.draft.step(steps)
        self._show_draft()

    def _show_draft(self) -> None:
        self.shift.refresh()
        self.marking.refresh()
        self.steps.refresh()
        self._changed()
        self.check_soon()

    def _page_of(self, problem: Problem) -> QWidget:
        pages: dict[str, QWidget] = {it.key: it for it in self._tables}
        pages |= {"marking": self.marking, "steps": self.steps}
        return pages.get(str(problem.key[0]) if problem.key else "", self.shift)

    def _in_words(self, problem: Problem) -> str:
        """With no station, the problems may be in the station's own file."""
        page = self.tabs.tabText(self.tabs.indexOf(self._page_of(problem)))
        if (step := step_of(problem)) is not None:
            page = tr("Step {number}", number=step + 1)
        return f"{page}: {problem.cause}" if self._frame else str(problem)

    def go_to(self, problem: Problem) -> None:
        self.tabs.setCurrentWidget(page := self._page_of(problem))
        if isinstance(page, EntryTable | StepsPage):
            page.go_to(problem)

    def _show_entries(self) -> None:
        for table in self._tables:
            table.show_entries(self.draft.get(table.key, default=[]))

    def _changed(self) -> None:
        self._show_entries()
        self.undo.setEnabled(self.draft.can_step(-1))
        self.redo.setEnabled(self.draft.can_step(1))
        self.note_change()

    def check(self) -> None:
        try:
            self.scenario, problems = self.draft.scenario(), []
        except InputError as error:
            self.scenario, problems = None, error.problems
        self._show_station()
        self.show_problems(problems, self._in_words)
        for table in self._tables:
            table.mark(problems)
        self.steps.mark(problems)
        self.trial.setEnabled(self.scenario is not None)
        self.work.setEnabled(bool(self.scenario and self.panel))
        self.import_button.setEnabled(self._frame is not None)
        if self.panel and (frame := self._frame):
            faults = self._faults_given(frame)
            self.panel.show_marks({at: theme.BAD for it in faults for at in places_of(frame, it)})

    def _faults_given(self, frame: Frame) -> Iterator[Fault]:
        """Those of the events that can be read, even while others cannot."""
        vocabulary = Vocabulary(frame, {})
        for event in self.draft.get("events", default=[]):
            with suppress(BadValueError):
                command = read_command(shown(event.get("do")), vocabulary)
                if isinstance(command, StartFault):
                    yield command.fault

    def _show_station(self) -> None:
        try:
            station = self.scenario.station if self.scenario else self.draft.station()
        except InputError:
            station = None
        if station and self._frame and station.source == self._frame.station.source:
            return
        self._frame = frame = frame_of(station) if station else None
        self._show_entries()
        self.steps.form.offer_locks(station.lock_ids if station else ())
        view = panel_at_rest(frame) if frame and frame.station.plan.drawing else controls.label()
        controls.replace_contents(self._drawing, view)
        self.panel = view.findChild(PanelView)
        if self.panel:
            self.panel.clicked.connect(self._offer_faults)

    def _fault_lines(self) -> dict[str, str]:
        faults = every_fault(self._frame, self._numbers()) if self._frame else []
        lasting = {str(StartFault(it)): fault_words(it) for it in faults}
        return lasting | {
            str(StartFault(it, is_intermittent=True)): tr(
                "{fault}, now and then", fault=fault_words(it)
            )
            for it in faults
            if it.kind not in LOOK_ALIKES
        }

    def _numbers(self) -> list[str]:
        return [
            shown(it["number"]) for it in self.draft.get("trains", default=[]) if "number" in it
        ]

    def _edit(self, path: KeyPath, value: object) -> None:
        changes = {path: value}
        match path:
            case ("trains", int(index), "number") if self._frame and value:
                changes |= lines_renumbered(self.draft, self._frame, index, shown(value))
        self.draft.change(changes)
        self._changed()

    def _add(self, table: EntryTable, entry: dict[str, object]) -> None:
        self.draft.add(table.key, entry)
        self._changed()
        self.tabs.setCurrentWidget(table)
        table.table.setCurrentCell(table.table.rowCount() - 1, 0)

    def _add_train(self) -> None:
        self._add(self.trains, next_train(self.draft, self._frame.station if self._frame else None))

    def _remove(self, table: EntryTable) -> None:
        self.draft.remove(table.key, table.chosen_rows())
        self._changed()

    def _with_menus(self, use: Callable[[FaultMenus], None]) -> None:
        if self._frame:
            use(FaultMenus(self._frame, self._numbers(), self._list_fault))

    def _offer_faults(self, device: Fact) -> None:
        self._with_menus(lambda it: it.pop_up(self, device))

    def _list_fault(self, menu: QMenu, fault: Fault) -> None:
        def ask() -> None:
            start, add = shown(self.draft.get("start")), partial(self._add, self.events)
            FaultDialog(self, fault, self._numbers(), start, add).open()

        menu.addAction(controls.no_mnemonic(fault_words(fault))).triggered.connect(ask)

    def import_file(self, name: str) -> None:
        """Any table of an unpacked GTFS feed stands for its folder."""
        path = Path(name)
        is_in_feed = path.suffix == ".txt" and path.with_name("stop_times.txt").exists()
        try:
            station = self.draft.station()
            ImportDialog(self, path.parent if is_in_feed else path, station, self._take).open()
        except InputError as error:
            dialogs.tell(self, tr("This file cannot be opened"), str(error))

    def _take(self, fitting: Fitting) -> None:
        def taking() -> Work[None]:
            trains = [it.entry for it in fitting.proposals()]
            yield 0
            self.draft.set_trains(trains, fitting.hours())
            yield 1

        take_for(self, taking(), lambda _: self._show_draft())

    def _try(self) -> None:
        if self.scenario:
            TrialDialog(self, self.scenario).open()

    def _work(self) -> None:
        if self.scenario and self.panel:
            self.work_wanted.emit(self.scenario)
