"""Makes the icon and the sounds again: ./run assets"""

import math
import os
import wave
from array import array
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPixmap

from app.windows.common.application import application
from widgets import paint, theme

ASSETS = Path(__file__).parents[1] / "assets"
RATE = 22_050
# A gong's partials: the multiple of its pitch, its loudness, and how fast it dies.
PARTIALS = ((1, 1, 1), (2.32, 0.5, 1.6), (4.25, 0.25, 2.6))


def struck(seconds: float, strokes: Sequence[tuple[float, float]], decay: float) -> bytes:
    """Each stroke is a time and a pitch."""
    samples = [
        sum(
            loudness * math.exp(-decay * dying * age) * math.sin(math.tau * pitch * multiple * age)
            for start, pitch in strokes
            if (age := n / RATE - start) >= 0
            for multiple, loudness, dying in PARTIALS
        )
        * min((seconds - n / RATE) / 0.01, 1)  # so that it ends without a click
        for n in range(round(seconds * RATE))
    ]
    peak = max(map(abs, samples))
    return array("h", (round(it / peak * 26_000) for it in samples)).tobytes()


SOUNDS: dict[str, tuple[float, list[tuple[float, float]], float]] = {
    "block": (0.5, [(0, 880)], 7),
    "alarm": (0.8, [(n / 12, 1480) for n in range(6)], 14),
    "telephone": (1.1, [(n / 25, (1040, 1310)[n % 2]) for n in range(18)], 11),
}


def icon_picture(size: int) -> QPixmap:
    """A red lever in its slot."""
    picture = QPixmap(size, size)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        paint.smooth(painter).scale(size / 64, size / 64)
        painter.setPen(Qt.PenStyle.NoPen)
        for colour, shape, radius in (
            (theme.STEEL.darker(130), QRectF(2, 2, 60, 60), 12),
            (QColor("#d5d8d4"), QRectF(22, 7, 20, 50), 5),
            (theme.GROOVE, QRectF(29, 11, 6, 42), 3),
            (theme.LEVER_PAINT["signal"][0], QRectF(19, 28, 26, 29), 11),
        ):
            painter.setBrush(colour)
            painter.drawRoundedRect(shape, radius, radius)
    return picture


if __name__ == "__main__":
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application()
    icon_picture(256).save(str(ASSETS / "banco.png"))
    for name, sound in SOUNDS.items():
        with wave.open(str(ASSETS / "sounds" / f"{name}.wav"), "wb") as file:
            file.setparams((1, 2, RATE, 0, "NONE", ""))
            file.writeframes(struck(*sound))
