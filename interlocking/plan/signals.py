"""The signals of a plan, and where each stands."""

from dataclasses import dataclass

from interlocking import parameters
from interlocking.files.document import Document
from interlocking.files.problems import unknown
from interlocking.plan.schema import SignalEntry, SignalKind, StationEntry
from interlocking.plan.track import Passage, Port, Track
from interlocking.vocabulary.ids import SignalId
from interlocking.wording import Text

MAIN: tuple[SignalKind, ...] = ("home", "starting")

_PLACED = {"on", "towards"}
_MAIN_KEYS = _PLACED | {"lever", "to", "candeliere", "arms", "indicator"}
# For each kind: the keys that it must have, and all that it may have.
SIGNAL_KEYS: dict[str, tuple[set[str], set[str]]] = {
    "home": (_PLACED, _MAIN_KEYS | {"release", "double_yellow"}),
    "starting": (_PLACED, _MAIN_KEYS | {"plate", "prescribed"}),
    "distant": (
        {"announces", "distance"},
        {"announces", "distance", "lever", "arms", "candeliere"},
    ),
    "low": (_PLACED, _PLACED | {"lever", "to"}),
    "marker": (_PLACED, _PLACED),
    "limit": (_PLACED, _PLACED),
}


@dataclass(frozen=True, eq=False)
class Signal:
    """A marker ends train routes and a limit ends shunting; neither shows anything."""

    id: SignalId
    kind: SignalKind
    passage: Passage  # the track that it stands on, in the direction that it governs
    metres: float  # along that passage
    options: SignalEntry
    is_by_hand: bool = False  # the Dirigente's own, at the limit of a track that has no mast

    @property
    def is_main(self) -> bool:
        return self.kind in MAIN

    @property
    def port(self) -> Port:
        return self.passage.way_out


def read_signals(entry: StationEntry, track: Track, document: Document) -> dict[SignalId, Signal]:
    usable = {name: it for name, it in entry.signals.items() if _has_its_keys(name, it, document)}
    placed: dict[SignalId, Signal] = {}
    for name, it in usable.items():
        if it.kind != "distant" and (signal := _at_track_end(name, it, track, document)):
            _check_room(signal, placed, document)
            placed[name] = signal
    for name, it in usable.items():
        is_lost = it.announces in entry.signals and it.announces not in placed
        if is_lost and it.announces and entry.signals[it.announces].kind in MAIN:
            continue  # its main signal has been complained of
        if it.kind == "distant" and (signal := _distant(name, it, placed, track, document)):
            placed[name] = signal
    return {name: placed[name] for name in entry.signals if name in placed}


def _has_its_keys(name: SignalId, it: SignalEntry, document: Document) -> bool:
    required, allowed = SIGNAL_KEYS[it.kind]
    for key in sorted(required - it.model_fields_set):
        cause = Text('{kind} signal {name} needs "{key}"', kind=it.kind, name=name, key=key)
        document.complain(("signals", name), cause)
    for key in sorted(it.model_fields_set - allowed - {"kind"}):
        cause = Text('{kind} signal {name} cannot have "{key}"', kind=it.kind, name=name, key=key)
        document.complain(("signals", name, key), cause)
    return required <= it.model_fields_set


def _at_track_end(
    name: SignalId, it: SignalEntry, track: Track, document: Document
) -> Signal | None:
    tracks = {key: element for key, element in track.elements.items() if element.kind == "track"}
    if it.on not in tracks:
        document.complain(("signals", name, "on"), unknown(Text("track"), it.on or "", tracks))
        return None
    ways = {track.nodes[passage.way_out]: passage for passage in tracks[it.on].passages}
    for node, passage in ways.items():
        if it.towards not in (node, node.partition(".")[0]):
            continue
        faces_nothing = passage.way_out in track.end_at or passage.way_out in track.buffers
        if faces_nothing and it.kind in (*MAIN, "low"):
            document.complain(("signals", name, "towards"), faces_the_wrong_way(name))
            return None
        return Signal(name, it.kind, passage, passage.element.length, it)
    cause = Text(
        "signal {name} must face an end of track {track}: {ends}",
        name=name,
        track=it.on,
        ends=list(ways),
    )
    document.complain(("signals", name, "towards"), cause)
    return None


def faces_the_wrong_way(name: SignalId) -> Text:
    return Text("no route leads from signal {name}: does it face the right way?", name=name)


def _check_room(signal: Signal, placed: dict[SignalId, Signal], document: Document) -> None:
    """One signal for trains and one for shunting may stand together, and no more."""
    shunting = ("low", "limit")
    for other in placed.values():
        if other.port == signal.port and (other.kind in shunting) == (signal.kind in shunting):
            cause = Text(
                "signals {one} and {other} stand in the same place: does one face the wrong way?",
                one=signal.id,
                other=other.id,
            )
            document.complain(("signals", signal.id), cause)


def _distant(
    name: SignalId,
    it: SignalEntry,
    placed: dict[SignalId, Signal],
    track: Track,
    document: Document,
) -> Signal | None:
    mains = {key: signal for key, signal in placed.items() if signal.is_main}
    if it.announces not in mains:
        cause = unknown(Text("main signal"), it.announces or "", mains)
        document.complain(("signals", name, "announces"), cause)
        return None
    main, left = mains[it.announces], it.distance or 0
    least = max(
        parameters.braking_distance(main.passage.element.speed), parameters.LEAST_SIGNAL_DISTANCE
    )
    if left < least:
        cause = Text(
            "avviso {name} is too close to signal {main}: a train needs {least} m to stop",
            name=name,
            main=main.id,
            least=round(least),
        )
        document.complain(("signals", name, "distance"), cause)
    others = {signal.port for signal in mains.values() if signal is not main}
    for passage in track.plain_track_behind(main.port):
        if passage.way_out in others:
            break
        if left < passage.element.length:
            return Signal(name, it.kind, passage, passage.element.length - left, it)
        left -= passage.element.length
    if not track.is_whole:
        return None
    cause = Text(
        "avviso {name} has no room: the plain track before signal {main} is too short",
        name=name,
        main=main.id,
    )
    document.complain(("signals", name, "distance"), cause)
    return None
