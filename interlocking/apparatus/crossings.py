"""Automatic crossings (circular I.E. 128 of 1968). They are wired to pedals, not to the frame."""

from collections.abc import Iterator
from typing import Literal

from interlocking import parameters
from interlocking.apparatus import facts
from interlocking.logic.guards import Guard, all_of, is_
from interlocking.logic.tables import TIMEOUT, Device, Row, Table, Wire
from interlocking.plan.crossings import CrossingGroup
from interlocking.vocabulary.fact import Fact, State
from interlocking.vocabulary.faults import Fault, FaultKind
from interlocking.vocabulary.ids import CrossingId

SIDES = ("from", "to")
ROAD_LAMPS = ("left", "right")

PEDAL = Table("pedal", (Row("up", "tread", "up", "works", pulses=("trodden",)),))
ROAD_LIGHTS = Table("road lights", (Row("off", "command", "on"), Row("on", "cancel", "off")))
TEM_S = Table(
    "TemS",
    (
        *(Row(state, side, side) for state in ("out", *SIDES) for side in SIDES),
        *(Row(side, TIMEOUT, "out") for side in SIDES),
    ),
)
TEM_V = Table(
    "TemV",
    (
        Row("idle", "command", "counting"),
        Row("counting", "command", "counting"),
        Row("counting", TIMEOUT, "idle", pulses=("expires",)),
    ),
)


def command_pedal(group: CrossingGroup, side: str) -> Fact:
    return Fact("pedal", group.signal(side))


def cancel_pedal(crossing: CrossingId) -> Fact:
    return Fact("pedal", crossing)


def road_lights(crossing: CrossingId) -> Fact[Literal["off", "on"]]:
    return Fact("road", crossing)


def tem_s(group: CrossingGroup) -> Fact:
    return Fact("TemS", group.id)


def tem_v(group: CrossingGroup) -> Fact:
    return Fact("TemV", group.id)


def road_proved(crossing: CrossingId) -> Guard:
    lamps = all_of(facts.sound(FaultKind.ROAD_LAMP, crossing, lamp) for lamp in ROAD_LAMPS)
    return is_(road_lights(crossing), "on") & lamps & facts.sound(FaultKind.ROAD_FLASHER, crossing)


def road_aspect(crossing: CrossingId, state: State) -> Literal["off", "flashing", "one_light"]:
    """What the road sees. One light burns when the other, or the flasher, has failed."""
    burning = [
        it for it in ROAD_LAMPS if facts.sound(FaultKind.ROAD_LAMP, crossing, it).holds(state)
    ]
    if state[road_lights(crossing)] == "off" or not burning:
        return "off"
    return "flashing" if road_proved(crossing).holds(state) else "one_light"


def relay_s(group: CrossingGroup) -> Guard:
    return all_of(map(road_proved, group.crossings))


def rail_signal_flashes(group: CrossingGroup, side: str) -> Guard:
    lamp = facts.sound(FaultKind.RAIL_LAMP, group.signal(side))
    return is_(tem_s(group), side) & relay_s(group) & lamp


def wire_crossings(group: CrossingGroup) -> Iterator[Device]:
    commands = {side: command_pedal(group, side) for side in SIDES}
    commanded = tuple(Wire(pedal, "trodden", "command") for pedal in commands.values())
    for pedal in (*commands.values(), *map(cancel_pedal, group.crossings)):
        yield Device(pedal, PEDAL, {"works": facts.sound(FaultKind.PEDAL, pedal.id)})
    for crossing in group.crossings:
        cancelled = (
            Wire(cancel_pedal(crossing), "trodden", "cancel"),
            Wire(tem_v(group), "expires", "cancel"),
        )
        yield Device(road_lights(crossing), ROAD_LIGHTS, wires=commanded + cancelled)
    sided = tuple(Wire(pedal, "trodden", side) for side, pedal in commands.items())
    yield Device(tem_s(group), TEM_S, wires=sided, timers=dict.fromkeys(SIDES, parameters.TEM_S))
    yield Device(tem_v(group), TEM_V, wires=commanded, timers={"counting": group.tem_v})


def parts_that_can_fail(group: CrossingGroup) -> Iterator[Fault]:
    for signal in map(group.signal, SIDES):
        yield from (Fault(kind, signal) for kind in (FaultKind.PEDAL, FaultKind.RAIL_LAMP))
    for name in group.crossings:
        yield from (Fault(kind, name) for kind in (FaultKind.PEDAL, FaultKind.ROAD_FLASHER))
        yield from (Fault(FaultKind.ROAD_LAMP, name, lamp) for lamp in ROAD_LAMPS)
