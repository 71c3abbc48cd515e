"""Books the trains of a paper."""

from itertools import permutations
from typing import NamedTuple

from app.training.exams.dice import Dice
from app.training.exams.journeys import (
    Journey,
    half_of,
    keeps_left,
    rarer_journeys,
    usual_journeys,
)
from app.training.exams.levels import Traffic
from interlocking.model import Station, is_odd_direction
from interlocking.parameters import MINUTE
from interlocking.terms import LONGEST_TRAIN, SHORTEST_TRAIN, Category, TrainId

LATE_BY = 12 * MINUTE  # of a train that finds its track taken
LATE_FOR_A_CROSSING = (3 * MINUTE, 22 * MINUTE, 26 * MINUTE)  # the first is not worth a move
FIRST_NUMBERS: dict[Category, int] = {"merci": 7300, "accelerato": 2800, "diretto": 600}
USUAL_LENGTHS: dict[Category, int] = {"merci": 180, "accelerato": 100, "diretto": 140}
_NON_STOP: tuple[Category, ...] = ("merci", "diretto", "diretto")
TO_RUN_ROUND = 4  # minutes
SHARE_OF_TRACK = 0.7  # that a train may fill


class Booking(NamedTuple):
    """One train of a paper. Its times are since the start of the shift."""

    number: TrainId
    category: Category
    journey: Journey
    length: int
    arrival: int
    departure: int
    late_by: int = 0


class Turn(NamedTuple):
    """Trains that are due in the station together, in the order in which they will come."""

    trains: list[Booking]
    is_a_meeting: bool = False  # that the timetable shows
    may_be_moved: bool = False


