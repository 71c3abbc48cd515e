"""Which lamps show each aspect, and what a signal shows when some of them have failed."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from interlocking.apparatus import conditions, facts
from interlocking.apparatus.aspect_sequence import AspectSequence
from interlocking.logic.guards import TRUE, AnyOf, Guard, all_of
from interlocking.plan.heads import Head, directions
from interlocking.plan.place import Place
from interlocking.plan.route import Route
from interlocking.plan.signals import Signal
from interlocking.vocabulary.aspects import Aspect, Light
from interlocking.vocabulary.fact import Fact, State
from interlocking.vocabulary.faults import Fault, FaultKind

_LAMP_NAMES = {1: ("upper",), 2: ("upper", "lower"), 3: ("upper", "middle", "lower")}
INDICATOR = "indicator"

Lit = Mapping[str, Light]  # by the name of each lamp that burns


class MastAspect(NamedTuple):
    """One aspect that a signal can show for one route."""

    code: Aspect
    route: Route
    lit: Lit
    wanted: Guard  # what calls for this aspect
    proved: Guard  # the lamps that it cannot do without
    direction: int | None = None  # the number on its indicator


class Showing(NamedTuple):
    """What a signal shows now."""

    code: Aspect
    lit: Lit
    route: Route | None = None
    direction: int | None = None


@dataclass(frozen=True, eq=False)
class Mast:
    """A signal's lamps, and every aspect that it can show with them."""

    signal: Signal
    heads: Mapping[Head, tuple[str, ...]]  # the lamps of each, from the top
    aspects: tuple[MastAspect, ...]
    at_rest: Showing

    @property
    def lamps(self) -> list[str]:
        indicator = [INDICATOR] if self.signal.options.indicator else []
        return [lamp for lamps in self.heads.values() for lamp in lamps] + indicator

    @cached_property
    def cases(self) -> list[tuple[MastAspect, Guard]]:
        """Each aspect other than that of rest, with the guard under which it is shown."""
        latch = facts.is_clear if self.signal.is_main else lambda _: TRUE
        return [(it, latch(it.route) & it.wanted & it.proved) for it in self.aspects]

    def facts(self) -> list[Fact]:
        """All that decides what the signal shows."""
        lamps = [facts.health(Fault(FaultKind.LAMP, self.signal.id, lamp)) for lamp in self.lamps]
        return list(dict.fromkeys([*AnyOf(tuple(it for _, it in self.cases)).facts(), *lamps]))

    def showing(self, state: State) -> Showing:
        shown = next((aspect for aspect, guard in self.cases if guard.holds(state)), self.at_rest)
        lit = {
            lamp: colour
            for lamp, colour in shown.lit.items()
            if facts.sound(FaultKind.LAMP, self.signal.id, lamp).holds(state)
        }
        is_dark = not lit and self.signal.kind != "low"
        return Showing(Aspect.DARK if is_dark else shown.code, lit, shown.route, shown.direction)


def _light(lamps: tuple[str, ...], lights: tuple[Light, ...]) -> dict[str, Light]:
    """Lights fill a head from the top, but plain green is the lower light (January 1947)."""
    if lights == (Light.V,) and len(lamps) > 1:
        return {lamps[1]: Light.V}
    return dict(zip(lamps, lights, strict=False))


def _lamps_of(head: Head, count: int) -> tuple[str, ...]:
    return tuple(head.prefix + name for name in _LAMP_NAMES[count])


def _proved(signal: Signal, lamps: Iterable[str]) -> Guard:
    return all_of(conditions.lamp_proved(signal.id, lamp) for lamp in lamps)


def main_mast(station: Place, warnings: AspectSequence, signal: Signal) -> Mast:
    def lights(head: Head, code: Aspect) -> tuple[Light, ...]:
        has_red_above = station.plan.has_1961_aspects(signal) and head.height != "low"
        return (code if has_red_above else code.warning).lights

    heads, aspects = {}, []
    reds = {head.top_lamp: Light.R for head in station.heads[signal.id]}
    numbers = directions(station.plan, station.routes_from[signal.id])
    for head in station.heads[signal.id]:
        cases = [(it, *case) for it in head.routes for case in warnings.aspects(it).items()]
        is_coupled = any(not route.to_line for route in head.routes)
        # The board has room for a warning even if it shows none: stored files may name its lamps.
        codes = (code for route in head.routes for code in warnings.coupled_aspects(route))
        count = max(1 + is_coupled, *(len(lights(head, code)) for code in codes))
        heads[head] = _lamps_of(head, count)
        others = {lamp: Light.R for lamp in reds if lamp != head.top_lamp}
        for route, code, wanted in cases:
            # A triangular plate stands in place of the red above, which means 30 from a stand.
            own = _light(heads[head], lights(head, code.warning if signal.options.plate else code))
            direction = numbers.index(route.exit) + 1 if signal.options.indicator else None
            if direction:
                own[INDICATOR] = Light.W
            proved = _proved(signal, own)
            aspects.append(MastAspect(code, route, others | own, wanted, proved, direction))
    return Mast(signal, heads, tuple(aspects), Showing(Aspect.R, reds))


def distant_mast(station: Place, warnings: AspectSequence, signal: Signal, pulled: Guard) -> Mast:
    """`pulled` is whatever the apparatus asks before the avviso may clear."""
    assert signal.options.announces
    heads = {head: _lamps_of(head, 2) for head in station.heads[signal.id]}
    yellows = {head.top_lamp: Light.G for head in heads}
    aspects = []
    for route, code, wanted in warnings.heralds(
        signal, station.routes_from[signal.options.announces]
    ):
        head = next(it for it in heads if route in it.routes)
        own = _light(heads[head], code.lights)
        others = {lamp: Light.G for lamp in yellows if lamp != head.top_lamp}
        aspects.append(MastAspect(code, route, others | own, pulled & wanted, _proved(signal, own)))
    return Mast(signal, heads, tuple(aspects), Showing(Aspect.G, yellows))


def low_mast(signal: Signal, cleared_by: Mapping[Route, Guard]) -> Mast:
    """Two white lights: level for stop, upright for proceed."""
    upright = {"upright": Light.W, "pivot": Light.W}
    proved = _proved(signal, upright)
    return Mast(
        signal,
        {Head("", "simple", tuple(cleared_by)): ("upright", "pivot", "level")},
        tuple(
            MastAspect(Aspect.PROCEED, it, upright, guard, proved)
            for it, guard in cleared_by.items()
        ),
        Showing(Aspect.STOP, {"pivot": Light.W, "level": Light.W}),
    )
