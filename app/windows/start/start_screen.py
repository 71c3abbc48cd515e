"""The start screen: the path, and beside it practice, stations, records and instructors' tools."""

from functools import cached_property
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QStackedWidget

from app.training.progress.abilities import Ability
from app.windows.common.preferences import Preferences
from app.windows.common.scaled_window import ScaledWindow
from app.windows.common.steps import take_for
from app.windows.start import look, rail
from app.windows.start.aspect_drill import AspectDrill, reading_stations
from app.windows.start.fresh_practice import make_drill, offer_mock_exam
from app.windows.start.instructors_page import InstructorsPage
from app.windows.start.library_pages import RecordsPage, StationsPage
from app.windows.start.path_page import PathPage
from app.windows.start.practice_page import PracticePage
from app.windows.start.pupil import Pupil
from app.windows.start.rail import PageName, Rail
from widgets import controls

Page = PathPage | PracticePage | StationsPage | RecordsPage | InstructorsPage


class StartScreen(ScaledWindow):
    """Each page is built when it is first wanted."""

    chosen = Signal(str)  # an id or a path
    results_wanted = Signal(object)  # a folder
    made = Signal(object)  # a Scenario that has no file
    edit_wanted = Signal(str)  # an id or a path
    scenario_wanted = Signal(str)  # at this station
    station_wanted = Signal()
    sitting_wanted = Signal()
    join_wanted = Signal()
    settings_wanted = Signal()
    language_chosen = Signal(str)

    def __init__(self, preferences: Preferences, page: PageName = "path") -> None:
        super().__init__()
        self.setWindowTitle("Banco")
        self._preferences, self.pupil = preferences, Pupil(self, preferences)
        self.rail, self._pages = Rail(self.pupil, preferences), QStackedWidget()
        self.rail.page_wanted.connect(self.show_page)
        self.rail.file_chosen.connect(self.chosen)
        self.rail.join_wanted.connect(self.join_wanted)
        self.rail.settings_wanted.connect(self.settings_wanted)
        self.rail.language_chosen.connect(self.language_chosen)
        layout = controls.row(self.rail, controls.column(self._pages, margin=16))
        layout.setSpacing(0)
        self._whole = controls.holder(layout)
        self.setCentralWidget(self._whole)
        self._styled_at = 0.0
        self.rescaled()
        self.show_page(page)

    def rescaled(self) -> None:
        if self._styled_at != self.scale:
            self._styled_at = self.scale
            self._whole.setStyleSheet(look.style_sheet(self.scale))
            self.rail.setFixedWidth(round(rail.WIDTH * self.scale))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.pupil.stop()
        super().closeEvent(event)

    def show_page(self, name: PageName) -> None:
        page: Page = getattr(self, name)
        if self._pages.indexOf(page) < 0:
            self._pages.addWidget(page)
        self._pages.setCurrentWidget(page)
        self.page_name = name
        for each, button in self.rail.pages.items():
            button.setChecked(each == name)
        page.first_control().setFocus()

    @cached_property
    def path(self) -> PathPage:
        page = PathPage(self.pupil)
        page.chosen.connect(self.chosen)
        page.drill_wanted.connect(self.practise)
        return page

    @cached_property
    def practice(self) -> PracticePage:
        page = PracticePage(self.pupil)
        page.chosen.connect(self.chosen)
        page.drill_wanted.connect(self.practise)
        page.exam_wanted.connect(
            lambda level: offer_mock_exam(self, level, self.pupil.mastery, self.made.emit)
        )
        return page

    @cached_property
    def stations(self) -> StationsPage:
        page = StationsPage(self.pupil, self._preferences)
        page.chosen.connect(self.chosen)
        page.edit_wanted.connect(self.edit_wanted)
        return page

    @cached_property
    def records(self) -> RecordsPage:
        page = RecordsPage(self.pupil)
        page.chosen.connect(self.chosen)
        return page

    @cached_property
    def instructors(self) -> InstructorsPage:
        page = InstructorsPage(self._preferences)
        page.made.connect(self.made)
        page.edit_wanted.connect(self.edit_wanted)
        page.scenario_wanted.connect(self.scenario_wanted)
        page.station_wanted.connect(self.station_wanted)
        page.sitting_wanted.connect(self.sitting_wanted)
        page.results_wanted.connect(self.show_class)
        return page

    def practise(self, ability: Ability) -> None:
        if ability == Ability.ASPECTS:
            take_for(self, reading_stations(), lambda _: self._drill_aspects())
        else:
            make_drill(self, Ability(ability), self.pupil.mastery, self.made.emit)

    def _drill_aspects(self) -> None:
        drill = AspectDrill(self)
        drill.round_finished.connect(self.pupil.note_aspect_round)
        drill.open()

    def show_saved(self, file: Path) -> None:
        """Lists a file that an editor has just written."""
        for page in map(self._pages.widget, range(self._pages.count())):
            if isinstance(page, StationsPage | InstructorsPage):
                page.list_files(str(file.absolute()))

    def show_class(self, folder: str) -> None:
        self.results_wanted.emit(Path(folder))
