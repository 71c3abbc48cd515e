"""Keeps the painted ground while the camera rests, and refines it a little at a time."""

import time
from collections.abc import Iterator

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage, QPainter

from widgets.outside import coats
from widgets.outside.coats import Coat, Finish
from widgets.outside.outlook import Outlook

SLICE = 0.004  # seconds of painting, after which a lever may be answered


class Backdrop:
    """The sky and the ground of one outlook at a time, as a picture."""

    def __init__(self) -> None:
        self.image = QImage()
        self.is_done = False
        self._coats: Iterator[Coat] | None = None

    def forget(self) -> None:
        """The image is kept for the next outlook: at 8 MiB each, new ones would litter the heap."""
        self.is_done, self._coats = False, None

    def paint_on(self, outlook: Outlook, ratio: float) -> None:
        """For one slice of time. The outlook must be the same until `forget` is called."""
        until, lens = time.perf_counter() + SLICE, outlook.lens
        size = QSize(round(lens.width * ratio), round(lens.height * ratio))
        if size != self.image.size():
            self.image = QImage(size, QImage.Format.Format_RGB32)
        self.image.setDevicePixelRatio(ratio)
        with QPainter(self.image) as painter:
            coats.prepare(painter, "fine")
            if self._coats is None:
                outlook.site.ground.sky.paint(painter, lens)
                self._coats = outlook.coats("fine")
            coats.apply(painter, self._until(self._coats, until))

    def _until(self, pending: Iterator[Coat], deadline: float) -> Iterator[Coat]:
        for coat in pending:
            yield coat
            if time.perf_counter() > deadline:
                return
        self.is_done = True


def paint_ground(painter: QPainter, outlook: Outlook, finish: Finish) -> None:
    """All at once, and straight to its destination."""
    coats.prepare(painter, finish)
    outlook.site.ground.sky.paint(painter, outlook.lens)
    coats.apply(painter, outlook.coats(finish))
