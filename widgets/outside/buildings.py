"""The station's buildings, the farms, and the furniture of the line."""

from collections.abc import Iterator
from functools import cache

from interlocking.model import BUILDING_DEPTH
from widgets.outside.shapes import (
    AHEAD,
    BACK,
    LEFT,
    RIGHT,
    Face,
    Layer,
    Model,
    Outline,
    bar,
    block,
    decorated,
    disc,
    facet,
    layer,
    lettering,
    post,
    rectangle,
    upright,
)

STOREY = 4.0
EAVES = 0.7
TILES, STONE, SHUTTER, GLASS, IRON = "#b85f3c", "#efe6d0", "#45664c", "#2c3740", "#3e4643"
_PLASTERS = ("#e3b56f", "#d9947a", "#e6d3a8")


def _arch(x: float, half: float, spring: float) -> Outline:
    return [(x - half, 0.4), (x + half, 0.4), *disc(x, spring, half, 12)[:7]]


def _wall(plaster: str, length: float, storeys: int, has_doors: bool) -> list[Layer]:
    half, top = length / 2, storeys * STOREY
    count = max(int(length / 3.6), 1)
    bays = [length * ((n + 0.5) / count - 0.5) for n in range(count)]
    sills = [STOREY * n + 1.3 for n in range(has_doors, storeys)]
    windows = [(x, z) for z in sills for x in bays]
    trim = [rectangle(-half, STOREY * n - 0.25, half, STOREY * n) for n in range(1, storeys + 1)]
    trim += [rectangle(it - 0.25, 0, it + 0.25, top) for it in (0.25 - half, half - 0.25)]
    trim += [rectangle(x - 0.7, z - 0.15, x + 0.7, z + 1.95) for x, z in windows]
    openings = [rectangle(x - 0.5, z, x + 0.5, z + 1.75) for x, z in windows]
    shutters = [
        rectangle(x + it - 0.24, z, x + it + 0.24, z + 1.75)
        for x, z in windows
        for it in (-0.72, 0.72)
    ]
    layers = [
        layer(plaster, rectangle(-half, 0, half, top)),
        layer("#a59c8a", rectangle(-half, 0, half, 0.9)),
        layer(STONE, *trim, *(_arch(x, 0.95, 2.5) for x in bays if has_doors), grain=0.4),
    ]
    if has_doors:
        layers.append(layer("#513626", *(_arch(x, 0.72, 2.5) for x in bays)))
        openings += [rectangle(x - 0.5, 1.6, x + 0.5, 2.6) for x in bays]
    layers.append(layer(GLASS, *openings))
    return [*layers, layer(SHUTTER, *shutters)] if shutters else layers


def _roof(half_length: float, half_depth: float, z: float) -> Iterator[Face]:
    """Hipped, with rows of tiles."""
    x, y = half_length + EAVES, half_depth + EAVES
    ridge, top = max(x - y, 0.1), z + y * 0.42
    for way in (1, -1):
        slope = facet(
            TILES,
            (-x * way, -y * way, z),
            (x * way, -y * way, z),
            (ridge * way, 0, top),
            (-ridge * way, 0, top),
        )
        hip = facet(TILES, (x * way, -y * way, z), (x * way, y * way, z), (ridge * way, 0, top))
        for face, width, inset in ((slope, 2 * x, x - ridge), (hip, 2 * y, y)):
            rise = face.layers[0].path.controlPointRect().height()
            places = (n * 0.55 for n in range(1, int(width / 0.55)))
            rows = (
                rectangle(it - 0.07, 0, it + 0.07, rise * min(it / inset, (width - it) / inset, 1))
                for it in places
            )
            yield decorated(face, layer("#9c4d31", *rows, grain=0.16))


