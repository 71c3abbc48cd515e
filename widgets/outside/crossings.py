"""Level crossings: their roads, barriers, road lights and rail-side signals."""

import math
from collections.abc import Iterator
from functools import cache, lru_cache

from interlocking.model import Road, Spot
from interlocking.terms import Light
from widgets.outside.daylight import BRIGHT
from widgets.outside.shapes import (
    AHEAD,
    BACK,
    Face,
    Lamp,
    Layer,
    Model,
    bar,
    block,
    capsule,
    disc,
    facet,
    layer,
    post,
    rectangle,
    upright,
)
from widgets.outside.signals import BLACK, GLASS, IRON, RED, WHITE

ROAD_WIDTH = 6.0
SET_BACK = 4.6  # of a barrier or a road light, from the middle of the nearest track
BOOM_LENGTH, PIVOT_HEIGHT, RAISED = 7.0, 1.05, math.radians(84)
_STRIPES = 7


def road_sides(road: Road) -> Iterator[Spot]:
    """On the right of each approach, facing as its traffic runs."""
    aside = ROAD_WIDTH / 2 + 0.7
    yield Spot(road.x + aside, road.least_y - SET_BACK, 0, 1)
    yield Spot(road.x - aside, road.most_y + SET_BACK, 0, -1)


def boom_tip(share: float) -> tuple[float, float]:
    """Metres across the road, and above it. A boom gathers way and slows, as a heavy one does."""
    angle = RAISED * (1 + math.cos(math.pi * share)) / 2
    return BOOM_LENGTH * math.cos(angle), PIVOT_HEIGHT + BOOM_LENGTH * math.sin(angle)


@lru_cache(maxsize=8)
def barrier(share: float | None) -> Model:
    """The boom falls to the left, across the road. With None, only the pedestal is drawn."""
    pedestal = block("#c9ccc6", (-0.25, -0.25, 0), (0.25, 0.25, 1.3), top="#8d938f")
    if share is None:
        return Model(pedestal)
    tip_y, tip_z = boom_tip(share)

    def along(part: float) -> tuple[float, float]:
        return tip_y * part, PIVOT_HEIGHT + (tip_z - PIVOT_HEIGHT) * part

    def length(colour: str, start: float, end: float, half: float) -> list[Face]:
        edge = bar(along(start), along(end), 2 * half)
        near, far = ([(x, y, z) for y, z in edge] for x in (-0.42, -0.27))
        walls = (facet(colour, near[n - 1], near[n], far[n], far[n - 1]) for n in range(4))
        return [facet(colour, *near[::-1]), facet(colour, *far), *walls]

    weight, boom = length("#363b3a", -0.13, -0.04, 0.2), length(WHITE, -0.04, 1, 0.085)
    for n in range(0, _STRIPES, 2):
        boom += length(RED, n / _STRIPES, (n + 1) / _STRIPES, 0.086)[:2]
        boom += length(RED, n / _STRIPES, (n + 1) / _STRIPES, 0.086)[3::2]
    # The pedestal's far side hides the boom from the track, and its near side is hidden by it.
    return Model([*pedestal[1:], *weight, *boom, pedestal[0]], least_shade=BRIGHT - 2)


def _on_a_post(height: float, backs: list[Layer], fronts: list[Layer]) -> list[Face]:
    return [
        upright(AHEAD, -0.08, *backs),
        *post(IRON, 0.11, 0, height),
        upright(BACK, 0.08, *fronts),
    ]


@cache
def road_lights(left: bool, right: bool) -> Model:
    """Two reds side by side, under a St Andrew's cross. Each shows a little to the track too."""
    board = [(z - 2.3, 2.3 + x) for x, z in capsule(0, 1.95, 2.65, 0.3)]
    arms = [((-0.75, 3.05 + it), (0.75, 3.85 - it)) for it in (0, 0.8)]
    cross = [
        layer(RED, *(bar(*it, 0.24) for it in arms)),
        layer(WHITE, *(bar(*it, 0.12) for it in arms), grain=0.25),
    ]
    glasses = layer(GLASS, disc(-0.35, 2.3, 0.18), disc(0.35, 2.3, 0.18))
    lamps = [
        Lamp(name, (0.09 * way, y, 2.3), way, 0.17 if way < 0 else 0.09, Light.R)
        for name, y, is_lit in (("left", 0.35, left), ("right", -0.35, right))
        for way in (-1, 1)
        if is_lit
    ]
    plate = layer(BLACK, board)
    return Model(_on_a_post(3.6, [*cross, plate], [*cross, plate, glasses]), lamps, BRIGHT)


@cache
def rail_signal(is_lit: bool) -> Model:
    def lozenge(half: float) -> list[tuple[float, float]]:
        return [(0, 3.1 - half), (half, 3.1), (0, 3.1 + half), (-half, 3.1)]

    front = [
        layer(WHITE, lozenge(0.62)),
        layer(BLACK, lozenge(0.54)),
        layer(GLASS, disc(0, 3.1, 0.19)),
    ]
    lamps = [Lamp("rail", (-0.09, 0, 3.1), -1, 0.17, Light.WX)] if is_lit else []
    return Model(_on_a_post(3.1, [layer("#4a5150", lozenge(0.62))], front), lamps, BRIGHT)


@cache
def warning_board() -> Model:
    board = rectangle(-0.45, 1.9, 0.45, 2.8)
    front = [layer(WHITE, board), layer(BLACK, bar((-0.37, 1.98), (0.37, 2.72), 0.16))]
    return Model(_on_a_post(2.4, [layer(IRON, board)], front), least_shade=BRIGHT)
