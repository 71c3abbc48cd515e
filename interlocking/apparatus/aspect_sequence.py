"""What each signal says of the next (circular 549 of 1961, art. 41; letter of 28 January 1947)."""

from collections.abc import Iterator

from interlocking import parameters
from interlocking.apparatus import facts
from interlocking.logic.guards import FALSE, TRUE, Guard, all_of, any_of
from interlocking.plan.place import Place
from interlocking.plan.route import Route
from interlocking.plan.signals import Signal

_STEADY = {"Gx": "G", "GVx": "GV"}


class AspectSequence:
    """The warning part never latches: each guard here reads the next signals live."""

    def __init__(self, station: Place) -> None:
        self._station, self._plan = station, station.plan
        self._clear_ahead = {
            name: any_of(self._readable(it) for it in routes if it.is_for_trains)
            for name, routes in station.routes_from.items()
        }

    def aspects(self, route: Route) -> dict[str, Guard]:
        """The aspects that a main signal may show for a route; one guard holds at any time."""
        red = "R" if route.speed else ""
        if route.to_line:
            return {red + "V": TRUE}
        double_yellow = self._double_yellow(route)
        found = {red + "G": self._stop_ahead(route) if double_yellow is FALSE else FALSE}
        found["RGG" if self._double_yellow_needs_red(route) else "GG"] = double_yellow
        if route.exit_signal and not route.onto_occupied:
            for _, warning, guard in self.heralds(route.entry, route.exit_signal):
                found[red + warning] = found.get(red + warning, FALSE) | guard
        return {code: guard for code, guard in found.items() if guard is not FALSE}

    def heralds(self, herald: Signal, main: Signal) -> Iterator[tuple[Route, str, Guard]]:
        """What one signal shows for each route of the next, while that route is clear."""
        flashes = facts.sound("flasher", herald.id)
        for route in self._station.routes_from[main.id]:
            for warning, case in self._cases(herald, route).items():
                if (guard := self._readable(route) & case) is FALSE:
                    continue
                if warning in _STEADY:
                    yield route, _STEADY[warning], guard & ~flashes
                    guard &= flashes
                yield route, warning, guard

    def _cases(self, herald: Signal, route: Route) -> dict[str, Guard]:
        at_30 = TRUE if route.speed == 30 else self._red_double_yellow(route)
        if route.speed:
            return {"GV": at_30, "GVx": ~at_30}
        early = self._wants_early_warning(route) if self._plan.has_1961_aspects(herald) else FALSE
        return {"GV": at_30, "Gx": ~at_30 & early, "V": ~at_30 & ~early}

    def _readable(self, route: Route) -> Guard:
        """Clear, and with no other head dark: that would make the driver stop (art. 58/2)."""
        name = route.entry.id
        others = (head for head in self._station.heads[name] if route not in head.routes)
        reds = all_of(facts.sound("lamp", name, head.top_lamp) for head in others)
        return facts.is_clear(route) & reds

    def _stop_ahead(self, route: Route) -> Guard:
        if route.exit_signal is None or route.onto_occupied:
            return TRUE
        return ~self._clear_ahead[route.exit]

    def _double_yellow(self, route: Route) -> Guard:
        applies = route.is_short and self._plan.has_1961_aspects(route.entry)
        return self._stop_ahead(route) if applies else FALSE

    @staticmethod
    def _double_yellow_needs_red(route: Route) -> bool:
        return bool(route.speed) or not route.entry.options.double_yellow

    def _red_double_yellow(self, route: Route) -> Guard:
        return self._double_yellow(route) if self._double_yellow_needs_red(route) else FALSE

    def _wants_early_warning(self, route: Route) -> Guard:
        if route.to_line or route.length >= parameters.FULL_SIGNAL_DISTANCE:
            return self._double_yellow(route)
        onward = self._station.routes_from[route.exit] if route.exit_signal else []
        straight_on = any_of(
            self._readable(it) & ~self._red_double_yellow(it) for it in onward if not it.speed
        )
        return self._double_yellow(route) | ~straight_on
