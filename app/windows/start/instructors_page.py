"""The instructors' place: the editors, exams, sittings and the class's results."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton, QWidget

from app.training import catalogue
from app.training.progress import path
from app.training.records.folder import records_folder
from app.training.scenario import Scenario
from app.windows.common import dialogs
from app.windows.common.preferences import Preferences
from app.windows.start import look, shelves
from app.windows.start.browser import Browser
from app.windows.start.exam_dialogs import ask_for_exam
from interlocking.wording import tr
from widgets import controls


def _tool(button: QPushButton, about: str) -> QWidget:
    button.setAccessibleDescription(about)
    return look.panel(controls.row(button, None), controls.label(about, "faint", wrap=True), None)


class InstructorsPage(QWidget):
    """Above, the tools that need no station. Below, those that act on what is chosen."""

    made = Signal(object)  # a Scenario that has no file
    edit_wanted = Signal(str)  # an id or a path
    scenario_wanted = Signal(str)  # at this station
    station_wanted = Signal()
    sitting_wanted = Signal()
    results_wanted = Signal(str)  # of this folder

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.tools = {
            "station": controls.button(tr("New station…"), self.station_wanted.emit),
            "sitting": controls.button(tr("Hold a sitting…"), self.sitting_wanted.emit),
            "class": controls.button(
                tr("Class results…"),
                lambda: dialogs.choose_folder(self, records_folder(), self.results_wanted.emit),
            ),
            "edit": controls.button(
                tr("Edit"), lambda: self.edit_wanted.emit(self.browser.target), "Ctrl+E", "primary"
            ),
            "scenario": controls.button(
                tr("New scenario"), lambda: self.scenario_wanted.emit(self._scenario.station_name)
            ),
            "exam": controls.button(
                tr("Make an exam…"), lambda: ask_for_exam(self, self._scenario, self.made.emit)
            ),
        }
        above = controls.row(
            _tool(self.tools["station"], tr("Build a station of your own in the workshop.")),
            _tool(self.tools["sitting"], tr("Examine a class together, each at his computer.")),
            _tool(self.tools["class"], tr("See the marks of a folder of records.")),
        )
        buttons = (self.tools[it] for it in ("edit", "scenario", "exam"))
        self.browser = Browser(tr("Stations and scenarios"), *buttons)
        self.browser.described.connect(self._enable_tools)
        self.browser.activated.connect(self.tools["edit"].click)
        layout = controls.column(
            controls.label(tr("For instructors"), "page_title"), above, self.browser
        )
        layout.setSpacing(12)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.list_files(path.first_station())

    @property
    def _scenario(self) -> Scenario:
        assert self.browser.preview.scenario  # or its buttons would be disabled
        return self.browser.preview.scenario

    def first_control(self) -> QWidget:
        return self.browser.tree

    def list_files(self, chosen: str = "") -> None:
        rows = [
            *shelves.own_files(self._preferences.own_files()),
            *shelves.shipped_stations(tr("Stations")),
            *shelves.shipped_scenarios(passes=()),
        ]
        self.browser.fill(rows, chosen)

    def _enable_tools(self) -> None:
        """A file with something wrong in it can still be edited, so that it can be mended."""
        target, edit = self.browser.target, self.tools["edit"]
        is_shipped = target in catalogue.shipped_stations() | catalogue.shipped_scenarios()
        controls.rename(edit, tr("Edit a copy") if is_shipped else tr("Edit"))
        edit.setEnabled(bool(target))
        for name in ("scenario", "exam"):
            self.tools[name].setEnabled(self.browser.can_open)
