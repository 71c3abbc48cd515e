"""How a long station is made to fit its panel and still be read.

The panel is a diagram, so its tracks can be drawn shorter while its lamps and words keep their
size. Where even that leaves the words small, they are set larger.
"""

import math
from dataclasses import replace
from typing import NamedTuple

from interlocking.model import Drawing, Point
from widgets.panel.geometry import UNIT

COMFORTABLE = 0.8  # a scale at which nothing need be done
SMALLEST_READABLE = 0.42  # a station that would be smaller than this scrolls instead
TIGHTEST, LARGEST_TYPE = 0.6, 1.3
BORDER = (24, 84)  # scene units across and down, for the signals and words outside the track


class Fit(NamedTuple):
    """Both are shares of what the plan and the labels would have on a large enough panel."""

    length: float = 1
    type_size: float = 1

    def eased(self) -> "Fit":
        """A step back towards the plan as it was drawn."""
        if self.type_size > 1:
            return Fit(self.length, round(self.type_size - 0.15, 2))
        return Fit(min(round(self.length + 0.1, 1), 1))


def _extent(drawing: Drawing) -> tuple[float, float]:
    xs, ys = zip(*(point for line in drawing.lines.values() for point in line), strict=True)
    return max(max(xs) - min(xs), 1) * UNIT, (max(ys) - min(ys)) * UNIT + BORDER[1]


def width_to_be_read(drawing: Drawing) -> int:
    """The pixels that a station needs at its tightest and with its largest words."""
    return round((_extent(drawing)[0] * TIGHTEST + BORDER[0]) * COMFORTABLE / LARGEST_TYPE)


def fit_for(drawing: Drawing, width: int, height: int) -> Fit:
    """In steps, so that resizing a window seldom lays the panel out again."""
    across, down = _extent(drawing)
    wanted = min(max(height, 1) / down, COMFORTABLE)
    length = min(max(math.floor((width / wanted - BORDER[0]) / across * 10) / 10, TIGHTEST), 1)
    scale = min(width / (across * length + BORDER[0]), height / down)
    if scale < SMALLEST_READABLE:
        return Fit()
    steps = round((COMFORTABLE / scale - 1) / 0.15)
    return Fit(length, min(round(1 + 0.15 * max(steps, 0), 2), LARGEST_TYPE))


def shortened(drawing: Drawing, share: float) -> Drawing:
    def moved(point: Point) -> Point:
        return point[0] * share, point[1]

    return replace(
        drawing,
        places={name: moved(place) for name, place in drawing.places.items()},
        lines={name: tuple(map(moved, line)) for name, line in drawing.lines.items()},
        buildings=tuple(
            it._replace(at=moved(it.at), width=it.width * share) for it in drawing.buildings
        ),
    )
