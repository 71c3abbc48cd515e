"""How the fixed track is painted: in less detail the farther off it is."""

import math
from collections.abc import Iterator

from PySide6.QtGui import QColor, QPen

from widgets.outside import textures
from widgets.outside.camera import Lens
from widgets.outside.coats import ON_SCREEN, Coat, Finish
from widgets.outside.track import RAIL_TOP, RAIL_WIDTH, SLEEPER_PITCH, Stretch, StretchesSeen

VERGE, SHOULDER, BALLAST = QColor("#9aa566"), QColor("#8e8370"), QColor("#a99f8d")
TIMBER, TIMBER_SIDE, WORN = QColor("#65503d"), QColor("#3b2f25"), QColor("#8a7a67")
RUST, RAIL_FOOT, STEEL = QColor("#70452e"), QColor("#46301f"), QColor("#dfe1de")
FAR_RAIL = QColor("#59402e")


def verge_coats(lens: Lens, stretches: StretchesSeen) -> Iterator[Coat]:
    level = lens.level(0)
    return (Coat(level, it.verge, VERGE) for _, it in stretches)


def bed_coats(lens: Lens, stretches: StretchesSeen, finish: Finish) -> Iterator[Coat]:
    def between(nearest: float, farthest: float) -> Iterator[Stretch]:
        return (it for distance, it in stretches if nearest <= distance < farthest)

    # Sleepers are drawn one by one while they lie some pixels apart. Closer, they would flicker.
    apart = {"fine": 1.3, "smooth": 2.5, "rough": 3.5}[finish]
    countable = min(
        math.sqrt(lens.focal * lens.eye[2] * SLEEPER_PITCH / apart), lens.focal / 4 / apart
    )
    level, raised = lens.level(0), lens.level(0.04)
    yield from (Coat(level, it.shoulder, SHOULDER) for _, it in stretches)
    yield from (Coat(level, it.ballast, BALLAST) for it in between(0, lens.focal / 3))
    if finish == "fine":
        stones = textures.stones(lens)
        yield from (Coat(ON_SCREEN, level.map(it.shoulder), stones) for it in between(0, countable))
    yield from (Coat(level, it.worn, WORN) for it in between(countable, lens.focal))
    sides = between(0, countable / 3 if finish == "fine" else 0)
    for plane, colour, near in (
        (level, TIMBER_SIDE, sides),
        (raised, TIMBER, between(0, countable)),
    ):
        for placing, sleepers in (it.sleepers for it in near):
            yield Coat(placing * plane, sleepers, colour)


def rail_coats(lens: Lens, stretches: StretchesSeen, finish: Finish) -> Iterator[Coat]:
    """A rail is its own outline, laid at several heights one over another."""
    # Without smoothing, a rail that is thinner than a pixel would break up: it becomes a line.
    thin = math.inf if finish == "fine" else lens.focal * RAIL_WIDTH / 1.6
    for z, colour, reach in (
        (0.05, RAIL_FOOT, 1.0),
        (0.09, RUST, 0.035 if finish == "fine" else 0),
        (0.125, RUST, 0.07),
        (RAIL_TOP, STEEL, 0.35),
    ):
        level, farthest = lens.level(z), min(reach * lens.focal, thin)
        for near in (it for distance, it in stretches if distance < farthest):
            yield Coat(level, near.rail_feet if colour is RAIL_FOOT else near.rail_heads, colour)
    level, pen = lens.level(RAIL_TOP / 2), QPen(FAR_RAIL, 0)
    for distance, stretch in stretches:
        if thin <= distance < lens.focal / 3:
            yield Coat(ON_SCREEN, level.map(stretch.rail_lines), pen)
