"""The electric locking: what routes and individual levers ask of each other."""

from interlocking.apparatus import conditions, facts, rules
from interlocking.apparatus.ace.lever_conditions import cell_of
from interlocking.apparatus.ace.levers import Lever
from interlocking.apparatus.aceli.station import AceliStation
from interlocking.grouping import grouped
from interlocking.logic.guards import TRUE, Aim, Guard, Need, all_of, is_
from interlocking.plan.route import Route
from interlocking.vocabulary.states import Position, Side, Stage
from interlocking.wording import Text


def opposite(side: Side) -> Side:
    return Side(side.lever, Position.N if side.position is Position.R else Position.R)


class Locking:
    """Builds each guard from the station's locks, so that one taken out is truly gone."""

    def __init__(self, station: AceliStation) -> None:
        self._station = station
        routes = {side: route for route, side in station.levers.route_side.items()}
        locks = station.locks.values()
        pairs = [(it.route, routes[it.needs]) for it in locks if it.kind == "conflict"]
        self._rivals = grouped([*pairs, *((other, one) for one, other in pairs)])
        holders = grouped((it.needs, it.route) for it in locks if it.kind != "conflict")
        self._unlocked = {
            side: all_of(self._not_held(side, route) for route in its)
            for side, its in holders.items()
        }

    def unlocked(self, device: Side) -> Guard:
        """No route holds the points or barriers in this position."""
        return self._unlocked.get(device, TRUE)

    def _not_held(self, device: Side, route: Route) -> Guard:
        station, side = self._station, self._station.levers.route_side[route]
        text = Text(
            "the device of lever {held} is locked at {position} by lever {lever} ({route})",
            held=device.lever,
            position=device.position,
            lever=side.lever,
            route=route.description,
        )
        guard = ~station.holds(route, station.section_of(route, device))
        return Need(guard, rules.ROUTE_LOCKS, text, str(side), (facts.lever(side.lever),))

    def circuits_free(self, lever: Lever) -> Guard:
        plan = self._station.plan
        circuits = [plan.track.points[name].circuit for name in lever.points]
        circuits += [it for name in lever.barriers for it in plan.barriers[name].circuits]
        return conditions.circuits_free(filter(None, circuits))

    def may_register(self, route: Route) -> Guard:
        rivals = (self._not_registered(other, route) for other in self._rivals.get(route, ()))
        return all_of([*rivals, *map(self._can_have, self._station.devices_of(route))])

    def _not_registered(self, other: Route, route: Route) -> Guard:
        side = self._station.levers.route_side[other]
        text = Text(
            "a conflicting route is registered, by lever {lever} at {position} ({route})",
            lever=side.lever,
            position=side.position,
            route=other.description,
        )
        guard = ~self._station.excludes(other, route)
        rule = rules.CONFLICT.cited_from(rules.ASSUMPTION)
        return Need(guard, rule, text, str(side), (facts.lever(side.lever),))

    def _can_have(self, device: Side) -> Guard:
        lever, fact = self._station.levers.by_id[device.lever], facts.lever(device.lever)
        text = Text(
            "individual lever {lever} holds its device at {position}",
            lever=lever.id,
            position=opposite(device).position,
        )
        remedy = Aim(fact, Position.AUTOMATIC)
        left_alone = Need(
            ~facts.at(opposite(device)), rules.OWN_LEVER, text, cell_of(device), (fact,), remedy
        )
        if lever.barriers:  # they may always close
            return left_alone
        may_move = self.unlocked(opposite(device)) & self.circuits_free(lever)
        return left_alone & (is_driven_to(device) | may_move)


def is_driven_to(device: Side) -> Guard:
    """It is there, or on its way."""
    return is_(facts.drive(device.lever), device.position, device.position.mid_stroke)


def is_registered(route: Route) -> Guard:
    return ~is_(facts.stage(route), Stage.AT_REST)
