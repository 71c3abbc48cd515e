"""Small dialogs. None blocks: the railway runs on behind them."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QIntValidator
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from app.user_files import own_folder
from app.windows.common.file_drops import accept_files
from interlocking.inputs import InputError, write_whole
from interlocking.wording import tr
from widgets import controls
from widgets.glossary.pointing import explain_window
from widgets.lettering import legible

WIDEST_CHOICE = 400  # pixels


class Dialog(QDialog):
    """A dialog in Banco's style, which is deleted when it closes."""

    def __init__(self, parent: QWidget | None, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        explain_window(self)
        accept_files(self)

    def fill(self, *parts: controls.Part, accept: str = "", other: QWidget | None = None) -> None:
        """Lay out the parts above the buttons. With `accept`, it is a question."""
        self.close_button = controls.button(tr("Cancel") if accept else tr("Close"), self.reject)
        self.accept_button = controls.button(accept, self.accept, style="primary")
        buttons = (self.accept_button, self.close_button) if accept else (self.close_button,)
        buttons[0].setDefault(True)
        foot = controls.row(*filter(None, [other]), None, *buttons)
        self.setLayout(controls.column(*parts, foot, margin=16))

    def fit(self, letters: int, lines: int = 0) -> None:
        """Size it by its type, so that it grows with the rest on a large screen."""
        self.ensurePolished()
        metrics, room = self.fontMetrics(), self.screen().availableSize()
        width = min(letters * metrics.averageCharWidth(), room.width() - 40)
        height = lines * metrics.lineSpacing() or self.heightForWidth(width)
        self.resize(width, min(max(height, self.minimumSizeHint().height()), room.height() - 60))


def form(fields: dict[str, QWidget]) -> QFormLayout:
    layout = QFormLayout()
    for name, field in fields.items():
        field.setAccessibleName(name)
        if isinstance(field, QComboBox) and field.sizeHint().width() > WIDEST_CHOICE:
            field.setMinimumWidth(WIDEST_CHOICE)  # or its longest item would widen the dialog
        layout.addRow(controls.label(name), field)
    return layout


def page(words: str, name: str) -> QPlainTextEdit:
    text = QPlainTextEdit(legible(words), readOnly=True, tabChangesFocus=True)
    text.setAccessibleName(name)
    return text


def tell(parent: QWidget | None, title: str, words: str) -> Dialog:
    dialog = Dialog(parent, title)
    dialog.fill(controls.label(title, "title", wrap=True), page(words, title))
    rows = sum(len(line) // 75 + 1 for line in words.split("\n"))
    dialog.fit(95, min(rows, 30) + 9)
    dialog.show()
    return dialog


def ask(
    parent: QWidget,
    title: str,
    words: str,
    fields: dict[str, QWidget],
    accept: str,
    then: Callable[[], object],
) -> Dialog:
    dialog = Dialog(parent, title)
    heading = controls.label(title, "title", wrap=True)
    dialog.fill(heading, controls.label(words, wrap=True), form(fields), accept=accept)
    dialog.accepted.connect(then)
    dialog.fit(70)
    dialog.open()
    return dialog


def choice(names: Iterable[str]) -> QComboBox:
    box = QComboBox()
    box.addItems(list(names))
    return box


def whole_number(least: int, most: int) -> QLineEdit:
    """It starts empty, as a spin box cannot."""
    field = QLineEdit()
    validator = QIntValidator(least, most, field)
    validator.setLocale(QLocale.c())  # which has no separator of thousands
    field.setValidator(validator)
    return field


def _file_dialog(
    parent: QWidget, title: str, patterns: str, then: Callable[[str], object]
) -> QFileDialog:
    dialog = QFileDialog(
        parent, title, str(own_folder() if own_folder().is_dir() else Path.home()), patterns
    )
    # Qt's own Italian lacks these two.
    dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("Look in:"))
    dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("Files of type:"))
    dialog.fileSelected.connect(then)
    dialog.finished.connect(dialog.deleteLater)
    return dialog


def choose_file(parent: QWidget, patterns: str, then: Callable[[str], object]) -> None:
    dialog = _file_dialog(parent, tr("Open a file"), patterns, then)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.open()


def choose_folder(parent: QWidget, start: Path, then: Callable[[str], object]) -> None:
    dialog = _file_dialog(parent, tr("Choose a folder"), "", then)
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    dialog.setDirectory(str(start))
    dialog.open()


def suggested_path(title: str, suffix: str) -> Path:
    with suppress(OSError):  # the dialog then opens elsewhere
        own_folder().mkdir(parents=True, exist_ok=True)
    stem = "-".join(re.findall(r"\w+", title.lower()))[:60] or "banco"
    return own_folder() / f"{stem}.{suffix}"


def choose_place(parent: QWidget, suggested: Path, save: Callable[[Path], object]) -> None:
    """`save` may raise InputError."""

    def try_to_save(name: str) -> None:
        try:
            save(Path(name))
        except InputError as error:
            tell(parent, tr("The file was not saved"), str(error))

    dialog = _file_dialog(parent, tr("Save"), f"*{suggested.suffix}", try_to_save)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggested.suffix)
    dialog.setDirectory(str(suggested.parent))
    dialog.selectFile(suggested.name)
    dialog.open()


def save_file(parent: QWidget, suffix: str, content: Callable[[], bytes], title: str) -> None:
    choose_place(parent, suggested_path(title, suffix), lambda path: write_whole(path, content()))
