"""A station's whole interlocking, wired and ready to run or to prove."""

from collections.abc import Iterator

from interlocking.frame import crossings, facts
from interlocking.frame.levers import wire_bells, wire_keys, wire_levers
from interlocking.frame.release import wire_releases
from interlocking.frame.signals import Signals
from interlocking.logic.guards import Fact, Guard, any_of
from interlocking.logic.tables import Device
from interlocking.plan.station import Station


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
            *(device for group in groups for device in crossings.wire_crossings(group)),
        ]
        self.indications = dict(self._indications_at_rest())

    def _indications_at_rest(self) -> Iterator[tuple[Fact, str]]:
        plan = self.station.plan
        yield from ((facts.circuit(name), "free") for name in plan.track.circuits)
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

    def line_is_ours(self, end: str) -> Guard:
        """A lever is out for a departure, so the next station may not send a train."""
        station = self.station
        routes = (it for it in station.train_routes if it.to_line and it.exit == end)
        return any_of(
            facts.out(station.levers.signal_side[it]) & facts.out(station.levers.route_side[it])
            for it in routes
        )
