"""Hand signals, which a station's file can choose for a side that has no starting signals.

A hand signal is no mast on the ground. It gives a track's limit a departure route, which locks the
points and needs the block, so that a train can wait there, turn round or begin.
"""

from collections.abc import Iterator, Mapping

from interlocking.plan.limits import met_beyond
from interlocking.plan.plan import Plan
from interlocking.plan.schema import SignalEntry
from interlocking.plan.signals import Signal
from interlocking.plan.track import LineEnd, Passage
from interlocking.vocabulary.ids import SignalId

Exits = Mapping[Passage, list[str]]  # from the limit of each track, the lines or signals ahead


def hand_signals(plan: Plan) -> dict[SignalId, Signal]:
    """Each is named after its track and its line, as in II/W. A halt needs none."""
    if not plan.options.hand_signals:
        return {}
    exits = _unsignalled_exits(plan)
    numbers = {it.element.number for it in exits if _is_of_a_station(plan, it, exits)}
    found: dict[SignalId, Signal] = {}
    for passage in (it for it in exits if it.element.number in numbers):
        name = SignalId(f"{passage.element.number}/{exits[passage][0]}")
        while name in found or name in plan.signals:
            name = SignalId(f"{name}'")
        options = SignalEntry(kind="starting")
        length = passage.element.length
        found[name] = Signal(name, "starting", passage, length, options, is_by_hand=True)
    return found


def _unsignalled_exits(plan: Plan) -> Exits:
    """Those on a side of the station that has no starting signal at all."""
    starting = [it for it in plan.signals.values() if it.kind == "starting"]
    served = {name for it in starting for name in (it.id, *_ahead(plan, it.passage))}
    open_limits = (it.passage for it in plan.limits.values() if it.kind == "open")
    exits = {it: list(_ahead(plan, it)) for it in open_limits}
    return {it: ahead for it, ahead in exits.items() if ahead and served.isdisjoint(ahead)}


def _ahead(plan: Plan, passage: Passage) -> Iterator[str]:
    for met in met_beyond(plan.track, plan.signals_for_trains, passage):
        if (isinstance(met, LineEnd) and met.way != "in") or (
            isinstance(met, Signal) and met.is_main
        ):
            yield met.id


def _is_of_a_station(plan: Plan, limit: Passage, exits: Exits) -> bool:
    """Its track is a dead end, or shares its way out with another."""
    rivals = (ahead for it, ahead in exits.items() if it.element.number != limit.element.number)
    return plan.is_a_dead_end(limit) or any(set(it) & set(exits[limit]) for it in rivals)
