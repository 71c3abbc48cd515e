"""The cabin's menu: aids, other views, language, and leaving."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QTabWidget

from app.training.commands import read_command
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.windows.common import dialogs
from app.windows.shell.realtime_clock import RealtimeClock
from interlocking.apparatus.ace.station import Station
from interlocking.wording import language, tr
from widgets import controls

if TYPE_CHECKING:
    from app.windows.cabin.window import Cabin

LANGUAGE_NAMES = {"en": "English", "it": "Italiano"}


class CabinMenu(QMenu):
    def __init__(self, cabin: "Cabin") -> None:
        super().__init__(cabin)
        self._cabin = cabin
        self.button = controls.button(tr("Menu"), keys="F10")
        self.button.setMenu(self)
        self._add(tr("See a signal as the driver does"), cabin.see_signal, "V")
        if not cabin.is_exam:
            self._add_help()
        self.addSeparator()
        self._add(tr("Sound and sight…"), cabin.settings_wanted.emit)
        for code, name in LANGUAGE_NAMES.items():
            action = self._add(name, partial(cabin.language_chosen.emit, code))
            action.setCheckable(True)
            action.setChecked(code == language())
        self.addSeparator()
        self.end = self._add(tr("End the shift"), self._end, "Ctrl+E")
        self._add(tr("Back to the start screen"), self._leave, "Ctrl+W")

    def _add_help(self) -> None:
        cabin = self._cabin
        self._add(tr("Show me why…"), cabin.show_why, "Y")
        if cabin.aids.may_see_the_field:
            self._aid("aid_trains", tr("Aid: draw the trains"))
        self._aid("aid_routes", tr("Aid: draw the set routes"))
        if cabin.railway.station.plan.crossing_groups:
            self._add(tr("See the automatic crossings"), self._see_line, "A")
        self.watch = self._add(
            tr("Watch it done"), lambda: cabin.coach.demonstrate(not cabin.coach.is_demonstrating)
        )
        self.watch.setCheckable(True)
        self.addSeparator()
        self.desk = self._add(tr("Instructor's desk"), cabin.desk_wanted.emit, "Ctrl+I")
        self._add(tr("Prove the station safe…"), self.prove)

    def _end(self) -> None:
        cabin = self._cabin
        if cabin.shift.all_trains_worked or cabin.shift.scenario.duration is None:
            cabin.ended.emit()
            return
        words = tr("Trains not worked, and any fault not reported, will count against you.")
        dialogs.ask(cabin, tr("End the shift?"), words, {}, tr("End the shift"), cabin.ended.emit)

    def _leave(self) -> None:
        cabin = self._cabin
        if not cabin.is_exam:
            cabin.leave.emit()
            return
        words = tr("You can resume it, but the report will say that it was broken off.")
        dialogs.ask(cabin, tr("Leave the exam?"), words, {}, tr("Leave it"), cabin.leave.emit)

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
            self._cabin.aids.redraw()

        action = self._add(words, toggle)
        action.setCheckable(True)
        action.setChecked(preferences.is_on(name))

    def prove(self) -> None:
        from app.windows.proving.proof_dialog import ProofDialog  # QProcess is slow to load

        ProofDialog(self._cabin, self._cabin.railway.station, self._demonstrate).show()

    def _demonstrate(self, station: Station, lines: list[str]) -> None:
        """Play a script in a second cabin, leaving this shift as it is."""
        realtime = RealtimeClock(Shift(Scenario.practice(station)))
        realtime.play(read_command(line, realtime.shift.vocabulary) for line in lines)
        other = type(self._cabin)(realtime, self._cabin.preferences)
        other.setParent(self._cabin, Qt.WindowType.Window)
        other.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for signal in (other.leave, other.ended):
            signal.connect(other.close)
        other.destroyed.connect(realtime.stop)
        other.resize(self._cabin.size())
        other.show()
        realtime.set_pace()

    def _see_line(self) -> None:
        from widgets.line_view import LineView

        railway = self._cabin.railway
        if not self._cabin.aids.may_see_the_field:
            dialogs.tell(
                self._cabin,
                tr("The automatic crossings"),
                tr("The line is not shown in a shift that may have faults."),
            )
            return
        dialog = dialogs.Dialog(self._cabin, tr("The automatic crossings"))
        tabs = QTabWidget()
        tabs.setAccessibleName(dialog.windowTitle())
        for name, group in railway.station.plan.crossing_groups.items():
            tabs.addTab(view := LineView(railway.world, group), f"P.L. {name}")
            self._cabin.realtime.ticked.connect(view.update)
        note = tr("None of this reaches the station: the Dirigente's panel has no alarm for it.")
        dialog.fill(tabs, other=controls.label(note, "faint"))
        dialog.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating)  # the keys still work
        dialog.move(self._cabin.apparatus.mapToGlobal(QPoint()))  # over the panel, not the levers
        dialog.show()
