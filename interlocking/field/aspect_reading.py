"""What a driver makes of the lights that he sees (circular 549 of 1961, art. 41 to 51 and 58)."""

from collections.abc import Sequence
from typing import NamedTuple

from interlocking.apparatus.masts import INDICATOR, Lit, Mast
from interlocking.parameters import RESTRICTED_SPEED
from interlocking.plan.place import Place
from interlocking.vocabulary.aspects import WARNING_LIGHTS, Aspect, Light
from interlocking.vocabulary.trains import Authority

_WARNINGS = {lights: warning for warning, lights in WARNING_LIGHTS.items()}
ANNOUNCED_SPEED = {Aspect.GV: 30, Aspect.GVX: 60}
EXPECT_STOP = (Aspect.G, Aspect.GG)


class Reading(NamedTuple):
    """What a main signal allows a driver to do."""

    stop: bool
    speed: int | None = None  # over the points beyond this signal
    warning: Aspect = Aspect.G  # of the next signal
    in_doubt: bool = False  # stop, and go on only once sure (art. 58/2)
    by: Authority = Authority.ASPECT
    at_sight: bool = False


DANGER = Reading(stop=True)


def _groups(mast: Mast, lit: Lit) -> list[tuple[str, list[Light]]]:
    return [
        (head.height, [lit[lamp] for lamp in lamps if lamp in lit])
        for head, lamps in mast.heads.items()
    ]


def read_distant(mast: Mast, lit: Lit) -> Aspect:
    """Anything that is not a known aspect, a dark avviso included, is read as yellow."""
    warnings = {_WARNINGS.get(tuple(lights), Aspect.G) for _, lights in _groups(mast, lit)} - {
        Aspect.G
    }
    return warnings.pop() if warnings else Aspect.G


def read_low(lit: Lit) -> bool:
    return set(lit) == {"upright", "pivot"}


def read_main(station: Place, mast: Mast, lit: Lit, before: Aspect) -> Reading:
    """`before` is the warning of the last signal; a train that has stood counts it as yellow."""
    groups = _groups(mast, lit)
    cleared = [(height, lights) for height, lights in groups if lights not in ([], [Light.R])]
    if len(cleared) != 1 or (mast.signal.options.indicator and INDICATOR not in lit):
        return DANGER
    height, lights = cleared[0]
    warning = _WARNINGS.get(tuple(lights[lights[0] is Light.R :]))
    if warning is None:
        return DANGER
    in_doubt = any(not lights for _, lights in groups)
    before = Aspect.G if in_doubt else before
    speed = _speed(station, mast, height, lights, before)
    return Reading(False, RESTRICTED_SPEED if in_doubt else speed, warning, in_doubt)


def _speed(
    station: Place, mast: Mast, height: str, lights: Sequence[Light], before: Aspect
) -> int | None:
    options = mast.signal.options
    confirmed = ANNOUNCED_SPEED.get(before, RESTRICTED_SPEED)
    if options.plate:
        return min(options.plate, ANNOUNCED_SPEED.get(before, options.plate))
    if lights[0] is Light.R or height == "low":
        return RESTRICTED_SPEED if list(lights[-2:]) == [Light.G, Light.G] else confirmed
    if height == "high":
        cancels = not options.arms or list(lights) != [Light.G]
        return None if cancels else ANNOUNCED_SPEED.get(before)
    if station.plan.has_1961_aspects(mast.signal):
        return None  # it would have put a red above
    # A simple signal of the older kind says nothing of its own route: the avviso has, if anything.
    may_diverge = any(route.speed for route in station.routes_from[mast.signal.id])
    if before in EXPECT_STOP and may_diverge:
        return confirmed
    return ANNOUNCED_SPEED.get(before)


def expected(before: Aspect) -> Reading:
    """What a signal not yet in sight must be taken to show, from the warning of it."""
    if before in EXPECT_STOP:
        return DANGER
    return Reading(False, ANNOUNCED_SPEED.get(before), Aspect.V if before == Aspect.V else Aspect.G)
