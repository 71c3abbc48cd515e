"""A signal as the driver sees it: the outside view's own model, close to."""

from PySide6.QtCore import QSize, QTimer
from PySide6.QtGui import QColor, QLinearGradient, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from interlocking.model import Mast, Showing, Spot
from interlocking.parameters import FLASH_PERIOD
from interlocking.wording import tr
from widgets.outside import coats
from widgets.outside.camera import Camera, Lens
from widgets.outside.signals import signal_model
from widgets.outside.solids import Solid, Stance

WIDTH, HEIGHT = 320, 340
DISTANCE = 30.0  # metres
HIDDEN_FOOT = 2.7  # metres of a tall mast that are left out, so that its heads are large
_DUSK = ((0, "#2f4a73"), (0.86, "#9aa7b2"), (0.861, "#4a5a3a"), (1, "#333d29"))


class SignalView(QWidget):
    """Draws one signal against the evening sky."""

    def __init__(self, share_of_size: float = 1) -> None:
        super().__init__()
        self._least_size = QSize(WIDTH, HEIGHT) * share_of_size
        self._shown: tuple[Mast, Showing] | None = None
        self._flash_on = True
        self.setAccessibleName(tr("The signal as the driver sees it"))
        flasher = QTimer(self, interval=FLASH_PERIOD // 2)
        flasher.timeout.connect(self._flash)
        flasher.start()

    def minimumSizeHint(self) -> QSize:
        return self._least_size

    def show_signal(self, mast: Mast, shown: Showing) -> None:
        if (mast, shown) != self._shown:
            self._shown = mast, shown
            self.setAccessibleDescription(" ".join(shown.lit.values()))
            self.update()

    def _flash(self) -> None:
        self._flash_on = not self._flash_on
        if self._shown and any(light.flashes for light in self._shown[1].lit.values()):
            self.update()

    def solid(self) -> Solid | None:
        """The signal, fitted to the widget as it stands at rest, so that it does not jump."""
        if self._shown is None:
            return None
        mast, shown = self._shown
        at_rest = signal_model(mast, mast.at_rest, flash_on=True)
        (_, right, _), (_, left, top) = at_rest.low, at_rest.high
        bottom, top = (-0.15, top + 0.5) if mast.signal.kind == "low" else (HIDDEN_FOOT, top + 0.45)
        scale = min(self.height() / (top - bottom), self.width() / (left - right + 1))
        camera = Camera(0, (left + right) / 2, (top + bottom) / 2, 0, 0, DISTANCE)
        lens = Lens(camera, self.width(), self.height(), focal=scale * DISTANCE)
        return Solid(lens, signal_model(mast, shown, self._flash_on), Stance(Spot(0, 0)))

    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            dusk = QLinearGradient(0, 0, 0, self.height())
            for at, shade in _DUSK:
                dusk.setColorAt(at, QColor(shade))
            painter.fillRect(self.rect(), dusk)
            coats.prepare(painter, "fine")
            if solid := self.solid():
                solid.paint(painter)
