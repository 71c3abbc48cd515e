"""A main window whose type grows with it, from a laptop to a 4K screen."""

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QMainWindow
from shiboken6 import isValid

from app.training.work import Work
from app.windows.common.file_drops import accept_files
from widgets import theme
from widgets.glossary.pointing import explain_window

# A laptop's screen at 125% is smaller than this, and its pixels are larger.
SMALL, SMALL_SCALE = QSize(1200, 640), 0.9


class ScaledWindow(QMainWindow):
    """Restyles itself when its size calls for larger type."""

    def __init__(self) -> None:
        super().__init__()
        room = self.screen().availableSize()
        self.scale = SMALL_SCALE if _is_small(room) else 1.0
        self.setStyleSheet(theme.style_sheet(self.scale))
        explain_window(self)
        accept_files(self)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.choose_scale()
        self.rescaled()

    def choose_scale(self) -> None:
        """Before it is first shown, this saves styling and laying it out twice."""
        fits = min(self.width() / 1500, self.height() / 850)
        scale = max(round(fits * 8) / 8, 1)  # in steps, since restyling is slow
        if _is_small(self.size()):
            scale = SMALL_SCALE
        if scale != self.scale:
            self.scale = scale
            self.setStyleSheet(theme.style_sheet(scale))

    def preparing(self) -> Work[None]:
        """As much of showing it as can be done unseen. If that is abandoned, the window goes."""
        try:
            yield 1
            self.choose_scale()
            self.ensurePolished()
            yield 1
            self.grab(QRect(0, 0, 1, 1))  # which lays it all out
            yield 1
        except GeneratorExit:
            if isValid(self):
                self.close()
                self.deleteLater()
            raise

    def rescaled(self) -> None:
        """For sizes that the style sheet does not give."""


def _is_small(size: QSize) -> bool:
    return size.width() < SMALL.width() or size.height() < SMALL.height()
