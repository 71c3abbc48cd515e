"""Wires each block instrument to the levers of the signals at its line end."""

from collections.abc import Iterator

from interlocking.apparatus import facts, rules
from interlocking.apparatus.ace import tables
from interlocking.apparatus.ace.station import Station
from interlocking.apparatus.block import (
    A1,
    A3,
    HOME_CHECK,
    MC,
    MR,
    a3,
    departures,
    home_check,
    mc,
    mr,
)
from interlocking.logic.guards import TRUE, Aim, Guard, Need, all_of, is_
from interlocking.logic.tables import Device, Wire
from interlocking.plan.track import LineEnd
from interlocking.vocabulary.faults import FaultKind
from interlocking.vocabulary.states import Key, KeyKind, Position
from interlocking.wording import Text


def _need(guard: Guard, text: Text, end: LineEnd, remedy: Aim | None = None) -> Guard:
    marks = (facts.instrument(end.id), *([remedy.fact] if remedy else ()))
    return Need(guard, rules.BLOCK, text, "", marks, remedy)


def wire_block(station: Station, end: LineEnd, is_sending: Guard) -> Iterator[Device]:
    if end.way != "in":
        yield from _sending_side(station, end, is_sending)
    if end.way != "out":
        yield from _receiving_side(station, end)


def _sending_side(station: Station, end: LineEnd, is_sending: Guard) -> Iterator[Device]:
    name = end.id
    consent_given = Text("Mc is turned: the line is given to a train from {name}", name=end.name)
    in_use = Text("the consent is held by a starting lever, which must be at N")
    guards = {
        "may_ask": TRUE if end.way == "out" else _need(is_(mc(name), "normal"), consent_given, end),
        "may_cancel": _need(~(is_(facts.consent(name), "white") & is_sending), in_use, end),
    }
    yield Device(mr(name), MR, guards)
    wires = (
        Wire(mr(name), "restored", "clear"),
        *(Wire(facts.sequence(route), "completed", "use") for route in departures(station, name)),
    )
    asked = is_(mr(name), "asking") & facts.sound(FaultKind.BLOCK, name)
    yield Device(facts.consent(name), A1, {"asked": asked}, wires)


def _receiving_side(station: Station, end: LineEnd) -> Iterator[Device]:
    name, check = end.id, home_check(end.id)
    home = station.home_from.get(name)
    routes = station.routes_from[home.id] if home else []
    sides = list(dict.fromkeys(station.levers.signal_side[route] for route in routes))
    asking = Text("Mr is turned: on a single line it excludes Mc")
    not_back = Text("the home signal's lever has not been back to N since the last train")
    sent = Text("a train has left {name} on this consent", name=end.name)
    not_in = Text(
        "Mc is locked until the train from {name} has passed the home signal", name=end.name
    )
    remedy = Aim(facts.lever(sides[0].lever), Position.N) if sides else None
    guards = {
        "may_consent": (TRUE if end.way == "in" else _need(is_(mr(name), "normal"), asking, end))
        & _need(is_(check, "made"), not_back, end, remedy),
        "unused": _need(is_(facts.line(name), "free"), sent, end),
        "train_is_in": _need(is_(a3(name), "green"), not_in, end),
    }
    yield Device(mc(name), MC, guards)
    accepted = ~is_(mc(name), "normal")
    works = facts.sound(FaultKind.BLOCK, name) & facts.sound(FaultKind.BLOCK_RELEASE, name)
    tla = facts.key(Key(KeyKind.TLA, name))
    wires = (Wire(tla, "pressed", "release"), Wire(mc(name), "restored", "clear"))
    yield Device(tla, tables.INSTANT_KEY, {"may_press": TRUE})
    yield Device(a3(name), A3, {"awaited": accepted & works, "accepted": accepted}, wires)
    normal = all_of(~facts.out(side) for side in sides)
    yield Device(check, HOME_CHECK, {"lever_normal": normal}, (Wire(a3(name), "arrives", "train"),))
