"""Flank protection: the points that keep adjacent tracks parallel (letter of 25 June 1947)."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from interlocking.plan.plan import Plan
from interlocking.plan.signals import MAIN, Signal
from interlocking.plan.track import Passage, Port, ports_of
from interlocking.vocabulary.ids import CircuitId, ElementId, SignalId
from interlocking.vocabulary.states import Lie, other_lie


class Flank(NamedTuple):
    """Points beside a route, and the lie that turns a movement away from it."""

    points: ElementId
    lie: Lie
    circuit: CircuitId | None  # of the route, where a movement would have fouled it


def flank_protection(
    plan: Plan, path: Sequence[Passage], passed_over: Collection[ElementId] = ()
) -> tuple[Flank, ...]:
    """Follow each leg that the path leaves unused, to points that can turn a movement away."""
    used = {passage.element.id for passage in path}
    found = [
        Flank(met.element.id, other_lie(met.lie), passage.element.circuit)
        for passage in path
        if passage.element.circuit
        for port in ports_of(passage.element.kind)
        if port not in (passage.entry, passage.exit)
        for met in _guards(plan, Port(passage.element.id, port), set(used), passed_over)
        if isinstance(met, Passage) and met.lie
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


def guards_beyond(
    plan: Plan, points: ElementId, passed_over: Collection[ElementId]
) -> Iterator[ElementId | SignalId]:
    """The traps and the signals at danger that take the place of points which are passed over."""
    for met in _guards(plan, Port(points, "toe"), {points}, passed_over):
        yield met.id if isinstance(met, Signal) else met.element.id


def _guards(
    plan: Plan, start: Port, seen: set[ElementId], passed_over: Collection[ElementId]
) -> Iterator[Passage | Signal]:
    pending = [start]
    while pending:
        port = pending.pop()
        ways = plan.track.beyond(port)
        if not ways or ways[0].element.id in seen:
            continue
        if facing := plan.signal_at(ways[0].way_in, *MAIN):
            yield facing
        if facing or plan.signal_at(port, *MAIN) or plan.limit_ending_routes(ways[0].way_in):
            continue  # beyond it lies a standing track, or the line
        seen.add(ways[0].element.id)
        if len(ways) == 1 and ways[0].lie and ways[0].element.id not in passed_over:
            yield ways[0]
        else:
            pending.extend(way.way_out for way in ways)
