"""Proposes the line on which each place named in a timetable lies."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from app.timetables.calls import Call
from app.timetables.cells import plain
from interlocking.grouping import grouped
from interlocking.model import Station
from interlocking.terms import EndId
from interlocking.wording import tr


class Neighbour(NamedTuple):
    """A next station, and the line ends that lead from it and to it: two, on a double line."""

    name: str
    way_in: EndId | None
    way_out: EndId | None


def neighbours_of(station: Station) -> dict[str, Neighbour]:
    return {
        name: Neighbour(
            name,
            next((it.id for it in ends if it.id in station.home_from), None),
            next((it.id for it in ends if it.way != "in"), None),
        )
        for name, ends in grouped((it.name, it) for it in station.plan.track.ends.values()).items()
    }


def with_places(call: Call) -> Call:
    """Where the file names none: odd trains run one way, and even trains the other."""
    figures = "".join(it for it in call.number if it.isdecimal())
    sides = [tr("where odd trains come from"), tr("where even trains come from")]
    behind, ahead = sides if figures[-1:] in "13579" else sides[::-1]
    if known := call.origin or call.destination:
        behind = ahead = tr("the other side from {place}", place=known)
    comes, goes = (
        it is not None or call.passes is not None for it in (call.arrival, call.departure)
    )
    return call._replace(
        origin=(call.origin or behind) if comes else None,
        destination=(call.destination or ahead) if goes else None,
    )


def propose_sides(
    calls: Iterable[Call], bearings: Mapping[str, float], station: Station
) -> dict[str, str]:
    """By name; else across the station from where its trains go; else by the map."""
    neighbours, runs = neighbours_of(station), [(it.origin, it.destination) for it in calls]
    places = list(dict.fromkeys(place for run in runs for place in run if place))
    across = grouped(pair for a, b in runs if a and b and a != b for pair in ((a, b), (b, a)))
    ends = station.plan.track.ends.values()
    by_name = {plain(name): it.name for it in ends for name in (it.id, it.name)}
    sides = {it: by_name[plain(it)] for it in places if plain(it) in by_name}

    def facing(name: str) -> str:
        home = station.home_of(neighbours[name].way_in)
        beyond = (it for it in neighbours.values() if it.name != name and it.way_out)
        return next((it.name for it in beyond if home and station.leads_to(home, it.way_out)), name)

    def by_the_map(place: str) -> str:
        angles = {
            other: abs((bearings[place] - bearings[other] + 180) % 360 - 180)
            for other in sides
            if other in bearings and place in bearings
        }
        if not angles:
            return next(iter(neighbours))
        nearest = min(angles, key=angles.__getitem__)
        return sides[nearest] if angles[nearest] < 90 else facing(sides[nearest])

    while neighbours and (left := [it for it in places if it not in sides]):
        linked = ((it, other) for it in left for other in across.get(it, ()) if other in sides)
        place, other = next(linked, (left[0], None))
        sides[place] = facing(sides[other]) if other else by_the_map(place)
    return {it: sides[it] for it in places if it in sides}
