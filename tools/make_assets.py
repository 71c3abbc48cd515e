"""Makes the icon and the sounds again: ./run assets"""

import math
import os
import random
import wave
from array import array
from itertools import accumulate
from pathlib import Path

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPixmap

from app.windows.common.application import application
from app.windows.common.bells import Sound
from app.windows.common.speaker import RATE
from interlocking.parameters import POINT_THROW_TIME, SECOND
from widgets import paint, theme
from widgets.frame.swing import paint_ball

ASSETS = Path(__file__).parents[1] / "assets"
# A gong's partials: the multiple of its pitch, its loudness, and how fast it dies.
PARTIALS = ((1, 1, 1), (2.32, 0.5, 1.6), (4.25, 0.25, 2.6))


Samples = list[float]
LOUD, QUIET, FAINT = 26_000, 9_000, 4_500  # peaks, of 32,767


def struck(seconds: float, strokes: list[tuple[float, float]], decay: float) -> Samples:
    """Each stroke is a time and a pitch."""
    return [
        sum(
            loudness * math.exp(-decay * dying * age) * math.sin(math.tau * pitch * multiple * age)
            for start, pitch in strokes
            if (age := n / RATE - start) >= 0
            for multiple, loudness, dying in PARTIALS
        )
        for n in range(round(seconds * RATE))
    ]


def noise(count: int, smoothing: float) -> Samples:
    """The same every time. The more it is smoothed, from 0 to 1, the duller it is."""
    chance = random.Random(1936)
    white = (chance.uniform(-1, 1) for _ in range(count))
    return list(accumulate(white, lambda last, new: smoothing * last + (1 - smoothing) * new))


def knocked(seconds: float, knocks: list[tuple[float, float, float]]) -> Samples:
    """Metal on metal. Each knock is a time, a pitch and a loudness."""
    samples = [0.0] * round(seconds * RATE)
    for start, pitch, loudness in knocks:
        first, ring = round(start * RATE), struck(seconds - start, [(0, pitch)], 55)
        for n, (tone, hiss) in enumerate(zip(ring, noise(len(ring), 0.45), strict=True)):
            if first + n < len(samples):
                samples[first + n] += loudness * (tone + 2.2 * hiss * math.exp(-150 * n / RATE))
    return samples


def motor(seconds: float, pitch: float, teeth: float) -> Samples:
    """Heard from afar: it runs up, its gears beat `teeth` times a second, and it dies away."""
    samples, turns = [], 0.0
    for n, rumble in enumerate(noise(round(seconds * RATE), 0.93)):
        time = n / RATE
        speed = min(1 - math.exp(-7 * time), (seconds - time) / 0.5, 1)
        turns += pitch * (0.45 + 0.55 * speed) / RATE
        hum = sum(math.sin(math.tau * turns * k) / k for k in (1, 2, 3, 5, 8))
        samples.append(speed * (hum + 4 * rumble) * (1 + 0.3 * math.sin(math.tau * teeth * time)))
    return samples


def finished(samples: Samples, peak: int) -> "array[int]":
    """At its loudness, and ending without a click."""
    faded = [it * min((len(samples) - n) / RATE / 0.01, 1) for n, it in enumerate(samples)]
    scale = peak / max(map(abs, faded))
    return array("h", (round(it * scale) for it in faded))


def sounds() -> dict[Sound, "array[int]"]:
    telephone = [(n / 25, (1040.0, 1310.0)[n % 2]) for n in range(18)]
    return {
        "block": finished(struck(0.5, [(0, 880)], 7), LOUD),
        "alarm": finished(struck(0.8, [(n / 12, 1480) for n in range(6)], 14), LOUD),
        "telephone": finished(struck(1.1, telephone, 11), LOUD),
        # The catch lifts, and the lever meets its stop.
        "lever": finished(knocked(0.26, [(0, 1150, 0.35), (0.11, 190, 1)]), QUIET),
        "instrument": finished(knocked(0.16, [(0, 1700, 0.6), (0.045, 760, 1)]), QUIET),
        "points": finished(motor(POINT_THROW_TIME / SECOND, 118, 13), FAINT),
        "barrier": finished(motor(4, 74, 4.5), FAINT),
    }


def icon_picture(size: int) -> QPixmap:
    """A red lever, swung away from the operator."""
    picture = QPixmap(size, size)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        paint.smooth(painter).scale(size / 64, size / 64)
        painter.setPen(Qt.PenStyle.NoPen)
        for colour, shape, radius in (
            (theme.STEEL.darker(130), QRectF(2, 2, 60, 60), 12),
            (QColor("#aeb3ae"), QRectF(22, 26, 20, 32), 8),
            (theme.GROOVE, QRectF(27, 30, 10, 24), 5),
            (QColor("#f3f5f2"), QRectF(29, 24, 6, 22), 3),
        ):
            painter.setBrush(colour)
            painter.drawRoundedRect(shape, radius, radius)
        paint_ball(painter, QPointF(32, 19), 13, "signal")
    return picture


if __name__ == "__main__":
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application()
    for form in ("png", "ico", "icns"):  # for Linux, Windows and macOS
        icon_picture(256).save(str(ASSETS / f"banco.{form}"))
    for name, sound in sounds().items():
        with wave.open(str(ASSETS / "sounds" / f"{name}.wav"), "wb") as file:
            file.setparams((1, 2, RATE, 0, "NONE", ""))
            file.writeframes(sound)
