"""The bar along the top of the cabin: name, clock, pace and menus."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QFrame, QSizePolicy

from app.training.times import clock_face
from app.windows.shell.realtime_clock import SPEEDS, RealtimeClock
from interlocking.wording import tr
from widgets import controls


class TopBar(QFrame):
    def __init__(
        self, realtime: RealtimeClock, do: Callable[[str], object], *buttons: controls.Part
    ) -> None:
        super().__init__()
        self._realtime = realtime
        scenario = realtime.shift.scenario
        subtitle = str(scenario.title) or tr("Free practice")
        if scenario.station.removed:
            subtitle = tr("Without lock {locks}", locks=scenario.station.removed)
        title = controls.label(subtitle, "faint")
        title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.clock = controls.label(style="clock")
        self.clock.setAccessibleName(tr("Clock"))
        self.pause = controls.button(
            tr("Pause"), lambda: realtime.set_pace(paused=not realtime.paused), "P"
        )
        self.speeds = {
            speed: controls.button(f"{speed}×", partial(realtime.set_pace, speed), f"Ctrl+{index}")
            for index, speed in enumerate(SPEEDS, 1)
        }
        self.skip = controls.button(tr("Next event"), lambda: do("wait next"), "N")
        self.bell = controls.button(tr("Silence the bell"), lambda: do("silence"), "S", "alarm")
        for button in (self.pause, *self.speeds.values()):
            button.setCheckable(True)
        name = controls.label(scenario.station.name[:30], "title")
        pace = (self.pause, *self.speeds.values(), self.skip)
        layout = controls.row(name, title, self.bell, self.clock, *pace, None, *buttons, margin=6)
        layout.setContentsMargins(16, 6, 12, 6)
        layout.insertSpacing(1, 10)
        layout.setStretchFactor(title, 3)
        self.setLayout(layout)
        self.setObjectName("topbar")
        self.bell.hide()
        self.pause.setVisible(scenario.kind != "exam")

    def rescale(self) -> None:
        """At a fixed size, a new time does not lay the whole window out again."""
        self.clock.ensurePolished()
        metrics = self.clock.fontMetrics()
        self.clock.setFixedSize(metrics.horizontalAdvance("00:00:00  "), metrics.height() + 4)

    def refresh(self) -> None:
        realtime = self._realtime
        face = clock_face(realtime.shift.scenario.start + realtime.shift.now)
        if face != self.clock.text():
            self.clock.setText(face)
            self.clock.setAccessibleDescription(face)
        self.pause.setChecked(realtime.paused)
        for speed, button in self.speeds.items():
            button.setChecked(speed == realtime.speed and not realtime.paused)
