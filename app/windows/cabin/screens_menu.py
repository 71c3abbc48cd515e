"""The menu that gives a part of the cabin a screen of its own."""

from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from app.windows.common.preferences import Preferences
from interlocking.wording import tr
from widgets.detachable import Detachable


class ScreensMenu(QMenu):
    """Has a tick for each part, and remembers which are detached and where they were."""

    def __init__(self, parent: QWidget, preferences: Preferences) -> None:
        super().__init__(tr("On a screen of its own"), parent)
        self._preferences = preferences
        self._parts: dict[str, Detachable] = {}

    def offer(self, name: str, part: Detachable) -> None:
        """`name` is the part's name in the preferences."""
        self._parts[name] = part
        action = self.addAction(part.title)
        action.setCheckable(True)
        action.triggered.connect(part.set_detached)
        part.moved.connect(action.setChecked)
        part.moved.connect(partial(self._preferences.switch, f"{name}_detached"))

    def restore(self) -> None:
        """Once the cabin is on its screen, so that the parts can find the others."""
        for name, part in self._parts.items():
            part.set_detached(self._preferences.is_on(f"{name}_detached", default=False))
            if part.own_window:
                self._preferences.restore_place(part.own_window, f"{name}_place")

    def put_away(self) -> None:
        """As the cabin closes. The next one opens with the same parts detached."""
        for name, part in self._parts.items():
            if part.own_window:
                self._preferences.remember_place(part.own_window, f"{name}_place")
                part.own_window.hide()
