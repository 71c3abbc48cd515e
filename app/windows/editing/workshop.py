"""The station workshop: one file, as a drawing and as text, with all that follows from it."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from app.authoring import library, recovery
from app.authoring.checking import Checked
from app.authoring.sketch.places import place_of, thing_of
from app.authoring.sketch.sketch import Thing, word
from app.authoring.station_changes import Consequences
from app.authoring.station_draft import StationDraft
from app.training.scenario import Scenario
from app.windows.common import dialogs
from app.windows.common.background_work import save_long_file
from app.windows.editing.derived_tabs import DerivedTabs
from app.windows.editing.drawing.page import DrawingPage
from app.windows.editing.file_window import FileWindow
from app.windows.editing.handout import writing_handout
from app.windows.editing.saving_dialog import ComparingDialog
from app.windows.editing.station_checks import StationChecks
from app.windows.editing.unsaved_copy import UnsavedCopy
from app.windows.start.exam_dialogs import ask_for_exam
from interlocking.inputs import Document, InputError, Problem, key_lines, write_whole
from interlocking.model import Station, read_station
from interlocking.wording import sentence, tr
from widgets import controls, theme
from widgets.code_editor import CodeEditor


class Workshop(FileWindow):
    """Edits a station. `own_files` gives the user's files that lie outside his folder."""

    scenario_wanted = Signal(str)  # at the station in this file
    exam_made = Signal(object)  # a Scenario

    def __init__(
        self, text: str, path: Path | None, own_files: Callable[[], Iterable[str]] = list
    ) -> None:
        super().__init__(tr("Station workshop"), path)
        self._own_files = own_files
        self.editor = CodeEditor(text, tr("The station's file"))
        self.draft = StationDraft(self.editor.text())
        self.checks, self._copy = StationChecks(self, self.draft), UnsavedCopy()
        self.drawing = DrawingPage(self.draft)
        self.views = QTabWidget()
        self.tabs = DerivedTabs(lambda: self.drawing.canvas.is_held)
        self.verdict = controls.label(style="strong")
        self.equip = self.button(tr("Equip it"), self._equip, "F4", "primary")
        self.handout = self.button(tr("Handout…"), self._print, "Ctrl+P")
        self.new_scenario = self.button(tr("New scenario"), self._ask_for_scenario)
        self.exam = self.button(tr("Make an exam…"), self._make_exam)
        self.work = self.button(tr("Work it"), self._work, "F5", "primary")
        self._is_showing_text = self._is_drawing_behind = False
        self._lay_out()
        self._connect()
        self._show_change()
        self.check()
        self._show_in_text(None) if self.draft.syntax_problem else self.drawing.canvas.setFocus()

    def _lay_out(self) -> None:
        self.views.addTab(self.drawing, tr("Drawing"))
        self.views.addTab(self.editor, tr("Text"))
        self.views.setAccessibleName(tr("The station's file"))
        steps = controls.row(self.equip, self.work, self.exam, self.new_scenario, self.handout)
        self.views.setCornerWidget(controls.holder(steps))
        problems = controls.card(tr("Problems"), self.problem_list, beside=self.verdict)
        below = _splitter(Qt.Orientation.Horizontal, {problems: 2, self.tabs: 5})
        body = _splitter(Qt.Orientation.Vertical, {self.views: 9, below: 4})
        whole = controls.column(self.tool_bar(), body, margin=10)
        whole.setStretch(1, 1)
        self.setCentralWidget(controls.holder(whole))

    def _connect(self) -> None:
        self.editor.document().contentsChange.connect(self._note_typing)
        self.views.currentChanged.connect(self._catch_up)
        self.views.currentChanged.connect(self._show_checks)
        self.drawing.edited.connect(self._show_change)
        self.drawing.text_wanted.connect(self._show_in_text)
        self.tabs.route_chosen.connect(lambda it: self.drawing.hand.select([Thing("routes", it)]))
        self.checks.checked.connect(self._follow)
        self.checks.changed.connect(self._show_checks)
        self.closed.connect(self.checks.stop)
        self.closed.connect(self._pause.stop)
        self.closed.connect(self._copy.close)
        for keys, view in (("Ctrl+1", self.drawing.canvas), ("Ctrl+2", self.editor)):
            QShortcut(keys, self).activated.connect(partial(self._turn_to, view))

    def _turn_to(self, view: QWidget) -> None:
        self.views.setCurrentIndex(view is self.editor)
        view.setFocus()

    @property
    def is_changed(self) -> bool:
        return self.draft.is_changed

    @property
    def station(self) -> Station | None:
        try:
            return read_station(Document(self.draft.text, ""))
        except InputError:
            return None

    def title(self) -> str:
        return word(self.draft.sketch.data.get("name"))

    def put_text(self, text: str) -> None:
        """As one step to undo."""
        self.draft.write(text)
        self.drawing.show_draft()
        self._show_change()

    def step(self, steps: int) -> None:
        self.draft.step(steps)
        self.drawing.tell()
        self.drawing.show_draft()
        self._show_change()

    def _note_typing(self) -> None:
        if not self._is_showing_text and (text := self.editor.text()) != self.draft.text:
            self.draft.write(text, is_typing=True)
            self._is_drawing_behind = True
            self._show_change(is_typed=True)

    def _show_change(self, is_typed: bool = False) -> None:
        if not is_typed:
            self._is_showing_text = True
            self.editor.show_text(self.draft.text)
            self._is_showing_text = False
        self.undo.setEnabled(self.draft.can_step(-1))
        self.redo.setEnabled(self.draft.can_step(1))
        self.checks.note_change()
        self.note_change()

    def check(self) -> None:
        self.draft.pause()
        if self._is_drawing_behind:
            self._is_drawing_behind = False
            self.drawing.show_draft()
        self.checks.check()
        self.keep_copy()

    def keep_copy(self) -> bool:
        """Whether the changes would now survive a crash."""
        try:
            if self.is_changed:
                self._copy.keep(self.title(), self.draft.text, self.path)
            else:
                self._copy.throw_away()
        except InputError as error:
            cause = error.problems[0].cause
            self.drawing.tell(
                sentence(tr("no copy is kept against a crash: {cause}", cause=cause)), True
            )
            return False
        return True

    def _follow(self, checked: Checked) -> None:
        routes = self.draft.sketch.entries("routes")
        self.tabs.follow(checked, [name for name, it in routes.items() if it.get("omit")])
        self.drawing.hand.ways = checked.ways
        self.drawing.form.show_choices(checked.choices)

    def _show_checks(self) -> None:
        checks, proof = self.checks, self.checks.proof
        self.show_problems(checks.problems(), self._problem_words, checks.warnings())
        self.drawing.show_problems(self.problems, checks.warnings())
        self.editor.mark_lines({it.line for it in self.problems if it.line})
        self.verdict.setText(checks.verdict())
        colour = theme.GOOD if checks.is_sound else theme.BAD if checks.problems() else theme.FAINT
        self.verdict.setStyleSheet(f"color: {colour.name()}")
        self.tabs.proof.setPlainText(proof.words if proof else "")
        loads, is_drawn = checks.last.loads, bool(self.drawing.hand.places.lines)
        has_track = bool(self.draft.sketch.table("tracks")) and not self.draft.syntax_problem
        self.equip.setEnabled(has_track and not checks.is_equipping)
        self.handout.setEnabled(loads)
        self.new_scenario.setEnabled(loads)
        self.work.setEnabled(loads and is_drawn)
        self.exam.setEnabled(loads and is_drawn and not checks.is_unsafe)

    def _ringed(self, problem: Problem) -> Thing | None:
        """What it is about, if that is on the drawing and the drawing is in view."""
        thing, is_in_view = thing_of(problem.key), self.views.currentWidget() is self.drawing
        return thing if is_in_view and thing and place_of(self.draft.sketch, thing) else None

    def _problem_words(self, problem: Problem) -> str:
        cause = sentence(problem.cause)[:-1]
        if problem.line and not self._ringed(problem):
            return tr("{cause} (line {n})", n=problem.line, cause=cause)
        return cause

    def go_to(self, problem: Problem) -> None:
        if thing := self._ringed(problem):
            self.drawing.take("select")
            self.drawing.hand.go_to(thing)
        elif problem.line:
            self.editor.go_to(problem.line)
            self._turn_to(self.editor)

    def _show_in_text(self, thing: Thing | None) -> None:
        fault = self.draft.syntax_problem
        lines = {} if fault else key_lines(self.draft.text)
        self.editor.go_to(fault.line if fault else lines.get(thing.path if thing else (), 1))
        self._turn_to(self.editor)

    def _equip(self) -> None:
        def take(text: str) -> None:
            is_new = text != self.draft.text
            self.put_text(text)
            self.drawing.take("select")
            words = tr("This is a proposal: click anything to correct it, or undo it.")
            self.drawing.tell(words if is_new else tr("It has all its equipment already."), True)
            self._catch_up()

        self.checks.equip(take)

    def write(self, path: Path) -> None:
        write_whole(path, self.draft.text.encode(errors="replace"))
        self.draft.note_saved()
        self._copy.throw_away()

    def save_to(self, path: Path, then: Callable[[], object]) -> None:
        """If scenarios use the file, the author first sees what it would do to them."""
        scenarios = library.scenarios_at(path, self._own_files()) if path.is_file() else []
        if scenarios:
            save = partial(self._save_with, path, then)
            ComparingDialog(self, self.checks.background, scenarios, save).compare(
                path, self.draft.text
            )
        else:
            super().save_to(path, then)
            recovery.keep_last_working(path, None)

    def _save_with(self, path: Path, then: Callable[[], object], chosen: Consequences) -> None:
        if chosen.with_old_numbers:
            self.put_text(chosen.with_old_numbers)
        try:
            super().save_to(path, lambda: None)
            recovery.keep_last_working(path, chosen.last_working)
            for scenario, text in chosen.following.items():
                write_whole(scenario, text.encode())
        except InputError as error:
            dialogs.tell(self, tr("The file was not saved"), str(error))
        else:
            then()

    def _practice(self) -> Scenario | None:
        station = self.station
        if station is None or station.plan.drawing is None:
            return None
        name = self.path.absolute().as_posix() if self.path else station.name
        return Scenario.practice(station, name)

    def _print(self) -> None:
        if station := self.station:
            save_long_file(self, "pdf", lambda: writing_handout(station), station.name)

    def _work(self) -> None:
        if practice := self._practice():
            self.work_wanted.emit(practice)

    def _make_exam(self) -> None:
        if practice := self._practice():
            ask_for_exam(self, practice, self.exam_made.emit)

    def _ask_for_scenario(self) -> None:
        """A scenario names its station's file, so there must be one."""
        self.save(then=lambda: self.scenario_wanted.emit(str(self.path)))


def _splitter(way: Qt.Orientation, shares: dict[QWidget, int]) -> QSplitter:
    made = QSplitter(way, childrenCollapsible=False, handleWidth=8)
    for widget in shares:
        made.addWidget(widget)
    made.setSizes([1000 * it for it in shares.values()])
    return made
