"""Vehicles of about 1965: a railcar, a diesel, coaches and goods wagons. z is from the rails."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from interlocking.terms import Light
from widgets.outside.camera import Vector
from widgets.outside.shapes import (
    AHEAD,
    BACK,
    LEFT,
    RIGHT,
    UP,
    Face,
    Lamp,
    Layer,
    Model,
    bar,
    block,
    decorated,
    disc,
    facet,
    layer,
    rectangle,
    skin,
    upright,
)

Body = Literal["railcar", "diesel", "coach", "van", "white_van", "open", "tank"]
EndLamps = Literal["none", "head", "tail"]

CASTANO, ISABELLA, BEAM = "#6a4231", "#c4a27a", "#b8302a"  # the two browns of the FS livery
GLASS, FRAME, UNDER = "#27343d", "#cfd0c8", "#232322"
HALF, FLOOR, BUFFERS = 1.43, 1.0, 0.55


class _Build(NamedTuple):
    """The shape and the paint of a kind of vehicle."""

    colour: str
    eaves: float
    roof: str
    nose: float = 0.0  # how far back from each end its corners are rounded off
    has_bogies: bool = True


_BUILDS: dict[Body, _Build] = {
    "railcar": _Build(ISABELLA, 3.1, "#b4b6b2", nose=0.7),
    "diesel": _Build(ISABELLA, 3.35, "#8c7458", nose=0.8),
    "coach": _Build(CASTANO, 3.25, "#a4a7a5"),
    "van": _Build("#8a4531", 3.15, "#8d908e", has_bogies=False),
    "white_van": _Build("#dedbd0", 3.15, "#a9aba6", has_bogies=False),
    "open": _Build("#7a3f2e", 2.5, "#2a2929", has_bogies=False),
    "tank": _Build("#6f7677", 3.3, "#6f7677", has_bogies=False),
}


@lru_cache(maxsize=120)
def vehicle(body: Body, length: int, front: EndLamps, back: EndLamps, is_far: bool) -> Model:
    """`length` is over the buffers. From far off a painted box will do."""
    build, half = _BUILDS[body], length / 2 - BUFFERS
    lamps = [*_lamps(front, half, 1), *_lamps(back, half, -1)]
    if is_far:
        return Model(_box(body, build, half), lamps)
    shell = _tank(build, half) if body == "tank" else _shell(body, build, half)
    return Model([*_running_gear(build, half), *shell], lamps)


def _box(body: Body, build: _Build, half: float) -> Iterator[Face]:
    top = build.eaves + (0 if body == "open" else 0.25)
    for way, out, reach in (
        (LEFT, HALF, half),
        (RIGHT, HALF, half),
        (AHEAD, half, HALF),
        (BACK, half, HALF),
    ):
        drawing = _side(body, half, build.eaves) if reach == half else _end(body, HALF)
        wall = layer(build.colour, rectangle(-reach, FLOOR, reach, top))
        gear = layer(UNDER, rectangle(0.4 - reach, 0.2, reach - 0.4, FLOOR))
        yield upright(way, out, wall, gear, *(drawing if build.has_bogies else ()))
    yield Face(
        (0, 0, top), AHEAD, LEFT, UP, (layer(build.roof, rectangle(-half, -HALF, half, HALF)),)
    )


def _lamps(kind: EndLamps, half: float, way: int) -> Iterator[Lamp]:
    if kind == "head":
        for y in (-0.72, 0.72):
            yield Lamp("head", (half * way, y, 1.58), way, 0.11, Light.W, carries=1.3)
    elif kind == "tail":
        yield Lamp("tail", (half * way, -0.72 * way, 1.58), way, 0.13, Light.R, carries=2)


def _running_gear(build: _Build, half: float) -> Iterator[Face]:
    centre = half * (0.68 if build.has_bogies else 0.58)
    spread = (-1.2, 1.2) if build.has_bogies else (0,)
    axles = [it * centre + by for it in (-1, 1) for by in spread]
    wheels = layer("#161616", *(disc(x, 0.48, 0.48, 12) for x in axles))
    reach = 1.6 if build.has_bogies else 0.75
    frames = [rectangle(it * centre - reach, 0.45, it * centre + reach, 0.74) for it in (-1, 1)]
    if build.has_bogies:
        frames.append(rectangle(-half * 0.3, 0.35, half * 0.3, FLOOR))
    boxes = layer("#5c5851", *(rectangle(x - 0.14, 0.36, x + 0.14, 0.64) for x in axles))
    for side in (LEFT, RIGHT):
        yield upright(side, -0.75, wheels)
    for end in (AHEAD, BACK):
        yield upright(end, max(axles) + 0.3, layer("#161616", rectangle(-0.82, 0.12, 0.82, FLOOR)))
    for side in (LEFT, RIGHT):
        yield upright(side, 0.8, wheels, layer("#35332f", *frames), boxes)
        yield upright(
            side, 1.3, layer(UNDER, rectangle(build.nose - half, 0.8, half - build.nose, 1.1))
        )
    stems = [rectangle(half - 0.3, y - 0.09, half + BUFFERS, y + 0.09) for y in (-0.87, 0.87)]
    stems += [[(-x, y) for x, y in it] for it in stems]
    for end in (AHEAD, BACK):
        beam = rectangle(-1.15, 0.62 if build.nose else 0.8, 1.15, 1.2)
        yield upright(end, half, layer(BEAM if build.nose else UNDER, beam))
    yield Face((0, 0, 0.92), AHEAD, LEFT, UP, (layer(UNDER, *stems),))
    for end in (AHEAD, BACK):
        yield upright(
            end, half + BUFFERS, layer("#3b3b39", *(disc(y, 0.9, 0.2, 10) for y in (-0.87, 0.87)))
        )


def _shell(body: Body, build: _Build, half: float) -> Iterator[Face]:
    straight, narrow = half - build.nose, 0.78 if build.nose else 1.0
    crown = 0.0 if body == "open" else 0.55

    def arch(x: float, width: float, height: float) -> list[Vector]:
        rises = ((1, 0), (0.8, 0.55), (0.35, 1), (-0.35, 1), (-0.8, 0.55), (-1, 0))
        return [(x, HALF * width * y, build.eaves + crown * height * z) for y, z in rises]

    rings = [arch(-straight, 1, 1), arch(straight, 1, 1)]
    if build.nose:
        rings = [arch(-half, narrow, 0.3), *rings, arch(half, narrow, 0.3)]
        yield from _corners(build, half, narrow)
    wall = layer(build.colour, rectangle(-straight, FLOOR, straight, build.eaves + 0.02))
    edge = HALF * narrow
    gable = [(-edge, FLOOR + 0.1), (edge, FLOOR + 0.1), *((y, z) for _, y, z in rings[0])]
    for side in (LEFT, RIGHT):
        yield upright(side, HALF, wall, *_side(body, straight, build.eaves))
    for end in (AHEAD, BACK):
        yield upright(end, half, layer(build.colour, gable), *_end(body, edge))
    if body == "open":
        rim, load = (rectangle(it - half, it - HALF, half - it, HALF - it) for it in (0, 0.1))
        layers = layer(build.colour, rim), layer(build.roof, load)
        yield Face((0, 0, build.eaves), AHEAD, LEFT, UP, layers)
    else:
        yield from skin(build.roof, rings)


def _corners(build: _Build, half: float, narrow: float) -> Iterator[Face]:
    """The slanted panel at each corner of a cab, with its window."""
    x, y = half - build.nose, HALF * narrow
    plan = [
        (x, -HALF),
        (half, -y),
        (half, y),
        (x, HALF),
        (-x, HALF),
        (-half, y),
        (-half, -y),
        (-x, -HALF),
    ]
    for start, end in list(pairwise(plan))[::2]:
        top = build.eaves + 0.02
        face = facet(build.colour, (*start, FLOOR), (*end, FLOOR), (*end, top), (*start, top))
        width = face.layers[0].path.controlPointRect().width()
        yield decorated(
            face,
            layer(CASTANO, rectangle(0, 0, width, 0.9)),
            layer(GLASS, rectangle(0.1, 1.17, width - 0.1, 1.9)),
        )


def _row(start: float, end: float, pitch: float) -> list[float]:
    count = max(int((end - start) / pitch), 1)
    return [start + (end - start) * (n + 0.5) / count for n in range(count)]


def _windows(xs: list[float], half: float, sill: float, top: float) -> list[Layer]:
    frames = (rectangle(x - half - 0.05, sill - 0.05, x + half + 0.05, top + 0.05) for x in xs)
    return [
        layer(FRAME, *frames, grain=0.12),
        layer(GLASS, *(rectangle(x - half, sill, x + half, top) for x in xs)),
        layer("#55707f", *(rectangle(x - half, top - 0.24, x + half, top) for x in xs), grain=0.15),
    ]


def _side(body: Body, half: float, eaves: float) -> list[Layer]:
    if body in ("railcar", "coach"):
        doors = [it * (half - 1.0) for it in (-1, 1)]
        is_railcar = body == "railcar"
        band = (
            rectangle(-half, FLOOR, half, 1.9) if is_railcar else rectangle(-half, 2.0, half, 3.08)
        )
        return [
            layer(CASTANO if is_railcar else ISABELLA, band),
            layer("#573527", *(rectangle(x - 0.42, FLOOR, x + 0.42, 3.0) for x in doors)),
            *_windows(_row(1.8 - half, half - 1.8, 1.6), 0.5, 2.15, 2.9),
            layer(GLASS, *(rectangle(x - 0.25, 2.15, x + 0.25, 2.85) for x in doors)),
        ]
    if body == "diesel":
        grilles = _row(2.2 - half, half - 2.2, 1.5)
        slats = (
            rectangle(x - 0.55, 2.25 + n / 6, x + 0.55, 2.33 + n / 6)
            for x in grilles
            for n in range(5)
        )
        return [
            layer(CASTANO, rectangle(-half, FLOOR, half, 1.9)),
            layer(BEAM, rectangle(-half, 1.84, half, 1.96), grain=0.2),
            layer("#8f7555", *(rectangle(x - 0.6, 2.2, x + 0.6, 3.05) for x in grilles)),
            layer("#43382c", *slats, grain=0.08),
            *_windows([0.8 - half, half - 0.8], 0.36, 2.2, 2.9),
        ]
    ironwork = "#a9a69b" if body == "white_van" else "#562c20"
    ribs = [rectangle(x - 0.05, FLOOR, x + 0.05, eaves) for x in _row(-half, half, 1.3)]
    planks = (rectangle(-half, z, half, z + 0.02) for z in _row(FLOOR, eaves, 0.24))
    door = rectangle(-0.95, FLOOR + 0.05, 0.95, eaves - 0.12)
    braces = (bar((-0.9 * it, FLOOR + 0.1), (0.9 * it, eaves - 0.17), 0.08) for it in (-1, 1))
    return [
        layer(ironwork, *planks, grain=0.04),
        layer(ironwork, *ribs, grain=0.25),
        layer("#cbc8bc" if body == "white_van" else "#7b3b29", door),
        layer(ironwork, *braces, grain=0.15),
        layer("#1f1f1e", rectangle(0.5 - half, 1.25, 1.3 - half, 1.7), grain=0.2),
    ]


def _end(body: Body, half: float) -> list[Layer]:
    if body in ("railcar", "diesel"):
        return [
            layer(CASTANO, rectangle(-half, FLOOR + 0.1, half, 1.9)),
            layer(
                BEAM,
                [(-half, 1.96), (-half, 1.84), (0, 1.45), (half, 1.84), (half, 1.96), (0, 1.6)],
                grain=0.2,
            ),
            *_windows([-0.54, 0.54], 0.44, 2.17, 2.9),
            layer(FRAME, *(disc(y, 1.58, 0.16, 10) for y in (-0.72, 0.72))),
        ]
    if body == "coach":
        return [
            layer(UNDER, rectangle(-0.55, 1.1, 0.55, 3.2)),
            layer(GLASS, rectangle(-0.25, 2.2, 0.25, 2.85)),
        ]
    top = _BUILDS[body].eaves
    return [
        layer("#4a2a20", *(rectangle(y - 0.05, 1.1, y + 0.05, top) for y in (-0.5, 0.5)), grain=0.2)
    ]


def _tank(build: _Build, half: float) -> Iterator[Face]:
    ring = disc(0, 2.25, 1.12, 14)
    yield from block(UNDER, (-half, -1.3, 0.9), (half, 1.3, 1.15), top="#3a3835")
    rings = [[(x, y, z) for y, z in (*ring, ring[0])] for x in (0.3 - half, half - 0.3)]
    yield from skin(build.colour, rings)
    for end in (AHEAD, BACK):
        yield upright(
            end, half - 0.3, layer(build.colour, ring), layer("#7d8485", disc(0, 2.25, 0.75))
        )
    yield from block("#565c5d", (-0.4, -0.35, 3.3), (0.4, 0.35, 3.65))
