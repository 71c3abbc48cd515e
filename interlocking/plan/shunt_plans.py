"""Finds the shunting moves that bring a train somewhere, with its engine at the right end."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from interlocking.plan.place import Place
from interlocking.plan.route import Route
from interlocking.plan.track import Passage
from interlocking.vocabulary.ids import ElementId, TrackNumber


class ShuntMove(NamedTuple):
    """One shunting route, and which end of the train goes first."""

    route: Route
    engine_leads: bool

    @property
    def place(self) -> str:
        last = self.route.path[-1].element
        return last.number or last.id


def way_to_leave_wagons(
    place: Place, first: Iterable[ShuntMove], siding: ElementId, length: float
) -> list[ShuntMove] | None:
    """They are pushed in, since an engine that draws them in would be shut in behind them."""

    def is_goal(move: ShuntMove) -> bool:
        can_go_on = any(it.start == move.route.path[-1] for it in _shunts(place))
        return move.place == siding and (not move.engine_leads or can_go_on)

    return _way(place, first, length, is_goal)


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
    track, last = place.plan.track, move.route.path[-1]
    under_it = list(track.plain_track_behind(last.way_out))
    fits = length <= sum(way.element.length for way in under_it)
    back = {way.reversed() for way in under_it} if fits else set()
    return [
        ShuntMove(route, move.engine_leads == (route.start == last))
        for route in _shunts(place)
        if route.start == last or route.start in back
    ]