class Timetabler:
    """Numbers trains by their direction, and times them so that they meet."""

    def __init__(self, station: Station, dice: Dice, is_varied: bool = False) -> None:
        self._dice = dice
        self._rarer = rarer_journeys(station) if is_varied else []
        self._journeys = journeys = usual_journeys(station)
        self._track = station.plan.track
        waiting = [it for it in journeys if it.can_wait and it.kind == "calls"]
        pairs = [
            (one, other) for one, other in permutations(waiting, 2) if one.track != other.track
        ]
        crossings = [it for it in pairs if it[0].destination == it[1].origin]
        self._crossings = [it for it in crossings if keeps_left(station, *it)] or crossings
        self._overtakings = [it for it in pairs if it[0].has_ends_of(it[1])]
        self._others = [it for it in permutations(journeys, 2) if _can_come_together(*it)]
        self._booked = 0

    @property
    def has_journeys(self) -> bool:
        return bool(self._journeys)

    def alternatives(self, journey: Journey) -> list[Journey]:
        """Every track on which its train could be put, its own included."""
        if journey.kind == "ends":
            same_line = (it for it in self._journeys if it.origin == journey.origin)
            return [half_of(it, "ends") for it in same_line]
        # One that passes can take no track on which it would have to reverse.
        same_ends = [it for it in (*self._journeys, *self._rarer) if it.has_ends_of(journey)]
        stops = journey.kind != "passes"
        return [it for it in same_ends if (it.kind != "passes") == stops] or [journey]

    def book(
        self, traffic: Traffic, time: int, is_first: bool = False, is_last: bool = False
    ) -> Turn:
        """Where no trains can meet, one comes alone."""
        if traffic is Traffic.LATE_TRAIN and self._crossings:
            first, second = self._crossing(time)
            late = second._replace(late_by=self._dice.pick(LATE_FOR_A_CROSSING))
            return Turn([first, late], is_a_meeting=True, may_be_moved=True)
        if traffic is Traffic.LATE_TRAIN and (pair := self._late_train(time)):
            return Turn(pair)
        if traffic is not Traffic.ONE_TRAIN and (pair := self._meeting(time)):
            return Turn(pair, is_a_meeting=True)
        if traffic is not Traffic.ONE_TRAIN and self._others:
            return Turn(self._close_together(time))
        journey = self._dice.pick(self._journeys)
        if journey.kind == "turns" and (is_first or is_last) and self._dice.pick((True, False)):
            journey = half_of(journey, "begins" if is_first else "ends")
        elif journey.kind == "calls" and self._rarer:
            journey = self._dice.pick(
                self._dice.pick(self._in_place_of(journey, is_first, is_last))
            )
        return Turn([self._train(journey, self._category_on(journey), time, 2)])

    def _in_place_of(self, calling: Journey, is_first: bool, is_last: bool) -> list[list[Journey]]:
        """What its train could do, kind by kind, so that each kind is as likely as another."""
        turning = [it for it in self._rarer if it.kind == "turns" and it.origin == calling.origin]
        kinds = [[calling], [self._passing(calling)], turning]
        if is_first and calling.way_out[:1] and calling.way_out[0].kind == "departure":
            kinds.append([half_of(calling, "begins")])
        if is_last and calling.can_wait:
            kinds.append([half_of(calling, "ends")])
        return [it for it in kinds if it]

    def _passing(self, calling: Journey) -> Journey:
        """By the straightest track between its two lines."""
        passing = (it for it in self._rarer if it.kind == "passes" and it.has_ends_of(calling))
        return min(passing, key=lambda it: it.slow_routes)

    def _meeting(self, time: int) -> list[Booking]:
        ways = [self._crossing] * 2 * bool(self._crossings)
        ways += [self._overtaking] * bool(self._overtakings)
        return self._dice.pick(ways)(time) if ways else []

    def _close_together(self, time: int) -> list[Booking]:
        """Neither is bound to wait for the other, so the timetable shows no meeting."""
        first, second = self._dice.pick(self._others)
        return [
            self._train(first, self._category_on(first), time, 3),
            self._train(second, self._category_on(second), time + 5 * MINUTE, 6),
        ]

    def _crossing(self, time: int) -> list[Booking]:
        first, second = self._dice.pick(self._crossings)
        return [
            self._train(first, self._category_on(first), time, 5),
            self._train(second, self._category_on(second), time + 3 * MINUTE, 2),
        ]

    def _overtaking(self, time: int) -> list[Booking]:
        with_platform = [it for it in self._overtakings if it[1].has_platform]
        slow, fast = self._dice.pick(with_platform or self._overtakings)
        if self._rarer and (passing := self._passing(fast)).track != slow.track:
            fast = passing
        return [
            self._train(slow, "merci", time, 14),
            self._train(fast, "diretto", time + 7 * MINUTE, 1),
        ]

    def _late_train(self, time: int) -> list[Booking]:
        """A goods train, which any track will suit, finds its own taken."""
        choices = [
            (first, late)
            for first, spare in self._overtakings
            for late in self._journeys
            if first.has_platform and late.has_ends_of(spare) and late.track == first.track
        ]
        if not choices:
            return []
        first, late = self._dice.pick(choices)
        goods = self._train(late, "merci", time + 7 * MINUTE - LATE_BY, 2)
        return [self._train(first, "accelerato", time, 9), goods._replace(late_by=LATE_BY)]

    def _category_on(self, journey: Journey) -> Category:
        choices: tuple[Category, ...] = ("merci", "accelerato", "accelerato", "diretto")
        if journey.kind == "passes" and journey.track:
            return self._dice.pick(_NON_STOP)
        return self._dice.pick(choices) if journey.has_platform or not journey.track else "merci"

    def _train(self, journey: Journey, category: Category, arrival: int, minutes: int) -> Booking:
        is_odd = self._is_odd(journey)
        minutes = {"passes": 0, "turns": minutes + TO_RUN_ROUND}.get(journey.kind, minutes)
        number = (
            FIRST_NUMBERS[category] + 10 * self._booked + 2 * self._dice.pick(range(5)) + is_odd
        )
        self._booked += 1
        tracks = [it.rails_of_its_track[-1] for it in self.alternatives(journey) if it.track]
        room = round(min((it.length for it in tracks), default=LONGEST_TRAIN) * SHARE_OF_TRACK)
        length = max(min(USUAL_LENGTHS[category], room), round(SHORTEST_TRAIN))
        return Booking(
            TrainId(str(number)), category, journey, length, arrival, arrival + minutes * MINUTE
        )

    def _is_odd(self, journey: Journey) -> bool:
        """One that does not run through is numbered like those that do, on its line."""
        through = [it for it in self._journeys if it.kind in ("calls", "passes")]
        alike = [it for it in through if it.has_ends_of(journey)]
        if journey.origin:
            alike += [it for it in through if it.origin == journey.origin]
        else:
            alike += [it for it in through if it.destination == journey.destination]
        if alike and (origin := alike[0].origin) and (destination := alike[0].destination):
            return is_odd_direction(self._track, origin, destination)
        return journey.origin is not None


def _can_come_together(one: Journey, other: Journey) -> bool:
    if one.can_wait and other.can_wait:
        return one.track != other.track and "turns" in (one.kind, other.kind)
    return not (one.can_wait or other.can_wait or one.has_ends_of(other))
