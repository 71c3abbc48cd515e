"""The cabin's menu: aids, other views, language, and leaving."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from app.windows.dialogs import Dialog
from interlocking.wording import language, tr
from widgets import controls
from widgets.line_view import LineView

if TYPE_CHECKING:
    from app.windows.cabin import Cabin

LANGUAGE_NAMES = {"en": "English", "it": "Italiano"}


class CabinMenu(QMenu):
    def __init__(self, cabin: "Cabin") -> None:
        super().__init__(cabin)
        self._cabin = cabin
        self.button = controls.button(tr("Menu"), keys="F10")
        self.button.setMenu(self)
        self._aid("aid_trains", tr("Aid: draw the trains"))
        self._aid("aid_routes", tr("Aid: draw the set routes"))
        self.addSeparator()
        self._add(tr("See a signal as the driver does"), cabin.see_signal, "V")
        if cabin.railway.station.plan.crossing_groups:
            self._add(tr("See the automatic crossings"), self._see_line, "A")
        self._add(tr("Prove the station safe…"), self.prove)
        self.addSeparator()
        for code, name in LANGUAGE_NAMES.items():
            action = self._add(name, partial(cabin.language_chosen.emit, code))
            action.setCheckable(True)
            action.setChecked(code == language())
        self.addSeparator()
        self._add(tr("End the shift"), cabin.show_result, "Ctrl+E")
        self._add(tr("Back to the start screen"), cabin.leave.emit, "Ctrl+W")

    def _add(self, words: str, action: Callable[[], object], keys: str = "") -> QAction:
        made = self.addAction(words)
        made.triggered.connect(lambda: action())
        if keys:
            made.setShortcut(keys)
            self._cabin.addAction(made)
        return made

    def _aid(self, name: str, words: str) -> None:
        preferences = self._cabin.preferences

        def toggle() -> None:
            preferences.switch(name, not preferences.is_on(name))
            self._cabin.show_aids()

        action = self._add(words, toggle)
        action.setCheckable(True)
        action.setChecked(preferences.is_on(name))

    def prove(self) -> None:
        from app.windows.proof_dialog import ProofDialog  # the solver is slow to import

        ProofDialog(self._cabin, self._cabin.railway.station, self._cabin.demonstrate).show()

    def _see_line(self) -> None:
        railway = self._cabin.railway
        dialog = Dialog(self._cabin, tr("The automatic crossings"))
        views = [
            LineView(railway.world, it) for it in railway.station.plan.crossing_groups.values()
        ]
        for view in views:
            self._cabin.pacer.ticked.connect(view.update)
        note = tr("None of this reaches the station: the Dirigente's panel has no alarm for it.")
        dialog.fill(*views, controls.label(note, "faint"))
        dialog.show()
