"""Trains that run through several stations, and what they do at the one that is chosen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from app.timetables.calls import Call, Timetable, in_brief
from app.timetables.cells import plain
from app.timetables.stop_names import MOST_NAMED, find_stop
from app.training.times import DAY
from app.training.timetable import MOST_TRAINS
from interlocking.inputs import BadValueError, Problem, refusal
from interlocking.wording import Text


class Visit(NamedTuple):
    """A train at one station. It may have no time there."""

    place: str
    line: int
    arrival: int | None = None
    departure: int | None = None
    passes: bool = False
    is_one_time: bool = False  # a departure where the train begins, an arrival where it ends
    track: str | None = None
    footnote: str = ""

    @property
    def times(self) -> list[int]:
        return [it for it in (self.arrival, self.departure) if it is not None]

    def joined(self, later: "Visit") -> "Visit":
        """Its arrival, with the departure that another row gives at the same station."""
        if not (self.times and later.times):
            return self if self.times else later
        return self._replace(
            arrival=self.times[0],
            departure=later.times[-1],
            is_one_time=False,
            track=self.track or later.track,
        )


class Journey(NamedTuple):
    """A train with its stations, in the order in which it reaches them."""

    train: Call  # with no times; its places lie beyond the table
    visits: list[Visit]

    @property
    def times(self) -> list[int]:
        return [time for it in self.visits for time in it.times]


def is_later(before: int, after: int) -> bool:
    """Or at the same time. A few minutes past midnight is later than a few minutes to."""
    return (after - before) % DAY <= DAY // 2


def runs_backwards(times: Sequence[int]) -> bool:
    steps = [is_later(a, b) for a, b in pairwise(times) if a != b]
    return steps.count(False) > steps.count(True)


def order_faults(path: Path, journey: Journey) -> Iterator[Problem]:
    def fault(visit: Visit, cause: Text) -> Problem:
        cause = Text("train {number}: {cause}", number=journey.train.number, cause=cause)
        return Problem(str(path), visit.line, cause)

    timed = [it for it in journey.visits if it.times]
    for visit in timed:
        if not is_later(visit.times[0], visit.times[-1]):
            yield fault(visit, Text("it leaves before it arrives"))
    for one, other in pairwise(timed):
        if not is_later(one.times[-1], other.times[0]):
            cause = Text(
                "it is at {next} before it leaves {last}", next=other.place, last=one.place
            )
            yield fault(other, cause)


@dataclass
class LineTimetable:
    """A timetable of several stations."""

    path: Path
    journeys: list[Journey]
    notes: list[Problem] = field(default_factory=list)

    @cached_property
    def _spellings(self) -> dict[str, str]:
        """MEZZANO and Mezzano are one station, named as it was first written."""
        first: dict[str, str] = {}
        places = dict.fromkeys(it.place for journey in self.journeys for it in journey.visits)
        return {it: first.setdefault(plain(it), it) for it in places}

    @cached_property
    def stop_names(self) -> list[str]:
        return list(dict.fromkeys(self._spellings.values()))

    def _find(self, stop: str | None) -> str:
        names = self.stop_names
        if stop is None and len(names) > 1:
            known = names[:MOST_NAMED] + ["…"] * (len(names) > MOST_NAMED)
            cause = Text("it has several stations: give --stop with one of {known}", known=known)
            raise refusal(self.path, cause)
        try:
            if stop is None or stop in names:
                return stop or "".join(names)
            return find_stop(stop, {it: it for it in names})
        except BadValueError as error:
            raise refusal(self.path, error.cause) from None

    def timetable(self, stop: str | None) -> Timetable:
        name, notes = self._find(stop), list(self.notes)
        calls: dict[Call, int] = {}
        for journey in self.journeys:
            for index, visit in enumerate(journey.visits):
                if self._spellings[visit.place] == name:
                    note = partial(Problem, str(self.path), visit.line)
                    notes += map(note, remarks_on(journey.train.number, visit))
                    if visit.times:
                        calls.setdefault(self._call(journey, index), visit.line)
        if len(calls) > MOST_TRAINS:
            raise refusal(self.path, Text("there are more than {most} trains", most=MOST_TRAINS))
        notes += repeated_numbers(self.path, list(calls.items()))
        return Timetable(sorted(calls, key=lambda it: it.time), in_brief(notes))

    def _call(self, journey: Journey, index: int) -> Call:
        def next_place(visits: list[Visit]) -> str | None:
            return next((self._spellings[it.place] for it in visits if it.times or it.passes), None)

        train, visit = journey.train, journey.visits[index]
        before = next_place(journey.visits[:index][::-1])
        after = next_place(journey.visits[index + 1 :])
        origin, destination = (
            None if it and plain(it) == plain(visit.place) else it
            for it in (before or train.origin, after or train.destination)
        )
        call = train._replace(track=visit.track, origin=origin, destination=destination)
        if visit.passes:
            return call._replace(passes=visit.times[-1])
        comes, goes = visit.arrival is not None, visit.departure is not None
        if visit.is_one_time and (before or after):
            comes, goes = bool(call.origin), bool(call.destination)
        return call._replace(
            arrival=visit.times[0] if comes or before else None,
            departure=visit.times[-1] if goes or after else None,
        )


def remarks_on(train: str, visit: Visit) -> Iterator[Text]:
    if visit.footnote:
        yield Text('train {train}: the mark "{mark}" is not used', train=train, mark=visit.footnote)
    if visit.passes and visit.times:
        yield Text("train {train} is taken to pass without stopping", train=train)
    elif visit.passes:
        yield Text("train {train} passes with no time, and was left out", train=train)
    elif not visit.times:
        yield Text("train {train} has no time here, and was left out", train=train)


def repeated_numbers(path: Path, calls: list[tuple[Call, int]]) -> Iterator[Problem]:
    """Each call comes with its line."""
    first_seen: dict[str, int] = {}
    for call, line in calls:
        if call.number in first_seen:
            first = first_seen[call.number]
            twice = Text("train {train} is on line {line} too", train=call.number, line=first)
            yield Problem(str(path), line, twice)
        first_seen.setdefault(call.number, line)
