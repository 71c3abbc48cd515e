"""Specks and mottling to lay over flat colour. Each picture repeats without a seam."""

import random
from functools import cache

from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QTransform

from widgets.outside.camera import Lens

_SIZE = 256


def stones(lens: Lens) -> QBrush:
    return _on_the_ground(_specks(7000, 2, 4, 46, "#fffaf0", "#282018"), 0.02, lens)


def herbage(lens: Lens) -> QBrush:
    return _on_the_ground(_specks(9000, 1, 11, 13, "#f2eca0", "#23481c"), 0.11, lens)


def _on_the_ground(picture: QImage, metres_to_a_pixel: float, lens: Lens) -> QBrush:
    brush = QBrush(picture)
    size = QTransform().rotate(31).scale(metres_to_a_pixel, metres_to_a_pixel)
    brush.setTransform(size * lens.level(0, scale=1))
    return brush


@cache
def _specks(count: int, least: int, most: int, alpha: int, *colours: str) -> QImage:
    chance = random.Random(count)
    shades = [QColor(it) for it in colours for _ in range(3)]
    for index, shade in enumerate(shades):
        shade.setAlpha(alpha * (index % 3 + 1) // 3)
    picture = QImage(_SIZE, _SIZE, QImage.Format.Format_ARGB32_Premultiplied)
    picture.fill(0)
    with QPainter(picture) as painter:
        for index in range(count):
            x, y = int(chance.random() * _SIZE), int(chance.random() * _SIZE)
            wide, tall = (least + int(chance.random() ** 2 * (most - least + 1)) for _ in "xy")
            for left in {x, x - _SIZE * (x + wide > _SIZE)}:
                for top in {y, y - _SIZE * (y + tall > _SIZE)}:
                    painter.fillRect(left, top, wide, tall, shades[index % len(shades)])
    return picture
