"""The order in which to paint upright things, so that each hides what is behind it."""

import math

from widgets.outside.camera import Vector
from widgets.outside.solids import Figure


def back_to_front(figures: list[Figure], eye: Vector) -> list[Figure]:
    """Depth alone would paint a long coach over the signal that stands beside its far end."""
    hidden_by: dict[Figure, list[Figure]] = {it: [] for it in figures}
    reaching: list[Figure] = []
    for one in sorted(figures, key=lambda it: it.box[0]):
        left, top, _, bottom = one.box
        reaching = [it for it in reaching if it.box[2] > left]
        for other in reaching:
            if other.box[1] < bottom and top < other.box[3]:
                if _is_in_front(one, other, eye):
                    hidden_by[one].append(other)
                else:
                    hidden_by[other].append(one)
        reaching.append(one)
    ordered: list[Figure] = []
    pending = [(it, False) for it in sorted(figures, key=lambda it: it.depth)]
    while pending:
        figure, is_ready = pending.pop()
        if is_ready:
            ordered.append(figure)
        elif (behind := hidden_by.pop(figure, None)) is not None:
            pending += [(figure, True), *((it, False) for it in behind)]
    return ordered


def _is_in_front(one: Figure, other: Figure, eye: Vector) -> bool:
    """Find an upright plane between the two: that on the viewer's side of it is in front."""
    is_longer = one.footprint.half_length >= other.footprint.half_length
    long, short = (one, other) if is_longer else (other, one)
    (x, y, dx, dy), half_length, half_width = long.footprint
    if half_length < 1.5 and half_width < 1.5:
        return one.depth < other.depth
    middle = short.footprint.middle
    to_x, to_y, eye_x, eye_y = middle.x - x, middle.y - y, eye[0] - x, eye[1] - y
    along, aside = to_x * dx + to_y * dy, to_y * dx - to_x * dy
    gap_along = abs(along) - half_length - short.footprint.half_length
    gap_aside = abs(aside) - half_width - short.footprint.half_width
    if gap_aside > gap_along:
        hides_long = (eye_y * dx - eye_x * dy) * math.copysign(1, aside) > half_width
    else:
        hides_long = (eye_x * dx + eye_y * dy) * math.copysign(1, along) > half_length
    return hides_long != is_longer
