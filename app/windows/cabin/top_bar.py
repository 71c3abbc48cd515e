"""The bar along the top of the cabin: name, clock, pace and menus."""

from functools import partial

from PySide6.QtWidgets import QFrame, QSizePolicy

from app.training.times import clock_face
from app.windows.cabin.pace import SPEEDS, Pace
from app.windows.common.command_menus import Do
from interlocking.terms import Silence, WaitForEvent
from interlocking.wording import tr
from widgets import controls

LEAST_PADDING = 5  # pixels beside a button's words


class TopBar(QFrame):
    """The clock, and the buttons that set its speed."""

    def __init__(self, pace: Pace, do: Do, *buttons: controls.Part) -> None:
        super().__init__()
        self._pace = pace
        briefing = pace.post.briefing
        subtitle = str(briefing.title) or tr("Free practice")
        if briefing.station.removed:
            subtitle = tr("Without lock {locks}", locks=briefing.station.removed)
        title = controls.ElidedLabel(subtitle, "faint")
        self.clock = controls.label(style="clock")
        self.clock.setAccessibleName(tr("Clock"))
        self.pause = controls.button(
            tr("Pause"), lambda: pace.set_pace(paused=not pace.paused), "P"
        )
        self.speeds = {
            speed: controls.button(f"{speed}×", partial(pace.set_pace, speed), f"Ctrl+{index}")
            for index, speed in enumerate(SPEEDS, 1)
        }
        self.automatic = controls.button(tr("Auto"), pace.make_automatic, "Ctrl+5")
        self.automatic.setStyleSheet("padding-left: 0; padding-right: 0;")  # its width is fixed
        self.skip = controls.button(tr("Next event"), lambda: do(WaitForEvent()), "N")
        self.bell = controls.button(tr("Silence the bell"), lambda: do(Silence()), "S", "alarm")
        for button in (self.pause, self.automatic, *self.speeds.values()):
            button.setCheckable(True)
        self.automatic.setStyleSheet("padding-left: 0; padding-right: 0;")  # its width is fixed
        name = controls.label(briefing.station.name[:30], "title")
        speeds = (self.pause, self.automatic, *self.speeds.values(), self.skip)
        # The bell's button takes its room from the title, so nothing else moves when it rings.
        self._notices = controls.holder(controls.row(title, self.bell))
        self._notices.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.bell.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        layout = controls.row(name, self._notices, self.clock, *speeds, None, *buttons, margin=6)
        layout.setContentsMargins(16, 6, 12, 6)
        layout.insertSpacing(1, 10)
        layout.setStretchFactor(self._notices, 6)
        self.setLayout(layout)
        self.setObjectName("topbar")
        self.bell.hide()
        self.pause.setVisible(pace.post.permissions.pause)

    def rescale(self) -> None:
        """At a fixed size, a new time does not lay the whole window out again."""
        self.clock.ensurePolished()
        self._notices.setMinimumWidth(self.bell.sizeHint().width() + 8)
        width_of = self.automatic.fontMetrics().horizontalAdvance
        widest = max(width_of(tr("Auto") + " 000×"), width_of(tr("Your turn")))
        self.automatic.setFixedWidth(widest + 4 * LEAST_PADDING)
        for button in (self.pause, *self.speeds.values(), self.skip):  # for a narrow screen
            button.setMinimumWidth(width_of(button.text()) + 2 * LEAST_PADDING)
        metrics = self.clock.fontMetrics()
        self.clock.setFixedSize(metrics.horizontalAdvance("00:00:00  "), metrics.height() + 4)

    def refresh(self) -> None:
        pace = self._pace
        face = clock_face(pace.post.briefing.start + pace.post.now)
        if face != self.clock.text():
            self.clock.setText(face)
            self.clock.setAccessibleDescription(face)
        self.pause.setChecked(pace.paused)
        self.automatic.setChecked(pace.is_automatic)
        automatic = tr("Auto") + f" {pace.speed}×" * pace.is_automatic
        self.automatic.setText(tr("Your turn") if pace.is_held else automatic)
        self.skip.setEnabled(not pace.lesson_needs_the_pupil)
        for speed, button in self.speeds.items():
            button.setChecked(speed == pace.speed and not (pace.paused or pace.is_automatic))
