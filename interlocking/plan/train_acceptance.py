"""Whether to accept a train on a single line, when ours could then no longer get out."""

from collections.abc import Mapping

from interlocking.plan.place import Place
from interlocking.vocabulary.ids import TrackNumber
from interlocking.vocabulary.trains import Service


def _tracks_for(station: Place, train: Service) -> list[TrackNumber]:
    home = station.home_of(train.origin)
    tracks = [it for it in station.track_numbers if home and station.way_to_track(home, it)]
    platforms = station.platform_tracks
    needs_platform = train.stops and not train.is_goods and train.track in platforms
    return [it for it in tracks if it in platforms or not needs_platform]


def fouls_the_points(station: Place, train: Service) -> bool:
    return train.track is not None and train.length > station.room_on[train.track]


def has_room_for(station: Place, asking: Service, accepted: Mapping[Service, bool]) -> bool:
    """`accepted` has each train that is coming or here, and whether it has come in sight."""
    opposing = [it for it in accepted if it.destination == asking.origin]
    if not opposing:
        return True  # it can wait at the home signal, in nobody's way
    is_long = fouls_the_points(station, asking)
    if any(fouls_the_points(station, it) and (is_long or accepted[it]) for it in opposing):
        return False
    tracks = _tracks_for(station, asking)
    return sum(it.track is None or it.track in tracks for it in accepted) < len(tracks)
