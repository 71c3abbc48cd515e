"""A part of a window that can take a screen of its own."""

from PySide6.QtCore import QRect, Qt, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QWidget

from widgets import controls, theme

TITLE_BAR = 40  # pixels, which the window manager adds


class PartWindow(QWidget):
    """The window of a detached part. As a tool window, it shares its owner's shortcuts."""

    closed = Signal()

    def __init__(self, owner: QWidget, title: str) -> None:
        super().__init__(owner, Qt.WindowType.Tool)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_MacAlwaysShowToolWindow)
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setObjectName("part")
        self.setStyleSheet(f"#part {{ background: {theme.WINDOW.name()}; }}")
        self.inside = controls.column(margin=6)
        self.setLayout(self.inside)

    def closeEvent(self, _: QCloseEvent) -> None:
        self.closed.emit()


class Detachable(QWidget):
    """A part's place in its window. While the part is away, the place closes up."""

    moved = Signal(bool)  # whether the part is now detached

    def __init__(self, part: QWidget, title: str) -> None:
        super().__init__()
        self.part, self.title = part, title
        self.own_window: PartWindow | None = None
        self._inside = controls.column(part)
        self.setLayout(self._inside)

    @property
    def is_detached(self) -> bool:
        return self.own_window is not None

    def set_detached(self, is_detached: bool) -> None:
        if is_detached == self.is_detached:
            return
        if self.own_window:
            self._take_back(self.own_window)
        else:
            self._hand_over()
        self.setVisible(not is_detached)
        self.moved.emit(is_detached)

    def _hand_over(self) -> None:
        place = self._free_place()
        self.own_window = window = PartWindow(self.window(), self.title)
        window.closed.connect(lambda: self.set_detached(False))
        window.inside.addWidget(self.part)
        window.setGeometry(place)
        window.show()

    def _take_back(self, window: PartWindow) -> None:
        self.own_window = None
        self._inside.addWidget(self.part)
        window.hide()
        window.deleteLater()

    def _free_place(self) -> QRect:
        """The whole of a screen that is not in use; failing that, the top of this one."""
        owner = self.window()
        used = [it.screen() for it in (owner, *owner.findChildren(PartWindow)) if it.isVisible()]
        for screen in owner.screen().virtualSiblings():
            if screen is not owner.screen() and screen not in used:
                return screen.availableGeometry().adjusted(0, TITLE_BAR, 0, 0)
        room = owner.screen().availableGeometry()
        return room.adjusted(TITLE_BAR, TITLE_BAR, -TITLE_BAR, -room.height() // 2)
