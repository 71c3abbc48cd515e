"""Which lamps show each aspect, and what a signal shows when some of them have failed."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from interlocking.apparatus import conditions, facts
from interlocking.apparatus.aspect_sequence import AspectSequence
from interlocking.logic.guards import TRUE, AnyOf, Fact, Guard, State, all_of
from interlocking.plan.heads import Head, directions
from interlocking.plan.place import Place
from interlocking.plan.route import Route
from interlocking.plan.signals import Signal

_LAMP_NAMES = {1: ("upper",), 2: ("upper", "lower"), 3: ("upper", "middle", "lower")}
INDICATOR = "indicator"

Lit = Mapping[str, str]  # lamp -> R, G, V or W, with x if it flashes; the indicator shows a number


class Aspect(NamedTuple):
    code: str  # the meaning, with a leading R whenever the route is restricted
    route: Route
    lit: Lit
    wanted: Guard  # what calls for this aspect
    proved: Guard  # the lamps that it cannot do without


class Showing(NamedTuple):
    code: str
    lit: Lit
    route: Route | None = None


@dataclass(frozen=True, eq=False)
class Mast:
    signal: Signal
    heads: Mapping[Head, tuple[str, ...]]  # the lamps of each, from the top
    aspects: tuple[Aspect, ...]
    at_rest: Showing

    @property
    def lamps(self) -> list[str]:
        indicator = [INDICATOR] if self.signal.options.indicator else []
        return [lamp for lamps in self.heads.values() for lamp in lamps] + indicator

    @cached_property
    def cases(self) -> list[tuple[Aspect, Guard]]:
        """Each aspect other than that of rest, with the guard under which it is shown."""
        latch = facts.is_clear if self.signal.is_main else lambda _: TRUE
        return [(it, latch(it.route) & it.wanted & it.proved) for it in self.aspects]

    def facts(self) -> list[Fact]:
        """All that decides what the signal shows."""
        lamps = [facts.health("lamp", self.signal.id, lamp) for lamp in self.lamps]
        return list(dict.fromkeys([*AnyOf(tuple(it for _, it in self.cases)).facts(), *lamps]))

    def showing(self, state: State) -> Showing:
        shown = next((aspect for aspect, guard in self.cases if guard.holds(state)), self.at_rest)
        lit = {
            lamp: colour
            for lamp, colour in shown.lit.items()
            if facts.sound("lamp", self.signal.id, lamp).holds(state)
        }
        is_dark = not lit and self.signal.kind != "low"
        return Showing("dark" if is_dark else shown.code, lit, shown.route)


def colours(code: str) -> list[str]:
    """The lights of an aspect from the top: RGVx is R, Gx, Vx."""
    flash = "x" if code.endswith("x") else ""
    return [light + (flash if light != "R" else "") for light in re.findall("[RGV]", code)]


def _light(lamps: tuple[str, ...], lights: list[str]) -> dict[str, str]:
    """Lights fill a head from the top, but plain green is the lower light (January 1947)."""
    if lights == ["V"] and len(lamps) > 1:
        return {lamps[1]: "V"}
    return dict(zip(lamps, lights, strict=False))


def _lamps_of(head: Head, count: int) -> tuple[str, ...]:
    return tuple(head.prefix + name for name in _LAMP_NAMES[count])


def _proved(signal: Signal, lamps: Iterable[str]) -> Guard:
    return all_of(conditions.lamp_proved(signal.id, lamp) for lamp in lamps)


def main_mast(station: Place, warnings: AspectSequence, signal: Signal) -> Mast:
    def lights(head: Head, code: str) -> list[str]:
        has_red_above = station.plan.has_1961_aspects(signal) and head.height != "low"
        return colours(code if has_red_above else code.removeprefix("R"))

    heads, aspects = {}, []
    reds = {head.top_lamp: "R" for head in station.heads[signal.id]}
    numbers = directions(station.plan, station.routes_from[signal.id])
    for head in station.heads[signal.id]:
        cases = [(it, *case) for it in head.routes for case in warnings.aspects(it).items()]
        is_coupled = any(not route.to_line for route in head.routes)
        count = max(1 + is_coupled, *(len(lights(head, code)) for _, code, _ in cases))
        heads[head] = _lamps_of(head, count)
        others = {lamp: "R" for lamp in reds if lamp != head.top_lamp}
        for route, code, wanted in cases:
            own = _light(heads[head], lights(head, code))
            if signal.options.indicator:
                own[INDICATOR] = str(numbers.index(route.exit) + 1)
            aspects.append(Aspect(code, route, others | own, wanted, _proved(signal, own)))
    return Mast(signal, heads, tuple(aspects), Showing("R", reds))


def distant_mast(station: Place, warnings: AspectSequence, signal: Signal, pulled: Guard) -> Mast:
    """`pulled` is whatever the apparatus asks before the avviso may clear."""
    assert signal.options.announces
    main = station.plan.signals[signal.options.announces]
    heads = {head: _lamps_of(head, 2) for head in station.heads[signal.id]}
    yellows = {head.top_lamp: "G" for head in heads}
    aspects = []
    for route, code, wanted in warnings.heralds(signal, main):
        head = next(it for it in heads if route in it.routes)
        own = _light(heads[head], colours(code))
        others = {lamp: "G" for lamp in yellows if lamp != head.top_lamp}
        aspects.append(Aspect(code, route, others | own, pulled & wanted, _proved(signal, own)))
    return Mast(signal, heads, tuple(aspects), Showing("G", yellows))


def low_mast(signal: Signal, cleared_by: Mapping[Route, Guard]) -> Mast:
    """Two white lights: level for stop, upright for proceed."""
    upright = {"upright": "W", "pivot": "W"}
    proved = _proved(signal, upright)
    return Mast(
        signal,
        {Head("", "simple", tuple(cleared_by)): ("upright", "pivot", "level")},
        tuple(Aspect("proceed", it, upright, guard, proved) for it, guard in cleared_by.items()),
        Showing("stop", {"pivot": "W", "level": "W"}),
    )
