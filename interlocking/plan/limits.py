"""The ends of standing tracks at which no main signal stands, and what a train does there."""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from interlocking.plan.signals import Signal
from interlocking.plan.track import LineEnd, Passage, Port, Track

# last: trains go no farther. common: a starting signal beyond the points serves this track too.
# open: the route by which a train came in runs on, as at a halt.
LimitKind = Literal["last", "common", "open"]


class TrackLimit(NamedTuple):
    """The end of a standing track, for trains that run one way."""

    passage: Passage
    kind: LimitKind
    signals: tuple[Signal, ...] = ()  # the common ones

    @property
    def ends_routes(self) -> bool:
        return self.kind != "open"


def find_limits(track: Track, for_trains: Mapping[Port, Signal]) -> dict[Port, TrackLimit]:
    """`for_trains` has the main signals and the markers."""
    starting = (it for it in for_trains.values() if it.kind == "starting")
    common = {it for it in starting if _is_common(track, for_trains, it)}
    limits = {}
    for passage in _ends_of_tracks(track):
        own = for_trains.get(passage.way_out)
        if own and own.is_main:
            continue
        met = list(met_beyond(track, for_trains, passage))
        if signals := tuple(it for it in met if isinstance(it, Signal) and it in common):
            limits[passage.way_out] = TrackLimit(passage, "common", signals)
        elif not own and not any(isinstance(it, Passage) for it in met):
            limits[passage.way_out] = TrackLimit(passage, "open" if met else "last")
    return limits


def _ends_of_tracks(track: Track) -> Iterator[Passage]:
    for element in track.elements.values():
        for passage in element.passages if element.number and element.use == "running" else ():
            if passage.way_out in track.links and not track.same_track_behind(passage.reversed()):
                yield passage


def met_beyond(
    track: Track, for_trains: Mapping[Port, Signal], start: Passage
) -> Iterator[Signal | LineEnd | Passage]:
    """The first signal, line or other standing track on each way that a train could take."""
    ways = track.beyond(start.way_out)
    for way in ways:  # it grows as it is read
        if way.element.use != "running":
            continue
        if way.element.number:
            yield way
        elif found := for_trains.get(way.way_out) or track.end_at.get(way.way_out):
            yield found
        else:
            ways += [it for it in track.beyond(way.way_out) if it not in ways]


def _is_common(track: Track, for_trains: Mapping[Port, Signal], signal: Signal) -> bool:
    """Trains come to it only from standing tracks that have no starting signal of their own."""
    if signal.passage.element.number:
        return False
    ways, serves_a_track = track.beyond(signal.passage.way_in), False
    for back in ways:  # it grows as it is read
        before = for_trains.get(back.way_in)
        if back.element.use != "running":
            continue
        if before and (before.is_main or not back.element.number):
            return False
        if back.element.number:
            serves_a_track = True
        elif back.way_out in track.end_at:
            return False
        else:
            ways += [it for it in track.beyond(back.way_out) if it not in ways]
    return serves_a_track
