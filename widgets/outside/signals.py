"""Every kind of signal, as a model whose x is the way that its trains run."""

import math
from collections.abc import Iterator
from functools import cache, lru_cache

from interlocking.model import INDICATOR, Mast, Point, Showing
from interlocking.terms import Light
from widgets.outside.daylight import BRIGHT
from widgets.outside.shapes import (
    AHEAD,
    BACK,
    Face,
    Lamp,
    Layer,
    Model,
    Outline,
    bar,
    block,
    capsule,
    disc,
    layer,
    lettering,
    post,
    rectangle,
    upright,
)
from widgets.panel.signal_item import CALL, arm_angle, is_burning

IRON, BLACK, WHITE, GLASS = "#a3aaa6", "#101213", "#ffffff", "#33393a"
RED, YELLOW = "#e8322a", "#ffc61e"
BRACKET = 4.9  # the height of a candeliere's crosspiece, which clears a train
HEAD_PITCH, LAMP_PITCH, BOARD, LENS = 1.15, 0.72, 0.46, 0.19
ARM_PITCH, ARM_LENGTH = 1.65, 1.75
_FRONT = 0.2  # of the boards, from the middle of the mast
_LOW_LAMPS = {"upright": (0.17, 1.0), "pivot": (0.17, 0.66), "level": (-0.17, 0.66)}


def signal_model(mast: Mast, shown: Showing, flash_on: bool) -> Model:
    """`shown` has the chiamata among its lamps, if that is lit."""
    is_steady = not any(it.flashes for it in shown.lit.values())
    return _model(mast, tuple(shown.lit.items()), shown.direction, flash_on or is_steady)


@lru_cache(maxsize=400)
def _model(
    mast: Mast, lit: tuple[tuple[str, Light], ...], direction: int | None, flash_on: bool
) -> Model:
    builder = _Builder(dict(lit), flash_on)
    if mast.signal.kind == "low":
        builder.add_low_signal()
    else:
        builder.add_mast(mast)
        builder.add_signs(mast, direction)
    return builder.model()


