from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QLineEdit, QMenu

from app.windows.common.application import application

LEFT = Qt.MouseButton.LeftButton


class WallClock:
    now = 0.0

    def __call__(self):
        return self.now


class Hands:
    """Works a cabin as a person does, with mouse and keyboard."""

    def __init__(self, qtbot, cabin):
        self.qtbot, self.cabin, self.realtime = qtbot, cabin, cabin.pace
        self.realtime.stop()
        self.clock = self.realtime.wall_clock = WallClock()
        self.cabin.show()
        self.cabin.activateWindow()
        qtbot.waitActive(self.cabin).__exit__(None, None, None)
        self.shift, self.railway = self.realtime.shift, self.realtime.shift.railway

    def handle(self, lever):
        return self.cabin.levers.columns[lever].handle

    def click(self, widget):
        self.qtbot.mouseClick(widget, LEFT)

    def click_lever(self, lever, position):
        handle = self.handle(lever)
        self.qtbot.mouseClick(handle, LEFT, pos=handle.place_of(position).toPoint())

    def drag_lever(self, lever, position):
        handle = self.handle(lever)
        start, end = handle.place_of(handle.position), handle.place_of(position)
        self.qtbot.mousePress(handle, LEFT, pos=start.toPoint())
        for step in range(1, 11):
            self.qtbot.mouseMove(handle, (start + (end - start) * step / 10).toPoint())
        self.qtbot.mouseRelease(handle, LEFT, pos=end.toPoint())

    def type(self, *keys):
        for key in keys:
            self.qtbot.keyClick(application().focusWidget(), key)

    def let_pass(self, seconds, step=0.04):
        """Seconds on the wall."""
        for _ in range(round(seconds / step)):
            self.clock.now += step
            self.realtime.tick()

    def skip_until(self, condition):
        for _ in range(200):
            if condition():
                return
            self.click(self.cabin.top.skip)
        raise AssertionError("it never happened")

    def status(self, number):
        return self.railway.traffic.trains[number].status

    def dialog(self, kind):
        return [it for it in self.cabin.findChildren(kind) if it.isVisible()][-1]


def submenu_of(menu, action):
    """Not `action.menu()`, after which PySide6 6.8 takes the submenu for deleted too soon."""
    return next((it for it in menu.findChildren(QMenu) if it.menuAction() is action), None)


def choose(qtbot, menu, *path):
    """Click down through a menu by the beginnings of its items."""
    for words in path:
        action = next(it for it in menu.actions() if it.text().startswith(words))
        qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
        if submenu := submenu_of(menu, action):
            submenu.show()
            menu = submenu


def save_as(window, path):
    dialog = window.findChildren(QFileDialog)[-1]
    dialog.selectFile(str(path))
    dialog.findChild(QLineEdit).setText(str(path))
    dialog.accept()
