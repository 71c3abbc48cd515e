"""Ordinary controls, made the same way everywhere. Text in them is never taken for markup."""

import html
from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QResizeEvent, QShortcut
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QLayout,
    QListWidget,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QTableWidget,
    QVBoxLayout,
    QWidget,
)

from widgets.glossary.pointing import explain_within
from widgets.glossary.running_text import TermLabel
from widgets.lettering import legible
from widgets.wrapped_rows import WrappedRows

Part = QWidget | QLayout | None  # None is a stretch


class _Label(QLabel):
    """A label whose words stay legible, whoever sets them."""

    def setText(self, words: str) -> None:
        super().setText(legible(words))


def label(words: str = "", style: str = "", wrap: bool = False) -> QLabel:
    """Pointing explains the terms in any label. One that wraps also puts dots under them."""
    made = TermLabel() if wrap else _Label()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(words)
    made.setObjectName(style)
    made.setWordWrap(wrap)
    return made


class ElidedLabel(QLabel):
    """One line that takes whatever width is left, and ends in an ellipsis if that is too little."""

    def __init__(self, words: str, style: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setObjectName(style)
        self.show_words(words)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def show_words(self, words: str) -> None:
        self._words = legible(words)
        self.setAccessibleName(words)
        self._elide()

    def resizeEvent(self, _: QResizeEvent) -> None:
        self._elide()

    def _elide(self) -> None:
        shown = self.fontMetrics().elidedText(
            self._words, Qt.TextElideMode.ElideRight, self.width()
        )
        self.setText(shown)
        self.setToolTip("" if shown == self._words else tip(self._words))


def tip(words: str) -> str:
    """A tool tip guesses whether it is markup, so it is always given as markup."""
    return "<qt>" + html.escape(legible(words)).replace("\n", "<br>") + "</qt>"


def no_mnemonic(words: str) -> str:
    return legible(words).replace("&", "&&")


class _Button(QPushButton):
    """Keeps its action itself. Qt would keep a lambda for as long as the button lives, and so a
    button that is left out of its window would keep that whole window from being freed."""

    def __init__(self, words: str, action: Callable[[], object]) -> None:
        super().__init__(words)
        self._action = action
        self.clicked.connect(self._act)

    def _act(self) -> None:
        self._action()


def button(
    words: str, action: Callable[[], object] | None = None, keys: str = "", style: str = ""
) -> QPushButton:
    made = _Button(no_mnemonic(words), action) if action else QPushButton(no_mnemonic(words))
    made.setObjectName(style)
    made.setAccessibleName(words)
    made.setAutoDefault(False)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the keyboard at the levers
    if keys:
        QShortcut(keys, made).activated.connect(made.click)
        made.setToolTip(tip(f"{words} ({keys})"))
        explain_within(made)  # or that tip would hide the glossary's
    return made


def rename(button: QPushButton, words: str) -> None:
    button.setText(no_mnemonic(words))
    button.setAccessibleName(words)


def _fill(layout: QBoxLayout, parts: tuple[Part, ...], margin: int) -> None:
    layout.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)


def row(*parts: Part, margin: int = 0) -> QHBoxLayout:
    layout = QHBoxLayout()
    _fill(layout, parts, margin)
    return layout


def column(*parts: Part, margin: int = 0) -> QVBoxLayout:
    layout = QVBoxLayout()
    _fill(layout, parts, margin)
    return layout


def card(heading: str, *parts: Part, beside: QWidget | None = None) -> QFrame:
    made = QFrame()
    made.setObjectName("card")
    made.setLayout(
        column(
            row(label(heading.upper(), "heading"), None, *filter(None, [beside])), *parts, margin=10
        )
    )
    return made


def holder(layout: QLayout) -> QWidget:
    made = QWidget()
    made.setLayout(layout)
    return made


def scrolling(widget: QWidget) -> QScrollArea:
    """It scrolls only on a screen that is too small for it."""
    made = QScrollArea(widgetResizable=True)
    made.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    made.setWidget(widget)
    return made


def wrapping_list(name: str) -> QListWidget:
    made = QListWidget()
    made.setAccessibleName(name)
    made.setWordWrap(True)
    made.setItemDelegate(WrappedRows(made))
    made.setSpacing(3)
    made.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return made


def table(name: str, headings: list[str]) -> QTableWidget:
    made = QTableWidget(0, len(headings))
    made.setAccessibleName(name)
    made.setHorizontalHeaderLabels(headings)
    made.setTabKeyNavigation(False)  # or Tab could never leave it
    made.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    made.horizontalHeader().setStretchLastSection(True)
    made.verticalHeader().hide()
    return made


def replace_contents(layout: QLayout, widget: QWidget) -> None:
    while item := layout.takeAt(0):
        if old := item.widget():
            old.hide()
            old.deleteLater()
    layout.addWidget(widget)
    if widget.parentWidget():
        widget.show()  # the layout would wait for the next event, leaving a gap until then


class _WheelPasser(QObject):
    """Keeps the wheel from a control, so that its parent scrolls."""

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        if is_wheel := event.type() == QEvent.Type.Wheel:
            event.ignore()
        return is_wheel


def put_in_cell(table: QTableWidget, row: int, column: int, control: QWidget) -> None:
    """The wheel scrolls the table, and does not change the control that passes under it."""
    control.installEventFilter(_WheelPasser(control))
    table.setCellWidget(row, column, control)
