"""What a pupil sees in place of his cabin: before the start, in a pause, and at the end."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QWidget

from widgets import controls

MOST_BUTTONS = 3


class Page(NamedTuple):
    """The first of its buttons is the thing to do, unless it is the only one."""

    heading: str
    words: str
    buttons: Mapping[str, Callable[[], object]]


class Cover(QWidget):
    """Shows one page at a time."""

    def __init__(self) -> None:
        super().__init__()
        self.heading = controls.label(style="banner", wrap=True)
        self.words = controls.label(wrap=True)
        self._page = Page("", "", {})
        self.buttons = [self._button(index) for index in range(MOST_BUTTONS)]
        for label in (self.heading, self.words):
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        middle = controls.column(
            None, self.heading, self.words, controls.row(None, *self.buttons, None), None
        )
        middle.setSpacing(22)
        layout = controls.row(None, middle, None)
        layout.setStretch(1, 2)
        self.setLayout(layout)

    def _button(self, index: int) -> QPushButton:
        return controls.button("", lambda: list(self._page.buttons.values())[index]())

    def show_page(self, page: Page) -> None:
        is_new, self._page = (
            (page.heading, *page.buttons) != (self._page.heading, *self._page.buttons),
            page,
        )
        self.heading.setText(page.heading)
        self.words.setText(page.words)
        if not is_new:
            return
        for index, button in enumerate(self.buttons):
            controls.rename(button, "".join(list(page.buttons)[index : index + 1]))
            button.setVisible(index < len(page.buttons))
        self.buttons[0].setObjectName("primary" if len(page.buttons) > 1 else "")
        self.buttons[0].style().polish(self.buttons[0])
        self.setFocus()  # not a button, which a key meant for a lever would press
