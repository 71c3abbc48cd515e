"""The conditions that guards are made of, each with its rule and its words."""

from collections.abc import Iterable, Sequence

from interlocking.frame import facts, rules
from interlocking.logic.guards import Aim, Guard, Need, all_of, any_of, is_
from interlocking.plan.levers import Side
from interlocking.plan.locks import Lock
from interlocking.plan.route import Route
from interlocking.wording import Text

UNDERLINED = "_"  # leads a cell that a locking table underlines: wanted reversed


def cell_of(side: Side) -> str:
    if side.position == "N":
        return side.lever
    return UNDERLINED + (side.lever if side.position == "R" else str(side))


def lever_at(side: Side) -> Guard:
    lever = facts.lever(side.lever)
    text = Text("lever {lever} must be at {position}", lever=side.lever, position=side.position)
    remedy = Aim(lever, side.position)
    return Need(facts.at(side), rules.NEEDS_LEVER, text, cell_of(side), (lever,), remedy)


def one_of(locks: Sequence[Lock]) -> Guard:
    """A signal lever needs any one of its itinerary levers; an avviso lever, of its signal's."""
    by_side = {lock.needs: lock.route for lock in locks}
    choices = [
        Text("{side} ({route})", side=side, route=route.description)
        for side, route in by_side.items()
    ]
    text = (
        Text("one of these levers must be reversed first: {choices}", choices=choices)
        if len(choices) > 1
        else Text("this lever must be reversed first: {choices}", choices=choices)
    )
    marks = tuple(facts.lever(side.lever) for side in by_side)
    remedy = Aim(marks[0], locks[0].needs.position) if len(by_side) == 1 else None
    cell = " | ".join(map(cell_of, by_side))
    return Need(any_of(map(facts.at, by_side)), rules.NEEDS_ROUTE, text, cell, marks, remedy)


def not_held_by(lock: Lock) -> Guard:
    holder = facts.lever(lock.side.lever)
    text = Text(
        "the serratura ties lever {held} to lever {lever}, reversed at {position} ({route})",
        held=lock.needs.lever,
        lever=lock.side.lever,
        position=lock.side.position,
        route=lock.route.description,
    )
    guard = ~facts.out(lock.side)
    return Need(guard, rules.HELD_BY_LEVER, text, str(lock.side), (holder,), Aim(holder, "N"))


def not_set(side: Side, route: Route) -> Guard:
    lever = facts.lever(side.lever)
    text = Text(
        "lever {lever} is reversed at {position} for a conflicting route ({route})",
        lever=side.lever,
        position=side.position,
        route=route.description,
    )
    return Need(~facts.out(side), rules.CONFLICT, text, str(side), (lever,), Aim(lever, "N"))


def circuits_free(circuits: Iterable[str]) -> Guard:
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


def detected(points: str, lie: str) -> Guard:
    fact = facts.detection(points)
    text = Text("points {points} are not detected at {lie}", points=points, lie=lie)
    return Need(is_(fact, lie), rules.NO_DETECTION, text, f"k {points}{lie}", (fact,))


def closed(barrier: str) -> Guard:
    fact = facts.barrier(barrier)
    text = Text("the barriers of P.L. {barrier} are not detected closed", barrier=barrier)
    return Need(is_(fact, "closed"), rules.BARRIERS, text, f"k P.L. {barrier}", (fact,))


def consent_held(route: Route) -> Guard:
    text = Text("there is no block consent from {name}", name=route.destination)
    guard = is_(facts.consent(route.exit), "white")
    return Need(
        guard, rules.NO_CONSENT, text, f"blocco {route.exit}", (facts.instrument(route.exit),)
    )


def released(kind: str, route: Route, lever: str, circuit: str) -> Guard:
    text = Text(
        "lever {lever} stays out until a train releases it on circuit {circuit}, or Tl is used",
        lever=lever,
        circuit=circuit,
    )
    marks = (facts.circuit(circuit),)
    guard = is_(facts.hold(kind, route), "free")
    return Need(guard, rules.NOT_RELEASED, text, f"lib. {circuit}", marks)


def bi_up(lock: Lock) -> Guard:
    assert lock.relay
    relay = facts.bi(lock.relay)
    text = Text(
        "bi relay {relay} holds lever {lever} until the train has passed ({route})",
        relay=lock.relay,
        lever=lock.needs.lever,
        route=lock.route.description,
    )
    marks = (relay, facts.circuit(lock.relay))
    return Need(~is_(relay, lock.route.id), rules.BI_HOLDS, text, f"bi {lock.relay}", marks)


def bi_down(route: Route, name: str) -> Guard:
    relay = facts.bi(name)
    text = Text("bi relay {relay} has not dropped for this route", relay=name)
    return Need(is_(relay, route.id), rules.BI_UNPROVED, text, f"bi {name}↓", (relay,))


def lamp_proved(signal: str, lamp: str) -> Guard:
    text = Text("a lamp of signal {signal} is not proved", signal=signal)
    return Need(facts.sound("lamp", signal, lamp), rules.LAMP, text, "", (facts.signal(signal),))
