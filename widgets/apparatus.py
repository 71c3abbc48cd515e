"""The panel above the frame, with the secondary panel if there is one."""

from collections.abc import Iterable, Mapping, Sequence

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QSplitter, QWidget

from interlocking.indications import Readings
from interlocking.model import Frame, Route
from interlocking.terms import Fact
from widgets import controls, theme
from widgets.casing import EDGE, Casing, zoom_buttons
from widgets.detachable import Detachable
from widgets.frame.lever_frame import LeverFrame
from widgets.frame.secondary_panel import SecondaryPanel
from widgets.panel.fit import LARGEST_TYPE, width_to_be_read
from widgets.panel.view import PanelView

FRAME_SHARE, LARGEST_FRAME_SHARE = 0.53, 0.6  # of the height
PANEL_SHARE, LARGEST_PANEL_SHARE = 0.66, 0.79  # of the width, with something beside it


class Apparatus(QSplitter):
    """The whole of what the Dirigente works and watches."""

    key_wish = Signal(object)  # a Key

    def __init__(self, frame: Frame) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        station = frame.station
        self.panel = PanelView(frame)
        self.levers = LeverFrame(frame)
        self.secondary = SecondaryPanel(station) if station.bi_relays else None
        parts = [self.levers, *filter(None, [self.secondary])]
        self.levers.key_wish.connect(self.key_wish)
        if self.secondary:
            self.secondary.key_wish.connect(self.key_wish)
        zoom = zoom_buttons(self.panel.zoom, self.panel.accessibleName())
        panel = Casing(self.panel, theme.BOARD, station.name, zoom)
        panel.may_drop_title = True
        self.panel_place = Detachable(panel, self.panel.accessibleName())
        levers = Casing(controls.holder(controls.row(*parts)), theme.CASE)
        self.frame_place = Detachable(levers, self.levers.accessibleName())
        self.upper = QSplitter(childrenCollapsible=False, handleWidth=8)
        self.addWidget(self.upper)
        self.addWidget(self.frame_place)
        self.put_beside_panel(self.panel_place)
        assert station.plan.drawing
        self._panel_needs = width_to_be_read(station.plan.drawing) + 2 * EDGE
        self._moved_by_hand: set[QSplitter] = set()
        for splitter in (self, self.upper):
            splitter.splitterMoved.connect(lambda *_, it=splitter: self._moved_by_hand.add(it))

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self not in self._moved_by_hand:
            self._share_height()
        if self.upper not in self._moved_by_hand and self.upper.count() > 1:
            self._share_width()
        super().resizeEvent(event)

    def _share_height(self) -> None:
        """A long frame takes the height for two rows, if that leaves the panel enough."""
        room = self.height() - self.handleWidth()
        beside = 2 * EDGE + (self.secondary.width() if self.secondary else 0)
        two_rows = self.levers.height_for_two_rows(self.width() - beside)
        has_room = two_rows and two_rows + 2 * EDGE <= room * LARGEST_FRAME_SHARE
        frame = round(room * (LARGEST_FRAME_SHARE if has_room else FRAME_SHARE))
        self.setSizes([room - frame, frame])

    def _share_width(self) -> None:
        """A long station takes what it needs to be read from what stands beside it."""
        room = self.width() - self.upper.handleWidth()
        least, most = (round(room * share) for share in (PANEL_SHARE, LARGEST_PANEL_SHARE))
        wanted = round(self._panel_needs * LARGEST_TYPE)  # in case its words cannot be enlarged
        panel = min(max(wanted, least), most)
        self.upper.setSizes([panel, room - panel])

    def has_room_beside_panel(self, width: int) -> bool:
        """Whether the panel could still be read with something so wide beside it."""
        room = self.width() - self.upper.handleWidth()
        left = min(room - width, room * LARGEST_PANEL_SHARE)
        return self.panel_place.is_detached or self._panel_needs <= left

    def put_beside_panel(self, part: QWidget) -> None:
        """The upper row closes up while all its parts are hidden or detached."""
        self.upper.addWidget(part)
        part.installEventFilter(self)
        if self.isVisible():
            self._share_width()

    def eventFilter(self, _: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.ShowToParent, QEvent.Type.HideToParent):
            parts = (self.upper.widget(index) for index in range(self.upper.count()))
            self.upper.setVisible(any(part and not _is_put_away(part) for part in parts))
        return False

    def rescale(self, scale: float) -> None:
        if self.secondary:
            self.secondary.setFixedWidth(round(96 * scale))

    def show_readings(self, readings: Readings, changed: set[Fact] | None = None) -> None:
        """With `changed`, only what shows those facts is looked at."""
        self.panel.show_readings(readings, changed)
        self.levers.show_state(readings.state, changed)
        if self.secondary:
            self.secondary.show_state(readings.state)

    def reveal(self, named: Sequence[Fact]) -> None:
        """Bring into view what a message names. The first matters most."""
        levers = (self.levers.lever_of(fact) for fact in named)
        self.levers.reveal([lever for lever in levers if lever])
        for fact in reversed(named):
            self.panel.bring_into_view(fact)

    def show_marks(self, marks: Mapping[Fact, QColor], routes: Iterable[Route] = ()) -> None:
        self.panel.show_marks(marks, routes)
        self.levers.show_marks(marks)
        if self.secondary:
            self.secondary.show_marks(marks)


def _is_put_away(part: QWidget) -> bool:
    """Hidden on purpose, and not merely yet to be shown."""
    return part.isHidden() and part.testAttribute(Qt.WidgetAttribute.WA_WState_ExplicitShowHide)
