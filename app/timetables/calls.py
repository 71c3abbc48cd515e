"""A timetable as it was read: trains that call at one place, not yet at any station of ours."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from interlocking.inputs import MOST_PROBLEMS, Problem
from interlocking.wording import Text


class Call(NamedTuple):
    """Times are milliseconds from midnight. What the file does not say is None."""

    number: str
    arrival: int | None = None
    departure: int | None = None
    passes: int | None = None
    track: str | None = None
    origin: str | None = None  # the place that it comes from, as the file names it
    destination: str | None = None
    category: str | None = None
    length: float | None = None

    @property
    def time(self) -> int:
        """When it is first seen here."""
        if self.arrival is not None:
            return self.arrival
        return self.passes if self.passes is not None else self.departure or 0


@dataclass(frozen=True)
class Timetable:
    """The trains that a file has at one station, with remarks."""

    calls: list[Call]
    notes: list[Problem] = field(default_factory=list)  # on everything that was left out
    bearings: Mapping[str, float] = field(default_factory=dict)  # degrees, to each other place


def in_brief(notes: Iterable[Problem]) -> list[Problem]:
    """In the file's order, each once, and no more than anyone would read."""
    kept = sorted({str(it): it for it in notes}.values(), key=lambda it: it.line)
    if len(kept) > MOST_PROBLEMS:
        more = Text("and {count} more remarks", count=len(kept) - MOST_PROBLEMS)
        kept[MOST_PROBLEMS:] = [kept[MOST_PROBLEMS]._replace(cause=more)]
    return kept
