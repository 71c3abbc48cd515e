"""What a guard can ask of the field, each condition with its rule and its words."""

from collections.abc import Iterable

from interlocking.apparatus import facts, rules
from interlocking.logic.guards import TRUE, Guard, Need, all_of, is_
from interlocking.plan.route import Route
from interlocking.vocabulary.faults import FaultKind
from interlocking.vocabulary.ids import BarrierId, CircuitId, ElementId, SignalId
from interlocking.vocabulary.states import Lie
from interlocking.wording import Text


def circuits_free(circuits: Iterable[CircuitId]) -> Guard:
    return all_of(
        Need(
            facts.free(name),
            rules.OCCUPIED,
            Text("circuit {circuit} shows occupied", circuit=name),
            f"cdb {name}",
            (facts.circuit(name),),
        )
        for name in dict.fromkeys(circuits)
    )


def way_free(route: Route) -> Guard:
    """A common signal, once clear, stays so while a train from its own track runs up to it."""
    before = route.before_signal
    after = (it for it in route.circuits_wanted_free if it not in before)
    on_the_way = (
        circuits_free([circuit]) | (facts.is_clear(route) & _is_entered_in_turn(route, place))
        for place, circuit in enumerate(before)
    )
    return all_of(on_the_way) & circuits_free(after)


def _is_entered_in_turn(route: Route, place: int) -> Guard:
    """What occupies this circuit has come from the track at which the route begins."""
    if place == 0:
        return facts.reached(route, 0) | start_occupied(route)
    from_behind = facts.reached(route, place - 1) & facts.occupied(route.circuits[place - 1])
    return facts.reached(route, place) | from_behind


def start_occupied(route: Route) -> Guard:
    own = route.start.element.circuit
    return facts.occupied(own) if own else TRUE


def detected(points: ElementId, lie: Lie) -> Guard:
    fact = facts.detection(points)
    text = Text("points {points} are not detected at {lie}", points=points, lie=lie)
    return Need(is_(fact, lie), rules.NO_DETECTION, text, f"k {points}{lie}", (fact,))


def closed(barrier: BarrierId) -> Guard:
    fact = facts.barrier(barrier)
    text = Text("the barriers of P.L. {barrier} are not detected closed", barrier=barrier)
    return Need(is_(fact, "closed"), rules.BARRIERS, text, f"k P.L. {barrier}", (fact,))


def consent_held(route: Route) -> Guard:
    text = Text("there is no block consent from {name}", name=route.destination)
    guard = is_(facts.consent(route.line), "white")
    return Need(
        guard, rules.NO_CONSENT, text, f"blocco {route.exit}", (facts.instrument(route.line),)
    )


def lamp_proved(signal: SignalId, lamp: str) -> Guard:
    text = Text("a lamp of signal {signal} does not light", signal=signal)
    return Need(
        facts.sound(FaultKind.LAMP, signal, lamp), rules.LAMP, text, "", (facts.signal(signal),)
    )
