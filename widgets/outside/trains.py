"""Divides a rake into vehicles, and stands each on the rails where the truth has it."""

import math
import zlib
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from interlocking.model import Makeup, Rake, Spot, Survey
from interlocking.terms import ElementId
from widgets.outside.rolling_stock import Body, EndLamps
from widgets.outside.solids import Stance
from widgets.outside.track import RAIL_TOP

ENGINE, RAILCAR, COACH, WAGON = 14.5, 24.0, 22.0, 10.0  # metres, before they are fitted to a train
_WAGONS: tuple[Body, ...] = ("van", "van", "open", "van", "tank", "open", "white_van")


class Vehicle(NamedTuple):
    """One vehicle of a rake, facing the way that the rake does."""

    body: Body
    length: int  # of its model, which its stance stretches to fit
    front: EndLamps
    back: EndLamps
    stance: Stance


@lru_cache(maxsize=100)
def _formation(makeup: Makeup) -> list[tuple[Body, float]]:
    """From the head. The lengths add up to the rake's own."""
    hauled = makeup.is_train and makeup.stock != "railcar"
    engine = (ENGINE if makeup.length >= ENGINE + 5 else makeup.length) if hauled else 0
    usual = {"railcar": RAILCAR, "coaches": COACH, "goods": WAGON}[makeup.stock]
    rest = makeup.length - engine
    count = max(round(rest / usual), 1) if rest else 0
    made: list[tuple[Body, float]] = [("diesel", engine)] if hauled else []
    for n in range(count):
        if makeup.stock != "goods":
            made.append(("railcar" if makeup.stock == "railcar" else "coach", rest / count))
        elif makeup.is_train or n:
            made.append((_WAGONS[zlib.crc32(f"{n} {makeup.name}".encode()) % 7], rest / count))
        else:
            made.append(("van", rest / count))
    return made if makeup.engine_leads else made[::-1]


def spot_on(survey: Survey, rake: Rake, odometer: float) -> Spot:
    """Past the last step or before the first, a train is on the line beyond the plan."""
    passage, start = next((it for it in rake.steps[::-1] if it[1] <= odometer), rake.steps[0])
    return survey.along(passage, odometer - start)


def vehicles_of(
    survey: Survey, rake: Rake, within: frozenset[ElementId] | None = None
) -> Iterator[Vehicle]:
    makeup, head, formation = rake.makeup, rake.head, _formation(rake.makeup)
    ahead = spot_on(survey, rake, head)
    for index, (body, length) in enumerate(formation):
        tail = head - length
        behind = spot_on(survey, rake, tail)
        if within is None or _touches(rake, tail, head, within):
            size = max(round(length), 4)
            stance = _stance(behind, ahead, size)
            if makeup.is_wrecked and index < 2:
                stance = _thrown(stance, 1 if index == 0 else -0.4)
            is_last = index == len(formation) - 1
            front: EndLamps = "head" if makeup.is_train and index == 0 else "none"
            back: EndLamps = "tail" if makeup.has_tail_lamp and is_last else "none"
            if not makeup.engine_leads:  # it is propelling: the lamps stay on their own vehicles
                front = "tail" if makeup.has_tail_lamp and index == 0 else "none"
                back = "head" if makeup.is_train and is_last else "none"
            yield Vehicle(body, size, front, back, stance)
        head, ahead = tail, behind


def _touches(rake: Rake, tail: float, head: float, elements: frozenset[ElementId]) -> bool:
    return any(
        passage.element.id in elements and start < head and tail < start + passage.element.length
        for passage, start in rake.steps
    )


def _stance(behind: Spot, ahead: Spot, size: int) -> Stance:
    dx, dy = ahead.x - behind.x, ahead.y - behind.y
    span = max(math.hypot(dx, dy), 0.01)
    middle = Spot(behind.x + dx / 2, behind.y + dy / 2, dx / span, dy / span)
    return Stance(middle if span > 0.01 else ahead, RAIL_TOP, span / size)


def _thrown(stance: Stance, force: float) -> Stance:
    """Off the rails and leaning, and no more than that."""
    x, y, dx, dy = stance.spot.moved(left=-0.55 * force)
    cos, sin = math.cos(-0.05 * force), math.sin(-0.05 * force)
    slewed = Spot(x, y, dx * cos - dy * sin, dx * sin + dy * cos)
    return stance._replace(spot=slewed, z=0.05, lean=0.13 * force)
