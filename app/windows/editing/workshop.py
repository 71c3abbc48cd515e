"""The station workshop: a station's text, with all that follows from it kept up to date."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from app.reports.locking import lever_sheet, route_sheet
from app.training.scenario import Scenario
from app.windows.common import dialogs
from app.windows.common.table_dialog import sheet_view
from app.windows.editing.file_window import FileWindow
from app.windows.editing.handout import handout
from app.windows.proving.prover import Proof, Prover
from interlocking.indications import state_at_rest
from interlocking.inputs import Document, InputError, Problem, write_whole
from interlocking.model import Sketch, Station, frame_of, read_station
from interlocking.wording import tr
from widgets import controls, theme
from widgets.casing import Casing
from widgets.code_editor import CodeEditor
from widgets.frame.lever_frame import LeverFrame
from widgets.panel.view import panel_at_rest
from widgets.sketch_view import SketchView


class Workshop(FileWindow):
    """Edits a station's text, and shows its drawing, levers and proof."""

    scenario_wanted = Signal(str)  # at the station in this file

    def __init__(self, text: str, path: Path | None) -> None:
        super().__init__(tr("Station workshop"), path)
        self.editor = CodeEditor(text, tr("The station's file"))
        self.station: Station | None = None
        self._saved_text = self.editor.text()
        self._sketch = Sketch({})
        self._prover = Prover(self)
        self.verdict = controls.label(style="strong")
        self.proof = dialogs.page("", tr("Proof"))
        self.tabs = QTabWidget()
        self._drawing = controls.column()
        self._derived = {it: controls.column() for it in (tr("Frame"), tr("Routes"), tr("Locking"))}
        self.handout = self.button(tr("Handout…"), self._print, "Ctrl+P")
        self.new_scenario = self.button(tr("New scenario"), self._ask_for_scenario)
        self.work = self.button(tr("Work it"), self._work, "F5", "primary")
        self._lay_out()
        self.editor.document().contentsChange.connect(self._note_typing)
        self._prover.finished.connect(self._show_proof)
        self.closed.connect(self._prover.stop)
        self._checked_text: str | None = None
        self._note_typing()
        self.check()

    def _lay_out(self) -> None:
        for name, page in self._derived.items():
            self.tabs.addTab(controls.holder(page), name)
        self.tabs.addTab(self.proof, tr("Proof"))
        self.tabs.setAccessibleName(tr("What follows from the plan"))
        problems = controls.card(tr("Problems"), self.problem_list, beside=self.verdict)
        right = _splitter(Qt.Orientation.Vertical, {problems: 1, self.tabs: 3})
        below = _splitter(Qt.Orientation.Horizontal, {self.editor: 6, right: 5})
        body = _splitter(Qt.Orientation.Vertical, {controls.holder(self._drawing): 3, below: 5})
        bar = self.tool_bar(self.handout, self.new_scenario, self.work)
        whole = controls.column(bar, body, margin=10)
        whole.setStretch(1, 1)
        self.setCentralWidget(controls.holder(whole))
        self.editor.setFocus()

    @property
    def is_changed(self) -> bool:
        return self.editor.text() != self._saved_text

    def title(self) -> str:
        return self.station.name if self.station else ""

    def write(self, path: Path) -> None:
        write_whole(path, self.editor.text().encode(errors="replace"))
        self._saved_text = self.editor.text()

    def step(self, steps: int) -> None:
        self.editor.undo() if steps < 0 else self.editor.redo()

    def go_to(self, problem: Problem) -> None:
        self.editor.go_to(problem.line)
        self.editor.setFocus()

    def _note_typing(self) -> None:
        self.undo.setEnabled(self.editor.document().isUndoAvailable())
        self.redo.setEnabled(self.editor.document().isRedoAvailable())
        self.note_change()

    def check(self) -> None:
        if (text := self.editor.text()) == self._checked_text:
            return
        self._checked_text, self.station, problems = text, None, []
        try:
            document = Document(text, "")
            self._sketch = Sketch(document.data)
            self.station = read_station(document)
        except InputError as error:
            problems = error.problems
        self.show_problems(problems, lambda it: tr("line {n}: {cause}", n=it.line, cause=it.cause))
        self.editor.mark_lines({it.line for it in problems})
        for control in (self.handout, self.new_scenario):
            control.setEnabled(self.station is not None)
        self.tabs.setVisible(self.station is not None)  # the problems take its room
        self.work.setEnabled(bool(self.station and self.station.plan.drawing))
        self.proof.clear()
        self._show_station(self.station) if self.station else self._show_sketch()

    def _show_sketch(self) -> None:
        self._prover.stop()
        self.verdict.clear()
        sketch = SketchView(self._sketch, [it.key for it in self.problems])
        controls.replace_contents(self._drawing, Casing(sketch, theme.BOARD))

    def _show_station(self, station: Station) -> None:
        frame = frame_of(station)
        no_drawing = tr("This plan has no drawing.")
        view = panel_at_rest(frame) if station.plan.drawing else _notice(no_drawing)
        controls.replace_contents(self._drawing, view)
        levers = LeverFrame(frame)
        levers.show_state(state_at_rest(frame))
        sheets = (sheet_view(it(frame)) for it in (route_sheet, lever_sheet))
        for page, widget in zip(self._derived.values(), (levers, *sheets), strict=True):
            controls.replace_contents(page, widget)
        self.verdict.setText(tr("Proving…"))
        self._prover.start(station)

    def _show_proof(self, proof: Proof) -> None:
        self.verdict.setText(proof.title)
        self.proof.setPlainText(proof.words)

    def _print(self) -> None:
        if station := self.station:
            dialogs.save_file(self, "pdf", lambda: handout(station), station.name)

    def _work(self) -> None:
        if self.station and self.station.plan.drawing:
            name = self.path.absolute().as_posix() if self.path else self.station.name
            self.work_wanted.emit(Scenario.practice(self.station, name))

    def _ask_for_scenario(self) -> None:
        """A scenario names its station's file, so there must be one."""
        self.save(then=lambda: self.scenario_wanted.emit(str(self.path)))


def _notice(words: str) -> QWidget:
    return controls.holder(controls.row(None, controls.label(words, "faint"), None))


def _splitter(way: Qt.Orientation, shares: dict[QWidget, int]) -> QSplitter:
    made = QSplitter(way, childrenCollapsible=False, handleWidth=8)
    for widget in shares:
        made.addWidget(widget)
    made.setSizes([1000 * it for it in shares.values()])
    return made
