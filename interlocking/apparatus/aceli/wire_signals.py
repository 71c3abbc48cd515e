"""What the signals of an ACELI ask before they clear."""

from interlocking.apparatus import conditions, facts, rules
from interlocking.apparatus.ace.wire_signals import Signals
from interlocking.apparatus.aceli import sections
from interlocking.apparatus.aceli.locking import is_registered
from interlocking.apparatus.aceli.station import AceliStation
from interlocking.apparatus.aceli.wire_routes import path_free, path_need
from interlocking.logic.guards import FALSE, Aim, Guard, Need, all_of, is_, when
from interlocking.plan.route import Route
from interlocking.vocabulary.ids import SignalId
from interlocking.vocabulary.states import Stage
from interlocking.wording import Text


class AceliSignals(Signals):
    """The route's stage stands in place of the serratura."""

    _station: AceliStation

    def _route_secured(self, route: Route) -> Guard:
        stage, lever = facts.stage(route), self._station.levers.route_side[route].lever
        unregistered = Text(
            "the route is not registered: lever {lever} acts only as it is turned from upright",
            lever=lever,
        )
        unlocked = Text("the origin is not locked ({route})", route=route.description)
        marks, remedy = (facts.lever(lever),), Aim(stage, Stage.REGISTERED)
        return all_of(
            [
                Need(is_registered(route), rules.NOT_REGISTERED, unregistered, "", marks, remedy),
                when(is_(stage, Stage.REGISTERED), path_free(route) & path_need(route, FALSE)),
                self._detected_from(route, 0),
                Need(~is_(stage, Stage.PATH_LOCKED), rules.NOT_LOCKED, unlocked, ""),
            ]
        )

    def _detected_from(self, route: Route, section: int) -> Guard:
        plan = self._station.plan
        points = (
            conditions.detected(name, lie)
            for name, lie in route.lies.items()
            if sections.of_points(plan, route, name) >= section
        )
        barriers = (it for it in route.barriers if sections.of_barrier(route, it) >= section)
        return all_of([*points, *map(conditions.closed, barriers)])

    def _clears_low_signal(self, route: Route, low: SignalId) -> Guard:
        """Once the train is in, it stays clear for it even with the lever put back."""
        section = sections.beyond_low_signal(self._station.plan, route, low)
        is_wanted = self._pulled(route) | facts.reached(route, 0)
        locked = self._station.locked_to(route, section)
        return locked & is_wanted & self._detected_from(route, section)

    def _not_spent(self, route: Route) -> Guard:
        station = self._station
        text = Text("the last train has yet to free the route ({route})", route=route.description)
        unused = Need(
            when(is_registered(route), station.holds(route, 0)), rules.ROUTE_LOCKS, text, ""
        )
        return super()._not_spent(route) & unused
