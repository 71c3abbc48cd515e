"""The travel of blades or barriers, for those who draw it. The railway knows only "moving"."""

from typing import NamedTuple

# How far over each state is: from normal to reverse, and from open to closed.
SHARES = {"N": 0.0, "open": 0.0, "moving": 0.5, "R": 1.0, "closed": 1.0}


class Stroke(NamedTuple):
    """A steady movement from one share of the whole travel to another."""

    start_time: int
    end_time: int
    start: float
    end: float

    def at(self, time: int) -> float:
        if time >= self.end_time:
            return self.end
        done = (time - self.start_time) / (self.end_time - self.start_time)
        return self.start + (self.end - self.start) * done
