"""Long work that is done a step at a time, so that no window waits for it."""

from collections.abc import Generator
from typing import TypeVar

Made = TypeVar("Made")
# Yields the share done so far, from 0 to 1, and returns what has come of it.
Work = Generator[float, None, Made]


def as_part(work: Work[Made], start: float, end: float) -> Work[Made]:
    """Reports its progress as that stretch of a longer work."""
    while True:
        try:
            share = next(work)
        except StopIteration as done:
            made: Made = done.value
            return made
        yield start + share * (end - start)


def to_the_end(work: Work[Made]) -> Made:
    while True:
        try:
            next(work)
        except StopIteration as done:
            made: Made = done.value
            return made
