"""Makes a scenario's trains of a timetable's, proposing whatever the file lacks."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple, get_args

from app.timetables.calls import Call, Timetable
from app.timetables.cells import plain, read_track
from app.timetables.sides import neighbours_of, propose_sides, with_places
from app.training.times import DAY, timetable_face
from interlocking.model import Station
from interlocking.parameters import MINUTE
from interlocking.terms import USUAL_LENGTH, Category, EndId, TrackNumber
from interlocking.wording import Text

RUN_UP = 10 * MINUTE  # of the shift, before its first train and after its last
TURN_ROUND = 15 * MINUTE  # that an empty train stands
BETWEEN_TRAINS = 4 * MINUTE  # on one track
_NOT_FREE = Text("its track is not free")
_CATEGORIES = {it: it for it in get_args(Category)} | {"goods": "merci", "freight": "merci"}


class Proposal(NamedTuple):
    """What Banco would make of one train of a timetable."""

    call: Call
    entry: dict[str, object]  # a train of a scenario file
    remarks: list[Text]


@dataclass
class Fitting:
    """Every field after the first two is a choice, which starts as a proposal."""

    timetable: Timetable
    station: Station
    first: int = 0  # the times of day between which trains are taken
    last: int = DAY - 1
    turns_round: bool = False  # trains that begin or end here come or go empty
    sides: dict[str, str] = field(default_factory=dict)  # place -> neighbour
    tracks: dict[Call, str] = field(default_factory=dict)
    overtime: int = 0  # added to the shift, for trains that cannot keep their times

    def __post_init__(self) -> None:
        self._calls = list(map(with_places, self.timetable.calls))
        self._neighbours = neighbours_of(self.station)
        self.sides = propose_sides(self._calls, self.timetable.bearings, self.station)
        # The day begins after the longest lull, so that a night shift is not cut at midnight.
        times = sorted(it.time for it in self._calls)
        lulls = zip([*times[-1:], *times], times, strict=False)
        if longest := max(
            reversed(list(lulls)), key=lambda it: (it[1] - it[0]) % DAY, default=None
        ):
            before, after = longest
            self.first, self.last = after, before

    def propose_turning(self) -> None:
        """Empty runs are invented only if the tracks would run out without them."""
        self.turns_round = False
        tracks = self._choose_tracks(self._taken())
        self.turns_round = any(_NOT_FREE in remarks for _, remarks in tracks)

    def _since_first(self, time: int) -> int:
        return (time - self.first) % DAY

    def _taken(self) -> list[Call]:
        span = self._since_first(self.last)
        inside = (it for it in self._calls if self._since_first(it.time) <= span)
        return sorted(inside, key=lambda it: self._since_first(it.time))

    def _stay(self, call: Call) -> tuple[int, int]:
        """From when to when it needs a track, counted from `first`."""
        comes = self._since_first(call.time)
        goes = comes + (0 if call.departure is None else (call.departure - call.time) % DAY)
        wait = TURN_ROUND if self.turns_round else 2 * DAY
        return comes - wait * (not call.origin), goes + wait * (not call.destination)

    def span(self, overtime: int) -> tuple[int, int]:
        """The start and end of a shift that has room for these trains."""
        times = [t for it in self._taken() for t in self._stay(it) if -DAY < t < 2 * DAY] or [0]
        start = min(times) - RUN_UP
        end = min(max(times) + RUN_UP + overtime, start + DAY - MINUTE)
        return self.first + start, self.first + end

    def hours(self) -> dict[str, str]:
        start, end = map(timetable_face, self.span(self.overtime))
        return {"start": start, "end": end}

    def proposals(self) -> list[Proposal]:
        made: list[Proposal] = []
        calls, numbers = self._taken(), set[str]()
        tracks = self._choose_tracks(calls)
        for call, (track, remarks) in zip(calls, tracks, strict=True):
            name = re.sub(r"[^\w/+()'-]+", "-", call.number)[:40]
            number = next(it for n in count(1) if (it := name + f"/{n}" * (n > 1)) not in numbers)
            numbers.add(number)
            category = _CATEGORIES.get(plain(call.category or ""))
            if call.category and not category:
                remarks.append(Text('"{name}" runs as an accelerato', name=call.category))
            origin, destination = self._ends(call)
            comes, goes = (timetable_face(self.first + it) for it in self._stay(call))
            stops = call.passes is None
            entry = {
                "number": number,
                "category": category,
                "from": origin,
                "to": destination,
                "track": track,
                "arrival": comes if origin and stops else None,
                "departure": goes if destination and stops else None,
                "passes": None if stops else comes,
                "length": call.length,
            }
            made.append(Proposal(call, {key: it for key, it in entry.items() if it}, remarks))
        return made

    def _ends(self, call: Call) -> tuple[EndId | None, EndId | None]:
        places = (call.origin, call.destination)
        if self.turns_round:
            places = (call.origin or call.destination, call.destination or call.origin)
        behind, ahead = (self._neighbours.get(self.sides.get(it or "", "")) for it in places)
        return behind.way_in if behind else None, ahead.way_out if ahead else None

    def _choose_tracks(self, calls: list[Call]) -> list[tuple[str | None, list[Text]]]:
        """Trains whose track is given come first, so that the rest fit round them."""
        ours = {read_track(it): it for it in self.station.track_numbers}
        given = [self.tracks.get(it) or ours.get(it.track or "") for it in calls]
        booked: dict[str, _Bookings] = {it: _Bookings() for it in ours.values()}
        chosen, usable_by_kind = {}, {}
        for index, call in sorted(enumerate(calls), key=lambda it: not given[it[0]]):
            comes, goes = self._stay(call)
            kind = (call.origin, call.destination, call.passes is None, call.length)
            if kind not in usable_by_kind:
                usable_by_kind[kind] = self._usable_tracks(call)
            usable = usable_by_kind[kind]
            free = [it for it in usable if booked[it].is_free(comes, goes)]
            track = given[index] or next(iter(free + usable), None)
            chosen[index] = (track, list(_track_remarks(call, track, given[index], usable, free)))
            if track:
                booked[track].book(comes, goes)
        return [chosen[index] for index in range(len(calls))]

    def _usable_tracks(self, call: Call) -> list[TrackNumber]:
        """The best first: a platform, room for the train, and the straight track left to others."""
        station, (origin, destination) = self.station, self._ends(call)
        home, ranks = station.home_of(origin), {}
        stays_long = not (call.origin and call.destination)
        for number in station.track_numbers:
            way = station.way_to_track(home, number, destination) if home else None
            if origin and not way:
                continue
            if way and call.passes is not None:
                can_go_on = station.way_on(way[-1], destination) is not None
            elif way:
                can_go_on = station.can_leave(way[-1], destination)
            else:
                can_go_on = station.way_out(number, destination) is not None
            if destination and not can_go_on:
                continue
            ranks[number] = (
                (call.length or USUAL_LENGTH) > station.room_on[number],
                call.passes is None and number not in station.platform_tracks,
                bool(way and way[-1].speed) != stays_long,
            )
        return sorted(ranks, key=ranks.__getitem__)


class _Bookings:
    """The times at which one track is taken, in order, with those that overlap made one."""

    def __init__(self) -> None:
        self._edges: list[int] = []  # a start, its end, the next start, and so on

    def is_free(self, comes: int, goes: int) -> bool:
        gap = bisect_right(self._edges, comes - BETWEEN_TRAINS)
        return gap % 2 == 0 and bisect_left(self._edges, goes + BETWEEN_TRAINS) == gap

    def book(self, comes: int, goes: int) -> None:
        left, right = bisect_left(self._edges, comes), bisect_right(self._edges, goes)
        self._edges[left:right] = [comes] * (left % 2 == 0) + [goes] * (right % 2 == 0)


def _track_remarks(
    call: Call, track: str | None, given: str | None, usable: Sequence[str], free: Sequence[str]
) -> Iterator[Text]:
    if call.track and not given:
        yield Text("this station has no track {track}", track=call.track)
    if track not in usable:
        yield Text("no route takes it that way")
    elif track not in free:
        yield _NOT_FREE
    elif not given:
        yield Text("track proposed")
