"""A main window whose type grows with it, from a laptop to a 4K screen."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QMainWindow

from widgets import theme


class ScaledWindow(QMainWindow):
    """Restyles itself when its size calls for larger type."""

    def __init__(self) -> None:
        super().__init__()
        self.scale = 1.0
        self.setStyleSheet(theme.style_sheet(self.scale))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        fits = min(self.width() / 1500, self.height() / 850)
        scale = max(round(fits * 8) / 8, 1)  # in steps, since restyling is slow
        if scale != self.scale:
            self.scale = scale
            self.setStyleSheet(theme.style_sheet(scale))
        self.rescaled()

    def rescaled(self) -> None:
        """For sizes that the style sheet does not give."""
