"""The segnale di chiamata: two flashing whites on a home signal, lit by the Tz key."""

from collections.abc import Callable, Iterator

from interlocking.apparatus import facts
from interlocking.apparatus.ace import tables
from interlocking.apparatus.ace.lever_conditions import lever_at
from interlocking.apparatus.ace.levers import MAIN_SIGNAL, Lever
from interlocking.apparatus.ace.station import Station
from interlocking.logic.guards import Guard, all_of, any_of, when
from interlocking.logic.tables import AUTO, Device, Row, Table, Wire
from interlocking.vocabulary.faults import FaultKind
from interlocking.vocabulary.ids import SignalId
from interlocking.vocabulary.states import Key, KeyKind, Side

CALL = Table(
    "chiamata",
    (
        Row("dark", "light", "lit", "fed"),
        Row("lit", "tread", "dark"),
        Row("lit", AUTO, "dark", "cut_off"),
    ),
)


def home_sides(lever: Lever) -> dict[Side, SignalId]:
    """The positions of a lever that work a home signal, each with that signal."""
    return {
        Side(lever.id, position): routes[0].entry.id
        for position, routes in lever.sides.items()
        if lever.kind in MAIN_SIGNAL and routes[0].entry.kind == "home"
    }


def wire_chiamate(station: Station, also_needs: Callable[[Side], Guard]) -> Iterator[Device]:
    """`also_needs` is what Tz wants, beyond its lever in that position."""
    sides_of: dict[SignalId, list[Side]] = {}
    for lever in station.levers.by_id.values():
        if sides := home_sides(lever):
            may_press = any_of(map(lever_at, sides)) & all_of(
                when(facts.at(it), also_needs(it)) for it in sides
            )
            yield Device(
                facts.key(Key(KeyKind.TZ, lever.id)), tables.INSTANT_KEY, {"may_press": may_press}
            )
        for side, signal in sides.items():
            sides_of.setdefault(signal, []).append(side)
    for signal, its in sides_of.items():
        fed = any_of(map(facts.at, its)) & facts.sound(FaultKind.SUPPLY)
        keys = dict.fromkeys(facts.key(Key(KeyKind.TZ, side.lever)) for side in its)
        wires = tuple(Wire(key, "pressed", "light") for key in keys)
        yield Device(facts.call(signal), CALL, {"fed": fed, "cut_off": ~fed}, wires)
