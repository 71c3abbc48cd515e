"""The cabin's menu: aids, other views, language, and leaving."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from app.training.briefing import Permissions
from app.training.post import Post
from app.windows.cabin.screens_menu import ScreensMenu
from app.windows.common import dialogs
from app.windows.common.preferences import LANGUAGE_NAMES, Preferences
from interlocking.wording import language, tr
from widgets import controls
from widgets.glossary.pointing import EXPLAIN_KEYS, explain_focus, explain_within


class CabinMenu(QMenu):
    """Offers what the shift permits, and tells the cabin what was chosen."""

    signal_wanted = Signal()
    why_wanted = Signal()
    crossings_wanted = Signal()
    aids_changed = Signal()
    watching = Signal(bool)
    desk_wanted = Signal()
    proof_wanted = Signal()
    settings_wanted = Signal()
    language_chosen = Signal(str)
    ended = Signal()
    left = Signal()

    def __init__(self, cabin: QWidget, post: Post, preferences: Preferences) -> None:
        super().__init__(cabin)
        self._cabin, self._post, self._preferences = cabin, post, preferences
        self.button = controls.button(tr("Menu"), keys="F10")
        self.button.setMenu(self)
        explain_within(self)
        self._add(tr("See a signal as the driver does"), self.signal_wanted.emit, "V")
        # The window itself has the shortcut, so the menu only names it.
        self._add(f"{tr('What these words mean')}\t{EXPLAIN_KEYS}", partial(explain_focus, cabin))
        self._add_help(post.permissions)
        self.addSeparator()
        self.screens = ScreensMenu(self, preferences)
        self.addMenu(self.screens)
        self._add(tr("Sound and sight…"), self.settings_wanted.emit)
        for code, name in LANGUAGE_NAMES.items():
            action = self._add(name, partial(self.language_chosen.emit, code))
            action.setCheckable(True)
            action.setChecked(code == language())
        self.addSeparator()
        self.end = self._add(tr("End the shift"), self._end, "Ctrl+E")
        self._add(tr("Back to the start screen"), self._leave, "Ctrl+W")

    def _add_help(self, permitted: Permissions) -> None:
        if permitted.reasons:
            self._add(tr("Show why…"), self.why_wanted.emit, "Y")
        if permitted.field_view:
            self._aid("aid_trains", tr("Aid: draw the trains"))
        if permitted.routes_drawn:
            self._aid("aid_routes", tr("Aid: draw the set routes"))
        if permitted.detection_drawn:
            self._aid("aid_points", tr("Aid: draw how the points are detected"))
        if permitted.reasons and self._post.briefing.station.plan.crossing_groups:
            self._add(tr("See the automatic crossings"), self.crossings_wanted.emit, "A")
        if permitted.hints:
            self.watch = self.addAction(tr("Watch it done"))
            self.watch.setCheckable(True)
            self.watch.toggled.connect(self.watching)
        if permitted.desk:
            self.addSeparator()
            self.desk = self._add(tr("Instructor's desk"), self.desk_wanted.emit, "Ctrl+I")
            self.prove = self._add(tr("Prove the station safe…"), self.proof_wanted.emit)

    def _end(self) -> None:
        if self._post.all_trains_worked or self._post.briefing.duration is None:
            self.ended.emit()
            return
        words = tr("Trains not worked, and any fault not reported, will count against you.")
        dialogs.ask(
            self._cabin, tr("End the shift?"), words, {}, tr("End the shift"), self.ended.emit
        )

    def _leave(self) -> None:
        if self._post.permissions.pause:
            self.left.emit()
            return
        words = tr("You can resume it, but the report will say that it was broken off.")
        dialogs.ask(self._cabin, tr("Leave the exam?"), words, {}, tr("Leave it"), self.left.emit)

    def _add(self, words: str, action: Callable[[], object], keys: str = "") -> QAction:
        made = self.addAction(words)
        made.triggered.connect(lambda: action())
        if keys:
            made.setShortcut(keys)
            self._cabin.addAction(made)
        return made

    def _aid(self, name: str, words: str) -> None:
        def toggle() -> None:
            self._preferences.switch(name, not self._preferences.is_on(name))
            self.aids_changed.emit()

        action = self._add(words, toggle)
        action.setCheckable(True)
        action.setChecked(self._preferences.is_on(name))
