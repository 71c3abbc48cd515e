"""An ACELI, wired. The block, the crossings and the masts are those of any frame."""

from collections.abc import Iterator, Mapping
from functools import cached_property, partial

from interlocking.apparatus import block, facts
from interlocking.apparatus.ace.chiamata import wire_chiamate
from interlocking.apparatus.ace.frame import Frame
from interlocking.apparatus.ace.levers import MAIN_SIGNAL, TWO_POSITION
from interlocking.apparatus.ace.wire_levers import WiredLever, wire_bells
from interlocking.apparatus.ace.wire_signals import Signals
from interlocking.apparatus.aceli import wire_drives, wire_routes
from interlocking.apparatus.aceli.locking import Locking, is_registered
from interlocking.apparatus.aceli.station import AceliStation
from interlocking.apparatus.aceli.wire_signals import AceliSignals
from interlocking.logic.guards import TRUE, Guard, any_of, is_
from interlocking.logic.tables import Device
from interlocking.vocabulary.ids import EndId, LeverId
from interlocking.vocabulary.states import Position, Side


class AceliFrame(Frame):
    """Its levers only ask: the stages of its routes and the drives of its machines decide."""

    station: AceliStation

    @cached_property
    def _locking(self) -> Locking:
        return Locking(self.station)

    def _wire_levers(self) -> Mapping[LeverId, WiredLever]:
        return {
            name: wire_drives.individual_lever(self._locking, lever)
            if lever.kind in TWO_POSITION
            else wire_routes.route_lever(self.station, lever)
            for name, lever in self.station.levers.by_id.items()
            if lever.kind != "spare"
        }

    def _wire_signals(self) -> Signals:
        return AceliSignals(self.station)

    def _wire_relays(self, signals: Signals) -> Iterator[Device]:
        station = self.station
        for lever in station.levers.of_kind(*TWO_POSITION):
            yield from wire_drives.wire_drive(station, self._locking, lever)
        for lever in station.levers.of_kind(*MAIN_SIGNAL):
            yield from wire_routes.wire_route_keys(lever)
        for route in station.routes.values():
            yield from wire_routes.wire_route(station, self._locking, route)
        yield from wire_bells(station, self.levers)
        yield from signals.latches()
        yield from wire_chiamate(station, partial(wire_routes.ready_for_chiamata, station))

    def takes_effect(self, side: Side) -> Guard:
        lever = self.station.levers.by_id[side.lever]
        if routes := lever.sides.get(side.position):
            return self.device(facts.stage(routes[0])).guards["may_register"]
        if side.position is lever.rest:
            return TRUE
        if lever.kind == "points":
            return self.device(facts.request(lever.id)).guards[f"may_{side.position}"]
        if side.position is Position.N:  # barriers may always close
            return TRUE
        return self.device(lever.drive).guards["start_R"] | is_(lever.drive, Position.R)

    def is_sending(self, end: EndId) -> Guard:
        """The route holds the consent, since its lever may be put back behind the train."""
        return any_of(map(is_registered, block.departures(self.station, end)))

    def is_about_to_send(self, end: EndId) -> Guard:
        sides = self.station.levers.route_side
        return any_of(
            facts.at(sides[route]) & is_registered(route) & is_(facts.sequence(route), "0")
            for route in block.departures(self.station, end)
        )
