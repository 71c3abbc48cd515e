"""Whether a train can be accepted, or put on a track, without locking the station up."""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from interlocking.plan.place import Place
from interlocking.vocabulary.ids import TrackNumber
from interlocking.vocabulary.trains import Service

MOST_TRIED = 2000  # ways of filling the tracks; a station with more has room to spare


class Whereabouts(NamedTuple):
    """Where an accepted train is."""

    stage: Literal["coming", "in_sight", "in"]
    track: TrackNumber | None = None  # that it stands on, or has been let into
    is_leaving: bool = False  # it has been sent from that track, and is not yet on its line


Trains = Mapping[Service, Whereabouts]


def fouls_the_points(station: Place, train: Service) -> bool:
    return train.track is not None and train.length > station.room_on[train.track]


def has_room_for(station: Place, asking: Service, accepted: Trains) -> bool:
    """`accepted` has each train that is coming or here, and has not yet been sent on its line."""
    opposing = [it for it in accepted if it.destination == asking.origin]
    if not opposing:
        return True  # it can wait at the home signal, in nobody's way
    if station.onto_single_line and any(accepted[it].is_leaving for it in opposing):
        return False  # they would stand face to face
    is_long = fouls_the_points(station, asking)
    for train in (it for it in opposing if fouls_the_points(station, it)):
        if is_long or accepted[train].stage != "coming":
            return False
    return all(
        leaves_a_way_out(station, trains, {**trains, asking: Whereabouts("coming")})
        for trains in (accepted, _once_let_in(station, accepted))
    )


def _once_let_in(station: Place, accepted: Trains) -> Trains:
    """The route of a train that is still outside may be set already, to any track that is free."""
    trains = dict(accepted)
    for train in (it for it, where in accepted.items() if where.stage != "in"):
        taken = {where.track for where in trains.values()}
        free = [it for it, can_wait in _tracks_for(station, train) if can_wait and it not in taken]
        if free:
            trains[train] = Whereabouts("in", train.track if train.track in free else free[0])
    return trains


def leaves_a_way_out(station: Place, before: Trains, after: Trains) -> bool:
    """A change does not add to the trains that could never get in, or never get out."""
    stuck = _fewest_stuck(station, after)
    return not stuck or stuck <= _fewest_stuck(station, before)


def _fewest_stuck(station: Place, trains: Trains) -> int:
    """Tries each order in which the trains outside could be let in, and each track for them."""
    outside = frozenset(it for it, where in trains.items() if where.stage != "in")
    inside = frozenset((it, where.track) for it, where in trains.items() if where.stage == "in")
    tracks = {train: list(_tracks_for(station, train)) for train in outside}
    pending, seen, fewest = [(outside, inside)], {(outside, inside)}, len(trains)
    while pending and fewest and len(seen) < MOST_TRIED:
        outside, inside = pending.pop()
        barred = {it.origin for it in outside}  # a train that waits outside holds its line
        inside = frozenset(it for it in inside if it[0].destination in (None, *barred))
        fewest = min(fewest, len(outside) + sum(bool(it.destination) for it, _ in inside))
        taken = {track for _, track in inside}
        for train in outside:
            for track, can_wait in tracks[train]:
                is_free = track is None or track not in taken or _may_join(station, train, track)
                if is_free and (can_wait or train.destination not in barred):
                    after = (outside - {train}, inside | {(train, track)})
                    if after not in seen:
                        seen.add(after)
                        pending.append(after)
    return fewest if len(seen) < MOST_TRIED else 0


def _tracks_for(station: Place, train: Service) -> Iterator[tuple[TrackNumber | None, bool]]:
    """Each from which it could go on, and whether it can wait there for its line."""
    if (home := station.home_of(train.origin)) is None:
        return
    platforms, end = station.platform_tracks, train.destination
    needs_platform = train.stops and not train.is_goods and train.track in platforms
    must_run_through = fouls_the_points(station, train) and end not in (None, train.origin)
    for number in station.track_numbers:
        way = station.way_to_track(home, number, end)
        if not way or (needs_platform and number not in platforms):
            continue
        runs_on = station.way_on(way[-1], end) is not None
        if runs_on or (train.stops and (end is None or station.can_leave(way[-1], end))):
            yield number, not (way[-1].to_line or must_run_through)
    if end and (way := station.way_avoiding_tracks(home, end)):
        yield None, False


def _may_join(station: Place, train: Service, track: TrackNumber) -> bool:
    """It is booked onto what stands there, and will not have to go on past it."""
    is_received_at_sight = any(
        it.onto_occupied and it.track_number == track for it in station.train_routes
    )
    stays_behind = train.stops and train.destination in (None, train.origin)
    return is_received_at_sight and stays_behind and track == train.track
