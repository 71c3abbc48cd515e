"""The outside view in the cabin: where it sits, and what it may show."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from app.reports.messages import pointsman_says
from app.training.post import News
from app.training.times import clock_face
from app.windows.cabin.camera_director import CameraDirector
from app.windows.cabin.menu import CabinMenu
from app.windows.cabin.pace import Pace
from app.windows.cabin.side_column import SideColumn
from app.windows.common.preferences import Preferences
from interlocking.model import Glimpse, Scene
from interlocking.parameters import MINUTE
from interlocking.wording import sentence, tr
from widgets.apparatus import Apparatus
from widgets.detachable import Detachable
from widgets.outside.pane import OutsidePane
from widgets.outside.subjects import STATION, place_of

PICTURE_HOLDS = 5 * MINUTE  # after which the pointsman's picture would mislead


class OutsideHost(QObject):
    """Shows the field while the post gives it. Otherwise it shows only the pointsman's pictures."""

    def __init__(
        self,
        cabin: QWidget,
        pace: Pace,
        apparatus: Apparatus,
        side: SideColumn,
        menu: CabinMenu,
        preferences: Preferences,
    ) -> None:
        super().__init__(cabin)
        self._pace, self._post = pace, pace.post
        self._apparatus, self._side, self._preferences = apparatus, side, preferences
        self.pane = OutsidePane(self._post.indications.frame)
        self.place = Detachable(self.pane, tr("Outside view"))
        self._director = CameraDirector(self._post, self.pane)
        self._is_live = self._post.permissions.field_view
        self._glimpse: Glimpse | None = None
        self._has_picture = False
        apparatus.put_beside_panel(self.place)
        side.see_picture.clicked.connect(self._show_picture_beside_panel)
        self._offer(cabin, menu)
        self.pane.dismissed.connect(self._put_picture_away)
        self.place.moved.connect(self._arrange)
        apparatus.panel_place.moved.connect(self._arrange)
        apparatus.panel.clicked.connect(self.pane.look_at)
        apparatus.panel.device_chosen.connect(self.pane.look_at)
        apparatus.installEventFilter(self)
        self._arrange()

    def _offer(self, cabin: QWidget, menu: CabinMenu) -> None:
        self.menu = QMenu(tr("Outside view"), menu)
        menu.insertMenu(menu.screens.menuAction(), self.menu)
        self.shown = self._tick(tr("Show it"), self._choose_shown)
        self.swapped = self._tick(tr("In place of the panel"), lambda _: self._arrange())
        self.still = self._tick(tr("No camera motion"), self._choose_still)
        self.still.setChecked(self._preferences.is_on("outside_still", default=False))
        for action, keys in ((self.shown, "E"), (self.swapped, "Shift+E")):
            action.setShortcut(keys)
            cabin.addAction(action)
        self.pane.offer_swap(self.swapped.trigger)
        if self._is_live:
            menu.screens.offer("outside", self.place)

    def _tick(self, words: str, choose: Callable[[bool], None]) -> QAction:
        action = self.menu.addAction(words)
        action.setCheckable(True)
        action.triggered.connect(choose)
        return action

    def _choose_shown(self, is_shown: bool) -> None:
        self._preferences.switch("outside", is_shown)
        if not is_shown:
            self.swapped.setChecked(False)
            self.place.set_detached(False)
        self._arrange()

    def _choose_still(self, is_still: bool) -> None:
        self._preferences.switch("outside_still", is_still)
        self._arrange()

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._arrange()
        return False

    def _is_wanted(self) -> bool:
        """Until the trainee has chosen, it gives way to a panel that needs the whole width."""
        has_room = self._apparatus.has_room_beside_panel(self.pane.minimumWidth())
        is_elsewhere = self.swapped.isChecked() or self.place.is_detached
        return is_elsewhere or self._preferences.is_on("outside", default=has_room)

    def _arrange(self) -> None:
        is_shown = self._is_wanted() if self._is_live else self._has_picture
        if not is_shown:
            self.place.set_detached(False)
        is_beside = is_shown and not self.place.is_detached
        self.place.setVisible(is_beside)
        panel = self._apparatus.panel_place
        is_swapped = is_beside and self._is_live and self.swapped.isChecked()
        panel.setVisible(not (panel.is_detached or is_swapped))
        self.shown.setChecked(self._is_live and is_shown)
        self.menu.menuAction().setVisible(self._is_live)
        for action in (self.shown, self.swapped):
            action.setEnabled(self._is_live)
        self.pane.set_still(self.still.isChecked())
        self._director.is_on = self._is_live and not self.still.isChecked()
        self._show_field()

    def follow(self, news: News) -> None:
        if self._is_live and not self._post.permissions.field_view:
            self._withdraw()
        if self._is_live:
            self._show_field()
            self._director.follow(news)
        elif (glimpse := self._post.glimpse()) is not self._glimpse:
            self._show_glimpse(glimpse)
        elif glimpse and self._post.now > glimpse.time + PICTURE_HOLDS:
            self._side.see_picture.hide()
            if self._has_picture and self._side.isAncestorOf(self.place):
                self._put_picture_away()

    def _show_field(self) -> None:
        is_wanted = self.shown.isChecked()
        if is_wanted and (field := self._post.field_view()):
            self.pane.show_scene(field.scene)
        self._pace.frame_time = self.pane.frame_time if is_wanted else None

    def _withdraw(self) -> None:
        """The shift may now have faults. Nothing of the field is kept, not even in words."""
        self._is_live = False
        self._glimpse = self._post.glimpse()
        self.pane.go_to(STATION)
        self.pane.show_scene(Scene({}, {}, {}))
        self._arrange()

    def _show_glimpse(self, glimpse: Glimpse | None) -> None:
        """A picture comes at any moment, so it is shown only where it moves nothing."""
        self._glimpse = glimpse
        self._has_picture = glimpse is not None and (
            self._has_picture or self._side.put_above_log(self.place)
        )
        self._side.see_picture.setVisible(glimpse is not None and not self._has_picture)
        if glimpse:
            time = clock_face(self._post.briefing.start + glimpse.time)
            caption = f"{time} {sentence(pointsman_says(glimpse.report))}"
            self.pane.show_picture(glimpse.scene, place_of(glimpse.report.errand), caption)
        self._arrange()

    def _show_picture_beside_panel(self) -> None:
        self._apparatus.put_beside_panel(self.place)
        self._side.see_picture.hide()
        self._has_picture = True
        self._arrange()

    def _put_picture_away(self) -> None:
        self._has_picture = False
        self._arrange()
