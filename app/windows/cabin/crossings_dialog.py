"""The automatic crossings at work, in a shift that permits a view of the field."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTabWidget, QWidget

from app.windows.cabin.pace import Pace
from app.windows.common import dialogs
from interlocking.wording import tr
from widgets import controls
from widgets.line_view import LineView


class CrossingsDialog(dialogs.Dialog):
    """It closes by itself if the shift withdraws the view."""

    def __init__(self, parent: QWidget, pace: Pace) -> None:
        super().__init__(parent, tr("The automatic crossings"))
        self._post = pace.post
        groups = pace.post.briefing.station.plan.crossing_groups
        self._views = {name: LineView(group) for name, group in groups.items()}
        tabs = QTabWidget()
        tabs.setAccessibleName(self.windowTitle())
        for name, view in self._views.items():
            tabs.addTab(view, f"P.L. {name}")
        note = tr("None of this reaches the station: the Dirigente's panel has no alarm for it.")
        self.fill(tabs, other=controls.label(note, "faint"))
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating)  # the keys still work
        pace.ticked.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        if (field := self._post.field_view()) is None:
            self.reject()
            return
        for view in self._views.values():
            view.show_field(field.state, field.vehicles, self._post.now)
