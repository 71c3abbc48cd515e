"""The country round a station: fields, vines, groves and farms, made up as they are seen."""

import math
import random
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtGui import QBrush, QColor, QLinearGradient, QPainterPath

from interlocking.model import Point, Spot, Survey
from widgets import paint
from widgets.outside import textures
from widgets.outside.buildings import farmhouse
from widgets.outside.camera import Lens
from widgets.outside.coats import ON_SCREEN, Coat
from widgets.outside.daylight import HAZE
from widgets.outside.shapes import Model, bar, path_of
from widgets.outside.solids import Figure, Stance, solid_if_seen
from widgets.outside.trees import Tree, TreeKind, tree_if_seen

GRASS = QColor("#93a55e")
FIELD_LENGTH, FIELD_WIDTH = 190.0, 135.0
REACH = 1150.0  # metres: beyond it there is only haze
TREES_REACH, ROWS_REACH = 850.0, 330.0
CLEAR_OF_TRACK = 15.0
# The colour of each crop, and of its rows if it has any.
_MEADOWS = (("#9db065", ""), ("#869e57", ""), ("#a9b56c", ""))
_CROPS = (
    *_MEADOWS,
    ("#d2bb6c", "#c6ad5e"),  # wheat
    ("#c9b877", ""),  # stubble
    ("#a98a62", "#9b7c56"),  # ploughland
    ("#b3a672", "#62823f"),  # vines
)


class Field(NamedTuple):
    """One field, and what stands in it and along its edge."""

    outline: QPainterPath
    colour: QColor
    rows: tuple[QPainterPath, QColor] | None
    trees: list[Tree]
    farm: tuple[Model, Stance] | None


FieldsSeen = list[tuple[float, Field]]  # each with its distance


class Landscape:
    """A patchwork that depends only on the station's name, and keeps clear of its railway."""

    def __init__(self, survey: Survey) -> None:
        self._survey, self._seed = survey, survey.plan.options.name
        self._roads = [it.x for it in survey.roads]
        self._field = lru_cache(maxsize=260)(self._make_field)

    def fields_seen(self, lens: Lens) -> FieldsSeen:
        x, y, _ = lens.eye
        columns = range(round((x - REACH) / FIELD_LENGTH), round((x + REACH) / FIELD_LENGTH) + 1)
        rows = range(round((y - REACH) / FIELD_WIDTH), round((y + REACH) / FIELD_WIDTH) + 1)
        found = []
        for column in columns:
            for row in rows:
                middle = (column + 0.5) * FIELD_LENGTH, (row + 0.5) * FIELD_WIDTH
                if (distance := math.dist(middle, (x, y))) < REACH and lens.sees(*middle, 0, 160):
                    found.append((distance, self._field(column, row)))
        return found

    def _corner(self, column: int, row: int) -> Point:
        chance = random.Random(f"{self._seed} corner {column} {row}")
        return (
            (column + chance.uniform(-0.22, 0.22)) * FIELD_LENGTH,
            (row + chance.uniform(-0.22, 0.22)) * FIELD_WIDTH,
        )

    def _is_clear(self, x: float, y: float, room: float = 0) -> bool:
        plots = self._survey.plots
        return (
            all(self._survey.clearance(x + it, y) > CLEAR_OF_TRACK + room for it in (-12, 12))
            and all(abs(x - it) > 8 + room for it in self._roads)
            and all(math.dist((x, y), it.middle[:2]) > it.length / 2 + 22 + room for it in plots)
        )

    def _make_field(self, column: int, row: int) -> Field:
        chance = random.Random(f"{self._seed} field {column} {row}")
        corners = [self._corner(column + i, row + j) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))]

        def at(along: float, across: float) -> Point:
            near, far = (
                _between(corners[0], corners[1], along),
                _between(corners[3], corners[2], along),
            )
            return _between(near, far, across)

        is_grove = chance.random() < 0.16
        colour, row_colour = chance.choice(_MEADOWS if is_grove else _CROPS)
        edge = path_of([[at(0.01, 0.015), at(0.99, 0.015), at(0.99, 0.985), at(0.01, 0.985)]])
        rows = None
        if row_colour:
            lines = (bar(at(n / 30, 0.04), at(n / 30, 0.96), 2.2) for n in range(1, 30))
            rows = path_of(lines), QColor(row_colour)
        planted: list[tuple[TreeKind, Point, float]] = []
        if is_grove:
            planted += [
                ("olive", at(0.3 + i / 9, 0.3 + j / 6), 5.5) for i in range(4) for j in range(3)
            ]
        if chance.random() < 0.3:
            start = chance.uniform(0, 0.5)
            planted += [("cypress", at(0, start + n / 14), 15) for n in range(chance.randint(3, 6))]
        for _ in range(chance.randint(0, 3)):
            planted.append((chance.choice(("oak", "pine")), at(chance.random(), 0), 13))
        farm, yard = None, at(0.5, 0.12)
        if not row_colour and chance.random() < 0.2 and self._is_clear(*yard, room=45):
            farm = farmhouse(chance.randrange(3)), Stance(Spot(*yard))
            planted += [("cypress", (yard[0] + it, yard[1] + 4), 16) for it in (-14, 15, 20)]
        trees = [
            Tree(kind, x, y, height * chance.uniform(0.8, 1.15))
            for kind, (x, y), height in planted
            if self._is_clear(x, y)
        ]
        return Field(edge, QColor(colour), rows, trees, farm)


