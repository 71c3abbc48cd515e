"""A checked track plan: all that a station file says, and nothing derived from it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from interlocking.files.document import Document
from interlocking.files.problems import unknown
from interlocking.grouping import grouped
from interlocking.plan.crossings import (
    Barrier,
    CrossingGroup,
    read_barriers,
    read_crossing_groups,
)
from interlocking.plan.drawing import Drawing, read_drawing
from interlocking.plan.limits import TrackLimit, find_limits
from interlocking.plan.read_track import key_of, read_track
from interlocking.plan.schema import SignalKind, StationEntry
from interlocking.plan.signals import Signal, read_signals
from interlocking.plan.track import Element, Passage, Port, Track
from interlocking.vocabulary.ids import BarrierId, CrossingId, ElementId, SignalId
from interlocking.wording import Text


@dataclass(frozen=True)
class Plan:
    """The track, signals and crossings of a station file."""

    options: StationEntry
    track: Track
    signals: Mapping[SignalId, Signal]
    barriers: Mapping[BarrierId, Barrier]
    crossing_groups: Mapping[CrossingId, CrossingGroup]
    coupled: Mapping[ElementId, tuple[ElementId, ...]]  # for each points, all that share its lever
    drawing: Drawing | None
    # Routes run only from signal to signal, and the nearest points always guard a flank. Stored
    # files have their lever numbers from this reading.
    is_read_literally: bool = False

    @cached_property
    def signals_for_trains(self) -> Mapping[Port, Signal]:
        """The main signals and the markers."""
        return {it.port: it for it in self.signals.values() if it.is_main or it.kind == "marker"}

    @cached_property
    def limits(self) -> Mapping[Port, TrackLimit]:
        return {} if self.is_read_literally else find_limits(self.track, self.signals_for_trains)

    def is_a_dead_end(self, way_out: Passage) -> bool:
        """Trains can leave the standing track that ends with this passage by no other way."""
        far_end = self.track.standing_track_to(way_out)[0].way_in
        limit = self.limits.get(far_end)
        return far_end in self.track.buffers or (limit is not None and limit.kind == "last")

    def limit_ending_routes(self, port: Port) -> TrackLimit | None:
        limit = self.limits.get(port)
        return limit if limit and limit.ends_routes else None

    def starts_of(self, signal: Signal) -> list[Passage]:
        """Where its routes begin: at the signal, or at the limit of each track that it serves."""
        served = [it.passage for it in self.limits.values() if signal in it.signals]
        return served or [signal.passage]

    @cached_property
    def _signals_at(self) -> Mapping[tuple[Port, SignalKind], Signal]:
        return {(signal.port, signal.kind): signal for signal in self.signals.values()}

    def signal_at(self, port: Port, *kinds: SignalKind) -> Signal | None:
        """The first of these kinds that faces a movement leaving a track by this port."""
        found = (self._signals_at.get((port, kind)) for kind in kinds)
        return next(filter(None, found), None)

    def has_avviso_between(self, signal: Signal, next_signal: Signal, metres: float) -> bool:
        """A starting signal that is followed by a separate avviso carries none of its own."""
        return signal.kind == "starting" and any(
            it.options.announces == next_signal.id and (it.options.distance or 0) < metres
            for it in self.signals.values()
        )

    def has_1961_aspects(self, signal: Signal) -> bool:
        return self.options.rules == "1961" and not signal.options.arms

    @cached_property
    def barriers_on(self) -> Mapping[Element, list[Barrier]]:
        return grouped((track, it) for it in self.barriers.values() for track in it.over)

    @cached_property
    def crossing_groups_on(self) -> Mapping[Element, list[CrossingGroup]]:
        return grouped((it.track, it) for it in self.crossing_groups.values())

    @cached_property
    def distants_on(self) -> Mapping[Passage, list[Signal]]:
        return grouped((it.passage, it) for it in self.signals.values() if it.kind == "distant")


def read_plan(document: Document) -> Plan:
    entry = document.validate(StationEntry)
    track = read_track(entry, document)
    barriers = read_barriers(entry, track, document)
    groups = read_crossing_groups(entry, track, barriers, document)
    coupled = _couple(entry, track, document)
    signals = read_signals(entry, track, document)
    drawing = read_drawing(entry, track, document)
    placed = (name in signals for name, it in entry.signals.items() if it.kind != "distant")
    if not (track.is_whole and all(placed)):  # routes would be missed, and wrongly blamed
        document.raise_problems()
    return Plan(entry, track, signals, barriers, groups, coupled, drawing)


def _couple(
    entry: StationEntry, track: Track, document: Document
) -> dict[ElementId, tuple[ElementId, ...]]:
    worked = entry.worked
    groups: dict[ElementId, tuple[ElementId, ...]] = {name: (name,) for name in worked}
    order = {name: index for index, name in enumerate(worked)}
    first_on_lever: dict[int, ElementId] = {}
    for name, it in worked.items():
        partners = [it.coupled, first_on_lever.setdefault(it.lever, name) if it.lever else None]
        for partner in filter(None, partners):
            if partner not in worked:
                key = (*key_of(track.elements[name]), "coupled")
                document.complain(key, unknown(Text("points"), partner, worked))
                continue
            joined = tuple(sorted({*groups[name], *groups[partner]}, key=order.__getitem__))
            groups |= dict.fromkeys(joined, joined)
    for group in dict.fromkeys(groups.values()):
        if len({worked[name].lever for name in group} - {None}) > 1:
            cause = Text("coupled points {names} must have one lever", names=group)
            document.complain(key_of(track.elements[group[-1]]), cause)
    return groups
