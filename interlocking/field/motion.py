"""How a train moves from one event to the next: at one steady acceleration.

Only + - * / and the square root are used. IEEE 754 fixes their results, so every machine
computes the same run.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from interlocking.parameters import EMERGENCY_BRAKING, SECOND, SERVICE_BRAKING

LEAST_MOVE = 0.01  # metres
AT_THE_SPOT = 0.3
_SAME_SPEED = 1e-6


class Target(NamedTuple):
    """Be no faster than this, in metres a second, on reaching that place."""

    place: float
    speed: float


class Phase(NamedTuple):
    """A stretch of a run at one steady acceleration."""

    start_time: int
    end_time: int
    start: float
    end: float
    start_speed: float
    end_speed: float

    @classmethod
    def standing(cls, now: int, place: float) -> "Phase":
        return cls(now, now, place, place, 0.0, 0.0)

    def at(self, time: int) -> tuple[float, float]:
        """Place and speed."""
        if time >= self.end_time:
            return self.end, self.end_speed
        share = (time - self.start_time) / (self.end_time - self.start_time)
        speed = self.start_speed + (self.end_speed - self.start_speed) * share
        covered = share * (self.start_speed + speed) / (self.start_speed + self.end_speed)
        return self.start + (self.end - self.start) * covered, speed


class Outlook(NamedTuple):
    """What the driver makes of the road ahead."""

    ceiling: float  # the speed allowed here
    targets: Sequence[Target]
    look_again: float  # the next place at which any of this may change


def next_phase(now: int, place: float, speed: float, power: float, outlook: Outlook) -> Phase:
    if speed == 0 and any(
        not it.speed and it.place < place + AT_THE_SPOT for it in outlook.targets
    ):
        return Phase.standing(now, place)
    rate, distance, end_speed = _intention(place, speed, power, outlook)
    room = max(outlook.look_again - place, LEAST_MOVE)
    if distance > room or end_speed is None:
        distance = min(distance, room)
        end_speed = math.sqrt(max(speed * speed + 2 * rate * distance, 0))
    duration = max(math.ceil(2 * distance / (speed + end_speed) * SECOND), 1)
    return Phase(now, now + duration, place, place + distance, speed, end_speed)


def _intention(
    place: float, speed: float, power: float, outlook: Outlook
) -> tuple[float, float, float | None]:
    """The acceleration, how far to keep it up, and the speed then, where that is the aim."""

    def to_lose(goal: float) -> float:
        return (speed * speed - goal * goal) / 2

    def slack(target: Target) -> float:
        return target.place - place - to_lose(target.speed) / SERVICE_BRAKING

    def braking_for(target: Target) -> float:
        return to_lose(target.speed) / max(target.place - place, 1e-9)

    slower = (it for it in outlook.targets if speed > it.speed + _SAME_SPEED)
    if urgent := [it for it in slower if slack(it) < LEAST_MOVE]:
        target = max(urgent, key=braking_for)
        rate = min(braking_for(target), EMERGENCY_BRAKING)
        return -rate, to_lose(target.speed) / rate, target.speed
    if speed > outlook.ceiling + _SAME_SPEED:
        return -SERVICE_BRAKING, to_lose(outlook.ceiling) / SERVICE_BRAKING, outlook.ceiling
    free_run = min((slack(it) for it in outlook.targets if it.speed < outlook.ceiling), default=1e9)
    if speed > outlook.ceiling - _SAME_SPEED:
        return 0, max(free_run, LEAST_MOVE), speed
    to_ceiling = -to_lose(outlook.ceiling) / power
    to_curve = max(free_run * SERVICE_BRAKING / (power + SERVICE_BRAKING), LEAST_MOVE)
    return (
        (power, to_ceiling, outlook.ceiling) if to_ceiling <= to_curve else (power, to_curve, None)
    )
