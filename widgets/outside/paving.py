"""Roads, platforms and forecourts: what is built flat."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtGui import QColor, QPainterPath

from interlocking.model import BUILDING_DEPTH, Platform, Point, Road, Survey
from widgets.outside.camera import Lens
from widgets.outside.coats import Coat
from widgets.outside.crossings import ROAD_WIDTH, SET_BACK
from widgets.outside.shapes import Outline, path_of, rectangle

PLATFORM_TOP = 0.42
ROAD_LENGTH = 900
GRAVEL, ASPHALT, PLANKS, LINE = "#c4b99f", "#85847f", "#7b6a55", "#e9e6da"


class Patch(NamedTuple):
    """A few flat shapes that lie close together, each at its height and in its colour."""

    middle: Point
    radius: float
    coats: list[tuple[float, QPainterPath, QColor]]


def _patch(*coats: tuple[float, str, list[Outline]]) -> Patch:
    made = [(z, path_of(outlines), QColor(colour)) for z, colour, outlines in coats]
    box = made[0][1].controlPointRect()
    middle = box.center().x(), box.center().y()
    return Patch(middle, math.hypot(box.width(), box.height()) / 2 + 1, made)


def forecourts(survey: Survey) -> Iterator[Patch]:
    for _, middle, length in survey.plots:
        half, front = length / 2 + 9, BUILDING_DEPTH / 2 + 1
        yard = [middle.moved(*it)[:2] for it in rectangle(-half, -front - 14, half, front)]
        yield _patch((0, GRAVEL, [yard]))


def road_patches(survey: Survey, road: Road) -> Iterator[Patch]:
    """A road runs on into the country, but stops short of any other line."""
    west, east = road.x - ROAD_WIDTH / 2, road.x + ROAD_WIDTH / 2
    near, far = road.least_y - SET_BACK - 1.5, road.most_y + SET_BACK + 1.5
    crossed = [it for it in survey.tracks_at(road.x) if near < it < far]
    stops = [rectangle(road.x, near, east, near + 0.35), rectangle(west, far - 0.35, road.x, far)]
    yield _patch(
        (0, ASPHALT, [rectangle(west, near - 0.5, east, far + 0.5)]),
        (0, PLANKS, [rectangle(west, it - 1.35, east, it + 1.35) for it in crossed]),
        (0, LINE, stops),
    )
    for start, way in ((near, -1), (far, 1)):
        others = ((it - start) * way - 14 for it in survey.tracks_at(road.x) if it not in crossed)
        length = min([ROAD_LENGTH, *(max(it, 0) for it in others if it > -14)])
        cuts = [it for it in (0, 15, 40, 100, 300) if it < length] + [length]
        for one, other in pairwise(cuts):
            ends = start + way * one, start + way * (other + 0.3)
            marks = (start + way * it for it in range(int(one) + 2, int(min(other, 100)), 5))
            yield _patch(
                (0, GRAVEL, [rectangle(west - 0.6, ends[0], east + 0.6, ends[1])]),
                (0, ASPHALT, [rectangle(west, ends[0] - way * 0.3, east, ends[1])]),
                (
                    0,
                    LINE,
                    [rectangle(road.x - 0.06, y, road.x + 0.06, y + way * 2.2) for y in marks],
                ),
            )


def platform_patches(platform: Platform) -> Iterator[Patch]:
    """Its wall is its outline, laid at several heights."""
    for first in range(0, len(platform.cuts) - 1, 4):
        part = Platform(platform.cuts[first : first + 5])
        whole = [_outline(part, 0)]
        yield _patch(
            *((z, "#77705f", whole) for z in (0, 0.14, 0.28)),
            (PLATFORM_TOP, "#e4dfd0", whole),
            (PLATFORM_TOP, "#c2b8a4", [_outline(part, 0.32)]),
        )


def _outline(platform: Platform, inset: float) -> Outline:
    """A little long, so that no seam shows between one part and the next."""
    (first, *before), *between, (last, *after) = platform.cuts
    cuts = [(first - 0.1, *before), *between, (last + 0.1, *after)]
    return [(it[0], it[1] + inset) for it in cuts] + [(it[0], it[2] - inset) for it in cuts[::-1]]


def coats_of(lens: Lens, patches: list[Patch]) -> Iterator[Coat]:
    """Coat by coat, so that one patch's wall is not painted over its neighbour's top."""
    seen = [it for it in patches if lens.sees(*it.middle, 0, it.radius)]
    level = cache(lens.level)
    for index in range(max((len(it.coats) for it in seen), default=0)):
        for z, path, colour in (it.coats[index] for it in seen if index < len(it.coats)):
            yield Coat(level(z), path, colour)
