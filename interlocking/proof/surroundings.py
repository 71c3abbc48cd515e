"""What lies beside, behind and beyond a path, read from the track alone."""

from collections.abc import Collection, Iterator

from interlocking.plan.plan import Plan
from interlocking.plan.signals import MAIN
from interlocking.plan.track import Element, Passage, Port
from interlocking.vocabulary.ids import CircuitId, ElementId
from interlocking.vocabulary.states import Lie, other_lie

Rails = tuple[Passage, ...]  # in running order


def own_track(plan: Plan, last: Passage) -> Rails:
    """The whole standing track that ends with this passage, with the points that lie in it."""
    number = last.element.number
    found: Rails = (last,)
    pending = [found] if number else []
    while pending:
        rails = pending.pop(0)
        for back in plan.track.beyond(rails[0].way_in):
            longer = (back.reversed(), *rails)
            if longer[0] in rails:
                continue
            if back.element.number == number:
                found, pending = longer, [longer]
                break
            if back.element.kind != "track":
                pending.append(longer)
    return found


def circuits_beyond(plan: Plan, last: Passage) -> frozenset[CircuitId]:
    """The first circuit after this passage, whichever way the blades lie."""
    ways = plan.track.beyond(last.way_out)
    for way in ways:  # it grows as it is read
        if way.element.circuit is None:
            ways += [onward for onward in plan.track.beyond(way.way_out) if onward not in ways]
    circuits = (way.element.circuit for way in ways)
    return frozenset(name for name in circuits if name and name != last.element.circuit)


def flank_of(plan: Plan, rails: Rails, passed_over: Collection[ElementId]) -> dict[ElementId, Lie]:
    """The points that can turn a vehicle away from the side of these rails, and their lies."""
    elements = {way.element for way in rails}
    wanted = [
        protection
        for way in rails
        if way.element.kind != "track" and way.element.circuit
        for side in dict.fromkeys(other.way_out for other in way.element.passages)
        if side not in (way.way_in, way.way_out)
        for protection in _turning_away(plan, side, set(elements), passed_over)
    ]
    # Coupled points lie alike. The path has the first call on them, and then any one flank.
    on_path = {plan.coupled[way.element.id]: way.lie for way in rails if way.lie}
    on_flank = {(plan.coupled[points], lie) for points, lie in wanted}

    def can_lie(points: ElementId, lie: Lie) -> bool:
        group = plan.coupled[points]
        if group in on_path:
            return on_path[group] == lie
        return (group, other_lie(lie)) not in on_flank

    return {points: lie for points, lie in wanted if can_lie(points, lie)}


def _turning_away(
    plan: Plan, side: Port, seen: set[Element], passed_over: Collection[ElementId]
) -> Iterator[tuple[ElementId, Lie]]:
    """Walk outwards, as far as trailing points, a derailer, a main signal or a track's limit."""
    ports = [side]
    while ports:
        port = ports.pop()
        if port not in plan.track.links:
            continue
        far_port, ways = plan.track.links[port], plan.track.beyond(port)
        first = ways[0]
        if first.element in seen or plan.signal_at(port, *MAIN) or plan.signal_at(far_port, *MAIN):
            continue
        if plan.limit_ending_routes(far_port):
            continue
        seen.add(first.element)
        can_turn_away = first.exit == "toe" or first.element.kind == "derailer"
        if can_turn_away and first.lie and first.element.id not in passed_over:
            yield first.element.id, other_lie(first.lie)
        else:
            ports += [way.way_out for way in ways]
