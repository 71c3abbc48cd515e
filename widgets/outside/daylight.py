"""The sun and the haze, which give every surface its shade."""

from functools import cache

from PySide6.QtGui import QColor

from widgets.outside.camera import Vector

SUN: Vector = (-0.48, 0.52, 0.71)  # towards it
SHADOW_FALL = (-SUN[0] / SUN[2], -SUN[1] / SUN[2])  # on the ground, for each metre of height
SHADOW = QColor(24, 30, 44, 72)
HAZE = QColor("#d3dccf")
SHADES, HAZES = 16, 12  # steps of each, so that colours can be kept
BRIGHT = 11  # a shade in which white is still white
_HAZE_DEPTH = 130.0  # metres to a step
_IN_SHADE, _IN_SUN = (0.62, 0.64, 0.71), (1.10, 1.07, 1.0)


def shade_of(facing_sun: float) -> int:
    """From the cosine between a surface's normal and the sun."""
    return int(max(facing_sun * 0.8 + 0.3, 0) * SHADES)


def haze_at(depth: float) -> int:
    return min(int(depth / _HAZE_DEPTH), HAZES)


@cache
def lit(colour: str, shade: int, haze: int) -> QColor:
    own, share = QColor(colour), shade / SHADES
    red, green, blue = (
        min(round(value * (dark + (bright - dark) * share)), 255)
        for value, dark, bright in zip(
            (own.red(), own.green(), own.blue()), _IN_SHADE, _IN_SUN, strict=True
        )
    )
    return mixed(QColor(red, green, blue), HAZE, 0.7 * haze / HAZES)


def mixed(one: QColor, other: QColor, share: float) -> QColor:
    return QColor(
        round(one.red() + (other.red() - one.red()) * share),
        round(one.green() + (other.green() - one.green()) * share),
        round(one.blue() + (other.blue() - one.blue()) * share),
    )
