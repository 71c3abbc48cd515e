"""What the editor and the workshop share: saving, the list of problems, and not losing work."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QShortcut
from PySide6.QtWidgets import QHBoxLayout, QPushButton

from app.windows.common import dialogs
from app.windows.common.scaled_window import ScaledWindow
from app.windows.common.steps import in_a_step, take_for
from interlocking.inputs import InputError, Problem
from interlocking.wording import sentence, tr
from widgets import controls, theme

TYPING_PAUSE = 400  # milliseconds, after which the file is checked again


class FileWindow(ScaledWindow):
    """A window that edits one file."""

    saved = Signal(object)  # a Path
    work_wanted = Signal(object)  # a Scenario
    closed = Signal()

    def __init__(self, purpose: str, path: Path | None) -> None:
        super().__init__()
        self.path, self._purpose = path, purpose
        self.problems: list[Problem] = []
        self.problem_list = controls.wrapping_list(tr("Problems"))
        self.problem_list.itemClicked.connect(self._go_to_chosen)
        self.problem_list.itemActivated.connect(self._go_to_chosen)
        self._name = controls.ElidedLabel("", "faint")
        self.undo = self.button(tr("Undo"), lambda: self.step(-1), "Ctrl+Z")
        self.redo = self.button(tr("Redo"), lambda: self.step(1), "Ctrl+Y")
        QShortcut("Ctrl+Shift+Z", self.redo).activated.connect(self.redo.click)
        self.save_button = self.button(tr("Save"), self.save, "Ctrl+S")
        self._pause = QTimer(self, singleShot=True, interval=TYPING_PAUSE)
        self._pause.timeout.connect(self.check)
        self._may_lose_changes = False
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

    @property
    def is_changed(self) -> bool:
        raise NotImplementedError

    def title(self) -> str:
        """What the file calls itself."""
        raise NotImplementedError

    def write(self, path: Path) -> None:
        raise NotImplementedError

    def step(self, steps: int) -> None:
        """-1 undoes, and 1 does again."""
        raise NotImplementedError

    def check(self) -> None:
        raise NotImplementedError

    def go_to(self, problem: Problem) -> None:
        raise NotImplementedError

    def button(
        self, words: str, action: Callable[[], object], keys: str = "", style: str = ""
    ) -> QPushButton:
        def act() -> None:
            self._catch_up()
            action()

        return controls.button(words, act, keys, style)

    def _catch_up(self) -> None:
        """A cell that is being typed in gives up its value only when it loses the focus."""
        if (field := self.focusWidget()) and field.property("is_in_cell"):
            field.clearFocus()
        self._check_if_due()

    def _check_if_due(self) -> None:
        if self._pause.isActive():
            self._pause.stop()
            self.check()

    def check_soon(self) -> None:
        """For a change that no more typing will follow. It is shown first, and then checked."""
        take_for(self, in_a_step(self._check_if_due), lambda _: None)

    def tool_bar(self, *buttons: QPushButton) -> QHBoxLayout:
        bar = controls.row(
            controls.label(self._purpose, "title"),
            self._name,
            self.undo,
            self.redo,
            self.save_button,
            self.button(tr("Save as…"), self.save_as, "Ctrl+Shift+S"),
            *buttons,
            controls.button(tr("Close"), self.close, "Ctrl+W"),
        )
        bar.setStretchFactor(self._name, 1)
        return bar

    def note_change(self) -> None:
        self._show_name()
        self._pause.start()

    def _show_name(self) -> None:
        name = (self.path.name[:40] if self.path else tr("not yet saved")) + " *" * self.is_changed
        self._name.show_words(name)
        self.setWindowTitle(f"{name} – {self._purpose} – Banco")

    def show_problems(
        self,
        problems: list[Problem],
        words: Callable[[Problem], str],
        warnings: Sequence[Problem] = (),
    ) -> None:
        """Warnings come last, in amber."""
        self.problems = list({str(it): it for it in (*problems, *warnings)}.values())
        lines = [f"{n}. {sentence(words(it))}" for n, it in enumerate(self.problems, 1)]
        self.problem_list.clear()
        colours = [theme.BLAME if it in warnings else theme.BAD for it in self.problems]
        for row, line in enumerate(lines or [tr("No problems.")]):
            self.problem_list.addItem(line)
            self.problem_list.item(row).setForeground(colours[row] if lines else theme.GOOD)
        self._show_name()

    def _go_to_chosen(self) -> None:
        if self.problems:
            self.go_to(self.problems[self.problem_list.currentRow()])

    def save(self, then: Callable[[], object] = lambda: None) -> None:
        if self.path is None:
            self.save_as(then)
            return
        try:
            self.save_to(self.path, then)
        except InputError as error:
            dialogs.tell(self, tr("The file was not saved"), str(error))

    def save_as(self, then: Callable[[], object] = lambda: None) -> None:
        suggested = self.path or dialogs.suggested_path(self.title(), "toml")
        dialogs.choose_place(self, suggested, lambda path: self.save_to(path, then))

    def save_to(self, path: Path, then: Callable[[], object]) -> None:
        """Raises InputError."""
        self.write(path)
        self.path = path
        self._show_name()
        self.saved.emit(path)
        then()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._catch_up()
        if self._may_lose_changes or not self.is_changed:
            self.closed.emit()
            return
        event.ignore()
        question = dialogs.Dialog(self, tr("Save the changes?"))
        discard = controls.button(tr("Close without saving"), self.discard)
        heading = controls.label(question.windowTitle(), "title")
        question.fill(heading, accept=tr("Save"), other=discard)
        question.accepted.connect(lambda: self.save(then=self.close))
        question.open()

    def discard(self) -> None:
        self._may_lose_changes = True
        for dialog in self.findChildren(dialogs.Dialog):
            dialog.reject()
        self.close()
