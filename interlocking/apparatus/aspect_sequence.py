"""What each signal says of the next (circular 549 of 1961, art. 41; letter of 28 January 1947)."""

from collections.abc import Iterable, Iterator

from interlocking import parameters
from interlocking.apparatus import facts
from interlocking.logic.guards import FALSE, TRUE, Guard, all_of, any_of
from interlocking.plan.place import Place
from interlocking.plan.route import Route
from interlocking.plan.signals import Signal
from interlocking.vocabulary.aspects import Aspect
from interlocking.vocabulary.faults import FaultKind

_STEADY = {Aspect.GX: Aspect.G, Aspect.GVX: Aspect.GV}


class AspectSequence:
    """The warning part never latches: each guard here reads the next signals live."""

    def __init__(self, station: Place) -> None:
        self._station, self._plan = station, station.plan

    def aspects(self, route: Route) -> dict[Aspect, Guard]:
        """The aspects that a main signal may show for a route; one guard holds at any time."""
        if route.exit_signal and self._plan.has_avviso_between(
            route.entry, route.exit_signal, route.length
        ):
            return {Aspect.V.restricted if route.speed else Aspect.V: TRUE}
        return self.coupled_aspects(route)

    def coupled_aspects(self, route: Route) -> dict[Aspect, Guard]:
        """The same, where the signal itself gives the warning of the next."""

        def shown(warning: Aspect) -> Aspect:
            return warning.restricted if route.speed else warning

        if route.to_line:
            return {shown(Aspect.V): TRUE}
        double_yellow = self._double_yellow(route)
        found = {shown(Aspect.G): self._stop_ahead(route) if double_yellow is FALSE else FALSE}
        found[Aspect.RGG if self._double_yellow_needs_red(route) else Aspect.GG] = double_yellow
        if not route.onto_occupied:
            for _, warning, guard in self.heralds(route.entry, self._station.onward[route]):
                found[shown(warning)] = found.get(shown(warning), FALSE) | guard
        return {code: guard for code, guard in found.items() if guard is not FALSE}

    def heralds(
        self, herald: Signal, ahead: Iterable[Route]
    ) -> Iterator[tuple[Route, Aspect, Guard]]:
        """What one signal shows for each route of the next, while that route is clear."""
        flashes = facts.sound(FaultKind.FLASHER, herald.id)
        for route in ahead:
            for warning, case in self._cases(herald, route).items():
                if (guard := self._readable(route) & case) is FALSE:
                    continue
                if warning in _STEADY:
                    yield route, _STEADY[warning], guard & ~flashes
                    guard &= flashes
                yield route, warning, guard

    def _cases(self, herald: Signal, route: Route) -> dict[Aspect, Guard]:
        at_30 = TRUE if route.speed == 30 else self._red_double_yellow(route)
        if route.speed:
            return {Aspect.GV: at_30, Aspect.GVX: ~at_30}
        early = self._wants_early_warning(route) if self._plan.has_1961_aspects(herald) else FALSE
        return {Aspect.GV: at_30, Aspect.GX: ~at_30 & early, Aspect.V: ~at_30 & ~early}

    def _readable(self, route: Route) -> Guard:
        """Clear, and with no other head dark: that would make the driver stop (art. 58/2)."""
        name = route.entry.id
        others = (head for head in self._station.heads[name] if route not in head.routes)
        reds = all_of(facts.sound(FaultKind.LAMP, name, head.top_lamp) for head in others)
        return facts.is_clear(route) & reds

    def _stop_ahead(self, route: Route) -> Guard:
        if route.onto_occupied:
            return TRUE
        return ~any_of(map(self._readable, self._station.onward[route]))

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
        onward = self._station.onward[route]
        straight_on = any_of(
            self._readable(it) & ~self._red_double_yellow(it) for it in onward if not it.speed
        )
        return self._double_yellow(route) | ~straight_on
