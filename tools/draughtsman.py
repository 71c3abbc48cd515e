"""Draws in a workshop with real mouse and key events, for the tests, pictures and benchmark."""

import time
from collections.abc import Callable
from itertools import pairwise

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit, QWidget

from app.authoring.sketch.places import place_of
from app.authoring.sketch.sketch import Thing
from app.windows.editing.drawing.hand import Held
from app.windows.editing.workshop import Workshop
from interlocking.model import Point

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
PATIENCE = 180  # seconds
STEPS = 6  # of the mouse, from one place of a drag to the next


def wait_until(is_so: Callable[[], object]) -> None:
    until = time.monotonic() + PATIENCE
    while not is_so():
        if time.monotonic() > until:
            raise TimeoutError
        QTest.qWait(20)


class Draughtsman:
    """Events go to the window, which hands them on as it would a person's."""

    def __init__(self, workshop: Workshop) -> None:
        self.workshop, self.canvas = workshop, workshop.drawing.canvas
        self.gestures = 0
        workshop.activateWindow()
        wait_until(workshop.isActiveWindow)

    def pixel(self, at: Point) -> QPoint:
        return self.canvas.mapTo(self.workshop, self.canvas.view.pixel(at).toPoint())

    def press(self, control: QWidget) -> None:
        self.gestures += 1
        window = control.window()
        QTest.qWait(1)  # for the layout
        QTest.mouseClick(
            window.windowHandle(), LEFT, PLAIN, control.mapTo(window, control.rect().center())
        )

    def take(self, tool: Held) -> None:
        self.press(self.workshop.drawing.tools[tool])

    def hover(self, at: Point) -> None:
        QTest.mouseMove(self.workshop.windowHandle(), self.pixel(at))

    def hold(self, at: Point, keys: Qt.KeyboardModifier = PLAIN) -> None:
        self.gestures += 1
        self.hover(at)
        QTest.mousePress(self.workshop.windowHandle(), LEFT, keys, self.pixel(at))

    def let_go(self, at: Point) -> None:
        QTest.mouseRelease(self.workshop.windowHandle(), LEFT, PLAIN, self.pixel(at))

    def drag(self, *places: Point, keys: Qt.KeyboardModifier = PLAIN) -> None:
        """With one place, it is a click."""
        self.hold(places[0], keys)
        for (x, y), (to_x, to_y) in pairwise(places):
            for step in range(1, STEPS + 1):
                self.hover((x + (to_x - x) * step / STEPS, y + (to_y - y) * step / STEPS))
        self.let_go(places[-1])

    def place(self, section: str, name: str) -> Point:
        at = place_of(self.workshop.draft.sketch, Thing(section, name))
        assert at
        return at

    def keys(self, *keys: str) -> None:
        """Such as "Ctrl+Z"."""
        for it in keys:
            QTest.keySequence(self.workshop.windowHandle(), QKeySequence(it))

    def fill_in(self, key: str, words: str) -> None:
        field = self.workshop.drawing.form.fields[key]
        assert isinstance(field, QLineEdit)
        field.setFocus()
        field.selectAll()
        QTest.keyClick(field, Qt.Key.Key_Delete)
        QTest.keyClicks(field, words)
        QTest.keyClick(field, Qt.Key.Key_Return)

    def wait_for_check(self) -> None:
        checks, draft = self.workshop.checks, self.workshop.draft
        self.workshop.check()
        wait_until(lambda: not checks.background.is_busy and checks.last.text == draft.text)
        wait_until(lambda: not self.workshop.tabs.is_busy)

    def wait_for_proof(self) -> None:
        self.wait_for_check()
        wait_until(lambda: self.workshop.checks.proof or not self.workshop.checks.last.loads)
