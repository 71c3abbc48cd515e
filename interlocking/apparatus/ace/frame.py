"""A station's whole interlocking, wired and ready to run or to prove."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

from interlocking.apparatus import crossings, facts
from interlocking.apparatus.ace.chiamata import home_sides, wire_chiamate
from interlocking.apparatus.ace.levers import MAIN_SIGNAL
from interlocking.apparatus.ace.station import Station
from interlocking.apparatus.ace.wire_block import wire_block
from interlocking.apparatus.ace.wire_levers import WiredLever, wire_bells, wire_keys, wire_levers
from interlocking.apparatus.ace.wire_release import chosen, wire_releases
from interlocking.apparatus.ace.wire_signals import Signals
from interlocking.apparatus.block import departures
from interlocking.logic.guards import TRUE, Guard, any_of
from interlocking.logic.tables import Device
from interlocking.vocabulary.equipment import Equipment, EquipmentKind
from interlocking.vocabulary.fact import Fact, State
from interlocking.vocabulary.faults import FAULT_KINDS, Fault, FaultKind
from interlocking.vocabulary.ids import EndId, LeverId
from interlocking.vocabulary.states import Key, KeyKind, Side


class Frame:
    """Every device of one station, with what the field reports to them at rest."""

    def __init__(self, station: Station) -> None:
        self.station = station
        self.levers = self._wire_levers()
        signals = self._wire_signals()
        self.masts = signals.masts
        self.conditions = signals.conditions
        ends = station.plan.track.ends.values()
        groups = station.plan.crossing_groups.values()
        self.devices: list[Device] = [
            *(lever.device for lever in self.levers.values()),
            *self._wire_relays(signals),
            *(it for end in ends for it in wire_block(station, end, self.is_sending(end.id))),
            *(device for group in groups for device in crossings.wire_crossings(group)),
        ]
        self._devices_by_fact = {device.fact: device for device in self.devices}
        self.proved_parts = {fault: facts.health(fault) for fault in self._proved_parts()}
        self.inputs = dict(self._inputs_at_rest())
        self.bells = [facts.bell(lever.id) for lever in station.levers.of_kind("points")]

    def _wire_levers(self) -> Mapping[LeverId, WiredLever]:
        return wire_levers(self.station)

    def _wire_signals(self) -> Signals:
        return Signals(self.station)

    def _wire_relays(self, signals: Signals) -> Iterator[Device]:
        yield from wire_keys(self.levers)
        yield from filter(None, (lever.hand_points for lever in self.levers.values()))
        yield from wire_bells(self.station, self.levers)
        yield from signals.latches()
        yield from wire_releases(self.station)
        yield from wire_chiamate(self.station, lambda _: TRUE)

    def takes_effect(self, side: Side) -> Guard:
        """What a lever needs if its move is to do anything. One that is locked needs no more."""
        return TRUE

    def is_sending(self, end: EndId) -> Guard:
        """A departure holds the consent of this line."""
        station, sides = self.station, self.station.levers.signal_side
        return any_of(facts.out(sides[it]) & chosen(station, it) for it in departures(station, end))

    def is_about_to_send(self, end: EndId) -> Guard:
        """A departure is set, and will want that consent."""
        sides = self.station.levers.route_side
        is_set = any_of(facts.at(sides[it]) for it in departures(self.station, end))
        return ~self.is_sending(end) & is_set

    def _inputs_at_rest(self) -> Iterator[tuple[Fact, str]]:
        plan = self.station.plan
        for shown in (facts.circuit, facts.panel):
            yield from ((shown(name), "free") for name in plan.track.circuits)
        yield from ((facts.detection(name), "N") for name in plan.track.points)
        yield from ((facts.barrier(name), "open") for name in plan.barriers)
        yield from ((facts.line(name), "free") for name in plan.track.ends)
        yield from ((fact, "sound") for fact in self.proved_parts.values())

    def _proved_parts(self) -> Iterator[Fault]:
        """Each fault that the frame learns of through a circuit of the part's own."""
        for signal, mast in self.masts.items():
            yield from (Fault(FaultKind.LAMP, signal, lamp) for lamp in mast.lamps)
            if mast.signal.kind != "low":
                yield Fault(FaultKind.FLASHER, signal)
        for name, lever in self.levers.items():
            if KeyKind.TL in lever.keys:
                yield Fault(FaultKind.RELEASE, name)
        for relay in self.station.bi_relays:
            yield from (Fault(kind, relay) for kind in (FaultKind.BI_DROP, FaultKind.BI_PICKUP))
        for group in self.station.plan.crossing_groups.values():
            yield from crossings.parts_that_can_fail(group)
        for end in self.station.plan.track.ends.values():
            yield Fault(FaultKind.BLOCK, end.id)
            if end.way != "out":
                yield Fault(FaultKind.BLOCK_RELEASE, end.id)
        yield Fault(FaultKind.SUPPLY)

    @cached_property
    def possible_faults(self) -> list[Fault]:
        """All but those of trains."""
        plan = self.station.plan
        places: dict[EquipmentKind, Iterable[str]] = {
            EquipmentKind.CIRCUIT: plan.track.circuits,
            EquipmentKind.POINTS: plan.track.points,
            EquipmentKind.BARRIER: plan.barriers,
        }
        kinds = FAULT_KINDS.items()
        lineside = [Fault(kind, name) for kind, it in kinds for name in places.get(it.befalls, ())]
        by_hand = {name for name, it in plan.signals.items() if it.is_by_hand}
        of_lamps = (FaultKind.LAMP, FaultKind.FLASHER)
        parts = (
            it for it in self.proved_parts if not (it.kind in of_lamps and it.place in by_hand)
        )
        return [*lineside, *parts]

    def equipment_with(self, fault: Fault) -> Equipment:
        """What the maintainer must be sent to. All the parts of a group of crossings are one."""
        kind = FAULT_KINDS[fault.kind].befalls
        for group in self.station.plan.crossing_groups.values():
            if kind is EquipmentKind.CROSSING and fault in crossings.parts_that_can_fail(group):
                return Equipment(kind, group.id)
        return Equipment(kind, fault.place)

    @cached_property
    def keys(self) -> list[Key]:
        """Every emergency key."""
        station = self.station
        ends = (end.id for end in station.plan.track.ends.values() if end.way != "out")
        return [
            *(Key(kind, name) for name in self.levers for kind in self.keys_of(name)),
            *(Key(KeyKind.BI, relay) for relay in station.bi_relays),
            *(Key(KeyKind.TLA, end) for end in ends),
        ]

    def device(self, fact: Fact) -> Device:
        return self._devices_by_fact[fact]

    def keys_of(self, lever: LeverId) -> tuple[KeyKind, ...]:
        kinds = self.levers[lever].keys if lever in self.levers else ()
        return (*kinds, KeyKind.TZ) if home_sides(self.station.levers.by_id[lever]) else kinds

    def lines_wanted(self, side: Side, state: State) -> list[EndId]:
        """The line ends whose consent a lever needs, to go to a position now."""
        lever = self.station.levers.by_id[side.lever]
        routes = lever.sides.get(side.position, ()) if lever.kind in MAIN_SIGNAL else ()
        return [it.line for it in routes if it.to_line and chosen(self.station, it).holds(state)]
