"""Finds the shunting moves that bring a train somewhere, with its engine at the right end."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from interlocking.plan.place import Place
from interlocking.plan.route import Route
from interlocking.plan.track import Passage
from interlocking.vocabulary.ids import ElementId, TrackNumber
from interlocking.vocabulary.trains import Service


class ShuntMove(NamedTuple):
    """One shunting route, and which end of the train goes first."""

    route: Route
    engine_leads: bool

    @property
    def last(self) -> Passage:
        """A movement stops at the end of a standing track, even if its route runs on."""
        path = self.route.path
        number = next(filter(None, (way.element.number for way in path)), None)
        if number in (None, self.route.start.element.number):
            return path[-1]
        return next(way for way in reversed(path) if way.element.number == number)

    @property
    def place(self) -> str:
        return self.last.element.number or self.last.element.id


def way_to_leave_wagons(
    place: Place, first: Iterable[ShuntMove], siding: ElementId, length: float
) -> list[ShuntMove] | None:
    """They are pushed in, since an engine that draws them in would be shut in behind them."""

    def is_goal(move: ShuntMove) -> bool:
        can_go_on = any(it.start == move.last for it in _shunts(place))
        is_in = move.place == siding and (not move.engine_leads or can_go_on)
        return is_in and _can_come_back(place, move)

    return _way(place, first, length, is_goal)


def _can_come_back(place: Place, move: ShuntMove) -> bool:
    way = _way(place, _moves_after(place, move, 0), 0, lambda it: it.place in place.track_numbers)
    return way is not None


def must_run_round(place: Place, rails: Sequence[Passage], service: Service) -> bool:
    """Its wagons can be left only with its engine at the other end, and a loop leads there."""
    if service.siding is None:
        return False
    moves = moves_from(place, rails)
    turned = [it._replace(engine_leads=not it.engine_leads) for it in moves]
    return (
        not way_to_leave_wagons(place, moves, service.siding, service.length)
        and bool(way_to_leave_wagons(place, turned, service.siding, service.length))
        and _has_a_run_round(place, rails[-1])
    )


def _has_a_run_round(place: Place, own: Passage) -> bool:
    """Another standing track joins this one at both ends."""

    def reach(start: Passage) -> set[Passage]:
        ways = [start]
        for way in ways:  # it grows as it is read
            ways += [it for it in place.plan.track.beyond(way.way_out) if it not in ways]
        return set(ways)

    ahead, behind = reach(own), reach(own.reversed())
    others = (it for it in place.plan.track.elements.values() if it.number)
    return any(
        reach(way) & ahead and reach(way.reversed()) & behind
        for element in others
        for way in element.passages
        if way not in ahead and way.reversed() not in behind
    )


def up_to_a_low_signal(place: Place, start: Passage) -> Iterator[Passage]:
    """The way out of a siding whose low signal stands beyond the points, and serves others too."""
    plan, way = place.plan, start
    for _ in plan.track.elements:  # a ring has no end
        onward = plan.track.beyond(way.way_out)
        is_held = way.element.use == "running" and way.element.kind == "track"
        if is_held or len(onward) != 1 or plan.signal_at(way.way_out, "low", "limit"):
            return
        yield (way := onward[0])


def way_back(
    place: Place, first: Iterable[ShuntMove], track: TrackNumber | None, length: float
) -> list[ShuntMove] | None:
    return _way(place, first, length, lambda move: move.place == track)


def moves_from(place: Place, rails: Iterable[Passage]) -> list[ShuntMove]:
    """Those open to a train that stands on these rails, with its engine facing their way."""
    forward = set(rails)
    backward = {way.reversed() for way in forward}
    starting = (it for it in _shunts(place) if it.start in forward | backward)
    return [ShuntMove(route, route.start in forward) for route in starting]


def _shunts(place: Place) -> list[Route]:
    return [it for it in place.routes.values() if not it.is_for_trains]


def _way(
    place: Place, first: Iterable[ShuntMove], length: float, is_goal: Callable[[ShuntMove], bool]
) -> list[ShuntMove] | None:
    ways = [[move] for move in first]
    seen = {way[0] for way in ways}
    for way in ways:  # it grows as it is read: breadth first
        if is_goal(way[-1]):
            return way
        onward = [it for it in _moves_after(place, way[-1], length) if it not in seen]
        seen.update(onward)
        ways += [[*way, it] for it in onward]
    return None


def _moves_after(place: Place, move: ShuntMove, length: float) -> list[ShuntMove]:
    """To reverse, a train must stand clear of the points by which it came."""
    track, last = place.plan.track, move.last
    under_it = list(track.plain_track_behind(last.way_out))
    fits = length <= sum(way.element.length for way in under_it)
    ways_back = [way.reversed() for way in under_it] if fits else []
    back = {*ways_back, *(it for way in ways_back[-1:] for it in up_to_a_low_signal(place, way))}
    return [
        ShuntMove(route, move.engine_leads == (route.start == last))
        for route in _shunts(place)
        if route.start == last or route.start in back
    ]
