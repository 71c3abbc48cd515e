"""The heads of a signal, and which routes each serves (circular 549 of 1961, art. 42 and 51)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.plan.signals import Signal


@dataclass(frozen=True, eq=False)
class Head:
    """One board of lamps on a signal, and the routes that it serves."""

    prefix: str  # of its lamps' names: empty on a simple signal
    height: Literal["simple", "high", "low"]
    routes: tuple[Route, ...]

    @property
    def top_lamp(self) -> str:
        """The lamp that shows the most restrictive aspect."""
        return f"{self.prefix}upper"


def directions(plan: Plan, routes: Sequence[Route]) -> list[str]:
    """Where the routes lead, from left to right: the numbers of a direction indicator."""
    return list(dict.fromkeys(route.exit for route in _left_to_right(plan, routes)))


def derive_heads(plan: Plan, signal: Signal, routes: Sequence[Route]) -> tuple[Head, ...]:
    """For an avviso, `routes` are those of the signal that it announces."""
    if not signal.options.candeliere:
        return (Head("", "simple", tuple(routes)),)
    ordered = _left_to_right(plan, routes)
    straight = [route.exit for route in ordered if route.speed is None]
    # The high head serves one straight route. With two, or none, the heads are of equal height.
    high = straight[0] if len(set(straight)) == 1 else None

    def head_of(route: Route) -> tuple[bool, str]:
        is_high = route.exit == high and route.speed is None
        shares_a_head = signal.kind == "home" and high is not None and not route.to_line
        return is_high, "" if shares_a_head else route.exit

    groups = [(is_high, tuple(its)) for (is_high, _), its in groupby(ordered, head_of)]
    return tuple(
        Head(f"{number}-", "high" if is_high else "low", its)
        for number, (is_high, its) in enumerate(groups, 1)
    )


def _left_to_right(plan: Plan, routes: Sequence[Route]) -> list[Route]:
    drawing = plan.drawing
    if drawing is None:
        return sorted(routes, key=lambda route: route.exit)
    entry = routes[0].entry
    driver = drawing.pose(entry.passage, entry.metres)
    return sorted(routes, key=lambda route: -driver.leftness(drawing.line(route.path[-1])[-1]))
