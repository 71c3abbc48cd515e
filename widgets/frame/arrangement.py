"""How a frame's levers share the room that there is: in one row or two, whole or scrolled."""

import math
from typing import NamedTuple

from widgets.frame.column import LEAST_HEIGHT, LEAST_WIDTH

# Pixels, on a screen that needs no larger type.
NARROWEST_READABLE, LOWEST_OF_TWO_ROWS = 43, 235
OVERVIEW_HEIGHT = 38
TALLEST = 7.6  # a column's height, in its widths
NARROWEST = 8  # when the user asks to see the whole


class Arrangement(NamedTuple):
    """The rows of a frame, and the size of each lever's column."""

    rows: int
    per_row: int
    width: float
    height: int
    overview_height: int  # 0 where every lever is in sight without it

    def place_of(self, index: int) -> tuple[float, int]:
        row, place = divmod(index, self.per_row)
        return place * self.width, row * self.height


def fits_in_a_row(count: int, width: int, scale: float) -> bool:
    return width / count >= NARROWEST_READABLE * scale


def height_for_two_rows(count: int, width: int, scale: float) -> int:
    is_whole = fits_in_a_row(math.ceil(count / 2), width, scale)
    return math.ceil((2 * LOWEST_OF_TWO_ROWS + (0 if is_whole else OVERVIEW_HEIGHT)) * scale)


def arrange(count: int, width: int, height: int, scale: float, zoomed: float | None) -> Arrangement:
    """`zoomed` is the width of a column that the user has chosen: 0 to see the whole."""
    has_room_for_two = height >= height_for_two_rows(count, width, scale)
    rows = 2 if has_room_for_two and not fits_in_a_row(count, width, scale) else 1
    per_row = math.ceil(count / rows)
    # In a low frame the columns are small anyway, and gain nothing by being wider.
    is_low = width / per_row >= LEAST_WIDTH * 0.9 * height / rows / LEAST_HEIGHT
    is_whole = zoomed is None and (is_low or fits_in_a_row(per_row, width, scale))
    overview = 0 if is_whole else round(OVERVIEW_HEIGHT * scale)
    row_height = max((height - overview) // rows, 1)
    unit = row_height / LEAST_HEIGHT
    if zoomed is None and not is_whole:
        # A whole number of columns, so that none is cut by the edge.
        wanted = max(LEAST_WIDTH * min(unit, 1.15 * scale), NARROWEST_READABLE * scale)
        zoomed = width / max(width // wanted, 1)
    column = min(max(zoomed or 0, width / per_row), 2 * LEAST_WIDTH * unit)
    column = max(column, NARROWEST)
    row_height = min(row_height, round(TALLEST * column))
    return Arrangement(rows, per_row, column, row_height, overview)