class _Builder:
    """Gathers a signal's parts. They are drawn as the driver sees them, with x to his right."""

    def __init__(self, lit: dict[str, Light], flash_on: bool) -> None:
        self._lit, self._flash_on = lit, flash_on
        self._frame: list[Face] = []
        self._front: list[Layer] = []
        self._backs: list[Outline] = []
        self._lamps: list[Lamp] = []

    def model(self) -> Model:
        mirrored = ([(-x, z) for x, z in it] for it in self._backs)
        back = upright(AHEAD, -_FRONT, layer("#4a5150", *mirrored))
        return Model([back, *self._frame, upright(BACK, _FRONT, *self._front)], self._lamps, BRIGHT)

    def _board(self, colour: str, outline: Outline) -> None:
        self._front.append(layer(colour, outline, grain=2))
        self._backs.append(outline)

    def _lamp(self, name: str, at: Point, radius: float, carries: float = 2.8) -> None:
        self._front.append(layer(GLASS, disc(*at, radius * 1.08)))
        light = self._lit.get(name)
        if light and is_burning(light, self._flash_on):
            self._lamps.append(Lamp(name, (-_FRONT, -at[0], at[1]), -1, radius, light, carries))

    def add_low_signal(self) -> None:
        self._frame += [*post("#b5b0a2", 0.36, 0, 0.18), *post(IRON, 0.12, 0.18, 0.46)]
        self._frame += block("#3c4241", (-_FRONT, -0.33, 0.5), (0.08, 0.33, 1.16))
        for colour, half in ((WHITE, 0.39), (BLACK, 0.35)):
            self._board(colour, _rounded_square(0.83, half, half - 0.23))
        for name, at in _LOW_LAMPS.items():
            self._lamp(name, at, 0.085, carries=1.2)

    def add_mast(self, mast: Mast) -> None:
        has_arms = mast.signal.options.arms
        count, pitch = len(mast.heads), ARM_LENGTH + 0.5 if has_arms else HEAD_PITCH
        xs = [(index - (count - 1) / 2) * pitch for index in range(count)]
        self._frame += [*post("#b5b0a2", 0.55, 0, 0.4), *post(IRON, 0.17, 0.4, BRACKET)]
        if count > 1:
            self._frame += block(
                IRON, (-0.1, xs[0] - 0.1, BRACKET - 0.15), (0.1, xs[-1] + 0.1, BRACKET)
            )
        most = max(map(len, mast.heads.values()))
        step = ARM_PITCH if has_arms else LAMP_PITCH
        for x, (head, lamps) in zip(xs, mast.heads.items(), strict=True):
            top = BRACKET + (1.5 if has_arms else 0.75) + (most - 1) * step
            top += 1.0 if head.height == "high" else 0
            self._frame += post(IRON, 0.13, BRACKET, top + (0.6 if has_arms else 0), -x)
            if has_arms:
                self._add_arms(lamps, (x, top), mast.signal.kind == "distant")
            else:
                self._add_head(lamps, x, top)

    def _add_head(self, lamps: tuple[str, ...], x: float, top: float) -> None:
        bottom = top - LAMP_PITCH * (len(lamps) - 1)
        self._frame += block(
            "#3c4241", (-_FRONT, -x - 0.2, bottom - 0.2), (0.16, -x + 0.2, top + 0.2)
        )
        self._board(WHITE, capsule(x, bottom, top, BOARD))
        self._front.append(layer(BLACK, capsule(x, bottom, top, BOARD - 0.05), grain=2))
        for index, lamp in enumerate(lamps):
            self._lamp(lamp, (x, top - index * LAMP_PITCH), LENS)

    def _add_arms(self, lamps: tuple[str, ...], pivot: Point, is_distant: bool) -> None:
        lights = [self._lit[it] for it in lamps if it in self._lit]
        x, top = pivot
        for index, is_main in enumerate([False] if is_distant else [True, False][: len(lamps)]):
            drop = math.radians(arm_angle(lights, is_main))
            arm, stripe = (
                list(_swung(it, (x, top - index * ARM_PITCH), drop)) for it in _arm(is_main)
            )
            self._board(RED if is_main else YELLOW, arm)
            self._front.append(layer(WHITE, stripe))
        for index, lamp in enumerate(lamps):
            # A distant arm has one lamp, which changes colour; two lights at once need two.
            is_shared = is_distant and len(lights) < 2
            at = (x + 0.33, top - (0 if is_shared else index * (0.5 if is_distant else ARM_PITCH)))
            if not is_shared or index == 0:
                self._board(BLACK, disc(*at, 0.23))
            self._lamp(lamp, at, 0.14)

    def add_signs(self, mast: Mast, direction: int | None) -> None:
        options, top = mast.signal.options, BRACKET - 0.25
        if mast.signal.kind == "home":  # each has a chiamata
            self._board(WHITE, rectangle(-0.5, top - 0.44, 0.5, top))
            self._front.append(layer(BLACK, rectangle(-0.46, top - 0.4, 0.46, top - 0.04)))
            for x in (-0.24, 0.24):
                self._lamp(CALL, (x, top - 0.22), 0.11, carries=1.5)
            top -= 0.55
        if options.indicator:
            self._board(WHITE, rectangle(-0.33, top - 0.74, 0.33, top))
            self._front.append(layer(BLACK, rectangle(-0.29, top - 0.7, 0.29, top - 0.04)))
            if direction and INDICATOR in self._lit:
                self._front.append(lettering(WHITE, str(direction), (0, top - 0.37), 0.48, 0.48))
            top -= 0.85
        if options.plate:
            self._board(BLACK, [(-0.52, top), (0, top - 0.9), (0.52, top)])
            self._front.append(
                layer(WHITE, [(-0.44, top - 0.05), (0, top - 0.8), (0.44, top - 0.05)])
            )
            if options.plate == 60:
                self._front.append(lettering(BLACK, "60", (0, top - 0.26), 0.27, 0.42))


def _rounded_square(height: float, half: float, radius: float) -> Outline:
    ring, inner = disc(0, 0, radius, 24), half - radius
    corners = enumerate(((inner, inner), (-inner, inner), (-inner, -inner), (inner, -inner)))
    return [
        (x + ring[n % 24][0], height + z + ring[n % 24][1])
        for quarter, (x, z) in corners
        for n in range(6 * quarter, 6 * quarter + 7)
    ]


def _arm(is_main: bool) -> tuple[Outline, Outline]:
    """An arm and its stripe, pointing left from the pivot. A distant arm is fishtailed."""
    tip, half, notch = -ARM_LENGTH, 0.18, 0.0 if is_main else 0.24
    arm = [(0.1, -half), (0.1, half), (tip, half), (tip + notch, 0), (tip, -half)]
    edge = [(tip + 0.3, half), (tip + 0.3 + notch, 0), (tip + 0.3, -half)]
    return arm, edge + [(x + 0.22, z) for x, z in edge[::-1]]


def _swung(outline: Outline, pivot: Point, angle: float) -> Iterator[Point]:
    cos, sin = math.cos(angle), math.sin(angle)
    return ((pivot[0] + x * cos - z * sin, pivot[1] + x * sin + z * cos) for x, z in outline)


@cache
def marker_board(ends_shunting: bool) -> Model:
    """What stands where routes end with no signal: a striped post for shunting, or a board."""
    if ends_shunting:
        bands = (post(BLACK if n % 2 else WHITE, 0.2, n * 0.3, n * 0.3 + 0.3) for n in range(5))
        return Model(face for band in bands for face in band)
    board = rectangle(-0.35, 2.0, 0.35, 2.7)
    front = layer(WHITE, board), layer(BLACK, bar((-0.28, 2.07), (0.28, 2.63), 0.13))
    return Model(
        [
            upright(AHEAD, -0.06, layer(IRON, board)),
            *post(IRON, 0.1, 0, 2.4),
            upright(BACK, 0.06, *front),
        ]
    )
