"""Level crossings: those with barriers, and the automatic ones of circular I.E. 128 of 1968."""

from collections.abc import Mapping
from dataclasses import dataclass

from interlocking import parameters
from interlocking.files.document import Document
from interlocking.files.problems import KeyPath, unknown
from interlocking.plan.schema import AutomaticCrossingEntry, StationEntry
from interlocking.plan.track import Element, Track
from interlocking.vocabulary.ids import BarrierId, CircuitId, CrossingId, ElementId
from interlocking.wording import Text


@dataclass(frozen=True)
class Barrier:
    """A level crossing whose barriers are worked from the frame."""

    id: BarrierId
    name: str
    over: Mapping[Element, float]  # each track crossed, and the metres from its `from` end
    lever: int | None

    @property
    def circuits(self) -> tuple[CircuitId, ...]:
        return tuple(dict.fromkeys(track.circuit for track in self.over if track.circuit))


@dataclass(frozen=True)
class CrossingGroup:
    """One automatic crossing, or several under the same rail-side signals."""

    id: CrossingId
    track: Element
    crossings: Mapping[CrossingId, float]  # metres from the track's `from` end, in that order
    pedal: float  # metres before the first crossing, from either side
    board: float

    @property
    def first(self) -> float:
        return min(self.crossings.values())

    @property
    def last(self) -> float:
        return max(self.crossings.values())

    @property
    def tem_v(self) -> int:
        """Milliseconds until the road lights go out by themselves (notes 2 and 3)."""
        if len(self.crossings) == 1:
            return parameters.TEM_V
        farthest = self.pedal + self.last - self.first
        return round(farthest / parameters.SLOWEST_TRAIN * 3.6 * parameters.SECOND)

    def signal(self, side: str) -> str:
        """The rail-side signal met by trains that enter the track at its `from` or `to` end."""
        return f"{self.id}-{'1' if side == 'from' else '2'}"

    def nearest(self, side: str) -> float:
        """Metres to the first crossing from one end of the track."""
        return self.first if side == "from" else self.track.length - self.last


def command_distance(speed: int) -> float:
    """X of note 1."""
    return round(parameters.CROSSING_WARNING_SECONDS * speed / 3.6 * parameters.CROSSING_MARGIN, 1)


def read_barriers(
    entry: StationEntry, track: Track, document: Document
) -> dict[BarrierId, Barrier]:
    barriers = {}
    for name, it in entry.barriers.items():
        over = {}
        for on, metres in it.on.items():
            key: KeyPath = ("barriers", name, "on", on)
            if element := _plain_track(on, metres, track, key, document):
                over[element] = metres
                if not element.circuit:
                    cause = Text("track {track} needs a circuit, to hold the barriers", track=on)
                    document.complain(key, cause)
        barriers[name] = Barrier(name, it.name or "", over, it.lever)
    return barriers


def read_crossing_groups(
    entry: StationEntry, track: Track, barriers: Mapping[BarrierId, Barrier], document: Document
) -> dict[CrossingId, CrossingGroup]:
    groups = {}
    for name, it in entry.automatic_crossings.items():
        key: KeyPath = ("automatic_crossings", name)
        if element := _plain_track(it.on, max(it.at), track, key, document):
            groups[name] = _group(name, it, element, document)
    for group in groups.values():
        others: list[tuple[str, float]] = [
            (it.id, it.over[group.track]) for it in barriers.values() if group.track in it.over
        ]
        for other in groups.values():
            if other is not group and other.track is group.track:
                others += other.crossings.items()
        _check_stretch(group, others, document)
    return groups


def _plain_track(
    name: ElementId, metres: float, track: Track, key: KeyPath, document: Document
) -> Element | None:
    element = track.elements.get(name)
    if element is None or element.kind != "track":
        known = [it.id for it in track.elements.values() if it.kind == "track"]
        document.complain(key, unknown(Text("track"), name, known))
        return None
    if metres >= element.length:
        cause = Text("track {track} is only {length} m long", track=name, length=element.length)
        document.complain(key, cause)
        return None
    return element


def _group(
    name: CrossingId, it: AutomaticCrossingEntry, track: Element, document: Document
) -> CrossingGroup:
    key = ("automatic_crossings", name)
    stopping = (
        round(parameters.braking_distance(track.speed)) + parameters.RAIL_SIGNAL_BEFORE_CROSSING
    )
    board = it.board or stopping
    least = max(command_distance(track.speed), board + parameters.PEDAL_BEFORE_BOARD)
    places = sorted(set(it.at))
    if len(places) > parameters.MOST_CROSSINGS_IN_GROUP:
        cause = Text(
            "a group has at most {most} crossings", most=parameters.MOST_CROSSINGS_IN_GROUP
        )
        document.complain((*key, "at"), cause)
    if board < stopping:
        cause = Text("the warning board must stand {least} m out, for braking", least=stopping)
        document.complain((*key, "board"), cause)
    if it.pedal and it.pedal < least:
        cause = Text(
            "the command pedal must lie at least {least} m out (circular I.E. 128 of 1968, note 1)",
            least=least,
        )
        document.complain((*key, "pedal"), cause)
    names = [CrossingId(name + letter) for letter in "abcdefgh"] if len(places) > 1 else [name]
    return CrossingGroup(
        name, track, dict(zip(names, places, strict=False)), it.pedal or least, board
    )


def _check_stretch(
    group: CrossingGroup, others: list[tuple[str, float]], document: Document
) -> None:
    key = ("automatic_crossings", group.id)
    start, end = group.first - group.pedal, group.last + group.pedal
    if start <= 0 or end >= group.track.length:
        cause = Text(
            "the command pedals, {pedal} m out on each side, must lie on track {track}",
            pedal=group.pedal,
            track=group.track.id,
        )
        document.complain(key, cause)
    for other, metres in others if len(group.crossings) > 1 else ():
        if start <= metres <= end:
            cause = Text(
                "crossing {other} lies between the pedals of {name} "
                "(circular I.E. 128 of 1968, note 3)",
                other=other,
                name=group.id,
            )
            document.complain(key, cause)