def _rows(lens: Lens, top: float, bottom: float) -> QPainterPath:
    """Whole rows of the picture."""
    path = QPainterPath()
    top, bottom = max(math.ceil(top), 0), min(math.ceil(bottom), lens.height)
    path.addRect(0, top, lens.width, max(bottom - top, 0))
    return path


def _row_at(lens: Lens, depth: float) -> float:
    """On level ground, the depth depends only on the row."""
    return lens.horizon + lens.focal * lens.eye[2] / math.cos(lens.camera.pitch) / depth


def field_coats(lens: Lens, fields: FieldsSeen) -> Iterator[Coat]:
    yield Coat(ON_SCREEN, _rows(lens, lens.horizon, lens.height), GRASS)
    level = lens.level(0)
    for distance, field in fields:
        yield Coat(level, field.outline, field.colour)
        if field.rows and distance < ROWS_REACH:
            yield Coat(level, *field.rows)


def herbage_coats(lens: Lens) -> Iterator[Coat]:
    """In bands, each quickly painted."""
    herbage = textures.herbage(lens)
    for top in range(max(round(_row_at(lens, 220)), 0), lens.height, 40):
        yield Coat(ON_SCREEN, _rows(lens, top, top + 40), herbage)


def haze_coat(lens: Lens) -> Coat:
    nearest = max(140.0, lens.eye[2] * 3)
    haze = QLinearGradient(0, lens.horizon, 0, _row_at(lens, nearest))
    for at, alpha in ((0, 205), (min(nearest / REACH, 0.5), 135), (0.55, 36), (1, 0)):
        haze.setColorAt(at, paint.faded(HAZE, alpha))
    return Coat(ON_SCREEN, _rows(lens, lens.horizon, _row_at(lens, nearest)), QBrush(haze))


def figures_in(lens: Lens, fields: FieldsSeen) -> Iterator[Figure]:
    for distance, field in fields:
        if distance < TREES_REACH:
            yield from filter(None, (tree_if_seen(lens, it) for it in field.trees))
            if field.farm and (farm := solid_if_seen(lens, *field.farm)):
                yield farm


def _between(one: Point, other: Point, share: float) -> Point:
    return one[0] + (other[0] - one[0]) * share, one[1] + (other[1] - one[1]) * share
