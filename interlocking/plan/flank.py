"""Flank protection: the points that keep adjacent tracks parallel (letter of 25 June 1947)."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from interlocking.plan.plan import Plan
from interlocking.plan.signals import MAIN
from interlocking.plan.track import Passage, Port, ports_of
from interlocking.vocabulary.ids import CircuitId, ElementId
from interlocking.vocabulary.states import Lie, other_lie


class Flank(NamedTuple):
    """Points beside a route, and the lie that turns a movement away from it."""

    points: ElementId
    lie: Lie
    circuit: CircuitId | None  # of the route, where a movement would have fouled it


def flank_protection(plan: Plan, path: Sequence[Passage]) -> tuple[Flank, ...]:
    """Follow each leg that the path leaves unused, to points that can turn a movement away."""
    used = {passage.element.id for passage in path}
    found = [
        Flank(points, lie, passage.element.circuit)
        for passage in path
        if passage.element.circuit
        for port in ports_of(passage.element.kind)
        if port not in (passage.entry, passage.exit)
        for points, lie in _diverting(plan, Port(passage.element.id, port), set(used))
    ]
    # Points are no protection if the path needs their lever the other way, as at the far end of a
    # crossover, or if one leg wants them normal and another reverse.
    own = {plan.coupled[way.element.id]: way.lie for way in path if way.lie}
    wanted = {(plan.coupled[flank.points], flank.lie) for flank in found}

    def is_possible(flank: Flank) -> bool:
        group = plan.coupled[flank.points]
        if group in own:
            return own[group] == flank.lie
        return (group, other_lie(flank.lie)) not in wanted

    return tuple(dict.fromkeys(filter(is_possible, found)))


def _diverting(plan: Plan, start: Port, seen: set[ElementId]) -> Iterator[tuple[ElementId, Lie]]:
    pending = [start]
    while pending:
        port = pending.pop()
        ways = plan.track.beyond(port)
        if not ways or ways[0].element.id in seen:
            continue
        if plan.signal_at(port, *MAIN) or plan.signal_at(ways[0].way_in, *MAIN):
            continue  # beyond a main signal lies a standing track, or the line
        seen.add(ways[0].element.id)
        if len(ways) == 1 and ways[0].lie:
            yield ways[0].element.id, other_lie(ways[0].lie)
        else:
            pending.extend(way.way_out for way in ways)
