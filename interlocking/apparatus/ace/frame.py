"""A station's whole interlocking, wired and ready to run or to prove."""

from collections.abc import Iterator

from interlocking.apparatus import crossings, facts
from interlocking.apparatus.ace.wire_block import wire_block
from interlocking.apparatus.ace.chiamata import home_sides, wire_chiamate
from interlocking.apparatus.ace.levers import MAIN_SIGNAL, Side
from interlocking.apparatus.ace.station import Station
from interlocking.apparatus.ace.wire_levers import wire_bells, wire_keys, wire_levers
from interlocking.apparatus.ace.wire_release import chosen, wire_releases
from interlocking.apparatus.ace.wire_signals import Signals
from interlocking.logic.guards import Fact, State
from interlocking.logic.tables import Device


class Frame:
    def __init__(self, station: Station) -> None:
        self.station = station
        self.levers = wire_levers(station)
        signals = Signals(station)
        self.masts = signals.masts
        self.conditions = signals.conditions
        groups = station.plan.crossing_groups.values()
        self.devices: list[Device] = [
            *(lever.device for lever in self.levers.values()),
            *wire_keys(self.levers),
            *wire_bells(station, self.levers),
            *signals.latches(),
            *wire_releases(station),
            *wire_chiamate(station),
            *(it for end in station.plan.track.ends.values() for it in wire_block(station, end)),
            *(device for group in groups for device in crossings.wire_crossings(group)),
        ]
        self.indications = dict(self._indications_at_rest())

    def _indications_at_rest(self) -> Iterator[tuple[Fact, str]]:
        plan = self.station.plan
        for shown in (facts.circuit, facts.panel):
            yield from ((shown(name), "free") for name in plan.track.circuits)
        yield from ((facts.detection(name), "N") for name in plan.track.points)
        yield from ((facts.barrier(name), "open") for name in plan.barriers)
        yield from ((facts.line(name), "free") for name in plan.track.ends)
        yield from ((fact, "sound") for fact in self._parts_that_can_fail())

    def _parts_that_can_fail(self) -> Iterator[Fact]:
        for name, mast in self.masts.items():
            yield from (facts.health("lamp", name, lamp) for lamp in mast.lamps)
            if mast.signal.kind != "low":
                yield facts.health("flasher", name)
        for name, lever in self.levers.items():
            if "Tl" in lever.keys:
                yield facts.health("release", name)
        for relay in self.station.bi_relays:
            yield from (facts.health(kind, relay) for kind in ("bi_drop", "bi_pickup"))
        for group in self.station.plan.crossing_groups.values():
            for signal in map(group.signal, crossings.SIDES):
                yield from (facts.health(kind, signal) for kind in ("pedal", "rail_lamp"))
            for name in group.crossings:
                yield from (facts.health(kind, name) for kind in ("pedal", "road_flasher"))
                yield from (facts.health("road_lamp", name, it) for it in crossings.ROAD_LAMPS)
        for name, end in self.station.plan.track.ends.items():
            yield facts.health("block", name)
            if end.way != "out":
                yield facts.health("block_release", name)
        yield facts.health("supply")

    def keys_of(self, lever: str) -> tuple[str, ...]:
        kinds = self.levers[lever].keys if lever in self.levers else ()
        return (*kinds, "Tz") if home_sides(self.station.levers.by_id[lever]) else kinds

    def lines_wanted(self, side: Side, state: State) -> list[str]:
        """The line ends whose consent a lever needs, to go to a position now."""
        lever = self.station.levers.by_id[side.lever]
        routes = lever.sides.get(side.position, ()) if lever.kind in MAIN_SIGNAL else ()
        return [it.exit for it in routes if it.to_line and chosen(self.station, it).holds(state)]