def _house(plaster: str, length: float, depth: float, storeys: int, *signs: Layer) -> list[Face]:
    """The signs go on its front, which is to its left."""
    x, y, z = length / 2, depth / 2, storeys * STOREY
    wide, deep = x + EAVES, y + EAVES
    front, end = _wall(plaster, length, storeys, bool(signs)), _wall(plaster, depth, storeys, False)
    return [
        facet("#6b5340", (-wide, -deep, z), (-wide, deep, z), (wide, deep, z), (wide, -deep, z)),
        upright(LEFT, y, *front, *signs),
        upright(RIGHT, y, *front),
        upright(AHEAD, x, *end),
        upright(BACK, x, *end),
        *_roof(x, y, z),
    ]


def building(name: str, length: float, is_main: bool) -> Model:
    """The main one has two storeys and a clock, and bears the station's name."""
    half = min(len(name) * 0.34 + 0.6, length / 2 - 0.6)
    z = 4.35 if is_main else 3.72
    signs = [
        layer(STONE, rectangle(-half - 0.08, z - 0.5, half + 0.08, z + 0.5 if is_main else STOREY)),
        layer("#22324e", rectangle(-half, z - 0.42, half, z + 0.42 if is_main else STOREY - 0.05)),
        lettering("#ffffff", name.upper(), (0, z if is_main else z - 0.1), 0.5, 2 * half - 0.5),
    ]
    if is_main and length > 4 * half:
        x = half + 1.2
        signs += [
            layer(IRON, disc(x, z, 0.52)),
            layer("#ffffff", disc(x, z, 0.44)),
            layer(
                IRON, bar((x, z), (x + 0.2, z + 0.3), 0.05), bar((x, z), (x - 0.2, z + 0.12), 0.07)
            ),
        ]
    return Model(_house(_PLASTERS[not is_main], length, BUILDING_DEPTH, 1 + is_main, *signs))


@cache
def farmhouse(kind: int) -> Model:
    return Model(_house(_PLASTERS[kind], 13 + 2 * kind, 9, 2))


@cache
def telegraph_pole() -> Model:
    arms = [rectangle(-0.7, z, 0.7, z + 0.08) for z in (6.0, 6.55)]
    cups = [
        rectangle(y - 0.04, z, y + 0.04, z + 0.16)
        for z in (6.08, 6.63)
        for y in (-0.6, -0.3, 0.3, 0.6)
    ]
    layers = layer("#5a4836", *arms), layer("#f4f4ee", *cups)
    return Model(
        [*post("#6d5842", 0.18, 0, 7), upright(AHEAD, 0.1, *layers), upright(BACK, 0.1, *layers)]
    )


@cache
def platform_lamp() -> Model:
    return Model(
        [
            *post(IRON, 0.18, 0, 0.8),
            *post(IRON, 0.08, 0.8, 3.5),
            *post("#f6f1d8", 0.26, 3.5, 3.85),
            *post(IRON, 0.38, 3.85, 3.92),
        ]
    )


@cache
def bench() -> Model:
    """It faces to its left."""
    back = layer("#4f7254", *(rectangle(-0.9, z, 0.9, z + 0.13) for z in (0.55, 0.74)))
    legs = [it for x in (-0.75, 0.69) for it in block(IRON, (x, -0.22, 0), (x + 0.06, 0.2, 0.4))]
    seat = block("#4f7254", (-0.9, -0.22, 0.4), (0.9, 0.24, 0.46))
    return Model([*legs, upright(LEFT, -0.24, back), *seat, upright(RIGHT, 0.24, back)])


@cache
def buffer_stop() -> Model:
    """The track ends at its origin, and comes from behind."""
    stripes = (rectangle(y, 0.95, y + 0.36, 1.35) for y in (-0.9, -0.18, 0.54))
    beam = block("#c8372d", (0, -1.25, 0.95), (0.25, 1.25, 1.35))
    mass = block("#aaa596", (0.25, -1.25, 0), (1.9, 1.25, 1.35), top="#8f9a66")
    return Model([*beam, *mass, beam[4], decorated(beam[1], layer("#f4f1e6", *stripes))])
