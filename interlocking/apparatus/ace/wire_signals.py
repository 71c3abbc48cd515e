"""Wires the signals: the conditions under which each may be clear, and the latch that drops it."""

from collections import defaultdict
from collections.abc import Iterator

from interlocking.apparatus import conditions, facts, rules
from interlocking.apparatus.ace import lever_conditions, tables, wire_release
from interlocking.apparatus.ace.station import Station
from interlocking.apparatus.aspect_sequence import AspectSequence
from interlocking.apparatus.masts import Mast, distant_mast, low_mast, main_mast
from interlocking.logic.guards import TRUE, Guard, Need, all_of, is_, when
from interlocking.logic.tables import Device
from interlocking.plan.route import Route
from interlocking.vocabulary.ids import SignalId
from interlocking.wording import Text


class Signals:
    """Builds each signal's mast, and the conditions under which it clears."""

    def __init__(self, station: Station) -> None:
        self._station = station
        self._unopposed: defaultdict[Route, list[Guard]] = defaultdict(list)
        for lock in station.direction_locks.values():
            for other in lock.holds:
                self._unopposed[other].append(wire_release.unopposed(lock, other))
        self._secured = {route: self._route_secured(route) for route in station.routes.values()}
        self.masts = dict(self._masts())
        self.conditions = {route: self._conditions(route) for route in station.routes.values()}

    def _route_secured(self, route: Route) -> Guard:
        """What every signal of a route wants, its low signals included."""
        return all_of(
            [
                lever_conditions.lever_at(self._station.levers.route_side[route]),
                *(conditions.detected(points, lie) for points, lie in route.lies.items()),
                *map(conditions.closed, route.barriers),
                *self._unopposed[route],
            ]
        )

    def _clears_low_signal(self, route: Route, low: SignalId) -> Guard:
        return self._secured[route]

    def _pulled(self, route: Route) -> Guard:
        return lever_conditions.lever_at(self._station.levers.signal_side[route])

    def _masts(self) -> Iterator[tuple[SignalId, Mast]]:
        station = self._station
        warnings = AspectSequence(station)
        lows: defaultdict[SignalId, dict[Route, Guard]] = defaultdict(dict)
        arrivals_too = station.plan.options.frame.arrivals_clear_low_signals
        for route, secured in self._secured.items():
            if route.kind == "shunt":
                lows[route.entry.id][route] = self._pulled(route) & secured
            elif route.kind == "departure" or arrivals_too:
                for low in route.low_signals:
                    lows[low][route] = self._clears_low_signal(route, low)
        for name, signal in station.plan.signals.items():
            if signal.is_main:
                yield name, main_mast(station, warnings, signal)
            elif signal.kind == "distant":
                side = station.levers.distant_side.get(name)
                pulled = facts.at(side) if side else TRUE
                yield name, distant_mast(station, warnings, signal, pulled)
            elif signal.kind == "low":
                yield name, low_mast(signal, lows[name])

    def _conditions(self, route: Route) -> Guard:
        aspects = [it for it in self.masts[route.entry.id].aspects if it.route is route]
        if not route.is_for_trains:
            return aspects[0].wanted & aspects[0].proved
        relays = (route.circuits[place] for place in self._station.releases[route].bi)
        return all_of(
            [
                self._pulled(route),
                self._secured[route],
                conditions.way_free(route),
                conditions.consent_held(route) if route.to_line else TRUE,
                *(lever_conditions.bi_down(route, relay) for relay in relays),
                *(when(aspect.wanted, aspect.proved) for aspect in aspects),
                self._not_spent(route),
            ]
        )

    def _not_spent(self, route: Route) -> Guard:
        side = self._station.levers.signal_side[route]
        text = Text(
            "signal {signal} has gone to danger, and stays so until lever {lever} has been back "
            "to N (occupazione permanente)",
            signal=route.entry.id,
            lever=side.lever,
        )
        unused = is_(facts.sequence(route), "0")
        if route.before_signal:
            unused |= facts.is_clear(route) & facts.short_of_signal(route)
        fresh = unused & ~is_(facts.clearance(route), "spent")
        return Need(when(facts.out(side), fresh), rules.SPENT, text, "", (facts.lever(side.lever),))

    def latches(self) -> Iterator[Device]:
        for route in self._station.train_routes:
            side = self._station.levers.signal_side[route]
            guards = {
                "conditions": self.conditions[route],
                "lost": ~self.conditions[route],
                "notched": facts.out(side)
                & ~facts.at(side)
                & wire_release.chosen(self._station, route),
                "lever_back": ~facts.out(side),
            }
            yield Device(facts.clearance(route), tables.CLEARANCE, guards)
