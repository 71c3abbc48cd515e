"""The controls that move a replay through its time."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, QTimer, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QWidget

from app.training.referee.result import Finding
from app.training.times import clock_face
from app.windows.common import dialogs
from interlocking.parameters import SECOND
from interlocking.wording import tr
from widgets import controls
from widgets.findings_strip import FindingsStrip

SPEEDS, USUAL_SPEED = (1, 3, 10, 30, 60), 10
FRAME_TIME = 40  # milliseconds


class Player(QWidget):
    """A clock, a slider flagged with findings, and Play."""

    moved = Signal(int)  # to this time

    def __init__(self, start: int) -> None:
        super().__init__()
        self._start, self._duration, self.time = start, 0, 0
        self.clock = controls.label(style="clock")
        self.strip = FindingsStrip()
        self.strip.setAccessibleName(tr("Timeline"))
        self.play = controls.button(tr("Play"), keys="P")
        self.play.setCheckable(True)
        self.speed = dialogs.choice(f"×{it}" for it in SPEEDS)
        self.speed.setCurrentIndex(SPEEDS.index(USUAL_SPEED))
        self.speed.setAccessibleName(tr("Speed of the replay"))
        self._timer = QTimer(self, interval=FRAME_TIME)
        self._timer.timeout.connect(self._play_on)
        self.play.toggled.connect(self._set_playing)
        self.strip.valueChanged.connect(lambda seconds: self.seek(seconds * SECOND + SECOND - 1))
        layout = controls.row(self.clock, self.strip, self.play, self.speed)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def show_shift(self, duration: int, findings: Sequence[Finding]) -> None:
        self._duration = duration
        flags = [(it.t // SECOND, it.severity) for it in findings]
        with QSignalBlocker(self.strip):
            self.strip.show_shift(duration // SECOND, flags)

    def seek(self, time: int) -> None:
        self.time = min(max(time, 0), self._duration)
        with QSignalBlocker(self.strip):
            self.strip.setValue(self.time // SECOND)
        self.clock.setText(clock_face(self._start + self.time))
        self.moved.emit(self.time)

    def _set_playing(self, is_playing: bool) -> None:
        if not is_playing:
            self._timer.stop()
            return
        if self.time >= self._duration:
            self.seek(0)
        self._timer.start()

    def _play_on(self) -> None:
        """In steps finer than the strip's seconds, so that trains and blades move smoothly."""
        self.seek(self.time + FRAME_TIME * SPEEDS[self.speed.currentIndex()])
        if self.time >= self._duration:
            self.play.setChecked(False)

    def hideEvent(self, _: QHideEvent) -> None:
        self.play.setChecked(False)
